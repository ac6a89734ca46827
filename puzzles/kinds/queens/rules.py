"""N-Queens: N queens, no two in a row, column or diagonal, and none on a blocked square.

. Q . .
# . . Q
Q . . .
. . Q #
"""

from abc import abstractmethod
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import combinations, product
from typing import Any, Self

from puzzles import validate
from puzzles.base import EMPTY, Board, Puzzle, PuzzleError, Violation
from puzzles.clauses import Clauses
from puzzles.geometry import Group, rows_and_columns

QUEEN, CROSS = 1, 2
"""The marks. A cross says that a square has no queen, and is no part of a board."""
MAX_SIZE = 10_000_000
_LONGEST_LINE_IN_PAIRS = 16
"""A line with more open squares has too many pairs to list for the SAT solver."""
_MOST_SQUARES_LISTED = 1_000_000
"""Past this, the number of open squares is estimated, since listing them would be slow."""


@dataclass(frozen=True)
class QueensBoard(Puzzle):
    """A square with a queen for each row. A board lists the cells that hold a queen."""

    size: int = field(init=False)

    @property
    def blocked_cells(self) -> frozenset[int]:
        """The squares that take no queen."""
        return frozenset()

    @property
    def units(self) -> Sequence[Group]:
        """The groups that must each hold one queen: the rows, the columns, and any regions."""
        return rows_and_columns(self.size)

    @abstractmethod
    def reach(self, cell: int) -> Iterable[int]:
        """The squares that a queen on a cell rules out, including its own."""

    @property
    def height(self) -> int:
        return self.size

    @property
    def width(self) -> int:
        return self.size

    def marks(self, board: Board) -> list[int]:
        marks = [EMPTY] * self.size**2
        for cell in board:
            marks[cell] = QUEEN
        return marks

    def board(self, marks: Sequence[int]) -> Board:
        return tuple(cell for cell, mark in enumerate(marks) if mark == QUEEN)

    def is_solved(self, board: Board) -> bool:
        return len(board) == self.size and not self.violations(board)

    def export(self, board: Board) -> list[Any]:
        """Each row's column, or None for a row with no queen."""
        import numpy as np

        rows, columns = np.divmod(np.asarray(board, dtype=np.int64), self.size)
        by_row = np.full(self.size, -1)
        by_row[rows] = columns
        listed: list[int] = by_row.tolist()
        return listed if by_row.min() >= 0 else [None if c < 0 else c for c in listed]

    def settled_marks(self) -> list[int]:
        return [mark or CROSS for mark in self.marks(self.givens())]

    def board_with(self, choices: Iterable[tuple[int, int]]) -> Board:
        return tuple(sorted([*self.givens(), *(cell for cell, mark in choices if mark == QUEEN)]))


def _forbid_pairs(formula: Clauses, by_line: list[dict[int, list[int]]]) -> None:
    """Say again of each short line that it has at most one queen, with a clause for each pair.

    MiniCard keeps learned clauses in proportion to the formula's size. With only a constraint for
    each line, it forgets them so soon that a proof takes twice as many conflicts.
    """
    for family in by_line:
        for line in family.values():
            if len(line) <= _LONGEST_LINE_IN_PAIRS:
                for first, second in combinations(line, 2):
                    formula.clause([-first, -second])


@dataclass(frozen=True)
class Queens(QueensBoard):
    """An N-Queens board. It also takes the keyword arguments of `Puzzle`.

    A board lists the cells that hold a queen, each as `row * size + column`.

    Args:
        size: The side of the board, and the number of queens: from 1 to ten million.
        fixed: Queens that are already placed, each as (row, column), counted from 0.
        blocked: Squares that take no queen, in the same form.

    Raises:
        PuzzleError: The size is out of range, or a square is off the board.

    Example:
        >>> puzzle = Queens(4, blocked=[(0, 2)])
        >>> puzzle.is_solved([1, 7, 8, 14]), puzzle.export([1, 7, 8, 14])
        (True, [1, 3, 0, 2])
    """

    kind = "queens"
    title = "N-Queens"
    rules = (
        "Place one queen in every row, so that no two share a row, a column or a diagonal. "
        "Blocked squares take no queen, but queens attack straight through them."
    )

    size: int = field()
    fixed: tuple[tuple[int, int], ...] = ()
    blocked: tuple[tuple[int, int], ...] = ()

    def __post_init__(self) -> None:
        size = validate.whole(self.size, '"size"')
        if not 1 <= size <= MAX_SIZE:
            raise PuzzleError(f"N-Queens runs from 1 to {MAX_SIZE:,}, not {validate.brief(size)}")
        object.__setattr__(self, "size", size)
        object.__setattr__(self, "fixed", validate.coordinates(self.fixed, "fixed", 2, size))
        object.__setattr__(self, "blocked", validate.coordinates(self.blocked, "blocked", 2, size))

    @cached_property
    def blocked_cells(self) -> frozenset[int]:
        """The blocked squares, as cells."""
        return frozenset(r * self.size + c for r, c in self.blocked)

    def givens(self) -> Board:
        return tuple(r * self.size + c for r, c in self.fixed)

    def locked(self) -> frozenset[int]:
        return self.blocked_cells | frozenset(self.givens())

    def lines_through(self, cell: Any) -> tuple[Any, Any, Any, Any]:
        """The row, column and two diagonals of a cell or an array of cells, each from 0."""
        row, column = divmod(cell, self.size)
        return row, column, row + column, row - column + self.size - 1

    def reach(self, cell: int) -> Iterable[int]:
        size, (row, column) = self.size, divmod(cell, self.size)
        for r in range(size):
            columns = range(size) if r == row else (column, column + r - row, column - r + row)
            yield from (r * size + c for c in columns if 0 <= c < size)

    def violations(self, board: Board) -> list[Violation]:
        if not len(board):
            return []
        import numpy as np  # Boards hold millions of queens; nothing else here needs NumPy.

        cells = np.asarray(board, dtype=np.int64)
        if cells.ndim != 1 or cells.min() < 0 or cells.max() >= self.size**2:
            raise PuzzleError(f"a queens board lists cells from 0 to {self.size**2 - 1}")
        found = []
        rules = ("row", "column", "diagonal", "diagonal")
        for rule, indices in zip(rules, self.lines_through(cells), strict=True):
            ordered = np.sort(indices)
            repeated = ordered[1:][ordered[1:] == ordered[:-1]]
            if not len(repeated):
                continue
            shared = np.isin(indices, repeated)
            groups = defaultdict(list)
            for line, cell in zip(indices[shared].tolist(), cells[shared].tolist(), strict=True):
                groups[line].append(cell)
            for line, group in sorted(groups.items()):
                where = "a diagonal" if rule == "diagonal" else f"{rule} {line + 1}"
                message = f"{len(group)} queens share {where} ({self.labels(group)})"
                found.append(self._violation(rule, group, message))
        for cell in cells[np.isin(cells, list(self.blocked_cells))].tolist():
            found.append(self._violation("blocked", [cell], f"{self.label(cell)} is blocked"))
        return found

    def _open_lines(self) -> tuple[list[int], list[int]]:
        """The rows and the columns that have no fixed queen."""
        rows, columns = ({square[axis] for square in self.fixed} for axis in (0, 1))
        every = range(self.size)
        return [r for r in every if r not in rows], [c for c in every if c not in columns]

    @cached_property
    def _open_cells(self) -> list[int]:
        """The cells that are neither blocked nor attacked by a fixed queen."""
        rising, falling = {r + c for r, c in self.fixed}, {r - c for r, c in self.fixed}
        cells = (
            r * self.size + c
            for r, c in product(*self._open_lines())
            if r + c not in rising and r - c not in falling
        )
        return [cell for cell in cells if cell not in self.blocked_cells]

    def open_choices(self) -> int:
        crossings = (self.size - len(self.fixed)) ** 2
        if crossings > _MOST_SQUARES_LISTED or not (self.fixed or self.blocked):
            return crossings
        return len(self._open_cells)

    def encode(self, formula: Clauses) -> None:
        by_line: list[dict[int, list[int]]] = [defaultdict(list) for _ in range(4)]
        for cell in self._open_cells:
            literal = formula.choice(cell, QUEEN, otherwise=CROSS)
            for family, line in zip(by_line, self.lines_through(cell), strict=True):
                family[line].append(literal)
        rows, columns, rising, falling = by_line
        for row, column in zip(*self._open_lines(), strict=True):
            formula.exactly(1, rows[row])
            formula.exactly(1, columns[column])
        for literals in (*rising.values(), *falling.values()):
            formula.at_most(1, literals)
        formula.when_hard(lambda: _forbid_pairs(formula, by_line))

    def fields(self) -> dict[str, Any]:
        squares = {"fixed": self.fixed, "blocked": self.blocked}
        return {"size": self.size} | {k: [list(s) for s in v] for k, v in squares.items() if v}

    @classmethod
    def from_fields(cls, fields: Mapping[str, Any], name: str) -> Self:
        fixed, blocked = fields.get("fixed", ()), fields.get("blocked", ())
        return cls(validate.required(fields, "size"), fixed, blocked, name=name)
