"""What to suggest when the puzzle that was asked for cannot be had."""

from puzzles.base import Puzzle
from puzzles.deduction.hint import Level, in_words
from puzzles.facts import DIFFICULTIES
from puzzles.recipe import Recipe


def advice_if_missing(recipe: Recipe, blank: Puzzle, for_practice: bool) -> str:
    """For a size that lacks a level: the levels that it has, and a size that has them all."""
    missing = recipe.missing_levels(blank.width, blank.height)
    larger = f"a larger board, such as {recipe.default_size}x{recipe.default_size}"
    if for_practice:  # The technique sets the level.
        return f"try {larger}"
    levels = (DIFFICULTIES[other] for other in Level if other not in missing)
    return f"try {in_words(levels, 'or')}, or {larger}"


def advice_if_slow(recipe: Recipe, blank: Puzzle, level: Level, for_practice: bool) -> str:
    """For a search that ran out of time: each change that could help."""
    changes = []
    cells, usual_cells = blank.width * blank.height, recipe.default_size**2
    if cells > usual_cells and not for_practice:
        changes.append("a smaller board")
    elif cells < usual_cells and level > Level.EASY:
        changes.append("a larger board")  # Such puzzles are rare on a small one.
    if level > Level.EASY and not for_practice:
        changes.append("an easier level")
    return f"try {in_words([*changes, 'another seed', 'a longer timeout'], 'or')}"
