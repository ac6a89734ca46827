"""What is added to a formula to shorten a search changes no puzzle's solutions."""

from dataclasses import replace
from itertools import permutations
from random import Random

import pytest

from puzzles import Queens, Sudoku, exact
from puzzles.kinds.latin.implied import implied_equations
from puzzles.kinds.sudoku.generating_regions import random_regions
from puzzles.regions import compact_regions
from tests.random_killers import killer_with


def _blank(size):
    return Sudoku([[0] * size] * size)


def _latin_squares(size):
    squares = [()]
    for _ in range(size):
        squares = [
            square + row
            for square in squares
            for row in permutations(range(1, size + 1))
            if all(value not in square[column::size] for column, value in enumerate(row))
        ]
    return squares


LATIN_SQUARES = _latin_squares(4)


class _HardFromTheStart(exact.Formula):
    def when_hard(self, add):
        add()


def _solutions(puzzle):
    with _HardFromTheStart(puzzle) as formula:
        return sorted(formula.solutions())


def _by_the_rules(puzzle):
    givens = [(cell, value) for cell, value in enumerate(puzzle.givens()) if value]
    fitting = (s for s in LATIN_SQUARES if all(s[cell] == value for cell, value in givens))
    return [square for square in fitting if puzzle.is_solved(square)]


def test_a_killers_formula_has_the_solutions_that_its_rules_allow():
    rng, grids, counts = Random(1), _by_the_rules(_blank(4)), set()
    for _ in range(30):
        killer = killer_with(rng.choice(grids), 4, rng)
        if rng.random() < 0.3:  # Givens from another grid usually leave no solution.
            killer = replace(killer, grid=killer_with(rng.choice(grids), 4, rng).grid)
        expected = _by_the_rules(killer)
        assert _solutions(killer) == expected
        counts.add(min(len(expected), 2))
    assert counts == {0, 1, 2}


@pytest.mark.parametrize("size", [6, 9])
def test_implied_sums_and_equations_hold_in_the_solution(size):
    rng, solution = Random(size), exact.solve(_blank(size))
    sums = equations = 0
    for _ in range(10):
        killer = killer_with(solution, size, rng)
        for total, cells in killer.implied_sums:
            assert sum({solution[cell] for cell in cells}) == total
            sums += 1
        for total, added, subtracted in implied_equations(killer.constraints):
            assert sum(solution[c] for c in added) - sum(solution[c] for c in subtracted) == total
            equations += bool(added and subtracted)
        with _HardFromTheStart(killer) as formula:
            assert formula.solve(enumerate(solution)) == list(solution)
    assert sums and equations


def test_breaking_symmetry_loses_none_of_a_jigsaws_solutions():
    rng, counts = Random(1), set()
    for _ in range(12):
        grid = [[0] * 4 for _ in range(4)]
        for value in rng.sample(range(1, 5), rng.randrange(3)):
            grid[rng.randrange(4)][rng.randrange(4)] = value
        jigsaw = Sudoku(grid, regions=random_regions(compact_regions(4), rng))
        expected = _by_the_rules(jigsaw)
        assert _solutions(jigsaw) == expected
        counts.add(bool(expected))
    assert counts == {False, True}


def test_breaking_symmetry_leaves_assumptions_free():
    with exact.Formula(_blank(4)) as formula:
        assert formula.solve()[:4] == [1, 2, 3, 4]
        assert formula.solve(enumerate([4, 3, 2]))[:4] == [4, 3, 2, 1]


def test_a_search_that_turns_hard_halfway_still_counts_every_solution(monkeypatch):
    monkeypatch.setattr(exact, "_QUICK_PROPAGATIONS", 1)
    assert exact.count_solutions(_blank(4), limit=None) == 288
    assert exact.count_solutions(Queens(7), limit=None) == 40


def test_blocked_queens_have_the_solutions_that_their_rules_allow():
    rng = Random(1)
    boards = [tuple(6 * r + c for r, c in enumerate(p)) for p in permutations(range(6))]
    peaceful = [board for board in boards if Queens(6).is_solved(board)]
    for count in range(10):
        blocked = rng.sample(range(36), count)
        puzzle = Queens(6, blocked=[divmod(cell, 6) for cell in blocked])
        assert _solutions(puzzle) == [b for b in peaceful if set(b).isdisjoint(blocked)]
