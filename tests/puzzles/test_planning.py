"""Hints head for the next placement, and what each one lights up is true evidence."""

import re
from statistics import median

import pytest

from puzzles import Queens, Sudoku, exact, explain, generate, read
from puzzles.bits import bit, values_in
from puzzles.deduction.hint import WHAT_IF
from puzzles.game import Game
from puzzles.generator import RECIPES, VARIANTS, techniques_of
from puzzles.hints import deducer_for
from puzzles.hints.coach import Coach
from puzzles.hints.path import hints_for
from puzzles.hints.practice import examples_of, worked_example
from puzzles.kinds.kuromasu.rules import BLACK, WHITE
from puzzles.kinds.latin.techniques import chains
from puzzles.kinds.queens.rules import QUEEN

PUZZLES = {
    "killer": lambda: examples_of("sudoku")["unit sum"].rated("medium"),
    "sudoku": lambda: examples_of("sudoku")["xy-wing"].rated("expert"),
    "futoshiki": lambda: examples_of("futoshiki")["crowding out"].rated("hard"),
    "adjacent": lambda: generate("futoshiki", 5, "hard", variant="adjacent", seed=1),
}
EXAMPLES = [(kind, name) for kind in RECIPES for name in examples_of(kind)]


def first_placement(puzzle):
    return next(n for n, hint in enumerate(hints_for(puzzle), 1) if hint.marks)


def sightings(deducer, name):
    """Every hint that a technique's own finder gives in this position."""
    if name in (chains.X_CHAIN, chains.XY_CHAIN, chains.ALTERNATING):
        return chains.chains(name, deducer)
    return (hint for t in deducer.techniques() if t.name == name for hint in t.find(deducer))


@pytest.mark.parametrize("name", PUZZLES)
def test_each_hint_follows_from_the_hints_that_were_shown_before_it(name):
    puzzle = PUZZLES[name]()
    deducer = deducer_for(puzzle)
    for hint in hints_for(puzzle):
        struck = {
            (c, v) for c, mask in hint.strikes.items() for v in values_in(mask & deducer.masks[c])
        }
        assert struck or hint.marks
        assert any(
            seen.marks == hint.marks and all(seen.strikes.get(c, 0) & bit(v) for c, v in struck)
            for seen in sightings(deducer, hint.technique)
        ), hint
        deducer.apply(hint)


def test_a_naked_pair_strikes_all_that_its_words_claim():
    line = "7....359......93..9...5....4.1.3...8.3.....6.8...1.9.3....8...2..87......125....7"
    (puzzle,) = read(line)
    deducer, pairs = deducer_for(puzzle), 0
    for hint in hints_for(puzzle):
        deducer.apply(hint)
        if hint.technique == "naked pair":
            pairs += 1
            assert not deducer.union(set(hint.area) - set(hint.evidence)) & deducer.union(
                hint.evidence
            )
    assert pairs


def test_a_cage_with_one_empty_cell_is_finished_by_subtraction():
    game = Game(Sudoku([[0] * 9] * 9, cages=[(13, [(0, 0), (0, 1)])]))
    game.fill_notes()
    game.enter({0: 5})
    assert values_in(game.cells[1].notes) == (8,)
    reason = "r1c2 is the last empty cell of the 13 cage, so it is 13 - 5 = 8."
    assert Coach(game.puzzle).hint(game).reason == reason


def test_a_mistake_is_explained_by_what_it_leads_to():
    game = Game(Queens(4))
    game.enter({0: QUEEN})
    assert Coach(game.puzzle).hint(game).reason == "r1c1 is wrong: no solution has it."
    game = Game(Queens(4, blocked=[(1, 2), (1, 3)]))
    game.enter({0: QUEEN})
    assert Coach(game.puzzle).hint(game).reason.endswith("With it, row 2 has no safe square.")


def test_a_killers_first_digit_does_not_wait_for_cages_that_have_no_part_in_it():
    puzzle = generate("sudoku", 9, "easy", variant="killer", seed=1)
    deducer, unplanned = deducer_for(puzzle), 1
    while not (hint := deducer.next_hint()).marks:
        deducer.apply(hint)
        unplanned += 1
    assert first_placement(puzzle) < unplanned / 2


@pytest.mark.parametrize("name", ["variants/sudoku-killer", "corpus/futoshiki-tatham"])
def test_the_first_placement_usually_comes_by_step_4(name, shared):
    puzzles = read((shared / f"{name}.jsonl").read_bytes())
    assert median(map(first_placement, puzzles)) <= 4


@pytest.mark.parametrize("name", ["sudoku", "futoshiki"])
def test_an_explanation_needs_the_level_of_the_grade_and_no_more(name):
    puzzle = PUZZLES[name]()
    levels = {t.name: t.level for t in deducer_for(puzzle).techniques()}
    assert max(levels[step.technique] for step in explain(puzzle)).name.lower() == puzzle.difficulty


@pytest.mark.parametrize("kind", RECIPES)
def test_every_technique_has_a_worked_example(kind):
    names = {
        t.name for variant in ("", *VARIANTS.get(kind, ())) for t in techniques_of(kind, variant)
    }
    assert names <= {name for other in (kind, "sudoku") for name in examples_of(other)}


@pytest.mark.parametrize(("kind", "name"), EXAMPLES)
def test_at_a_worked_example_the_first_hint_is_its_technique_with_true_evidence(kind, name):
    game, example = worked_example(kind, name)
    puzzle, hint = game.puzzle, Coach(game.puzzle).hint(game)
    assert hint.technique == example.technique == name
    assert exact.count_solutions(puzzle) == 1
    lit = {*hint.evidence, *hint.area, *hint.marks, *hint.strikes, *hint.pattern}
    named = {
        (int(r) - 1) * puzzle.width + int(c) - 1
        for r, c in re.findall(r"r(\d+)c(\d+)", hint.reason)
    }
    assert hint.evidence and (named <= lit or name.endswith(" sum") or name == WHAT_IF)
    assert all(mask and not mask & ~game.cells[c].notes for c, mask in hint.pattern.items())
    if name != WHAT_IF:
        EVIDENCE_CHECKS[kind](game, hint)


def check_values(game, hint):
    """The lit candidates alone leave no way for a struck value to stand."""
    puzzle, notes = game.puzzle, [cell.notes for cell in game.cells]
    if hint.marks:
        ((cell, value),) = hint.marks.items()
        if hint.technique == "single":
            assert {game.marks[c] for c in hint.evidence} - {0} >= {
                game.marks[peer] for peer in puzzle.peers(cell)
            } - {0}
        else:
            holders = {c for c in hint.evidence if game.marks[c] == value}
            others = {c for c in hint.area if not game.marks[c] and c != cell}
            unseen = {c for c in others if not holders & set(puzzle.peers(c))}
            assert set(hint.evidence) == holders | unseen
            assert not any(notes[c] & bit(value) for c in unseen)
        return
    lit = {*hint.evidence, *hint.premises}
    assert set(hint.evidence) <= {*hint.premises, *hint.area} and set(hint.pattern) <= lit
    # With only the premises kept of all that is known, the technique still finds the strikes.
    kept = [~notes[c] & hint.premises.get(c, 0) for c in range(len(notes))]
    deducer = deducer_for(puzzle, marks=game.marks, ruled_out=kept)
    assert any(
        all(seen.strikes.get(c, 0) & mask == mask for c, mask in hint.strikes.items())
        and set(seen.evidence) == set(hint.evidence)
        for seen in sightings(deducer, hint.technique)
    )


def check_shading(game, hint):
    puzzle, marks, (first, *rest) = game.puzzle, game.marks, hint.evidence
    if hint.technique in ("adjacency", "connectivity"):
        assert all(marks[cell] == BLACK for cell in hint.evidence)
    elif hint.technique == "clear beside":
        assert first in puzzle.clues and set(rest) <= set(puzzle.neighbours[min(hint.marks)])
    else:
        possible = puzzle.sight(marks, first)
        assert first in puzzle.clues and all(marks[c] == WHITE and c in possible for c in rest)
        assert f"sees {len(hint.evidence)} cell" in hint.reason
        assert f"could see {len(possible)}." in hint.reason


def check_queens(game, hint):
    puzzle = game.puzzle
    attacked = {c for queen in game.board for c in puzzle.reach(queen)} | puzzle.blocked_cells
    safe = {c for c in hint.area if c not in attacked and not game.marks[c]}
    if hint.technique == "only safe square":
        assert safe == set(hint.marks) and set(hint.evidence) == set(hint.area)
    else:
        assert safe == set(hint.evidence)
    if hint.technique == "sweep":
        assert all(safe <= set(puzzle.reach(cell)) for cell in hint.marks)


EVIDENCE_CHECKS = {
    "sudoku": check_values,
    "futoshiki": check_values,
    "kuromasu": check_shading,
    "queens": check_queens,
    "region-queens": check_queens,
}
