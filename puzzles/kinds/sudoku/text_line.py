"""A Sudoku on one line, perhaps among ids, ratings, its solution and other CSV columns."""

import re
from collections.abc import Sequence
from math import isqrt

from puzzles.base import Puzzle, PuzzleError, rows_of
from puzzles.kinds.sudoku import assembling, text_two_grids
from puzzles.kinds.sudoku.rules import Sudoku, default_box
from puzzles.text.blocks import SUGGESTED_FORMATS, Block, Confidence
from puzzles.text.context import Context
from puzzles.text.items import Found
from puzzles.text.lines import Line, Lines
from puzzles.text.tokens import uncommented, values_of

_SEPARATORS = re.compile(r"[\s,;:|\"'=#]+")
_LIBRARY_LINE = re.compile(r"\s*:[\w-]+:\w*:([0-9.+]{81,162}):")
"""HoDoKu's technique, candidates and grid, in which + marks a value that was placed."""
_FIGURES = re.compile(r"[0-9._*-]")
_SHORTEST = 64
"""Shorter lines (4x4 and 6x6) look like rows of larger grids, and the grid reader settles them."""
_SYMBOLS = ".123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"


_PLAIN_VALUES = bytes.maketrans(b".0123456789", bytes([0, *range(10)]))
_is_digits = re.compile("[.0-9]{81}").fullmatch
_is_plain = re.compile(r"(?=[1-9]*[.0])[.0-9]{81}").fullmatch
"""Whether a line is an unfinished 9x9 and nothing else, as in most long batches."""


def take_plain(lines: Lines) -> list[Found]:
    """Take the coming lines that are unfinished 9x9s and nothing else, and have arrived."""
    first, texts = lines.take_run(_is_plain)
    puzzles = [Sudoku.nine_by_nine(text.encode().translate(_PLAIN_VALUES)) for text in texts]
    last = first + len(texts) - 1
    return [Found(p, line, "", "", (), line < last) for line, p in enumerate(puzzles, first)]


def is_sudoku_size(size: int) -> bool:
    """Whether a square of this side divides into boxes."""
    return size in Sudoku.sizes and any(size % rows == 0 for rows in range(2, size))


def is_cell_count(length: int) -> bool:
    """Whether this many cells make a Sudoku."""
    return isqrt(length) ** 2 == length and is_sudoku_size(isqrt(length))


def _wrong_length(cells: Sequence[str]) -> PuzzleError:
    return PuzzleError(f"the line has {len(cells)} cells, but a 9x9 Sudoku has 81")


def from_cells(cells: Sequence[str], context: Context) -> Puzzle:
    """A square's cells, in reading order. It is a Sudoku unless `--kind` says otherwise."""
    size = isqrt(len(cells))
    if isinstance(cells, str) and _is_digits(cells) and context.asked_kind in (None, Sudoku.kind):
        return Sudoku.nine_by_nine(cells.encode().translate(_PLAIN_VALUES))
    if not is_cell_count(len(cells)):
        raise _wrong_length(cells)
    grid = rows_of(values_of(cells, size, symbols=size > 9), size)
    return context.build(grid, context.asked_kind or Sudoku.kind)


def looks_like_cells(word: str) -> bool:
    """Whether a word is, or was meant as, a whole Sudoku."""
    if len(word) < 40 or len(word) == 81 or not word.strip("-_*"):
        return len(word) == 81
    blanks = sum(word.count(blank) for blank in ".0_*-")
    return (
        len(_FIGURES.findall(word)) > 0.75 * len(word)
        or blanks > len(word) / 5
        or is_cell_count(len(word))
    )


def _with_regions(puzzle: Puzzle, word: str) -> Sudoku | None:
    """The Jigsaw, if a word spells out regions for the puzzle's givens."""
    if "." in word or not text_two_grids.is_region_map(word, puzzle.width):
        return None
    return assembling.assemble(puzzle.givens(), word)


def _from_two_words(words: list[str], context: Context) -> Sudoku | None:
    """The Jigsaw, if one word is its givens and the other its regions."""
    for givens, regions in (words, words[::-1]):
        if len(givens) == len(regions) and text_two_grids.is_region_map(
            regions, isqrt(len(givens))
        ):
            return _with_regions(from_cells(givens, context), regions)
    return None


def _reviewed(found: list[Found], line: Line, cells: list[str], context: Context) -> list[Found]:
    """The puzzles, once the rest of their line is known to hold no rule."""
    from puzzles.text import line_fields

    line_fields.review(line, cells, found[0].puzzle, context)
    return found


def _puzzles_in(line: Line, context: Context) -> list[Found] | None:
    """The line's puzzles, without any solution beside them; or None if it has nothing like one."""
    text = uncommented(line.text)
    if library := _LIBRARY_LINE.match(text):
        text = library[1].replace("+", "")
    if "://" in text:
        text = re.sub(r"(?<![:/])[/&?]", " ", text)  # An address may have the cells in any part.
    words = [word for word in _SEPARATORS.split(text) if word]
    long_words = [word for word in words if looks_like_cells(word) and "%2" not in word]
    if not long_words or (
        context.expects_rectangle and not any(is_cell_count(len(w)) for w in long_words)
    ):
        return None
    if set(long_words[0]) <= set("+-=") and len(long_words[0]) != 81:
        return None
    if len(long_words) == 2 and (jigsaw := _from_two_words(long_words, context)):
        return _reviewed([Found(jigsaw, line.number)], line, long_words, context)
    whole: list[Puzzle] = []
    fault = None
    for word in sorted(long_words, key=len, reverse=True):
        try:
            if len(word) < _SHORTEST:
                raise _wrong_length(word)
            whole.append(from_cells(word, context))
        except PuzzleError as error:
            if len(word) > 2 * _SHORTEST and not is_cell_count(len(word)):
                raise  # Too long for an id: two lines may have run together.
            fault = fault or error
    unfinished = [p for p in whole if p.width == whole[0].width and not p.is_solved(p.givens())]
    others = [word for word in words if word not in long_words]
    if any(re.search(r"[0-9)\]][<>]|^[<>]$", word) for word in others):
        raise PuzzleError(f"the line has signs beside its cells; {SUGGESTED_FORMATS}")
    if len(whole) > 1 and any(
        context.confidence_in(p, False) is Confidence.FRAGMENT for p in whole[1:]
    ):
        raise PuzzleError(f"the line has a second block that is not a Sudoku; {SUGGESTED_FORMATS}")
    if not unfinished:
        # A lone solution beside a broken word means that the puzzle itself is damaged.
        if fault:
            raise fault
        if cut := next((w for w in others if re.fullmatch(r"[0-9._*-]{20,}", w)), None):
            raise _wrong_length(cut)
    is_titled = others and words[0] == others[0] and f"{words[0]}://" not in text
    title = words[0] if is_titled else ""
    found = [Found(puzzle, line.number, title) for puzzle in unfinished or whole[:1]]
    has_more = others or "#" in line.text or "//" in line.text
    return _reviewed(found, line, long_words, context) if has_more else found


def read(lines: Lines, context: Context) -> list[Block] | None:
    """Take a line of puzzles, or return None if the next line holds nothing like one."""
    line = lines.current
    # This is set first, so that a line that fails to parse counts as a line of a batch too.
    was_in_batch, context.in_batch = context.in_batch, not context.has_titles
    found = _puzzles_in(line, context)
    if found is None:
        context.in_batch = was_in_batch
        return None
    lines.take()
    puzzle, below = found[0].puzzle, lines.peek_if_arrived(0)
    if below and (jigsaw := _with_regions(puzzle, below.text.strip())):
        lines.take()
        context.in_batch = False
        return [Block(found[0]._replace(puzzle=jigsaw))]
    # A first line with too few clues for a Sudoku may have its signs on the next.
    is_first = not was_in_batch and len(found) == 1 and puzzle.width <= 9
    if is_first and context.confidence_in(puzzle, is_guess=False) is not Confidence.SURE:
        return [Block(found[0], Confidence.SPARSE, (1, puzzle.width**2), has_known_size=True)]
    return [Block(each) for each in found]


def write(puzzle: Puzzle) -> str:
    """A plain Sudoku with the usual boxes, on one line."""
    if not isinstance(puzzle, Sudoku) or puzzle.variant or puzzle.box != default_box(puzzle.size):
        raise PuzzleError("the line format holds only a plain Sudoku with the usual boxes")
    givens = puzzle.givens()
    # Letters with no digit among them would be read as counting from A.
    if puzzle.size >= len(_SYMBOLS) or min((v for v in givens if v), default=0) > 9:
        return " ".join(str(value or ".") for value in givens)
    return "".join(_SYMBOLS[value] for value in givens)
