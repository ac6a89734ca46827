"""Techniques for Sudoku and Futoshiki, on masks of candidates."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache, partial, reduce
from itertools import combinations
from operator import or_
from typing import NamedTuple

from puzzles.hints.pad import Dead, Hint, Level, Pad, Technique, in_words
from puzzles.latin import LatinPuzzle, Unit, values_in

_SUBSETS = {2: "pair", 3: "triple"}


class _Crossing(NamedTuple):
    """Where a box meets a line, and the rest of each."""

    box: Unit
    line: Unit
    shared: tuple[int, ...]
    box_rest: tuple[int, ...]
    line_rest: tuple[int, ...]


@lru_cache(maxsize=8)
def _tables(units: tuple[Unit, ...]) -> tuple[list[tuple[int, ...]], list[_Crossing]]:
    """Each cell's peers, and the crossings."""
    size = len(units[0].cells)
    peers: list[set[int]] = [set() for _ in range(size * size)]
    for unit in units:
        for cell in unit.cells:
            peers[cell].update(unit.cells)
    crossings = []
    for box in units[2 * size :]:
        for line in units[: 2 * size]:
            if shared := tuple(cell for cell in line.cells if cell in box.cells):
                rests = (tuple(c for c in unit.cells if c not in shared) for unit in (box, line))
                crossings.append(_Crossing(box, line, shared, *rests))
    return [tuple(cells - {cell}) for cell, cells in enumerate(peers)], crossings


class LatinPad(Pad):
    """`masks` holds each empty cell's candidates, and 0 for a filled cell."""

    puzzle: LatinPuzzle

    def __init__(
        self, puzzle: LatinPuzzle, marks: Sequence[int], struck: Sequence[int] = ()
    ) -> None:
        super().__init__(puzzle, marks)
        self._tables = _tables(puzzle.units)
        candidates = zip(marks, puzzle.candidates(marks), struck or [0] * len(marks), strict=True)
        self.masks = [0 if mark else mask & ~out for mark, mask, out in candidates]

    def techniques(self) -> Sequence[tuple[Level, Technique]]:
        # Without boxes there is no pointing, so pairs are the next thing to learn.
        pairs = Level.HARD if self._tables[1] else Level.MEDIUM
        return (
            (Level.EASY, self._last_cells),
            (Level.EASY, self._hidden_singles),
            (Level.EASY, self._naked_singles),
            (Level.EASY, self._bounds),
            (Level.MEDIUM, self._pointing),
            (pairs, partial(self._naked_subsets, 2)),
            (pairs, partial(self._hidden_subsets, 2)),
            (Level.HARD, partial(self._naked_subsets, 3)),
            (Level.HARD, partial(self._hidden_subsets, 3)),
            (Level.HARD, self._x_wings),
            (Level.HARD, self._crowding_out),
        )

    def describe(self, mark: int) -> str:
        return str(mark)

    def mark(self, cell: int, mark: int) -> None:
        masks, keep = self.masks, ~(1 << mark - 1)
        self.marks[cell], masks[cell] = mark, 0
        for peer in self._tables[0][cell]:
            masks[peer] &= keep

    def apply(self, hint: Hint) -> None:
        super().apply(hint)
        for cell, mask in hint.strikes.items():
            self.masks[cell] &= ~mask

    def settle(self) -> None:
        while self._settle_signs() | self._settle_cells() or self._settle_units():
            pass

    def _settle_signs(self) -> bool:
        changed = False
        for high, low, too_low, too_high in self._out_of_bounds():
            self.masks[high] &= ~too_low
            self.masks[low] &= ~too_high
            if (too_low and self.marks[high]) or (too_high and self.marks[low]):
                label = self.puzzle.label
                raise Dead(f"{label(high)} cannot be greater than {label(low)}")
            changed = True
        return changed

    def _settle_cells(self) -> bool:
        changed, marks = False, self.marks
        for cell, mask in enumerate(self.masks):
            if not mask & (mask - 1) and not marks[cell]:
                if not mask:
                    raise Dead(f"{self.puzzle.label(cell)} has no value left")
                self.mark(cell, mask.bit_length())
                changed = True
        return changed

    def _settle_units(self) -> bool:
        changed, masks, marks = False, self.masks, self.marks
        for unit in self.puzzle.units:
            once = twice = placed = 0
            for cell in unit.cells:
                twice |= once & masks[cell]
                once |= masks[cell]
                placed |= 1 << marks[cell]
            if missing := ~(once | placed >> 1) & (1 << len(unit.cells)) - 1:
                raise Dead(f"{unit.name} has no place for {missing.bit_length()}")
            if lone := once & ~twice:
                changed = True
                for cell in unit.cells:
                    if masks[cell] & lone:
                        self.mark(cell, (masks[cell] & lone).bit_length())
        return changed

    def _out_of_bounds(self) -> Iterator[tuple[int, int, int, int]]:
        """Each sign that rules something out: its cells, and the values that each loses."""
        masks, marks = self.masks, self.marks
        for high, low in self.puzzle.signs:
            highs, lows = masks[high] or 1 << marks[high] >> 1, masks[low] or 1 << marks[low] >> 1
            if highs and lows:
                too_low, too_high = highs & (lows ^ lows - 1), lows & -1 << highs.bit_length() - 1
                if too_low or too_high:
                    yield high, low, too_low, too_high

    def suppositions(self) -> Iterable[tuple[int, int]]:
        for count in (2, 3):
            for cell, mask in enumerate(self.masks):
                if mask.bit_count() == count:
                    yield from ((cell, value) for value in values_in(mask))

    def refutation(self, cell: int, mark: int, outcome: str) -> Hint:
        where = self.puzzle.label(cell)
        reason = f"If {where} were {mark}, easy steps would fill the lit cells, and then {outcome}."
        return Hint("what if", f"{reason} So {where} is not {mark}.", strikes={cell: 1 << mark - 1})

    def _union(self, cells: Iterable[int]) -> int:
        union = 0
        for cell in cells:
            union |= self.masks[cell]
        return union

    def _strikes(self, cells: Iterable[int], mask: int) -> dict[int, int]:
        return {cell: self.masks[cell] & mask for cell in cells if self.masks[cell] & mask}

    def _places(self, unit: Unit) -> dict[int, list[int]]:
        """Where each missing value of a unit may go."""
        places: dict[int, list[int]] = {}
        for cell in unit.cells:
            for value in values_in(self.masks[cell]):
                places.setdefault(value, []).append(cell)
        return places

    def _last_cells(self) -> Iterator[Hint]:
        for unit in self.puzzle.units:
            empty = [cell for cell in unit.cells if not self.marks[cell]]
            if len(empty) == 1:
                value = self.masks[empty[0]].bit_length()
                reason = f"{self.puzzle.label(empty[0])} is the last empty cell of {unit.name}"
                yield Hint(
                    "single", f"{reason}, so it is {value}.", {empty[0]: value}, {}, unit.cells
                )

    def _hidden_singles(self) -> Iterator[Hint]:
        for unit in reversed(self.puzzle.units):  # Boxes first: people spot those soonest.
            for value, (cell, *others) in self._places(unit).items():
                if not others:
                    reason = f"In {unit.name}, {value} can go only in {self.puzzle.label(cell)}."
                    yield Hint("hidden single", reason, {cell: value}, {}, unit.cells)

    def _naked_singles(self) -> Iterator[Hint]:
        for cell, mask in enumerate(self.masks):
            if mask.bit_count() == 1:
                value = mask.bit_length()
                reason = f"Every value but {value} is ruled out for {self.puzzle.label(cell)}."
                filled = [peer for peer in self._tables[0][cell] if self.marks[peer]]
                yield Hint("single", reason, {cell: value}, {}, filled)

    def _bounds(self) -> Iterator[Hint]:
        label = self.puzzle.label
        for high, low, too_low, too_high in self._out_of_bounds():
            cell, other, lost = (high, low, too_low) if too_low else (low, high, too_high)
            if not self.masks[cell]:
                cell, other, lost = other, cell, too_high
            values = values_in(self.masks[other])
            than, bound, pick = ("greater", "least", min) if cell == high else ("less", "most", max)
            limit = self.marks[other] or f"at {bound} {pick(values)}"
            reason = (
                f"{label(cell)} is {than} than {label(other)}, which is {limit}, "
                f"so it is not {in_words(values_in(lost), 'or')}."
            )
            yield Hint("inequality", reason, {}, {cell: lost}, [other])

    def _pointing(self) -> Iterator[Hint]:
        for box, line, shared, box_rest, line_rest in self._tables[1]:
            if not (inside := self._union(shared)):
                continue
            in_box, in_line = self._union(box_rest), self._union(line_rest)
            for value in values_in(inside & (in_box ^ in_line)):
                bit = 1 << value - 1
                home, other, rest = (
                    (box, line, line_rest) if in_line & bit else (line, box, box_rest)
                )
                reason = (
                    f"In {home.name}, {value} can go only where it meets {other.name}, "
                    f"so the rest of {other.name} is not {value}."
                )
                evidence = list(self._strikes(shared, bit))
                yield Hint("pointing", reason, {}, self._strikes(rest, bit), evidence)

    def _naked_subsets(self, size: int) -> Iterator[Hint]:
        for unit in self.puzzle.units:
            small = [cell for cell in unit.cells if 1 < self.masks[cell].bit_count() <= size]
            for cells in combinations(small, size):
                union = self._union(cells)
                if union.bit_count() == size and (
                    strikes := self._strikes((c for c in unit.cells if c not in cells), union)
                ):
                    reason = (
                        f"{in_words(map(self.puzzle.label, cells))} hold "
                        f"{in_words(values_in(union))} between them, "
                        f"so no other cell of {unit.name} can."
                    )
                    yield Hint(f"naked {_SUBSETS[size]}", reason, {}, strikes, cells)

    def _hidden_subsets(self, size: int) -> Iterator[Hint]:
        for unit in self.puzzle.units:
            places = {
                v: set(cells) for v, cells in self._places(unit).items() if len(cells) <= size
            }
            for values in combinations(sorted(places), size):
                cells = sorted(reduce(or_, (places[value] for value in values)))
                if len(cells) == size and (
                    strikes := self._strikes(cells, ~sum(1 << value - 1 for value in values))
                ):
                    reason = (
                        f"In {unit.name}, {in_words(values)} can go only in "
                        f"{in_words(map(self.puzzle.label, cells))}, so nothing else can go there."
                    )
                    yield Hint(f"hidden {_SUBSETS[size]}", reason, {}, strikes, unit.cells)

    def _x_wings(self) -> Iterator[Hint]:
        size, units = self.puzzle.size, self.puzzle.units
        rows, columns = units[:size], units[size : 2 * size]
        for bases, covers in ((rows, columns), (columns, rows)):
            seen: dict[tuple[int, ...], tuple[Unit, list[int]]] = {}
            for base in bases:
                for value, cells in self._places(base).items():
                    if len(cells) != 2:
                        continue
                    a, b = (base.cells.index(cell) for cell in cells)
                    twin, twin_cells = seen.setdefault((value, a, b), (base, cells))
                    corners = [*cells, *twin_cells]
                    rest = (c for c in covers[a].cells + covers[b].cells if c not in corners)
                    if twin is not base and (strikes := self._strikes(rest, 1 << value - 1)):
                        reason = (
                            f"In {twin.name} and {base.name}, {value} can go only in "
                            f"{covers[a].name} and {covers[b].name}, "
                            f"so those two have no {value} elsewhere."
                        )
                        yield Hint("x-wing", reason, {}, strikes, corners)

    def _crowding_out(self) -> Iterator[Hint]:
        """A value that, with what its sign then forces, uses up both candidates of a third cell."""
        for high, low in self.puzzle.signs:
            for cell, other in ((high, low), (low, high)):
                if not self.masks[cell] or not self.masks[other]:
                    continue
                value = (min if cell == high else max)(values_in(self.masks[cell]))
                bit = 1 << value - 1
                left = self.masks[other] & (bit - 1 if cell == high else -bit << 1)
                unit = self.puzzle.units[
                    cell // self.puzzle.size
                    if abs(cell - other) == 1
                    else self.puzzle.size + cell % self.puzzle.size
                ]
                for third in unit.cells:
                    mask = self.masks[third]
                    if third not in (cell, other) and left.bit_count() == 1 and mask == left | bit:
                        label = self.puzzle.label
                        reason = (
                            f"If {label(cell)} were {value}, the sign would make {label(other)} "
                            f"{left.bit_length()}, and leave nothing for {label(third)}."
                        )
                        yield Hint("crowding out", reason, {}, {cell: bit}, [other, third])
