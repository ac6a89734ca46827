"""Queens as `queens:N`, as a drawn board, and as CSPLib's blocked-queens .param."""

import re
from collections.abc import Sequence

from puzzles.base import PuzzleError
from puzzles.formats.context import Context
from puzzles.formats.decode import MAX_LINE, Line, Lines
from puzzles.formats.tokens import BLANKS
from puzzles.queens import Queens
from puzzles.validate import brief

_SHORTHAND = re.compile(r"\s*(?:n-?)?queens\s*:\s*(\S*)\s*", re.IGNORECASE)
_PARAM_START = re.compile(r"\s*(letting\s+\w+\s*(=|be\b)|language\s+essence)", re.IGNORECASE)
_LETTING = re.compile(r"letting\s+(\w+)\s*(?:=|be\b)", re.IGNORECASE)
_PAIR = re.compile(r"[\[(]\s*([0-9]{1,9})\s*,\s*([0-9]{1,9})\s*(?:;\s*int\([^()]*\)\s*)?[\])]")
_QUEEN, _BLOCKED = frozenset("Qq"), frozenset("#Xx")


def read_shorthand(line: Line) -> Queens | None:
    """`queens:N`, or None for any other line."""
    match = _SHORTHAND.fullmatch(line.text[:200])
    if match is None or not match[1]:
        return None
    digits = re.sub("[,_]", "", match[1])
    if not (digits.isascii() and digits.isdigit()):
        raise PuzzleError(f"queens:N takes a whole number from 1, not {brief(match[1])}")
    return Queens(int(digits))


def is_drawing(cells: Sequence[str], context: Context) -> bool:
    """Whether a grid's cells draw a queens board: some Q or #, and no number."""
    used = set(cells) - BLANKS - {"0"}
    if any(cell.isdigit() for cell in used):
        return False
    marked = used & (_QUEEN | _BLOCKED)
    return context.kind == Queens.kind or len(marked) >= max(len(used - marked), 1)


def from_rows(rows: Sequence[Sequence[str]]) -> Queens:
    """Q is a queen, and # or X a blocked square."""
    if len(rows) != len(rows[0]):
        raise PuzzleError(f"a queens board is square, not {len(rows)} rows of {len(rows[0])}")
    squares = {(r, c): cell for r, row in enumerate(rows) for c, cell in enumerate(row)}
    for (r, c), cell in squares.items():
        if cell not in BLANKS and cell not in _QUEEN and cell not in _BLOCKED and cell != "0":
            raise PuzzleError(f"r{r + 1}c{c + 1} holds the stray character {brief(cell)}")
    fixed = tuple(square for square, cell in squares.items() if cell in _QUEEN)
    return Queens(len(rows), fixed, tuple(s for s, cell in squares.items() if cell in _BLOCKED))


def starts_param(line: Line) -> bool:
    """Whether an Essence parameter file starts here."""
    return bool(_PARAM_START.match(line.text))


def read_param(lines: Lines) -> Queens:
    """Take one instance: `letting n` and `letting blocks`, whose squares count from 1."""
    parts: list[str] = []
    names: set[str] = set()
    length = 0
    while (line := lines.peek()) is not None:
        text = line.text.partition("$")[0]
        declared = {name.lower() for name in _LETTING.findall(text)}
        if declared & names:
            break
        lines.take()
        names |= declared
        length += len(text) + 1
        if length <= MAX_LINE:
            parts.append(text)
    if length > MAX_LINE:
        raise PuzzleError(f"the file is longer than the limit of {MAX_LINE:,} characters")
    _, *pieces = _LETTING.split(" ".join(parts))
    values = {
        key.lower(): text.strip() for key, text in zip(pieces[::2], pieces[1::2], strict=True)
    }
    if unknown := values.keys() - {"n", "blocks", "nblocks", "num_blocks"}:
        raise PuzzleError(f"a blocked-queens file sets n and blocks, not {brief(min(unknown))}")
    if not re.fullmatch("[0-9]{1,9}", values.get("n", "")):
        raise PuzzleError("a blocked-queens file needs `letting n = SIZE`")
    size, blocks = int(values["n"]), values.get("blocks", "[]")
    rest = re.sub(r";\s*int\([^()]*\)|[\s,]", "", _PAIR.sub("", blocks))
    if rest not in ("[]", "{}"):
        raise PuzzleError(
            f"blocks must be a closed list of [row, column]; {brief(rest)} is left over"
        )
    squares = [(int(row), int(column)) for row, column in _PAIR.findall(blocks)]
    for square in squares:
        if not 1 <= min(square) <= max(square) <= size:
            raise PuzzleError(f"the block {list(square)} is off the {size}x{size} board")
    return Queens(size, blocked=tuple((row - 1, column - 1) for row, column in squares))
