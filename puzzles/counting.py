"""Counting solutions: by the quick search in a kind's `counting.py`, or else with SAT."""

from collections.abc import Iterator
from itertools import islice

from puzzles.base import Board, Puzzle
from puzzles.exact import Formula, Undecided
from puzzles.kinds import part_of
from puzzles.stopping import Check, never_stop


def each_solution(puzzle: Puzzle, check: Check = never_stop) -> Iterator[Board | None]:
    """Yields once for each solution: some solution's board, or None if the search kept no board."""
    counted, counting = 0, part_of(puzzle.kind, "counting")
    if counting is not None and not puzzle.violations(puzzle.givens()):
        try:
            for _ in counting.each_solution(puzzle, check):
                counted += 1
                yield None
            return
        except Undecided:
            pass
    with Formula(puzzle, check) as formula:
        yield from islice(formula.solutions(), counted, None)
