"""Every kind's recipes, and the techniques that their puzzles can need."""

from collections.abc import Sequence

from puzzles.base import PuzzleError
from puzzles.deduction.deducer import Technique
from puzzles.deduction.hint import Level
from puzzles.hints import deducer_for
from puzzles.kinds import KINDS, part_of
from puzzles.recipe import Recipe
from puzzles.validate import brief

_PARTS = {kind: part for kind in KINDS if (part := part_of(kind, "generating"))}
RECIPES: dict[str, Recipe] = {kind: part.RECIPE for kind, part in _PARTS.items()}
"""The recipe for the plain puzzle of each kind."""
VARIANTS: dict[str, dict[str, Recipe]] = {
    kind: part.VARIANTS for kind, part in _PARTS.items() if hasattr(part, "VARIANTS")
}
"""For each kind that has variants, their recipes by name."""


def recipe_for(kind: str, variant: str = "") -> Recipe:
    """The recipe of a kind, or of one of its variants."""
    if kind not in RECIPES:
        raise PuzzleError(f"there is no generator for {kind}")
    variants = VARIANTS.get(kind, {})
    if variant and variant not in variants:
        known = f"choose from {', '.join(variants)}" if variants else "it has none"
        raise PuzzleError(f"{kind} has no variant {brief(variant)}; {known}")
    return variants[variant] if variant else RECIPES[kind]


def techniques_of(kind: str, variant: str = "") -> Sequence[Technique]:
    """The techniques of a kind or a variant, simplest first."""
    return deducer_for(recipe_for(kind, variant).example()).techniques()


def practisable(kind: str, variant: str = "") -> dict[str, Level]:
    """The techniques that a new puzzle can be made to practise, each with its lowest level."""
    levels: dict[str, Level] = {}
    for technique in techniques_of(kind, variant):
        if technique.level > Level.EASY:
            levels.setdefault(technique.name, technique.level)
    return levels
