"""The cost of a Kuromasu, and the test of whether a black cell would split the white area.

Kernels work on a flat grid that is padded with a ring of WALL, so that no scan checks a bound.
"""

from typing import NamedTuple

from puzzles.kinds.kuromasu.rules import BLACK, WHITE
from solver.arrays import Array
from solver.jit import helper, kernel

WALL = 3
_FLOODED = 4
CLUE_ERROR_CAP = 3
"""One misplaced cell can put a clue far out, so a larger error is no sign of a worse board."""
MAX_POWER = 30
"""The classic cost doubles with each extra area. The cap keeps it from overflowing."""


class PaddedGrid(NamedTuple):
    """A puzzle on the padded grid, and scratch space for one board."""

    stride: int
    """The length of a padded row."""
    place: Array
    """For each gene, its index in the grid."""
    clue_cells: Array
    clue_at: Array
    border_contacts: Array
    """For each cell, how many separate stretches of wall it touches."""
    grid: Array
    stack: Array
    visited: Array
    """For each cell, the number of the last search that reached it. Index 0 counts searches."""


@helper
def blocks(mark: int) -> int:
    """1 for BLACK and WALL, which are the odd marks; otherwise 0."""
    return mark & 1


@helper
def run_length(grid: Array, cell: int, step: int) -> int:
    """How many cells lie in one direction before a black one or the wall."""
    length = 0
    cell += step
    while not blocks(grid[cell]):
        length += 1
        cell += step
    return length


@helper
def steps_of(padded: PaddedGrid) -> tuple[int, int, int, int]:
    """Left, right, up and down."""
    return -1, 1, -padded.stride, padded.stride


@helper
def seen_from(padded: PaddedGrid, cell: int) -> int:
    """How many cells a white cell sees."""
    seen = 1
    for step in steps_of(padded):
        seen += run_length(padded.grid, cell, step)
    return seen


@helper
def clue_error(padded: PaddedGrid, cell: int, seen: int) -> int:
    """How far a clue is from the cells that it sees, up to CLUE_ERROR_CAP."""
    error: int = abs(seen - padded.clue_at[cell])
    return min(error, CLUE_ERROR_CAP)


@helper
def would_cut(padded: PaddedGrid, cell: int) -> bool:
    """Whether making a cell black would split the white area.

    It would if it closed a loop of black cells that touch at corners, perhaps by way of the wall.
    """
    grid, visited, stride = padded.grid, padded.visited, padded.stride
    corners = -stride - 1, -stride + 1, stride - 1, stride + 1
    visited[0] += 1
    border_contacts = padded.border_contacts[cell]
    for corner in corners:
        if grid[cell + corner] != BLACK:
            continue
        if visited[cell + corner] == visited[0]:
            return True
        visited[cell + corner] = visited[0]
        padded.stack[0], top = cell + corner, 1
        while top:
            top -= 1
            here = padded.stack[top]
            border_contacts += padded.border_contacts[here]
            for step in corners:
                if grid[here + step] == BLACK and visited[here + step] != visited[0]:
                    visited[here + step] = visited[0]
                    padded.stack[top] = here + step
                    top += 1
    return bool(border_contacts > 1)


@helper
def count_areas(padded: PaddedGrid) -> int:
    """The number of white areas. It overwrites the grid's white cells as it counts."""
    grid, areas = padded.grid, 0
    for start in padded.place:
        if grid[start] == WHITE:
            areas += 1
            grid[start] = _FLOODED
            padded.stack[0], top = start, 1
            while top:
                top -= 1
                here = padded.stack[top]
                for step in steps_of(padded):
                    white = grid[here + step] == WHITE
                    grid[here + step] += white * (_FLOODED - WHITE)
                    padded.stack[top] = here + step
                    top += white
    return areas


@helper
def count_shut_in(padded: PaddedGrid) -> int:
    """The unnumbered white cells that have no white neighbour."""
    count = 0
    for cell in padded.place:
        walls = 0
        for step in steps_of(padded):
            walls += blocks(padded.grid[cell + step])
        count += walls == 4 and padded.grid[cell] == WHITE and not padded.clue_at[cell]
    return count


@kernel
def cost(genomes: Array, costs: Array, padded: PaddedGrid, classic: bool) -> None:
    """Clue errors, touching black cells and extra white areas, weighted our way or the study's."""
    grid = padded.grid
    for child in range(len(genomes)):
        touching = 0
        for gene in range(len(padded.place)):
            cell, black = padded.place[gene], genomes[child, gene] == BLACK
            grid[cell] = BLACK if black else WHITE
            touching += black * ((grid[cell - 1] == BLACK) + (grid[cell - padded.stride] == BLACK))
        total = 0
        for cell in padded.clue_cells:
            seen = seen_from(padded, cell)
            total += abs(seen - padded.clue_at[cell]) if classic else clue_error(padded, cell, seen)
        shut_in = count_shut_in(padded) if classic else 0
        extra = abs(count_areas(padded) - 1)
        if classic:
            total += shut_in if extra else 0  # On a tiny board, a lone white cell is a solution.
            costs[child] = total + 2 * touching + (1 << min(extra, MAX_POWER)) - 1
        else:
            costs[child] = total + touching + extra
