"""Backtracking on Killers agrees with the SAT solver, and shares the exact solver's turns."""

from dataclasses import replace
from random import Random

import pytest

from puzzles import Sudoku, exact
from puzzles.base import Contradiction
from puzzles.kinds.latin.generating import random_solution
from puzzles.stopping import Stopped, never_stop
from solver import exact_search, solve
from solver.jit import compilation
from solver.kinds.sudoku.backtracking import backtracker_for
from tests.random_killers import killer_with


def _killers(size, count, **options):
    """In every other one, a cage's total is changed, which often leaves no solution."""
    rng = Random(size)
    solution = random_solution(Sudoku([[0] * size] * size, **options), rng, never_stop)
    for number in range(count):
        killer = killer_with(solution, size, rng, **options)
        first, *others = killer.cages
        if number % 2:
            first = first._replace(sum=sum(rng.sample(range(1, size + 1), len(first.cells))))
        yield replace(killer, cages=(first, *others))


def _answer(killer, nodes):
    """The solution or None, and how many searches of so many nodes it took."""
    backtracker, searches = backtracker_for(killer, never_stop), 1
    try:
        while not (board := backtracker.search(nodes)):
            searches += 1
    except Contradiction:
        board = None
    return board, searches


@pytest.mark.parametrize(
    ("size", "count", "diagonals"), [(4, 40, False), (6, 30, True), (9, 10, False)]
)
def test_it_solves_just_the_killers_that_have_a_solution(size, count, diagonals):
    outcomes = set()
    for killer in _killers(size, count, diagonals=diagonals):
        with compilation.at_once():
            board, _ = _answer(killer, 10_000)
        assert killer.is_solved(board) if board else exact.solve(killer) is None
        outcomes.add(bool(board))
    assert outcomes == {False, True}


def test_a_search_in_slices_goes_on_from_where_it_stopped():
    sliced = [(_answer(killer, 1), _answer(killer, 10_000)) for killer in _killers(6, 10)]
    assert all(one[0] == whole[0] for one, whole in sliced)
    assert any(one[1] > whole[1] for one, whole in sliced)


def test_it_can_be_stopped():
    def stop():
        raise Stopped("cancelled")

    with pytest.raises(Stopped):
        backtracker_for(next(_killers(6, 1)), stop).search(10)


def test_a_plain_sudoku_is_left_to_sat():
    assert backtracker_for(Sudoku([[0] * 4] * 4), never_stop) is None


def test_a_run_reports_what_backtracking_finds_when_sat_is_undecided(monkeypatch):
    def undecided(*_):
        raise exact.Undecided("no answer")

    monkeypatch.setattr(exact_search.ExactSearch, "_search_with_sat", undecided)
    monkeypatch.setattr(exact_search, "_FIRST_TURN_ALONE", 4)
    for killer in _killers(6, 10):
        result = solve(killer, "exact")
        expected = ("solved", "exact") if exact.solve(killer) else ("unsolvable", None)
        assert (result.status, result.solved_by) == expected
