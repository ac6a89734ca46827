"""Random Killers, with any number of solutions."""

from puzzles import Sudoku
from puzzles.base import rows_of
from puzzles.kinds.sudoku.cages import Cage


def killer_with(solution, size, rng, **options):
    """Random cages that leave some cells out, and up to two givens."""
    cages = [[]]
    for cell in sorted(range(size * size), key=lambda cell: cell + rng.uniform(0, size)):
        if rng.random() < 0.3 or any(solution[other] == solution[cell] for other in cages[-1]):
            cages.append([])
        cages[-1].append(cell)
    kept = [cells for cells in cages if cells and rng.random() < 0.85]
    listed = [
        Cage(sum(solution[c] for c in cells), tuple(divmod(c, size) for c in cells))
        for cells in kept
    ]
    shown = rng.sample(range(size * size), rng.randrange(3))
    grid = rows_of([value * (cell in shown) for cell, value in enumerate(solution)], size)
    return Sudoku(grid, cages=tuple(listed), **options)
