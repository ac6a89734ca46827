"""New Futoshiki: with signs, and Adjacent."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from random import Random

from puzzles.bits import bit, values_in
from puzzles.clauses import Choice, Clauses
from puzzles.deduction.hint import Level
from puzzles.geometry import neighbouring_pairs, neighbours
from puzzles.kinds.futoshiki.rules import Futoshiki
from puzzles.kinds.latin.candidates import Candidates
from puzzles.kinds.latin.generating import SMALLEST_SIDES, draft_of_givens, random_solution
from puzzles.recipe import Condition, Draft, Recipe, empty_grid, grid_showing, only_levels, shuffled
from puzzles.stopping import Check

_SLOW_TO_THIN = 7
"""From this side, a hard puzzle takes several thinned drafts, and each needs much grading."""


@dataclass(frozen=True)
class _Sign(Condition):
    """One cell is greater than another, on a board of some size."""

    greater: int
    lesser: int
    size: int

    def encode(self, formula: Clauses) -> int:
        is_shown, values = formula.variable(), range(1, self.size + 1)
        highs = [formula.literals[self.greater, value] for value in values]
        lows = [formula.literals[self.lesser, value] for value in values]
        for index in range(self.size):
            formula.clause([-is_shown, -highs[index], *lows[:index]])
            formula.clause([-is_shown, -lows[index], *highs[index + 1 :]])
        return is_shown

    def strikes(self, deducer: Candidates) -> dict[int, int]:
        highs, lows = map(values_in, deducer.possible([self.greater, self.lesser]))
        too_low, too_high = (1 << lows[0]) - 1, -bit(highs[-1])
        return deducer.among([self.greater], too_low) | deducer.among([self.lesser], too_high)


def _draft(blank: Futoshiki, rng: Random, check: Check) -> Draft:
    """Half of the signs come before all the givens, so that givens are the first to be removed."""
    solution, size = random_solution(blank, rng, check), blank.size
    signs = [
        _Sign(high, low, size)
        for high, value in enumerate(solution)
        for low in neighbours(size, size)[high]
        if value > solution[low]
    ]
    signs = shuffled(signs, rng)[: len(signs) // 2]

    def build(chosen: Sequence[int | _Sign]) -> Futoshiki:
        cells = [clue for clue in chosen if isinstance(clue, int)]
        greater = tuple(
            (*divmod(clue.greater, size), *divmod(clue.lesser, size))
            for clue in chosen
            if isinstance(clue, _Sign)
        )
        return Futoshiki(grid_showing(cells, solution, size), greater)

    def givens(cell: int) -> list[Choice]:
        return [(cell, solution[cell])]

    return Draft([*signs, *shuffled(range(len(solution)), rng)], build, givens)


def _steers(level: Level, side: int) -> bool:
    """Steering leaves more givens than thinning does, so it is used only where it gains most."""
    if side == Futoshiki.sizes[0]:
        return level == Level.EXPERT  # These are so few that thinning misses them.
    return level == Level.HARD and side >= _SLOW_TO_THIN


def _adjacent_draft(blank: Futoshiki, rng: Random, check: Check) -> Draft:
    """Every bar must be shown, so the givens are the only clues that can be removed."""
    size = blank.size
    solution = random_solution(replace(blank, adjacent=None), rng, check)
    bars = tuple(
        (*divmod(one, size), *divmod(other, size))
        for one, other in neighbouring_pairs(size, size)
        if abs(solution[one] - solution[other]) == 1
    )
    cells = [(cell,) for cell in range(size * size)]
    return draft_of_givens(replace(blank, adjacent=bars), solution, cells, rng)


RECIPE = Recipe(
    lambda width, height: Futoshiki(empty_grid(width, height)),
    default_size=5,
    offered_sizes=("4", "5", "6", "7", "8", "9"),
    largest=16,
    draft=_draft,
    steers=_steers,
    smallest_sides=SMALLEST_SIDES,
    missing_levels=only_levels({3: [Level.EASY, Level.EXPERT]}),
    add_clue=lambda blank: replace(blank, greater=((0, 0, 0, 1),)),
)
VARIANTS = {
    "adjacent": Recipe(
        lambda width, height: Futoshiki(empty_grid(width, height), adjacent=()),
        default_size=6,
        offered_sizes=("5", "6", "7", "8", "9"),
        largest=16,
        draft=_adjacent_draft,
        smallest_sides=SMALLEST_SIDES,
        missing_levels=only_levels({3: [Level.EASY], 4: [Level.EASY, Level.HARD]}),
        add_clue=lambda blank: replace(blank, adjacent=((0, 0, 0, 1),)),
    )
}
