"""Reads Futoshiki whose signs are interleaved, in two blocks, or listed as pairs."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from puzzles.base import Grid, PuzzleError
from puzzles.kinds.futoshiki import text_signs
from puzzles.kinds.futoshiki.rules import Futoshiki
from puzzles.kinds.futoshiki.text_records import Records
from puzzles.kinds.futoshiki.text_signs import Sign
from puzzles.text import tokens
from puzzles.text.context import Context
from puzzles.text.lines import Line, Lines

Rows = Sequence[Sequence[str]]

_BLANKS = frozenset("0.-_*")
_FIRST_IS_LESS = {"<": True, ">": False, "^": True, "v": False, "V": False, "1": True, "-1": False}
_SAYS_1_IS_GREATER = re.compile(
    r"(?<![-\w(,.])(?<!\w )1\s*(=|:|means|for|is|if)\s*['\"(]?\s*(>|greater)"
    r"|>['\")]?\s*(=|:|is)\s*1\b",
    re.IGNORECASE,
)
_ONE_LINE = re.compile(r"[-0-9._<>^vV]{21,225}")
_SIZE_OF_LINE = {size * (3 * size - 2): size for size in range(3, 10)}


class _Table(NamedTuple):
    """A grid of size N, with N rows of N-1 marks across and N-1 rows of N marks down."""

    grid: Grid
    across: Rows
    down: Rows

    def marks(self) -> list[str]:
        return [mark for row in (*self.across, *self.down) for mark in row]


def _number(word: str) -> int:
    """A word's value, or -1 if it is no whole number."""
    number = tokens.number_in(word)
    return -1 if number is None else number


def _grid(rows: Rows | None) -> Grid | None:
    """The rows as givens, or None if they cannot be those of a Futoshiki."""
    if rows is None or len(rows) not in Futoshiki.sizes:
        return None
    grid = tuple(tuple(0 if word in _BLANKS else _number(word) for word in row) for row in rows)
    fits = all(len(row) == len(grid) and min(row) >= 0 and max(row) <= len(grid) for row in grid)
    return grid if fits else None


def _table(cells: Rows | None, across: Rows | None, down: Rows | None) -> _Table | None:
    """The table, or None unless the marks are all in one code, with one mark for "no sign"."""
    grid = _grid(cells)
    if grid is None or across is None or down is None:
        return None
    table = _Table(grid, across, down)
    marks = table.marks()
    for block, symbols in ((across, {"<", ">"}), (down, {"<", ">", "^", "v", "V"})):
        used = {mark for row in block for mark in row} - {""}
        codes = used - _BLANKS
        if len(used & _BLANKS) > 1 or not (codes <= symbols or codes <= {"1", "-1"}):
            return None
    codes = set(marks) & {"1", "-1"}
    if codes and (len(set(marks) - codes) > 1 or not set(marks) - codes <= _BLANKS):
        return None
    # A code that fills most places stands for no sign, and then 0 means something else.
    return None if any(marks.count(code) * 3 > len(marks) * 2 for code in codes) else table


def _build(table: _Table, words: str, context: Context, line: int) -> Futoshiki:
    """The table's puzzle. `words` are the comments round it, which may say what a code means."""
    drawn: list[Sign] = []
    coded: list[Sign] = []
    for block, down, right in ((table.across, 0, 1), (table.down, 1, 0)):
        for r, row in enumerate(block):
            for c, mark in enumerate(row):
                if mark in _FIRST_IS_LESS:
                    sign = (r, c, r + down, c + right)
                    says_which_way = mark in ("^vV" if down else "<>")
                    (drawn if says_which_way else coded).append(
                        text_signs.flipped(sign) if _FIRST_IS_LESS[mark] else sign
                    )
    rule = "a < below a cell means that the upper cell is less"
    if {"1", "-1"} & set(table.marks()):
        rule = "1 means that the left or upper cell is less, and -1 greater"
        text_signs.refuse_contrary(bool(_SAYS_1_IS_GREATER.search(words)), rule, context)
    return Futoshiki(table.grid, (*drawn, *text_signs.by_convention(coded, rule, context, line)))


def _cells_and_marks(words: Sequence[str], size: int) -> tuple[list[str], list[str]] | None:
    """Split a row into its cells and the marks between them. Only signs need be written."""
    if len(words) == 2 * size - 1:
        return list(words[::2]), list(words[1::2])
    cells: list[str] = []
    marks: list[str] = []
    for word in words:
        if word in ("<", ">") and len(marks) < len(cells):
            marks.append(word)
        else:
            marks += [""] * (len(cells) - len(marks))
            cells.append(word)
    return (cells, marks) if len(cells) == size == len(marks) + 1 else None


def _from_alternating_rows(rows: Rows) -> _Table | None:
    """The table for rows of cells that alternate with rows of signs, or None.

    A row of signs may also have a blank for each corner between four cells.
    """
    size = (len(rows) + 1) // 2
    cell_rows = [parts for row in rows[::2] if (parts := _cells_and_marks(row, size))]
    down = []
    for row in rows[1::2]:
        has_corners = len(row) == 2 * size - 1 and set(row[1::2]) <= _BLANKS
        if len(row) != size and not has_corners:
            return None
        down.append(row[::2] if has_corners else row)
    if len(cell_rows) != size:
        return None
    return _table([cells for cells, _ in cell_rows], [marks for _, marks in cell_rows], down)


def read_line(line: Line, context: Context) -> Futoshiki | None:
    """A Futoshiki whose rows of cells and of signs are run together on one line, or None."""
    text = tokens.uncommented(line.text[:500]).strip(' \t,;"')
    size = _SIZE_OF_LINE.get(len(text))
    if size is None or not _ONE_LINE.fullmatch(text):
        return None
    step, wide = 3 * size - 1, 2 * size - 1
    parts = (text[start : start + step] for start in range(0, len(text), step))
    table = _from_alternating_rows(
        [list(row) for part in parts for row in (part[:wide], part[wide:]) if row]
    )
    if table is None or "1" in table.marks():
        return None
    is_evident = not _BLANKS.issuperset(table.marks()) or ("-" in text and "0" in text)
    return _build(table, "", context, line.number) if is_evident else None


def _interleaved(records: Records, start: int, head: list[int], kind: str | None) -> _Table | None:
    """The table, if the records from `start` plainly alternate between cells and signs.

    `head` holds the numbers above the grid, and `kind` is the kind that is expected.
    """
    second = len(records.at(start + 1).words)
    for size in (second, (second + 1) // 2):
        if size not in Futoshiki.sizes or not _cells_and_marks(records.at(start).words, size):
            continue
        if not set(records.at(start + 1).words) <= _BLANKS | _FIRST_IS_LESS.keys():
            return None
        found = [records.at(start + index) for index in range(2 * size - 1)]
        table = _from_alternating_rows([record.words for record in found])
        if table is None:
            continue
        marks = set(table.marks())
        is_unbroken = found[-1].end - found[0].end == len(found) - 1
        if marks & {"1", "-1"} and size not in head and not (is_unbroken and size > 3):
            continue  # Blocks of a larger board can look interleaved by chance.
        if "" in marks:
            # In a drawing with empty lines for signs, a row of blanks is no row of signs.
            is_packed = any(set(row) & _BLANKS and set(row) - _BLANKS for row in table.down)
            is_evident = (is_unbroken or is_packed) and bool(marks - _BLANKS - {""})
        elif marks <= _BLANKS | {"1"}:
            is_evident = size in head or ("1" in marks and kind == Futoshiki.kind)
            is_evident &= "1" in marks or 2 * size - 1 not in head
        else:
            is_evident = True
        if is_evident:
            return table
    return None


def _pair(words: Sequence[str]) -> list[int]:
    """Four numbers, or two cells such as B3, as rows and columns."""
    if len(words) == 2 and all(re.fullmatch("[A-Za-z][0-9]+", word) for word in words):
        return [n for word in words for n in (ord(word[0].upper()) - 64, _number(word[1:]))]
    return list(map(_number, words))


def _check_head(head: list[int], size: int, count: int | None, context: Context) -> None:
    """Refuse numbers above a grid, unless they count the puzzles, the size or the signs."""
    forms = ([size], [size, size], [size, count])
    if len(head) > 1 and head not in forms and head[1:] in forms and not context.count:
        context.announced_count = head[0]
    elif head and head not in forms:
        raise PuzzleError(
            f"the header says {' '.join(map(str, head))}, but below it is a {size}x{size} "
            f"Futoshiki with {count} inequalities"
        )


def _with_pairs(
    lines: Lines, records: Records, head: list[int], start: int, grid: Grid, context: Context
) -> Futoshiki | None:
    """Take a grid and the list of pairs below it, or return None if there is no such list."""
    first = lines.current
    size, index = len(grid), start + len(grid)
    heading, announced = records.at(index).above, records.at(index).words
    if len(announced) == 1:
        index += 1
        heading += records.at(index).above
    lettered = len(records.at(index).words) == 2
    pairs: list[list[int]] = []
    while len(pairs) < 4 * size**2 and text_signs.is_pair(
        pair := _pair(records.at(index).words), size
    ):
        pairs.append(pair)
        index += 1
    if not pairs and head[-2:] != [size, 0]:
        return None
    if not pairs:
        index, announced = start + size, []
    following = _pair(records.at(index).words)
    is_next_grid = (small := _grid(records.rows(index, 4, 4))) and not all(map(all, small))
    if len(following) == 4 and size != 4 and not (is_next_grid and records.at(index).above):
        return None  # The list goes on in a way that we do not understand.
    lines.skip(records.at(index - 1).end)
    if len(announced) == 1 and _number(announced[0]) != len(pairs):
        raise PuzzleError(
            f"the file promises {announced[0]} inequalities, but there are {len(pairs)}"
        )
    _check_head(head, size, len(pairs), context)
    return text_signs.from_pairs(grid, pairs, heading, context, first.number, lettered=lettered)


def read(lines: Lines, context: Context) -> Futoshiki | None:
    """Take a Futoshiki in one of these layouts, or return None if the coming lines hold none."""
    first, records = lines.current, Records(lines, context)
    head: list[int] = []
    start = 0
    while len(head) < 3 and 0 < len(words := records.at(start).words) < 3:
        head += map(_number, words)
        start += 1
    size = len(records.at(start).words)
    if min(head, default=0) < 0 or not 3 <= size < 2 * Futoshiki.sizes.stop:
        return None
    if start == 3 and head[1] == 0:
        return None  # These are the size, and the counts of a list with no givens.
    if table := _interleaved(records, start, head, context.kind):
        end = start + 2 * len(table.grid) - 1
        # A .fut file has a row of signs below its last row of cells too.
        below = records.at(end)
        end += below.words == ["."] * len(table.grid) and below.end == records.at(end - 1).end + 1
    elif grid := _grid(cells := records.rows(start, size, size)):
        across = records.rows(start + size, size, size - 1)
        table = _table(cells, across, across and records.rows(start + 2 * size, size - 1, size))
        if start == 2 and head[1] == size == 3 and all(map(all, grid)):
            return None  # These are the three givens of a list, each as row, column and value.
        if table is None:
            return _with_pairs(lines, records, head, start, grid, context)
        end = start + 3 * size - 1
    else:
        return None
    lines.skip(records.at(end - 1).end)
    words_round = context.comments + "".join(records.at(index).above for index in range(end))
    puzzle = _build(table, words_round, context, first.number)
    _check_head(head, puzzle.size, len(puzzle.greater), context)
    return puzzle
