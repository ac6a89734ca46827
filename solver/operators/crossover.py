"""Which genes a child takes from its father.

Most crossovers are a mask over the encoding's *loci*, one row a mating. A locus is the smallest
piece that may change hands: a row where rows are permutations, and otherwise a free gene.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from solver.arrays import FAILED, Array, Rng
from solver.operators.registry import Operator, Trait

if TYPE_CHECKING:
    from solver.encodings.base import Encoding


def _between(starts: Array, ends: Array, length: int) -> Array:
    positions = np.arange(length, dtype=np.int32)
    return (positions >= starts.astype(np.int32)[:, None]) & (
        positions < ends.astype(np.int32)[:, None]
    )


def one_point(matings: int, encoding: Encoding, rng: Rng) -> Array:
    """Everything after a random cut."""
    cuts = rng.integers(1, max(encoding.loci, 2), matings, dtype=np.int32)
    return np.arange(encoding.loci, dtype=np.int32) >= cuts[:, None]


def middle(matings: int, encoding: Encoding, rng: Rng) -> Array:
    """The second half."""
    loci = encoding.loci
    return _between(np.full(matings, loci // 2), np.full(matings, loci), loci)


def two_point(matings: int, encoding: Encoding, rng: Rng) -> Array:
    """Everything between two different random cuts."""
    cuts = max(encoding.loci - 1, 2)
    draws = rng.random((2, matings))
    first = (draws[0] * cuts).astype(np.intp)
    second = (first + 1 + (draws[1] * (cuts - 1)).astype(np.intp)) % cuts
    return _between(np.minimum(first, second) + 1, np.maximum(first, second) + 1, encoding.loci)


def thirds(matings: int, encoding: Encoding, rng: Rng) -> Array:
    """The middle third."""
    loci = encoding.loci
    return _between(np.full(matings, loci // 3), np.full(matings, 2 * loci // 3), loci)


def uniform(matings: int, encoding: Encoding, rng: Rng) -> Array:
    """Each locus with probability `exchange_rate`."""
    draws = rng.random((matings, encoding.loci), dtype=np.float32)
    return draws < encoding.settings.exchange_rate


def cells(matings: int, encoding: Encoding, rng: Rng) -> Array:
    """`exchange_genes` different random loci."""
    count = min(encoding.settings.exchange_genes, encoding.loci)
    mask = np.zeros((matings, encoding.loci), dtype=bool)
    chosen = rng.random(mask.shape).argpartition(count - 1, axis=1)[:, :count]
    np.put_along_axis(mask, chosen, True, axis=1)
    return mask


def unit(matings: int, encoding: Encoding, rng: Rng) -> Array:
    """One whole row, column or box."""
    return encoding.unit_masks[rng.integers(len(encoding.unit_masks), size=matings)]


def area(matings: int, encoding: Encoding, rng: Rng) -> Array:
    """One side of a random straight line across the board, so that neighbours stay together."""
    rows, columns = np.divmod(encoding.free, encoding.puzzle.width)
    angles, pivots = rng.random((2, matings, 1))
    heights = np.sin(angles * 2 * np.pi) * rows + np.cos(angles * 2 * np.pi) * columns
    pivot_heights = np.take_along_axis(heights, (pivots * encoding.loci).astype(np.intp), axis=1)
    return np.asarray(heights >= pivot_heights)


Crossover = Callable[[Array, Array, "Encoding", Rng], Array]


def by_mask(draw: Callable[[int, Encoding, Rng], Array]) -> Crossover:
    """The crossover that exchanges the loci of a mask. Siblings get complementary genes."""

    def exchange(mothers: Array, fathers: Array, encoding: Encoding, rng: Rng) -> Array:
        siblings = encoding.settings.children
        mask = encoding.gene_mask(draw(-(-len(mothers) // siblings), encoding, rng))
        return encoding.combine(mothers, fathers, mask.repeat(siblings, axis=0)[: len(mothers)])

    return exchange


def agreement(mothers: Array, fathers: Array, encoding: Encoding, rng: Rng) -> Array:
    """Keep the genes on which the parents agree, and the mother's failures; forget the rest."""
    return np.asarray(mothers * ((mothers == fathers) | (mothers == FAILED) | encoding.is_locked))


CROSSOVERS: dict[str, Operator[Crossover]] = {
    "none": Operator(lambda mothers, *_: mothers),
    "one-point": Operator(by_mask(one_point)),
    "middle": Operator(by_mask(middle)),
    "two-point": Operator(by_mask(two_point)),
    "thirds": Operator(by_mask(thirds)),
    "uniform": Operator(by_mask(uniform)),
    "cells": Operator(by_mask(cells)),
    "unit": Operator(by_mask(unit), Trait.UNITS),
    "area": Operator(by_mask(area), Trait.AREAS),
    "agreement": Operator(agreement, Trait.PARTIAL),
}


def cross(genomes: Array, mates: Array, encoding: Encoding, rng: Rng) -> Array:
    """A child for each column of `mates`. A mating that does not cross copies the mothers."""
    settings = encoding.settings
    mothers, fathers = mates
    if settings.crossover_rate < 1:
        crosses = rng.random(-(-len(mothers) // settings.children)) < settings.crossover_rate
        fathers = np.where(crosses.repeat(settings.children)[: len(mothers)], fathers, mothers)
    return CROSSOVERS[settings.crossover].apply(genomes[mothers], genomes[fathers], encoding, rng)
