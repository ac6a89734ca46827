"""Sudoku, Futoshiki and queens as exact cover, for the pencil pass and the rebuild."""

from functools import cached_property, lru_cache

import numpy as np

from puzzles.latin import LatinPuzzle
from puzzles.queens import Queens
from solver.arrays import Array
from solver.encodings.base import NO_OPTION, Contradiction
from solver.kernels import cover as kernels
from solver.kernels import eviction
from solver.kernels.cover import Cover, Work

_NO_SIGNS = np.zeros((0, 2), dtype=np.uint16)
_NO_OPTIONS = np.zeros(0, dtype=np.int64)


def _tables(items: list[Array], bits: list[Array], required: int) -> tuple[Cover, Array]:
    """A cover and its full masks, from each option's four items and its bit in each."""
    item_table = np.stack(items, axis=1).astype(np.uint16)
    bit_table = np.stack(bits, axis=1).astype(np.uint8)
    options = np.zeros((int(item_table.max()) + 1, int(bit_table.max()) + 1), dtype=np.uint16)
    options[item_table, bit_table] = np.arange(len(item_table))[:, None]
    live = np.zeros(len(options), dtype=np.int64)
    np.bitwise_or.at(live, item_table, np.int64(1) << bit_table)
    return Cover(options, item_table, bit_table, _NO_SIGNS, required), live


@lru_cache(maxsize=16)
def _latin_tables(size: int, boxes: tuple[tuple[int, ...], ...]) -> tuple[Cover, Array]:
    cells = size * size
    cell, value = np.divmod(np.arange(cells * size), size)
    row, column = np.divmod(cell, size)
    items = [cell, cells + row * size + value, 2 * cells + column * size + value]
    bits = [value, column, row]
    if boxes:
        box, place = np.divmod(np.argsort(np.ravel(boxes))[cell], size)
        return _tables([*items, 3 * cells + box * size + value], [*bits, place], 4 * cells)
    # With no boxes, the fourth item is a spare copy of the cell that nothing requires.
    return _tables([*items, 3 * cells + cell], [*bits, value], 3 * cells)


@lru_cache(maxsize=16)
def _queens_tables(size: int) -> tuple[Cover, Array]:
    row, column, rising, falling = Queens(size).lines_through(np.arange(size * size))
    items = [row, size + column, 2 * size + rising, 4 * size - 1 + falling]
    return _tables(items, [column, row, row, row], 2 * size)


class Propagator:
    """Runs the pencil pass on `template`, in place, and then rebuilds genomes from there."""

    def __init__(self, cover: Cover, live: Array, template: Array, barred: Array) -> None:
        self._cover = cover
        forced, order = np.zeros((2, 2 * len(live) + 1), dtype=np.uint16)
        self._work = Work(live.copy(), forced, order, np.zeros(len(live), dtype=np.uint8))
        if not kernels.pencil(cover, self._work, template, barred):
            raise Contradiction(NO_OPTION)
        self.live = self._work.live.copy()
        open_items = np.flatnonzero(self.live[: cover.required]).astype(np.uint16)
        self._pencilled = kernels.Pencilled(template, self.live, open_items)

    @classmethod
    def for_latin(cls, puzzle: LatinPuzzle, template: Array) -> "Propagator":
        """A gene is a cell."""
        boxes = tuple(unit.cells for unit in puzzle.units[2 * puzzle.size :])
        cover, live = _latin_tables(puzzle.size, boxes)
        if puzzle.signs:
            cover = cover._replace(signs=np.array(puzzle.signs, dtype=np.uint16))
        return cls(cover, live, template, _NO_OPTIONS)

    @classmethod
    def for_queens(cls, size: int, template: Array, blocked: Array) -> "Propagator":
        """A gene is a row."""
        return cls(*_queens_tables(size), template, blocked)

    def rebuild(self, genomes: Array, dice: Array, retry_rate: float) -> Array:
        """Rebuild in place, and return each genome's number of failed genes."""
        costs = np.empty(len(genomes), dtype=np.int64)
        tables = self._cover, self._work, self._pencilled
        return costs[: kernels.rebuild(genomes, costs, *tables, dice, retry_rate)]

    @cached_property
    def _seats(self) -> eviction.Seats:
        items, options = len(self.live), len(self._cover.items)
        holders, gaps, places = np.zeros((3, items), dtype=np.uint32)
        weights, worth, evicted_at = (np.zeros(n, np.int32) for n in (items, options + 1, options))
        return eviction.Seats(holders, weights, worth, evicted_at, gaps, places)

    def walk(self, genome: Array, steps: int, dice: Array) -> None:
        """Search by eviction, in place."""
        eviction.walk(genome, self._cover, self._seats, self._pencilled, steps, dice)
