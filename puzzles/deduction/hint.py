"""A hint: what to look at, why it follows, and what it changes."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Any, NamedTuple

WHAT_IF, REVEAL, MISTAKE, LOST_NOTE = "what if", "reveal", "mistake", "lost note"


class Level(IntEnum):
    """How hard a technique is, and so how hard a puzzle that needs it is."""

    EASY = 0
    MEDIUM = 1
    HARD = 2
    EXPERT = 3


class Link(NamedTuple):
    """One step of a chain or a what-if. A cell has a mark or, unless `holds`, does not."""

    cell: int
    mark: int
    holds: bool
    words: str
    others: Sequence[int] = ()
    """In a grouped chain, the other cells that may have the mark in place of `cell`."""

    @property
    def cells(self) -> tuple[int, ...]:
        """All the cells that the step is about."""
        return self.cell, *self.others


@dataclass(slots=True)
class Hint:
    """One deduction, with all that is needed to show it."""

    technique: str
    reason: str
    marks: Mapping[int, int] = field(default_factory=dict)
    """The mark that it gives each of some cells."""
    strikes: Mapping[int, int] = field(default_factory=dict)
    """For each of some cells, a mask of the values that it rules out."""
    evidence: Sequence[int] = ()
    """The cells from which it follows."""
    nudge: str = ""
    """Where to look, without the answer."""
    area: Sequence[int] = ()
    """The cells that the nudge points at."""
    pattern: Mapping[int, int] = field(default_factory=dict)
    """For each of some cells, a mask of the candidates from which it follows."""
    links: Sequence[Link] = ()
    """The steps of a chain or a what-if."""
    premises: Mapping[int, int] = field(default_factory=dict, compare=False, repr=False)
    """For some cells, a mask of the candidates that it depends on. Empty if it may be any."""
    redo: Callable[[Any], "Hint | None"] | None = field(default=None, compare=False, repr=False)
    """Where it can follow from fewer premises too: makes the same deduction on another deducer."""

    @property
    def explanation(self) -> str:
        """The reason, with any chain's links."""
        if not self.links:
            return self.reason
        return f"{self.reason} The steps: {'; '.join(link.words for link in self.links)}."


def in_words(items: Iterable[object], joint: str = "and") -> str:
    """A list as prose: `1, 2 and 3`."""
    *most, last = map(str, items)
    return f"{', '.join(most)} {joint} {last}" if most else last
