"""Sums that follow from a puzzle's own: Killer players call them innies and outies.

Every unit of a 9x9 adds up to 45. If the cages inside a box make 40, its other cells make 5.
Sets of cells are bit sets here, because Python's sets would take longer than solving an easy
Killer does.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

from puzzles.bits import members, set_of
from puzzles.geometry import Group
from puzzles.kinds.latin.constraints import Constraints, Sum


class Remainder(NamedTuple):
    """What is left of an area's known total, once its cages are counted."""

    sum: Sum
    area: str
    area_cells: tuple[int, ...]
    is_outside: bool
    """Whether the cells stick out of the area. Otherwise they are left over within it."""


class Area(NamedTuple):
    """Some whole units, whose total is therefore known."""

    name: str
    cells: tuple[int, ...]
    total: int
    cell_set: int


@lru_cache(maxsize=8)
def areas(units: tuple[Group, ...], size: int) -> list[Area]:
    """Each unit, each run of rows or of columns, and each pair of boxes or the like."""
    named = {unit.name: unit.cells for unit in units}
    for lines, noun in ((units[:size], "rows"), (units[size : 2 * size], "columns")):
        for first, last in combinations(range(size), 2):
            cells = tuple(cell for line in lines[first : last + 1] for cell in line.cells)
            named[f"{noun} {first + 1} to {last + 1}"] = cells
    for one, other in combinations(units[2 * size :], 2):
        if one.rule == other.rule and set(one.cells).isdisjoint(other.cells):
            named[f"{one.name} and {other.name}"] = one.cells + other.cells
    return [
        Area(name, cells, len(cells) * (size + 1) // 2, set_of(cells))
        for name, cells in named.items()
    ]


def separate_cages(sums: Sequence[Sum]) -> list[tuple[int, int]]:
    """Each cage's total, and its cells. A cell counts once, so a cage that overlaps is left out."""
    cages, covered = [], 0
    for total, cells in sums:
        if not (cage := set_of(cells)) & covered:
            cages.append((total, cage))
            covered |= cage
    return cages


def innies_and_outies(constraints: Constraints) -> Iterator[tuple[Area, int, int]]:
    """The cells that each area's cages leave uncovered, and those that stick out of it.

    It gives the area, the cells' total, and the cells.
    """
    cages = separate_cages(constraints.sums)
    for area in areas(constraints.units, constraints.size):
        inside = inside_total = crossing = crossing_total = 0
        cells = area.cell_set
        for total, cage in cages:
            if (shared := cage & cells) == cage:
                inside, inside_total = inside | cage, inside_total + total
            elif shared:
                crossing, crossing_total = crossing | cage, crossing_total + total
        innies = cells & ~inside
        if inside and innies:
            yield area, area.total - inside_total, innies
        if crossing and not innies & ~crossing:
            yield area, inside_total + crossing_total - area.total, crossing & ~cells


def remainders(constraints: Constraints) -> Iterator[Remainder]:
    """The same, in the form that a hint needs."""
    for area, total, cells in innies_and_outies(constraints):
        is_outside = not cells & area.cell_set
        yield Remainder(Sum(total, tuple(members(cells))), area.name, area.cells, is_outside)
