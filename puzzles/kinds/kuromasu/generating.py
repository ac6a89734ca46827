"""New Kuromasu."""

from collections.abc import Sequence
from random import Random

from puzzles.deduction.hint import Level
from puzzles.kinds.kuromasu.rules import BLACK, WHITE, Kuromasu
from puzzles.recipe import Draft, Recipe, empty_grid, grid_showing, opposite_pairs, shuffled
from puzzles.stopping import Check

_FEWEST_TRIES = 2
"""A medium 4x1 needs two shaded cells."""
_MOST_CELLS_WITHOUT_SYMMETRY = 10
"""With numbers in pairs, such a board has few or no puzzles of some levels."""


def _random_shading(blank: Kuromasu, rng: Random, check: Check) -> list[int]:
    """It tries to shade two cells in five. The rules let about half of those stay."""
    board = [WHITE] * (blank.height * blank.width)
    tries = min(len(board), max(len(board) * 2 // 5, _FEWEST_TRIES))
    for cell in rng.sample(range(len(board)), tries):
        check()
        if all(board[other] == WHITE for other in blank.neighbours[cell]):
            board[cell] = BLACK
            if len(blank.areas(board)) != 1:
                board[cell] = WHITE
    return board


def _draft(blank: Kuromasu, rng: Random, check: Check) -> Draft:
    """A clue is two opposite cells, or one on a tiny board. Pairs of white cells come first."""
    board = _random_shading(blank, rng, check)
    numbers = [len(blank.sight(board, cell)) * (mark == WHITE) for cell, mark in enumerate(board)]
    alone = [(cell, cell) for cell in range(len(board))]
    is_tiny = len(board) <= _MOST_CELLS_WITHOUT_SYMMETRY
    pairs = shuffled(alone if is_tiny else opposite_pairs(len(board)), rng)
    pairs.sort(key=lambda pair: not (numbers[pair[0]] and numbers[pair[1]]))

    def build(chosen: Sequence[tuple[int, int]]) -> Kuromasu:
        cells = [cell for pair in chosen for cell in pair]
        return Kuromasu(grid_showing(cells, numbers, blank.width))

    return Draft(pairs, build)


def _missing_levels(width: int, height: int) -> list[Level]:
    sides = min(width, height), max(width, height)
    if sides in ((1, 2), (1, 3), (2, 2)):
        return [Level.MEDIUM, Level.HARD, Level.EXPERT]
    if sides[0] == 1:  # Connectivity clears all but the two ends, and easy steps settle those.
        return [Level.HARD, Level.EXPERT]
    return [Level.MEDIUM] if sides == (2, 3) else []


RECIPE = Recipe(
    lambda width, height: Kuromasu(empty_grid(width, height)),
    default_size=7,
    offered_sizes=("5", "7", "9", "12x8", "13", "16x11"),
    largest=30,
    draft=_draft,
    missing_levels=_missing_levels,
)
