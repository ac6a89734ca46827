"""One run of an experiment, in a form that travels to another process and back."""

import json
from hashlib import sha256
from typing import NamedTuple

from puzzles.base import Puzzle
from solver.history import Point
from solver.result import Result
from solver.run import solve
from solver.settings import Value


class Outcome(NamedTuple):
    """What the statistics need of a run."""

    status: str
    cost: int | None
    fitness: int | None
    generations: int
    evaluations: int
    seconds: float
    history: tuple[Point, ...]

    @classmethod
    def of(cls, result: Result) -> "Outcome":
        """The outcome of a finished run."""
        return cls(*(getattr(result, name) for name in cls._fields))


class Trial(NamedTuple):
    """Everything that decides a run."""

    puzzle: Puzzle
    strategy: str
    settings: dict[str, Value]
    seed: int
    timeout: float

    @property
    def key(self) -> str:
        """A digest that is the same for the same run, whatever experiment asks for it."""
        parts = [self.puzzle.kind, self.puzzle.fields(), *self[1:]]
        return sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()


def run_trial(trial: Trial) -> Outcome:
    """Run it."""
    puzzle, strategy, settings, seed, timeout = trial
    return Outcome.of(solve(puzzle, strategy, settings=settings, seed=seed, timeout=timeout))
