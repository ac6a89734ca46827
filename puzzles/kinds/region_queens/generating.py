"""New Region Queens.

At first, every region is just its queen's square, except region 0, which has all the others. The
small regions then take squares from it, one at a time. A square is taken only if the level's
techniques still solve the puzzle, so the solution stays unique throughout. That seldom gets far
enough on a large board, so `generating_large` makes those.
"""

from itertools import pairwise
from random import Random

from puzzles.base import rows_of
from puzzles.deduction.hint import Level
from puzzles.geometry import is_connected, neighbours, shared_edges
from puzzles.kinds.region_queens.generating_large import large_puzzle
from puzzles.kinds.region_queens.rules import RegionQueens
from puzzles.recipe import Grader, Recipe, shuffled, square_side
from puzzles.regions import compact_regions
from puzzles.stopping import Check

_LARGE_SIDE = 12
"""From this size, growing the regions takes seconds."""
_WANTED_ROWS, _MOST_ROWS = 1.8, 3.2
"""The size at which region 0 stops shrinking, and the most that looks right, in rows' worth."""


def _random_queens(size: int, rng: Random) -> list[int]:
    while True:
        columns = shuffled(range(size), rng)
        if all(abs(a - b) > 1 for a, b in pairwise(columns)):
            return [row * size + column for row, column in enumerate(columns)]


def _grow_regions(
    blank: RegionQueens, level: Level, level_of: Grader, rng: Random, check: Check
) -> RegionQueens | None:
    """A puzzle of the level, if this random start leads to one. A move is (cell, new region)."""
    size = blank.size
    queens, beside = shuffled(_random_queens(size, rng), rng), neighbours(size, size)
    region_of = [queens.index(cell) if cell in queens else 0 for cell in range(size * size)]
    regions = [{cell for cell, own in enumerate(region_of) if own == i} for i in range(size)]
    growth_rates = [rng.uniform(0.4, 1.6) for _ in regions]
    refused: set[tuple[int, int]] = set()
    puzzle, level_so_far = None, None

    def priority(move: tuple[int, int]) -> float:
        """Small regions grow first, and toward compact shapes."""
        cell, region = move
        need = growth_rates[region] / len(regions[region])
        return need * shared_edges(cell, regions[region], size) ** 2 * rng.uniform(0.3, 1)

    while level_so_far != level or len(regions[0]) > _WANTED_ROWS * size:
        spare = regions[0] - {queens[0]}
        border = {(cell, region_of[other]) for cell in spare for other in beside[cell]}
        moves = sorted(move for move in border - refused if move[1])
        moves.sort(key=priority, reverse=True)
        move = next((m for m in moves if is_connected(regions[0] - {m[0]}, size)), None)
        if move is None:
            break
        cell, region = move
        region_of[cell] = region
        trial = RegionQueens(tuple(map(tuple, rows_of(region_of, size))))
        if (needed := level_of(trial, level)) is None:
            region_of[cell] = 0
            refused.add(move)
        else:
            regions[0].remove(cell)
            regions[region].add(cell)
            puzzle, level_so_far = trial, needed
    return puzzle if level_so_far == level and len(regions[0]) <= _MOST_ROWS * size else None


def _attempt(
    blank: RegionQueens, level: Level, level_of: Grader, rng: Random, check: Check
) -> RegionQueens | None:
    if blank.size < _LARGE_SIDE:
        return _grow_regions(blank, level, level_of, rng, check)
    return large_puzzle(_random_queens(blank.size, rng), level, level_of, rng, check)


def _blank(width: int, height: int) -> RegionQueens:
    return RegionQueens(compact_regions(max(square_side(width, height, "a queens board"), 1)))


RECIPE = Recipe(
    _blank,
    default_size=8,
    offered_sizes=("5", "7", "8", "9", "11", "14"),
    largest=20,
    attempt=_attempt,
    # Up to 5x5, three confined regions leave at most two confined lines, which is only hard.
    missing_levels=lambda side, _: [Level.EXPERT] if side <= 5 else [],
    allows_what_ifs=False,
)
