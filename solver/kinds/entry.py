"""What is known of an encoding before its class and its kernels are imported."""

from importlib import import_module
from typing import NamedTuple

from puzzles.base import Puzzle
from solver.encoding import Encoding
from solver.traits import Trait

GRID_TRAITS = (Trait.INDEPENDENT, Trait.UNITS, Trait.AREAS)
"""The traits of a genome that has a gene for each cell, with any value."""
PARTIAL_GRID_TRAITS = (*GRID_TRAITS, Trait.PARTIAL, Trait.PARTIAL_AREAS)
"""The same, where a gene may also be blank."""


class Entry(NamedTuple):
    """An encoding's place in the registry, which is enough to check settings against it."""

    folder: str
    """The folder in solver/kinds whose encodings.py has the class."""
    class_name: str
    traits: tuple[Trait, ...]
    widths: range | None = None
    """The widths of board that it takes, if there is a limit."""
    gene_per_row: bool = False
    """Whether a gene stands for a row of the board, and not for a cell."""
    reads: tuple[str, ...] = ("cost",)
    """The settings that the encoding itself reads."""
    ignores: tuple[str, ...] = ()
    """Settings that an operator reads with other encodings, but not with this one."""
    is_plain: bool = False
    """Whether it is only for puzzles with no variant."""

    def genes(self, puzzle: Puzzle) -> int:
        """The length of a genome."""
        return puzzle.height * (1 if self.gene_per_row else puzzle.width)

    def load(self) -> type[Encoding]:
        """Import the class."""
        module = import_module(f"{__package__}.{self.folder}.encodings")
        encoding: type[Encoding] = getattr(module, self.class_name)
        return encoding
