"""The lesson shows what its runs really did."""

from collections import Counter
from functools import cache
from itertools import combinations
from math import comb

import pytest

from puzzles.stopping import Stopper
from solver.watching import readings
from tests.tui.driver import playing
from tui.app.screens.lesson import runs, screen
from tui.app.screens.lesson.runs import SETTINGS, LessonRun, gather
from tui.app.solver_views.container import TITLES


@cache
def material_from(seed):
    """The lesson's runs take seconds, and are the same each time, so the tests share them."""
    return gather(seed, Stopper())


def attacking_pairs(genome):
    queens = enumerate(genome.tolist())
    return sum(abs(a - b) in (0, s - r) for (r, a), (s, b) in combinations(queens, 2))


def test_the_entrants_are_those_whose_winners_bred_and_are_drawn_evenly():
    entered = Counter()
    for seed in range(5):
        run = LessonRun(seed)
        for generation in range(1, run.result.generations + 1):
            brood = run.timeline.at_or_before(generation).brood
            for child in range(len(brood.costs)):
                hers, his = run.entrants(generation, child)
                assert readings.mating(brood, child).parent_ranks == (min(hers), min(his))
                assert len(set(hers)) == len(set(his)) == SETTINGS["tournament_size"]
                entered.update(hers)
    assert len(entered) == SETTINGS["population"]
    assert max(entered.values()) < 1.3 * min(entered.values())


@pytest.mark.parametrize("seed", [1, 50])
def test_the_cut_the_learner_and_the_twin_are_what_the_pages_say(seed, monkeypatch):
    monkeypatch.setattr(runs, "TRIALS", 1)  # The races have no bearing on these three.
    material = gather(seed, Stopper())
    run, twin, learner = material.run, material.unmutated, material.learner
    mating = run.matings()[material.place][1]
    (cut,) = mating.cuts
    assert mating.crossed.tolist() == [*mating.mother[:cut], *mating.father[cut:]]
    assert (mating.child != mating.crossed).sum() == 1
    assert learner.cost == attacking_pairs(learner.child) < attacking_pairs(learner.mutated)
    first, twins = (one.timeline.at_or_before(0).progress for one in (run, twin))
    assert (first.population == twins.population).all()
    assert first.costs.tolist() == list(map(attacking_pairs, first.population))


@pytest.mark.parametrize("size", [(64, 20), (80, 24)])
async def test_every_page_is_shown_whole(size, monkeypatch):
    monkeypatch.setattr(screen, "gather", lambda seed, _: material_from(seed))
    async with playing(size=size) as player:
        await player.open("lesson")
        await player.until("1 of 14")
        lesson, seen = player.screen, {}
        for number, page in enumerate(lesson.pages, 1):
            assert f"{number} of 14" in player.text
            # The title is drawn at once, and the words only after the next layout.
            await player.until(
                lambda words=page.words: words in " ".join(player.text.replace("│", " ").split())
            )
            seen[page.title] = player.text
            await player.press("right")
    assert {page.shows for page in lesson.pages} >= set(TITLES)
    run = lesson.material.run
    assert (seen["Selection"].count("● wins"), seen["Selection"].count("● loses")) == (2, 4)
    assert seen["Crossover"].count("╌ cut ╌") == 3
    best = attacking_pairs(run.timeline.at_or_before(0).progress.population[0])
    assert f" {best} {'×' * best}{'━' * (comb(8, 2) - best)} " in seen["Cost and fitness"]
