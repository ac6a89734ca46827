"""All of a grid's candidates in one long integer, so that one operation acts on the whole grid.

The integer is a row of *fields*, each of which must end up with exactly one candidate. Each cell
has a field, with a bit for each value. Then each value has a field for each unit, with a bit for
each of the unit's cells. So a candidate of a plain Sudoku has four bits: in its cell, its row, its
column and its box. A field with one bit left is a naked single, or a hidden one.

Above a field's bits is its *guard* bit, which is set until the field is filled. It also keeps the
carries of additions and subtractions within the field.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from copy import copy
from functools import cached_property
from struct import Struct
from typing import Self, TypeVar

from puzzles.bits import members, values_in
from puzzles.clauses import Choice

Entry = TypeVar("Entry")

_LARGEST_REMEMBERED = 16
"""On a larger board, a mask for each candidate would take hundreds of megabytes."""
_GUESSES_COMPARED = 5
"""Comparing more takes longer than the dead ends that it avoids."""


class Table(dict[int, Entry]):
    """Works each entry out when it is first asked for, since one puzzle needs few of them."""

    def __init__(self, work_out: Callable[[int], Entry], remembers: bool = True) -> None:
        self._work_out, self._remembers = work_out, remembers

    def __missing__(self, key: int) -> Entry:
        entry = self._work_out(key)
        if self._remembers:
            self[key] = entry
        return entry


def _repeated(bits: int, stride: int, count: int) -> int:
    """Some bits `count` times over, each time `stride` higher."""
    if count == 1:
        return bits
    half = _repeated(bits, stride, count // 2)
    both = half | half << (stride * (count // 2))
    return both << stride | bits if count % 2 else both


class Packing:
    """Where each candidate's bits are, for one set of units.

    A candidate is named by the *index* of any of its bits, counted from 1 as `int.bit_length` does.
    That of value `v` in a cell's own field is `cell * stride + v`.

    Each field starts a machine word, so that `masks` and `positions` can read them all at once. A
    `tight` packing gives up those two, to be shorter and so quicker.
    """

    def __init__(self, units: Sequence[Sequence[int]], tight: bool = False) -> None:
        self.size = size = len(units[0])
        self.stride = stride = size + 1 if tight else max(8, 1 << size.bit_length())
        """The bits from one field to the next."""
        self._units, self._cells = units, size * size
        self._value_stride = len(units) * stride
        self._first_unit_bit = self._cells * stride
        self._ones = _repeated(1, stride, self._cells + size * len(units))
        self._guards = self._ones << size
        self._bodies = self._guards - self._ones
        self._cell_bodies = self._bodies & ((1 << self._first_unit_bit) - 1)
        self._unit_guards = self._guards >> self._first_unit_bit << self._first_unit_bit
        self._one_value = (1 << self._value_stride) - 1
        self.everything = self._guards | self._bodies
        """An empty grid."""
        self._spots = [0] * self._cells
        """Each cell's bits among the unit fields of one value."""
        self._units_of: list[list[int]] = [[] for _ in range(self._cells)]
        for number, unit in enumerate(units):
            for position, cell in enumerate(unit):
                self._spots[cell] |= 1 << (number * stride + position)
                self._units_of[cell].append(number)
        self._unit_cells = [sum(1 << (cell * stride) for cell in unit) for unit in units]
        self._unit_spots = [sum(self._spots[cell] for cell in unit) for unit in units]
        self._is_small = size <= _LARGEST_REMEMBERED
        self._outside_cell = Table(self._all_but_cell)
        self.choice = Table(self._choice_at)
        """For any index of a candidate, its cell and its value."""
        self.bits_of = Table(self._bits_of, self._is_small)
        """For any index of a candidate, a mask of all its bits."""
        self.after = Table(self._left_by, self._is_small)
        """For any index of a candidate, a mask of the bits that are left once it is placed."""

    def _choice_at(self, index: int) -> Choice:
        if index <= self._first_unit_bit:
            return divmod(index, self.stride)
        lower_values, offset = divmod(index - 1 - self._first_unit_bit, self._value_stride)
        unit, position = divmod(offset, self.stride)
        return self._units[unit][position], lower_values + 1

    def _for_value(self, unit_bits: int, value: int) -> int:
        return unit_bits << (self._first_unit_bit + (value - 1) * self._value_stride)

    def _all_but_cell(self, cell: int) -> int:
        in_units = self._for_value(_repeated(self._spots[cell], self._value_stride, self.size), 1)
        return self.everything ^ in_units ^ self.fields_of([cell])

    def _bits_of(self, index: int) -> int:
        cell, value = self.choice[index]
        return self._for_value(self._spots[cell], value) | 1 << (cell * self.stride + value - 1)

    def _left_by(self, index: int) -> int:
        cell, value = self.choice[index]
        if index > self._first_unit_bit:
            return self.after[cell * self.stride + value]
        cells = spots = 0
        for unit in self._units_of[cell]:
            cells |= self._unit_cells[unit]
            spots |= self._unit_spots[unit] | 1 << (unit * self.stride + self.size)
        seen = self._for_value(spots, value) | cells << (value - 1)
        return self._outside_cell[cell] & (self.everything ^ seen)

    def with_groups(self, groups: Iterable[Sequence[int]]) -> Self:
        """The same packing, where some groups that are not units repeat no value either."""
        peers: list[list[int]] = [[] for _ in range(self._cells)]
        for group in groups:
            for cell in group:
                peers[cell] += group

        def left_by(index: int) -> int:
            (cell, value), left = self.choice[index], self.after[index]
            for peer in peers[cell]:
                left ^= left & self.bits_of[peer * self.stride + value]
            return left

        twin = copy(self)
        twin.after = Table(left_by, self._is_small)
        return twin

    def fields_of(self, cells: Iterable[int]) -> int:
        """A mask of some cells' own fields."""
        lowest = 0
        for cell in cells:
            lowest |= 1 << (cell * self.stride)
        return (lowest << (self.size + 1)) - lowest

    def in_cells(self, masks: Mapping[int, int]) -> int:
        """A mask of the bits that some values of some cells have in those cells' own fields."""
        bits, stride, any_value = 0, self.stride, (1 << self.size) - 1
        for cell, mask in masks.items():
            bits |= (mask & any_value) << (cell * stride)
        return bits

    def in_every_cell(self, mask: int) -> int:
        """The same for some values of all the cells."""
        return (self._ones & self._cell_bodies) * (mask & ((1 << self.size) - 1))

    def candidates(self, masks: Mapping[int, int]) -> int:
        """A mask of all the bits of some values of some cells."""
        bits, bits_of, stride = 0, self.bits_of, self.stride
        for cell, mask in masks.items():
            for value in values_in(mask):
                bits |= bits_of[cell * stride + value]
        return bits

    def pack(self, marks: Sequence[int]) -> int:
        """The candidates that some marks leave."""
        bits, after, stride = self.everything, self.after, self.stride
        for cell, mark in enumerate(marks):
            if mark:
                bits &= after[cell * stride + mark]
        return bits

    @cached_property
    def _words(self) -> tuple[Struct, Struct]:
        """Readers of the cells' fields, and of the units'."""
        word = {8: "B", 16: "H", 32: "I", 64: "Q"}[self.stride]
        return Struct(f"<{self._cells}{word}"), Struct(f"<{self.size * len(self._units)}{word}")

    def masks(self, bits: int) -> tuple[int, ...]:
        """Each cell's candidates."""
        words = self._words[0]
        return words.unpack((bits & self._cell_bodies).to_bytes(words.size, "little"))

    def positions(self, bits: int) -> list[tuple[int, ...]]:
        """For each value in turn, each unit's bit set of the positions in which it may go."""
        words, count = self._words[1], len(self._units)
        in_units = (bits & self._bodies) >> self._first_unit_bit
        fields = words.unpack(in_units.to_bytes(words.size, "little"))
        return [fields[start : start + count] for start in range(0, len(fields), count)]

    def unfilled_units(self, bits: int) -> int:
        """The number of units that have an empty cell."""
        guards, unfilled = (bits & self._guards) >> self._first_unit_bit, 0
        while guards:
            unfilled |= guards & self._one_value
            guards >>= self._value_stride
        return unfilled.bit_count()

    def is_broken(self, bits: int) -> bool:
        """Whether any unfilled field has no candidate."""
        return bits & self._guards != self._not_empty(bits & self._bodies)

    def hidden_singles(self, bits: int) -> list[tuple[int, int]]:
        """Each unit's number with each value that has one place there, from the last unit back."""
        bodies = bits & self._bodies
        lone = self._not_empty(bodies) ^ self._not_empty(self._less_one(bodies))
        fields = (guard // self.stride for guard in members(lone >> self._first_unit_bit))
        found = sorted((-(field % len(self._units)), field // len(self._units)) for field in fields)
        return [(-unit, lower_values + 1) for unit, lower_values in found]

    def has_single(self, bits: int) -> bool:
        """Whether any unfilled field has fewer than two candidates."""
        return bits & self._guards != self._not_empty(self._less_one(bits & self._bodies))

    def sorts_of_single(self, bits: int) -> tuple[bool, bool]:
        """Whether any cell's field has fewer than two candidates, and whether any unit's has."""
        few = (bits & self._guards) ^ self._not_empty(self._less_one(bits & self._bodies))
        in_units = few & self._unit_guards
        return few != in_units, in_units != 0

    def _less_one(self, bodies: int) -> int:
        """Each field without its lowest bit."""
        return ((bodies | self._guards) - self._ones) & bodies

    def _not_empty(self, bodies: int) -> int:
        """The guard of each field that has a bit."""
        return (bodies + self._bodies) & self._guards

    def place_singles(self, bits: int, placed: list[int], hidden_only: bool = False) -> int | None:
        """Place singles until there are none, and add their indices to `placed`.

        Returns the candidates that are left, which is 0 for a full grid; or None if a cell has no
        value left, or a value has no place.
        """
        after, size, ones, guards = self.after, self.size, self._ones, self._guards
        all_bodies = self._bodies
        while bits:
            bodies = bits & all_bodies
            unfilled = bits ^ bodies
            lowered = (bits | guards) - ones
            if lowered & unfilled != unfilled:
                return None
            lone = unfilled ^ (((lowered & bodies) + all_bodies) & guards)
            if hidden_only:
                lone &= self._unit_guards
            if not lone:
                break
            singles = bodies & (lone - (lone >> size))
            while singles:
                placed.append(index := singles.bit_length())
                left = after[index]
                bits &= left
                singles &= left
        return bits

    def best_guess(self, bits: int) -> int:
        """The index of a candidate to try, from a field that has the fewest.

        It prefers a field whose candidates clash with those of many other such fields, because
        more then follows from the guess. There must be no single.
        """
        bodies = bits & self._bodies
        rest, unfilled = self._less_one(bodies), bits ^ bodies
        while not (fewest := unfilled ^ self._not_empty(rest := self._less_one(rest))):
            pass
        tight = bodies & (fewest - (fewest >> self.size))
        after, options = self.after, tight & self._cell_bodies or tight
        scored: list[tuple[int, int]] = []
        while options & (options - 1) and len(scored) < _GUESSES_COMPARED:
            options ^= 1 << (one := options.bit_length()) - 1
            options ^= 1 << (other := options.bit_length()) - 1
            scored.append(((tight & after[one] & after[other]).bit_count(), one))
        return min(scored)[1]
