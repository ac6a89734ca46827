"""New puzzles with exactly one solution, graded by the techniques that they need."""

from puzzles.generator.maker import (
    DIFFICULTIES,
    PRACTICE_SIDE,
    generate,
    grade,
    practisable,
    techniques_of,
)
from puzzles.generator.recipes import RECIPES

__all__ = [
    "DIFFICULTIES",
    "PRACTICE_SIDE",
    "RECIPES",
    "generate",
    "grade",
    "practisable",
    "techniques_of",
]
