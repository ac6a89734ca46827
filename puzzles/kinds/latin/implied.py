"""Sums and equations that follow from a Killer's cages. They add no rule, but shorten a search."""

from collections.abc import Iterator
from typing import NamedTuple

from puzzles.bits import members, set_of
from puzzles.kinds.latin.constraints import Constraints, Sum
from puzzles.kinds.latin.remainders import areas, innies_and_outies, separate_cages

_LONGEST_SUM = 6
"""A longer one can be made in so many ways that it rules out little."""
_LONGEST_EQUATION = 7
"""Longer ones slow each step of a search by more than they save in steps."""


class Equation(NamedTuple):
    """Cells whose values, less those of some other cells, make a total. Values may repeat."""

    total: int
    added: list[int]
    subtracted: list[int]


def implied_sums(constraints: Constraints) -> tuple[Sum, ...]:
    """The short innies and outies that repeat no value, and so can be treated as further cages."""
    groups = [set_of(group.cells) for group in (*constraints.units, *constraints.short_groups)]
    groups += [set_of(cage.cells) for cage in constraints.sums]
    found = {
        Sum(total, tuple(members(cells)))
        for _, total, cells in innies_and_outies(constraints)
        if cells.bit_count() <= _LONGEST_SUM and any(group & cells == cells for group in groups)
    }
    return tuple(sorted(found - set(constraints.sums)))


def implied_equations(constraints: Constraints) -> Iterator[Equation]:
    """The short equations between an area's innies and its outies.

    A cage that crosses the area's edge is stated by the fewer of its cells: those inside, or its
    total less those outside. If a cage of 20 covers four cells of a row and one cell below it, then
    the row's other five cells, less the cell below, make 25.
    """
    cages, seen = separate_cages(constraints.sums), {0}
    for _, _, total, area in areas(constraints.units, constraints.size):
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
