"""Steering a draft toward a difficulty that thinning seldom comes upon.

It walks among selections that have one solution and no clue to spare, which a SAT solver finds many
times quicker than the techniques could. A step gives a few clues back and drops others, and stands
unless the simpler techniques then get further.
"""

from collections.abc import Hashable, Iterator, Sequence
from random import Random

from puzzles.base import Puzzle
from puzzles.exact import Formula
from puzzles.generator.grading import level_of
from puzzles.generator.recipes import Check, Draft
from puzzles.hints import fresh_pad
from puzzles.hints.hint import Level

_STEPS = 40
_RETURNED = 3


def _resistance(puzzle: Puzzle, level: Level, check: Check) -> list[int]:
    """The cells that stay open, for each level below `level`, hardest first."""
    pad = fresh_pad(puzzle)
    pad.check = check
    left = []
    for limit in list(Level)[:level]:
        pad.solve(limit, what_ifs=False)
        left.append(pad.marks.count(0))
    return left[::-1]


def _eased(
    draft: Draft, clues: list[Hashable], level: Level, rng: Random, check: Check
) -> Puzzle | None:
    """With as many clues given back as `level` needs, unless it then needs less."""
    spare = [clue for clue in draft.clues if clue not in clues]
    rng.shuffle(spare)
    for count in range(len(spare) + 1):
        puzzle = draft.build(clues + spare[:count])
        if (found := level_of(puzzle, level, check)) is not None:
            return puzzle if found == level else None
    return None


def steered(draft: Draft, level: Level, rng: Random, check: Check) -> Iterator[Puzzle]:
    """The puzzles of a level that one walk comes upon."""
    assert draft.givens is not None
    with Formula(draft.build([]), check) as formula:
        literals = {c: [formula.literals[given] for given in draft.givens(c)] for c in draft.clues}
        formula.clause([-literal for own in literals.values() for literal in own])

        def bared(clues: Sequence[Hashable]) -> list[Hashable]:
            kept = list(clues)
            for clue in reversed(clues):
                fewer = [other for other in kept if other != clue]
                if not formula.allows([literal for own in fewer for literal in literals[own]]):
                    kept = fewer
            return kept

        clues, best = list(draft.clues), list[int]()
        for _ in range(_STEPS):
            spare = [clue for clue in draft.clues if clue not in clues]
            returned = rng.sample(spare, min(_RETURNED, len(spare)))
            trial = bared(returned + rng.sample(clues, len(clues)))
            resistance = _resistance(draft.build(trial), level, check)
            if resistance[0] and (puzzle := _eased(draft, trial, level, rng, check)):
                yield puzzle
            if resistance >= best or resistance[0]:
                clues, best = trial, resistance
