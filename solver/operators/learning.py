"""How a child is improved in its lifetime, and whether its children inherit the gain."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from solver.arrays import Array, Rng
from solver.operators import mutation
from solver.operators.registry import Operator, Trait

if TYPE_CHECKING:
    from solver.encodings.base import Encoding


def local_search(genomes: Array, encoding: Encoding, rng: Rng) -> Array:
    """The encoding's own walk of `steps` moves."""
    return encoding.improve(genomes)


def rebuild(genomes: Array, encoding: Encoding, rng: Rng) -> Array:
    """Assign the inherited values with propagation, and fill in the rest."""
    failures = encoding.improve(genomes)
    return failures if encoding.settings.cost == "conflicts" else encoding.cost(genomes)


def redraw_row(genomes: Array, encoding: Encoding, rng: Rng) -> Array:
    """Draw afresh the first row that repeats a value of a row above it, in the same column."""
    size = encoding.loci
    bits = np.int64(1) << genomes.reshape(-1, size, size)
    repeats = np.zeros((len(genomes), size), dtype=bool)
    repeats[:, 1:] = (bits[:, 1:] & np.bitwise_or.accumulate(bits, axis=1)[:, :-1]).any(axis=2)
    first = repeats & (repeats.cumsum(axis=1) == 1)
    np.copyto(genomes, encoding.sample(len(genomes), rng), where=encoding.gene_mask(first))
    return encoding.cost(genomes)


def redraw_gene(genomes: Array, encoding: Encoding, rng: Rng) -> Array:
    """Draw `mutation_genes` random genes afresh."""
    mutation.redraw(genomes, 1.0, encoding, rng)
    return encoding.cost(genomes)


IMPROVEMENTS: dict[str, Operator[Callable[[Array, Encoding, Rng], Array]]] = {
    "local-search": Operator(local_search, Trait.LOCAL_SEARCH),
    "rebuild": Operator(rebuild, Trait.PARTIAL),
    "redraw-row": Operator(redraw_row, Trait.ROWS),
    "redraw-gene": Operator(redraw_gene, Trait.INDEPENDENT),
}
"""Each changes genomes in place, and returns their new costs."""


class Learned(NamedTuple):
    """The genomes to breed from, those that were scored, and the scores."""

    inherited: Array
    scored: Array
    costs: Array
    evaluations: int


def none(genomes: Array, encoding: Encoding, rng: Rng) -> Learned:
    """Score the child as it was born."""
    return Learned(genomes, genomes, encoding.cost(genomes), len(genomes))


def darwin(genomes: Array, encoding: Encoding, rng: Rng) -> Learned:
    """Score the improved board, but breed from the original."""
    improved = genomes.copy()
    costs = IMPROVEMENTS[encoding.settings.improvement].apply(improved, encoding, rng)
    return Learned(genomes, improved, costs, len(genomes))


def lamarck(genomes: Array, encoding: Encoding, rng: Rng) -> Learned:
    """Breed from the improved board: always, or with `keep=better` only if it is better."""
    if encoding.settings.keep == "always":
        costs = IMPROVEMENTS[encoding.settings.improvement].apply(genomes, encoding, rng)
        return Learned(genomes, genomes, costs, len(genomes))
    _, improved, costs, _ = darwin(genomes, encoding, rng)
    before = encoding.cost(genomes)
    kept = np.where((costs < before)[:, None], improved, genomes)
    return Learned(kept, kept, np.minimum(costs, before), 2 * len(genomes))


LEARNING: dict[str, Callable[[Array, Encoding, Rng], Learned]] = {
    "none": none,
    "darwin": darwin,
    "lamarck": lamarck,
}
