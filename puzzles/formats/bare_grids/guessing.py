"""Guesses which kind of puzzle a bare grid of numbers is, by comparing the kinds."""

from collections.abc import Sequence
from contextlib import suppress

from puzzles.base import Grid, PuzzleError
from puzzles.formats.bare_grids.layout import TALLEST_GRID
from puzzles.kinds import KINDS
from puzzles.kinds.futoshiki.rules import Futoshiki
from puzzles.kinds.kuromasu.rules import Kuromasu
from puzzles.kinds.kuromasu.text import could_be_kuromasu
from puzzles.kinds.queens.rules import Queens
from puzzles.kinds.region_queens.rules import RegionQueens
from puzzles.kinds.region_queens.text import is_map
from puzzles.kinds.sudoku.text_line import is_sudoku_size
from puzzles.text.blocks import SUGGESTED_FORMATS
from puzzles.text.clues import repeats
from puzzles.text.context import Context

_MOST_GENERAL_FIRST = ("kuromasu", "futoshiki", "sudoku", "region-queens")
"""Where the grids of one list are guessed to be of several kinds, the first of these wins."""
_LONGEST_ENTRY = 4
"""An entry in a list of cells has at most this many numbers, as a pair of cells does."""


def _guess(grid: Grid) -> tuple[str, bool]:
    """The likeliest kind, and whether another would fit too."""
    height, width = len(grid), len(grid[0])
    if is_map(grid):
        return RegionQueens.kind, False
    too_high = sum(value > width for row in grid for value in row)
    if height == width and not too_high and is_sudoku_size(width):
        return "sudoku", True
    fits_kuromasu = could_be_kuromasu(grid)
    if height == width and not too_high and width in Futoshiki.sizes:
        return "kuromasu" if fits_kuromasu else "futoshiki", True
    if height == width and is_sudoku_size(width) and not fits_kuromasu:
        return "sudoku", False
    # A square may have one mistyped value that is too high. Any other shape may have none.
    almost_latin = too_high <= int(height == width) and not repeats(grid)
    fits_only_sudoku = is_sudoku_size(width) and not too_high and not fits_kuromasu
    is_cut_short = (
        almost_latin and width in (9, 16, 25) and (height < 4 or abs(height - width) == 1)
    )
    if min(height, width) == 1 or (height != width and (fits_only_sudoku or is_cut_short)):
        rows = "1 row" if height == 1 else f"{height} rows"
        advice = "" if min(height, width) == 1 else "; if it is a Kuromasu, pass --kind kuromasu"
        raise PuzzleError(f"the grid has {rows} of {width} cells, so it is not a Sudoku{advice}")
    if height > TALLEST_GRID and width <= _LONGEST_ENTRY:
        message = f"these numbers, {height} by {width}, look like a list of cells, and not a grid"
        raise PuzzleError(f"{message}; {SUGGESTED_FORMATS}")
    return "kuromasu", almost_latin


def notice_guess(title: str, context: Context, line: int) -> None:
    """Say what a grid was taken for. Even if only one kind fits, it may be some other puzzle."""
    context.notice(
        f"the grid does not name its kind, so it was read as {title}; "
        "pass --kind if it is another kind",
        line,
    )


def _choose(guesses: Sequence[tuple[str, bool]], context: Context, line: int) -> str:
    """The one kind for some guesses. The guess is recorded, with a notice."""
    kind = min((kind for kind, _ in guesses), key=_MOST_GENERAL_FIRST.index)
    title = KINDS[kind].title
    context.guess = f"its kind was guessed to be {title}; pass --kind if it is another kind"
    notice_guess(title, context, line)
    return kind


def kind_of(grid: Grid, context: Context, line: int) -> str:
    """A grid's kind. If it has to be guessed, the user gets a notice."""
    if context.kind == Queens.kind and is_map(grid):
        return RegionQueens.kind
    return context.kind or _choose([_guess(grid)], context, line)


def shared_kind(grids: Sequence[Grid], context: Context, line: int) -> tuple[str | None, bool]:
    """The one kind of several grids, and whether it is Kuromasu beyond doubt.

    A grid that fits no kind has no say.
    """
    guesses = []
    for grid in grids:
        with suppress(PuzzleError):
            guesses.append(_guess(grid))
    if context.kind or not guesses:
        return context.kind, context.kind == Kuromasu.kind
    return _choose(guesses, context, line), (Kuromasu.kind, False) in guesses
