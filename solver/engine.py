"""The one generation loop. Every genetic strategy is a configuration of it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from puzzles.base import Board
from solver.arrays import Array, Population, Rng, joined
from solver.encodings.base import Encoding
from solver.operators.crossover import cross
from solver.operators.learning import LEARNING
from solver.operators.mutation import MUTATIONS
from solver.operators.replacement import REPLACEMENTS, vacancies
from solver.operators.selection import choose_mates
from solver.operators.stagnation import Action, Watch
from solver.settings import Settings

_WORK_PER_BATCH = 1_000_000
"""Genes plus local-search steps between two looks at the clock."""


@dataclass(frozen=True)
class Progress:
    """One generation: its best and mean cost, and the work done so far."""

    generation: int
    best: int
    mean: float
    evaluations: int
    restarts: int
    super_mutation: bool
    _genomes: Array

    @cached_property
    def diversity(self) -> float:
        """The share of the genes on which individuals differ from the best one."""
        sample = self._genomes[:: max(1, len(self._genomes) // 200)]
        return float((sample[1:] != sample[0]).mean()) if len(sample) > 1 else 0.0


class Engine:
    """Iterate to evolve. The counters and the best genome stay valid if `check` raises."""

    def __init__(
        self, encoding: Encoding, settings: Settings, rng: Rng, check: Callable[[], None]
    ) -> None:
        self.encoding = encoding
        self.settings = settings
        self.rng = rng
        self.check = check
        self.generation = self.evaluations = self.restarts = 0
        self.best_cost: int | None = None
        self.best_genome: Array | None = None
        self.ending = ""
        """Why the loop ended without a solution."""
        self._batch = max(1, _WORK_PER_BATCH // encoding.work_per_child())

    def evolve(self, entries: Board | None = None) -> Iterator[Progress]:
        """Yield generation 0, whose genes a player's `entries` seed, and then each later one."""
        settings = self.settings
        watch = Watch(settings)
        population = self._found(entries)
        while True:
            best = int(population.costs[0])
            mean = int(population.costs.sum()) / len(population.costs)
            counters = self.evaluations, self.restarts, watch.super_mutation
            yield Progress(self.generation, best, mean, *counters, population.genomes)
            action = watch.observe(best)
            self.ending = self._limit_reached() or watch.reason
            if self.best_cost == 0 or self.ending:
                return
            if action is Action.RESTART:
                population = self._found(None)
                self.restarts += 1
            else:
                mates = choose_mates(population, vacancies(settings), self.encoding, self.rng)
                children = self._breed(population, mates, watch.mutation_rate)
                population = REPLACEMENTS[settings.replacement](
                    population, children, mates, settings
                )
            self.generation += 1

    def _limit_reached(self) -> str:
        if 0 < self.settings.generations <= self.generation:
            return f"reached the limit of {self.settings.generations:,} generations"
        if 0 < self.settings.evaluations <= self.evaluations:
            return f"reached the limit of {self.settings.evaluations:,} evaluations"
        return ""

    def _found(self, entries: Board | None) -> Population:
        """A new random population."""
        parts = []
        for start in range(0, self.settings.population, self._batch):
            count = min(self._batch, self.settings.population - start)
            genomes = self.encoding.sample(count, self.rng)
            if entries is not None:
                self.encoding.seed(genomes, entries)
            parts.append(self._score(genomes))
        return joined(parts).ranked()

    def _breed(self, population: Population, mates: Array, mutation_rate: float) -> Population:
        """One child for each column of `mates`."""
        parts = []
        batch = self._batch + self._batch % 2  # Siblings share their cut points.
        for start in range(0, mates.shape[1], batch):
            parents = mates[:, start : start + batch]
            children = cross(population.genomes, parents, self.encoding, self.rng)
            MUTATIONS[self.settings.mutation].apply(
                children, mutation_rate, self.encoding, self.rng
            )
            parts.append(self._score(children))
        return joined(parts)

    def _score(self, genomes: Array) -> Population:
        self.check()
        if self.generation <= self.settings.ramp > 0:
            self.encoding.steps = round(
                self.settings.steps ** (self.generation / self.settings.ramp)
            )
        self.encoding.complete(genomes, self.rng)
        learned = LEARNING[self.settings.learning](genomes, self.encoding, self.rng)
        self.evaluations += learned.evaluations
        best = np.argmin(learned.costs)
        if self.best_cost is None or learned.costs[best] < self.best_cost:
            self.best_cost, self.best_genome = int(learned.costs[best]), learned.scored[best].copy()
        return Population(learned.inherited, learned.costs)
