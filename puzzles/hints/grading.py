"""How hard a puzzle is: the level of the hardest technique that it needs."""

from puzzles.base import Contradiction, Puzzle
from puzzles.deduction.hint import Level
from puzzles.facts import DIFFICULTIES
from puzzles.hints import deducer_for
from puzzles.stopping import Check, never_stop


def level_of(puzzle: Puzzle, limit: Level, check: Check, what_ifs: bool) -> Level | None:
    """Its level, or None if the techniques up to `limit` cannot finish it."""
    try:
        return deducer_for(puzzle, check).solve(limit, what_ifs)
    except Contradiction:
        return None


def grade(puzzle: Puzzle, check: Check = never_stop) -> str | None:
    """The difficulty of a puzzle with one solution, or None if our techniques cannot finish it."""
    level = level_of(puzzle, Level.EXPERT, check, what_ifs=True)
    return None if level is None else DIFFICULTIES[level]
