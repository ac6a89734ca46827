import pytest

from puzzles import Queens
from solver import SettingsError
from solver.experiment.design import Design
from solver.experiment.statistics import mean_curve, summarise, wilson
from solver.experiment.trial import Outcome
from solver.history import Point


def outcome(status, cost, curve):
    history = tuple(Point(g, best, best + 1, 10 * g) for g, best in enumerate(curve))
    return Outcome(status, cost, None, len(curve) - 1, 10 * len(curve), len(curve) / 2, history)


def test_wilson_intervals_match_the_textbook():
    assert wilson(8, 10) == pytest.approx((0.4902, 0.9433), abs=1e-4)
    assert wilson(0, 10) == pytest.approx((0, 0.2775), abs=1e-4)


def test_averages_are_over_the_successful_runs_alone():
    runs = [outcome("solved", 0, [3] * n + [0]) for n in (1, 2, 6)] + [
        outcome("gave_up", 2, [2] * 99)
    ]
    summary = summarise(runs)
    assert (summary.success_rate, summary.hit_limit, summary.mean_best_cost) == (0.75, 1, 0.5)
    assert (summary.mean_generations, summary.median_generations) == (3, 2)
    assert summarise(runs[3:]).mean_seconds is None


def test_a_finished_run_holds_its_last_value_in_the_mean_curve():
    curve = mean_curve([outcome("solved", 0, [4, 0]), outcome("solved", 0, [6, 4, 2, 0])])
    assert curve == ([0, 1, 2, 3], [5, 2, 1, 0], [6, 3, 2, 1])


def test_cases_and_the_grid_multiply():
    table = {
        "strategy": "classic-queens",
        "runs": 2,
        "seed": 7,
        "settings": {"generations": 5},
        "grid": {"population": [10, 20]},
        "cases": [{"label": "theirs"}, {"strategy": "memetic"}],
    }
    cells = Design.from_table(table).cells([Queens(5), Queens(6)])
    assert len(cells) == 8 and cells[1].configuration.label == "theirs population=20"
    assert cells[2].trials[1][1:4] == ("memetic", {"generations": 5, "population": 10}, 8)
    assert len({trial.key for cell in cells for trial in cell.trials}) == 16


@pytest.mark.parametrize(
    ("change", "start"),
    [
        ({"run": 3}, "run: unknown key; did you mean runs"),
        ({"runs": "3"}, "runs: expected a whole number"),
        ({"runs": 0}, "runs: it cannot be 0"),
        ({"strategy": "best"}, "strategy: there is no strategy"),
        ({"grid": {"population": 5}}, "grid.population: expected a list"),
        ({"grid": {"mutation_rate": [0.1, 2]}}, "grid.mutation_rate: "),
        ({"settings": {"speed": 1}}, "settings.speed: "),
        ({"cases": [{}, {"crossover": "x"}]}, r"cases\[1\].crossover: "),
        ({"grid": {"mutation": ["row-swaps"]}}, "mutation=row-swaps, on N-Queens: "),
    ],
)
def test_a_bad_design_names_the_key_at_fault(change, start):
    with pytest.raises(SettingsError, match=f"^{start}"):
        Design.from_table({"strategy": "classic-queens"} | change).cells([Queens(8)])
