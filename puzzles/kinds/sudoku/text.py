"""Sudoku as text: its drawing, and the list of its readers."""

from dataclasses import replace

from puzzles.base import Board
from puzzles.kinds.latin.text import LatinForms, has_many_givens, is_jumble, value_rows
from puzzles.kinds.sudoku import (
    text_line,
    text_pencil_marks,
    text_side_by_side,
    text_two_grids,
    text_variants,
)
from puzzles.kinds.sudoku.rules import Sudoku
from puzzles.text.blocks import Confidence
from puzzles.text.items import Found
from puzzles.text.lines import Lines
from puzzles.text.reader import Evidence, Reader, several_lines


class SudokuForms(LatinForms[Sudoku]):
    """A grid with ruled boxes. `text_variants` draws the variants."""

    suffixes = (".sdk", ".sdm", ".ss")
    variant_words = ("Killer", "Jigsaw", "X")
    variant_advice = {
        "killer": "give it as a link, a game ID or JSON, or as a grid of sums and a grid of cages",
        "jigsaw": (
            "give it as a link, a game ID or JSON, or as a grid of givens and a grid of regions"
        ),
        "x": "pass --variant x if both diagonals must hold every value",
    }
    layout_advice = "a grid by itself, a link, a game ID, or two grids for a Jigsaw or a Killer"
    json_advice = 'in JSON, a Sudoku may have "regions", "diagonals" and "cages" beside "grid"'

    def with_variant(self, puzzle: Sudoku, name: str) -> Sudoku:
        return replace(puzzle, diagonals=True) if name == "x" else puzzle

    def draw(self, puzzle: Sudoku, board: Board | None) -> str:
        if puzzle.variant:
            return text_variants.draw(puzzle, board)
        tall, wide = puzzle.box
        lines = []
        for r, row in enumerate(value_rows(puzzle, board)):
            boxes = [" ".join(row[c : c + wide]) for c in range(0, puzzle.size, wide)]
            if r and r % tall == 0:
                lines.append("-+-".join("-" * len(box) for box in boxes))
            lines.append(" | ".join(boxes))
        return "\n".join(lines)

    def confidence(self, puzzle: Sudoku, is_guess: bool) -> Confidence:
        if puzzle.variant:
            return Confidence.SURE
        if is_jumble(puzzle.grid):
            return Confidence.FRAGMENT
        if has_many_givens(puzzle.grid):
            return Confidence.SURE
        return Confidence.DOUBTFUL if is_guess else Confidence.SPARSE

    def is_solution(self, later: Sudoku, puzzle: Sudoku) -> bool:
        values = later.givens()
        if 0 in values or 0 not in puzzle.givens() or later.variant or later.size != puzzle.size:
            return False
        keeps_givens = all(g in (0, v) for g, v in zip(puzzle.givens(), values, strict=True))
        return keeps_givens and later.is_solved(values)

    def take_batch(self, lines: Lines) -> list[Found]:
        return text_line.take_plain(lines)


FORMS = SudokuForms(Sudoku)
READERS = (
    Reader(
        "Sudoku variant, as we write it",
        "Cells such as `5Bc/`",
        Evidence.MARKS,
        several_lines(text_variants.read),
    ),
    Reader(
        "Killer with its cages beside it",
        "Nine rows of givens and cage letters, and then sums such as `a=15`",
        Evidence.MARKS,
        text_side_by_side.read,
    ),
    Reader(
        "Jigsaw or Killer as two grids",
        "A square of labels for regions or cages, next to a square of givens or of sums",
        Evidence.MARKS,
        several_lines(text_two_grids.read),
    ),
    Reader(
        "Sudoku on one line",
        "A word of 81 cells, or as many as another size has",
        Evidence.LENGTH,
        text_line.read,
    ),
    Reader(
        "Sudoku with pencil marks",
        "Rows of candidates such as `1259`",
        Evidence.LAYOUT,
        several_lines(text_pencil_marks.read),
    ),
)
