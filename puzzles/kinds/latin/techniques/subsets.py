"""Pointing, and naked and hidden pairs, triples and quads."""

from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import combinations
from operator import getitem, xor

from puzzles.bits import bit, members, set_of, values_in
from puzzles.deduction.hint import Hint, in_words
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


def _is_roomy(sets: Sequence[int], size: int) -> bool:
    """Whether more than `size` sets have members. If not, a locked set leaves none to narrow."""
    return len(sets) - sets.count(0) > size


def pointing(grid: Candidates) -> Iterator[Hint]:
    """A value that one unit can hold only where it meets another, whose other cells lose it."""
    intersections, confining = grid.geometry.intersections, grid.geometry.confining
    # An intersection to which both its units confine a value rules nothing out, and cancels.
    found = [
        (number, value)
        for value, positions in enumerate(grid.positions(), 1)
        if (one_sided := reduce(xor, map(getitem, confining, positions)))
        for number in members(one_sided)
    ]
    for number, value in sorted(found):
        (home, other, shared, box_rest, line_rest), mask = intersections[number], bit(value)
        if not (strikes := grid.among(line_rest, mask)):
            home, other, strikes = other, home, grid.among(box_rest, mask)
        pattern = grid.among(shared, mask)
        yield Hint(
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


def naked(size: int, grid: Candidates) -> Iterator[Hint]:
    """`size` cells of a unit that have only `size` candidates between them."""
    for unit, read in zip(grid.units, grid.geometry.readers, strict=True):
        masks = read(grid.masks)
        for chosen, union in locked_sets(masks, size) if _is_roomy(masks, size) else ():
            if len([mask for mask in masks if mask & union]) > size:
                cells = tuple(unit.cells[position] for position in chosen)
                yield Hint(
                    f"naked {_NAMES[size]}",
                    f"{in_words(map(grid.label, cells))} can hold only "
                    f"{in_words(values_in(union))}. They need those values, "
                    f"so no other cell of {unit.name} can have any of them.",
                    strikes=grid.among((c for c in unit.cells if c not in cells), union),
                    evidence=cells,
                    nudge=f"Which {size} cells of {unit.name} share just {size} values?",
                    area=unit.cells,
                    pattern=grid.among(cells, union),
                    premises=dict.fromkeys(cells, -1),
                )


def hidden(size: int, grid: Candidates) -> Iterator[Hint]:
    """`size` values that have only `size` places in a unit between them."""
    for unit, places in zip(grid.units, zip(*grid.positions(), strict=True), strict=True):
        for chosen, union in locked_sets(places, size) if _is_roomy(places, size) else ():
            if len([own for own in places if own & union]) > size:
                cells, mask = sorted(unit.cells[p] for p in members(union)), set_of(chosen)
                values, strikes = values_in(mask), grid.among(cells, ~mask)
                yield Hint(
                    f"hidden {_NAMES[size]}",
                    f"In {unit.name}, {in_words(values)} can go only in "
                    f"{in_words(map(grid.label, cells))}, so those cells hold no other value.",
                    strikes=strikes,
                    evidence=cells,
                    nudge=f"Which {size} values fit in just {size} cells of {unit.name}?",
                    area=unit.cells,
                    pattern=grid.among(cells, mask),
                    premises=dict.fromkeys(unit.cells, mask),
                )
