"""An entry in the table of readers, and helpers that make one from a function that parses.

A format that is one line long takes just this:

    def _parse(line: Line, context: Context) -> Puzzle | None: ...

    READERS = (Reader("Example link", "`example.org/?p=`", Evidence.NAME, one_line(_parse)),)
"""

import re
from collections.abc import Callable, Iterable
from enum import IntEnum, auto
from typing import NamedTuple

from puzzles.base import Puzzle, PuzzleError
from puzzles.text.blocks import Block
from puzzles.text.context import Context
from puzzles.text.items import Found, problem_of
from puzzles.text.lines import Line, Lines

Read = Callable[[Lines, Context], Iterable[Block] | None]
"""Takes the lines of its format and gives their blocks. For other lines it takes none, and returns
None. A PuzzleError that it raises is reported as a problem."""
_SUDOKU_WORD = re.compile(r"(?:^|(?<=[\s,;]))[0-9.]{81}(?=$|[\s,;])")


class Evidence(IntEnum):
    """What a format is recognised by. Readers are tried in this order, the surest first."""

    NAME = auto()
    """The text names its format: it is a link or JSON, or it has a header."""
    MARKS = auto()
    """Its cells carry marks that no other format has."""
    LENGTH = auto()
    """One word has as many characters as a board has cells."""
    LAYOUT = auto()
    """Several lines have the shape of one kind's layout."""
    GUESS = auto()
    """It is only rows of numbers, whose kind may have to be guessed."""


class Reader(NamedTuple):
    """One format that is read."""

    name: str
    """Its name for people, in the manual and on the import screen."""
    recognised_by: str
    """How it is recognised, in a phrase for people."""
    evidence: Evidence
    read: Read
    may_start_blank: bool = False
    """Whether its first line may be nothing but spaces. Other readers never see such a line."""
    markers: tuple[str, ...] = ()
    """If there are any, it is tried only on a line that has one of them, in any letter case."""


def _has_another_sudoku(line: Line, puzzle: Puzzle) -> bool:
    """Whether a line has a word of 81 cells that is neither the puzzle's givens nor a solution."""
    words = {word.replace(".", "0") for word in _SUDOKU_WORD.findall(line.text)}
    return any("0" in word and word != "".join(map(str, puzzle.givens())) for word in words)


def one_line(parse: Callable[[Line, Context], Puzzle | None]) -> Read:
    """A reader for a puzzle on one line. `parse` returns None for a line of another format."""

    def read(lines: Lines, context: Context) -> list[Block] | None:
        # This is set first, so that a line that fails to parse counts as a line of a batch too.
        was_in_batch, context.in_batch = context.in_batch, not context.has_titles
        puzzle = parse(lines.current, context)
        if puzzle is None:
            context.in_batch = was_in_batch
            return None
        line = lines.take()
        if not context.is_bare and _has_another_sudoku(line, puzzle):
            context.notice(
                "a Sudoku of 81 cells on the same line as a link or a code was ignored", line.number
            )
        return [Block(Found(puzzle, line.number))]

    return read


def with_header(starts: Callable[[Lines], bool], take: Callable[[Lines, Context], Puzzle]) -> Read:
    """A reader for a file that `starts` recognises. `take` takes its lines, even if it fails."""

    def read(lines: Lines, context: Context) -> list[Block] | None:
        if not starts(lines):
            return None
        number = lines.current.number
        try:
            return [Block(Found(take(lines, context), number))]
        except PuzzleError as error:
            return [Block(problem_of(error, number))]

    return read


def several_lines(take: Callable[[Lines, Context], Block | None]) -> Read:
    """A reader for one block of several lines, which ends any batch of one-line puzzles."""

    def read(lines: Lines, context: Context) -> list[Block] | None:
        block = take(lines, context)
        if block is None:
            return None
        context.in_batch = False
        return [block]

    return read
