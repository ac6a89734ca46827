"""How a kind of puzzle looks as text. A kind's `text.py` overrides these defaults."""

from collections.abc import Mapping, Sequence
from typing import Generic, TypeVar

from puzzles.base import Board, Puzzle
from puzzles.text.blocks import SUGGESTED_FORMATS, Confidence
from puzzles.text.items import Found
from puzzles.text.lines import Lines

P = TypeVar("P", bound=Puzzle)


def aligned_rows(cells: Sequence[str], width: int) -> list[list[str]]:
    """Flat cells as rows, each cell padded on the left to the length of the longest."""
    longest = max(map(len, cells))
    padded = [cell.rjust(longest) for cell in cells]
    return [padded[start : start + width] for start in range(0, len(padded), width)]


class TextForms(Generic[P]):
    """A kind's drawing and its one-line form, and what the shared readers ask of each kind.

    A kind's `text.py` has an instance named `FORMS`, and lists any readers of its own in `READERS`.
    A kind with no such file gets this class as it stands.
    """

    other_names: tuple[str, ...] = ()
    """Lower-case words that name the kind in a title or a file's name, besides its own name."""
    suffixes: tuple[str, ...] = ()
    """File suffixes that only this kind has."""
    variant_words: tuple[str, ...] = ()
    """The words that `Puzzle.full_title` may put before the title, as in `Killer`."""
    variant_advice: Mapping[str, str] = {}
    """For each of its variants, how to give one so that it is read."""
    layout_advice = "a grid by itself"
    """What is read besides our own JSON, for the message about a layout that is not."""
    json_advice = SUGGESTED_FORMATS
    """How our JSON holds its rules, for the message about a key that is not read."""
    implied_numbers: Mapping[str, int] = {}
    """Words in other programs' keys, with the number that this kind's rules fix for each."""
    is_rectangular = False
    """Whether its boards may have any height, so that a row does not tell how many follow."""

    def __init__(self, puzzle_class: type[P]) -> None:
        self.puzzle_class = puzzle_class

    def draw(self, puzzle: P, board: Board | None) -> str:
        """A board on several lines, or the puzzle as it is set if the board is None."""
        marks = puzzle.marks(puzzle.givens() if board is None else board)
        rows = aligned_rows([str(mark or ".") for mark in marks], puzzle.width)
        return "\n".join(map(" ".join, rows))

    def header(self, puzzle: P) -> str:
        """A line that the text format needs above the drawing to read it back, or ""."""
        return ""

    def in_one_line(self, puzzle: P, board: Board) -> str:
        """A solution on one line. By default it is spaced, with / between any rows."""
        solution = puzzle.export(board)
        if solution and isinstance(solution[0], list):
            return "/".join(" ".join(map(str, row)) for row in solution)
        return " ".join(map(str, solution))

    def from_grid(self, grid: Sequence[Sequence[int]]) -> P:
        """The puzzle that a bare grid of numbers stands for."""
        return self.puzzle_class.from_fields({"grid": grid}, "")

    def with_variant(self, puzzle: P, name: str) -> P:
        """The puzzle as a variant. It is unchanged if the variant takes more than a name."""
        return puzzle

    def highest_value(self, height: int, width: int) -> int:
        """The highest number that a bare grid of this shape may hold."""
        return max(height, width)

    def confidence(self, puzzle: P, is_guess: bool) -> Confidence:
        """How sure it is that a bare grid was a whole puzzle. `is_guess` is about its kind."""
        return Confidence.SURE

    def take_solution(self, lines: Lines, puzzle: P) -> bool:
        """Take the coming lines if they solve the puzzle just read, and say whether they did."""
        return False

    def is_solution(self, later: P, puzzle: P) -> bool:
        """Whether what was read as a later puzzle is only the solution of the one before it."""
        return False

    def take_batch(self, lines: Lines) -> list[Found]:
        """Take any coming one-line puzzles that are too plain to need detection, for speed."""
        return []
