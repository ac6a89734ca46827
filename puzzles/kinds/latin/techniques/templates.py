"""A quick way to pass over the values for which no fish, skyscraper or kite can exist.

A *template* is one way to place a value in all the rows that lack it. Those techniques look at one
value alone, so they can rule out only a place that is in no template. Most values have none.
"""

from collections.abc import Callable, Hashable, Iterator
from functools import reduce
from operator import or_

from puzzles.bits import values_in
from puzzles.kinds.latin.candidates import Answer, Candidates

_MOST_TEMPLATES = 150
"""Listing more would take longer than the searches that it might save."""


def _may_lose_a_place(grid: Candidates, value: int, rows: tuple[int, ...]) -> bool:
    size, sees, cells = len(rows), grid.geometry.sees, grid.cells_with(value)
    # Each holds one place in every row so far, and the places in later rows that those leave.
    templates = [cells]
    for _, row in sorted([(own.bit_count(), row) for row, own in enumerate(rows) if own]):
        before, templates = templates, []
        for column in values_in(rows[row]):
            cell = row * size + column - 1
            place, unseen = 1 << cell, cells ^ (cells & sees[cell])
            for template in before:
                if template & place:
                    templates.append(template & unseen)
        if len(templates) > _MOST_TEMPLATES:
            return True
    return reduce(or_, templates, 0) != cells


def _open_values(grid: Candidates, _bits: int) -> list[tuple[int, tuple[int, ...]]]:
    size = grid.puzzle.size
    return [
        (value, positions)
        for value, positions in enumerate(grid.positions(), 1)
        if any(rows := positions[:size]) and grid.remembered(_may_lose_a_place, value, rows)
    ]


def for_each_value(
    grid: Candidates, find: Callable[..., list[Answer]], *arguments: Hashable
) -> Iterator[Answer]:
    """All that `find(grid, value, its positions, *arguments)` finds, for each value in turn."""
    for value, positions in grid.remembered(_open_values, grid.bits):
        yield from grid.remembered(find, value, positions, *arguments)
