"""What a kind tells the generator. Each kind's `generating.py` has a recipe for each variant."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Sequence
from random import Random
from typing import Any, NamedTuple, TypeVar

from puzzles.base import Grid, Puzzle, PuzzleError, rows_of
from puzzles.clauses import Choice, Clauses
from puzzles.deduction.hint import Level
from puzzles.stopping import Check

T = TypeVar("T")

Grader = Callable[[Puzzle, Level], Level | None]
"""Gives a puzzle's level, or None if the techniques up to some level cannot finish it."""


class Condition(ABC):
    """A clue that gives no cell, such as a sign between two cells, as steering needs it."""

    @abstractmethod
    def encode(self, formula: Clauses) -> int:
        """Add it to a formula. Returns the literal that must be true for it to count."""

    @abstractmethod
    def strikes(self, deducer: Any) -> dict[int, int]:
        """For each of some cells, a mask of the deducer's candidates that it rules out at once."""


class Draft(NamedTuple):
    """All the clues that could be given about one solution. The generator picks among them."""

    clues: Sequence[Hashable]
    """The clues, in any form that `build` understands. Those that come first are kept longest."""
    build: Callable[[Sequence[Any]], Puzzle]
    """Makes the puzzle that has a selection of the clues."""
    givens: Callable[[Any], Sequence[Choice]] | None = None
    """Lists the givens of a clue that is not a `Condition`. It allows steering."""


class Recipe(NamedTuple):
    """How the puzzles of one kind or variant are made. It has a `draft`, or else an `attempt`."""

    blank: Callable[[int, int], Puzzle]
    """Makes the empty board of a width and a height. Raises PuzzleError for a bad size."""
    default_size: int
    offered_sizes: tuple[str, ...]
    """The sizes that the app suggests."""
    largest: int
    """The longest side that can be graded in reasonable time."""
    draft: Callable[[Any, Random, Check], Draft] | None = None
    """Draws a random solution for the blank board, and lists its clues."""
    attempt: Callable[[Any, Level, Grader, Random, Check], Puzzle | None] | None = None
    """For a kind with no clues to remove one by one: makes one try at a puzzle of a level."""
    steers: Callable[[Level, int], bool] = lambda level, side: level > Level.EASY
    """Whether a draft that has `givens` is steered to a level, in place of being thinned."""
    add_clue: Callable[[Any], Puzzle] = lambda blank: blank
    """Where a rule or a technique shows only once there is a clue, puts one on the blank board."""
    allows_what_ifs: bool = True
    """Whether a new expert puzzle may need trial and error besides the named techniques."""
    missing_levels: Callable[[int, int], Collection[Level]] = lambda width, height: ()
    """The levels of which a width and a height have no puzzle. A request for one is refused."""
    smallest_sides: Mapping[str, int] = {}
    """For some techniques, the side below which there is no room to practise them."""
    plays_blank: bool = False
    """Whether the empty board is a puzzle in its own right."""

    def example(self) -> Puzzle:
        """A board that has the title, the rules and the techniques of this recipe's puzzles."""
        return self.add_clue(self.blank(self.default_size, self.default_size))


def only_levels(levels: Mapping[int, Collection[Level]]) -> Callable[[int, int], set[Level]]:
    """The `missing_levels` of a square board, from the only levels that some sides have."""
    return lambda side, _: set(Level).difference(levels.get(side, Level))


def empty_grid(width: int, height: int) -> Grid:
    """Rows of zeros."""
    return ((0,) * width,) * height


def square_side(width: int, height: int, what: str) -> int:
    """The side of a board that must be square."""
    if width != height:
        raise PuzzleError(f"{what} is square, not {width}x{height}")
    return width


def grid_showing(cells: Iterable[int], values: Sequence[int], width: int) -> Grid:
    """Rows in which the chosen cells have their values, and all others have 0."""
    flat = [0] * len(values)
    for cell in cells:
        flat[cell] = values[cell]
    return tuple(map(tuple, rows_of(flat, width)))


def opposite_pairs(cells: int) -> list[tuple[int, int]]:
    """Each cell with the one that a half turn of the board takes it to."""
    return [(cell, cells - 1 - cell) for cell in range((cells + 1) // 2)]


def shuffled(items: Sequence[T], rng: Random) -> list[T]:
    """A copy in random order."""
    return rng.sample(items, len(items))
