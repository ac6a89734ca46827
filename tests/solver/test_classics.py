"""The five classics, against what their reports and their authors' programs do."""

from collections import Counter
from itertools import islice, permutations
from statistics import fmean, median

import numpy as np
import pytest

from puzzles import Futoshiki, Kuromasu, Sudoku, generate, read
from solver import Run, solve
from solver.arrays import Population
from solver.config.checking import configure
from solver.operators.selection import choose_mates
from solver.strategies import STRATEGIES
from tests.examples import LINE
from tests.solver.helpers import encoding_for, rng

pytestmark = pytest.mark.usefixtures("machine_code")

(HARD,) = read(LINE)
BLANK_FOUR = [[0] * 4] * 4


def study(shared, path):
    return {puzzle.name: puzzle for puzzle in read((shared / path).read_bytes())}


def test_the_rows_study_mutates_the_parents_that_it_carries_over():
    encoding = encoding_for(HARD, "classic-sudoku-rows")
    mates = choose_mates(Population(np.zeros((100, 81)), np.arange(100)), encoding, rng())
    assert mates[:, 80:].tolist() == [list(range(20))] * 2 and 50 < mates.max() < 60

    def rises(**changes):
        run = Run(HARD, "classic-sudoku-rows", settings={"stagnation": "none"} | changes, seed=1)
        return (np.diff([step.best for step in islice(run, 300)]) > 0).any()

    assert rises(population=10) and not rises(population=10, mutate_elite=False)


def test_the_cells_study_starts_each_row_as_a_permutation():
    rows = encoding_for(HARD, "classic-sudoku-cells").sample(50, rng()).reshape(-1, 9)
    assert (np.sort(rows) == np.arange(1, 10)).all()


def test_the_futoshiki_study_draws_evenly_among_the_legal_rows():
    puzzle = Futoshiki(BLANK_FOUR, [(0, 1, 0, 0), (0, 1, 0, 2)])
    drawn = encoding_for(puzzle, "classic-futoshiki").sample(8000, rng())
    counts = Counter(map(tuple, drawn[:, :4].tolist()))
    assert set(counts) == {row for row in permutations(range(1, 5)) if row[0] < row[1] > row[2]}
    assert all(count == pytest.approx(1000, abs=100) for count in counts.values())


def test_rows_that_are_too_many_to_list_still_obey_their_signs():
    puzzle = Futoshiki([[0] * 12] * 12, [(0, 1, 0, 0), (0, 2, 0, 1)])
    drawn = encoding_for(puzzle, "classic-futoshiki").sample(50, rng())
    assert (np.diff(drawn[:, :3]) > 0).all() and len(np.unique(drawn, axis=0)) == 50


def test_the_futoshiki_studys_propagation_knows_chains_but_passes_on_no_other_bound():
    # r1c1 is under 4, and r1c2 is under r1c1. Only our pass sees that r1c2 is then under 3.
    puzzle = Futoshiki([[0] * 4, [4, 0, 0, 0], [0] * 4, [0] * 4], [(0, 0, 0, 1)])
    assert encoding_for(puzzle, "classic-futoshiki").allowed[:2].tolist() == [0b0110, 0b0111]
    ours = encoding_for(puzzle, "classic-futoshiki", deduction="full")
    assert ours.allowed[:2].tolist() == [0b0110, 0b0011]


def test_bred_futoshikis_mutate_a_further_time_and_copies_do_not():
    settings = {"mutation_rate": 0, "extra_mutation_rate": 1, "crossover": "none", "parents": 1}
    puzzle = Futoshiki([[0] * 7] * 7)
    first, second = islice(Run(puzzle, "classic-futoshiki", settings=settings, seed=1), 2)
    assert (second.population == first.population[0]).all(axis=1).sum() == 10


def test_the_futoshiki_study_gives_up_after_4500_generations_bred():
    settings = {"population": 2}
    result = solve(
        generate("futoshiki", 8, "expert", seed=1), "classic-futoshiki", settings=settings, seed=1
    )
    assert result.generations - result.restarts == 4500


def test_the_kuromasu_study_rounds_its_shares_down():
    settings = configure(STRATEGIES["classic-kuromasu"], Kuromasu([[0] * 5] * 5), {})
    assert (settings.population, settings.parents, settings.elite) == (250, 62, 2)


def test_a_lone_white_cell_is_still_a_solved_kuromasu():
    assert solve(Kuromasu([[0]]), "classic-kuromasu", seed=1).status == "solved"
    assert solve(Kuromasu([[0, 0]]), "classic-kuromasu", settings={"population": 2}).cost == 0


def test_the_rows_study_takes_as_many_generations_as_its_authors_program(shared):
    grids = study(shared, "studies/sudoku-rows-study.jsonl")
    # The quartiles of 60 runs of their program.
    for name, low, high in (("grid-1", 16, 22), ("grid-2", 88, 431)):
        runs = [solve(grids[name], "classic-sudoku-rows", seed=seed) for seed in range(1, 22)]
        assert low <= median(run.generations for run in runs) <= high


@pytest.mark.parametrize(
    ("selection", "first", "published"), [("roulette", 200.0, 218.4), ("rank", 202.1, 237.0)]
)
def test_the_cells_study_reaches_its_authors_mean_best(shared, selection, first, published):
    easy = study(shared, "corpus/sudoku-study.jsonl")["easy"]
    runs = [
        Run(easy, "classic-sudoku-cells", settings={"selection": selection}, seed=seed)
        for seed in range(1, 11)
    ]
    assert fmean(run.result.fitness for run in runs) == pytest.approx(published, abs=2)
    assert 243 - runs[0].history[1].mean == pytest.approx(first, abs=0.3)


@pytest.mark.parametrize(
    ("settings", "published"),
    [({"crossover": "none"}, 206.93), ({"crossover": "cells", "exchange_genes": 1}, 206.07)],
)
def test_the_cells_studys_exchanges_start_like_no_crossover_and_like_one_cell(
    shared, settings, published
):
    """The figures are generation 1's mean fitness, in the authors' first 10 runs and last 14."""
    easy = study(shared, "corpus/sudoku-study.jsonl")["easy"]
    runs = [
        solve(easy, "classic-sudoku-cells", settings=settings | {"generations": 1}, seed=seed)
        for seed in range(1, 11)
    ]
    assert 243 - fmean(run.history[1].mean for run in runs) == pytest.approx(published, abs=0.2)


def test_the_cells_studys_elite_keeps_the_best_cost_from_rising():
    def rises(**changes):
        run = Run(HARD, "classic-sudoku-cells", settings={"population": 50} | changes, seed=1)
        return (np.diff([step.best for step in run]) > 0).any()

    assert rises(elite=0) and not rises()


def test_the_kuromasu_studys_chromosomes_have_its_lengths(shared):
    boards = study(shared, "corpus/kuromasu-study.jsonl").values()
    lengths = [len(encoding_for(board, "classic-kuromasu").free) for board in boards]
    assert lengths == [12, 19, 32, 40, 42, 46, 59, 64, 71, 101]


def test_an_empty_sudoku_has_a_classic_propagation_too():
    settings = {"pencil": True, "deduction": "classic"}
    assert solve(Sudoku(BLANK_FOUR), "memetic", settings=settings, seed=1).status == "solved"
