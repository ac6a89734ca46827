"""The Futoshiki study's preparation: its constraint propagation, and each row's legal forms."""

import numpy as np

from puzzles.base import Contradiction
from puzzles.kinds.latin.rules import LatinPuzzle
from solver.arrays import Array
from solver.kinds.latin.tables import Links

_MOST_LISTED = 50_000
"""A row with more legal forms than this is drawn by a search, to bound time and memory."""


def _candidates_by_relations(puzzle: LatinPuzzle) -> Array:
    """Whether each value fits each cell, by the relations alone and with no givens.

    For signs, a cell above a chain of k others is over k, and one below such a chain is at most
    N - k.
    """
    masks, before = [(1 << puzzle.size) - 1] * puzzle.size**2, None
    while masks != before:
        before = masks.copy()
        for first, second, table in puzzle.constraints.relations:
            masks[first] &= table.firsts[masks[second]]
            masks[second] &= table.seconds[masks[first]]
    return np.asarray((np.array(masks)[:, None] >> np.arange(puzzle.size)) & 1 > 0)


def _assign(fits: Array, puzzle: LatinPuzzle, links: Links, cell: int, value: int) -> None:
    """Give a cell its value, and rule out what that forbids in its peers and related cells."""
    values = np.arange(1, puzzle.size + 1)
    fits[list(puzzle.peers(cell)), value - 1] = False
    fits[cell] &= values == value
    for other, row, _ in links.links[cell, : links.counts[cell]].tolist():
        fits[other] &= (links.partners[row ^ 1, value] >> values) & 1 > 0


def _singles(fits: Array, puzzle: LatinPuzzle) -> set[tuple[int, int]]:
    """The naked and hidden singles, as (cell, value)."""
    found = {(int(c), int(fits[c].argmax()) + 1) for c in np.flatnonzero(fits.sum(axis=1) == 1)}
    for unit in puzzle.constraints.units:
        places = fits[list(unit.cells)]
        for index in np.flatnonzero(places.sum(axis=0) == 1):
            found.add((unit.cells[places[:, index].argmax()], int(index) + 1))
    return found


def classic_propagation(puzzle: LatinPuzzle, links: Links, template: Array) -> Array:
    """Fill in `template`, and return each cell's mask of values. May raise Contradiction.

    It is weaker than our own propagation. A relation is applied once to the empty grid, and again
    only when one of its cells is decided. A sum's total is checked only if the grid is full.
    """
    fits = _candidates_by_relations(puzzle)
    assigned: set[tuple[int, int]] = set()
    fresh = {(int(cell), int(template[cell])) for cell in np.flatnonzero(template)}
    while fresh := (fresh or _singles(fits, puzzle)) - assigned:
        for cell, value in fresh:
            _assign(fits, puzzle, links, cell, value)
            template[cell] = value
        assigned, fresh = assigned | fresh, set()
    if not fits.any(axis=1).all():
        raise Contradiction("the givens leave a cell that cannot be filled")
    if puzzle.constraints.sums and template.all() and not puzzle.is_solved(template.tolist()):
        raise Contradiction("deduction from the givens fills the grid, and breaks a sum")
    return np.asarray((fits << np.arange(puzzle.size)).sum(axis=1))


def legal_rows(row: int, allowed: Array, links: Links) -> Array | None:
    """Every permutation that fits a row's `allowed` masks and the relations within that row.

    Returns None if there are too many.
    """
    size = len(allowed)
    values, start = np.arange(1, size + 1, dtype=np.int8), row * size
    rows = np.zeros((1, 0), dtype=np.int8)
    for cell, mask in enumerate(allowed, start):
        options = values[(mask >> (values - 1)) & 1 > 0]
        fits = (rows[:, :, None] != options).all(axis=1)
        for other, table, _ in links.links[cell, : links.counts[cell]].tolist():
            if start <= other < cell:
                fits_by_value = (links.partners[table, :, None] >> options) & 1 > 0
                fits &= fits_by_value[rows[:, other - start]]
        prefixes, chosen = fits.nonzero()
        if len(prefixes) > _MOST_LISTED:
            return None
        rows = np.column_stack((rows[prefixes], options[chosen]))
    return rows
