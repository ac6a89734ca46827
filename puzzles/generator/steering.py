"""Searching a draft for a difficulty that plain thinning seldom reaches.

The search climbs among minimal puzzles, which have one solution and no clue to spare. A SAT solver
finds those many times quicker than the techniques could. Each step puts a few clues back and
removes others. The step is kept, unless the simpler techniques then get further than before.
"""

from collections.abc import Hashable, Iterator, Sequence
from contextlib import suppress
from random import Random

from puzzles.base import Puzzle
from puzzles.deduction.deducer import Deducer
from puzzles.deduction.hint import Hint, Level
from puzzles.exact import Formula, Undecided
from puzzles.hints import deducer_for
from puzzles.recipe import Condition, Draft, Grader, shuffled
from puzzles.stopping import Check

_STEPS = 40
_CLUES_PUT_BACK = 3
_MOST_PROPAGATIONS = 10_000
"""A clue stays if SAT is slow to prove it needless. With few givens, that can take minutes."""


def _cells_left_open(deducer: Deducer, level: Level) -> list[int]:
    """For each level below `level`, hardest first, the number of cells that it cannot fill."""
    left = []
    for limit in list(Level)[:level]:
        deducer.solve(limit, what_ifs=False)
        left.append(deducer.marks.count(0))
    return left[::-1]


def _conditions_to_finish(draft: Draft, deducer: Deducer, level: Level) -> list[Condition]:
    """Wherever the level's techniques get stuck, the condition that rules out most, if any does."""
    conditions = [clue for clue in draft.clues if isinstance(clue, Condition)]
    added: list[Condition] = []
    while conditions and deducer.solve(level, what_ifs=False) is None:
        useful = {clue: strikes for clue in conditions if (strikes := clue.strikes(deducer))}
        if not useful:
            break
        if useful.keys().isdisjoint(added):
            added.append(max(useful, key=lambda c: sum(map(int.bit_count, useful[c].values()))))
        # The deducer's puzzle lacks the added conditions, so it cannot apply them by itself.
        while hints := [Hint("", "", strikes=s) for c in added if (s := c.strikes(deducer))]:
            for hint in hints:
                deducer.apply(hint)
            deducer.propagate()
    return added


def _givens_to_finish(draft: Draft, deducer: Deducer, level: Level, rng: Random) -> list[Hashable]:
    """A further clue of givens for each point at which the level's techniques get stuck."""
    assert draft.givens is not None
    clues = []
    for clue in rng.sample(draft.clues, len(draft.clues)):
        givens = () if isinstance(clue, Condition) else draft.givens(clue)
        if all(deducer.marks[cell] for cell, _ in givens):
            continue
        if deducer.solve(level, what_ifs=False) is not None:
            break
        if new := {cell: value for cell, value in givens if not deducer.marks[cell]}:
            clues.append(clue)
            deducer.apply(Hint("", "", new))
    return clues


def _literals_of_clues(draft: Draft, formula: Formula) -> dict[Hashable, list[int]]:
    """Each clue's literals. It also bars the draft's solution from the formula.

    Some clues then make the solution unique just when the formula does not allow their literals.
    """
    assert draft.givens is not None
    literals = {
        clue: [formula.literals[given] for given in draft.givens(clue)]
        for clue in draft.clues
        if not isinstance(clue, Condition)
    }
    formula.clause([-literal for own in literals.values() for literal in own])
    return literals | {c: [c.encode(formula)] for c in draft.clues if isinstance(c, Condition)}


def steered(
    draft: Draft, level: Level, level_of: Grader, rng: Random, check: Check
) -> Iterator[Puzzle]:
    """The puzzles of a level that one search meets."""
    with Formula(draft.build([]), check) as formula:
        literals = _literals_of_clues(draft, formula)
        formula.propagation_limit = _MOST_PROPAGATIONS

        def minimal(clues: Sequence[Hashable]) -> list[Hashable]:
            kept = list(clues)
            for clue in reversed(clues):
                fewer = [other for other in kept if other != clue]
                with suppress(Undecided):
                    if not formula.allows([literal for own in fewer for literal in literals[own]]):
                        kept = fewer
            return kept

        clues, most_left_open = list(draft.clues), list[int]()
        for _ in range(_STEPS):
            spare = [clue for clue in draft.clues if clue not in clues]
            put_back = rng.sample(spare, min(_CLUES_PUT_BACK, len(spare)))
            others = shuffled(clues, rng)
            others.sort(key=lambda clue: not isinstance(clue, Condition))  # Kept longest.
            trial = minimal(put_back + others)
            deducer = deducer_for(draft.build(trial), check)
            left_open = _cells_left_open(deducer, level)
            if needs_the_level := left_open[0] > 0:
                conditions = _conditions_to_finish(draft, deducer, level)
                added = [*conditions, *_givens_to_finish(draft, deducer, level, rng)]
                puzzle = draft.build(trial + added)
                # The added clues may have made it too easy.
                if not added or level_of(puzzle, level) == level:
                    yield puzzle
            if needs_the_level or left_open >= most_left_open:
                clues, most_left_open = trial, left_open
