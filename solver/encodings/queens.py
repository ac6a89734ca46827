"""Genomes for queens: a gene for each row, holding its queen's column, counted from 1."""

from functools import cached_property
from typing import cast

import numpy as np

from puzzles.base import Board
from puzzles.queens import Queens
from solver.arrays import BLANK, Array, Rng
from solver.encodings.base import Encoding, Groups, Partial
from solver.encodings.cover import Propagator
from solver.kernels import queens as kernels

_ROWS_PER_SLICE = 100_000
_GREEDY_TRIES = 64
_MOST_ATTACKED = 100_000


class Lines(Encoding):
    """Each row's queen stands in any column. Both costs count the attacking pairs."""

    puzzle: Queens

    def prepare(self) -> None:
        size = self.values = self.puzzle.size
        self.template = np.zeros(size, dtype=np.int32)
        for row, column in self.puzzle.fixed:
            self.template[row] = column + 1
        self._blocked = np.array(sorted(self.puzzle.blocked_cells), dtype=np.int64)
        if self.settings.pencil:
            # The cover kernels are compiled once, for the bytes that the Latin squares use.
            deduced = self.template.astype(np.int8)
            self.propagator = Propagator.for_queens(size, deduced, self._blocked)
            self.template[:] = deduced

    @cached_property
    def lines(self) -> kernels.Lines:
        """The kernels' tables."""
        diagonals = np.zeros((2, 2 * self.values), dtype=np.int32)
        return kernels.Lines(self._blocked, self.free, *diagonals)

    @cached_property
    def groups(self) -> Groups:
        return self._groups_of([self.free])

    def board(self, genome: Array) -> Board:
        rows = np.flatnonzero(genome > BLANK)
        cells = rows * self.values + genome[rows] - 1
        # A tuple of ten million integers would take five times the memory.
        return tuple(cells.tolist()) if self.values <= _ROWS_PER_SLICE else cast(Board, cells)

    def seed(self, genomes: Array, entries: Board) -> None:
        for row, column in (divmod(cell, self.values) for cell in entries):
            if not self.is_locked[row]:
                self._place(genomes, row, column + 1)

    def _place(self, genomes: Array, row: int, gene: int) -> None:
        genomes[:, row] = gene

    def cost(self, genomes: Array) -> Array:
        costs = np.empty(len(genomes), dtype=np.int64)
        kernels.cost(genomes, costs, self.lines)
        return costs


class Permutation(Lines):
    """No two rows share a column."""

    @cached_property
    def _ordered(self) -> Array:
        """The template, with the unused columns in the free rows."""
        unused = np.ones(self.values + 1, dtype=bool)
        unused[self.template] = False
        genome = self.template.copy()
        genome[self.free] = np.flatnonzero(unused)
        return genome

    def sample(self, count: int, rng: Rng) -> Array:
        genomes, lines = self._ordered[None].repeat(count, axis=0), self.lines
        rows = np.flatnonzero(self.is_locked)
        tries = _GREEDY_TRIES if self.settings.greedy_start else 1
        for genome in genomes:
            lines.rising[:] = lines.falling[:] = 0
            lines.rising[rows + genome[rows]] = lines.falling[rows - genome[rows] + self.values] = 1
            for start in range(0, len(self.free), _ROWS_PER_SLICE):
                self.check()
                stop = min(start + _ROWS_PER_SLICE, len(self.free))
                kernels.place_greedily(genome, lines, start, stop, tries, self.dice)
        return genomes

    def _place(self, genomes: Array, row: int, gene: int) -> None:
        if gene not in self.template:
            genomes[genomes == gene] = genomes[:, row]
            genomes[:, row] = gene

    def combine(self, mothers: Array, fathers: Array, mask: Array) -> Array:
        kernels.cross(mothers, fathers, mask, np.empty(self.values + 1, dtype=np.int32))
        return mothers

    def improve(self, genomes: Array) -> Array:
        costs = np.empty(len(genomes), dtype=np.int64)
        attacked = np.zeros(min(2 * self.values, _MOST_ATTACKED), dtype=np.int64)
        kernels.search(genomes, costs, self.lines, attacked, self.steps, self.dice)
        return costs


class PartialQueens(Partial, Lines):
    """Rows that the rebuild fills in, by each line's only safe square."""

    def improve(self, genomes: Array) -> Array:
        narrow = genomes.astype(np.int8)
        costs = self.propagator.rebuild(narrow, self.dice, self.settings.retry_rate)
        genomes[:] = narrow
        return costs
