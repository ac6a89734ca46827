"""A game from futoshiki.org: a square of cells and signs run together, and then its solution."""

import re

from puzzles.base import Puzzle, PuzzleError
from puzzles.kinds.futoshiki.rules import Futoshiki
from puzzles.kinds.futoshiki.text_signs import flipped
from puzzles.text import keys
from puzzles.text.context import Context
from puzzles.text.lines import Line
from puzzles.text.reader import one_line
from puzzles.validate import brief

_GAME = re.compile(r"<game\b([^<>]*)>([._()^v0-9]+)</game>")
_FURTHER_FIELD = re.compile(r"""([\w:-]+)=("[^"]*"|'[^']*')|<([\w:-]+)(?:>([^<>]*)</|\s*/>)""")
_SIZE_OF_GAME = {count * (2 * size - 1) ** 2: size for size in range(3, 10) for count in (1, 2)}


def _parse(line: Line, context: Context) -> Puzzle | None:
    """The line's game, or None if it has none. `(` and `^` say that the first cell is less."""
    match = _GAME.search(text := line.text[:2000])
    if match is None or "_" not in match[2]:
        return None
    if (size := _SIZE_OF_GAME.get(len(match[2]))) is None:
        raise PuzzleError(
            f"the game has {len(match[2])} characters, "
            "which do not make a square of cells and signs"
        )
    side = 2 * size - 1
    grid, greater = [[0] * size for _ in range(size)], []
    for index, mark in enumerate(match[2][: side**2]):
        y, x = divmod(index, side)
        if mark not in (("_^v", "_") if y % 2 else (".123456789", "_()"))[x % 2]:
            raise PuzzleError(f"the game holds {brief(mark)} in a place where it is not allowed")
        sign = (y // 2, x // 2, (y + 1) // 2, (x + 1) // 2)
        if mark.isdigit():
            grid[y // 2][x // 2] = int(mark)
        elif mark not in "._":
            greater.append(flipped(sign) if mark in "(^" else sign)
    further = _FURTHER_FIELD.findall(text.replace(match[0], match[1]))
    fields = {
        attribute or tag: value[1:-1] if value else inner or True
        for attribute, value, tag, inner in further
    }
    puzzle = Futoshiki(tuple(map(tuple, grid)), tuple(greater))
    return keys.review(fields, puzzle, context, line.number)


read = one_line(_parse)
