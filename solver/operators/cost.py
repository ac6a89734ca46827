"""Costs: what a run minimises. Each encoding works the built-in ones out for its own kind."""

from solver.arrays import Array
from solver.encoding import Encoding
from solver.operators.registry import operator


@operator("cost", "conflicts")
def conflicts(genomes: Array, encoding: Encoding) -> Array:
    """Counts the broken rules."""
    return encoding.built_in_cost(genomes)


@operator("cost", "classic")
def classic(genomes: Array, encoding: Encoding) -> Array:
    """Counts the broken rules with the weights that the classic strategies use."""
    return encoding.built_in_cost(genomes)
