"""The shortest way that we can find to the next value, so that hints head somewhere.

A search first applies every elimination that it can, simplest technique first, until a cell can be
filled. It then works back from that cell, and keeps only the eliminations that it needs.
"""

from collections.abc import Collection, Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple, Self

from puzzles.base import Contradiction
from puzzles.deduction.deducer import Technique
from puzzles.deduction.hint import Hint, Level
from puzzles.kinds.latin.candidates import Candidates
from puzzles.kinds.latin.techniques.catalogue import SINGLES
from puzzles.kinds.latin.techniques.singles import HIDDEN_SINGLE, SINGLE

_MOST_GOALS = 12
"""Where many cells can be filled at once, only this many are compared."""
_MOST_EXPERT_STEPS = 12
"""Each is slow to find, so the search looks no further ahead than this."""


def _changes(grid: Candidates, hint: Hint) -> bool:
    """Whether a hint places a value, or strikes a candidate that is still there."""
    return bool(hint.marks) or any(grid.masks[cell] & mask for cell, mask in hint.strikes.items())


class _Found(NamedTuple):
    """A hint, and what it relied on at the time when it was found."""

    hint: Hint
    premises: dict[int, int]
    """For some cells, a mask of the values that the hint needs to be gone."""

    @classmethod
    def at(cls, grid: Candidates, hint: Hint) -> Self:
        """A hint that has just been found."""
        masks, any_value = grid.masks, (1 << grid.geometry.packing.size) - 1
        read = hint.premises or dict.fromkeys(range(len(masks)), -1)
        gone = {cell: mask & any_value & ~masks[cell] for cell, mask in read.items()}
        return cls(hint, gone)

    def on(self, grid: Candidates) -> Hint | None:
        """The hint as it applies to other candidates, or None if it does not."""
        if self.hint.redo is not None:
            return self.hint.redo(grid)
        for cell, mask in self.premises.items():
            if grid.masks[cell] & mask:
                return None
        return self.hint if _changes(grid, self.hint) else None


def _placements(grid: Candidates) -> Iterator[Hint]:
    if grid.has_single() or grid.puzzle.sums:
        for technique in SINGLES:
            yield from technique.find(grid)


def _eliminating(grid: Candidates, practised: str) -> list[Technique]:
    """The techniques that rule out candidates, in the order in which to try them."""
    return [t for t in grid.in_order(practised) if t.name not in (SINGLE, HIDDEN_SINGLE)]


def _eliminations(grid: Candidates, techniques: Sequence[Technique]) -> tuple[Level, list[Hint]]:
    """All the hints of the simplest technique that applies. Of an expert one, just the first."""
    level, hints = grid.first_to_apply(techniques)
    return level, hints or ([hint] if (hint := grid.what_if()) else [])


def _replay(grid: Candidates, steps: Sequence[_Found]) -> list[Hint]:
    """Carry out those of the steps that apply, in turn. Returns their hints."""
    hints = []
    for step in steps:
        if hint := step.on(grid):
            grid.apply(hint)
            hints.append(hint)
    return hints


def _route(start: Candidates, steps: Sequence[_Found], goal: _Found) -> list[Hint] | None:
    """The hints of the steps and then of the goal, or None if the steps do not lead to it."""
    grid = start.copy()
    hints = _replay(grid, steps)
    return [*hints, last] if (last := goal.on(grid)) else None


def _behind(goal: _Found, steps: Sequence[_Found]) -> list[_Found]:
    """The steps that strike a premise of the goal, or a premise of such a step, in order."""
    wanted, kept = dict(goal.premises), []
    for step in reversed(steps):
        if any(wanted.get(cell, 0) & mask for cell, mask in step.hint.strikes.items()):
            kept.append(step)
            for cell, mask in step.premises.items():
                wanted[cell] = wanted.get(cell, 0) | mask
    return kept[::-1]


def _needed(start: Candidates, steps: Sequence[_Found], goal: _Found) -> list[Hint]:
    """The hints that lead to the goal, with none that it can do without."""
    kept = _behind(goal, steps)
    if len(kept) == 1 and not (goal.hint.redo or kept[0].hint.redo):
        return [kept[0].hint, goal.hint]
    for index in reversed(range(len(kept))):
        start.check()
        if _route(start, fewer := kept[:index] + kept[index + 1 :], goal):
            kept = fewer
    return _route(start, kept, goal) or [*_replay(start.copy(), steps), goal.hint]


def _completed(
    start: Candidates, hints: Sequence[Hint], techniques: Sequence[Technique]
) -> list[Hint]:
    """The hints, each with all that it rules out in its turn.

    A pattern can rule out more here than in the search, where steps that we dropped came first.
    """
    grid, completed = start.copy(), []
    for hint in hints:
        if hint.strikes and not (hint.redo or hint.links):
            named = [t for t in techniques if t.name == hint.technique]
            # `hints_by` is often remembered, but it stops at an expert technique's first hint.
            seen = (other for t in named for other in chain(grid.hints_by(t), t.find(grid)))
            hint = next(
                (h for h in seen if (h.nudge, h.pattern) == (hint.nudge, hint.pattern)), hint
            )
        if _changes(grid, hint):
            grid.apply(hint)
            completed.append(hint)
    return completed


def plan(start: Candidates, practised: str = "") -> list[Hint]:
    """The hints up to the next placement, or up to a use of the `practised` technique.

    If no placement is in reach, it is all the eliminations that were found, if any.
    """
    if placement := next(_placements(start), None):
        return [placement]
    techniques = start.remembered(_eliminating, practised)
    grid, steps, expert_steps = start.copy(), list[_Found](), 0
    while True:
        goals = islice(_placements(grid), _MOST_GOALS)
        if goal := next(goals, None):
            break
        level, hints = _eliminations(grid, techniques)
        expert_steps += level == Level.EXPERT
        if not hints or expert_steps > _MOST_EXPERT_STEPS:
            return _replay(start.copy(), steps)
        if (goal := hints[0]).technique == practised:
            break
        steps += [_Found.at(grid, hint) for hint in hints]
        for hint in hints:
            grid.apply(hint)
    route = _needed(start, steps, _Found.at(grid, goal))
    # A placement takes at least one elimination, so no route is shorter than two hints.
    while len(route) > 2 and (goal := next(goals, None)):
        route = min(route, _needed(start, steps, _Found.at(grid, goal)), key=len)
    return _completed(start, route, techniques)


def _empty_cells(grid: Candidates) -> list[int]:
    """The number of empty cells in each unit and each cage."""
    marks = grid.marks
    in_units = [read(marks).count(0) for read in grid.geometry.readers]
    return in_units + [[marks[c] for c in cells].count(0) for _, cells in grid.puzzle.sums]


def skip_singles(grid: Candidates, used: dict[str, None]) -> None:
    """Place singles as plans would, and name their techniques. May raise Contradiction.

    Singles lead to the same position in any order, so only the first of each name is looked for.
    Plans prefer a hidden single to any other, except for the last cell of a unit or a cage.
    """
    packing, empty = grid.geometry.packing, list[int]()
    while HIDDEN_SINGLE not in used:
        if packing.is_broken(grid.bits):
            raise Contradiction("a cell has no value left, or a value has no place")
        if 1 not in (empty := _empty_cells(grid)) and packing.hidden_singles(grid.bits):
            used[HIDDEN_SINGLE] = None
        elif hint := next(_placements(grid), None):
            used[SINGLE] = None
            grid.apply(hint)
        else:
            return
    if SINGLE not in used:
        full_before = (empty or _empty_cells(grid)).count(0)
        grid.place_singles(hidden_only=True)
        if grid.has_single() or 1 in (empty := _empty_cells(grid)) or empty.count(0) > full_before:
            used[SINGLE] = None
    grid.place_singles()


def names_to_come(grid: Candidates, used: Collection[str], level: Level) -> list[str] | None:
    """The techniques that plans have yet to use, if the puzzle's level leaves them no choice."""
    if level > Level.MEDIUM or HIDDEN_SINGLE not in used or grid.puzzle.sums:
        return None
    names = {t.name for t in grid.remembered(_eliminating, "") if t.level <= level}
    if len(names) > 1 and not names.issubset(used):
        return None
    # Singles are stuck, so an elimination comes next. The grid's last cell is always a single.
    return [name for name in (*names, SINGLE) if name not in used]
