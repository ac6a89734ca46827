"""Cuts a line of a grid into cells, and reads cells as numbers."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from puzzles.base import Puzzle, PuzzleError
from puzzles.text.lines import Line, Lines
from puzzles.validate import brief

BLANKS = frozenset(("", ".", "-", "_", "*", "-1"))
_NUMBER = re.compile(r"(-1|[0-9]{1,9})(?:[.,]0+)?")
_SCIENTIFIC = re.compile(r"[0-9](\.[0-9]{1,18})?[eE]\+0[0-2]")
_RULE = re.compile(r"[-+=|*:!~_.'\s]*")
_RULE_MARK = re.compile(r"[+=~]|^(?=.*--).*[|*.:!]")
_BOARD_OF_QUEENS = re.compile(r"[.#Qq_\-|,;\s]+")
_DATE = re.compile(r"\s*([0-9]{4}[-./][0-9]{2}[-./][0-9]{2}|[0-9]{2}[-./][0-9]{2}[-./][0-9]{4})\s*")
_SIZE = re.compile(r"\s*([0-9]{1,4})(?:[\s,;xX×]+([0-9]{1,4}))?[\s,;]*")
_MOST_CHARACTERS = 10_000


class Row(NamedTuple):
    """A line that belongs to a grid.

    `box` is the number of cells between two bars, or 0 if there are no bars. The row is `compact`
    if its cells are single characters with nothing between them.
    """

    line: int
    cells: list[str]
    box: int = 0
    compact: bool = False

    @property
    def may_be_padding(self) -> bool:
        """Whether it may be a spreadsheet's empty row or a ruled line, and no row of the grid."""
        return set(self.cells) in ({""}, {"#"}) or (self.compact and set(self.cells) == {"-"})


def is_comment(text: str) -> bool:
    """Whether a line is a comment. A drawn queens board may begin a row with # too."""
    text = text.strip()
    if text.startswith("#"):
        return not _BOARD_OF_QUEENS.fullmatch(text) or "--" in text
    return text.startswith(("//", "%", "$")) or bool(re.match(r"; ?[^\W\d]{2}", text))


def uncommented(text: str) -> str:
    """A line without its trailing comment."""
    if "#" in text and _BOARD_OF_QUEENS.fullmatch(text):
        return text
    return re.split(r"\s#|\s//", text, maxsplit=1)[0]


def is_rule(text: str) -> bool:
    """Whether a line is only a ruled line, such as `---+---`.

    A line of nothing but dashes does not count, since it may be a row of blanks.
    """
    if not _RULE.fullmatch(text) or not _RULE_MARK.search(text):
        return False
    marks = text.split()
    if len(marks) > 2 and set(marks) <= set("+-=") and marks != marks[::-1]:
        return False  # A ruled line is symmetrical, so these are signs.
    # `---|---|---` between rows like `5--|-3-|--1` is itself a row; the grid reader decides.
    return not re.fullmatch(r"\|?(-+\|)+-*", text.strip())


def number_in(cell: str) -> int | None:
    """A cell's number, reading 5.0 and 5E+00 as 5."""
    match = _NUMBER.fullmatch(cell)
    if match is None and _SCIENTIFIC.fullmatch(cell) and float(cell).is_integer():
        return int(float(cell))
    return int(match[1]) if match else None


def _is_cell(cell: str) -> bool:
    return len(cell) <= 1 or number_in(cell) is not None


def is_value(cell: str) -> bool:
    """Whether a cell is a number or a blank."""
    return cell in BLANKS or number_in(cell) is not None


def _is_grid_symbol(cell: str) -> bool:
    return cell in BLANKS or cell in "#Qq" or number_in(cell) is not None


def split_row(line: Line) -> Row:
    """A line cut into cells, whether or not it looks like a row."""
    return _split(line.number, line.text[:_MOST_CHARACTERS])


@lru_cache(maxsize=64)
def _split(number: int, text: str) -> Row:
    """Several readers look at each line, so its cells are kept. They must not be changed."""
    text = uncommented(text)
    if bracketed := re.fullmatch(r"\s*\[+([^\[\]]*)\]+,?\s*", text):
        text = bracketed[1]
    for separator in "\t;,":
        fields = [field.strip().strip("\"'").strip() for field in text.split(separator)]
        # A tab that merely indents a row, or ends it, separates nothing.
        if len(fields) > 1 and (separator != "\t" or not _is_indented(fields)):
            return Row(number, [field for field in fields if field != "|"])
    if boxes := _boxes_with_gaps(text):
        return Row(number, [cell for box in boxes for cell in box], len(boxes[0]))
    parts = re.split(r"[|!]+", text.strip().strip("|!"))
    groups = [part.split() for part in parts]
    if len(groups) > 3 and all(len(g) < 2 and len("".join(g)) < 3 for g in groups):
        return Row(number, ["".join(group) for group in groups])
    words = [word for group in groups for word in group]
    spaced = sum(len(word) <= 2 or word.endswith(".0") for word in words) * 2 > len(words) > 1
    paired = len(words) > 1 and all(len(w) == 2 for w in words) and re.search(r"[._*]", text)
    if spaced and not paired:
        return Row(number, words, _box_of(groups))
    groups = [list("".join(group)) for group in groups]
    return Row(number, [cell for group in groups for cell in group], _box_of(groups), True)


def _boxes_with_gaps(text: str) -> list[list[str]]:
    """The boxes of a row such as `| 7   2 |   9   |`, in which a space is a blank."""
    text = text.strip()
    parts = text[1:-1].split("|")
    if len(parts) < 2 or text[0] + text[-1] != "||" or len(set(map(len, parts))) > 1:
        return []
    if not all(re.fullmatch(r"( [ 1-9A-Z]){2,} ", part) for part in parts):
        return []
    boxes = [[cell.strip() for cell in part[1::2]] for part in parts]
    return boxes if len(boxes) <= max(3, len(boxes[0])) else []


def _is_indented(fields: Sequence[str]) -> bool:
    """Whether tabs only stand before or after a row, and do not separate its cells."""
    filled = [field for field in fields if field]
    return len(filled) == 1 and len(filled[0]) > 3 and not re.fullmatch(r"\d+[.,]0", filled[0])


def _box_of(groups: Sequence[Sequence[str]]) -> int:
    """The number of cells between bars, if it is the same throughout a row; or else 0."""
    sizes = {len(group) for group in groups}
    return sizes.pop() if len(groups) > 1 and len(sizes) == 1 and min(sizes) > 1 else 0


def as_row(line: Line) -> Row | None:
    """The line as a row, damaged or not; None if it is blank, a comment, a rule or words."""
    text = line.text
    if not text.strip(" ") or is_comment(text) or is_rule(text) or _DATE.fullmatch(text):
        return None
    row = split_row(line)
    cells = row.cells
    if not cells:
        return None
    if not row.compact:
        filled = [cell for cell in cells if cell]
        if (
            len(filled) < len(cells) > 3
            and all(len(c) < 3 for c in filled)
            and re.search("[0-9]", text)
        ):
            return row
        if sum(map(_is_cell, filled)) * 2 <= len(filled) > 0:
            return None
        if len(cells) >= 10 or not filled:
            return row
        return row if sum(map(_is_grid_symbol, filled)) * 2 > len(filled) else None
    figures = sum(map(_is_grid_symbol, cells))
    if figures * 3 >= len(cells) * 2:
        return row
    symbols = [cell.upper() for cell in cells if cell not in BLANKS and cell != "0"]
    even = len({len(word) for word in text.replace("|", " ").split()}) == 1
    lettered = len(cells) >= 10 and even and all(s.isascii() and s.isalnum() for s in symbols)
    if lettered and (len(cells) - len(symbols) > 1 or len(set(symbols)) == len(cells) > 11):
        return row
    return None


class CellError(PuzzleError):
    """An error in one cell, which `index` counts in reading order."""

    def __init__(self, message: str, index: int) -> None:
        super().__init__(message)
        self.index = index


def values_of(cells: Sequence[str], width: int, *, symbols: bool) -> list[int]:
    """Cells as values, with 0 for a blank.

    With `symbols`, they are a large Sudoku's: letters follow the digits (1-G), or stand alone
    (A-P), and where 0 is plainly not the blank, counting starts from it (0-F).
    """
    used = set(cells)
    numbers = {cell: number_in(cell) for cell in used - BLANKS}
    letters = {c for c in used if len(c) == 1 and c.isascii() and c.isalpha()}
    highest = max((n for n in numbers.values() if n is not None), default=0)
    if symbols and highest < 10:
        first = 10 if highest else 1
        numbers |= {c: ord(c.upper()) - ord("A") + first for c in letters}
    table = dict.fromkeys(used & BLANKS, 0)
    table |= {cell: max(number, 0) for cell, number in numbers.items() if number is not None}
    if len(table) < len(used):
        index, cell = next((i, cell) for i, cell in enumerate(cells) if cell not in table)
        where = f"r{index // width + 1}c{index % width + 1}"
        if cell == "?":
            raise CellError(f"{where} is a ? clue, and such clues are not supported", index)
        raise CellError(f"{where} holds the stray character {brief(cell)}", index)
    if symbols and highest and "0" in used and max(table.values()) < width >= cells.count("0"):
        table |= {cell: table[cell] + 1 for cell in numbers}
    if "-1" in used and sum(value == 0 for value in table.values()) > 1:
        index = cells.index("-1")
        raise CellError(
            f"r{index // width + 1}c{index % width + 1} holds -1, but blanks have another mark, "
            "so it may be a sign; mark every blank alike, or draw the signs as < > ^ v",
            index,
        )
    return [table[cell] for cell in cells]


def size_header(lines: Lines, offset: int = 0) -> list[int]:
    """The one or two numbers that stand alone on a coming line, as in `9` or `9x6`; or none."""
    line = lines.peek(offset)
    match = _SIZE.fullmatch(uncommented(line.text)) if line else None
    return [int(number) for number in match.groups() if number] if match else []


def coming_solution(lines: Lines, puzzle: Puzzle) -> tuple[list[str], int]:
    """The cells of the coming grid, and its number of lines with any size header above it.

    There are no cells unless it has the puzzle's shape. No line is taken.
    """
    header = size_header(lines)
    skip = int(puzzle.width > 2 and set(header) == {puzzle.height, puzzle.width})
    cells: list[str] = []
    for offset in range(skip, skip + puzzle.height):
        line = lines.peek(offset)
        row = re.findall(r"[^\s,;|\[\]'\"]+", line.text[:1000]) if line else []
        row = list(row[0]) if len(row) == 1 else row
        if len(row) != puzzle.width:
            return [], 0
        cells += row
    return cells, skip + puzzle.height
