"""Counting a grid's solutions by propagation and guessing, in less time than SAT takes to start."""

from collections.abc import Iterator
from functools import lru_cache

from puzzles.base import Contradiction
from puzzles.exact import Undecided
from puzzles.geometry import Group
from puzzles.kinds.latin.packing import Packing
from puzzles.kinds.latin.rules import LatinPuzzle
from puzzles.stopping import Check

_LARGEST_SIDE = 16
"""Most larger grids need SAT in the end, and their tables are slow to build."""
_MOST_DEAD_ENDS = 50
"""This many in a row take about as long as a count by SAT, which learns from its dead ends."""


@lru_cache(maxsize=8)
def _packing(size: int, groups: tuple[Group, ...]) -> Packing:
    packing = Packing([g.cells for g in groups if len(g.cells) == size], tight=True)
    short_groups = [g.cells for g in groups if len(g.cells) != size]
    return packing.with_groups(short_groups) if short_groups else packing


def _by_guessing(puzzle: LatinPuzzle, check: Check) -> Iterator[None]:
    packing = _packing(puzzle.size, (*puzzle.units, *puzzle.extra_groups))
    untried, dead_ends = [packing.pack(puzzle.givens())], 0
    while untried:
        bits = packing.place_singles(untried.pop(), [])
        if bits:
            guess = packing.best_guess(bits)
            untried += bits ^ packing.bits_of[guess], bits & packing.after[guess]
            continue
        check()
        dead_ends = dead_ends + 1 if bits is None else 0
        if dead_ends > _MOST_DEAD_ENDS:
            raise Undecided("guessing met too many dead ends")
        if bits == 0:
            yield


def _by_propagation(puzzle: LatinPuzzle) -> Iterator[None]:
    from puzzles.kinds.latin.hints import LatinDeducer

    grid = LatinDeducer(puzzle, puzzle.givens())
    try:
        grid.propagate()
    except Contradiction:
        return
    if not grid.is_finished():
        raise Undecided("propagation does not fill the grid")
    yield


def each_solution(puzzle: LatinPuzzle, check: Check) -> Iterator[None]:
    """Yields once for each solution, and raises Undecided where SAT would be quicker.

    The givens must break no rule.
    """
    if puzzle.size > _LARGEST_SIDE:
        raise Undecided("the grid is too large to guess at")
    if puzzle.sums or puzzle.relations:
        return _by_propagation(puzzle)
    return _by_guessing(puzzle, check)
