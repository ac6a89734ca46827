"""Sudoku: each value once in each row, column and box.

1 . | . 4
. 4 | 1 .
----+----
2 . | . 3
. 3 | 2 .
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from math import isqrt
from typing import Any, Self

from puzzles import validate
from puzzles.base import PuzzleError
from puzzles.latin import LatinPuzzle, Unit, Units, lines


def default_box(size: int) -> tuple[int, int]:
    """The squarest box for a size, wider than it is tall."""
    for rows in range(isqrt(size), 1, -1):
        if size % rows == 0:
            return rows, size // rows
    raise PuzzleError(f"a {size}x{size} Sudoku cannot be divided into boxes")


@cache
def _units(rows: int, columns: int) -> Units:
    size = rows * columns
    boxes = []
    for index in range(size):
        top, left = index // rows * rows, index % rows * columns
        cells = tuple((top + r) * size + left + c for r in range(rows) for c in range(columns))
        boxes.append(Unit("box", f"box {index + 1}", cells))
    return Units((*lines(size), *boxes))


@dataclass(frozen=True)
class Sudoku(LatinPuzzle):
    """`box` is (rows, columns); left out, it is the squarest that fits."""

    kind = "sudoku"
    title = "Sudoku"
    rules = (
        "Fill the grid so that each value appears once in each row, each column "
        "and each outlined box."
    )
    sizes = range(4, 37)

    box: tuple[int, int] = (0, 0)

    def __post_init__(self) -> None:
        super().__post_init__()
        given = default_box(self.size) if self.box == (0, 0) else self.box
        box = tuple(validate.whole(side, '"box"') for side in validate.listed(given, '"box"'))
        if len(box) != 2 or min(box) < 2 or box[0] * box[1] != self.size:
            raise PuzzleError(
                f'"box" is [rows, columns], each 2 or more, with {self.size} cells in all; '
                f"not {validate.brief(given)}"
            )
        object.__setattr__(self, "box", box)

    @classmethod
    def nine_by_nine(cls, values: bytes) -> Self:
        """From 81 values that are known to run from 0 to 9. It skips validation, for batches."""
        puzzle = object.__new__(cls)
        rows = tuple(zip(*[iter(values)] * 9, strict=True))
        puzzle.__dict__.update(name="", grid=rows, box=(3, 3))
        return puzzle

    @property
    def units(self) -> Units:
        return _units(*self.box)

    def fields(self) -> dict[str, Any]:
        return {"box": list(self.box), "grid": [list(row) for row in self.grid]}

    @classmethod
    def from_fields(cls, fields: Mapping[str, Any], name: str) -> Self:
        box = fields.get("box")
        return cls(validate.required(fields, "grid"), (0, 0) if box is None else box, name=name)
