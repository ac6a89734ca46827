"""A puzzle's grade and the names of its hints' techniques, with the least work that gives them."""

from contextlib import suppress
from functools import cached_property

from puzzles.base import Board, Contradiction, Puzzle
from puzzles.deduction.deducer import Deducer
from puzzles.deduction.hint import Level
from puzzles.facts import DIFFICULTIES
from puzzles.hints import deducer_for
from puzzles.hints.coach import reveal
from puzzles.hints.path import check_size, solution_of
from puzzles.kinds import part_of
from puzzles.stopping import Check, never_stop


class Assessment:
    """Grades one puzzle. `difficulty` and `techniques` are for a puzzle with one solution."""

    def __init__(self, puzzle: Puzzle, check: Check = never_stop) -> None:
        self._puzzle, self._check = puzzle, check
        self._used: dict[str, None] = {}

    @cached_property
    def _start(self) -> Deducer:
        """The position after the first singles, from which the grade and the hints both go on."""
        deducer = deducer_for(self._puzzle, self._check)
        deducer.is_worded = False
        deducer.skip_singles(self._used)
        return deducer

    @cached_property
    def _level(self) -> Level:
        """No expert technique is tried: what the others cannot finish is expert either way."""
        level = self._start.copy().solve(Level.HARD)
        return Level.EXPERT if level is None else level

    def proves_one_solution(self) -> bool:
        """Whether grading finishes the puzzle, so that its solutions need no counting.

        Every technique holds in every solution; none assumes that there is only one. It is False
        without a try for a kind that is quicker to count than to grade.
        """
        puzzle, hints = self._puzzle, part_of(self._puzzle.kind, "hints")
        if hints is None or not hints.DEDUCER.is_quicker_than_counting:
            return False
        with suppress(Contradiction):
            return not puzzle.violations(puzzle.givens()) and self._level < Level.EXPERT
        return False

    def difficulty(self) -> str:
        """Its grade. A puzzle that no technique finishes counts as expert."""
        return DIFFICULTIES[self._level]

    def techniques(self, solution: Board | None = None) -> list[str]:
        """The techniques that its hints use, in the order of their first use.

        A `solution` saves finding it again, should a cell have to be revealed.
        """
        puzzle = self._puzzle
        check_size(puzzle)
        deducer, used = self._start.copy(), dict(self._used)
        marks = None if solution is None else puzzle.marks(solution)
        while not deducer.is_finished():
            if (names := deducer.names_to_come(used, self._level)) is not None:
                return [*used, *names]
            if not (hints := deducer.plan(puzzle.technique)):
                marks = marks or solution_of(puzzle, self._check)
                hints = [reveal(deducer, marks)]
            for hint in hints:
                used[hint.technique] = None
                deducer.apply_as_shown(hint)
            deducer.skip_singles(used)
        return list(used)
