"""The techniques that the help describes, and how each can be practised."""

from functools import cache
from typing import NamedTuple

from puzzles.deduction.hint import WHAT_IF, Level
from puzzles.facts import DIFFICULTIES
from puzzles.generator import (
    PRACTICE_SIDE,
    RECIPES,
    VARIANTS,
    practisable,
    recipe_for,
    techniques_of,
)
from puzzles.kinds import part_of
from tui.app.services.new_puzzles import PuzzleRequest

_ABOUT_WHAT_IF = "Try a move in your head. If easy steps then break a rule, the move is wrong."


class TechniqueEntry(NamedTuple):
    """A technique of a kind. `variant` is empty unless only that variant has it."""

    kind: str
    name: str
    about: str
    difficulty: str
    variant: str = ""

    def practice_request(self) -> PuzzleRequest | None:
        """A new puzzle that needs it; None if the generator cannot aim at it, as at an easy one."""
        if self.name not in practisable(self.kind, self.variant):
            return None
        size = str(max(recipe_for(self.kind, self.variant).default_size, PRACTICE_SIDE))
        return PuzzleRequest(self.kind, size, self.difficulty, None, self.name, self.variant)


@cache
def techniques_in(kind: str) -> list[TechniqueEntry]:
    """A kind's techniques, simplest first, and then its variants'. It builds sample boards."""
    if kind not in RECIPES or part_of(kind, "hints") is None:
        return []
    entries: dict[str, TechniqueEntry] = {}
    for variant in ("", *VARIANTS.get(kind, ())):
        only = f" ({variant.title()} only.)" if variant else ""
        for t in techniques_of(kind, variant):
            entry = TechniqueEntry(kind, t.name, t.about + only, DIFFICULTIES[t.level], variant)
            entries.setdefault(t.name, entry)
    entries[WHAT_IF] = TechniqueEntry(kind, WHAT_IF, _ABOUT_WHAT_IF, DIFFICULTIES[Level.EXPERT])
    return list(entries.values())
