"""The one generation loop. Every genetic strategy is a configuration of it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from puzzles.base import Board
from solver.arrays import Array, Population, Rng, joined, read_only
from solver.budget import Ending
from solver.encodings.base import Encoding
from solver.operators.crossover import cross
from solver.operators.registry import OPERATORS
from solver.operators.replacement import clones, vacancies
from solver.operators.selection import choose_mates
from solver.operators.stagnation import Watch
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
    _costs: Array = field(default_factory=lambda: np.zeros(0, dtype=np.int64), repr=False)

    @property
    def population(self) -> Array:
        """The genomes, a row each, best first. The array is read-only."""
        return read_only(self._genomes)

    @property
    def costs(self) -> Array:
        """Each genome's cost. The array is read-only."""
        return read_only(self._costs)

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
        self.ending: Ending | None = None
        """Why the loop ended without a solution."""
        self._batch = max(1, _WORK_PER_BATCH // encoding.work_per_child())

    def evolve(self, entries: Board | None = None) -> Iterator[Progress]:
        """Yield generation 0, whose genes a player's `entries` seed, and then each later one."""
        watch = Watch()
        population = self._found(entries)
        while True:
            best = int(population.costs[0])
            mean = int(population.costs.sum()) / len(population.costs)
            counters = self.evaluations, self.restarts, watch.boost > 0
            yield Progress(self.generation, best, mean, *counters, *population)
            self._operator("stagnation")(watch, best, self.settings)
            self.ending = self._reason_to_end(watch)
            if self.best_cost == 0 or self.ending:
                return
            if watch.restart:
                population, watch = self._found(None), Watch()
                self.restarts += 1
            else:
                population = self._next_generation(population, watch)
            self.generation += 1

    def _operator(self, family: str) -> Callable[..., Any]:
        return OPERATORS[family][getattr(self.settings, family)].apply

    def _reason_to_end(self, watch: Watch) -> Ending | None:
        settings = self.settings
        for unit, spent, applies in (
            ("generation", self.generation, True),
            ("evaluation", self.evaluations, True),
            ("restart", self.restarts, watch.restart),
        ):
            limit = getattr(settings, f"{unit}s")
            if applies and 0 < limit <= spent:
                return Ending(f"{unit}_limit", f"reached the limit of {limit:,} {unit}s")
        if watch.stop:
            return Ending("stagnation", f"no gain in {settings.patience:,} generations")
        return None

    def _next_generation(self, parents: Population, watch: Watch) -> Population:
        settings = self.settings
        mates = choose_mates(parents, self.encoding, self.rng)
        rate = settings.super_rate if watch.boost else settings.mutation_rate
        children = self._breed(parents, mates, rate)
        survivors = self._operator("replacement")(parents, children, mates, self.encoding, self.rng)
        everyone = joined([parents, children])
        return everyone.take(survivors[everyone.costs[survivors].argsort(kind="stable")])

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
        mutate = self._operator("mutation")
        batch = self._batch + self._batch % 2  # Siblings share their cut points.
        for start in range(0, mates.shape[1], batch):
            parents = mates[:, start : start + batch]
            children = cross(population.genomes, parents, self.encoding, self.rng)
            if self.settings.extra_mutation_rate:
                bred = vacancies(self.settings) - clones(self.settings)
                mutate(
                    children[: max(bred - start, 0)],
                    self.settings.extra_mutation_rate,
                    self.encoding,
                    self.rng,
                )
            mutate(children, mutation_rate, self.encoding, self.rng)
            parts.append(self._score(children))
        return joined(parts)

    def _score(self, genomes: Array) -> Population:
        self.check()
        if self.settings.ramp and self.generation <= self.settings.ramp:
            self.encoding.steps = round(
                self.settings.steps ** (self.generation / self.settings.ramp)
            )
        self.encoding.complete(genomes, self.rng)
        learned = self._operator("learning")(genomes, self.encoding, self.rng)
        self.evaluations += learned.evaluations
        best = np.argmin(learned.costs)
        if self.best_cost is None or learned.costs[best] < self.best_cost:
            self.best_cost, self.best_genome = int(learned.costs[best]), learned.scored[best].copy()
        return Population(learned.inherited, learned.costs)
