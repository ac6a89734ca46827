"""Backtracking for Killers. On the hardest ones it is several times as quick as SAT.

Their cages are long and have middling totals, so the clauses that SAT learns are seldom of use.
"""

from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np

from puzzles.base import Board, Contradiction
from puzzles.bits import bit
from puzzles.kinds.latin.constraints import Sum, sets_for
from puzzles.kinds.latin.implied import Equation, implied_equations
from puzzles.kinds.sudoku.rules import Sudoku
from puzzles.stopping import Check
from solver.arrays import MASK_BITS, Array
from solver.kinds.sudoku import backtracking_kernels as kernels

_MOST_CONSTRAINTS = 2 * MASK_BITS
"""The kernel keeps a set of constraints in two words."""
_NODES_PER_CHECK = 5_000
"""They take ten or twenty milliseconds."""


def backtracker_for(puzzle: Sudoku, check: Check) -> "Backtracker | None":
    """A search of the puzzle, if it is a Killer with no rule that the kernel does not know."""
    constraints = puzzle.constraints
    fits = len(constraints.sums) + len(constraints.units) <= _MOST_CONSTRAINTS
    return Backtracker(puzzle, check) if puzzle.cages and fits and not puzzle.relations else None


class Backtracker:
    """A search that goes on from where it last stopped."""

    def __init__(self, puzzle: Sudoku, check: Check) -> None:
        self._puzzle, self._check = puzzle, check

    @cached_property
    def _tables(self) -> tuple[kernels.Model, kernels.State]:
        """They are built late, because SAT often finishes before the first search."""
        model = _model(self._puzzle)
        return model, _first_state(model, self._puzzle.candidates(self._puzzle.givens()))

    def search(self, nodes: int) -> Board | None:
        """A solution, or None if the `nodes` run out. Raises Contradiction if there is none."""
        model, state = self._tables
        for done in range(0, nodes, _NODES_PER_CHECK):
            self._check()
            outcome = kernels.backtrack(model, state, min(_NODES_PER_CHECK, nodes - done))
            if outcome == kernels.SOLVED:
                return tuple(mask.bit_length() for mask in state.masks.tolist())
            if outcome == kernels.IMPOSSIBLE:
                raise Contradiction("the exact solver proved that there is no solution")
        return None


def _model(puzzle: Sudoku) -> kernels.Model:
    constraints, size = puzzle.constraints, puzzle.size
    units = [Sum(size * (size + 1) // 2, unit.cells) for unit in constraints.units]
    room = _MOST_CONSTRAINTS - len(constraints.sums) - len(units)
    cages = [*constraints.sums, *puzzle.implied_sums[:room], *units]
    equations = sorted(implied_equations(constraints), key=lambda own: len(_cells_of(own)))
    del equations[_MOST_CONSTRAINTS - len(cages) :]
    members = [*(cage.cells for cage in cages), *map(_cells_of, equations)]
    constraints_of = np.zeros((size * size, 2), dtype=np.int64)
    for index, cells in enumerate(members):
        constraints_of[list(cells), index // MASK_BITS] |= 1 << index % MASK_BITS
    # Numba tests a signed index for a negative value, so cells and masks are unsigned.
    return kernels.Model(
        cells=_padded([(len(cells), *cells) for cells in members]).astype(np.uint8),
        sets=_padded([sets_for(total, len(cells), size) for total, cells in cages]),
        equations=_padded([(own.total, len(own.added)) for own in equations]),
        peers=_cell_sets(puzzle.peers(cell) for cell in range(size * size)),
        constraints_of=constraints_of,
        highest=np.array([mask.bit_length() for mask in range(1 << size)], dtype=np.int64),
        size=size,
    )


def _cells_of(equation: Equation) -> list[int]:
    return equation.added + equation.subtracted


def _padded(rows: Sequence[Sequence[int]]) -> Array:
    """A table in which each row ends with at least one 0."""
    table = np.zeros((len(rows), max(map(len, rows), default=0) + 1), dtype=np.int64)
    for index, row in enumerate(rows):
        table[index, : len(row)] = row
    return table


def _cell_sets(sets: Iterable[Sequence[int]]) -> Array:
    """The two words of each set of cells."""
    words = [[sum(1 << c // 2 for c in own if c % 2 == word) for word in (0, 1)] for own in sets]
    return np.array(words, dtype=np.int64)


def _first_state(model: kernels.Model, candidates: list[int]) -> kernels.State:
    cells, values = len(candidates), range(1, model.size + 1)
    places = _cell_sets([c for c in range(cells) if candidates[c] & bit(v)] for v in values).ravel()
    fixed = [cell for cell, mask in enumerate(candidates) if mask.bit_count() <= 1]
    # Until there are failures to go by, the cells that are in the most constraints come first.
    counts = [sum(map(int.bit_count, words)) for words in model.constraints_of.tolist()]
    return kernels.State(
        masks=np.array(candidates, dtype=np.uint16),
        places=places,
        # A cell is stacked when it is down to one candidate, and again if it loses that.
        fixed=np.array(fixed + [0] * (2 * cells + 1 - len(fixed)), dtype=np.uint8),
        pending=np.bitwise_or.reduce(model.constraints_of),
        weights=np.array(counts, dtype=np.int64),
        guesses=np.zeros(cells, dtype=np.int64),
        saved_masks=np.zeros((cells, cells), dtype=np.uint16),
        saved_places=np.zeros((cells, len(places)), dtype=np.int64),
        heights=np.array([0, len(fixed)], dtype=np.int64),
    )
