"""Futoshiki: each value once in each row and column, and every clue between two cells holds.

A sign points at the smaller value. In Adjacent Futoshiki, a bar joins every two neighbours whose
values differ by one, so the lack of a bar is a clue too.

1 < 2   .        1 | 2 | 3
        v            -   -
.   .   .        3   1 | 2
                 -       -
. > .   2        2 | 3   1
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache, cached_property
from operator import gt
from typing import Any, Self

from puzzles import validate
from puzzles.base import PuzzleError
from puzzles.geometry import neighbouring_pairs
from puzzles.kinds.latin.constraints import PairTable, Relation
from puzzles.kinds.latin.rules import LatinPuzzle

CellPair = tuple[int, int, int, int]
"""One cell's row and column, and then those of its neighbour."""
DIRECTIONS = {"U": (-1, 0), "R": (0, 1), "D": (1, 0), "L": (0, -1)}

_LATIN_RULE = "Fill the grid so that each value appears once in each row and each column"
_ADJACENT_RULE = "Neighbours with a bar between them differ by 1. Neighbours with no bar do not."


@cache
def _greater_than(size: int) -> PairTable:
    return PairTable("inequality", size, gt, "be greater than", "be less than")


@cache
def _bar(size: int) -> PairTable:
    return PairTable("bar", size, lambda a, b: abs(a - b) == 1, "differ by 1 from")


@cache
def _no_bar(size: int) -> PairTable:
    return PairTable("no bar", size, lambda a, b: abs(a - b) > 1, "differ by more than 1 from")


def _reading_order(pair: CellPair) -> tuple[int, int, int]:
    """By the first cell, and then clockwise from the top."""
    a, b, c, d = pair
    return a, b, list(DIRECTIONS.values()).index((c - a, d - b))


@dataclass(frozen=True)
class Futoshiki(LatinPuzzle):
    """A Futoshiki of 3x3 to 16x16. It also takes the keyword arguments of `Puzzle`.

    Args:
        grid: Rows of givens, with 0 for an empty cell.
        greater: The signs. Each is the greater cell's row and column, and then the lesser cell's,
            counted from 0.
        adjacent: For Adjacent Futoshiki, the bars, in the same form. Neighbours with a bar differ
            by one, and all others do not, even if the list is empty. None is the plain puzzle.

    Raises:
        PuzzleError: The grid is malformed, or a sign or a bar joins cells that are not neighbours.

    Example:
        >>> puzzle = Futoshiki([[0, 0, 0], [0, 0, 0], [0, 0, 2]], greater=[(0, 0, 0, 1)])
        >>> puzzle.violations([1, 0, 0, 0, 0, 0, 0, 0, 2])[0].message
        'r1c1 must be greater than r1c2'
    """

    kind = "futoshiki"
    title = "Futoshiki"
    rules = f"{_LATIN_RULE}, and every sign points at the smaller of its two values."
    sizes = range(3, 17)

    greater: tuple[CellPair, ...] = ()
    adjacent: tuple[CellPair, ...] | None = field(default=None, kw_only=True)

    def __post_init__(self) -> None:
        super().__post_init__()
        greater = self._checked_pairs(self.greater, "greater", "an inequality")
        object.__setattr__(self, "greater", tuple(sorted(greater, key=_reading_order)))
        if self.adjacent is not None:
            bars = self._checked_pairs(self.adjacent, "adjacent", "a bar")
            in_order = {min((a, b, c, d), (c, d, a, b)) for a, b, c, d in bars}
            object.__setattr__(self, "adjacent", tuple(sorted(in_order)))

    def _checked_pairs(self, value: object, key: str, noun: str) -> tuple[CellPair, ...]:
        pairs = validate.coordinates(value, key, 4, self.size)
        for a, b, c, d in pairs:
            if abs(a - c) + abs(b - d) != 1:
                raise PuzzleError(
                    f"{noun} joins r{a + 1}c{b + 1} and r{c + 1}c{d + 1}, which are not neighbours"
                )
        return pairs

    def _flat(self, pairs: tuple[CellPair, ...]) -> tuple[tuple[int, int], ...]:
        size = self.size
        return tuple((a * size + b, c * size + d) for a, b, c, d in pairs)

    @cached_property
    def signs(self) -> tuple[tuple[int, int], ...]:
        return self._flat(self.greater)

    @cached_property
    def bars(self) -> frozenset[tuple[int, int]]:
        """The two cells of each bar, in reading order."""
        return frozenset(self._flat(self.adjacent or ()))

    @cached_property
    def relations(self) -> tuple[Relation, ...]:
        size, table = self.size, _greater_than(self.size)
        relations = [Relation(a * size + b, c * size + d, table) for a, b, c, d in self.greater]
        if self.adjacent is not None:
            for pair in neighbouring_pairs(size, size):
                relations.append(
                    Relation(*pair, _bar(size) if pair in self.bars else _no_bar(size))
                )
        return tuple(relations)

    @property
    def variant(self) -> str:
        return "" if self.adjacent is None else "adjacent"

    @property
    def full_rules(self) -> str:
        if self.adjacent is None:
            return self.rules
        return f"{self.rules if self.greater else _LATIN_RULE + '.'} {_ADJACENT_RULE}"

    @property
    def is_blank(self) -> bool:
        return super().is_blank and not self.greater and not self.adjacent

    def fields(self) -> dict[str, Any]:
        fields: dict[str, Any] = {"grid": list(map(list, self.grid))}
        if self.greater or self.adjacent is None:
            fields["greater"] = list(map(list, self.greater))
        if self.adjacent is not None:
            fields["adjacent"] = list(map(list, self.adjacent))
        return fields

    @classmethod
    def from_fields(cls, fields: Mapping[str, Any], name: str) -> Self:
        grid, greater = validate.required(fields, "grid"), fields.get("greater", ())
        return cls(grid, greater, adjacent=fields.get("adjacent"), name=name)
