"""Runs a kernel as plain Python, and takes the call back if it goes on for too long.

The kernel sees each array through a memoryview. Its items are Python integers, which are several
times quicker than NumPy's, and do not wrap round at 8 or 16 bits in the middle of a sum.
"""

import threading
from collections.abc import Callable, Iterator, Sequence
from itertools import cycle
from typing import Any

import numpy as np

from solver.arrays import Array

_POLLS_PER_LOOK = 500
"""A look at the clock costs as much as several polls. This many take about a millisecond."""


class TakenBack(Exception):
    """A call was broken off, and its arrays are as they were before it."""


class _ThreadState(threading.local):
    is_overdue: Callable[[], bool]


_this_thread = _ThreadState()
_polls = cycle(range(_POLLS_PER_LOOK))


def poll() -> None:
    """Break the call off if it is overdue.

    A kernel's long loops all draw random numbers, scan masks or take rows. Those all poll.
    """
    if not next(_polls) and _this_thread.is_overdue():
        raise TakenBack


class _Table:
    """An array of two or more dimensions. Unlike a memoryview, it can give a row."""

    __slots__ = ("_array", "_items", "_rows", "shape")

    def __init__(self, array: Array) -> None:
        self._array, self.shape = array, array.shape
        self._items: Any = array.data
        self._rows: dict[Any, Any] = {}

    def __len__(self) -> int:
        return len(self._array)

    def __getitem__(self, index: Any) -> Any:
        if type(index) is tuple:
            try:
                return self._items[index]
            except NotImplementedError:
                pass  # The index is too short to name an item.
        poll()
        if index not in self._rows:
            self._rows[index] = _viewed(self._array[index])
        return self._rows[index]

    def __setitem__(self, index: tuple[int, ...], value: int) -> None:
        self._items[index] = value


def _viewed(argument: Any) -> Any:
    if isinstance(argument, np.ndarray):
        return argument.data if argument.ndim == 1 else _Table(argument)
    if isinstance(argument, tuple):
        return tuple.__new__(type(argument), map(_viewed, argument))
    return argument.item() if isinstance(argument, np.generic) else argument


def arrays_in(arguments: Sequence[Any]) -> Iterator[Array]:
    """The arrays among a kernel's arguments, and inside its named tuples."""
    for argument in arguments:
        if isinstance(argument, np.ndarray):
            yield argument
        elif isinstance(argument, tuple):
            yield from arrays_in(argument)


def interpret(
    function: Callable[..., Any], arguments: Sequence[Any], is_overdue: Callable[[], bool]
) -> Any:
    """Call a kernel's function. Raises TakenBack once `is_overdue` says so."""
    originals = [(array, array.copy()) for array in arrays_in(arguments)]
    _this_thread.is_overdue = is_overdue
    try:
        return function(*map(_viewed, arguments))
    except TakenBack:
        for array, original in originals:
            # Another thread may be reading a table that puzzles share.
            if not np.array_equal(array, original):
                array[...] = original
        raise
