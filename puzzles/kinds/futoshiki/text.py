"""Futoshiki as text: its drawing, and the list of its readers."""

from collections.abc import Callable
from dataclasses import replace

from puzzles.base import Board, PuzzleError
from puzzles.kinds.futoshiki import (
    text_bars,
    text_coordinates,
    text_drawn,
    text_spaced,
    text_tables,
)
from puzzles.kinds.futoshiki.rules import Futoshiki
from puzzles.kinds.latin.text import (
    MOST_TYPOS,
    LatinForms,
    has_many_givens,
    is_jumble,
    is_solved_by,
    value_rows,
)
from puzzles.text import tokens
from puzzles.text.blocks import Block, Confidence, self_evident
from puzzles.text.clues import clues_in, repeats
from puzzles.text.context import Context
from puzzles.text.items import Found, problem_of
from puzzles.text.lines import Line, Lines
from puzzles.text.reader import Evidence, Read, Reader, one_line, several_lines, with_header


class FutoshikiForms(LatinForms[Futoshiki]):
    """A grid with < > ^ v between its cells, and with | and - for the bars of Adjacent."""

    other_names = ("hutosiki",)
    variant_words = ("Adjacent",)
    variant_advice = {
        "adjacent": (
            "draw its bars as | and -, or give it as a game ID or in puzzle-tui's JSON format"
        )
    }
    layout_advice = "a game ID, or a grid with < > ^ v between its cells"
    json_advice = (
        'in JSON, a Futoshiki lists its signs as "greater": [[row, column, row, column]], from 0, '
        'and any bars as "adjacent"'
    )

    def with_variant(self, puzzle: Futoshiki, name: str) -> Futoshiki:
        """With no bars drawn, no two neighbours differ by one."""
        return replace(puzzle, adjacent=())

    def draw(self, puzzle: Futoshiki, board: Board | None) -> str:
        signs, size = set(puzzle.signs), puzzle.size
        if board is None and any((low, high) in signs for high, low in signs):
            raise PuzzleError("two opposite signs between the same cells cannot be drawn")

        def marks(first: int, second: int, symbols: str) -> str:
            greater, less, bar = list(symbols)
            sign = greater if (first, second) in signs else less if (second, first) in signs else ""
            return sign + (bar if (first, second) in puzzle.bars else "")

        lines = []
        for r, row in enumerate(value_rows(puzzle, board)):
            cells, indent = range(r * size, (r + 1) * size), " " * (len(row[0]) - 1)
            lines.append(
                "".join(f"{v} {marks(c, c + 1, '><|'):2}" for c, v in zip(cells, row, strict=True))
            )
            lines.append("".join(f"{indent}{marks(c, c + size, 'v^-'):4}" for c in cells))
        return "\n".join(line.rstrip() for line in lines[:-1])

    def header(self, puzzle: Futoshiki) -> str:
        return text_bars.header(puzzle) if puzzle.variant else ""

    def confidence(self, puzzle: Futoshiki, is_guess: bool) -> Confidence:
        """With no signs, a Futoshiki needs a third of its cells given to pass for a whole one."""
        if puzzle.variant:
            return Confidence.SURE
        grid, cells = puzzle.grid, puzzle.size**2
        if is_jumble(grid):
            return Confidence.FRAGMENT
        is_enough = has_many_givens(grid) and cells > len(clues_in(grid)) >= cells / 3
        return Confidence.SURE if is_enough and not repeats(grid) else Confidence.DOUBTFUL

    def take_solution(self, lines: Lines, puzzle: Futoshiki) -> bool:
        cells, length = tokens.coming_solution(lines, puzzle)
        if not cells or not is_solved_by(puzzle, [tokens.number_in(cell) or 0 for cell in cells]):
            return False
        lines.skip(length)
        return True


def _block(puzzle: Futoshiki | None, context: Context, line: Line) -> Block | None:
    """The block for a puzzle that was read with its signs, if any was."""
    if puzzle is None:
        return None
    if line.text.strip(" ") and context.label not in (None, puzzle.width):
        raise PuzzleError(f"the size above is {context.label}, but this is {puzzle.size_label}")
    # A list of pairs can pass for a grid, but its numbers repeat more than givens do.
    confidence = Confidence.FRAGMENT if repeats(puzzle.grid) > MOST_TYPOS else Confidence.SURE
    return self_evident(Found(puzzle, line.number), confidence)


def _list_reader(take: Callable[[Lines, Context], Futoshiki | None]) -> Read:
    """A reader for a layout that lists its signs apart from its cells."""

    def read(lines: Lines, context: Context) -> Block | None:
        line = lines.current
        try:
            puzzle = take(lines, context)
        except PuzzleError as error:
            problem = problem_of(error, line.number)
            return Block(problem, Confidence.DAMAGED, has_known_size=True, looks_like="a list")
        return _block(puzzle, context, line)

    return several_lines(read)


def _read_spaced(lines: Lines, context: Context) -> Block | None:
    line = lines.current
    # Even the smallest board is five characters wide.
    if not line.text.strip(" ") and (len(line.text) < 5 or context.in_batch):
        return None
    return _block(text_spaced.read(lines), context, line)


def _read_drawn(lines: Lines, context: Context) -> Block | None:
    line = lines.current
    try:
        puzzle = text_drawn.read(lines, context)
    except PuzzleError as error:
        # With no title of its own, a broken drawing may be the signs of the grid above.
        held = context.held_block
        follows_another = held and held.has_known_size and isinstance(context.previous, Futoshiki)
        is_separate = follows_another or held is None or context.kind_in(context.comments)
        confidence = Confidence.DAMAGED if is_separate else Confidence.FRAGMENT
        return Block(problem_of(error, line.number), confidence, looks_like="rows with signs")
    return _block(puzzle, context, line)


FORMS = FutoshikiForms(Futoshiki)
READERS = (
    Reader(
        "Adjacent Futoshiki, as we write it",
        "A first line such as `bars: 3 horizontal, 4 vertical`",
        Evidence.NAME,
        with_header(text_bars.has_header, text_bars.take_with_header),
    ),
    Reader(
        "Adjacent Futoshiki, drawn",
        "Bars between some cells and not others, or bars under a title that names it",
        Evidence.MARKS,
        several_lines(text_bars.read_without_header),
    ),
    Reader(
        "Futoshiki on one line",
        "Rows of cells and rows of signs, run together",
        Evidence.MARKS,
        one_line(text_tables.read_line),
    ),
    Reader(
        "Futoshiki with coded signs",
        "A grid with its signs interleaved, in two blocks, or as pairs of cells",
        Evidence.LAYOUT,
        _list_reader(text_tables.read),
    ),
    Reader(
        "Futoshiki as coordinates",
        "A size and a count, each alone on its line",
        Evidence.LAYOUT,
        _list_reader(text_coordinates.read),
    ),
    Reader(
        "Futoshiki with spaces for blanks",
        "One character for each cell and each gap",
        Evidence.LAYOUT,
        several_lines(_read_spaced),
        may_start_blank=True,
    ),
    Reader(
        "Futoshiki, drawn",
        "`<` and `>` between cells, or `^` and `v` under them",
        Evidence.LAYOUT,
        several_lines(_read_drawn),
    ),
)
