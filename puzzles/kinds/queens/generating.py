"""New N-Queens puzzles, in which blocked squares leave one solution."""

from random import Random

from puzzles.base import PuzzleError
from puzzles.deduction.hint import Level
from puzzles.exact import Formula
from puzzles.kinds.queens.rules import QUEEN, Queens
from puzzles.recipe import Draft, Recipe, only_levels, shuffled, square_side
from puzzles.stopping import Check

_ROWS_PER_FIXED_QUEEN = 7


def _random_solution(blank: Queens, rng: Random, check: Check) -> list[int]:
    """Marks in which up to half of the queens stand on random squares. SAT places the rest."""
    size = blank.size
    chosen: list[tuple[int, int]] = []
    with Formula(blank, check) as formula:
        marks = formula.solve()
        if marks is None:
            message = f"{size} queens cannot be placed on a {blank.size_label} board"
            raise PuzzleError(f"{message}; try 4x4 or larger")
        for cell in rng.sample(range(size * size), min(size * size, 2 * size)):
            if len(chosen) < size // 2 and (found := formula.solve([*chosen, (cell, QUEEN)])):
                chosen, marks = [*chosen, (cell, QUEEN)], found
    return marks


def _draft(blank: Queens, rng: Random, check: Check) -> Draft:
    """The clues are the squares that could be blocked. A larger board also has fixed queens."""
    size, marks = blank.size, _random_solution(blank, rng, check)
    queens = rng.sample(blank.board(marks), size // _ROWS_PER_FIXED_QUEEN)
    fixed = tuple(divmod(cell, size) for cell in queens)
    empty = [divmod(cell, size) for cell in range(size * size) if marks[cell] != QUEEN]
    return Draft(shuffled(empty, rng), lambda blocked: Queens(size, fixed, tuple(blocked)))


RECIPE = Recipe(
    lambda width, height: Queens(square_side(width, height, "a queens board")),
    default_size=8,
    offered_sizes=("5", "6", "8", "10", "12", "16"),
    largest=30,
    draft=_draft,
    missing_levels=only_levels({1: [Level.EASY], 4: [Level.EASY, Level.MEDIUM, Level.HARD]}),
    plays_blank=True,
)
