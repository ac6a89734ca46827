"""How kernels are compiled, cached and timed, and the primitives that they share.

Kernels allocate nothing: their callers pass scratch arrays in. That lets Numba drop its reference
counting, which otherwise dominates calls to small helpers. Numba's cache does not notice an edit
to a helper in another file, so delete `__pycache__` here after changing one.
"""

import threading
from collections.abc import Callable
from contextlib import suppress
from functools import wraps
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core.caching import FunctionCache
from numba.extending import intrinsic

from solver import compilation
from solver.arrays import Array

F = TypeVar("F", bound=Callable[..., Any])

_FIRST_USE = threading.Lock()
_OPTIONS = {"nogil": True, "error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}


class _ForgivingCache(FunctionCache):  # type: ignore[misc]
    """Numba's disk cache, for which a damaged file or a full disk costs only a compilation."""

    def load_overload(self, signature: Any, context: Any) -> Any:
        try:
            # The public method first imports all of Numba's code generators. That is a third
            # of a warm start, and finished machine code needs none of them.
            return self._load_overload(signature, context)
        except Exception:
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        with suppress(Exception):
            super().save_overload(signature, compiled)


class _Announcer(numba.core.event.Listener):  # type: ignore[misc]
    def on_start(self, event: Any) -> None:
        if compilation.this_thread.listener is not None:
            compilation.this_thread.listener()

    def on_end(self, event: Any) -> None:
        """Only the start is news."""


def kernel(function: F) -> F:
    """Compile a function that Python calls, on first use and off the solving clock."""
    dispatcher = numba.njit(**_OPTIONS)(function)
    with suppress(RuntimeError, OSError):  # No directory can be written: compile every time.
        dispatcher._cache = _ForgivingCache(function)

    @wraps(function)
    def call(*arguments: Any) -> Any:
        if not dispatcher.overloads:
            with compilation.off_the_clock(), _FIRST_USE:
                if not dispatcher.overloads:
                    with numba.core.event.install_listener("numba:compile", _Announcer()):
                        dispatcher.compile(tuple(map(numba.typeof, arguments)))
                    dispatcher.disable_compile()
        return dispatcher(*arguments)

    return cast(F, call)


def helper(function: F) -> F:
    """Compile a function that only kernels call, to be inlined into them."""
    return cast(F, numba.njit(**_OPTIONS, forceinline=True, no_cpython_wrapper=True)(function))


@intrinsic  # type: ignore[untyped-decorator]
def count_bits(_: Any, mask: Any) -> Any:
    """The number of set bits."""
    return mask(mask), lambda context, builder, signature, args: builder.ctpop(args[0])


@intrinsic  # type: ignore[untyped-decorator]
def lowest_bit(_: Any, mask: Any) -> Any:
    """The position of the lowest set bit."""

    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.cttz(args[0], context.get_constant(numba.boolean, False))

    return mask(mask), build


@intrinsic  # type: ignore[untyped-decorator]
def leading_zeros(_: Any, mask: Any) -> Any:
    """The number of clear bits above the highest set one."""

    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.ctlz(args[0], context.get_constant(numba.boolean, False))

    return mask(mask), build


@helper
def below(dice: Array, limit: int) -> Any:
    """A random integer from 0 to `limit - 1`. `dice` is the state of a 64-bit linear generator."""
    dice[0] = dice[0] * np.uint64(6364136223846793005) + np.uint64(1442695040888963407)
    return np.int64((dice[0] >> np.uint64(32)) * np.uint64(limit) >> np.uint64(32))


@helper
def random_bit(dice: Array, mask: int) -> Any:
    """The position of one of the set bits, chosen evenly."""
    for _ in range(below(dice, count_bits(mask))):
        mask &= mask - 1
    return lowest_bit(mask)


@helper
def fill(array: Array, value: int) -> None:
    """`array[:] = value`, which compiles many times faster as a loop."""
    for index in range(len(array)):
        array[index] = value


@helper
def copy(source: Array, target: Array) -> None:
    """`target[:] = source`, which compiles many times faster as a loop."""
    for index in range(len(source)):
        target[index] = source[index]
