"""The protocol that every kind of puzzle follows.

A *cell* is a flat index, `row * width + column`. *Marks* hold one number a cell, as a player sees
them. A *board* is what the rules judge: the marks themselves, except for queens, where it lists
the occupied cells so that a huge board stays linear in size.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar, Self

from puzzles.clauses import Clauses

Board = Sequence[int]
Grid = tuple[tuple[int, ...], ...]
EMPTY = 0


class PuzzleError(ValueError):
    """A puzzle is malformed, or cannot be read, written or made. The message says why."""


@dataclass(frozen=True)
class Violation:
    """One broken rule: its name, its cells as (row, column) from 0, and a sentence."""

    rule: str
    cells: tuple[tuple[int, int], ...]
    message: str


@dataclass(frozen=True)
class Puzzle(ABC):
    """An immutable puzzle. Two that differ only by name are equal."""

    kind: ClassVar[str]
    title: ClassVar[str]
    rules: ClassVar[str]

    name: str = field(default="", kw_only=True, compare=False)

    @property
    @abstractmethod
    def height(self) -> int:
        """The number of rows."""

    @property
    @abstractmethod
    def width(self) -> int:
        """The number of columns."""

    @abstractmethod
    def givens(self) -> Board:
        """The board before any move."""

    @abstractmethod
    def violations(self, board: Board) -> list[Violation]:
        """Every rule that a board, finished or not, already breaks."""

    @abstractmethod
    def export(self, board: Board) -> list[Any]:
        """A board as the `solution` field of the JSON output."""

    @abstractmethod
    def encode(self, formula: Clauses) -> None:
        """Add the rules to a SAT formula. The givens must not clash."""

    @abstractmethod
    def fields(self) -> dict[str, Any]:
        """The JSON fields that are particular to this kind."""

    @classmethod
    @abstractmethod
    def from_fields(cls, fields: Mapping[str, Any], name: str) -> Self:
        """The inverse of `fields`."""

    def is_solved(self, board: Board) -> bool:
        """Whether the board is finished and breaks no rule."""
        return EMPTY not in board and not self.violations(board)

    def marks(self, board: Board) -> list[int]:
        """A board as one mark a cell."""
        return list(board)

    def board(self, marks: Sequence[int]) -> Board:
        """The inverse of `marks`."""
        return tuple(marks)

    def locked(self) -> frozenset[int]:
        """The cells that a player cannot change."""
        return frozenset(cell for cell, mark in enumerate(self.marks(self.givens())) if mark)

    def candidates(self, board: Board) -> list[int]:
        """For each cell, a mask of the values worth noting; empty for a kind without notes."""
        return []

    def first_notes(self) -> list[int]:
        """The candidates of the givens, less any that a player would never write down."""
        return self.candidates(self.givens())

    def peers(self, cell: int) -> Sequence[int]:
        """The cells that may not repeat a cell's value."""
        return ()

    def objections(self, board: Board) -> list[list[tuple[int, int]]]:
        """Rules that `encode` left out and this board breaks.

        Each is a list of (cell, mark), of which at least one holds in every solution.
        """
        return []

    def open_choices(self) -> int:
        """About how many variables `encode` needs."""
        return self.height * self.width

    def settled_marks(self) -> list[int]:
        """The mark of each cell for which `encode` makes no variable."""
        return self.marks(self.givens())

    def board_with(self, choices: Iterable[tuple[int, int]]) -> Board:
        """The givens, and these (cell, mark) too."""
        marks = list(self.givens())
        for cell, mark in choices:
            marks[cell] = mark
        return tuple(marks)

    def named(self, name: str) -> Self:
        """The same puzzle under another name. It is not validated again."""
        twin = object.__new__(type(self))
        twin.__dict__.update(self.__dict__, name=name)
        return twin

    def to_json(self) -> dict[str, Any]:
        """The puzzle in our own JSON format."""
        return {"kind": self.kind, **({"name": self.name} if self.name else {}), **self.fields()}

    @property
    def variant(self) -> str:
        """The rules that it adds to its kind's, as in `killer` or `jigsaw x`; "" for none."""
        return ""

    @property
    def full_title(self) -> str:
        """As in `Killer Sudoku`."""
        return f"{self.variant.title()} {self.title}".strip()

    @property
    def full_rules(self) -> str:
        """The rules, with those of its variant."""
        return self.rules

    @property
    def is_blank(self) -> bool:
        """Whether it is a bare board, of which nobody expects just one solution."""
        return not self.locked()

    @property
    def size_label(self) -> str:
        """Width by height, as in `9x6`."""
        return f"{self.width}x{self.height}"

    def label(self, cell: int) -> str:
        """A cell as people see it, as in `r3c5`."""
        return f"r{cell // self.width + 1}c{cell % self.width + 1}"

    def labels(self, cells: Iterable[int], most: int = 6) -> str:
        """Several cells' labels, cut short past `most`."""
        listed = list(cells)
        shown = ", ".join(self.label(cell) for cell in listed[:most])
        return shown if len(listed) <= most else f"{shown} and {len(listed) - most} more"

    def _violation(self, rule: str, cells: Iterable[int], message: str) -> Violation:
        return Violation(rule, tuple(divmod(cell, self.width) for cell in cells), message)

    def _require_marks(self, board: Board, highest: int) -> None:
        cells = self.height * self.width
        if len(board) != cells or min(board) < 0 or max(board) > highest:
            raise PuzzleError(f"a board for this puzzle is {cells} marks from 0 to {highest}")


def rows_of(marks: Sequence[int], width: int) -> list[list[int]]:
    """Flat marks, cut into rows."""
    return [list(marks[start : start + width]) for start in range(0, len(marks), width)]
