"""Fish: some rows in which a value is confined to as many columns, or the other way round.

The lines that confine it are the *bases*, and the lines that cross them are the *covers*.
"""

from collections.abc import Iterator, Sequence
from functools import cache, lru_cache, partial
from itertools import combinations
from typing import NamedTuple

from puzzles.bits import bit, members, set_of
from puzzles.deduction.hint import Hint, in_words
from puzzles.geometry import Group, rows_and_columns
from puzzles.kinds.latin.candidates import Candidates
from puzzles.kinds.latin.techniques.subsets import locked_sets

NAMES = {2: "x-wing", 3: "swordfish", 4: "jellyfish"}


class _Places(NamedTuple):
    """Where one value may go, with the rows as bases or with the columns."""

    value: int
    by_column: bool
    bases: Sequence[Group]
    covers: Sequence[Group]
    positions: tuple[int, ...]
    """For each base, the bit set of the covers in which the value may go."""


def _places_by_line(grid: Candidates, size: int) -> Iterator[_Places]:
    """Those of each value that is missing from more lines than a fish of this size has."""
    side = grid.puzzle.size
    rows, columns = grid.units[:side], grid.units[side : 2 * side]
    for value, positions in enumerate(grid.positions(), 1):
        if side - (in_rows := positions[:side]).count(0) > size:
            yield _Places(value, False, rows, columns, in_rows)
            yield _Places(value, True, columns, rows, positions[side : 2 * side])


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


def plain(size: int, grid: Candidates) -> Iterator[Hint]:
    """X-wing, swordfish or jellyfish."""
    for places in _places_by_line(grid, size):
        for bases, lines in locked_sets(places.positions, size):
            if eliminated := _outside(places, bases, lines):
                reason = (
                    f"In {_lines(places.bases, bases)}, {places.value} can go only in "
                    f"{_lines(places.covers, members(lines))}, "
                    f"so no other cell of those {places.covers[0].rule}s can be {places.value}."
                )
                yield _hint(grid, places, bases, NAMES[size], reason, eliminated)


class _Finned(NamedTuple):
    bases: tuple[int, ...]
    lines: int
    fins: list[int]
    eliminated: list[int]


def _finned_fish(
    places: int,
    positions: tuple[int, ...],
    by_column: bool,
    size: int,
    most: int,
    sees: tuple[int, ...],
) -> list[_Finned]:
    """The finned fish that rule something out, and that span at most `most` crossing lines."""
    side, found = len(positions), []
    along = _line_sets(side, by_column)
    small = [base for base, own in enumerate(positions) if 1 < own.bit_count() <= most]
    for bases in combinations(small, size):
        union = body = 0
        for base in bases:
            union |= positions[base]
            body |= along[base]
        if not size < union.bit_count() <= most:
            continue
        for lines, cover in _crossings(union, size, side, not by_column):
            eliminated, unseen = places & cover & ~body, places & body & ~cover
            while eliminated and unseen:
                eliminated &= sees[unseen.bit_length() - 1]
                unseen ^= 1 << (unseen.bit_length() - 1)
            if eliminated and all(positions[base] & lines for base in bases):
                fins = members(places & body & ~cover)
                found.append(_Finned(bases, lines, fins, members(eliminated)))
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
    most, sees = size + widest - 1, grid.geometry.sees
    for places in _places_by_line(grid, size):
        grid.check()
        cells, by_column = grid.cells_with(places.value), places.by_column
        search = partial(_finned_fish, cells, places.positions, by_column, size, most, sees)
        # A step of solving leaves most values' places as they were.
        fish = grid.remembered((_Finned, cells, by_column, size), search)
        for bases, lines, fins, eliminated in fish:
            if sashimi == any((places.positions[base] & lines).bit_count() == 1 for base in bases):
                reason = (
                    f"In {_lines(places.bases, bases)}, {places.value} is either in "
                    f"{in_words(map(grid.label, fins), 'or')} (the fin), or else only in "
                    f"{_lines(places.covers, members(lines))}. Either way it is not in "
                    f"{in_words(map(grid.label, eliminated), 'or')}."
                )
                name = f"{'sashimi' if sashimi else 'finned'} {NAMES[size]}"
                yield _hint(grid, places, bases, name, reason, eliminated)
