"""The cost of a grid of values, and a random search for legal rows."""

from solver.arrays import BLANK, Array
from solver.jit import copy, count_bits, helper, kernel, random_below, random_bit
from solver.kinds.latin.tables import Links

_TRIES_PER_ROW = 4000


@kernel
def cost(
    genomes: Array,
    costs: Array,
    units: Array,
    relations: Array,
    partners: Array,
    relation_cost: int,
    allowed: Array,
) -> None:
    """Score each genome by its units, its relations, and its values outside `allowed`.

    A value that a unit lacks costs 1, and so does a value that is not allowed. A broken relation
    costs `relation_cost`, and one whose first cell is empty counts as broken.
    """
    for child in range(len(genomes)):
        genome = genomes[child]
        total = 0
        for unit in range(len(units)):
            seen = 0
            for place in range(units.shape[1]):
                seen |= 1 << max(genome[units[unit, place]], BLANK)
            total += units.shape[1] - count_bits(seen >> 1)
        for index in range(len(relations)):
            first = max(genome[relations[index, 0]], BLANK)
            second = max(genome[relations[index, 1]], BLANK)
            total += relation_cost * (~partners[relations[index, 2], second] >> first & 1)
        for cell in range(len(allowed)):
            total += 1 - (((allowed[cell] << 1) >> max(genome[cell], BLANK)) & 1)
        costs[child] = total


@kernel
def add_group_cost(genomes: Array, costs: Array, groups: Array, totals: Array) -> None:
    """Add each group's repeats, and its distance from its total.

    `groups` comes from `counted_cells`. The sums come first, and only they have `totals`.
    """
    for child in range(len(genomes)):
        for group in range(len(groups)):
            count, seen, total = groups[group, 0], 0, 0
            for k in range(1, count + 1):
                value = max(genomes[child, groups[group, k]], BLANK)
                seen, total = seen | (1 << value), total + value
            costs[child] += count - count_bits(seen >> 1)
            if group < len(totals):
                costs[child] += abs(total - totals[group])


@helper
def fitting(row: Array, start: int, column: int, allowed: Array, links: Links) -> int:
    """The values that fit a column, given the cells to its left. The row begins at cell `start`."""
    cell = start + column
    mask: int = allowed[cell]
    for earlier in range(column):
        mask &= ~((1 << row[earlier]) >> 1)
    for k in range(links.counts[cell]):
        other = links.links[cell, k, 0]
        if start <= other < cell:
            mask &= links.partners[links.links[cell, k, 1], row[other - start]] >> 1
    return mask


@kernel
def sample_legal_rows(
    grids: Array, allowed: Array, links: Links, row: Array, untried: Array, random_state: Array
) -> None:
    """Redraw each row as a permutation that fits `allowed` and the relations within that row.

    It is a randomised depth-first search of bounded length. A row for which it finds nothing stays
    as it was.
    """
    size = len(row)
    for child in range(len(grids)):
        for r in range(size):
            column = 0
            untried[0] = allowed[r * size]
            for attempt in range(1, _TRIES_PER_ROW):
                if not untried[column]:
                    if column == 0:
                        break
                    # Starting again now and then escapes an early choice that cannot work.
                    column = column - 1 if random_below(random_state, 64) or attempt < 64 else 0
                    if column == 0 and not untried[0]:
                        untried[0] = allowed[r * size]
                    continue
                bit = random_bit(random_state, untried[column])
                untried[column] &= ~(1 << bit)
                row[column] = bit + 1
                column += 1
                if column == size:
                    copy(row, grids[child, r])
                    break
                untried[column] = fitting(row, r * size, column, allowed, links)
