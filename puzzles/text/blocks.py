"""A block is what a reader made of some lines, with how sure it is that they are a whole puzzle."""

from enum import Enum, auto
from typing import NamedTuple

from puzzles.text.items import Found, Notice, Problem

SUGGESTED_FORMATS = "try writing the puzzle in puzzle-tui's JSON format"
"""Ends the message for a layout that we do not know. The scanner adds the kind's other formats."""


class Confidence(Enum):
    """How sure we are that a block is a whole puzzle, and not a part of one."""

    DELIMITED = auto()
    """Its format says where it ends, so the blocks beside it do not matter."""
    SURE = auto()
    """It has enough clues for a whole puzzle."""
    SPARSE = auto()
    """It has few clues, but is known to be of a kind that needs nothing but its grid."""
    DOUBTFUL = auto()
    """It could be just the givens of a puzzle whose signs are in another block."""
    DAMAGED = auto()
    """It cannot be read, but it was plainly meant as a puzzle."""
    FRAGMENT = auto()
    """It looks more like a list of signs or coordinates than like a puzzle."""


class Block(NamedTuple):
    """A puzzle or a problem, with what is needed to compare it with the blocks beside it."""

    item: Found | Problem
    confidence: Confidence = Confidence.DELIMITED
    shape: tuple[int, int] = (0, 0)
    """Its rows and columns."""
    has_known_size: bool = False
    """Whether a header states its size, or its layout shows it."""
    looks_like: str = ""
    """What a message calls it, as in `rows with signs`. By default, a message gives its shape."""
    notices: tuple[Notice, ...] = ()

    def description(self) -> str:
        """As in `3 rows of 9 (line 12)`."""
        height, width = self.shape
        rows = f"{height} row{'' if height == 1 else 's'} of {width}"
        return f"{self.looks_like or rows} (line {self.item.line})"


def self_evident(found: Found, confidence: Confidence = Confidence.SURE) -> Block:
    """The block for a puzzle whose layout shows its kind and size, as drawn signs do."""
    puzzle = found.puzzle
    looks_like = f"a {puzzle.size_label} {puzzle.full_title}"
    return Block(found, confidence, (puzzle.height, puzzle.width), True, looks_like)
