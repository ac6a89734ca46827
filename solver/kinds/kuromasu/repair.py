"""Constraint propagation and repair for Kuromasu.

A clue has four *arms*: the runs of white cells that it sees in each direction. It keeps only the
arm lengths that can add up to it. Nothing backtracks: a clue that can no longer be met is marked
broken, and ignored from then on.
"""

from typing import NamedTuple

from puzzles.kinds.kuromasu.rules import BLACK, WHITE
from solver.arrays import BLANK, FAILED, Array
from solver.jit import helper, kernel, random_below
from solver.kinds.kuromasu.kernels import PaddedGrid, blocks, steps_of, would_cut

_IDLE, _QUEUED, _BROKEN, _MET = range(4)


class Scratch(NamedTuple):
    """Scratch space for one board."""

    queue: Array
    """The clues to look at again; its length is at index 0."""
    status: Array
    lengths: Array
    """For each arm of one clue, the lengths that it may take."""
    counts: Array
    totals: Array
    """For each axis, whether its two arms can make each total. A clue may not fit a bit mask."""
    order: Array
    marks: Array
    """Marks waiting to be made, as cell * 4 + mark; its length is at index 0."""


@helper
def push(stack: Array, value: int) -> None:
    """Add to a stack whose length is at index 0."""
    stack[0] += 1
    stack[stack[0]] = value


@helper
def pop(stack: Array) -> int:
    """Take from a stack whose length is at index 0."""
    stack[0] -= 1
    value: int = stack[stack[0] + 1]
    return value


@helper
def enqueue(scratch: Scratch, clue: int) -> None:
    """Queue a clue to be revised, unless it is already queued, broken or met."""
    if scratch.status[clue] == _IDLE:
        scratch.status[clue] = _QUEUED
        push(scratch.queue, clue)


@helper
def assign(padded: PaddedGrid, scratch: Scratch, cell: int, mark: int) -> None:
    """Mark an undecided cell, and queue the clues that see it.

    A cell that would split the white area is made white, whatever `mark` says.
    """
    grid = padded.grid
    if grid[cell] != BLANK:
        return
    grid[cell] = WHITE if mark == WHITE or would_cut(padded, cell) else BLACK
    for step in steps_of(padded):
        if grid[cell] == BLACK and grid[cell + step] == BLANK:
            push(scratch.marks, (cell + step) * 4 + WHITE)
        other, distance = cell + step, 1
        while not blocks(grid[other]):
            if padded.clue_at[other] >= distance:
                enqueue(scratch, other)
            other, distance = other + step, distance + 1


@helper
def list_arm_lengths(padded: PaddedGrid, scratch: Scratch, clue: int) -> None:
    """List the lengths of a clue's arms, and the totals of each axis."""
    need = padded.clue_at[clue] - 1
    for arm, step in enumerate(steps_of(padded)):
        count = 0
        for length in range(need + 1):
            mark = padded.grid[clue + step * (length + 1)]
            scratch.lengths[arm, count] = length
            count += mark != WHITE
            if blocks(mark):
                break
        scratch.counts[arm] = count
    for axis in range(2):
        for total in range(need + 1):
            scratch.totals[axis, total] = 0
        for i in range(scratch.counts[2 * axis]):
            for j in range(scratch.counts[2 * axis + 1]):
                scratch.totals[
                    axis, scratch.lengths[2 * axis, i] + scratch.lengths[2 * axis + 1, j]
                ] = 1


@helper
def revise(padded: PaddedGrid, scratch: Scratch, clue: int) -> None:
    """Push the marks that a clue forces, and record whether it is now broken or met."""
    list_arm_lengths(padded, scratch, clue)
    need = padded.clue_at[clue] - 1
    scratch.status[clue] = _MET
    for arm, step in enumerate(steps_of(padded)):
        shortest = longest = -1
        for i in range(scratch.counts[arm]):
            for j in range(scratch.counts[arm ^ 1]):
                rest = need - scratch.lengths[arm, i] - scratch.lengths[arm ^ 1, j]
                if rest >= 0 and scratch.totals[1 - arm // 2, rest]:
                    longest = scratch.lengths[arm, i]
                    shortest = longest if shortest < 0 else shortest
                    break
        if shortest < 0:
            scratch.status[clue] = _BROKEN
            return
        end = clue + step * (shortest + 1)
        if shortest < longest or padded.grid[end] == BLANK:
            scratch.status[clue] = _IDLE
        if shortest == longest and padded.grid[end] == BLANK:
            push(scratch.marks, end * 4 + BLACK)
        for distance in range(scratch.lengths[arm, 0] + 1, shortest + 1):
            push(scratch.marks, (clue + step * distance) * 4 + WHITE)
            scratch.status[clue] = _IDLE


@helper
def propagate(padded: PaddedGrid, scratch: Scratch) -> None:
    """Make the waiting marks and revise the queued clues, until nothing changes.

    Marks are a stack, so a black cell's neighbours turn white before any other mark is made.
    """
    while scratch.marks[0] or scratch.queue[0]:
        if scratch.marks[0]:
            waiting = pop(scratch.marks)
            assign(padded, scratch, waiting // 4, waiting % 4)
        else:
            revise(padded, scratch, pop(scratch.queue))


@kernel
def repair(
    genomes: Array,
    costs: Array,
    template: Array,
    padded: PaddedGrid,
    scratch: Scratch,
    random_state: Array,
    guess: bool,
) -> int:
    """Fill in each genome from the template. A broken clue is FAILED, and costs 1.

    With `guess`, the inherited marks that still fit are made in random order, and then the
    undecided cells are marked at random. Without it, the template is only propagated, and undecided
    cells stay BLANK. It stops at the first genome with no broken clue, and returns how many genomes
    it repaired.
    """
    grid, genes = padded.grid, len(template)
    for child in range(len(genomes)):
        genome = genomes[child]
        count = 0
        for gene in range(genes):
            grid[padded.place[gene]] = template[gene]
            if template[gene] == BLANK:
                place = random_below(random_state, count + 1)
                scratch.order[count] = scratch.order[place]
                scratch.order[place] = gene
                count += 1
        for clue in padded.clue_cells:
            scratch.status[clue] = _IDLE
            enqueue(scratch, clue)
        sweep, changed = 0, True
        while changed or sweep < 2:
            changed = False
            for index in range(-1, count):
                gene = scratch.order[max(index, 0)]
                cell = padded.place[gene]
                if index >= 0 and grid[cell] == BLANK:
                    if not guess:
                        mark = WHITE if would_cut(padded, cell) else BLANK
                    elif sweep == 0:
                        mark = max(genome[gene], BLANK)
                    else:
                        mark = WHITE if random_below(random_state, 3) else BLACK
                    if mark != BLANK:
                        push(scratch.marks, cell * 4 + mark)
                        changed = not guess
                propagate(padded, scratch)
            sweep += 1
        costs[child] = 0
        for gene in range(genes):
            cell = padded.place[gene]
            broken = padded.clue_at[cell] > 0 and scratch.status[cell] == _BROKEN
            genome[gene] = FAILED if broken else grid[cell]
            costs[child] += broken
        if not costs[child]:
            return child + 1
    return len(genomes)
