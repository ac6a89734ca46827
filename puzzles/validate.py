"""Checks on the raw values that puzzles are built from."""

from collections.abc import Collection, Mapping
from typing import Any

from puzzles.base import Grid, PuzzleError


def brief(value: object) -> str:
    """A value quoted for a message, short however long the value is."""
    text = repr(value)
    return text if len(text) <= 30 else text[:27] + "..."


def suggestion(word: str, known: Collection[str]) -> str:
    """Advice for a misspelt word: the nearest known one, or else a list of them all."""
    from difflib import get_close_matches  # Only an error needs it.

    close = get_close_matches(word, known, n=1)
    return f"did you mean {close[0]}?" if close else f"choose from {', '.join(known)}"


def required(fields: Mapping[str, Any], key: str) -> Any:
    """The value of a field. Raises PuzzleError if it is missing."""
    if key not in fields:
        raise PuzzleError(f'"{key}" is missing')
    return fields[key]


def whole(value: object, what: str) -> int:
    """The value, if it is a whole number: 5.0 is one, and true is not. Errors call it `what`."""
    if isinstance(value, float) and value.is_integer():
        return int(value)
    if isinstance(value, bool) or not isinstance(value, int):
        raise PuzzleError(f"{what} must be a whole number, not {brief(value)}")
    return value


def listed(value: object, what: str) -> list[Any] | tuple[Any, ...]:
    """The value, if it is a list or a tuple. Errors call it `what`."""
    if not isinstance(value, list | tuple):
        raise PuzzleError(f"{what} must be a list, not {brief(value)}")
    return value


def rectangle(value: object) -> Grid:
    """The value as a grid, if it is rows of whole numbers that are all of one length."""
    rows = listed(value, "the grid")
    grid: list[tuple[int, ...]] = []
    for r, row in enumerate(rows, 1):
        cells = listed(row, f"row {r}")
        if len(cells) != len(rows[0]):
            raise PuzzleError(f"row {r} has {len(cells)} cells, but row 1 has {len(rows[0])}")
        if set(map(type, cells)) != {int}:
            cells = [whole(value, f"r{r}c{c}") for c, value in enumerate(cells, 1)]
        grid.append(tuple(cells))
    if not grid or not grid[0]:
        raise PuzzleError("the grid is empty")
    return tuple(grid)


def values_within(grid: Grid, highest: int) -> None:
    """Refuse a value that is neither 0 nor from 1 to `highest`."""
    for r, row in enumerate(grid, 1):
        for c, value in enumerate(row, 1):
            if not 0 <= value <= highest:
                raise PuzzleError(f"r{r}c{c} holds {brief(value)}; values run from 1 to {highest}")


def coordinates(value: object, what: str, count: int, size: int) -> tuple[Any, ...]:
    """Entries of `count` coordinates each on a square board, sorted and without repeats."""
    entries = set()
    for entry in listed(value, f'"{what}"'):
        numbers = tuple(whole(v, f'each number in "{what}"') for v in listed(entry, f'"{what}"'))
        if len(numbers) != count:
            raise PuzzleError(f'each entry of "{what}" is {count} numbers, not {brief(entry)}')
        if not all(0 <= number < size for number in numbers):
            raise PuzzleError(f'{brief(entry)} in "{what}" is off the {size}x{size} board')
        entries.add(numbers)
    return tuple(sorted(entries))
