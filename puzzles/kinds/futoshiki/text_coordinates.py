"""Reads a Futoshiki as lists: its size, its givens and its inequalities, all counted from 1."""

import re

from puzzles.base import PuzzleError
from puzzles.kinds.futoshiki.rules import Futoshiki
from puzzles.kinds.futoshiki.text_signs import LONGEST_ROW, by_convention
from puzzles.text import tokens
from puzzles.text.context import Context
from puzzles.text.items import LineError
from puzzles.text.lines import Line, Lines
from puzzles.validate import brief

_MOST_SEPARATORS = 4
"""An inequality has four numbers, and a spreadsheet may add a separator after the last."""


def _numbers(line: Line) -> list[int | None]:
    words = re.split(r"[\s,;]+", tokens.uncommented(line.text))
    return [tokens.number_in(word.strip('"')) for word in words if word]


def _is_filler(line: Line) -> bool:
    return tokens.is_comment(line.text) or not _numbers(line)


def _starts(lines: Lines) -> bool:
    """Whether a size and a count come next, and then a given or the next count."""
    shapes: list[list[int | None]] = []
    offset = 0
    while len(shapes) < 3 and offset < 12 and (line := lines.peek(offset)) is not None:
        if len(line.text) > LONGEST_ROW or (offset == 0 and _is_filler(line)):
            return False
        if not _is_filler(line):
            if any(line.text.count(separator) > _MOST_SEPARATORS for separator in "\t,;"):
                return False  # A row of a grid in a spreadsheet may hold just one number too.
            if re.match(r"[,;]|\t++[0-9]++\t++$", line.text) or (
                line.text[:2] == "\t\t" and not shapes
            ):
                return False  # So may a short one, whose number is not in its first cell.
            shapes.append(_numbers(line))
            if len(shapes) < 3 and (len(shapes[-1]) != 1 or shapes[-1][0] is None):
                return False
            if len(shapes) < 3 and not re.match(r'\s*"?(0|[1-9][0-9]{0,2})\b', line.text):
                return False
        offset += 1
    return len(shapes) == 3 and len(shapes[2]) < 4 and (shapes[0][0] or 0) < 100


def read(lines: Lines, context: Context) -> Futoshiki | None:
    """Take the size, and each list after its count; or return None if no such lists come next."""

    if not _starts(lines):
        return None
    start = lines.current.number

    def entry(what: str, length: int, lowest: int, highest: int) -> list[int]:
        while (line := lines.peek()) is not None and _is_filler(line):
            lines.take()
        if line is None:
            raise PuzzleError(f"the list ends where {what} should follow")
        numbers = [n for n in _numbers(lines.take()) if n is not None]
        if len(numbers) != length or len(_numbers(line)) != length:
            raise LineError(f"expected {what}, not {brief(line.text.strip())}", line.number)
        if not lowest <= min(numbers) <= max(numbers) <= highest:
            message = f"in {brief(line.text.strip())}, numbers run from {lowest} to {highest}"
            raise LineError(message, line.number)
        return numbers

    def next_length() -> int:
        line = lines.peek()
        return len(_numbers(line)) if line and None not in _numbers(line) else 0

    try:
        (size,) = entry("the size", 1, Futoshiki.sizes[0], Futoshiki.sizes[-1])
        grid = [[0] * size for _ in range(size)]
        for _ in range(entry("the number of givens", 1, 0, size**2)[0]):
            row, column, value = entry("a given's row, column and value", 3, 1, size)
            if grid[row - 1][column - 1] not in (0, value):
                raise PuzzleError(f"r{row}c{column} is given two different values")
            grid[row - 1][column - 1] = value
        count = entry("the number of inequalities", 1, 0, 4 * size**2)[0]
        pairs = [entry("an inequality's two cells", 4, 1, size) for _ in range(count)]
        if next_length() == 4:
            raise PuzzleError(f"the list promises {count} inequalities, but there are more")
    except PuzzleError:
        while 0 < next_length() <= 4:
            lines.take()
        raise
    greater = [(a - 1, b - 1, c - 1, d - 1) for a, b, c, d in pairs]
    rule = "each inequality of the list gives its greater cell first"
    return Futoshiki(tuple(map(tuple, grid)), tuple(by_convention(greater, rule, context, start)))
