"""A Sudoku's solutions are counted as those of any grid of values are."""

from puzzles.kinds.latin.counting import each_solution

__all__ = ["each_solution"]
