"""A large Region Queens. Its regions are drawn so that it is easy, and are then made harder.

The queens are numbered in the order in which a player will find them, and each gives its number to
its region. A square may join a region only if an earlier queen attacks it. When a region's turn
comes, its queen's square is therefore the only safe one in it, and no grading is needed.
"""

from collections.abc import Iterator, Sequence
from math import dist, exp, log
from random import Random

from puzzles.base import rows_of
from puzzles.deduction.hint import Level
from puzzles.geometry import is_connected, neighbours, shared_edges
from puzzles.kinds.region_queens.rules import RegionQueens
from puzzles.recipe import Grader, shuffled
from puzzles.stopping import Check

_SCATTER = 0.2
"""How far the order strays from "outermost first", as a share of the board's side."""
_SMOOTHING_SWEEPS = 60
"""In a sweep, each square has one chance to change its region. More do not improve the shapes."""
_FEWEST_GRADED_SWEEPS, _MOST_GRADED_SWEEPS = 3, 40
"""With fewer, the level rests on a single step. After more, a fresh start is the better bet."""
_EDGE_COST, _SIZE_COST = 1.3, 2.0
"""What smoothing holds against one more edge of border, and against regions of unequal size."""


def _in_order_of_finding(queens: Sequence[int], size: int, rng: Random) -> list[int]:
    """Roughly, those furthest from some point come first.

    The squares that are attacked last can join only the last regions. In this order they lie near
    those regions' queens, so that no region needs long arms to reach them.
    """
    focus = rng.uniform(0, size), rng.uniform(0, size)
    left = [divmod(queen, size) for queen in queens]
    left.sort(key=lambda square: dist(square, focus) + rng.uniform(0, _SCATTER * size))
    found = [left.pop()]

    def has_room(square: tuple[int, int]) -> bool:
        """Whether the line of an earlier queen runs beside it. If not, its region is one square."""
        return any(1 in (abs(square[0] - row), abs(square[1] - column)) for row, column in found)

    while left:
        found.append(next(filter(has_room, reversed(left))))
        left.remove(found[-1])
    return [row * size + column for row, column in found]


def _first_attackers(queens: Sequence[int], size: int) -> list[int]:
    """For each square, the number of the first queen that is in line with it or touches it."""
    squares = [divmod(queen, size) for queen in queens]
    return [
        next(
            number
            for number, (y, x) in enumerate(squares)
            if y == row or x == column or abs(y - row) == abs(x - column) == 1
        )
        for row in range(size)
        for column in range(size)
    ]


def _rough_regions(queens: Sequence[int], attacker: Sequence[int], rng: Random) -> list[int]:
    """Join each square, by a shortest path, to a region that may have it.

    The squares that are attacked last go first. Any region that has grown may then have every
    square that is still free, so only lone queens can be in the way, and there is always a path.
    """
    size = len(queens)
    region_of, beside = {queen: i for i, queen in enumerate(queens)}, neighbours(size, size)
    for start in sorted(shuffled(range(size * size), rng), key=attacker.__getitem__, reverse=True):
        paths, seen = [[start]], {start}
        for path in paths:
            if path[-1] not in region_of:
                paths += [[*path, cell] for cell in beside[path[-1]] if cell not in seen]
                seen.update(beside[path[-1]])
            elif path == [start] or region_of[path[-1]] > attacker[start]:
                region_of |= dict.fromkeys(path, region_of[path[-1]])
                break
    return [region_of[cell] for cell in range(size * size)]


class _Layout:
    """Regions whose borders can move. They start out as those of an easy puzzle."""

    def __init__(self, queens: Sequence[int], rng: Random) -> None:
        self.size, self.rng = len(queens), rng
        self.attacker = _first_attackers(queens, self.size)
        self.region_of = _rough_regions(queens, self.attacker, rng)
        cells = range(self.size**2)
        self.regions = [{c for c in cells if self.region_of[c] == i} for i in range(self.size)]
        self._movable = [cell for cell in cells if cell not in queens]

    def puzzle(self) -> RegionQueens:
        return RegionQueens(tuple(map(tuple, rows_of(self.region_of, self.size))))

    def move(self, cell: int, region: int) -> None:
        self.regions[self.region_of[cell]].remove(cell)
        self.regions[region].add(cell)
        self.region_of[cell] = region

    def sweep(self) -> Iterator[tuple[int, int]]:
        """Random moves, as (cell, new region), that favour short borders and equal sizes."""
        size, rng, beside = self.size, self.rng, neighbours(self.size, self.size)
        for cell in shuffled(self._movable, rng):
            region = self.region_of[rng.choice(beside[cell])]
            giver, taker = self.regions[self.region_of[cell]], self.regions[region]
            if taker is not giver:
                edges = shared_edges(cell, giver, size) - shared_edges(cell, taker, size)
                cost = _EDGE_COST * edges + _SIZE_COST * log((len(taker) + 1) / len(giver))
                if rng.random() < exp(-cost) and is_connected(giver - {cell}, size):
                    yield cell, region

    def keeps_it_easy(self, cell: int, region: int) -> bool:
        return self.attacker[cell] < region


def large_puzzle(
    queens: Sequence[int], level: Level, level_of: Grader, rng: Random, check: Check
) -> RegionQueens | None:
    """A puzzle of the level that has these queens as its solution, if one is found."""
    layout = _Layout(_in_order_of_finding(queens, len(queens), rng), rng)
    for _ in range(_SMOOTHING_SWEEPS):
        check()
        for move in layout.sweep():
            if layout.keeps_it_easy(*move):
                layout.move(*move)
    if level == Level.EASY:
        return layout.puzzle()
    level_so_far = Level.EASY
    for sweep in range(_MOST_GRADED_SWEEPS):
        for cell, region in layout.sweep():
            if not layout.keeps_it_easy(cell, region):
                before = layout.region_of[cell]
                layout.move(cell, region)
                needed = level_of(layout.puzzle(), level)
                if needed is None or needed < level_so_far:
                    layout.move(cell, before)
                else:
                    level_so_far = needed
        if level_so_far == level and sweep >= _FEWEST_GRADED_SWEEPS:
            return layout.puzzle()
    return None
