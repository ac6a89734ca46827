"""The baseline: an OR-Tools CP-SAT model of each kind, on one thread.

Latin squares have two good models, Booleans and AllDifferent, and which is quicker depends on the
set, so the comparison runs both. Kuromasu adds a clause for each cut-off area.
"""

from collections import defaultdict

from ortools.sat.python import cp_model

from puzzles import Kuromasu, Queens, RegionQueens
from puzzles.bits import bit, values_in
from puzzles.kinds.kuromasu.rules import BLACK, WHITE
from puzzles.kinds.latin.constraints import sets_for


def _all_different(model, puzzle):
    cells = [model.new_int_var(given or 1, given or puzzle.size, "") for given in puzzle.givens()]
    constraints = puzzle.constraints
    for group in (*constraints.units, *constraints.short_groups):
        model.add_all_different([cells[cell] for cell in group.cells])
    for first, second, table in constraints.relations:
        # CP-SAT has a constraint of its own for a sign, and a fair baseline uses it.
        if table.rule == "inequality":
            model.add(cells[first] > cells[second])
        else:
            by_first = enumerate(table.seconds.by_value, 1)
            pairs = [(a, b) for a, mask in by_first for b in values_in(mask)]
            model.add_allowed_assignments([cells[first], cells[second]], pairs)
    for total, members in puzzle.sums:
        model.add_all_different([cells[cell] for cell in members])
        model.add(sum(cells[cell] for cell in members) == total)
    return lambda solver: [solver.value(cell) for cell in cells]


def _booleans(model, puzzle):
    masks = puzzle.candidates(puzzle.givens())
    holds = [{v: model.new_bool_var("") for v in values_in(mask)} for mask in masks]
    for options in holds:
        model.add_exactly_one(options.values())
    for group in puzzle.constraints.short_groups:
        for value in range(1, puzzle.size + 1):
            model.add_at_most_one(holds[c][value] for c in group.cells if value in holds[c])
    for unit in puzzle.constraints.units:
        for value in range(1, puzzle.size + 1):
            model.add_exactly_one(holds[cell][value] for cell in unit.cells if value in holds[cell])
    for total, members in puzzle.sums:
        # A Boolean for each set of values. With a weighted sum, CP-SAT is many times slower.
        sets = sets_for(total, len(members), puzzle.size)
        picks = {values: model.new_bool_var("") for values in sets}
        model.add_exactly_one(picks.values())
        for value in range(1, puzzle.size + 1):
            is_held = model.new_bool_var("")
            places = [holds[cell][value] for cell in members if value in holds[cell]]
            model.add_exactly_one(~is_held, *places)
            model.add_exactly_one(~is_held, *(x for own, x in picks.items() if own & bit(value)))
    for first, second, table in puzzle.constraints.relations:
        for cell, other, partners in (first, second, table.seconds), (second, first, table.firsts):
            for value, literal in holds[cell].items():
                fitting = (x for v, x in holds[other].items() if partners[bit(value)] & bit(v))
                model.add_bool_or([~literal, *fitting])
    return lambda solver: [
        next(v for v, x in options.items() if solver.value(x)) for options in holds
    ]


def _queens(model, puzzle):
    cells = set(range(puzzle.size**2)) - puzzle.blocked_cells
    queen = {cell: model.new_bool_var("") for cell in sorted(cells)}
    lines = defaultdict(list)
    for cell, literal in queen.items():
        for line in enumerate(puzzle.lines_through(cell)):
            lines[line].append(literal)
    for family in range(4):
        for index in range(puzzle.size if family < 2 else 2 * puzzle.size - 1):
            (model.add_exactly_one if family < 2 else model.add_at_most_one)(lines[family, index])
    model.add_bool_and([queen[cell] for cell in puzzle.givens()])
    return lambda solver: [cell for cell, literal in queen.items() if solver.value(literal)]


def _region_queens(model, puzzle):
    size = puzzle.size
    queen = [model.new_bool_var("") for _ in range(size * size)]
    for unit in puzzle.units:
        model.add_exactly_one(queen[cell] for cell in unit.cells)
    for cell in (r * size + c for r in range(size - 1) for c in range(size - 1)):
        model.add_at_most_one(queen[cell + step] for step in (0, 1, size, size + 1))
    return lambda solver: [cell for cell, literal in enumerate(queen) if solver.value(literal)]


def _kuromasu(model, puzzle):
    black = [model.new_bool_var("") for _ in puzzle.givens()]
    for cell, near in enumerate(puzzle.neighbours):
        model.add_bool_or([~black[other] for other in near])
        for other in near:
            if other > cell:
                model.add_bool_or([~black[cell], ~black[other]])
    for cell, clue in puzzle.clues.items():
        model.add_bool_or([~black[cell]])
        seen = []
        for arm in puzzle.arms[cell]:
            before = ~black[cell]
            for other in arm[:clue]:
                seen.append(visible := model.new_bool_var(""))
                model.add_bool_and([before, ~black[other]]).only_enforce_if(visible)
                model.add_bool_or([~before, black[other], visible])
                before = visible
        model.add(cp_model.LinearExpr.sum(seen) == clue - 1)

    def board_of(solver):
        board = [BLACK if solver.value(literal) else WHITE for literal in black]
        walls = puzzle.objections(board)
        for wall in walls:
            model.add_bool_or([~black[cell] for cell, _ in wall])
        return None if walls else board

    return board_of


def solve(puzzle, limit, all_different):
    """The status, and the board if there is one."""
    model = cp_model.CpModel()
    latin = _all_different if all_different else _booleans
    models = {Queens: _queens, RegionQueens: _region_queens, Kuromasu: _kuromasu}
    board_of = models.get(type(puzzle), latin)(model, puzzle)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.max_time_in_seconds = limit
    while (status := solver.solve(model)) in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        if (board := board_of(solver)) is not None:
            return "solved", board
    return "unsolvable" if status == cp_model.INFEASIBLE else "gave_up", None
