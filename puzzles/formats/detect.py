"""The one detector: it walks a source line by line, and hands each puzzle to its reader."""

import re
from collections.abc import Iterator
from dataclasses import replace
from io import BufferedIOBase, BytesIO

from puzzles import names
from puzzles.base import Puzzle, PuzzleError
from puzzles.formats import (
    drawn_queens,
    futoshiki_text,
    grids,
    json_text,
    layout,
    puzzlink,
    sudoku_line,
    tatham,
    tokens,
)
from puzzles.formats.context import Context, Found, Item, LineError, Problem, kind_in
from puzzles.formats.decode import Line, Lines
from puzzles.kinds import kind_named
from puzzles.sudoku import Sudoku
from puzzles.validate import brief

_CHATTER = re.compile(
    r"\s*(Number of [\w /]+:|Difficulty:|Time:|The solution to the puzzle is"
    r"|There (is|are) .*solution|Puzzle (has no solution|is not possible)"
    r"|\d+ puzzles? (generated|solved)|\d+\. Round: |sep=.$|\[Puzzle\]\s*$|```)"
)
"""Lines that qqwing, spreadsheets and Markdown put round puzzles."""
_VARIANT = re.compile(
    r"\b(killer|jigsaw|diagonal|x)[ _-]sudoku\b|\bsudoku[ _-](x)\b", re.IGNORECASE
)
_COLUMN_NAMES = re.compile(
    r'(^|[,;\t"])(puzzles?|quiz(zes)?|grid|sudoku)([,;\t"]|$)', re.IGNORECASE
)
_LONGEST_TITLE = 400


class _Scanner:
    """The state that runs from one puzzle of a source to the next."""

    def __init__(self, lines: Lines, context: Context) -> None:
        self.lines = lines
        self.context = context
        self.previous: Puzzle | None = None
        self.in_batch = False
        """Whether puzzles have been coming one a line, with no titles."""
        self.has_titles = False
        self.seen_any = False
        self.first_words: Line | None = None

    def items(self) -> Iterator[Item]:
        while (line := self.lines.peek()) is not None:
            try:
                for item in self._step(line):
                    yield from self._finish(item)
            except PuzzleError as error:
                if self.lines.peek() is line:
                    self.lines.take()
                number = error.line if isinstance(error, LineError) else line.number
                yield from self._finish(Problem(str(error), number))
        if self.lines.failure:
            yield Problem(str(self.lines.failure), self.lines.failure.line)
        elif not self.seen_any and (first_words := self.first_words):
            yield Problem(
                f"no puzzle found in {brief(first_words.text.strip())}", first_words.number
            )
        elif not self.seen_any:
            yield Problem("no puzzle found: the input is empty", 1)

    def _finish(self, item: Item) -> Iterator[Item]:
        context = self.context
        self.seen_any = True
        if isinstance(item, Found):
            if variant := _VARIANT.search(context.title):
                name = (variant[1] or variant[2]).title()
                item = Problem(
                    f"this is {name} Sudoku, a variant that is not played here", item.line
                )
            elif context.name and not item.puzzle.name:
                item = item._replace(puzzle=replace(item.puzzle, name=context.name))
            elif context.title and not item.title:
                item = item._replace(title=context.title)
        yield from context.pending
        context.pending.clear()
        context.title = context.name = ""
        yield item

    def _step(self, line: Line) -> Iterator[Item]:
        """Take at least one line."""
        lines, context, text = self.lines, self.context, line.text
        if not text.strip(" ") or _CHATTER.match(text) or tokens.is_rule(text):
            lines.take()
        elif tokens.is_comment(text):
            self._note_kind(lines.take())
        elif json_text.starts(line):
            self.in_batch = not self.has_titles
            yield from json_text.read(lines, context, line.number)
        elif drawn_queens.starts_param(line):
            yield Found(drawn_queens.read_param(lines), line.number)
        elif (found := self._one_line(line)) is not None:
            lines.take()
            yield from found
        elif futoshiki_text.starts_coordinates(lines):
            yield Found(futoshiki_text.read_coordinates(lines), line.number)
        elif (puzzle := self._drawn_futoshiki()) is not None:
            yield Found(puzzle, line.number)
        elif tokens.as_row(line) or layout.size_header(lines):
            for item in grids.read(lines, context):
                yield from self._unless_solution(item)
            self.in_batch = False
        else:
            self._take_title(line)

    def _one_line(self, line: Line) -> list[Item] | None:
        was_batch, self.in_batch = self.in_batch, not self.has_titles
        puzzle = drawn_queens.read_shorthand(line) or puzzlink.read(line) or tatham.read(line)
        if puzzle is not None:
            return [Found(puzzle, line.number)]
        if (found := sudoku_line.read(line, self.context)) is not None:
            return [item for each in found for item in self._unless_solution(each)]
        self.in_batch = was_batch
        return None

    def _drawn_futoshiki(self) -> Puzzle | None:
        """A drawing, perhaps below its size."""
        size = layout.size_header(self.lines)
        puzzle = futoshiki_text.read_drawing(self.lines, skip=1) if size else None
        if puzzle is not None and set(size) != {puzzle.width} and len(size) == 2:
            raise PuzzleError(f"the header does not match the {puzzle.size_label} drawing below it")
        return puzzle or futoshiki_text.read_drawing(self.lines)

    def _unless_solution(self, item: Item) -> Iterator[Item]:
        """Pass over a full grid that solves the Sudoku just before it."""
        before, self.previous = self.previous, None
        if isinstance(item, Found) and isinstance(puzzle := item.puzzle, Sudoku):
            values = puzzle.givens()
            if 0 in values:
                self.previous = puzzle
            elif before and before.width == puzzle.width and puzzle.is_solved(values):
                pairs = zip(before.givens(), values, strict=True)
                if all(given in (0, value) for given, value in pairs):
                    self.context.title = ""
                    return
        yield item

    def _note_kind(self, line: Line) -> None:
        if generated := re.search(rf": ({names.PATTERN})$", line.raw[:_LONGEST_TITLE].rstrip()):
            self.context.name = generated[1]
        self.context.title_kind = kind_in(line.text[:_LONGEST_TITLE]) or self.context.title_kind

    def _take_title(self, line: Line) -> None:
        """Words are a title, except amid untitled one-line puzzles, where they are damage."""
        self.lines.take()
        title = line.raw.strip(' \t,;"')
        # One long word with many digits is a damaged game ID or address, unless it heads a grid.
        coded = len(title) >= 30 and " " not in title and sum(map(str.isdigit, title)) > 5
        following = self.lines.peek() if self.in_batch or coded else None
        above_grid = following and tokens.as_row(following) and len(following.text) < 64
        stray = (self.in_batch or coded) and not above_grid and not title.endswith(":")
        if stray or len(title) > _LONGEST_TITLE or re.search(r'[{}]|\]\]|"\s*:', title):
            raise PuzzleError(f"{brief(title)} is not a puzzle in any known format")
        self._note_kind(line)
        self.first_words = self.first_words or line
        if not _COLUMN_NAMES.search(line.text):
            self.has_titles, self.context.title = True, title


def read_stream(stream: BufferedIOBase, name: str = "", kind: str | None = None) -> Iterator[Item]:
    """Each puzzle, problem and notice in a stream, as soon as its lines have arrived.

    `kind`, or else a kind in the file's `name`, says what a bare grid is.
    """
    context = Context(name, None if kind is None else kind_named(kind).kind)
    return _Scanner(Lines(stream), context).items()


def scan(data: str | bytes, name: str = "", kind: str | None = None) -> Iterator[Item]:
    """`read_stream`, for text or bytes in memory."""
    encoded = data.encode("utf-8", "replace") if isinstance(data, str) else data
    return read_stream(BytesIO(encoded), name, kind)


def read(data: str | bytes, *, kind: str | None = None) -> list[Puzzle]:
    """Every puzzle in some text or bytes, in any format. The first fault raises PuzzleError."""
    puzzles = []
    for item in scan(data, kind=kind):
        if isinstance(item, Problem):
            raise PuzzleError(f"line {item.line}: {item.message}")
        if isinstance(item, Found):
            puzzles.append(item.puzzle)
    return puzzles
