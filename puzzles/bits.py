"""Sets that are held in the bits of an integer.

A *mask* is a set of values, in which bit `v - 1` stands for the value `v`: 0b101 holds 1 and 3.
A *bit set* holds numbers from 0, such as cells, in which bit `n` stands for `n`.
"""

from collections.abc import Iterable
from functools import lru_cache


def bit(value: int) -> int:
    """The mask that holds one value."""
    return 1 << (value - 1)


@lru_cache(maxsize=4096)
def values_in(mask: int) -> tuple[int, ...]:
    """The values of a mask, in rising order."""
    return tuple(place + 1 for place in range(mask.bit_length()) if (mask >> place) & 1)


def set_of(numbers: Iterable[int]) -> int:
    """The bit set that holds some different numbers."""
    return sum(1 << number for number in numbers)


def members(bit_set: int) -> list[int]:
    """The numbers of a bit set, in rising order."""
    numbers = []
    while bit_set:
        numbers.append(highest := bit_set.bit_length() - 1)
        bit_set ^= 1 << highest
    numbers.reverse()
    return numbers
