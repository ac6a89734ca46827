from itertools import count, islice

import pytest

from puzzles import Kuromasu, Queens, Sudoku, exact, generate, read
from solver import Run, SettingsError, solve
from solver.budget import Budget
from solver.configure import configure
from solver.strategies import STRATEGIES
from tests.examples import LINE, SOLVED, SUDOKU, kind_of

(HARD,) = read(LINE)
PUZZLES = [
    HARD,
    generate("futoshiki", 6, "expert", seed=1),
    generate("kuromasu", 7, "expert", seed=1),
    Queens(10),
]
GENETIC = [(p, s.name) for s in STRATEGIES.values() for p in PUZZLES if s.solves(p) and not s.exact]


def facts(result):
    return result.to_json() | {"seconds": None, "history": result.history}


@pytest.mark.parametrize("strategy", ["auto", "guided", "memetic", "exact"])
@pytest.mark.parametrize("puzzle", PUZZLES, ids=kind_of)
def test_our_strategies_solve_every_kind(puzzle, strategy):
    result = solve(puzzle, strategy, seed=1)
    assert (result.status, result.cost) == ("solved", 0) and puzzle.is_solved(result.board)
    assert (result.solved_by == "exact") == (strategy == "exact")


@pytest.mark.parametrize("learning", ["none", "darwin", "lamarck"])
@pytest.mark.parametrize(("puzzle", "strategy"), GENETIC, ids=kind_of)
def test_every_strategy_learns_repeats_and_never_calls_sat(puzzle, strategy, learning, monkeypatch):
    monkeypatch.setattr(exact, "Formula", None)
    settings = {"learning": learning, "generations": 8, "population": 20}
    first, again, other = (solve(puzzle, strategy, settings=settings, seed=s) for s in (1, 1, 2))
    assert facts(first) == facts(again) and first.history != other.history
    assert first.cost == min(point.best for point in first.history)
    assert first.history[-1][::3] == (first.generations, first.evaluations)


def test_solved_by_tells_the_truth():
    assert solve(SUDOKU, "guided").solved_by == "pencil"
    assert solve(SUDOKU, "memetic").solved_by == "ga"
    cut_short = solve(HARD, settings={"evaluations": 1, "population": 1, "learning": "none"})
    assert (cut_short.solved_by, cut_short.evaluations) == ("exact", 1)


def test_clashing_givens_are_unsolvable_with_the_cells_named():
    result = solve(Sudoku([[1, 0, 0, 1]] + [[0] * 4] * 3), "memetic")
    assert result.status == "unsolvable" and "r1c1, r1c4" in result.message


@pytest.mark.parametrize(
    ("size", "status"),
    [(1, "solved"), (2, "unsolvable"), (3, "unsolvable"), (63, "solved"), (120_000, "solved")],
)
def test_queens_of_every_size(size, status):
    assert solve(Queens(size), seed=1).status == status


def test_a_kuromasu_clue_may_pass_64():
    puzzle = Kuromasu([[198] + [0] * 99] + [[0] * 100] * 99)
    assert solve(puzzle, "guided", seed=1).status == "solved"


def test_giving_up_keeps_the_best_board(monkeypatch):
    monkeypatch.setattr(Budget, "_now", count().__next__)  # A second passes at each look.
    fields = solve(Queens(3), "memetic", timeout=200).to_json()
    assert (fields["status"], fields["solution"], fields["cost"]) == ("gave_up", None, 1)
    assert sorted(fields["best"]) == [0, 1, 2] and "timed out" in fields["message"]


def test_a_cancel_ends_the_run_at_the_next_generation():
    stop = []
    run = Run(Queens(3), "memetic", cancelled=lambda: bool(stop))
    assert [step.generation for step in islice(run, 5)] == [0, 1, 2, 3, 4]
    stop.append(True)
    assert (run.result.message, run.result.generations) == ("cancelled", 4)


def test_the_exact_solver_can_be_cancelled_and_knows_its_limit():
    assert Run(HARD, "exact", cancelled=lambda: True).result.message == "cancelled"
    assert "too large" in solve(Queens(1000), "exact").message


@pytest.mark.parametrize("puzzle", SOLVED, ids=kind_of)
def test_entries_seed_the_first_generation(puzzle):
    step = next(iter(Run(puzzle, "memetic", settings={"learning": "none"}, entries=SOLVED[puzzle])))
    assert (step.best, step.mean, step.diversity) == (0, 0, 0)


def test_restarts_and_super_mutation_fire_in_a_real_run():
    settings = {"patience": 3, "restarts": 2}
    result = solve(
        generate("futoshiki", 8, "expert", seed=1), "classic-futoshiki", settings=settings, seed=1
    )
    assert (result.restarts, result.message) == (2, "reached the limit of 2 restarts")
    steps = list(
        Run(HARD, "classic-sudoku-rows", settings={"patience": 20, "generations": 300}, seed=1)
    )
    first = next(i for i, step in enumerate(steps) if step.super_mutation)
    assert steps[first + 3].mean > steps[first - 1].mean + 5


def test_the_cells_study_reports_fitness_and_cost():
    fields = solve(HARD, "classic-sudoku-cells", settings={"population": 50}, seed=1).to_json()
    assert fields["fitness"] + fields["cost"] == 243 and fields["generations"] == 40


def test_the_kuromasu_study_sizes_itself_from_the_board():
    small, large = (
        configure(STRATEGIES["classic-kuromasu"], Kuromasu([[0] * n] * n), {}) for n in (4, 10)
    )
    assert (small.population, small.generations, small.patience, small.mutation_genes) == (
        160,
        320,
        15,
        1,
    )
    assert (large.parents, large.elite, large.patience, large.mutation_genes) == (250, 10, 40, 2)


@pytest.mark.parametrize(
    ("strategy", "settings", "cause"),
    [
        ("memetik", {}, "did you mean memetic"),
        ("memetic", {"populaton": 5}, "did you mean population"),
        ("memetic", {"population": "2.5"}, "a whole number from 1"),
        ("memetic", {"mutation_rate": "nan"}, "from 0 to 1"),
        ("memetic", {"mutation": "redraw"}, "any gene may take any value"),
        ("memetic", {"encoding": "bits"}, "does not fit sudoku"),
        ("memetic", {"parents": 500}, "more than population"),
        ("memetic", {"replacement": "parents"}, "no child has room"),
        ("guided", {"encoding": "bands", "mutation": "swap"}, "may swap places"),
        ("guided", {"pencil": "off"}, "needs pencil=true"),
        ("classic-queens", {}, "solves queens, not sudoku"),
        ("exact", {"population": 5}, "has no settings"),
    ],
)
def test_a_setting_that_does_not_fit_is_a_clear_error(strategy, settings, cause):
    with pytest.raises(SettingsError, match=cause):
        Run(HARD, strategy, settings=settings)
