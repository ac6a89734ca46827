"""A watched run: that it is the same run, and that what it shows is true of it."""

from collections import Counter
from itertools import islice, pairwise

import numpy as np
import pytest

from puzzles import Queens, generate, read
from solver import Run, SettingsError, register, solve
from solver.watching import readings, timeline
from solver.watching.readings import Source
from solver.watching.run import WatchedRun
from tests.examples import kind_of
from tests.solver.test_plugins import reverse
from tests.solver.test_runs import GENETIC, HARD, facts

pytestmark = pytest.mark.usefixtures("machine_code")

SMALL = {"population": 14, "generations": 25}
VARIANTS = [
    {},
    {"learning": "darwin", "stagnation": "periodic-restart", "patience": 7},
    {"stagnation": "super-mutation", "patience": 2, "sharing_radius": 0.3},
]
every_run = pytest.mark.parametrize(("puzzle", "strategy"), GENETIC, ids=kind_of)


def frames_of(run):
    return [run.timeline.latest for _ in run]


def contents(frame):
    arrays = [frame.progress.population, frame.progress.costs, frame.ages, frame.scored]
    arrays += frame.brood[1:] if frame.brood else []
    return frame.generation, frame.settings, [np.asarray(array).tolist() for array in arrays]


@every_run
@pytest.mark.parametrize("variant", VARIANTS, ids=["plain", "darwin", "super"])
def test_watching_and_replaying_leave_a_run_as_it_is(puzzle, strategy, variant, monkeypatch):
    arguments = {"settings": SMALL | variant, "seed": 3}
    whole = frames_of(WatchedRun(puzzle, strategy, **arguments))
    monkeypatch.setattr(timeline, "MOST_FRAMES", 4)
    run = WatchedRun(puzzle, strategy, **arguments)
    for step in run:
        run.timeline.focus = past = step.generation // 2
        run.replay_to(past, lambda: True)
        assert contents(run.timeline.at_or_before(past)) == contents(whole[past])
    assert facts(run.result) == facts(solve(puzzle, strategy, **arguments))


@every_run
@pytest.mark.parametrize("learning", [{}, {"learning": "darwin"}], ids=["plain", "darwin"])
def test_each_mating_is_told_truly(puzzle, strategy, learning):
    run = WatchedRun(puzzle, strategy, settings=SMALL | learning, seed=3)
    frames = frames_of(run)[:6]
    for before, frame in pairwise(frames):
        if frame.progress.restarts > before.progress.restarts:
            assert frame.brood is None
            continue
        for child in range(len(frame.brood.costs)):
            mating = readings.mating(frame.brood, child)
            parents = {Source.MOTHER: mating.mother, Source.FATHER: mating.father}
            for (source, parent), rank in zip(parents.items(), mating.parent_ranks, strict=True):
                given = np.isin(mating.sources, (source, Source.BOTH))
                assert (mating.child[given] == parent[given]).all()
                assert (parent == before.progress.population[rank]).all()
            if mating.rank is not None:
                assert (frame.scored[mating.rank] == mating.child).all()
                assert (frame.progress.costs[mating.rank], frame.ages[mating.rank]) == (
                    mating.cost,
                    0,
                )


@every_run
@pytest.mark.parametrize("cost", ["conflicts", "classic"])
def test_the_parts_of_a_cost_add_up_to_it(puzzle, strategy, cost):
    run = WatchedRun(puzzle, strategy, settings=SMALL | {"cost": cost}, seed=3)
    for frame in frames_of(run)[:3]:
        sums = [sum(run.encoding.cost_parts(genome).values()) for genome in frame.scored]
        assert sums == frame.progress.costs.tolist()


@every_run
def test_the_consensus_agrees_with_a_count(puzzle, strategy):
    run = WatchedRun(puzzle, strategy, settings=SMALL, seed=3)
    population = frames_of(run)[-1].progress.population
    values, agreement = readings.consensus(readings.shares(population, run.encoding.values))
    for column, value, share in zip(population.T.tolist(), values, agreement, strict=True):
        counts = Counter(gene for gene in column if gene > 0)
        assert counts[value] == max(counts.values(), default=0) == round(share * len(column))


def test_an_elite_individual_grows_older():
    settings = {"population": 10, "elite": 1, "mutation": "fresh", "newest_first": False}
    frames = frames_of(
        WatchedRun(HARD, "textbook", settings=settings | {"generations": 30}, seed=1)
    )
    for before, frame in pairwise(frames):
        (old,) = np.flatnonzero(frame.ages)
        assert frame.ages[old] == before.ages[0] + 1
        assert (frame.progress.population[old] == before.progress.population[0]).all()


def test_a_long_run_keeps_few_frames_and_all_the_recent_ones():
    run = WatchedRun(Queens(3), "textbook", settings={"population": 3, "generations": 3000})
    assert max(len(run.timeline.kept()) for _ in run) == timeline.MOST_FRAMES
    assert {0, *range(2950, 3001)} <= set(run.timeline.kept()) and len(run.trend) <= 512


def test_a_large_population_keeps_within_the_bytes_allowed(monkeypatch):
    monkeypatch.setattr(timeline, "MOST_BYTES", 20_000_000)
    run = WatchedRun(HARD, "classic-sudoku-cells", seed=1)
    for _ in run:
        frames = [run.timeline.at_or_before(generation) for generation in run.timeline.kept()]
        arrays = [f.scored for f in frames]
        arrays += [array for f in frames if f.brood for array in (*f.brood.parents, *f.brood[1:])]
        assert sum(array.nbytes for array in arrays) < 20_000_000
    assert run.result.generations == 40


def test_an_adjusted_run_repeats_from_its_adjustments_and_so_does_a_replay(monkeypatch):
    monkeypatch.setattr(timeline, "MOST_FRAMES", 4)
    run, frames = WatchedRun(HARD, "textbook", settings=SMALL, seed=1), []
    for step in run:
        frames.append(run.timeline.latest)
        if step.generation in (4, 9):
            run.adjust("mutation_rate", step.generation / 10)
            run.adjust("truncation_rate", 0.5)
    changes = run.result.adjustments
    assert changes == (
        (5, "mutation_rate", 0.4),
        (5, "truncation_rate", 0.5),
        (10, "mutation_rate", 0.9),
    )
    assert max(frame.brood.mates.max() for frame in frames[1:5]) >= 7
    assert max(frame.brood.mates.max() for frame in frames[5:]) < 7
    again = WatchedRun(HARD, "textbook", settings=SMALL, seed=1, adjustments=changes)
    assert facts(again.result) == facts(run.result) and again.result.adjustments == changes
    run.timeline.focus = 11
    run.replay_to(11, lambda: True)
    assert contents(run.timeline.at_or_before(11)) == contents(frames[11])
    with pytest.raises(SettingsError, match="population cannot change"):
        run.adjust("population", 5)


def test_a_plug_in_is_never_called_for_a_replay(own_registry):
    register("mutation", "reverse")(reverse)
    assert WatchedRun(HARD, "memetic").can_replay
    assert not WatchedRun(HARD, "memetic", settings={"mutation": "reverse"}).can_replay


def test_progress_shows_the_population_and_lets_nobody_change_it():
    step = next(islice(Run(HARD, "memetic", seed=1), 2, None))
    assert step.population.shape == (100, 81) and (step.costs[0], step.costs.mean()) == (
        step.best,
        step.mean,
    )
    for array in (step.population, step.costs):
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 0


def solves_nine_in_ten(puzzle):
    runs = [
        solve(puzzle, "textbook", settings={"evaluations": 2_000_000}, seed=s) for s in range(20)
    ]
    return sum(run.solved_by == "ga" for run in runs) >= 18


@pytest.mark.parametrize(
    "puzzle",
    [Queens(8), generate("futoshiki", 4, seed=1), generate("sudoku", 6, seed=1)],
    ids=kind_of,
)
def test_textbook_solves_small_boards(puzzle):
    assert solves_nine_in_ten(puzzle)


def test_textbook_solves_the_first_three_boards_of_the_kuromasu_study(shared):
    assert all(
        map(solves_nine_in_ten, read((shared / "corpus/kuromasu-study.jsonl").read_bytes())[:3])
    )
