"""Sums and equations that follow from a Killer's cages. They add no rule, but shorten a search.

Every unit of a 9x9 adds up to 45, so any area that is made of units has a known total. Taking its
cages away leaves a statement about a few cells. Sets of cells are bit sets here, because solving an
easy Killer takes less time than finding these statements with Python's sets.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from puzzles.bits import members, set_of
from puzzles.geometry import Group
from puzzles.kinds.latin.constraints import Constraints, Sum
from puzzles.kinds.latin.remainders import _areas

_LONGEST_SUM = 6
"""A longer one can be made in so many ways that it rules out little."""
_LONGEST_EQUATION = 7
"""Longer ones slow each step of a search by more than they save in steps."""


class Equation(NamedTuple):
    """Cells whose values, less those of some other cells, make a total. Values may repeat."""

    total: int
    added: list[int]
    subtracted: list[int]


@lru_cache(maxsize=8)
def _known_totals(units: tuple[Group, ...], size: int) -> list[tuple[int, int]]:
    """Each area's total, and its cells."""
    return [(len(area) * (size + 1) // 2, set_of(area)) for area in _areas(units, size).values()]


def _separate_cages(sums: Sequence[Sum]) -> list[tuple[int, int]]:
    """Each cage's total, and its cells. A cell counts once, so a cage that overlaps is left out."""
    cages, covered = [], 0
    for total, cells in sums:
        if not (cage := set_of(cells)) & covered:
            cages.append((total, cage))
            covered |= cage
    return cages


def _innies_and_outies(constraints: Constraints) -> Iterator[tuple[int, int]]:
    """The total and the cells that each area's cages leave uncovered, or that stick out of it."""
    cages = _separate_cages(constraints.sums)
    for area_total, area in _known_totals(constraints.units, constraints.size):
        inside = inside_total = crossing = crossing_total = 0
        for total, cage in cages:
            if (shared := cage & area) == cage:
                inside, inside_total = inside | cage, inside_total + total
            elif shared:
                crossing, crossing_total = crossing | cage, crossing_total + total
        innies = area & ~inside
        if inside and innies:
            yield area_total - inside_total, innies
        if crossing and not innies & ~crossing:
            yield inside_total + crossing_total - area_total, crossing & ~area


def implied_sums(constraints: Constraints) -> tuple[Sum, ...]:
    """The short innies and outies that repeat no value, and so can be treated as further cages."""
    groups = [set_of(group.cells) for group in (*constraints.units, *constraints.short_groups)]
    groups += [set_of(cage.cells) for cage in constraints.sums]
    found = {
        Sum(total, tuple(members(cells)))
        for total, cells in set(_innies_and_outies(constraints))
        if cells.bit_count() <= _LONGEST_SUM and any(group & cells == cells for group in groups)
    }
    return tuple(sorted(found - set(constraints.sums)))


def implied_equations(constraints: Constraints) -> Iterator[Equation]:
    """The short equations between an area's innies and its outies.

    A cage that crosses the area's edge is stated by the fewer of its cells: those inside, or its
    total less those outside. If a cage of 20 covers four cells of a row and one cell below it, then
    the row's other five cells, less the cell below, make 25.
    """
    cages, seen = _separate_cages(constraints.sums), {0}
    for total, area in _known_totals(constraints.units, constraints.size):
        added, subtracted, rest = area, 0, total
        for cage_total, cage in cages:
            inside, outside = cage & area, cage & ~area
            # Ties go the same way from both sides of an edge, so that it gives only one equation.
            if (outside.bit_count(), outside) < (inside.bit_count(), inside):
                added, subtracted, rest = added & ~cage, subtracted | outside, rest - cage_total
        cells = added | subtracted
        if cells != area and cells not in seen and cells.bit_count() <= _LONGEST_EQUATION:
            seen.add(cells)
            yield Equation(rest, members(added), members(subtracted))
