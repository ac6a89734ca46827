"""Finds a grid's rows among headers, ruled lines, blank lines and a spreadsheet's padding."""

from collections import Counter
from typing import NamedTuple

from puzzles.kinds.sudoku.rules import Sudoku
from puzzles.kinds.sudoku.text_line import is_sudoku_size
from puzzles.text import tokens
from puzzles.text.context import Context
from puzzles.text.items import LineError
from puzzles.text.lines import Lines
from puzzles.text.tokens import Row

TALLEST_GRID = 100
"""No kind has a grid of clues with more rows than this."""
_MOST_ROWS = 3 * TALLEST_GRID
"""A longer run of rows is cut between two grids, so that memory stays flat."""
_MOST_BLANK_LINES = 5
_NARROWEST_WITH_MARGINS = 5
"""Clues that span fewer columns than this do not show where a board of any shape ends."""


class _Paragraph(NamedTuple):
    rows: list[Row]
    end: int
    """The offset of the line after it."""


def usual_width(rows: list[Row]) -> int:
    """The number of cells in most rows."""
    sure_rows = [row for row in rows if not row.may_be_padding] or rows
    return Counter(len(row.cells) for row in sure_rows).most_common(1)[0][0]


def _past_blanks(lines: Lines, offset: int) -> int:
    for _ in range(_MOST_BLANK_LINES):
        if (line := lines.peek(offset)) is None or line.text.strip(" "):
            break
        offset += 1
    return offset


def _paragraph(lines: Lines, offset: int) -> _Paragraph:
    """The rows from an offset up to a blank line, words, or the next grid's header."""
    rows: list[Row] = []
    sure_rows = width = 0
    while (line := lines.peek(offset)) is not None and offset < 4 * _MOST_ROWS:
        row = tokens.as_row(line)
        unfinished = width and sure_rows % width
        if row is None and unfinished and line.text.strip():
            if tokens.is_comment(line.text) or tokens.is_rule(line.text):
                offset += 1
                continue
            if len((damaged := tokens.split_row(line)).cells) == width > 5:
                row = damaged
        elif row is None and tokens.is_rule(line.text):
            offset += 1
            continue
        if row is None or (len(row.cells) < width - 1 > 3 and tokens.size_header(lines, offset)):
            break
        if width and not row.may_be_padding and len(row.cells) >= 40 > width:
            break
        rows.append(row)
        offset += 1
        if not row.may_be_padding:
            sure_rows, width = sure_rows + 1, width or len(row.cells)
            if sure_rows >= _MOST_ROWS and (sure_rows % width == 0 or width >= 64):
                break
    return _Paragraph(rows, offset)


def _rejoin_sheet(lines: Lines, first: _Paragraph) -> _Paragraph | None:
    """Join the paragraphs of a spreadsheet's Sudoku that empty lines have cut up; or None."""
    width, joined = usual_width(first.rows), first
    if not any("" in row.cells for row in first.rows) or len(first.rows) >= width - 1:
        return None
    while not _is_sudoku(joined.rows, width):
        more = _paragraph(lines, _past_blanks(lines, joined.end))
        if not more.rows or usual_width(more.rows) != width or len(joined.rows) >= width:
            return None
        joined = _Paragraph(joined.rows + more.rows, more.end)
    return joined


def _is_sudoku(rows: list[Row], width: int) -> bool:
    """Whether these are the rows of a Sudoku of this width, with only empty rows below them."""
    has_closing_separator = all(row.cells[-1] == "" for row in rows)
    return any(
        is_sudoku_size(side) and len(rows) >= side and all(r.may_be_padding for r in rows[side:])
        for side in ((width, width - 1) if has_closing_separator else (width,))
    )


def take_rows(lines: Lines, height: int | None, context: Context) -> list[Row]:
    """Take one paragraph, or several if blank lines only separate the bands of one grid."""
    first = joined = _paragraph(lines, _past_blanks(lines, 0))
    may_be_sudoku = height is None and context.kind in (None, Sudoku.kind)
    if first.rows and may_be_sudoku and (sheet := _rejoin_sheet(lines, first)):
        joined = sheet
    elif first.rows:
        wanted = height or usual_width(first.rows)
        second = _paragraph(lines, _past_blanks(lines, first.end)) if len(first.rows) == 1 else None
        double_spaced = second is not None and len(second.rows) < 2
        banded = height is not None or not context.expects_rectangle
        while len(joined.rows) < (_MOST_ROWS if double_spaced and not height else wanted):
            more = _paragraph(lines, _past_blanks(lines, joined.end))
            if not more.rows or abs(usual_width(more.rows) - usual_width(first.rows)) > 1:
                break
            if len(more.rows) > 1 and (double_spaced or not banded) and not height:
                break
            joined = _Paragraph(joined.rows + more.rows, more.end)
        if not double_spaced and len(joined.rows) != wanted:
            joined = first
    lines.skip(joined.end)
    return joined.rows


def take_header(lines: Lines, context: Context) -> tuple[int, int] | None:
    """Take any header above a grid, and return the height and width that it states.

    A header is a size (`9` or `6 9`), or a Sudoku's box side with one more number on the next line.
    A lone number that is not the size is kept as `context.label`.
    """
    numbers = tokens.size_header(lines)
    if not numbers:
        return None
    length = 2 if len(numbers) == len(tokens.size_header(lines, 1)) == 1 else 1
    rows = _paragraph(lines, _past_blanks(lines, length)).rows
    if length == 2 and rows and sum(map(bool, rows[0].cells)) == numbers[0] ** 2 > 1:
        lines.skip(2)
        context.title_kind = Sudoku.kind
        return numbers[0] ** 2, numbers[0] ** 2
    rows = _paragraph(lines, _past_blanks(lines, 1)).rows
    first = lines.current
    if not rows:
        return None
    width, as_row = usual_width(rows), tokens.split_row(first)
    if len(numbers) == 1:
        if abs(len(as_row.cells) - width) <= (width > 3) or (as_row.cells.count("") and width < 99):
            return None
        lines.skip(1)
        if width in (numbers[0], numbers[0] ** 2):
            return width, width
        context.label = numbers[0]
        return None
    is_header = (
        width in numbers and len(rows) in numbers and width * len(rows) == numbers[0] * numbers[1]
    )
    is_unpadded = first.text.strip()[-1].isdigit() and all(as_row.cells[:2])
    if len(as_row.cells) == width and not (is_header and is_unpadded):
        return None
    lines.skip(1)
    height, across = numbers
    return (across, height) if width == height != across else (height, across)


def without_padding(rows: list[Row], height: int | None, context: Context) -> list[Row]:
    """Drop the ruled lines, and the empty rows that a spreadsheet leaves round a grid."""
    width = usual_width(rows)
    rows = [row for row in rows if not row.may_be_padding or len(row.cells) == width]
    sure_rows = [row for row in rows if not row.may_be_padding]
    if sure_rows and not any("-" in row.cells for row in sure_rows):
        rows = [row for row in rows if not (row.may_be_padding and row.cells[0] == "-")]
    wanted = height or width
    if len(rows) <= wanted or not sure_rows or len(rows) == len(sure_rows):
        return rows
    start, stop = rows.index(sure_rows[0]), rows.index(sure_rows[-1]) + 1
    if height is None and context.expects_rectangle:
        if start or stop < len(rows):
            context.notice("empty rows at the edge were read as part of the board", rows[0].line)
        return rows
    for choice in (rows[start:stop], sure_rows):
        if len(choice) % wanted == 0:
            return choice
    if stop - start < wanted and (start == 0 or stop == len(rows)):
        return rows[:wanted] if start == 0 else rows[-wanted:]
    if stop - start < wanted:
        raise LineError(
            "cannot tell which empty rows belong to the grid; "
            "put 0 in a cell of each row that does",
            rows[0].line,
        )
    return rows


def _without_headings(rows: list[Row]) -> list[Row]:
    """Drop a first row, and with it a first column, that only count the others."""
    counted = [[str(n + start) for n in range(len(rows) - 1)] for start in (0, 1)]
    if rows[0].cells[1:] in counted and [row.cells[0] for row in rows[1:]] in counted:
        return [row._replace(cells=row.cells[1:]) for row in rows[1:]]
    return rows[1:] if rows[0].cells in counted else rows


def _used_columns(rows: list[Row], sure_rows: list[Row], size: tuple[int, int] | None) -> slice:
    """The columns that belong to the grid. An empty one at the edge may well be among them."""
    filled = [index for row in sure_rows for index, cell in enumerate(row.cells) if cell]
    left, right = min(filled), max(filled) + 1
    if any(len(row.cells) <= left for row in rows):
        return slice(None)  # Trimming would leave a short row with no cells at all.
    if size and right <= size[1]:
        return slice(size[1])
    if all(cell for row in sure_rows for cell in row.cells[left:right]):
        return slice(left, right)  # Blanks are written out, so an empty cell is no blank.
    width, heights = (
        usual_width(rows),
        (len(rows), rows.index(sure_rows[-1]) - rows.index(sure_rows[0]) + 1),
    )
    highest = max(tokens.number_in(cell) or 0 for row in sure_rows for cell in row.cells)
    # A Kuromasu has no 1, so a grid with one is a Sudoku even if empty rows were put into it.
    has_ones = any("1" in row.cells for row in sure_rows)
    is_square = right - left in (heights[1], len(sure_rows) if has_ones else 0)
    if is_square and right - left in (9, 16, 25) and left and highest <= right - left:
        return slice(left, right)  # A Sudoku that does not start in the sheet's corner.
    if left and rows[0].may_be_padding and width == len(rows) == 10 and highest == 9:
        raise LineError(
            "cannot tell which empty cells belong to the grid; put 0 in those that do",
            sure_rows[0].line,
        )
    # Trimming a usual width would pass off a Sudoku that has lost a row as a smaller one.
    if width in (9, 16, 25, *heights):
        return slice(None)
    if right - left in heights:
        return slice(left, right)
    closing_separator = right < width == len(rows) + 1 and is_sudoku_size(len(rows))
    return slice(width - 1 if closing_separator else None)


def without_margins(rows: list[Row], size: tuple[int, int] | None, context: Context) -> list[Row]:
    """Drop the empty columns and the numbered headings that a spreadsheet adds."""
    sure_rows = [row for row in rows if not row.may_be_padding]
    if not sure_rows or sure_rows[0].compact:
        return rows
    if (
        size is None
        and len(sure_rows) > 4
        and (inner := _without_headings(sure_rows)) is not sure_rows
    ):
        return inner
    columns = _used_columns(rows, sure_rows, size)
    has_written_blanks = any(cell in ("0", ".", "-") for row in sure_rows for cell in row.cells)
    width, kept = len(sure_rows[0].cells), len(sure_rows[0].cells[columns])
    if size is None and not has_written_blanks:
        is_square = len(rows) == width and kept < 4
        if is_square or (context.expects_rectangle and kept < _NARROWEST_WITH_MARGINS):
            columns, kept = slice(None), width
        has_empty_edge = any(not any(row.cells[end] for row in sure_rows) for end in (0, -1))
        if context.expects_rectangle and has_empty_edge and not context.sheet_name:
            fate = "left out" if kept < width else "read as part"
            context.notice(f"empty columns at the edge were {fate} of the board", rows[0].line)
    return [row._replace(cells=row.cells[columns]) for row in rows]
