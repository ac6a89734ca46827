"""How a grid's groups lie: which cells see each other, and where units meet."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from operator import itemgetter
from typing import NamedTuple

from puzzles.bits import members, set_of
from puzzles.geometry import Group
from puzzles.kinds.latin.packing import Packing, Table

_LARGEST_TABULATED = 12
"""A longer unit has too many sets of positions to remember something for each."""


class Intersection(NamedTuple):
    """Where a box, a region or a diagonal meets another unit, and the rest of each."""

    box: Group
    line: Group
    shared: tuple[int, ...]
    box_rest: tuple[int, ...]
    line_rest: tuple[int, ...]


class Geometry(NamedTuple):
    """Tables that depend on a puzzle's groups alone, so that many puzzles share them."""

    peers: tuple[tuple[int, ...], ...]
    """For each cell, the others that share a group with it. It is said to *see* them."""
    sees: tuple[int, ...]
    """The same, as bit sets."""
    units_of: tuple[tuple[Group, ...], ...]
    """For each cell, its units. The first is its row."""
    unit_numbers_of: tuple[tuple[int, ...], ...]
    """The same, as places in the list of units."""
    unit_sets_of: tuple[tuple[int, ...], ...]
    """The same, as bit sets of cells."""
    readers: tuple[Callable[[Sequence[int]], tuple[int, ...]], ...]
    """For each unit, a function that picks its cells' entries from a list."""
    intersections: tuple[Intersection, ...]
    confining: tuple[Table[int], ...]
    """For each unit, by a bit set of its positions: the set of intersections that hold them all."""
    packing: Packing


def _peers_in(groups: Iterable[Sequence[int]], sees: Iterable[int]) -> tuple[int, ...]:
    """Each cell's bit set of peers, with those that some further groups give it."""
    more = list(sees)
    for cells in groups:
        together = set_of(cells)
        for cell in cells:
            more[cell] |= together ^ (1 << cell)
    return tuple(more)


def _intersections(units: Sequence[Group], size: int) -> Iterator[Intersection]:
    for index, box in enumerate(units[2 * size :], 2 * size):
        for line in units[:index]:
            if len(shared := tuple(cell for cell in line.cells if cell in box.cells)) > 1:
                rests = (tuple(c for c in unit.cells if c not in shared) for unit in (box, line))
                yield Intersection(box, line, shared, *rests)


def _confining(unit: Group, intersections: Sequence[Intersection]) -> Table[int]:
    shares = [
        (number, set_of(map(unit.cells.index, own.shared)))
        for number, own in enumerate(intersections)
        if unit is own.box or unit is own.line
    ]

    def holding(positions: int) -> int:
        return positions and set_of(n for n, shared in shares if not positions & ~shared)

    return Table(holding, len(unit.cells) <= _LARGEST_TABULATED)


@lru_cache(maxsize=8)
def geometry_of(units: tuple[Group, ...], short_groups: tuple[tuple[int, ...], ...]) -> Geometry:
    """The tables for some units, and for further groups that repeat no value."""
    if short_groups:
        # The generator tries many cages on the same units, whose tables are then built once.
        plain = geometry_of(units, ())
        sees = _peers_in(short_groups, plain.sees)
        peers = tuple(
            before if own == seen else tuple(sorted((*before, *members(own ^ seen))))
            for before, seen, own in zip(plain.peers, plain.sees, sees, strict=True)
        )
        packing = plain.packing.with_groups(short_groups)
        return plain._replace(peers=peers, sees=sees, packing=packing)
    size = len(units[0].cells)
    units_of: list[list[Group]] = [[] for _ in range(size * size)]
    for unit in units:
        for cell in unit.cells:
            units_of[cell].append(unit)
    sees = _peers_in((unit.cells for unit in units), [0] * size**2)
    intersections = tuple(_intersections(units, size))
    unit_sets = {unit: set_of(unit.cells) for unit in units}
    numbers = {unit: number for number, unit in enumerate(units)}
    return Geometry(
        tuple(tuple(members(own)) for own in sees),
        sees,
        tuple(map(tuple, units_of)),
        tuple(tuple(numbers[unit] for unit in own) for own in units_of),
        tuple(tuple(unit_sets[unit] for unit in own) for own in units_of),
        tuple(itemgetter(*unit.cells) for unit in units),
        intersections,
        tuple(_confining(unit, intersections) for unit in units),
        Packing([unit.cells for unit in units]),
    )
