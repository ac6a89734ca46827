"""A summary of repeated runs."""

from collections.abc import Callable, Sequence
from math import sqrt
from statistics import fmean, median
from typing import NamedTuple

import numpy as np

from solver.experiment.trial import Outcome

_Z_95 = 1.959964
_CURVE_POINTS = 200


def wilson(successes: int, runs: int) -> tuple[float, float]:
    """The 95% Wilson score interval of a success rate."""
    centre = successes + _Z_95**2 / 2
    spread = _Z_95 * sqrt(successes * (runs - successes) / runs + _Z_95**2 / 4)
    total = runs + _Z_95**2
    return max(0.0, (centre - spread) / total), min(1.0, (centre + spread) / total)


class Summary(NamedTuple):
    """Generations, evaluations and seconds are over the successful runs; None if there are none."""

    runs: int
    solved: int
    success_rate: float
    success_low: float
    success_high: float
    mean_generations: float | None
    median_generations: float | None
    mean_evaluations: float | None
    median_evaluations: float | None
    mean_seconds: float | None
    median_seconds: float | None
    mean_best_cost: float | None
    mean_best_fitness: float | None
    hit_limit: int


def _over(values: Sequence[float | None], average: Callable[[list[float]], float]) -> float | None:
    present = [value for value in values if value is not None]
    return round(average(present), 6) if present else None


def summarise(outcomes: Sequence[Outcome]) -> Summary:
    """The statistics of one puzzle and configuration."""
    wins = [outcome for outcome in outcomes if outcome.status == "solved"]
    generations = [win.generations for win in wins]
    evaluations = [win.evaluations for win in wins]
    seconds = [win.seconds for win in wins]
    low, high = wilson(len(wins), len(outcomes))
    return Summary(
        len(outcomes),
        len(wins),
        round(len(wins) / len(outcomes), 6),
        round(low, 6),
        round(high, 6),
        _over(generations, fmean),
        _over(generations, median),
        _over(evaluations, fmean),
        _over(evaluations, median),
        _over(seconds, fmean),
        _over(seconds, median),
        _over([outcome.cost for outcome in outcomes], fmean),
        _over([outcome.fitness for outcome in outcomes], fmean),
        sum(outcome.status == "gave_up" for outcome in outcomes),
    )


class Curve(NamedTuple):
    """The best and the mean cost by generation, each averaged over runs."""

    generations: list[int]
    best: list[float]
    mean: list[float]


def mean_curve(outcomes: Sequence[Outcome]) -> Curve:
    """A run that has ended holds its last value, so that quick successes keep their weight."""
    histories = [np.array(outcome.history) for outcome in outcomes if outcome.history]
    if not histories:
        return Curve([], [], [])
    last = max(history[-1, 0] for history in histories)
    generations = np.unique(np.linspace(0, last, _CURVE_POINTS).round()).astype(int)
    held = [h[h[:, 0].searchsorted(generations, side="right") - 1] for h in histories]
    average = np.mean(held, axis=0).round(4)
    return Curve(generations.tolist(), average[:, 1].tolist(), average[:, 2].tolist())
