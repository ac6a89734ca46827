"""Finding an experiment's TOML file, and the puzzles that it names."""

import tomllib
from collections.abc import Iterator
from os.path import exists
from pathlib import Path
from typing import Any

from puzzles.base import Puzzle, PuzzleError
from puzzles.formats import Found
from puzzles.generator import generate
from puzzles.validate import brief
from solver.experiment.design import blaming, known_keys, typed
from solver.parsing import suggestion
from solver.settings import SettingsError
from tui.headless import inputs
from tui.process import UsageError

BUILT_IN = {
    path.stem: path for path in sorted((Path(__file__).parent / "experiments").glob("*.toml"))
}


def locate(name: str) -> Path:
    """A built-in experiment's file, or the user's own."""
    if name in BUILT_IN:
        return BUILT_IN[name]
    if not exists(name):
        raise UsageError(
            f"{name} is neither a file nor a built-in experiment; {suggestion(name, BUILT_IN)}"
        )
    return Path(name)


def read_table(path: Path) -> dict[str, Any]:
    """The file's keys and values."""
    data = path.read_bytes()
    encoding = "utf-16" if data.startswith((b"\xff\xfe", b"\xfe\xff")) else "utf-8-sig"
    try:
        return tomllib.loads(data.decode(encoding, "replace"))
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise UsageError(f"{path} is not valid TOML: {error}") from None


def from_sources(sources: list[str], kind: str | None) -> Iterator[Puzzle]:
    """The sources' puzzles. An experiment is not worth running on part of them."""
    for entry in inputs.entries(sources, kind):
        if not isinstance(entry.item, Found):
            raise PuzzleError(entry.message)
        yield entry.puzzle


def _generated(recipe: dict[str, Any]) -> Puzzle:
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


def named_puzzles(table: dict[str, Any], path: Path, kind: str | None) -> list[Puzzle]:
    """The `puzzles` list: each a SOURCE, with files found beside the TOML file, or a recipe."""
    puzzles = []
    for index, item in enumerate(typed(table, "puzzles", list)):
        with blaming(f"puzzles[{index}]"):
            if isinstance(item, dict):
                puzzles.append(_generated(item))
            elif isinstance(item, str):
                beside = str(path.parent / item)
                puzzles += from_sources([beside if exists(beside) else item], kind)
            else:
                raise PuzzleError(f"expected a SOURCE or a table, not {brief(item)}")
    if not puzzles:
        raise SettingsError("puzzles: the list is empty")
    return puzzles
