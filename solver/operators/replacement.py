"""Who lives on.

Each replacement takes the parents, best first, and their children. It returns the survivors, as
indices into the parents followed by the children. The engine ranks them by cost, and those of
equal cost keep the order given here.
"""

import numpy as np

from solver.arrays import Array, Population, Rng
from solver.encodings.base import Encoding
from solver.operators.registry import OPERATORS, operator
from solver.settings import Settings


def vacancies(settings: Settings) -> int:
    """How many children a generation breeds."""
    keeps = OPERATORS["replacement"][settings.replacement].keeps
    kept: int = getattr(settings, keeps) if keeps else 0
    return settings.population - kept


def _lined_up(parents: Array, children: Array, encoding: Encoding) -> Array:
    """Children stand before parents of the same cost, so that a population crosses a plateau."""
    return np.concatenate((children, parents))


@operator("replacement", "elite", reads="elite replacement_rate", keeps="elite")
def keep_elite(
    parents: Population, children: Population, mates: Array, encoding: Encoding, rng: Rng
) -> Array:
    """The children replace all but the best `elite`."""
    size, born = len(parents.costs), len(children.costs)
    return _lined_up(np.arange(size - born), np.arange(size, size + born), encoding)


@operator("replacement", "parents", keeps="parents")
def keep_parents(
    parents: Population, children: Population, mates: Array, encoding: Encoding, rng: Rng
) -> Array:
    """The children replace all who were not good enough to be parents."""
    return keep_elite(parents, children, mates, encoding, rng)


@operator("replacement", "best")
def best(
    parents: Population, children: Population, mates: Array, encoding: Encoding, rng: Rng
) -> Array:
    """The best of parents and children survive."""
    size, costs = len(parents.costs), np.concatenate((parents.costs, children.costs))
    everyone = _lined_up(np.arange(size), np.arange(size, len(costs)), encoding)
    return everyone[costs[everyone].argsort(kind="stable")[:size]]


@operator("replacement", "crowding")
def crowding(
    parents: Population, children: Population, mates: Array, encoding: Encoding, rng: Rng
) -> Array:
    """Each child replaces the parent that it is most like, if it is no worse."""
    distances = (parents.genomes[mates] != children.genomes).sum(axis=2)
    rivals = np.where(distances[0] <= distances[1], mates[0], mates[1])
    order = children.costs.argsort(kind="stable")
    seats, first = np.unique(rivals[order], return_index=True)
    challengers = order[first]
    won = children.costs[challengers] <= parents.costs[seats]
    stays = np.ones(len(parents.costs), dtype=bool)
    stays[seats[won]] = False
    return _lined_up(stays.nonzero()[0], len(stays) + challengers[won], encoding)
