"""The lesson's pages. Every figure in their text is read from the runs."""

from math import inf
from typing import NamedTuple

from solver.experiment.statistics import Estimate, expected_running_time
from tui.app.screens.lesson import figures
from tui.app.screens.lesson.figures import PAIRS, Figure, genes
from tui.app.screens.lesson.runs import (
    BOARD,
    LARGER_BOARD,
    MOVES,
    TRIAL_GENERATIONS,
    TRIALS,
    Material,
    solved,
)
from tui.app.solver_views.breeding import STAGES


class LessonPage(NamedTuple):
    """What a page says, and what it shows: a figure, or one of the solver's views by its title."""

    title: str
    words: str
    shows: str | Figure
    generation: int = 0
    stages: int = len(STAGES)
    """How many stages of a mating Breeding reveals."""


def _one_generation(material: Material) -> list[LessonPage]:
    run = material.run
    first, second = (run.timeline.at_or_before(generation) for generation in (0, 1))
    mating, size, best = run.matings()[material.place][1], len(first.ages), first.progress.best
    mother, father = (rank + 1 for rank in mating.parent_ranks)
    return [
        LessonPage(
            "A guess and its cost",
            "The task: eight queens, no two attacking. A guess is written as eight genes, the "
            f"column of each row's queen: {genes(first.progress.population[0])}. Its cost is the "
            f"number of attacking pairs, here {best}. A cost of 0 is a solution.",
            "Best",
        ),
        LessonPage(
            "A population",
            f"The algorithm knows nothing of chess. It starts with {size} random guesses, called "
            "individuals, and can only ask what each one costs. Here they are, a line each, with "
            "their genes.",
            "Population",
        ),
        LessonPage(
            "Cost and fitness",
            f"Books speak of fitness, where higher is better. Eight queens make {PAIRS} pairs, and "
            f"fitness counts the pairs that do not attack: {PAIRS} minus the cost, so "
            f"{PAIRS - best} for the best here. Both rank individuals alike. We use cost.",
            figures.fitness,
        ),
        LessonPage(
            "Selection",
            f"To choose a parent, {first.settings.tournament_size} individuals are drawn at "
            "random, and the best of them wins. These two tournaments were won by ranks "
            f"{mother} and {father}. Good individuals breed more often, but the best wins only if "
            "it is drawn.",
            figures.tournaments,
        ),
        LessonPage(
            "Crossover",
            f"The parents are cut at one random place, here below row {mating.cuts[0]}. The child "
            "takes the rows above it from its mother, and the rest from its father. It costs "
            f"{run.cost_of(mating.crossed)}. Now and then two good parts make a better whole.",
            figures.crossover,
        ),
        LessonPage(
            "Mutation",
            f"Then one queen jumps to a random column, and the child costs {mating.cost}. A "
            "mutation seldom helps, but only it can bring a value that neither parent has.",
            "Breeding",
            1,
            stages=3,
        ),
        LessonPage(
            "The next generation",
            f"In this way {size - 1} children are made. They replace all the old individuals but "
            "the best, called the elite (age 1 here), so the best cost never rises. The mean "
            f"cost went from {first.progress.mean:.1f} to {second.progress.mean:.1f}.",
            "Population",
            1,
        ),
    ]


def _whole_run(material: Material) -> list[LessonPage]:
    result = material.run.result
    last, middle = result.generations, result.generations * 2 // 3
    return [
        LessonPage(
            "Families",
            f"The same steps repeat. By generation {middle} some genes have spread, and show as "
            "stripes. Press , and . to go through the generations and see them form.",
            "Population",
            middle,
        ),
        LessonPage(
            "Consensus",
            "Each square is shaded by how many individuals put a queen there. The picture "
            "sharpens as they come to agree. If they all agree too soon, on a wrong answer, only "
            "mutation can free them. Try , and . here too.",
            "Consensus",
            middle,
        ),
        LessonPage(
            "Progress",
            "Selection pulls the cost down and uses up diversity; mutation puts some back. Tuning "
            "a genetic algorithm is mostly a matter of balancing the two.",
            "Chart",
            last,
        ),
        LessonPage(
            "A solution",
            f"Solved in generation {last}, after {result.evaluations} guesses, on a board that "
            f"allows {BOARD.size**BOARD.size:,}. This run was picked for being short and clear; "
            "many get stuck. The next pages show why, and what can help.",
            "Best",
            last,
        ),
    ]


def _fate_without_mutation(material: Material) -> str:
    twin = material.unmutated
    if twin.result.status == "solved":
        return "This time it was lucky, and found a solution first."
    if alike := next((point for point in twin.trend if not point.diversity), None):
        return (
            f"By generation {alike.generation} all are alike, and crossover can make nothing "
            f"new, so the cost stays at {alike.best}."
        )
    return f"Its diversity falls to {twin.trend[-1].diversity:.0%}, and a lost value never returns."


def _saving(learning: Estimate, none: Estimate) -> int:
    """1 if learning clearly takes less work, -1 if more, and 0 if the 95% intervals overlap."""
    if (learning.high or inf) < (none.low or inf):
        return 1
    return -1 if (none.high or inf) < (learning.low or inf) else 0


def _whether_learning_pays(material: Material) -> str:
    race = material.learning_race
    work = {name: expected_running_time(runs, "work") for name, runs in race.items()}
    lamarck, darwin = (_saving(work[name], work["none"]) for name in ("lamarck", "darwin"))
    word = {1: "Here, yes", 0: "Not clearly", -1: "Here, no"}[max(lamarck, darwin)]
    claims = [
        f"{name} needs {'less' if saving > 0 else 'more'} work than no learning does"
        for name, saving in (("Lamarck", lamarck), ("Darwin", darwin))
        if saving
    ]
    comparison = ", and ".join(claims) or "In work, the gaps may be chance"
    return (
        f"{word}. In {TRIAL_GENERATIONS} generations on {LARGER_BOARD.size} queens, Lamarck solved "
        f"{solved(race['lamarck'])} runs of {TRIALS}, against {solved(race['none'])} with no "
        "learning. But learning takes work, which counts every board scored and move tried. The "
        f"table divides it by the runs solved. {comparison}."
    )


def _further(material: Material) -> list[LessonPage]:
    wins, child = material.solved_by_mutation, material.learner
    return [
        LessonPage(
            "Why diversity matters",
            "Here the same first generation also breeds with no mutation. "
            f"{_fate_without_mutation(material)} In {TRIALS} runs of {TRIAL_GENERATIONS} "
            f"generations, {wins[True]} found a solution with mutation, and {wins[False]} "
            "without.",
            figures.diversity,
        ),
        LessonPage(
            "Learning: Darwin and Lamarck",
            f"A child may also learn. In another run, up to {MOVES} swaps of two queens' columns "
            f"took this one from cost {material.learning_run.cost_of(child.mutated)} to "
            f"{child.cost}, which is its score. With Darwin, its children inherit only the "
            "genes that it was born with. With Lamarck, they inherit what it learned.",
            figures.learning,
        ),
        LessonPage(
            "Does learning pay?",
            f"{_whether_learning_pays(material)} To test your own ideas, open a puzzle, press "
            "o for the solver's options, and then s to watch.",
            figures.learning_race,
        ),
    ]


def pages(material: Material) -> list[LessonPage]:
    """The whole lesson."""
    return [*_one_generation(material), *_whole_run(material), *_further(material)]
