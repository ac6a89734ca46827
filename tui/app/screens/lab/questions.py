"""The lab's ready-made races: their lanes, and their answers in words."""

from collections.abc import Sequence
from math import comb
from typing import NamedTuple

from puzzles.base import Puzzle
from solver.config.checking import configure, no_inheritance
from solver.config.settings import SettingsError
from solver.experiment.comparison import against_best
from solver.experiment.design import Cell
from solver.experiment.statistics import expected_running_time
from solver.experiment.trial import Outcome
from solver.strategies import BASELINES, STRATEGIES
from solver.watching.readings import Search, search_of
from tui.app.services.watcher import Options
from tui.text import counted

EQUAL_WORK = 500_000
"""The work that each run gets, as in the built-in experiment `baselines`."""
SIGNIFICANT = 0.05
_MORE_RUNS = " More runs may settle it."
_HEADROOM = 3
"""A race gets at least this many times the work of the run that it tests."""


def is_genetic(options: Options) -> bool:
    """Whether a lane is a genetic algorithm alone: no baseline, and no exact solver."""
    strategy = STRATEGIES[options.strategy]
    return not (strategy.is_baseline or strategy.exact)


def _limited(lanes: Sequence[Options], work: int) -> list[Options]:
    return [Options(lane.strategy, lane.settings | {"work": work}) for lane in lanes]


def baseline_lanes(options: Options) -> list[Options]:
    """A configuration and the three baselines, each with the same work."""
    work = options.settings.get("work") or EQUAL_WORK
    return _limited([options, *(Options(baseline.name) for baseline in BASELINES)], work)


def inheritance_lanes(puzzle: Puzzle, options: Options, spent: int = 0) -> list[Options]:
    """A configuration, and the same with nothing inherited. Raises SettingsError.

    Both get the same work. `spent` is what a run of the configuration has needed so far.
    """
    strategy = STRATEGIES[options.strategy]
    settings = configure(strategy, puzzle, options.settings)
    if settings is None or strategy.exact:
        raise SettingsError(f"{strategy.name} uses the exact solver, which inherits nothing")
    if search_of(settings) is Search.NO_INHERITANCE:
        raise SettingsError("This configuration already inherits nothing")
    control = Options(options.strategy, options.settings | no_inheritance(settings))
    work = settings.work or EQUAL_WORK * (1 + _HEADROOM * spent // EQUAL_WORK)
    return _limited([options, control], work)


class Duel(NamedTuple):
    """The first lane against another, by work."""

    p_value: float
    """Corrected for every pair of lanes, as an experiment's is."""
    outcome: int
    """1 if the first lane is clearly the better, -1 if the other is, and otherwise 0."""


def duel(first: Sequence[Outcome], other: Sequence[Outcome], lanes: int) -> Duel:
    """The test behind both the answer and the table's p, in a race of this many lanes."""
    own, others = against_best([first, other], "work")
    behind = others if own.is_best else own
    assert behind.p_value is not None and behind.effect_size is not None
    p = min(behind.p_value * comb(lanes, 2), 1.0)
    if p >= SIGNIFICANT or behind.effect_size <= 0.5:
        return Duel(p, 0)
    return Duel(p, 1 if own.is_best else -1)


def _margin(winner: Sequence[Outcome], loser: Sequence[Outcome]) -> str:
    less, more = (expected_running_time(runs, "work").value for runs in (winner, loser))
    if less is None:
        return "by best cost, as neither solved it"
    if more is None:
        return f"{counted(_solved(winner), 'run')} solved against none"
    ratio = more / max(less, 1)
    return f"a {ratio:,.{0 if ratio >= 10 else 1}f}× gap in work"


def _solved(runs: Sequence[Outcome]) -> int:
    return sum(run.status == "solved" for run in runs)


def _listed(names: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))


def _against_baselines(cells: Sequence[Cell], outcomes: Sequence[Sequence[Outcome]]) -> str:
    first, by_outcome = outcomes[0], {-1: list[str](), 1: list[str](), 0: list[str]()}
    for cell, other in zip(cells[1:], outcomes[1:], strict=True):
        outcome, name = duel(first, other, len(cells)).outcome, cell.configuration.strategy
        if outcome:
            name += f" ({_margin(first, other) if outcome > 0 else _margin(other, first)})"
        by_outcome[outcome].append(name)
    verbs = {-1: "loses to", 1: "beats", 0: "shows no clear difference from"}
    clauses = [f"{verbs[key]} {_listed(names)}" for key, names in by_outcome.items() if names]
    word = "No" if by_outcome[-1] else "Not clearly" if by_outcome[0] else "Yes"
    name = cells[0].configuration.strategy
    advice = _MORE_RUNS if by_outcome[0] else ""
    return f"Does the GA beat the baselines here? {word}: {name} {'; '.join(clauses)}.{advice}"


def _against_no_inheritance(outcomes: Sequence[Sequence[Outcome]]) -> str:
    first, control = outcomes
    outcome = duel(first, control, 2).outcome
    if outcome > 0:
        words = f"Yes: A beats B, which inherits nothing ({_margin(first, control)})"
    elif outcome < 0:
        words = f"No: B, which inherits nothing, beats A ({_margin(control, first)})"
    else:
        runs = counted(len(first), "run")
        words = (
            f"Not clearly: in {runs}, A shows no clear difference from B, which inherits nothing"
        )
    return f"Does inheritance help here? {words}.{'' if outcome else _MORE_RUNS}"


def _is_control(first: Cell, other: Cell) -> bool:
    """Whether the other lane is the first with nothing inherited."""
    own, others = first.configuration, other.configuration
    if first.settings is None or (own.label, others.label) != ("A", "B"):
        return False
    is_alike = others.settings == own.settings | no_inheritance(first.settings)
    return own.strategy == others.strategy and is_alike and others.settings != own.settings


def _is_against_baselines(cells: Sequence[Cell]) -> bool:
    first, *others = (Options(*cell.configuration[1:]) for cell in cells)
    return is_genetic(first) and all(STRATEGIES[lane.strategy].is_baseline for lane in others)


def asks_question(cells: Sequence[Cell]) -> bool:
    """Whether these lanes test the first one, against baselines or against no inheritance."""
    return _is_against_baselines(cells) or (len(cells) == 2 and _is_control(*cells))


def answer(cells: Sequence[Cell], outcomes: Sequence[Sequence[Outcome]]) -> str:
    """The question that these lanes ask and its answer, by work; or nothing, if they ask none."""
    if not asks_question(cells):
        return ""
    if _is_against_baselines(cells):
        words = _against_baselines(cells, outcomes)
    else:
        words = _against_no_inheritance(outcomes)
    if late := sum(run.ended == "timeout" for runs in outcomes for run in runs):
        return f"{words} The time limit cut {counted(late, 'run')} short."
    return words
