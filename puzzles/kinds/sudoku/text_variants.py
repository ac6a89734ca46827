"""A Sudoku variant as text. A cell is its value, its region, its cage, and / on a diagonal.

    1Aa/ .Aa  .Ab  .Bb/
    ...
    sums: a=4 b=6

A reader that knows only plain grids cannot take these cells for values.
"""

import re
from itertools import product
from string import ascii_lowercase

from puzzles.base import Board, PuzzleError, rows_of
from puzzles.kinds.sudoku.cages import Cage
from puzzles.kinds.sudoku.rules import Sudoku
from puzzles.regions import LETTERS
from puzzles.text.blocks import Block, Confidence
from puzzles.text.context import Context
from puzzles.text.items import Found, problem_of
from puzzles.text.lines import Lines

_CELL = re.compile(r"([0-9]{1,2}|\.)([A-Z]?)([a-z]{0,2})(/?)")
_SUM = re.compile(r"([a-z]{1,2})=([0-9]{1,3})")
_CAGES = [*ascii_lowercase, *map("".join, product("abc", ascii_lowercase))]
_SUMS_A_LINE = 14


def draw(puzzle: Sudoku, board: Board | None) -> str:
    """The cells, with bars between boxes, and then the sums."""
    size, cells = puzzle.size, [str(value or ".") for value in board or puzzle.givens()]
    for cell, region in enumerate(region for row in puzzle.regions for region in row):
        cells[cell] += LETTERS[region]
    for label, cage in zip(_CAGES, puzzle.sums, strict=False):
        for cell in cage.cells:
            cells[cell] += label
    for cell in {c for unit in puzzle.units if unit.rule == "diagonal" for c in unit.cells}:
        cells[cell] += "/"
    longest, wide = max(map(len, cells)), puzzle.box[1] or size
    rows = (cells[start : start + size] for start in range(0, size * size, size))
    lines = [
        " | ".join(
            " ".join(c.ljust(longest) for c in row[i : i + wide]) for i in range(0, size, wide)
        )
        for row in rows
    ]
    sums = [f"{label}={cage.total}" for label, cage in zip(_CAGES, puzzle.sums, strict=False)]
    lines += [
        f"sums: {' '.join(sums[i : i + _SUMS_A_LINE])}" for i in range(0, len(sums), _SUMS_A_LINE)
    ]
    return "\n".join(line.rstrip() for line in lines)


def _row(lines: Lines, offset: int) -> list[re.Match[str]]:
    line = lines.peek(offset)
    words = line.text[:1000].replace("|", " ").split() if line else []
    cells = [match for word in words if (match := _CELL.fullmatch(word))]
    return cells if len(cells) == len(words) else []


def _sums(lines: Lines) -> dict[str, int]:
    sums: dict[str, int] = {}
    gap, below = lines.peek(), lines.peek(1)
    if gap and below and not gap.text.strip() and below.text.strip().startswith("sums:"):
        lines.take()
    while (line := lines.peek()) is not None and line.text.strip().startswith("sums:"):
        for word in lines.take().text.strip().removeprefix("sums:").split():
            if not (match := _SUM.fullmatch(word)) or match[1] in sums:
                raise PuzzleError(f"expected one sum for each cage, as in a=12, not {word[:20]!r}")
            sums[match[1]] = int(match[2])
    return sums


def _take(lines: Lines, is_announced: bool) -> Sudoku | None:
    """Take such a grid, or return None if the coming lines are not one.

    `is_announced` says that the title above names a variant. Otherwise the first cell must have a
    mark.
    """
    first = _row(lines, 0)
    size = len(first)
    if size not in Sudoku.sizes or not (is_announced or any(first[0].groups()[1:])):
        return None
    rows = [_row(lines, offset) for offset in range(size)]
    cells = [cell for row in rows for cell in row]
    if any(len(row) != size for row in rows) or not any(any(cell.groups()[1:]) for cell in cells):
        return None
    top = lines.take().text
    lines.skip(size - 1)
    sums = _sums(lines)
    if (labels := {cell[3] for cell in cells} - {""}) != sums.keys():
        raise PuzzleError(f"cage {min(labels ^ sums.keys())} needs both cells and a sum")
    marked = {index for index, cell in enumerate(cells) if cell[4]}
    if marked and marked != {r * size + c for r in range(size) for c in (r, size - 1 - r)}:
        raise PuzzleError("/ must mark every cell of both diagonals, and no other cell")
    cages = (
        Cage(total, tuple(divmod(i, size) for i, cell in enumerate(cells) if cell[3] == label))
        for label, total in sums.items()
    )
    grid = rows_of([0 if cell[1] == "." else int(cell[1]) for cell in cells], size)
    regions = [[cell[2] for cell in cells[i : i + size]] for i in range(0, size**2, size)]
    has_regions, tall = any(cell[2] for cell in cells), top.count("|") + 1
    return Sudoku.from_fields(
        {
            "grid": grid,
            "box": None if has_regions or tall == 1 else (tall, size // tall),
            "regions": regions if has_regions else None,
            "diagonals": bool(marked),
            "cages": tuple(cages),
        },
        "",
    )


def read(lines: Lines, context: Context) -> Block | None:
    """Take a variant as `draw` writes it, or return None if the coming lines are not one."""
    number = lines.current.number
    try:
        puzzle = _take(
            lines,
            context.our_title.endswith(f" {Sudoku.title}")
            and context.our_title != f"# {Sudoku.title}",
        )
    except PuzzleError as error:
        problem = problem_of(error, number)
        return Block(problem, Confidence.FRAGMENT, looks_like="a grid with regions")
    return Block(Found(puzzle, number)) if puzzle else None
