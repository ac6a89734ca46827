"""A scratch pad on which a puzzle is solved as a person would solve it."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Self

from puzzles.base import Puzzle


class Level(IntEnum):
    """How hard a technique is, and so how hard a puzzle that needs it is."""

    EASY = 0
    MEDIUM = 1
    HARD = 2
    EXPERT = 3


@dataclass(frozen=True)
class Hint:
    """`marks` are to be made and `strikes` are masks to rule out; `because` is the evidence."""

    technique: str
    reason: str
    marks: Mapping[int, int] = field(default_factory=dict)
    strikes: Mapping[int, int] = field(default_factory=dict)
    because: Sequence[int] = ()


Technique = Callable[[], Iterator[Hint]]


class Dead(Exception):
    """The marks on a pad lead nowhere. The message finishes the sentence "... and then ..."."""


class Pad(ABC):
    """Marks, and whatever a kind needs to reason from them. The marks must fit some solution."""

    def __init__(self, puzzle: Puzzle, marks: Sequence[int], struck: Sequence[int] = ()) -> None:
        self.puzzle = puzzle
        self.marks = list(marks)

    @abstractmethod
    def techniques(self) -> Sequence[tuple[Level, Technique]]:
        """The techniques below EXPERT, simplest first."""

    @abstractmethod
    def mark(self, cell: int, mark: int) -> None:
        """Make a mark."""

    @abstractmethod
    def settle(self) -> None:
        """Make every EASY deduction, quickly and without words. Raises Dead."""

    @abstractmethod
    def suppositions(self) -> Iterable[tuple[int, int]]:
        """The (cell, mark) that are worth trying out."""

    @abstractmethod
    def refutation(self, cell: int, mark: int, outcome: str) -> Hint:
        """The hint that follows when supposing a mark ends in `outcome`."""

    @abstractmethod
    def describe(self, mark: int) -> str:
        """A mark, to finish the sentence "r1c1 is ..."."""

    def is_finished(self) -> bool:
        """Whether nothing is left to deduce."""
        return all(self.marks)

    def copy(self) -> Self:
        """A pad that can be spoilt freely."""
        twin = copy(self)
        twin.__dict__.update(
            {k: v.copy() for k, v in vars(self).items() if isinstance(v, list | set)}
        )
        return twin

    def apply(self, hint: Hint) -> None:
        """Carry out a hint."""
        for cell, mark in hint.marks.items():
            self.mark(cell, mark)

    def follow_through(self, cell: int, mark: int) -> None:
        """Make a supposed mark and the easy steps after it. Raises Dead."""
        self.mark(cell, mark)
        self.settle()

    def what_ifs(self, check: Callable[[], None]) -> Iterator[Hint]:
        """Suppose a mark, follow the easy steps, and meet a contradiction."""
        for cell, mark in self.suppositions():
            check()
            trial = self.copy()
            try:
                trial.follow_through(cell, mark)
            except Dead as dead:
                hint = self.refutation(cell, mark, str(dead))
                forced = [c for c, old in enumerate(self.marks) if trial.marks[c] != old]
                yield Hint(hint.technique, hint.reason, hint.marks, hint.strikes, forced)

    def simplest(self, check: Callable[[], None]) -> Hint | None:
        """The simplest next deduction; among what-ifs, the shortest."""
        for _, technique in self.techniques():
            if hint := next(technique(), None):
                return hint
        return min(self.what_ifs(check), key=lambda hint: len(hint.because), default=None)

    def solve(self, limit: Level, check: Callable[[], None]) -> Level | None:
        """Solve with nothing harder than `limit`: the hardest level needed, or None if stuck."""
        hardest = Level.EASY
        ladder = [rung for rung in self.techniques() if Level.EASY < rung[0] <= limit]
        if limit == Level.EXPERT:
            ladder.append((limit, lambda: self.what_ifs(check)))
        while True:
            check()
            self.settle()
            if self.is_finished():
                return hardest
            for level, technique in ladder:
                hint = next(technique(), None)
                if hint is not None:
                    self.apply(hint)
                    hardest = max(hardest, level)
                    break
            else:
                return None


def in_words(items: Iterable[object], joint: str = "and") -> str:
    """A list as prose: `1, 2 and 3`."""
    *most, last = map(str, items)
    return f"{', '.join(most)} {joint} {last}" if most else last
