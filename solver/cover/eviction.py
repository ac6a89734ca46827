"""A local search on exact cover, among boards that have gaps instead of conflicts.

A step takes an uncovered item, chooses its best option, and evicts the options that conflict with
that one. If this gains nothing, the item's weight grows, until an eviction is worth making.
Weights decay over time. The search starts from the propagated candidates, but sees only an option's
first four items. A repair must follow it, to apply further items, sums and relations.
"""

from typing import NamedTuple

from solver.arrays import BLANK, Array
from solver.cover.kernels import Cover, Propagated
from solver.jit import count_bits, fill, helper, kernel, lowest_bit, random_below

ITEMS_SEEN = 4
"""The search looks at this many of an option's items. `gain_of` is unrolled for that number."""
_LEAST_WEIGHT = 3
_DECAY_INTERVALS = 18, 34
"""Weights decay after one increase for every so many items. Each search draws from this range.

Too much decay makes the search wander, too little makes it stick, and the best rate differs from
board to board.
"""


class Scratch(NamedTuple):
    """Scratch space for one board."""

    holders: Array
    """For each item, the option that covers it, or else the number of options."""
    weights: Array
    option_weights: Array
    """For each chosen option, the sum of its items' weights. A last entry, for none, is 0."""
    evicted_at: Array
    """For each option, the step at which it was last evicted. The oldest wins a tie."""
    uncovered: Array
    """The required items that nothing covers."""
    places: Array
    """Each uncovered item's index in `uncovered`."""


@helper
def weight_of(cover: Cover, scratch: Scratch, option: int) -> int:
    """The sum of the weights of an option's items."""
    total = 0
    for k in range(ITEMS_SEEN):
        total += scratch.weights[cover.items[option, k]]
    return total


@helper
def gain_of(cover: Cover, scratch: Scratch, option: int) -> int:
    """An option's weight, less the weights of the options that it would evict."""
    holders, items, option_weights = scratch.holders, cover.items, scratch.option_weights
    a, b = holders[items[option, 0]], holders[items[option, 1]]
    c, d = holders[items[option, 2]], holders[items[option, 3]]
    # Multiplying is faster than branching here, because the processor cannot predict these tests.
    lost = (
        option_weights[a] + option_weights[b] * (b != a) + option_weights[c] * ((c != a) & (c != b))
    )
    lost += option_weights[d] * ((d != a) & (d != b) & (d != c))
    return int(weight_of(cover, scratch, option) - lost)


@helper
def choose(cover: Cover, scratch: Scratch, option: int, count: int, step: int) -> int:
    """Choose an option, and evict those in its way. Returns how many items are uncovered."""
    no_option = len(cover.items)
    for k in range(ITEMS_SEEN):
        rival = scratch.holders[cover.items[option, k]]
        if rival != no_option:
            scratch.evicted_at[rival] = step
            for j in range(ITEMS_SEEN):
                item = cover.items[rival, j]
                scratch.holders[item] = no_option
                if item < cover.required:
                    scratch.places[item], scratch.uncovered[count] = count, item
                    count += 1
    for k in range(ITEMS_SEEN):
        item = cover.items[option, k]
        scratch.holders[item] = option
        if item < cover.required:
            count -= 1
            last = scratch.uncovered[count]
            scratch.uncovered[scratch.places[item]], scratch.places[last] = (
                last,
                scratch.places[item],
            )
    scratch.option_weights[option] = weight_of(cover, scratch, option)
    return count


@helper
def decay_weights(cover: Cover, scratch: Scratch, open_items: Array, genes: int) -> None:
    """Take a quarter off what each item has gained."""
    for item in open_items:
        scratch.weights[item] = _LEAST_WEIGHT + (scratch.weights[item] - _LEAST_WEIGHT) * 3 // 4
    for gene in range(genes):
        option = scratch.holders[gene]
        if option != len(cover.items):
            scratch.option_weights[option] = weight_of(cover, scratch, option)


@kernel
def evict(
    genome: Array,
    cover: Cover,
    scratch: Scratch,
    propagated: Propagated,
    steps: int,
    random_state: Array,
) -> int:
    """Search from the genome's values, and leave in it the board at which the search ends.

    Returns the options tried.
    """
    _, live, open_items = propagated
    no_option, count = len(cover.items), len(open_items)
    fill(scratch.holders, no_option)
    fill(scratch.weights, 0)
    fill(scratch.evicted_at, -1)
    for place in range(count):
        item = open_items[place]
        scratch.uncovered[place], scratch.places[item], scratch.weights[item] = (
            item,
            place,
            _LEAST_WEIGHT,
        )
    for gene in range(len(genome)):
        if genome[gene] > BLANK and (live[gene] >> (genome[gene] - 1)) & 1:
            count = choose(cover, scratch, cover.options[gene, genome[gene] - 1], count, -1)
    interval = _DECAY_INTERVALS[0] + random_below(
        random_state, _DECAY_INTERVALS[1] - _DECAY_INTERVALS[0]
    )
    gained = tried = 0
    for step in range(steps):
        if not count:
            break
        item = scratch.uncovered[random_below(random_state, count)]
        best, best_gain, options = 0, -(1 << 30), live[item]
        tried += count_bits(options)
        while options:
            option = cover.options[item, lowest_bit(options)]
            options &= options - 1
            gain = gain_of(cover, scratch, option)
            is_older = gain == best_gain and scratch.evicted_at[option] < scratch.evicted_at[best]
            if gain > best_gain or is_older:
                best, best_gain = option, gain
        if best_gain <= 0:
            scratch.weights[item] += 1
            gained += 1
        if best_gain >= 0:
            count = choose(cover, scratch, best, count, step)
        if gained * interval > max(len(open_items), 1000):
            decay_weights(cover, scratch, open_items, len(genome))
            gained = 0
    for gene in range(len(genome)):
        if live[gene]:
            option = scratch.holders[gene]
            genome[gene] = BLANK if option == no_option else cover.bits[option, 0] + 1
    return tried
