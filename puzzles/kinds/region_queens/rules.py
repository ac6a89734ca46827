"""Region queens: one queen in each row, column and region, and no two touch, even at a corner.

A A B B      . Q . .
C A B B      . . . Q
C C D B      Q . . .
C D D D      . . Q .
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, product
from typing import Any, Self

from puzzles import validate
from puzzles.base import Board, Grid, PuzzleError, Violation
from puzzles.clauses import Clauses
from puzzles.geometry import Group, rows_and_columns
from puzzles.kinds.queens.rules import CROSS, QUEEN, QueensBoard
from puzzles.regions import LETTERS, cells_by_region, checked_regions

SIZES = range(4, 31)


@dataclass(frozen=True)
class RegionQueens(QueensBoard):
    """A Region Queens of 4x4 to 30x30. It also takes the keyword arguments of `Puzzle`.

    A board lists the cells that hold a queen, each as `row * size + column`.

    Args:
        regions: Rows that give each square's region as a number or a letter. There are as many
            regions as rows.

    Raises:
        PuzzleError: The rows are not a square of that size, or have the wrong number of regions.

    Example:
        >>> RegionQueens(["AABB", "CABB", "CCDB", "CDDD"]).is_solved([1, 7, 8, 14])
        True
    """

    kind = "region-queens"
    title = "Region Queens"
    rules = (
        "Place one queen in each row, each column and each region, "
        "so that no two touch, even at a corner."
    )

    regions: Grid

    def __post_init__(self) -> None:
        size = len(validate.listed(self.regions, '"regions"'))
        if size not in SIZES:
            raise PuzzleError(f"{self.title} runs from 4x4 to 30x30, not {size}x{size}")
        object.__setattr__(self, "regions", checked_regions(self.regions))
        object.__setattr__(self, "size", size)

    @cached_property
    def units(self) -> Sequence[Group]:
        regions = enumerate(cells_by_region(self.regions))
        return (
            *rows_and_columns(self.size),
            *(Group("region", f"region {LETTERS[i]}", c) for i, c in regions),
        )

    @property
    def is_blank(self) -> bool:
        return False

    def givens(self) -> Board:
        return ()

    def locked(self) -> frozenset[int]:
        return frozenset()

    def reach(self, cell: int) -> Iterable[int]:
        size, (row, column) = self.size, divmod(cell, self.size)
        for index in (row, size + column, 2 * size + self.regions[row][column]):
            yield from self.units[index].cells
        for r, c in product((row - 1, row + 1), (column - 1, column + 1)):
            if 0 <= r < size and 0 <= c < size:
                yield r * size + c

    def violations(self, board: Board) -> list[Violation]:
        if not all(0 <= cell < self.size**2 for cell in board):
            raise PuzzleError(f"a queens board lists cells from 0 to {self.size**2 - 1}")
        found, squares = [], {cell: divmod(cell, self.size) for cell in board}
        holders: dict[int, list[int]] = {}
        for cell in board:
            row, column = squares[cell]
            for index in (row, self.size + column, 2 * self.size + self.regions[row][column]):
                holders.setdefault(index, []).append(cell)
        for index, cells in sorted(holders.items()):
            if len(cells) > 1:
                unit = self.units[index]
                message = f"{len(cells)} queens share {unit.name} ({self.labels(cells)})"
                found.append(self._violation(unit.rule, cells, message))
        for (one, (a, b)), (other, (c, d)) in combinations(squares.items(), 2):
            if abs(a - c) == abs(b - d) == 1:
                message = f"queens touch ({self.labels([one, other])})"
                found.append(self._violation("touching", [one, other], message))
        return found

    def encode(self, formula: Clauses) -> None:
        size = self.size
        queen = [formula.choice(cell, QUEEN, otherwise=CROSS) for cell in range(size * size)]
        for unit in self.units:
            formula.exactly(1, [queen[cell] for cell in unit.cells])
        for row, column in product(range(size - 1), repeat=2):
            cell = row * size + column
            formula.at_most(1, [queen[cell + step] for step in (0, 1, size, size + 1)])

    def fields(self) -> dict[str, Any]:
        return {"regions": [list(row) for row in self.regions]}

    @classmethod
    def from_fields(cls, fields: Mapping[str, Any], name: str) -> Self:
        key = "grid" if "grid" in fields and "regions" not in fields else "regions"
        return cls(validate.required(fields, key), name=name)
