"""Replacement: which parents and children make up the next generation.

Each replacement takes the parents, best first, and their children. It returns the survivors, as
indices into the parents followed by the children. The engine ranks them by cost, and those of equal
cost keep the order given here.
"""

import numpy as np

from solver.arrays import Array, Population, Rng
from solver.config.settings import Settings
from solver.encoding import Encoding
from solver.operators.registry import OPERATORS, operator


def _kept(settings: Settings) -> int:
    keeps = OPERATORS["replacement"][settings.replacement].keeps
    return int(getattr(settings, keeps)) if keeps else 0


def offspring_count(settings: Settings) -> int:
    """How many new individuals a generation has room for."""
    return settings.population - _kept(settings)


def clones(settings: Settings) -> int:
    """How many of a generation's new individuals are copies of the best."""
    return min(offspring_count(settings), round(settings.clone_rate * settings.population))


def mutated_survivors(settings: Settings) -> int:
    """How many survivors are mutated too. Copies of them are added after the children."""
    reads = OPERATORS["replacement"][settings.replacement].reads
    return _kept(settings) if settings.mutate_elite and "mutate_elite" in reads else 0


def _in_tie_order(parents: Array, children: Array, encoding: Encoding) -> Array:
    """Order the survivors for ties. With children first, a population can cross a plateau."""
    if encoding.settings.newest_first:
        return np.concatenate((children, parents))
    return np.concatenate((parents, children))


@operator(
    "replacement", "elite", reads="elite replacement_rate mutate_elite newest_first", keeps="elite"
)
def keep_elite(
    parents: Population, children: Population, mates: Array, encoding: Encoding, rng: Rng
) -> Array:
    """The children replace all but a few of the best, the `elite`."""
    size, born = len(parents.costs), len(children.costs)
    old, new = np.arange(size - born), np.arange(size, size + born)
    if copies := clones(encoding.settings) + mutated_survivors(encoding.settings):
        old, new = np.concatenate((new[-copies:], old)), new[:-copies]
    return _in_tie_order(old, new, encoding)


@operator("replacement", "parents", reads="newest_first", keeps="parents")
def keep_parents(
    parents: Population, children: Population, mates: Array, encoding: Encoding, rng: Rng
) -> Array:
    """Those that may be parents survive, and the children replace the rest."""
    return keep_elite(parents, children, mates, encoding, rng)


@operator("replacement", "best", reads="newest_first")
def best(
    parents: Population, children: Population, mates: Array, encoding: Encoding, rng: Rng
) -> Array:
    """The best of parents and children survive."""
    size, costs = len(parents.costs), np.concatenate((parents.costs, children.costs))
    everyone = _in_tie_order(np.arange(size), np.arange(size, len(costs)), encoding)
    return everyone[costs[everyone].argsort(kind="stable")[:size]]


@operator("replacement", "crowding", reads="newest_first")
def crowding(
    parents: Population, children: Population, mates: Array, encoding: Encoding, rng: Rng
) -> Array:
    """A child replaces the more similar parent, unless it is worse."""
    distances = (parents.genomes[mates] != children.genomes).sum(axis=2)
    rivals = np.where(distances[0] <= distances[1], mates[0], mates[1])
    order = children.costs.argsort(kind="stable")
    places, first = np.unique(rivals[order], return_index=True)
    challengers = order[first]
    won = children.costs[challengers] <= parents.costs[places]
    stays = np.ones(len(parents.costs), dtype=bool)
    stays[places[won]] = False
    return _in_tie_order(stays.nonzero()[0], len(stays) + challengers[won], encoding)
