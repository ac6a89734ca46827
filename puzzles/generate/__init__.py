"""New puzzles with exactly one solution, graded by the techniques that they need."""

from puzzles.generate.maker import DIFFICULTIES, generate, grade
from puzzles.generate.recipes import RECIPES

__all__ = ["DIFFICULTIES", "RECIPES", "generate", "grade"]
