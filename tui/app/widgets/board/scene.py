"""What the board shows, and where each cell stands."""

from bisect import bisect_right
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from typing import NamedTuple

NONE, THIN, HEAVY = range(3)
"""The weights of a rule between cells."""


@dataclass(frozen=True)
class Scene:
    """Marks and notes by cell, and the cells to pick out."""

    marks: Sequence[int]
    notes: Sequence[int] = ()
    broken: Collection[int] = ()
    targets: Collection[int] = ()
    """The cells that a hint would change."""
    evidence: Collection[int] = ()
    by_solver: bool = False
    won: bool = False


class Shape(NamedTuple):
    """A cell's width and height in characters, and whether every cell is ruled off."""

    width: int
    height: int
    ruled: bool


class Axis:
    """The positions of cells and rules along one side. Rule `i` stands before cell `i`."""

    def __init__(self, count: int, span: int, margin: int, weight: Callable[[int], int]) -> None:
        self.span = span
        self.margin = margin
        self.rules = [weight(index) for index in range(count + 1)]
        self.starts = []
        position = margin
        for rule in self.rules[:-1]:
            self.starts.append(position + bool(rule))
            position = self.starts[-1] + span
        self.length = position + bool(self.rules[-1])

    def cell_at(self, position: int) -> int | None:
        """The cell that covers a position; None on a rule or outside."""
        index = bisect_right(self.starts, position) - 1
        return index if index >= 0 and position < self.starts[index] + self.span else None

    def rule_at(self, position: int) -> int:
        """The index of the rule at a position that `cell_at` found no cell for."""
        return bisect_right(self.starts, position)
