"""Reads an experiment's `puzzles` list."""

from collections.abc import Callable, Iterable
from typing import Any

from puzzles.base import Puzzle, PuzzleError
from puzzles.validate import brief
from solver.config.settings import SettingsError
from solver.experiment.design import blaming, known_keys, typed


def _generated(recipe: dict[str, Any]) -> Puzzle:
    from puzzles.generator import generate

    known_keys(recipe, ("generate", "size", "difficulty", "seed"))
    size = recipe.get("size")
    if isinstance(size, list) and len(size) == 2 and all(type(side) is int for side in size):
        size = size[0], size[1]
    elif size is not None:
        size = typed(recipe, "size", int)
    difficulty = typed(recipe, "difficulty", str, "easy")
    return generate(
        typed(recipe, "generate", str), size, difficulty, seed=typed(recipe, "seed", int, 1)
    )


def listed(items: Iterable[object], read: Callable[[str], Iterable[Puzzle]]) -> list[Puzzle]:
    """The puzzles of a list. An item is a puzzle, a table for `generate`, or text for `read`."""
    puzzles: list[Puzzle] = []
    for index, item in enumerate(items):
        with blaming(f"puzzles[{index}]"):
            if isinstance(item, Puzzle):
                puzzles.append(item)
            elif isinstance(item, dict):
                puzzles.append(_generated(item))
            elif isinstance(item, str):
                puzzles += read(item)
            else:
                raise PuzzleError(
                    'expected a file name, a puzzle such as "queens:8", or a table such as '
                    f'{{ generate = "sudoku" }}, not {brief(item)}'
                )
    if not puzzles:
        raise SettingsError("puzzles: the list is empty")
    return puzzles
