"""Fish: some rows in which a value is confined to as many columns, or the other way round."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from puzzles.hints.hint import Hint, in_words
from puzzles.hints.latin.grid import Grid, bit, members, set_of
from puzzles.hints.latin.subsets import covers
from puzzles.latin import Unit

NAMES = {2: "x-wing", 3: "swordfish", 4: "jellyfish"}


class _Sea(NamedTuple):
    """One value, seen along the rows or along the columns."""

    value: int
    bases: Sequence[Unit]
    across: Sequence[Unit]
    spots: dict[int, int]
    """For each base that lacks the value, the set of the crossing lines where it may go."""


def _seas(grid: Grid) -> Iterator[_Sea]:
    size = grid.puzzle.size
    rows, columns = grid.units[:size], grid.units[size : 2 * size]
    for value, cells in grid.by_value().items():
        by_row: dict[int, int] = {}
        by_column: dict[int, int] = {}
        for row, column in (divmod(cell, size) for cell in members(cells)):
            by_row[row] = by_row.get(row, 0) | (1 << column)
            by_column[column] = by_column.get(column, 0) | (1 << row)
        yield _Sea(value, rows, columns, by_row)
        yield _Sea(value, columns, rows, dict(sorted(by_column.items())))


def _lines(units: Sequence[Unit], indices: Sequence[int]) -> str:
    return f"{units[0].rule}s {in_words(index + 1 for index in indices)}"


def _hint(
    grid: Grid, sea: _Sea, bases: Sequence[int], name: str, reason: str, doomed: list[int]
) -> Hint:
    area = [cell for base in bases for cell in sea.bases[base].cells]
    pattern = grid.among(area, bit(sea.value))
    return Hint(
        name,
        reason,
        strikes=dict.fromkeys(doomed, bit(sea.value)),
        because=list(pattern),
        nudge=f"Where can {sea.value} go in {_lines(sea.bases, bases)}?",
        area=area,
        pattern=pattern,
    )


def _outside(sea: _Sea, bases: Sequence[int], lines: int) -> list[int]:
    """The value's places in the crossing lines, other than in the bases."""
    return [
        sea.bases[base].cells[line]
        for base, spots in sea.spots.items()
        if base not in bases
        for line in members(spots & lines)
    ]


def plain(size: int, grid: Grid) -> Iterator[Hint]:
    """X-wing, swordfish or jellyfish."""
    for sea in _seas(grid):
        for bases, lines in covers(sea.spots, size):
            if doomed := _outside(sea, bases, lines):
                reason = (
                    f"In {_lines(sea.bases, bases)}, {sea.value} can go only in "
                    f"{_lines(sea.across, members(lines))}, so those have no {sea.value} elsewhere."
                )
                yield _hint(grid, sea, bases, NAMES[size], reason, doomed)


def _finned_covers(grid: Grid, sea: _Sea, size: int) -> Iterator[tuple[tuple[int, ...], int]]:
    """Bases and crossing lines that would make a fish, but for places within one box's width."""
    box = grid.geometry.crossings[0].box
    widest = max(
        len({c // grid.puzzle.size for c in box.cells}),
        len({c % grid.puzzle.size for c in box.cells}),
    )
    most = size + widest - 1
    small = [base for base, spots in sea.spots.items() if 1 < spots.bit_count() <= most]
    for bases in combinations(small, size):
        union = 0
        for base in bases:
            union |= sea.spots[base]
        if size < union.bit_count() <= most:
            grid.check()
            for lines in map(set_of, combinations(members(union), size)):
                if all(sea.spots[base] & lines for base in bases):
                    yield bases, lines


def finned(size: int, sashimi: bool, grid: Grid) -> Iterator[Hint]:
    """A fish with extra places, the fins. It is sashimi if a base has one place without them."""
    for sea in _seas(grid):
        for bases, lines in _finned_covers(grid, sea, size):
            if sashimi != any((sea.spots[base] & lines).bit_count() == 1 for base in bases):
                continue
            fins = [
                sea.bases[base].cells[line]
                for base in bases
                for line in members(sea.spots[base] & ~lines)
            ]
            seen = -1
            for fin in fins:
                seen &= grid.geometry.sees[fin]
            if doomed := [cell for cell in _outside(sea, bases, lines) if (seen >> cell) & 1]:
                reason = (
                    f"In {_lines(sea.bases, bases)}, {sea.value} is either in the fin, "
                    f"{in_words(map(grid.label, fins), 'or')}, or else only in "
                    f"{_lines(sea.across, members(lines))}. Either way it is not in "
                    f"{in_words(map(grid.label, doomed), 'or')}."
                )
                name = f"{'sashimi' if sashimi else 'finned'} {NAMES[size]}"
                yield _hint(grid, sea, bases, name, reason, doomed)
