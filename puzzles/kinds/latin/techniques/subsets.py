"""Pointing, and naked and hidden pairs, triples and quads."""

from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import combinations
from operator import getitem, xor

from puzzles.bits import bit, members, set_of, values_in
from puzzles.deduction.hint import Hint, in_words
from puzzles.geometry import Group
from puzzles.kinds.latin.candidates import Candidates

_NAMES = {2: "pair", 3: "triple", 4: "quad"}


def locked_sets(sets: Sequence[int], size: int) -> list[tuple[tuple[int, ...], int]]:
    """The indices of each choice of `size` sets that together have `size` members, and that union.

    For example, the sets are the candidates of a unit's cells. A choice is skipped if its first few
    sets already make a smaller locked set.
    """
    small = [(index, own) for index, own in enumerate(sets) if own and 1 < own.bit_count() <= size]
    if len(small) < size:
        return []
    chosen: list[tuple[tuple[int, ...], int]] = [
        ((first, second), union)
        for (first, own), (second, other) in combinations(small, 2)
        if (union := own | other).bit_count() <= size
    ]
    for count in range(2, size if chosen else 0):
        chosen = [
            ((*indices, index), union | own)
            for indices, union in chosen
            if union.bit_count() > count
            for index, own in small
            if index > indices[-1] and (union | own).bit_count() <= size
        ]
    return chosen


def _pointing(grid: Candidates, intersection: int, value: int) -> Hint:
    home, other, shared, box_rest, line_rest = grid.geometry.intersections[intersection]
    masks, mask = grid.masks, bit(value)
    if not (strikes := {cell: mask for cell in line_rest if masks[cell] & mask}):
        home, other, strikes = other, home, {cell: mask for cell in box_rest if masks[cell] & mask}
    pattern = {cell: mask for cell in shared if masks[cell] & mask}
    return Hint(
        "pointing",
        f"In {home.name}, the {value} can go only in cells of {other.name}. "
        f"So no other cell of {other.name} can be {value}.",
        strikes=strikes,
        evidence=list(pattern),
        nudge=f"Where can {value} go in {home.name}?",
        area=home.cells,
        premises=dict.fromkeys(home.cells, mask),
        pattern=pattern,
    )


def pointing(grid: Candidates) -> Iterator[Hint]:
    """A value that one unit can hold only where it meets another, whose other cells lose it."""
    confining, found = grid.geometry.confining, []
    for value, positions in enumerate(grid.positions(), 1):
        # An intersection to which both its units confine a value rules nothing out, and cancels.
        if one_sided := reduce(xor, filter(None, map(getitem, confining, positions)), 0):
            found += [(number, value) for number in members(one_sided)]
    return (_pointing(grid, number, value) for number, value in sorted(found))


def _narrowing(_: Candidates, sets: Sequence[int], size: int) -> list[tuple[tuple[int, ...], int]]:
    """The locked sets whose members some other set has too."""
    found = locked_sets(sets, size)
    return found and [
        (chosen, union) for chosen, union in found if len([s for s in sets if s & union]) > size
    ]


def _roomy_units(
    grid: Candidates, _bits: int, by_value: bool
) -> list[tuple[int, Group, tuple[int, ...]]]:
    """Each unit that has room for a locked set, after the size of the largest, and with its sets.

    The sets are its cells' candidates or, `by_value`, its values' positions.
    """
    masks, readers = grid.masks, grid.geometry.readers
    sets_by_unit = (
        zip(*grid.positions(), strict=True) if by_value else [read(masks) for read in readers]
    )
    # With just one cell of a unit to spare, a locked set that rules anything out leaves a single.
    most = grid.puzzle.size - (1 if grid.has_single() else 2)
    return [
        (largest, unit, sets)
        for unit, sets in zip(grid.units, sets_by_unit, strict=True)
        if (largest := most - sets.count(0)) > 1
    ]


def _in_units(
    grid: Candidates, size: int, by_value: bool
) -> Iterator[tuple[Group, tuple[int, ...], int]]:
    """Each locked set that rules something out, after its unit."""
    for largest, unit, sets in grid.remembered(_roomy_units, grid.bits, by_value):
        # A pair is two equal sets, and that is quick to see.
        if size <= largest and (size > 2 or len({0, *sets}) + sets.count(0) <= len(sets)):
            for chosen, union in grid.remembered(_narrowing, sets, size):
                yield unit, chosen, union


def naked(size: int, grid: Candidates) -> Iterator[Hint]:
    """`size` cells of a unit that have only `size` candidates between them."""
    for unit, positions, union in _in_units(grid, size, by_value=False):
        cells = tuple(unit.cells[position] for position in positions)
        yield Hint(
            f"naked {_NAMES[size]}",
            f"{in_words(map(grid.label, cells))} can hold only {in_words(values_in(union))}. "
            f"They need those values, so no other cell of {unit.name} can have any of them.",
            strikes=grid.among((c for c in unit.cells if c not in cells), union),
            evidence=cells,
            nudge=f"Which {size} cells of {unit.name} share just {size} values?",
            area=unit.cells,
            pattern=grid.among(cells, union),
            premises=dict.fromkeys(cells, -1),
        )


def hidden(size: int, grid: Candidates) -> Iterator[Hint]:
    """`size` values that have only `size` places in a unit between them."""
    for unit, chosen, positions in _in_units(grid, size, by_value=True):
        cells, mask = sorted(unit.cells[p] for p in members(positions)), set_of(chosen)
        yield Hint(
            f"hidden {_NAMES[size]}",
            f"In {unit.name}, {in_words(values_in(mask))} can go only in "
            f"{in_words(map(grid.label, cells))}, so those cells hold no other value.",
            strikes=grid.among(cells, ~mask),
            evidence=cells,
            nudge=f"Which {size} values fit in just {size} cells of {unit.name}?",
            area=unit.cells,
            pattern=grid.among(cells, mask),
            premises=dict.fromkeys(unit.cells, mask),
        )
