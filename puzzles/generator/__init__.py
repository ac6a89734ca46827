"""New puzzles with exactly one solution, graded by the techniques that they need."""

from puzzles.generator.maker import DIFFICULTIES, generate, grade
from puzzles.generator.recipes import RECIPES

__all__ = ["DIFFICULTIES", "RECIPES", "generate", "grade"]
