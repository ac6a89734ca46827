"""The next logical step, with its reason. The same techniques grade new puzzles."""

from puzzles.base import Puzzle
from puzzles.hints.kuromasu import KuromasuPad
from puzzles.hints.latin.pad import LatinPad
from puzzles.hints.pad import Pad
from puzzles.hints.queens import QueensPad
from puzzles.hints.region_queens import RegionPad

PADS: dict[str, type[Pad]] = {
    "sudoku": LatinPad,
    "futoshiki": LatinPad,
    "kuromasu": KuromasuPad,
    "queens": QueensPad,
    "region-queens": RegionPad,
}


def fresh_pad(puzzle: Puzzle) -> Pad:
    """A pad with the givens alone."""
    return PADS[puzzle.kind](puzzle, puzzle.marks(puzzle.givens()))
