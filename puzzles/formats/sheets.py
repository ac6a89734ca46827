"""Reads the puzzles in a workbook. Each sheet is turned into lines, and stands alone."""

from collections.abc import Iterator
from dataclasses import replace
from io import BufferedIOBase

from puzzles.base import Puzzle
from puzzles.formats.detection import Scanner
from puzzles.formats.input import ruling, workbook
from puzzles.formats.input.decoding import decode_line
from puzzles.formats.input.sheet import LARGEST_BOARD, MAX_BYTES, Cell, Sheet
from puzzles.text import tokens
from puzzles.text.context import Context
from puzzles.text.items import Found, Item, LineError, Notice, Problem, problem_of
from puzzles.text.lines import Lines
from puzzles.validate import brief

_Row = tuple[int, str]
"""A row of the sheet, from 0, and its text."""
_MOST_EMPTY_CELLS = 2 * LARGEST_BOARD**2
_EMPTY_CELLS_FOR_EACH_FILLED = 20
"""A sheet may have so many empty cells among its filled ones, beyond those of two large boards."""


def _address(cell: Cell) -> str:
    letters, column = "", cell[1] + 1
    while column > 0:
        column, letter = divmod(column - 1, 26)
        letters = chr(ord("A") + letter) + letters
    return f"{letters}{cell[0] + 1}"


def _plain_rows(texts: dict[Cell, str]) -> list[_Row]:
    """The rows from A1 to the last cell in use, with tabs between cells.

    A margin or a gap that is too wide to be a part of any board is closed up.
    """
    if not texts:
        return []
    used = ruling.around(list(texts)).columns
    columns = used if used.start > LARGEST_BOARD else range(used.stop)
    numbers, last = list[int](), -1
    for row in sorted({row for row, _ in texts}):
        numbers += range(last + 1 if row - last <= LARGEST_BOARD else row - 1, row + 1)
        last = row
    if len(numbers) * len(columns) > _MOST_EMPTY_CELLS + _EMPTY_CELLS_FOR_EACH_FILLED * len(texts):
        corner = _address((last, used[-1]))
        raise LineError(
            f"the sheet is mostly empty, with cells as far out as {corner}; "
            "copy the puzzle to a new sheet",
            1,
        )
    return [(row, "\t".join(texts.get((row, column), "") for column in columns)) for row in numbers]


def _ruled_rows(board: ruling.Area, texts: dict[Cell, str]) -> list[_Row]:
    """A board's rows below its size, with each empty cell written out."""
    marks = {texts.get(cell, "") for cell in board.cells()}
    blank = min(marks & (tokens.BLANKS - {""} | {"0"}), default=".")
    rows = [
        (row, "\t".join(texts.get((row, column), blank) for column in board.columns))
        for row in board.rows
    ]
    has_blanks = blank in marks or "" in marks
    size = [(board.rows[0], f"{len(board.rows)} {len(board.columns)}")] if has_blanks else []
    return [*size, *rows, (board.rows[-1], "")]


def _rows(sheet: Sheet, boards: list[ruling.Area], rest: dict[Cell, str]) -> list[_Row]:
    """The ruled boards among the other rows. Words beside a board stand above it, as its title."""
    spanned = {row: board.rows[0] for board in reversed(boards) for row in board.rows}
    beside = {cell: text for cell, text in rest.items() if cell[0] in spanned}
    others = {cell: text for cell, text in rest.items() if cell not in beside}
    keeps_empty = not boards or any(map(tokens.is_value, others.values()))
    plain = [(row, text) for row, text in _plain_rows(others) if keeps_empty or text.strip()]
    pieces = [(row, 0, [(row, text)]) for row, text in plain if row not in spanned]
    pieces += [(spanned[row], 1, [(row, text)]) for (row, _), text in sorted(beside.items())]
    pieces += [(board.rows[0], 2, _ruled_rows(board, sheet.texts)) for board in boards]
    return [row for _, _, rows in sorted(pieces, key=lambda piece: piece[:2]) for row in rows]


def _faults(sheet: Sheet, boards: list[ruling.Area], rest: dict[Cell, str]) -> Iterator[Item]:
    """A problem if a cell whose value is unknown may be a given, and otherwise a notice of it."""
    in_boards = {cell for board in boards for cell in board.cells()}
    whole = _rows_with_whole_puzzles(rest)
    givens = [c for c in sheet.faults if (c in in_boards if boards else c[0] not in whole)]
    if sheet.faults:
        cell = min(givens or sheet.faults)
        message = f"cell {_address(cell)} {sheet.faults[cell]}"
        if givens:
            yield Problem(f"{message}, and may be a given; type its value in", cell[0] + 1)
        else:
            yield Notice(f"{message}, and was ignored", cell[0] + 1)


def _has_open_edge(puzzle: Puzzle, context: Context) -> bool:
    """Whether the clues alone leave it open where the board ends."""
    grid = getattr(puzzle, "grid", None)
    if grid is None or context.forms[puzzle.kind].is_rectangular:
        return grid is not None
    edges = (grid[0], grid[-1], [row[0] for row in grid], [row[-1] for row in grid])
    return not puzzle.variant and not all(map(any, edges))


def _rows_with_whole_puzzles(texts: dict[Cell, str]) -> set[int]:
    """The rows in which one cell is long enough to hold a puzzle, and so needs no other."""
    return {row for (row, _), text in texts.items() if len(text) >= 64}


def _with_assumed_size(found: Found) -> Iterator[Item]:
    assumed = (
        f"no borders outline the board, so it was taken to be {found.puzzle.width} columns by "
        f"{found.puzzle.height} rows; if it is larger, draw a border round it, "
        "or put 0 in its corners"
    )
    yield Notice(assumed, found.line)
    yield found._replace(guess=found.guess or assumed)


def _sheet_items(sheet: Sheet, context: Context) -> Iterator[Item]:
    boards, rest = ruling.boards(sheet)
    for fault in _faults(sheet, boards, rest):
        yield fault
        if isinstance(fault, Problem):
            context.count += 1
            return
    rows = _rows(sheet, boards, rest)
    ruled = {board.rows[0] + 1 for board in boards}
    has_blanks = bool(set(sheet.texts.values()) & {"0", *tokens.BLANKS})
    whole = _rows_with_whole_puzzles(rest)
    texts = iter([[text for _, text in rows]])
    lines = Lines(texts, lambda number, text: decode_line(rows[number - 1][0] + 1, text))
    for item in Scanner(lines, context).items():
        is_sized = item.line in ruled or has_blanks or item.line - 1 in whole
        if isinstance(item, Found) and not is_sized and _has_open_edge(item.puzzle, context):
            yield from _with_assumed_size(item)
        else:
            yield item


def items(head: bytes, stream: BufferedIOBase, source: Context) -> Iterator[Item]:
    """Each item of each visible sheet. `head` is what has been taken from the stream already.

    An item's line is its row. Where there are several sheets, it also names its own.
    """
    try:
        sheets = [s for s in workbook.sheets(head + stream.read(MAX_BYTES)) if s.texts or s.faults]
    except LineError as error:
        yield problem_of(error, 1)
        return
    count, previous, without_puzzles = 0, None, []
    for sheet in sheets:
        # A sheet may hold the solution of the one before it.
        context = replace(
            source, notices=[], columns=[], previous=previous, sheet_name=sheet.name or "sheet"
        )
        context.title_kind = context.kind_in(sheet.name)
        try:
            found = list(_sheet_items(sheet, context))
        except LineError as error:
            found, context.count = [problem_of(error, 1)], 1
        if len(sheets) > 1:
            found = [_on_sheet(item, sheet.name) for item in found]
        if context.count:
            yield from found
        elif context.previous is previous:
            without_puzzles += found
        count, previous = count + context.count, context.previous
    for item in without_puzzles:
        yield Notice(item.message, item.line) if count and isinstance(item, Problem) else item
    if not sheets:
        yield Problem("no puzzle found: the visible sheets are empty", 1)


def _on_sheet(item: Item, name: str) -> Item:
    if isinstance(item, Found):
        return item._replace(title=item.title or f"{name}:{item.line}")
    return item._replace(message=f"sheet {brief(name)}: {item.message}")
