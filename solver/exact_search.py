"""The exact solver's part in a run: short turns between generations, or the whole search.

That is the SAT solver. Where SAT is slow on some of a kind's puzzles, the kind's folder has a
backtracking.py, whose `backtracker_for` gives a second search to share each turn with.

Turns are measured in work and not in seconds, so that the same seed gives the same run.
"""

from contextlib import suppress
from functools import cached_property
from typing import Protocol

from puzzles import exact
from puzzles.base import Board, Contradiction, Puzzle
from puzzles.kinds import part_of
from puzzles.stopping import Check
from solver.jit import compilation

_LEAST_WORK = 2_000_000
"""Before this much work, evolution is likely to finish sooner than a formula could be built."""
_WORK_PER_CHOICE = 10_000
"""Evolution goes first, for a few times the work that SAT would need on a hard board."""
_WORK_PER_PROPAGATION = 24
"""A turn may make one unit propagation for each so many units of evolution's work."""
_SMALL_FORMULA, _WORK_PER_PROPAGATION_IF_SMALL = 1_000, 3
"""With no more open choices than an empty 10x10 grid has, SAT's turns are longer.

Once evolution has failed to solve such a board in its first turn, SAT nearly always finishes first.
"""
_FIRST_TURN_ALONE = 2_400_000
"""With no evolution, SAT and a backtracker begin with a turn about as long as `auto`'s first."""
_SAT_SHARE, _PROPAGATIONS_PER_NODE = 4, 3
"""Beside a backtracker, SAT makes only one in so many of a turn's propagations.

The backtracker gets about nine tenths of the time. SAT goes first, since it needs no compiling, and
it settles most puzzles in its first turn.
"""


class _Backtracker(Protocol):
    def search(self, nodes: int) -> Board | None:
        """A solution, or None if the `nodes` run out. Raises Contradiction if there is none."""


class ExactSearch:
    """The exact solver of one run.

    It gets a turn each time that evolution's work has doubled, of a length in proportion to that
    work.
    """

    def __init__(self, puzzle: Puzzle, check: Check) -> None:
        self._puzzle, self._check = puzzle, check
        self._formula: exact.Formula | None = None
        self._work_at_last_turn = 0

    @cached_property
    def is_possible(self) -> bool:
        """Whether the exact solver can take the puzzle at all."""
        return exact.can_encode(self._puzzle)

    @cached_property
    def _open_choices(self) -> int:
        return self._puzzle.open_choices()

    @cached_property
    def _backtracker(self) -> _Backtracker | None:
        with compilation.off_the_clock():
            module = part_of(self._puzzle.kind, "backtracking", "solver.kinds")
        return module.backtracker_for(self._puzzle, self._check) if module else None

    def take_turn(self, work: int) -> Board | None:
        """Search if a turn is due after evolution's `work` so far. Returns a solution, or None."""
        if (
            work < max(_LEAST_WORK, 2 * self._work_at_last_turn)
            or not self.is_possible
            or work < _WORK_PER_CHOICE * self._open_choices
        ):
            return None
        self._work_at_last_turn = work
        is_small = self._open_choices <= _SMALL_FORMULA
        work_per_propagation = _WORK_PER_PROPAGATION_IF_SMALL if is_small else _WORK_PER_PROPAGATION
        try:
            return self.search(work // work_per_propagation)
        except exact.Undecided:
            return None

    def search(self, propagations: int | None = None) -> Board:
        """Find a solution, using what earlier turns learned.

        Raises Contradiction if there is none, and Undecided if the `propagations` run out.
        """
        if self._backtracker is None:
            return self._search_with_sat(propagations)
        turn = propagations or _FIRST_TURN_ALONE
        while not (board := self._shared_turn(self._backtracker, turn)):
            if propagations:
                raise exact.Undecided("the exact solver stopped without an answer")
            turn *= 2
        return board

    def _shared_turn(self, backtracker: _Backtracker, propagations: int) -> Board | None:
        with suppress(exact.Undecided):
            return self._search_with_sat(propagations // _SAT_SHARE)
        return backtracker.search(propagations // _PROPAGATIONS_PER_NODE)

    def _search_with_sat(self, propagations: int | None) -> Board:
        if self._formula is None:
            with compilation.off_the_clock():
                import pysat.solvers  # noqa: F401
            self._formula = exact.Formula(self._puzzle, self._check)
        self._formula.propagation_limit = propagations
        board = next(self._formula.solutions(), None)
        if board is None:
            raise Contradiction("the exact solver proved that there is no solution")
        return board

    def close(self) -> None:
        """Free the SAT solver."""
        if self._formula is not None:
            self._formula.close()
