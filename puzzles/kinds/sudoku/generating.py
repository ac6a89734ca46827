"""New Sudokus: plain, Jigsaw, X and Killer."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from random import Random

from puzzles import exact
from puzzles.deduction.hint import Level
from puzzles.kinds.latin.generating import SMALLEST_SIDES, draft_of_givens, random_solution
from puzzles.kinds.sudoku.cages import Cage, check_killer_size
from puzzles.kinds.sudoku.generating_cages import with_cages
from puzzles.kinds.sudoku.generating_regions import random_regions
from puzzles.kinds.sudoku.rules import LARGEST_JIGSAW, Sudoku
from puzzles.recipe import Draft, Grader, Recipe, empty_grid, only_levels, opposite_pairs, shuffled
from puzzles.regions import compact_regions
from puzzles.stopping import Check

_LARGEST_WITHOUT_SYMMETRY = 6
"""With givens in pairs, too few grids of this size need more than singles."""
_PROPAGATIONS_FOR_A_LAYOUT = 200_000
"""Some Jigsaw layouts cannot be filled, and that can take SAT minutes to prove."""


def _symmetric_draft(blank: Sudoku, solution: Sequence[int], rng: Random) -> Draft:
    """Givens come in pairs, so that their pattern looks the same upside down."""
    if blank.size > _LARGEST_WITHOUT_SYMMETRY:
        return draft_of_givens(blank, solution, opposite_pairs(len(solution)), rng)
    return draft_of_givens(blank, solution, [(cell,) for cell in range(len(solution))], rng)


def _draft(blank: Sudoku, rng: Random, check: Check) -> Draft:
    return _symmetric_draft(blank, random_solution(blank, rng, check), rng)


def _jigsaw_draft(blank: Sudoku, rng: Random, check: Check) -> Draft:
    """Draw layouts until one is quick to fill."""
    while True:
        check()
        shaped = replace(blank, regions=random_regions(blank.regions, rng))
        with exact.Formula(shaped, check) as formula, suppress(exact.Undecided):
            formula.propagation_limit = _PROPAGATIONS_FOR_A_LAYOUT
            first_row = enumerate(shuffled(range(1, blank.size + 1), rng))
            if solution := formula.solve(first_row):
                return _symmetric_draft(shaped, solution, rng)


def _killer(
    blank: Sudoku, level: Level, level_of: Grader, rng: Random, check: Check
) -> Sudoku | None:
    return with_cages(blank, random_solution(blank, rng, check), level, level_of, rng)


def _blank(width: int, height: int) -> Sudoku:
    return Sudoku(empty_grid(width, height))


def _blank_x(width: int, height: int) -> Sudoku:
    return Sudoku(empty_grid(width, height), diagonals=True)


def _blank_jigsaw(width: int, height: int) -> Sudoku:
    side = min(max(height, 1), LARGEST_JIGSAW)  # Sudoku itself refuses a size that is out of range.
    return Sudoku(empty_grid(width, height), regions=compact_regions(side))


def _blank_killer(width: int, height: int) -> Sudoku:
    check_killer_size(height)
    return _blank(width, height)


RECIPE = Recipe(
    _blank,
    default_size=9,
    offered_sizes=("4", "6", "8", "9", "12", "16"),
    largest=25,
    draft=_draft,
    allows_what_ifs=False,
    smallest_sides=SMALLEST_SIDES,
    missing_levels=only_levels({4: [Level.EASY]}),
)
VARIANTS = {
    "jigsaw": RECIPE._replace(
        blank=_blank_jigsaw,
        offered_sizes=("5", "6", "7", "8", "9"),
        largest=12,
        draft=_jigsaw_draft,
        missing_levels=only_levels({4: [Level.EASY, Level.MEDIUM, Level.EXPERT]}),
    ),
    "x": RECIPE._replace(blank=_blank_x, offered_sizes=("6", "8", "9", "12"), largest=16),
    "killer": RECIPE._replace(
        blank=_blank_killer,
        offered_sizes=("4", "6", "8", "9"),
        largest=9,
        draft=None,
        attempt=_killer,
        missing_levels=only_levels({4: [Level.EASY, Level.MEDIUM]}),
        add_clue=lambda blank: replace(blank, cages=(Cage(3, ((0, 0), (0, 1))),)),
    ),
}
