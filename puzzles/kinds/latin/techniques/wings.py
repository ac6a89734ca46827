"""Small patterns in which one of two or three cells must have a value."""

from collections.abc import Iterator, Sequence
from itertools import combinations, permutations

from puzzles.bits import bit, values_in
from puzzles.deduction.hint import Hint, in_words
from puzzles.kinds.latin.candidates import Candidates


def _is_seen_by_all(grid: Candidates, value: int, ends: Sequence[int]) -> bool:
    """Whether some cell that may have the value sees every one of the ends."""
    cells = grid.cells_with(value)
    for end in ends:
        cells &= grid.geometry.sees[end]
    return cells != 0


def _either(
    grid: Candidates,
    name: str,
    value: int,
    ends: Sequence[int],
    why: str,
    nudge: str,
    pattern: dict[int, int],
    area: Sequence[int],
    premises: dict[int, int],
) -> Hint:
    """One of the `ends` has the value, so no cell that sees them all does."""
    strikes = grid.among(grid.seen_by_all(ends), bit(value))
    reason = (
        f"{why} So {in_words(map(grid.label, ends), 'or')} is {value}, "
        f"and {in_words(map(grid.label, strikes))} cannot be {value}."
    )
    return Hint(name, reason, {}, strikes, list(pattern), nudge, area, pattern, premises=premises)


def _two_links(grid: Candidates, name: str, crosswise: bool) -> Iterator[Hint]:
    """Two lines with two places each, where one place of each sees the other's."""
    size, sees = grid.puzzle.size, grid.geometry.sees
    for value in range(1, size + 1):
        links = [link for link in grid.conjugate_pairs(value) if link[0].rule in ("row", "column")]
        cells = grid.cells_with(value) if len(links) > 1 else 0
        for (one, a, b), (other, c, d) in combinations(links, 2):
            if (one.rule != other.rule) != crosswise or a in (c, d) or b in (c, d):
                continue
            for near, far, close, end in ((a, b, c, d), (a, b, d, c), (b, a, c, d), (b, a, d, c)):
                if not ((sees[near] >> close) & 1 and cells & sees[far] & sees[end]):
                    continue
                if crosswise or near // size == close // size or near % size == close % size:
                    yield _either(
                        grid,
                        name,
                        value,
                        (far, end),
                        f"{value} has two places in {one.name} and two in {other.name}, and "
                        f"{grid.label(near)} and {grid.label(close)} cannot both be {value}.",
                        f"Where can {value} go in {one.name} and {other.name}?",
                        dict.fromkeys((far, near, close, end), bit(value)),
                        one.cells + other.cells,
                        dict.fromkeys(one.cells + other.cells, bit(value)),
                    )


def skyscrapers(grid: Candidates) -> Iterator[Hint]:
    """Two parallel lines, with two places each for a value."""
    return _two_links(grid, "skyscraper", crosswise=False)


def kites(grid: Candidates) -> Iterator[Hint]:
    """A row and a column with two places each for a value, one of each in the same box."""
    return _two_links(grid, "two-string kite", crosswise=True)


def _pivots(grid: Candidates, name: str, size: int) -> Iterator[Hint]:
    """A pivot cell with `size` candidates sees two cells with two. They have three in all."""
    masks, label = grid.masks, grid.label
    with_two = {cell for cell, mask in enumerate(masks) if mask.bit_count() == 2}
    for pivot, mask in enumerate(masks):
        if mask.bit_count() != size:
            continue
        pairs = [c for c in grid.geometry.peers[pivot] if masks[c] & mask and c in with_two]
        for one, other in combinations(pairs, 2):
            shared, union = masks[one] & masks[other], masks[one] | masks[other]
            if union.bit_count() != 3 or mask != (union if size == 3 else union ^ shared):
                continue
            ends, value = (one, other) if size == 2 else (pivot, one, other), shared.bit_length()
            if not _is_seen_by_all(grid, value, ends):
                continue
            if any(one in u.cells and other in u.cells for u in grid.geometry.units_of[pivot]):
                continue  # That is a naked triple.
            x, y = ((masks[wing] ^ shared).bit_length() for wing in (one, other))
            yield _either(
                grid,
                name,
                value,
                ends,
                f"{label(pivot)} is {in_words(values_in(mask), 'or')}. If it is {x}, {label(one)} "
                f"is {value}; if it is {y}, {label(other)} is {value}.",
                f"Look at {label(pivot)}, and the cells with two values that it sees.",
                grid.among((pivot, one, other), -1),
                [pivot],
                dict.fromkeys((pivot, one, other), -1),
            )


def xy_wings(grid: Candidates) -> Iterator[Hint]:
    """A pivot that is X or Y sees an X-or-Z cell and a Y-or-Z cell."""
    return _pivots(grid, "xy-wing", 2)


def xyz_wings(grid: Candidates) -> Iterator[Hint]:
    """An XY-wing whose pivot may also be Z."""
    return _pivots(grid, "xyz-wing", 3)


def w_wings(grid: Candidates) -> Iterator[Hint]:
    """Two X-or-Y cells that between them see both of a unit's places for X. One of them is Y."""
    masks, sees, label = grid.masks, grid.geometry.sees, grid.label
    pairs = [cell for cell, mask in enumerate(masks) if mask.bit_count() == 2]
    for one, other in combinations(pairs, 2):
        if masks[one] != masks[other] or (sees[one] >> other) & 1:
            continue
        for joint, value in permutations(values_in(masks[one])):
            if not _is_seen_by_all(grid, value, (one, other)):
                continue
            for unit, *places in grid.conjugate_pairs(joint):
                if any((sees[one] >> a) & (sees[other] >> b) & 1 for a, b in permutations(places)):
                    yield _either(
                        grid,
                        "w-wing",
                        value,
                        (one, other),
                        f"{label(one)} and {label(other)} are each {joint} or {value}. If both "
                        f"were {joint}, {unit.name} would have no place for {joint}.",
                        f"Look at {label(one)} and {label(other)}, which have the same two values.",
                        grid.among((one, other), -1) | dict.fromkeys(places, bit(joint)),
                        [one, other],
                        dict.fromkeys(unit.cells, bit(joint)) | {one: -1, other: -1},
                    )
