"""Who lives on. Each takes a ranked population, and returns the next one, ranked.

Children stand before parents of the same cost, so that a population drifts across a plateau.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from solver.arrays import Array, Population, joined

if TYPE_CHECKING:
    from solver.settings import Settings


def vacancies(settings: Settings) -> int:
    """How many children a generation breeds."""
    survivors = {"elite": settings.elite, "parents": settings.parents}
    return settings.population - survivors.get(settings.replacement, 0)


def generational(old: Population, new: Population, mates: Array, settings: Settings) -> Population:
    """The children replace all but the best few."""
    return joined([new, old.take(slice(len(old.costs) - len(new.costs)))]).ranked()


def best(old: Population, new: Population, mates: Array, settings: Settings) -> Population:
    """The best of parents and children survive."""
    return joined([new, old]).ranked(len(old.costs))


def crowding(old: Population, new: Population, mates: Array, settings: Settings) -> Population:
    """Each child replaces the parent that it is most like, if it is no worse."""
    distances = (old.genomes[mates] != new.genomes).sum(axis=2)
    rivals = np.where(distances[0] <= distances[1], mates[0], mates[1])
    order = new.costs.argsort(kind="stable")
    seats, first = np.unique(rivals[order], return_index=True)
    challengers = order[first]
    won = new.costs[challengers] <= old.costs[seats]
    stays = np.ones(len(old.costs), dtype=bool)
    stays[seats[won]] = False
    return joined([new.take(challengers[won]), old.take(stays)]).ranked()


REPLACEMENTS: dict[str, Callable[[Population, Population, Array, Settings], Population]] = {
    "elite": generational,
    "parents": generational,
    "best": best,
    "crowding": crowding,
}
