"""A Futoshiki's inequalities, where its layout gives them as codes or as pairs of cells."""

import re
from collections.abc import Sequence

from puzzles import exact
from puzzles.base import Grid, PuzzleError
from puzzles.kinds.futoshiki.rules import Futoshiki
from puzzles.text.clues import are_neighbours, clues_in, repeats
from puzzles.text.context import Context

Sign = tuple[int, int, int, int]
"""The greater cell's row and column, then the lesser's, from 0."""

LONGEST_ROW = 500
"""No row of a Futoshiki has more characters, so a longer line is not searched."""

_SAYS_GREATER_FIRST = re.compile(r"(?<![a-z])(greater|bigger|larger|gt)(?![a-z])|>", re.IGNORECASE)
_SAYS_LESSER_FIRST = re.compile(r"(?<![a-z])(less|lesser|smaller|lt)(?![a-z])|<", re.IGNORECASE)


def flipped(sign: Sign) -> Sign:
    """The opposite inequality."""
    return sign[2], sign[3], sign[0], sign[1]


def by_convention(signs: Sequence[Sign], rule: str, context: Context, line: int) -> list[Sign]:
    """Signs whose direction the file does not state, turned round if the user asked for that.

    They were read by the convention that `rule` describes, and the user gets a notice of it.
    """
    if not signs:
        return []
    if context.reverse_signs:
        context.guess = "the direction of its signs was guessed; try without --reverse-signs"
        context.notice(f"usually {rule}; --reverse-signs reversed that", line)
        return list(map(flipped, signs))
    context.guess = "the direction of its signs was guessed; try --reverse-signs"
    context.notice(f"it was assumed that {rule}; pass --reverse-signs if it is the other way", line)
    return list(signs)


def refuse_contrary(is_contrary: bool, rule: str, context: Context) -> None:
    """Raise an error if the file's own words contradict the usual direction of its signs."""
    if is_contrary and not context.reverse_signs:
        raise PuzzleError(
            f"usually {rule}, but the file's own words suggest the opposite; "
            "pass --reverse-signs if they are right"
        )


def could_be_givens(grid: Grid) -> bool:
    """Whether a grid could be the givens of a Futoshiki."""
    size = len(grid)
    fits = size == len(grid[0]) and max(clues_in(grid), default=0) <= size
    return fits and size in Futoshiki.sizes and not repeats(grid)


def is_pair(numbers: Sequence[int], size: int) -> bool:
    """Whether these are two neighbouring cells of a board, counted from 1."""
    return are_neighbours(numbers) and 1 <= min(numbers) <= max(numbers) <= size


def from_pairs(
    grid: Grid,
    pairs: Sequence[Sequence[int]],
    heading: str,
    context: Context,
    line: int,
    *,
    lettered: bool = False,
) -> Futoshiki:
    """The puzzle for a grid and pairs of cells, with the lesser cell first, counted from 1.

    `heading` is the text above the pairs. They are `lettered` if they were written as in `B3`.
    """
    rule = "each pair gives its lesser cell first (row, then column, from 1)"
    greater, lesser = _SAYS_GREATER_FIRST.search(heading), _SAYS_LESSER_FIRST.search(heading)
    is_contrary = greater is not None and (lesser is None or greater.start() < lesser.start())
    refuse_contrary(is_contrary, rule, context)
    signs = [(c - 1, d - 1, a - 1, b - 1) for a, b, c, d in pairs]
    puzzle = Futoshiki(grid, tuple(by_convention(signs, rule, context, line)))
    # If no pair reaches the last row or column, they may count from 0. Then we trust the count
    # from 1 only if it gives a puzzle with one solution.
    could_count_from_0 = pairs and not lettered and max(map(max, pairs)) < len(grid)
    if could_count_from_0 and exact.count_solutions(puzzle) != 1:
        raise PuzzleError(
            "cannot tell whether these pairs count from 0 or from 1; "
            "draw the signs between the cells, or use JSON"
        )
    return puzzle
