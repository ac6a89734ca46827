"""One run of an experiment, in a form that can be sent to another process."""

import json
from collections.abc import Callable, Iterator
from hashlib import sha256
from typing import NamedTuple

from puzzles.base import Puzzle
from solver.config.settings import Value
from solver.engine import Progress
from solver.jit import compilation
from solver.operators import plugins
from solver.operators.plugins import PluginFile
from solver.provenance import engine_digest
from solver.run import Run

_SAMPLE_SPACING = 25
"""The step from one sampled generation to the next is its number divided by this, or 1."""


class Sample(NamedTuple):
    """One generation's best and mean cost, and the effort spent by its end."""

    generations: int
    best: float
    mean: float
    evaluations: int
    seconds: float
    diversity: float = 0.0
    work: int = 0


class Outcome(NamedTuple):
    """What the statistics need of a run."""

    status: str
    ended: str
    cost: float | None
    fitness: float | None
    generations: int
    evaluations: int
    seconds: float
    samples: tuple[Sample, ...]
    work: int = 0


class Trial(NamedTuple):
    """Everything that decides a run."""

    puzzle: Puzzle
    strategy: str
    settings: dict[str, Value]
    seed: int
    timeout: float
    plugins: tuple[PluginFile, ...] = ()

    @property
    def key(self) -> str:
        """A digest that is the same for the same run by the same code, in any experiment."""
        parts = [
            *(self.puzzle.kind, self.puzzle.fields()),
            *(self.strategy, self.settings, self.seed, self.timeout),
            *(engine_digest(), plugins.plugins_in(self.settings)),
        ]
        return sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()


class Sampler:
    """Runs a trial, and samples every generation up to 50 and then one in about every 4%.

    The samples therefore lie evenly on a log axis, and at the same generations in every run.
    """

    def __init__(self, trial: Trial, cancelled: Callable[[], bool] | None = None) -> None:
        self._run = Run(
            trial.puzzle,
            trial.strategy,
            settings=trial.settings,
            seed=trial.seed,
            timeout=trial.timeout,
            cancelled=cancelled,
        )
        self.samples: list[Sample] = []
        self.steps = self._steps()

    def _steps(self) -> Iterator[Progress]:
        due, step = 0, None
        for step in self._run:
            if step.generation == due:
                self._sample(step)
                due += max(1, due // _SAMPLE_SPACING)
            yield step
        if step is not None and step.generation > self.samples[-1].generations:
            self._sample(step)

    def _sample(self, step: Progress) -> None:
        mean, seconds = round(step.mean, 4), round(self._run.seconds, 6)
        state = step.generation, step.best, mean, step.evaluations, seconds
        self.samples.append(Sample(*state, round(step.diversity, 4), step.work))

    def outcome(self) -> Outcome:
        """Finish the run, and return its outcome."""
        for _ in self.steps:
            pass
        result = self._run.result
        effort = result.generations, result.evaluations, result.seconds
        ending = result.status, result.ended, result.cost, result.fitness
        return Outcome(*ending, *effort, tuple(self.samples), result.work)


def run_trial(trial: Trial) -> Outcome:
    """Run a trial. It loads the trial's plug-ins first, since a worker may not have them."""
    if trial.plugins:
        plugins.load(trial.plugins)
    with compilation.at_once():  # The runs' seconds are compared, so all must run alike.
        return Sampler(trial).outcome()
