"""Thinning a draft's clues until solving takes the techniques of one difficulty."""

from bisect import bisect_left
from collections.abc import Callable, Hashable
from dataclasses import replace
from random import Random
from time import monotonic

from puzzles import exact
from puzzles.base import Puzzle, PuzzleError
from puzzles.generator.recipes import RECIPES, Check, Draft
from puzzles.hints import fresh_pad
from puzzles.hints.pad import Dead, Level
from puzzles.kinds import kind_named
from puzzles.seeds import new_seed
from puzzles.validate import brief

DIFFICULTIES = tuple(level.name.lower() for level in Level)

_MOST_DRAFTS = 1000
_EASY_SPARE = 8
"""An easy puzzle keeps one spare clue in this many, so that it offers more than one way in."""
_EXPERT_CUTS = 2
"""Grading with what-ifs is slow, so an expert puzzle stops losing clues after this many."""


def _level(puzzle: Puzzle, limit: Level, check: Check) -> Level | None:
    try:
        return fresh_pad(puzzle).solve(limit, check)
    except Dead:
        return None


def grade(puzzle: Puzzle, check: Check = lambda: None) -> str | None:
    """The difficulty of a puzzle with one solution, or None if our techniques cannot finish it."""
    level = _level(puzzle, Level.EXPERT, check)
    return None if level is None else DIFFICULTIES[level]


def _thin(draft: Draft, clues: list[Hashable], limit: Level, check: Check) -> list[Hashable]:
    """Drop each clue, last first, that techniques up to `limit` can do without."""
    cuts = 0
    for index in reversed(range(len(clues))):
        fewer = clues[:index] + clues[index + 1 :]
        puzzle = draft.build(fewer)
        if limit == Level.EXPERT and exact.count_solutions(puzzle, 2, check) > 1:
            continue
        if _level(puzzle, limit, check) is not None:
            clues, cuts = fewer, cuts + 1
            if limit == Level.EXPERT and cuts == _EXPERT_CUTS:
                break
    return clues


def _attempt(draft: Draft, level: Level, check: Check) -> Puzzle | None:
    """The draft at a difficulty, if it can be brought there."""
    limit = min(level, Level.HARD)
    enough = bisect_left(
        range(len(draft.clues) + 1),
        True,
        key=lambda count: _level(draft.build(draft.clues[:count]), limit, check) is not None,
    )
    if enough > len(draft.clues):
        return None
    start = list(draft.clues[:enough])
    clues = _thin(draft, start, limit, check)
    if level == Level.EASY:
        clues += [clue for clue in start if clue not in clues][::_EASY_SPARE]
    elif level == Level.EXPERT:
        clues = _thin(draft, clues, level, check)
    puzzle = draft.build(clues)
    return puzzle if _level(puzzle, level, check) == level else None


def generate(
    kind: str,
    size: int | tuple[int, int] | None = None,
    difficulty: str = "easy",
    *,
    seed: int | None = None,
    timeout: float = 60.0,
    cancelled: Callable[[], bool] = lambda: False,
) -> Puzzle:
    """A new puzzle; `size` is a side or (width, height). The same seed gives the same puzzle.

    Raises PuzzleError when that size and difficulty cannot be had.
    """
    cls = kind_named(kind)
    recipe = RECIPES[cls.kind]
    if difficulty not in DIFFICULTIES:
        raise PuzzleError(
            f"difficulty is one of {', '.join(DIFFICULTIES)}, not {brief(difficulty)}"
        )
    size = recipe.default_size if size is None else size
    width, height = (size, size) if isinstance(size, int) else size
    if max(width, height) > recipe.largest:
        raise PuzzleError(f"new {cls.title} puzzles go up to {recipe.largest}x{recipe.largest}")
    blank = recipe.blank(width, height)
    wanted = f"{difficulty} {blank.size_label} {cls.title}"
    seed = new_seed() if seed is None else seed
    rng, deadline = Random(seed), monotonic() + timeout

    def check() -> None:
        if cancelled():
            raise PuzzleError("cancelled")
        if monotonic() > deadline:
            raise PuzzleError(f"found no {wanted} in {timeout:g} s; try a smaller or easier one")

    for _ in range(_MOST_DRAFTS):
        puzzle = _attempt(recipe.draft(blank, rng, check), Level[difficulty.upper()], check)
        if puzzle is not None and exact.count_solutions(puzzle, 2, check) == 1:
            return replace(puzzle, name=f"{cls.kind}-{blank.size_label}-{difficulty}-{seed}")
    raise PuzzleError(f"found no {wanted} in {_MOST_DRAFTS} tries; try another size or difficulty")
