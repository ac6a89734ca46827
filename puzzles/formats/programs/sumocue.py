"""SumoCue's Jigsaw string: `SumoCueV1`, and then `=5J0` for each cell's given and region."""

import re

from puzzles.base import Puzzle, PuzzleError
from puzzles.kinds.sudoku import assembling
from puzzles.text.context import Context
from puzzles.text.lines import Line
from puzzles.text.reader import one_line
from puzzles.validate import brief

_STRING = re.compile(r"SumoCueV1([^\s\"',;]*)", re.IGNORECASE)
_CELL = re.compile("([0-9])J([0-9])", re.IGNORECASE)


def _parse(line: Line, context: Context) -> Puzzle | None:
    """The line's Jigsaw, or None if it has no such string."""
    match = _STRING.search(line.text)
    if match is None or not match[1]:
        return None
    fields = match[1].removeprefix("=").split("=")
    cells = [cell for field in fields if (cell := _CELL.fullmatch(field))]
    if len(cells) < len(fields):
        odd = next(field for field in fields if not _CELL.fullmatch(field))
        raise PuzzleError(
            f"{brief(odd)} is not a cell of a SumoCue Jigsaw; "
            "a Killer must be written as `3x3::k:...`"
        )
    return assembling.assemble([int(cell[1]) for cell in cells], [cell[2] for cell in cells])


read = one_line(_parse)
