"""Which candidates of some cells can take part in making a total."""

from collections.abc import Iterable
from functools import lru_cache, reduce
from operator import or_, xor

from puzzles.bits import bit, set_of, values_in
from puzzles.kinds.latin.constraints import sets_for
from puzzles.kinds.latin.packing import Table

_MOST_VALUES_AT_ONCE = 12
"""A family has a bit for each set of its values, so each further value doubles its length."""


class _Families:
    """Tables for *families*: bit sets whose members are sets of some values.

    A set's number is the sum of its values' steps, which are 1, 2, 4 and so on. So one shift adds
    a value to every set of a family.
    """

    def __init__(self, values: int) -> None:
        self.steps = {value: 1 << rank for rank, value in enumerate(values_in(values))}
        every_set = (1 << (1 << len(self.steps))) - 1
        # The sets without a value come in runs that are as long as its step, and as far apart.
        moves = {
            v: (bit(v), step, every_set // ((1 << step) + 1)) for v, step in self.steps.items()
        }
        self.moves = Table(lambda mask: [moves[value] for value in values_in(mask)])
        """For each value of a mask: its bit, its step, and the family of the sets without it."""


@lru_cache(maxsize=512)
def _families(values: int) -> _Families:
    return _Families(values)


@lru_cache(maxsize=4096)
def _making(total: int, count: int, values: int) -> tuple[int, dict[int, int]]:
    """The family of the sets of `count` values that make a total; and those sets, by number."""
    steps = _families(values).steps
    sets = (own for own in sets_for(total, count, values.bit_length()) if not own & ~values)
    numbered = {sum(steps[v] for v in values_in(own)): own for own in sets}
    return set_of(numbered), numbered


def _arrangements(total: int, masks: tuple[int, ...]) -> tuple[Iterable[int], list[int]]:
    """The sets of different values with which cells can make a total, and what each cell can be."""
    values, usable = reduce(or_, masks, 0), [0] * len(masks)
    if values.bit_length() <= _MOST_VALUES_AT_ONCE:
        values = (1 << values.bit_length()) - 1  # Fewer tables are then needed.
    elif values.bit_count() > len(masks):
        sets: list[int] = []
        for own in sets_for(total, len(masks), values.bit_length()):
            made, more = _arrangements(total, tuple(mask & own for mask in masks))
            sets, usable = [*sets, *made], list(map(or_, usable, more))
        return sets, usable
    moves, (wanted, numbered) = _families(values).moves, _making(total, len(masks), values)
    # Forward: the sets of values that the first cell can use up, then the first two, and so on.
    used_up = [1]
    for mask in masks:
        before, after = used_up[-1], 0
        for _, step, lacking in moves[mask]:
            after |= (before & lacking) << step
        used_up.append(after)
    # Backward: keep the steps that lead to a set with the total.
    completed = family = used_up.pop() & wanted
    for index in reversed(range(len(masks))):
        before, earlier = used_up[index], 0
        for own, step, lacking in moves[masks[index]]:
            if sources := (completed >> step) & lacking & before:
                usable[index] |= own
                earlier |= sources
        completed = earlier
    return (own for number, own in numbered.items() if (family >> number) & 1), usable


@lru_cache(maxsize=20_000)
def combinations_for(total: int, masks: tuple[int, ...]) -> list[int]:
    """Each set of different values with which the cells can make a total, as a mask."""
    return list(_arrangements(total, masks)[0])


def written_sums(sets: Iterable[int]) -> list[str]:
    """Sets of values, each written as in `1+2+9`."""
    return ["+".join(map(str, values_in(own))) for own in sets]


def _totals(masks: tuple[int, ...]) -> int:
    """The bit set of the totals that one value from each mask can make."""
    totals = 1
    for mask in masks:
        before, totals = totals, 0
        for value in values_in(mask):
            totals |= before << value
    return totals


def _usable_with_repeats(total: int, masks: tuple[int, ...]) -> list[int]:
    usable = [0] * len(masks)
    for index, mask in enumerate(masks):
        others = _totals(masks[:index] + masks[index + 1 :])
        for value in values_in(mask):
            if value <= total and (others >> (total - value)) & 1:
                usable[index] |= bit(value)
    return usable


@lru_cache(maxsize=20_000)
def unusable_values(total: int, masks: tuple[int, ...], distinct: bool) -> list[tuple[int, int]]:
    """The index of each cell with candidates that are in no way of making a total, and their mask.

    Unless `distinct`, two of the cells may hold the same value.
    """
    usable = _arrangements(total, masks)[1] if distinct else _usable_with_repeats(total, masks)
    return [(index, lost) for index, lost in enumerate(map(xor, masks, usable)) if lost]
