"""What the generators of Sudoku and Futoshiki share: a random full grid, and givens from it."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from random import Random

from puzzles import exact
from puzzles.base import Contradiction, Puzzle
from puzzles.bits import values_in
from puzzles.kinds.latin.hints import LatinDeducer
from puzzles.kinds.latin.rules import LatinPuzzle
from puzzles.recipe import Draft, grid_showing, shuffled
from puzzles.stopping import Check

SMALLEST_SIDES = {
    **dict.fromkeys(["naked triple", "hidden triple", "swordfish"], 5),
    **dict.fromkeys(["naked quad", "hidden quad", "jellyfish"], 6),
}
"""These patterns need two cells or lines to spare. If just one is spare, it holds a single."""
_LARGE_SIDE = 13
"""From this size, scattering values over half the cells too often leaves no solution."""


def random_solution(blank: LatinPuzzle, rng: Random, check: Check) -> list[int]:
    """A full grid. It scatters values that propagation does not refute, and SAT does the rest."""
    cells = blank.size**2
    while True:
        grid = LatinDeducer(blank, blank.givens())
        for cell in rng.sample(range(cells), cells // (2 if blank.size < _LARGE_SIDE else 4)):
            check()
            if grid.masks[cell]:
                trial = grid.copy()
                with suppress(Contradiction):
                    trial.suppose(cell, rng.choice(values_in(grid.masks[cell])))
                    grid = trial
        started = replace(blank, grid=grid_showing(range(cells), grid.marks, blank.size))
        if (board := exact.solve(started, check)) is not None:
            return list(board)


def draft_of_givens(
    blank: LatinPuzzle, solution: Sequence[int], clues: Sequence[tuple[int, ...]], rng: Random
) -> Draft:
    """A draft in which each clue reveals some cells of the solution."""

    def build(chosen: Sequence[tuple[int, ...]]) -> Puzzle:
        cells = [cell for clue in chosen for cell in clue]
        return replace(blank, grid=grid_showing(cells, solution, blank.size))

    return Draft(shuffled(clues, rng), build, lambda clue: [(c, solution[c]) for c in clue])
