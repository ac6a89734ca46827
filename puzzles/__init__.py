"""What a puzzle is. The names in `__all__` are the stable API."""

from puzzles.base import Puzzle, PuzzleError, Violation
from puzzles.exact import count_solutions
from puzzles.formats import read, write
from puzzles.futoshiki import Futoshiki
from puzzles.generate import generate
from puzzles.kuromasu import Kuromasu
from puzzles.queens import Queens
from puzzles.sudoku import Sudoku

__all__ = [
    "Futoshiki",
    "Kuromasu",
    "Puzzle",
    "PuzzleError",
    "Queens",
    "Sudoku",
    "Violation",
    "count_solutions",
    "generate",
    "read",
    "write",
]
