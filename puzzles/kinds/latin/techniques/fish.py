"""Fish: some rows in which a value is confined to as many columns, or the other way round.

The lines that confine it are the *bases*, and the lines that cross them are the *covers*.
"""

from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from itertools import combinations
from typing import NamedTuple

from puzzles.bits import bit, members, set_of
from puzzles.deduction.hint import Hint, in_words
from puzzles.geometry import Group, rows_and_columns
from puzzles.kinds.latin.candidates import Candidates
from puzzles.kinds.latin.techniques.subsets import locked_sets
from puzzles.kinds.latin.techniques.templates import for_each_value

NAMES = {2: "x-wing", 3: "swordfish", 4: "jellyfish"}


class _Places(NamedTuple):
    """Where one value may go, with the rows as bases or with the columns."""

    value: int
    by_column: bool
    bases: Sequence[Group]
    covers: Sequence[Group]
    positions: tuple[int, ...]
    """For each base, the bit set of the covers in which the value may go."""


def _both_ways(
    grid: Candidates, value: int, positions: tuple[int, ...], size: int
) -> list[_Places]:
    """A value's places by row and by column, unless a fish of this size would take them all."""
    side = grid.puzzle.size
    if side - positions[:side].count(0) <= size:
        return []
    rows, columns = grid.units[:side], grid.units[side : 2 * side]
    return [
        _Places(value, False, rows, columns, positions[:side]),
        _Places(value, True, columns, rows, positions[side : 2 * side]),
    ]


def _lines(units: Sequence[Group], indices: Sequence[int]) -> str:
    return f"{units[0].rule}s {in_words(index + 1 for index in indices)}"


def _hint(
    grid: Candidates,
    places: _Places,
    bases: Sequence[int],
    name: str,
    reason: str,
    eliminated: list[int],
) -> Hint:
    area = [cell for base in bases for cell in places.bases[base].cells]
    pattern = grid.among(area, bit(places.value))
    return Hint(
        name,
        reason,
        strikes=dict.fromkeys(eliminated, bit(places.value)),
        evidence=list(pattern),
        nudge=f"Where can {places.value} go in {_lines(places.bases, bases)}?",
        area=area,
        pattern=pattern,
        premises=dict.fromkeys(area, bit(places.value)),
    )


def _outside(places: _Places, bases: Sequence[int], lines: int) -> list[int]:
    """The value's places in the covers, other than in the bases."""
    return [
        places.bases[base].cells[line]
        for base, positions in enumerate(places.positions)
        if positions & lines and base not in bases
        for line in members(positions & lines)
    ]


def _plain(grid: Candidates, value: int, positions: tuple[int, ...], size: int) -> list[Hint]:
    hints = []
    for places in _both_ways(grid, value, positions, size):
        for bases, lines in locked_sets(places.positions, size):
            if eliminated := _outside(places, bases, lines):
                reason = (
                    f"In {_lines(places.bases, bases)}, {value} can go only in "
                    f"{_lines(places.covers, members(lines))}, "
                    f"so no other cell of those {places.covers[0].rule}s can be {value}."
                )
                hints.append(_hint(grid, places, bases, NAMES[size], reason, eliminated))
    return hints


def plain(size: int, grid: Candidates) -> Iterator[Hint]:
    """X-wing, swordfish or jellyfish."""
    return for_each_value(grid, _plain, size)


class _Finned(NamedTuple):
    places: _Places
    bases: tuple[int, ...]
    lines: int
    fins: list[int]
    eliminated: list[int]


def _finned_fish(
    grid: Candidates, value: int, all_positions: tuple[int, ...], size: int, most: int
) -> list[_Finned]:
    """The finned fish that rule something out, and that span at most `most` crossing lines."""
    grid.check()
    side, sees, cells, found = grid.puzzle.size, grid.geometry.sees, grid.cells_with(value), []
    for places in _both_ways(grid, value, all_positions, size):
        positions, along = places.positions, _line_sets(side, places.by_column)
        small = [base for base, own in enumerate(positions) if 1 < own.bit_count() <= most]
        for bases in combinations(small, size):
            union = body = 0
            for base in bases:
                union |= positions[base]
                body |= along[base]
            if not size < union.bit_count() <= most:
                continue
            inside, outside = cells & body, cells & ~body
            for lines, cover in _crossings(union, size, side, not places.by_column):
                eliminated, unseen = outside & cover, inside ^ (inside & cover)
                while eliminated and unseen:
                    eliminated &= sees[fin := unseen.bit_length() - 1]
                    unseen ^= 1 << fin
                if eliminated and all(positions[base] & lines for base in bases):
                    fins = members(inside & ~cover)
                    found.append(_Finned(places, bases, lines, fins, members(eliminated)))
    return found


@cache
def _line_sets(side: int, columns: bool) -> list[int]:
    return [set_of(unit.cells) for unit in rows_and_columns(side)[side * columns :][:side]]


@lru_cache(maxsize=4096)
def _crossings(union: int, size: int, side: int, columns: bool) -> list[tuple[int, int]]:
    """Each choice of `size` from a set of lines, with the set of their cells."""
    cells = _line_sets(side, columns)
    return [
        (set_of(chosen), sum(cells[line] for line in chosen))
        for chosen in combinations(members(union), size)
    ]


def finned(size: int, sashimi: bool, grid: Candidates) -> Iterator[Hint]:
    """A fish with extra places, called fins. It is sashimi if a base has only one other place."""
    box, side = grid.geometry.intersections[0].box, grid.puzzle.size
    widest = max(len({c // side for c in box.cells}), len({c % side for c in box.cells}))
    fish = for_each_value(grid, _finned_fish, size, size + widest - 1)
    for places, bases, lines, fins, eliminated in fish:
        if sashimi == any((places.positions[base] & lines).bit_count() == 1 for base in bases):
            reason = (
                f"In {_lines(places.bases, bases)}, {places.value} is either in "
                f"{in_words(map(grid.label, fins), 'or')} (the fin), or else only in "
                f"{_lines(places.covers, members(lines))}. Either way it is not in "
                f"{in_words(map(grid.label, eliminated), 'or')}."
            )
            name = f"{'sashimi' if sashimi else 'finned'} {NAMES[size]}"
            yield _hint(grid, places, bases, name, reason, eliminated)
