"""The steps of a generation, a family a file. Importing the package fills the registry."""

from solver.operators import crossover, learning, mutation, replacement, selection, stagnation

__all__ = ["crossover", "learning", "mutation", "replacement", "selection", "stagnation"]
