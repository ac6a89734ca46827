"""A grid's constraints as SAT clauses, with a variable for each candidate of each empty cell."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from puzzles.base import Board
from puzzles.bits import bit, values_in
from puzzles.clauses import Clauses
from puzzles.kinds.latin.constraints import Constraints, Relation, Sum, sets_for
from puzzles.kinds.latin.implied import implied_equations

_Literals = list[dict[int, int]]
"""For each cell, the literal of each value that it may take. A given cell has none."""


def encode(
    formula: Clauses,
    constraints: Constraints,
    implied_sums: Sequence[Sum],
    givens: Board,
    candidates: Sequence[int],
) -> None:
    """Add the constraints to a formula. The implied sums add no rule, but shorten the search."""
    literals = [
        {} if givens[cell] else {value: formula.choice(cell, value) for value in values_in(mask)}
        for cell, mask in enumerate(candidates)
    ]
    for cell, given in enumerate(givens):
        if not given:
            formula.exactly(1, list(literals[cell].values()))
    for unit in constraints.units:
        placed = {givens[cell] for cell in unit.cells}
        for value, places in _places(literals, unit.cells, constraints.size).items():
            if value not in placed:
                formula.exactly(1, places)
    for group in constraints.short_groups:
        for places in _places(literals, group.cells, constraints.size).values():
            formula.at_most(1, places)
    for cage in (*constraints.sums, *implied_sums):
        _encode_sum(formula, cage, givens, literals, constraints.size)
    for relation in constraints.relations:
        _encode_relation(formula, relation, constraints.size)
    if constraints.sums:
        formula.when_hard(lambda: _encode_equations(formula, constraints, givens, literals))
    elif not constraints.relations:
        _order_unused_values(formula, constraints, givens, literals)


def _places(literals: _Literals, cells: Iterable[int], size: int) -> dict[int, list[int]]:
    """For each value, its literals among some cells."""
    places: dict[int, list[int]] = {value: [] for value in range(1, size + 1)}
    for cell in cells:
        for value, literal in literals[cell].items():
            places[value].append(literal)
    return places


def _encode_sum(formula: Clauses, cage: Sum, givens: Board, literals: _Literals, size: int) -> None:
    """One set of values that makes the total is picked, and the cells hold just those values."""
    placed = sum(bit(givens[cell]) for cell in cage.cells if givens[cell])
    sets = sets_for(cage.total, len(cage.cells), size)
    picks = {values & ~placed: formula.variable() for values in sets if values & placed == placed}
    formula.clause(list(picks.values()))
    for value, places in _places(literals, cage.cells, size).items():
        picks_with_it = [pick for values, pick in picks.items() if values & bit(value)]
        picks_without_it = [pick for values, pick in picks.items() if not values & bit(value)]
        # With this variable, the solver learns about all the sets that have the value at once.
        is_held = formula.variable()
        formula.exactly(1, [*places, -is_held])
        for literal, agreeing in ((is_held, picks_with_it), (-is_held, picks_without_it)):
            formula.clause([-literal, *agreeing])
            for pick in agreeing:
                formula.clause([-pick, literal])


def _encode_equations(
    formula: Clauses, constraints: Constraints, givens: Board, literals: _Literals
) -> None:
    """A value is a count of true literals, as `_unary` makes them, so an equation is one count."""
    size = constraints.size
    unary = [_unary(formula, own, size) if own else [] for own in literals]
    least = [given or 1 for given in givens]
    for total, added, subtracted in implied_equations(constraints):
        rising = [literal for cell in added for literal in unary[cell]]
        falling = [-literal for cell in subtracted for literal in unary[cell]]
        lowest = sum(least[cell] for cell in added) - sum(least[cell] for cell in subtracted)
        formula.exactly(total - lowest + len(falling), rising + falling)


def _unary(formula: Clauses, own: dict[int, int], size: int) -> list[int]:
    """New literals that say of a cell that it is at least 2, at least 3, and so on."""
    at_least = {value: formula.variable() for value in range(2, size + 1)}
    for lower, higher in pairwise(at_least.values()):
        formula.clause([-higher, lower])
    for value in range(1, size + 1):
        bounds = [at_least[value]] if value > 1 else []
        bounds += [-at_least[value + 1]] if value < size else []
        if value in own:
            for bound in bounds:
                formula.clause([-own[value], bound])
        formula.clause([-bound for bound in bounds] + ([own[value]] if value in own else []))
    return list(at_least.values())


def _order_unused_values(
    formula: Clauses, constraints: Constraints, givens: Board, literals: _Literals
) -> None:
    """Values that no given has can trade places, so they may as well rise along the first row.

    Without this, the proof that an empty Jigsaw cannot be filled is repeated for each order.
    """
    unused = sorted(set(range(1, constraints.size + 1)).difference(givens))
    places = _places(literals, constraints.units[0].cells, constraints.size)
    clauses = [
        [-place, *places[lower][:index]]
        for lower, higher in pairwise(unused)
        for index, place in enumerate(places[higher])
    ]
    formula.break_symmetry(clauses)


def _encode_relation(formula: Clauses, relation: Relation, size: int) -> None:
    """Each value of either cell needs a value of the other that the table allows beside it."""
    first, second, table = relation
    for value in range(1, size + 1):
        for cell, other, partners in (
            (first, second, table.seconds),
            (second, first, table.firsts),
        ):
            allowed = values_in(partners.by_value[value - 1])
            formula.implies((cell, value), [(other, partner) for partner in allowed])
