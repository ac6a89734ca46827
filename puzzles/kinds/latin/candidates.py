"""The candidates of a grid of values, and the constraint propagation that narrows them.

`puzzles.bits` explains masks of values and bit sets of cells.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cache, lru_cache
from itertools import compress, islice
from operator import itemgetter, lshift
from typing import Any, NamedTuple, Self, TypeVar

from puzzles.base import Contradiction
from puzzles.bits import bit, members, set_of, values_in
from puzzles.clauses import Choice
from puzzles.deduction.deducer import Deducer, Technique
from puzzles.deduction.hint import Hint, Level
from puzzles.geometry import Group
from puzzles.kinds.latin.arithmetic import unusable_values
from puzzles.kinds.latin.constraints import Relation, Sum
from puzzles.kinds.latin.packing import Packing, Table
from puzzles.kinds.latin.rules import LatinPuzzle

Answer = TypeVar("Answer")
_LARGEST_TABULATED = 12
"""A longer unit has too many sets of positions to remember something for each."""


class Intersection(NamedTuple):
    """Where a box, a region or a diagonal meets another unit, and the rest of each."""

    box: Group
    line: Group
    shared: tuple[int, ...]
    box_rest: tuple[int, ...]
    line_rest: tuple[int, ...]


class Geometry(NamedTuple):
    """Tables that depend on a puzzle's groups alone, so that many puzzles share them."""

    peers: tuple[tuple[int, ...], ...]
    """For each cell, the others that share a group with it. It is said to *see* them."""
    sees: tuple[int, ...]
    """The same, as bit sets."""
    units_of: tuple[tuple[Group, ...], ...]
    """For each cell, its units. The first is its row."""
    unit_numbers_of: tuple[tuple[int, ...], ...]
    """The same, as places in the list of units."""
    unit_sets_of: tuple[tuple[int, ...], ...]
    """The same, as bit sets of cells."""
    readers: tuple[Callable[[Sequence[int]], tuple[int, ...]], ...]
    """For each unit, a function that picks its cells' entries from a list."""
    intersections: tuple[Intersection, ...]
    confining: tuple[Table[int], ...]
    """For each unit, by a bit set of its positions: the set of intersections that hold them all."""
    packing: Packing


def _peers_in(groups: Iterable[Sequence[int]], sees: Iterable[int]) -> tuple[int, ...]:
    """Each cell's bit set of peers, with those that some further groups give it."""
    more = list(sees)
    for cells in groups:
        together = set_of(cells)
        for cell in cells:
            more[cell] |= together ^ (1 << cell)
    return tuple(more)


def _intersections(units: Sequence[Group], size: int) -> Iterator[Intersection]:
    for index, box in enumerate(units[2 * size :], 2 * size):
        for line in units[:index]:
            if len(shared := tuple(cell for cell in line.cells if cell in box.cells)) > 1:
                rests = (tuple(c for c in unit.cells if c not in shared) for unit in (box, line))
                yield Intersection(box, line, shared, *rests)


def _confining(unit: Group, intersections: Sequence[Intersection]) -> Table[int]:
    shares = [
        (number, set_of(map(unit.cells.index, own.shared)))
        for number, own in enumerate(intersections)
        if unit is own.box or unit is own.line
    ]

    def holding(positions: int) -> int:
        return positions and set_of(n for n, shared in shares if not positions & ~shared)

    return Table(holding, len(unit.cells) <= _LARGEST_TABULATED)


@lru_cache(maxsize=8)
def _geometry(units: tuple[Group, ...], short_groups: tuple[tuple[int, ...], ...]) -> Geometry:
    if short_groups:
        # The generator tries many cages on the same units, whose tables are then built once.
        plain = _geometry(units, ())
        sees = _peers_in(short_groups, plain.sees)
        peers = tuple(
            before if own == seen else tuple(sorted((*before, *members(own ^ seen))))
            for before, seen, own in zip(plain.peers, plain.sees, sees, strict=True)
        )
        packing = plain.packing.with_groups(short_groups)
        return plain._replace(peers=peers, sees=sees, packing=packing)
    size = len(units[0].cells)
    units_of: list[list[Group]] = [[] for _ in range(size * size)]
    for unit in units:
        for cell in unit.cells:
            units_of[cell].append(unit)
    sees = _peers_in((unit.cells for unit in units), [0] * size**2)
    intersections = tuple(_intersections(units, size))
    unit_sets = {unit: set_of(unit.cells) for unit in units}
    numbers = {unit: number for number, unit in enumerate(units)}
    return Geometry(
        tuple(tuple(members(own)) for own in sees),
        sees,
        tuple(map(tuple, units_of)),
        tuple(tuple(numbers[unit] for unit in own) for own in units_of),
        tuple(tuple(unit_sets[unit] for unit in own) for own in units_of),
        tuple(itemgetter(*unit.cells) for unit in units),
        intersections,
        tuple(_confining(unit, intersections) for unit in units),
        Packing([unit.cells for unit in units]),
    )


@cache
def _labels(size: int) -> tuple[str, ...]:
    return tuple(f"r{row + 1}c{column + 1}" for row in range(size) for column in range(size))


class Candidates(Deducer):
    """The values that each cell may still hold. The techniques read them, and hints remove some."""

    puzzle: LatinPuzzle
    is_quicker_than_counting = True
    _positions: tuple[int, list[tuple[int, ...]]] = -1, []
    """The last answer of `positions`, and the `bits` for which it holds."""

    def __init__(
        self, puzzle: LatinPuzzle, marks: Sequence[int], ruled_out: Sequence[int] = ()
    ) -> None:
        super().__init__(puzzle, marks)
        constraints, self.label = puzzle.constraints, _labels(puzzle.size).__getitem__
        self.units, self.relations = constraints.units, constraints.relations
        short_groups = [group.cells for group in constraints.short_groups]
        short_groups += [cage.cells for cage in constraints.sums]
        self.geometry = _geometry(self.units, tuple(short_groups))
        self.bits = self.geometry.packing.pack(marks)
        """All the candidates, packed. The methods that change them keep `masks` the same."""
        self.masks = list(self.geometry.packing.masks(self.bits))
        """Each empty cell's candidates. A filled cell has 0."""
        fields_of = self.geometry.packing.fields_of
        self._cages = [(cage, fields_of(cage.cells)) for cage in constraints.sums]
        self._sums_checked: int | None = None
        """The `bits` at the last pass over the sums. A sum whose cells are the same is skipped."""
        self._remembered: dict[Hashable, Any] = {}
        for cell, mask in enumerate(ruled_out):
            self.strike(cell, mask)

    def copy(self) -> Self:
        twin = object.__new__(type(self))
        twin.__dict__.update(self.__dict__)
        twin.marks, twin.masks, twin.trail = self.marks.copy(), self.masks.copy(), []
        return twin

    def with_bits(self, bits: int) -> Self:
        """A copy with the same marks, but other candidates."""
        twin = self.copy()
        twin.bits, twin.masks = bits, list(self.geometry.packing.masks(bits))
        return twin

    def remembered(self, work_out: Callable[..., Answer], *arguments: Hashable) -> Answer:
        """`work_out(self, *arguments)`, which is called once for this deducer and all its copies.

        A step of solving leaves most units and most values as they were, so much need not be
        searched again. The arguments must hold all the candidates on which the answer depends.
        They need not hold the marks, since all the copies that search are on their way to the same
        solution.
        """
        answer: Answer | None = self._remembered.get(key := (work_out, arguments))
        if answer is None:
            answer = self._remembered[key] = work_out(self, *arguments)
        return answer

    def hints_by(self, technique: Technique) -> list[Hint]:
        """All that a technique finds or, as expert ones are slow, the first that one of those does.

        Grading, planning and checking a plan pass through the same positions, so it is remembered.
        """
        key = technique.find, self.bits
        if (hints := self._remembered.get(key)) is None:
            found = technique.find(self)
            if technique.level == Level.EXPERT:
                self.check()
                found = islice(found, 1)
            hints = self._remembered[key] = list(found)
        return hints

    def mark(self, cell: int, mark: int) -> None:
        masks, keep, packing = self.masks, ~bit(mark), self.geometry.packing
        self.marks[cell], masks[cell] = mark, 0
        self.trail.append((cell, mark))
        self.bits &= packing.after[cell * packing.stride + mark]
        for peer in self.geometry.peers[cell]:
            masks[peer] &= keep

    def strike(self, cell: int, mask: int) -> None:
        """Rule a mask's values out of a cell."""
        if lost := self.masks[cell] & mask:
            self.masks[cell] ^= lost
            packing = self.geometry.packing
            for value in values_in(lost):
                self.bits ^= packing.bits_of[cell * packing.stride + value]

    def union(self, cells: Iterable[int]) -> int:
        """A mask of all the candidates of some cells."""
        union = 0
        for cell in cells:
            union |= self.masks[cell]
        return union

    def among(self, cells: Iterable[int], mask: int) -> dict[int, int]:
        """The cells that have any of a mask's values as candidates, each with those it has."""
        return {cell: self.masks[cell] & mask for cell in cells if self.masks[cell] & mask}

    def possible(self, cells: Iterable[int]) -> tuple[int, ...]:
        """For each cell, a mask of its candidates or, if it is filled, of its value."""
        masks, marks = self.masks, self.marks
        return tuple([masks[cell] or (1 << marks[cell]) >> 1 for cell in cells])

    def places(self, unit: Group) -> dict[int, list[int]]:
        """The cells in which each missing value of a unit may go."""
        places: dict[int, list[int]] = {}
        for cell in unit.cells:
            for value in values_in(self.masks[cell]):
                places.setdefault(value, []).append(cell)
        return places

    def positions(self) -> list[tuple[int, ...]]:
        """For each value in turn, each unit's bit set of the positions in which it may go."""
        if self._positions[0] != self.bits:
            self._positions = self.bits, self.geometry.packing.positions(self.bits)
        return self._positions[1]

    def cells_with(self, value: int) -> int:
        """The bit set of the cells in which a value may go."""
        size, rows_first = self.geometry.packing.size, self.positions()[value - 1]
        return sum(map(lshift, rows_first, range(0, size * size, size)))

    def conjugate_pairs(self, value: int) -> list[tuple[Group, int, int]]:
        """Each unit that has just two places for a value, and those two."""
        return self.remembered(Candidates._conjugate_pairs, self.positions()[value - 1])

    def _conjugate_pairs(self, positions: Sequence[int]) -> list[tuple[Group, int, int]]:
        return [
            (unit, unit.cells[(own & -own).bit_length() - 1], unit.cells[own.bit_length() - 1])
            for unit, own in compress(zip(self.units, positions, strict=True), positions)
            if own.bit_count() == 2
        ]

    def has_single(self) -> bool:
        """Whether a cell has at most one value left, or a value at most one place in a unit."""
        return self.geometry.packing.has_single(self.bits)

    def seen_by_all(self, cells: Iterable[int]) -> list[int]:
        """The cells that are peers of every one of these."""
        common = -1
        for cell in cells:
            common &= self.geometry.sees[cell]
        return members(common)

    def hidden_singles(self, unit: Group) -> int:
        """A mask of the values with one place left in a unit. Raises Contradiction for none."""
        masks, marks = self.masks, self.marks
        once = twice = placed = 0
        for cell in unit.cells:
            twice |= once & masks[cell]
            once |= masks[cell]
            placed |= 1 << marks[cell]
        if missing := ~(once | (placed >> 1)) & ((1 << len(unit.cells)) - 1):
            raise Contradiction(f"{unit.name} has no place for {missing.bit_length()}")
        return once & ~twice

    def without_partner(self) -> Iterator[tuple[Relation, int, int]]:
        """Each relation that rules values out, with those that its first and second cells lose."""
        masks, marks = self.masks, self.marks
        for relation in self.relations:
            first, second, table = relation
            firsts = masks[first] or (1 << marks[first]) >> 1
            seconds = masks[second] or (1 << marks[second]) >> 1
            if firsts and seconds:
                first_loses = firsts & ~table.firsts[seconds]
                second_loses = seconds & ~table.seconds[firsts]
                if first_loses or second_loses:
                    yield relation, first_loses, second_loses

    def cages(self) -> list[tuple[Sum, int]]:
        """Each sum, with the part of `bits` that its cells have."""
        return [(cage, self.bits & fields) for cage, fields in self._cages]

    def unusable_in_sum(
        self, total: int, cells: Sequence[int], distinct: bool = True
    ) -> dict[int, int]:
        """The values of some cells that take part in no way of making a total."""
        lost = unusable_values(total, self.possible(cells), distinct)
        return {cells[index]: mask for index, mask in lost}

    def place_singles(self, hidden_only: bool = False) -> None:
        """Place singles until there are none, in no set order. May raise Contradiction."""
        packing, placed = self.geometry.packing, list[int]()
        if (bits := packing.place_singles(self.bits, placed, hidden_only)) is None:
            raise Contradiction("a cell has no value left, or a value has no place")
        if placed:
            marks, choices = self.marks, list(map(packing.choice.__getitem__, placed))
            for cell, mark in choices:
                marks[cell] = mark
            self.trail += choices
            self.bits, self.masks[:] = bits, packing.masks(bits)

    def propagate(self) -> None:
        self.place_singles()
        while self.propagate_relations() or self.propagate_sums():
            self.place_singles()

    def _cannot_be_refuted(self) -> Iterable[Choice]:
        return self.trail

    def _as_told(self, trail: list[Choice]) -> list[Choice]:
        trial = self.copy()
        with suppress(Contradiction):
            trial.mark(*trail[0])
            trial._propagate_in_reading_order()
        return trial.trail

    def _propagate_in_reading_order(self) -> None:
        while (
            self.propagate_relations() | (self.has_single() and self._place_naked_singles())
            or (self.has_single() and self._place_hidden_singles())
            or self.propagate_sums()
        ):
            pass

    def propagate_sums(self) -> bool:
        """One pass over the sums. Returns whether it changed anything."""
        before, checked = self.bits, self._sums_checked
        if not self._cages or before == checked:
            return False
        changes = -1 if checked is None else before ^ checked
        for (total, cells), fields in self._cages:
            if changes & fields:
                for index, lost in unusable_values(total, self.possible(cells), True):
                    if not self.masks[cell := cells[index]] & ~lost:
                        message = f"the {total} cage at {self.label(cells[0])} cannot be made"
                        raise Contradiction(message, cells)
                    self.strike(cell, lost)
        self._sums_checked = before
        return self.bits != before

    def propagate_relations(self) -> bool:
        """One pass over the relations. Returns whether it changed anything."""
        changed = False
        for (first, second, table), first_loses, second_loses in self.without_partner():
            self.strike(first, first_loses)
            self.strike(second, second_loses)
            if (first_loses and self.marks[first]) or (second_loses and self.marks[second]):
                message = f"{self.label(first)} cannot {table.must} {self.label(second)}"
                raise Contradiction(message, [first, second])
            changed = True
        return changed

    def _place_naked_singles(self) -> bool:
        changed, marks = False, self.marks
        for cell, mask in enumerate(self.masks):
            if not mask & (mask - 1) and not marks[cell]:
                if not mask:
                    raise Contradiction(f"{self.label(cell)} has no value left")
                self.mark(cell, mask.bit_length())
                changed = True
        return changed

    def _place_hidden_singles(self) -> bool:
        changed, masks = False, self.masks
        for unit in self.units:
            if singles := self.hidden_singles(unit):
                changed = True
                for cell in unit.cells:
                    if masks[cell] & singles:
                        self.mark(cell, (masks[cell] & singles).bit_length())
        return changed
