"""Game IDs of Simon Tatham's Solo (Sudoku), Unequal (Futoshiki) and Range (Kuromasu)."""

import re

from puzzles.base import Puzzle, PuzzleError
from puzzles.formats import runs
from puzzles.formats.decode import Line
from puzzles.formats.tokens import uncommented
from puzzles.futoshiki import DIRECTIONS, Futoshiki
from puzzles.kuromasu import Kuromasu
from puzzles.sudoku import Sudoku
from puzzles.validate import brief

_ID = re.compile(
    r"(?:\S*/(?P<page>solo|unequal|range)\.html#|(?P<game>solo|unequal|range):\s*)?"
    r"(?P<first>[0-9]{1,4})(?:x(?P<second>[0-9]{1,4}))?(?P<flags>[a-z][a-z0-9]{0,12})?"
    r"(?P<joint>[:#])(?P<body>\S+)",
    re.IGNORECASE,
)
_SOLO_VARIANTS = {"k": "Killer", "j": "Jigsaw", "x": "X"}
_LONGEST = 100_000
_MOST_SYMBOLS = 31
_MOST_SPAN = 128


def _refuse(variant: str) -> PuzzleError:
    return PuzzleError(f"this is {variant}, a variant that is not played here")


def _values(body: str) -> list[int]:
    values = []
    for token in re.findall("[0-9]{1,9}|.", body.lower()):
        if "a" <= token <= "z":
            values += runs.blanks(token, "a")
        elif token.isascii() and token.isdigit():
            values.append(int(token))
        elif token != "_":
            raise PuzzleError(f"the game ID holds the stray character {brief(token)}")
    return values


def _unequal(size: int, flags: str, body: str) -> Futoshiki:
    if "a" in flags:
        raise _refuse("Adjacent")
    values: list[int] = []
    greater = []
    for entry in body.rstrip(",").split(","):
        match = re.fullmatch("([a-z]*)(?:([0-9]{1,9})([URDLurdl]*))?", entry)
        if match is None or not entry:
            raise PuzzleError(f"{brief(entry)} is not a cell of an Unequal game ID")
        for letter in match[1]:
            values += runs.blanks(letter, "a")
        if match[2]:
            row, column = divmod(len(values), max(size, 1))
            values.append(int(match[2]))
            for down, right in (DIRECTIONS[letter] for letter in match[3].upper()):
                greater.append((row, column, row + down, column + right))
    return Futoshiki(runs.as_grid(values, size, size), tuple(greater))


def read(line: Line) -> Puzzle | None:
    """The line's game, or None if it is no game ID."""
    text = uncommented(line.text).strip().strip('"').replace("%3A", ":").replace("%2C", ",")
    match = _ID.fullmatch(text[:_LONGEST])
    if match is None:
        return None
    first, second = int(match["first"]), int(match["second"] or match["first"])
    flags, body = (match["flags"] or "").lower(), match["body"]
    game = (match["page"] or match["game"] or "").lower()
    if not (game or flags or match["second"]) and not re.match(
        "[a-z]*[0-9]{1,2}[A-Za-z]*,|[a-z]", body
    ):
        return None
    if match["joint"] == "#":
        raise PuzzleError("this is a random seed; only the game's descriptive ID can be read")
    variants = re.sub("d[a-z]?", "", flags)
    is_unequal = not match["second"] and "," in body and not set(variants) & set("jk")
    if game == "unequal" or (is_unequal and not game):
        return _unequal(first, variants, body)
    for flag in variants:
        if flag in _SOLO_VARIANTS:
            raise _refuse(f"{_SOLO_VARIANTS[flag]} Sudoku")
    values, size = _values(body), first * second
    if game == "range" or (not game and not flags and len(values) <= size):
        return Kuromasu(runs.as_grid(values, second, first))
    if size not in Sudoku.sizes:
        return Kuromasu(runs.as_grid(values, second, first))
    return Sudoku(runs.as_grid(values, size, size), (first, second))


def write(puzzle: Puzzle) -> str:
    """The game ID."""
    if isinstance(puzzle, Futoshiki):
        signs = set(puzzle.greater)
        cells = [
            f"{value}"
            + "".join(k for k, (dr, dc) in DIRECTIONS.items() if (r, c, r + dr, c + dc) in signs)
            for r, row in enumerate(puzzle.grid)
            for c, value in enumerate(row)
        ]
        return f"{puzzle.size}:{','.join(cells)},"
    if isinstance(puzzle, Sudoku):
        if puzzle.size > _MOST_SYMBOLS:
            raise PuzzleError(f"Solo takes at most {_MOST_SYMBOLS} symbols, not {puzzle.size}")
        size = f"{puzzle.box[0]}x{puzzle.box[1]}"
    elif isinstance(puzzle, Kuromasu):
        size = puzzle.size_label
        if puzzle.width + puzzle.height > _MOST_SPAN:
            raise PuzzleError(
                f"Range takes a width plus height of at most {_MOST_SPAN}, not {size}"
            )
    else:
        raise PuzzleError(f"Tatham's collection has no {puzzle.title}")
    return f"{size}:{runs.encode([v for row in puzzle.grid for v in row], 'a', str, '_')}"
