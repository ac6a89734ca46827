"""Fitness sharing: an individual in a crowd is less likely to be chosen as a parent."""

import numpy as np

from solver.arrays import Array, Population, Rng
from solver.encodings.base import Encoding

_MOST_COMPARED = 200
"""Comparing everyone with everyone would take a population of 5,000 a second a generation."""


def shared_costs(population: Population, encoding: Encoding, rng: Rng) -> Array:
    """Each cost, times the size of its individual's crowd.

    An individual counts 1 in its own crowd. A clone of it counts 1 too, and others less, down to
    0 for those that differ in a share `sharing_radius` of the free genes.
    """
    genes = population.genomes[:, encoding.free]
    radius = encoding.settings.sharing_radius * len(encoding.free)
    crowds = np.ones(len(genes))
    for other in rng.permutation(len(genes))[:_MOST_COMPARED]:
        encoding.check()
        likeness = np.maximum(1 - np.count_nonzero(genes != genes[other], axis=1) / radius, 0)
        likeness[other] = 0
        crowds += likeness
    return np.asarray(population.costs * crowds)
