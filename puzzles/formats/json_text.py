"""JSON: our own objects, lists of them, flat and nested lists, and boards under keys."""

import json
import re
from collections.abc import Iterator
from math import isqrt
from typing import Any

from puzzles import validate
from puzzles.base import Grid, Puzzle, PuzzleError, rows_of
from puzzles.formats import bare, sudoku_line, tokens
from puzzles.formats.context import Context, Found, Item, LineError, Problem
from puzzles.formats.decode import MAX_LINE, Line, Lines
from puzzles.kinds import from_json

MAX_DEPTH = 20

_START = re.compile(r"""\s*(?:\w+\s*=\s*)?(\{|\[\s*(?:$|[-\[\]{"0-9]|null))""")
_NO_COMMAS = re.compile(r"\s*\[+\s*[0-9.]+\s+[0-9]")
_ONE_ROW = re.compile(r"\s*\[[^\[\]]*\],?\s*")
_STRING = re.compile(r'"(?:[^"\\]|\\.)*+"?')
_OWN_LIST_OPENS = re.compile(r'"(grid|greater|box|fixed|blocked)"\s*:\s*\[?$')
_ONE_WORD_PUZZLE = re.compile(r'[^\s,"\[\]{}]{8,}')


def starts(line: Line) -> bool:
    """Whether a JSON value starts here. A short flat list is a row of a grid instead."""
    if not _START.match(line.text[:200]) or _NO_COMMAS.match(line.text[:200]):
        return False
    cells = line.text.count(",") + 1
    return not _ONE_ROW.fullmatch(line.text) or '"' in line.text or cells > 36 or cells == 1


def _starts_afresh(line: Line, previous: str, first: str) -> bool:
    """Whether the open value was cut short, and this line is the next puzzle of a batch."""
    if line.text.startswith("{") and first.startswith("{"):
        continues = previous.endswith(("},", "[", ":")) and not _OWN_LIST_OPENS.search(
            previous[-40:]
        )
        return not continues
    return bool(_ONE_WORD_PUZZLE.fullmatch(line.text))


def _take_text(lines: Lines, context: Context) -> str:
    """Take lines until the brackets close."""
    parts: list[str] = []
    depth = length = deepest = 0
    while (line := lines.peek()) is not None:
        if parts and _starts_afresh(line, parts[-1].rstrip(), parts[0]):
            break
        lines.take()
        if line.is_legacy:
            context.notice("this is not UTF-8, so names were read as Windows-1252", line.number)
        # Look-alikes are made plain only where no name could be altered by it.
        text = line.raw if '"' in line.raw else line.text
        if not parts and (match := _START.match(text[:200])):
            text = text[match.start(1) :]
        for bracket in re.sub(r"[^\[\]{}]+", "", _STRING.sub("", text)):
            depth += 1 if bracket in "[{" else -1
            deepest = max(deepest, depth)
        length += len(text) + 1
        parts.append(text)
        if length > MAX_LINE:
            del parts[1:-1]
        if depth <= 0:
            break
    if deepest > MAX_DEPTH:
        raise PuzzleError(f"the JSON is nested deeper than the limit of {MAX_DEPTH}")
    if length > MAX_LINE:
        raise PuzzleError(
            f"the JSON value is over {MAX_LINE:,} characters; put one puzzle on each line"
        )
    return "\n".join(parts).rstrip().rstrip(",;")


def _parse(text: str, line: int) -> Any:
    try:
        # Lists copied from source code often end in a comma.
        return json.loads(text if '"' in text else re.sub(r",(?=\s*\])", "", text))
    except json.JSONDecodeError as error:
        message = f"bad JSON: {error.msg.lower()} at column {error.colno}"
        raise LineError(message, line + error.lineno - 1) from None
    except ValueError:
        raise PuzzleError("bad JSON: a number has too many digits") from None


def _is_flat(value: list[Any]) -> bool:
    return not any(isinstance(item, list | dict) for item in value)


def _is_puzzle_line(value: Any) -> bool:
    return isinstance(value, str) and len(value) > 36


def _boards(value: Any, title: str) -> Iterator[tuple[str, Any]]:
    """Each object, grid or line within a value, with the key that it stands under."""
    if isinstance(value, dict):
        inner = {k: v for k, v in value.items() if isinstance(v, list | dict) or _is_puzzle_line(v)}
        if not inner or value.keys() & {"kind", "grid"}:
            yield title, value
        else:
            for key, item in inner.items():
                yield from _boards(item, key)
    elif isinstance(value, list) and any(
        isinstance(item, dict)
        or _is_puzzle_line(item)
        or (isinstance(item, list) and (not _is_flat(item) or len(item) == 81 != len(value)))
        for item in value
    ):
        for item in value:
            yield from _boards(item, title)
    else:
        yield title, value


def _grid(value: Any) -> Grid:
    """A bare board: nested or flat, of numbers or of strings, with null for a blank."""
    rows = validate.listed(value, "a board")
    if rows and all(isinstance(row, str) and len(row) == len(rows) for row in rows):
        rows = [list(row) for row in rows]
    elif _is_flat(list(rows)):
        if not rows or isqrt(len(rows)) ** 2 != len(rows):
            raise PuzzleError(f"a flat list of {len(rows)} cells is not a square; a 9x9 has 81")
        rows = rows_of(rows, isqrt(len(rows)))
    shape = validate.rectangle([[0] * len(validate.listed(row, "a row")) for row in rows])
    cells = ["" if cell is None else str(cell).strip() for row in rows for cell in row]
    width = len(shape[0])
    lettered = width > 9 and any(cell.isalpha() for cell in cells)
    return validate.rectangle(rows_of(tokens.values_of(cells, width, symbols=lettered), width))


def _resolve(board: Any, context: Context, line: int) -> Puzzle | Grid:
    """A puzzle where the board says what it is, and otherwise its bare grid."""
    if isinstance(board, str):
        return sudoku_line.from_cells(board.strip(), context)
    if not isinstance(board, dict):
        return _grid(board)
    if "kind" in board:
        return from_json(board)
    kind = "futoshiki" if "greater" in board else "sudoku" if "box" in board else context.kind
    if kind is None and "grid" in board:
        kind = bare.kind_of(validate.rectangle(board["grid"]), context, line)
    return from_json(board if kind is None else board | {"kind": kind})


def read(lines: Lines, context: Context, line: int) -> Iterator[Item]:
    """Take one JSON value. All of its bare grids are of one kind."""
    boards: list[tuple[str, Puzzle | Grid | PuzzleError]] = []
    for title, board in _boards(_parse(_take_text(lines, context), line), ""):
        try:
            boards.append((title, _resolve(board, context, line)))
        except PuzzleError as error:
            boards.append((title, error))
    grids = [board for _, board in boards if isinstance(board, tuple)]
    shared = bare.shared_kind(grids, context, line) if len(grids) > 1 else None
    for number, (title, board) in enumerate(boards, 1):
        try:
            if isinstance(board, PuzzleError):
                raise board
            if isinstance(board, tuple):
                board = bare.build(board, shared or bare.kind_of(board, context, line))
            yield Found(board, line, title)
        except PuzzleError as error:
            which = (
                f"board {validate.brief(title) if title else number}: " if len(boards) > 1 else ""
            )
            yield Problem(f"{which}{error}", line)


def write(puzzle: Puzzle) -> str:
    """One line of our own format."""
    return json.dumps(puzzle.to_json(), separators=(",", ":"))
