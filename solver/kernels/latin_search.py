"""Local search for Sudoku and Futoshiki, on rows that are permutations.

A step takes a cell that is in conflict, and makes its best swap within its row. Where no swap
gains, the rules that the cell breaks grow heavier, until breaking others instead is cheaper.
"""

from typing import NamedTuple

from solver.arrays import Array
from solver.kernels.jit import below, copy, fill, helper, kernel

_REPEAT_WEIGHT, _SIGN_WEIGHT, _BAN_WEIGHT, _SUM_WEIGHT = 4, 8, 8, 2
_TIE_BREAKS = 16


class Layout(NamedTuple):
    """Tables for one puzzle."""

    members: Array
    """The free cells of each row that has two or more."""
    sizes: Array
    movable: Array
    group_of: Array
    slots: Array
    """For each cell, where the tallies of its column and of its other units and cage start."""
    allowed: Array
    links: Array
    """For each cell, up to 8 of (other cell, 1 if this one is greater or else -1, sign)."""
    link_counts: Array
    cage_of: Array
    """For each cell, its cage. Cells in none share a last one, whose sum counts for nothing."""
    totals: Array


class Tally(NamedTuple):
    """Scratch space for one board."""

    counts: Array
    weights: Array
    sign_weights: Array
    ban_weights: Array
    board: Array
    excess: Array
    """For each cage, how far it is over its sum."""
    cage_weights: Array


@helper
def strain(layout: Layout, tally: Tally, cell: int, value: int) -> tuple[int, int]:
    """The weight and the number of the bans and signs that a value would break in a cell."""
    broken = 1 - (layout.allowed[cell] >> (value - 1) & 1)
    weight = broken * tally.ban_weights[cell]
    for k in range(layout.link_counts[cell]):
        gap = (tally.board[layout.links[cell, k, 0]] - value) * layout.links[cell, k, 1]
        weight += (gap >= 0) * tally.sign_weights[layout.links[cell, k, 2]]
        broken += gap >= 0
    return weight, broken


@helper
def swap_change(layout: Layout, tally: Tally, a: int, b: int) -> tuple[int, int]:
    """What swapping two cells of a row would add to the weighted cost and to the plain cost."""
    x, y = tally.board[a], tally.board[b]
    weight = plain = 0
    for k in range(layout.slots.shape[1]):
        here, there = layout.slots[a, k], layout.slots[b, k]
        if here != there:
            for gained, lost in ((here + y, here + x), (there + x, there + y)):
                added, eased = tally.counts[gained] > 0, tally.counts[lost] > 1
                weight += added * tally.weights[gained] - eased * tally.weights[lost]
                plain += added - eased
    if len(layout.totals) and layout.cage_of[a] != layout.cage_of[b]:
        for cage, gain in ((layout.cage_of[a], y - x), (layout.cage_of[b], x - y)):
            if cage < len(layout.totals):
                further = abs(tally.excess[cage] + gain) - abs(tally.excess[cage])
                weight += further * tally.cage_weights[cage]
                plain += further
    weight_a, broken_a = strain(layout, tally, a, x)
    tally.board[a] = y
    new_weight_a, new_broken_a = strain(layout, tally, a, y)
    weight_b, broken_b = strain(layout, tally, b, y)
    new_weight_b, new_broken_b = strain(layout, tally, b, x)
    tally.board[a] = x
    weight += new_weight_a + new_weight_b - weight_a - weight_b
    return weight, plain + new_broken_a + new_broken_b - broken_a - broken_b


@helper
def put(layout: Layout, tally: Tally, cell: int, value: int) -> None:
    """Change a cell, and its tallies."""
    for k in range(layout.slots.shape[1]):
        tally.counts[layout.slots[cell, k] + tally.board[cell]] -= 1
        tally.counts[layout.slots[cell, k] + value] += 1
    tally.excess[layout.cage_of[cell]] += value - tally.board[cell]
    tally.board[cell] = value


@helper
def in_conflict(layout: Layout, tally: Tally, cell: int, bump: int) -> bool:
    """Whether a cell breaks a rule. Each rule that it breaks gains `bump` in weight."""
    value = tally.board[cell]
    found = False
    for k in range(layout.slots.shape[1]):
        slot = layout.slots[cell, k] + value
        if tally.counts[slot] > 1:
            tally.weights[slot] += bump
            found = True
    cage = layout.cage_of[cell]
    if cage < len(layout.totals) and tally.excess[cage]:
        tally.cage_weights[cage] += bump
        found = True
    if not (layout.allowed[cell] >> (value - 1)) & 1:
        tally.ban_weights[cell] += bump
        found = True
    for k in range(layout.link_counts[cell]):
        if (tally.board[layout.links[cell, k, 0]] - value) * layout.links[cell, k, 1] >= 0:
            tally.sign_weights[layout.links[cell, k, 2]] += bump
            found = True
    return found


@kernel
def search(
    genomes: Array, costs: Array, layout: Layout, tally: Tally, steps: int, dice: Array
) -> None:
    """Walk from each genome, whose cost is given, and keep the last of the best boards met."""
    board = tally.board
    for child in range(len(genomes)):
        copy(genomes[child], board)
        fill(tally.counts, 0)
        fill(tally.weights, _REPEAT_WEIGHT)
        fill(tally.sign_weights, _SIGN_WEIGHT)
        fill(tally.ban_weights, _BAN_WEIGHT)
        fill(tally.cage_weights, _SUM_WEIGHT)
        for cage in range(len(layout.totals)):
            tally.excess[cage] = -layout.totals[cage]
        for cell in range(len(board)):
            tally.excess[layout.cage_of[cell]] += board[cell]
            for k in range(layout.slots.shape[1]):
                tally.counts[layout.slots[cell, k] + board[cell]] += 1
        current = costs[child]
        for _ in range(steps):
            if current == 0:
                break
            a = 0
            for _ in range(len(layout.movable)):
                a = layout.movable[below(dice, len(layout.movable))]
                if in_conflict(layout, tally, a, 0):
                    break
            group = layout.group_of[a]
            best, best_weight, best_plain = a, 1 << 40, 0
            for index in range(layout.sizes[group]):
                b = layout.members[group, index]
                if b != a:
                    weight, plain = swap_change(layout, tally, a, b)
                    weight = weight * _TIE_BREAKS + below(dice, _TIE_BREAKS)
                    if weight < best_weight:
                        best, best_weight, best_plain = b, weight, plain
            if best_weight >= 0:
                in_conflict(layout, tally, a, 1)
            if best_weight < _TIE_BREAKS:
                value = board[a]
                put(layout, tally, a, board[best])
                put(layout, tally, best, value)
                current += best_plain
                if current <= costs[child]:
                    costs[child] = current
                    copy(board, genomes[child])
