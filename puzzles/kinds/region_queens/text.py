"""Region Queens as text: a square of letters or numbers, one for each region."""

import re
from collections import Counter
from collections.abc import Hashable, Sequence

from puzzles.base import Board, PuzzleError
from puzzles.geometry import is_connected, neighbours
from puzzles.kinds.region_queens.rules import SIZES, RegionQueens
from puzzles.regions import LETTERS
from puzzles.text import tokens
from puzzles.text.blocks import Block, Confidence
from puzzles.text.context import Context
from puzzles.text.forms import TextForms
from puzzles.text.items import Found, problem_of
from puzzles.text.lines import Lines
from puzzles.text.reader import Evidence, Reader, several_lines

_LETTER_ROW = re.compile(r"[\s,;|\[\]'\"]*([A-Za-z][\s,;|\[\]'\"]*){4,30}")
_FEWEST_NUMBERED = 5
"""A smaller square of numbers looks like regions too easily by chance."""


def _is_clumped(cells: Sequence[Hashable], size: int) -> bool:
    """Whether two thirds of the cells have an equal neighbour."""
    near = neighbours(size, size)
    joined = sum(any(cells[other] == own for other in near[cell]) for cell, own in enumerate(cells))
    return joined * 3 >= len(cells) * 2


def is_map(rows: Sequence[Sequence[Hashable]]) -> bool:
    """Whether rows plainly draw regions.

    Equal letters must mostly lie side by side. Equal numbers must all be in one piece, which the
    clues of other kinds never are.
    """
    size, cells = len(rows), [cell for row in rows for cell in row]
    if size not in SIZES or any(len(row) != size for row in rows):
        return False
    if all(isinstance(cell, str) and cell.isalpha() for cell in cells):
        return len(set(cells)) > 3 and _is_clumped(cells, size)
    counts = Counter(cells)
    if size < _FEWEST_NUMBERED or len(counts) != size or sum(n > 1 for n in counts.values()) < 3:
        return False
    return all(
        is_connected([i for i, own in enumerate(cells) if own == label], size) for label in counts
    )


def _split_region_notice(puzzle: RegionQueens) -> str:
    """A notice if a region is in several pieces, which suggests a mistyped letter; or ""."""
    for unit in puzzle.units:
        if not is_connected(unit.cells, puzzle.size):
            return f"the region at {puzzle.label(unit.cells[0])} is not in one piece"
    return ""


def _take_letters(lines: Lines, is_announced: bool) -> RegionQueens | None:
    """Take a square of letters, or return None if the coming lines are not one.

    `is_announced` says that a title or `--kind` names Region Queens.
    """
    rows: list[list[str]] = []
    while not rows or len(rows) < len(rows[0]):
        line = lines.peek(len(rows))
        if line is None or not _LETTER_ROW.fullmatch(text := tokens.uncommented(line.text[:500])):
            return None
        rows.append(re.findall("[A-Za-z]", text))
    if is_announced and len(set(map(len, rows))) > 1:
        lines.skip(len(rows))
        usual = Counter(map(len, rows)).most_common(1)[0][0]
        odd = next(index for index, row in enumerate(rows) if len(row) != usual)
        raise PuzzleError(f"row {odd + 1} has {len(rows[odd])} letters, and the others {usual}")
    if not (is_announced or is_map(rows)):
        return None
    lines.skip(len(rows))
    return RegionQueens.from_fields({"regions": rows}, "")


class RegionQueensForms(TextForms[RegionQueens]):
    """A letter for each cell's region, with * in front of it for a queen."""

    layout_advice = "a square of letters by itself"
    implied_numbers = {"star": 1}

    def take_solution(self, lines: Lines, puzzle: RegionQueens) -> bool:
        """A square of Q, with . or x elsewhere, is the solution or some progress towards it."""
        cells, length = tokens.coming_solution(lines, puzzle)
        if not cells or not set(cells) <= set("Qq.xX_-"):
            return False
        lines.skip(length)
        return True

    def draw(self, puzzle: RegionQueens, board: Board | None) -> str:
        queens, size = set(board or ()), puzzle.size
        return "\n".join(
            "".join(
                ("*" if r * size + c in queens else " ") + LETTERS[v] for c, v in enumerate(row)
            )
            for r, row in enumerate(puzzle.regions)
        )

    def confidence(self, puzzle: RegionQueens, is_guess: bool) -> Confidence:
        """Regions that are all of one size may belong to a Jigsaw Sudoku beside them."""
        sizes = {len(unit.cells) for unit in puzzle.units}
        return Confidence.FRAGMENT if len(sizes) == 1 else Confidence.SURE


def _read(lines: Lines, context: Context) -> Block | None:
    number, title = lines.current.number, context.our_title
    is_announced = RegionQueens.title in title or context.asked_kind == RegionQueens.kind
    try:
        puzzle = _take_letters(lines, is_announced)
    except PuzzleError as error:
        problem = problem_of(error, number)
        return Block(problem, Confidence.FRAGMENT, looks_like="a grid with regions")
    if puzzle is None:
        return None
    if notice := _split_region_notice(puzzle):
        context.notice(notice, number)
    confidence = Confidence.DELIMITED if title else FORMS.confidence(puzzle, is_guess=False)
    return Block(Found(puzzle, number), confidence, (puzzle.size,) * 2, True, "regions")


FORMS = RegionQueensForms(RegionQueens)
READERS = (
    Reader(
        "Region Queens in letters",
        "A square of letters in which equal ones lie together",
        Evidence.MARKS,
        several_lines(_read),
    ),
)
