"""Cost, greedy start and local search for queens. A gene is a row's column, counted from 1.

Every kernel takes time and memory linear in the size of the board.
"""

from typing import NamedTuple

from solver.arrays import BLANK, Array
from solver.kernels.jit import below, fill, helper, kernel


class Lines(NamedTuple):
    """The blocked cells in rising order, the free rows, and the queens on each diagonal."""

    blocked: Array
    free: Array
    rising: Array
    falling: Array


@helper
def is_blocked(lines: Lines, size: int, row: int, gene: int) -> bool:
    """Whether a square is blocked, by binary search."""
    cell, low, high = row * size + gene - 1, 0, len(lines.blocked)
    while low < high:
        middle = (low + high) // 2
        if lines.blocked[middle] < cell:
            low = middle + 1
        else:
            high = middle
    return bool(low < len(lines.blocked) and lines.blocked[low] == cell)


@helper
def attacks(lines: Lines, size: int, row: int, gene: int) -> int:
    """The queens on a square's two diagonals, plus 1 if it is blocked."""
    count: int = lines.rising[row + gene] + lines.falling[row - gene + size]
    return count + is_blocked(lines, size, row, gene)


@helper
def add(lines: Lines, size: int, row: int, gene: int) -> int:
    """Put a queen on the diagonals. Returns what that adds to the cost."""
    change = attacks(lines, size, row, gene)
    lines.rising[row + gene] += 1
    lines.falling[row - gene + size] += 1
    return change


@helper
def remove(lines: Lines, size: int, row: int, gene: int) -> int:
    """Take a queen off the diagonals. Returns what that adds to the cost."""
    lines.rising[row + gene] -= 1
    lines.falling[row - gene + size] -= 1
    return -attacks(lines, size, row, gene)


@helper
def swap(lines: Lines, genome: Array, a: int, b: int) -> int:
    """Exchange two rows' columns. Returns what that adds to the cost."""
    size = len(genome)
    change = remove(lines, size, a, genome[a]) + remove(lines, size, b, genome[b])
    genome[a], genome[b] = genome[b], genome[a]
    return change + add(lines, size, a, genome[a]) + add(lines, size, b, genome[b])


@helper
def lay_out(lines: Lines, genome: Array) -> int:
    """Count a genome's queens onto the diagonals. Returns its cost, columns aside."""
    fill(lines.rising, 0)
    fill(lines.falling, 0)
    total = 0
    for row in range(len(genome)):
        total += add(lines, len(genome), row, genome[row]) if genome[row] > BLANK else 1
    return total


@kernel
def cost(genomes: Array, costs: Array, lines: Lines) -> None:
    """Attacking pairs, queens on blocked squares, and rows with no queen."""
    for child in range(len(genomes)):
        costs[child] = lay_out(lines, genomes[child])
        columns = lines.rising
        fill(columns, 0)
        for gene in genomes[child]:
            if gene > BLANK:
                costs[child] += columns[gene]
                columns[gene] += 1


@kernel
def place_greedily(
    genome: Array, lines: Lines, start: int, stop: int, tries: int, dice: Array
) -> None:
    """Give the free rows from `start` to `stop` random unused columns, safe ones within `tries`.

    The diagonals hold the rows placed so far, and the later free rows hold the unused columns.
    """
    size, free = len(genome), lines.free
    for index in range(start, stop):
        row = other = free[index]
        for _ in range(tries):
            other = free[index + below(dice, len(free) - index)]
            if not attacks(lines, size, row, genome[other]):
                break
        genome[row], genome[other] = genome[other], genome[row]
        add(lines, size, row, genome[row])


@kernel
def cross(mothers: Array, fathers: Array, mask: Array, seat: Array) -> None:
    """Partially mapped crossover: swap each masked gene of the father into the mother."""
    for child in range(len(mothers)):
        genome = mothers[child]
        for row in range(len(genome)):
            seat[genome[row]] = row
        for row in range(len(genome)):
            if mask[child, row]:
                wanted = fathers[child, row]
                other, displaced = seat[wanted], genome[row]
                genome[other], seat[displaced] = displaced, other
                genome[row], seat[wanted] = wanted, row


@kernel
def search(
    genomes: Array, costs: Array, lines: Lines, attacked: Array, steps: int, dice: Array
) -> None:
    """Swap attacked queens with random others, keeping each swap that does not lose."""
    size, free = genomes.shape[1], lines.free
    for child in range(len(genomes)):
        genome = genomes[child]
        current = lay_out(lines, genome)
        count = 0
        for row in free:
            if count < len(attacked) and attacks(lines, size, row, genome[row]) > 2:
                attacked[count] = row
                count += 1
        for _ in range(steps):
            if current == 0:
                break
            index = below(dice, count)
            a = attacked[index] if count else free[below(dice, len(free))]
            b = free[below(dice, len(free))]
            if attacks(lines, size, a, genome[a]) <= 2:
                attacked[index] = attacked[max(count - 1, 0)]
                count = max(count - 1, 0)
            elif a != b:
                change = swap(lines, genome, a, b)
                if change > 0:
                    swap(lines, genome, a, b)
                    continue
                current += change
                if count < len(attacked) and attacks(lines, size, b, genome[b]) > 2:
                    attacked[count] = b
                    count += 1
        costs[child] = current
