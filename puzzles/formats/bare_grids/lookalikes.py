"""Recognises grids of numbers that could be read as a puzzle, but are meant as something else."""

import re
from collections.abc import Sequence

from puzzles import exact
from puzzles.base import Grid, Puzzle, PuzzleError
from puzzles.kinds.futoshiki.rules import Futoshiki
from puzzles.kinds.futoshiki.text_signs import could_be_givens
from puzzles.kinds.kuromasu.rules import Kuromasu
from puzzles.kinds.kuromasu.text import could_be_kuromasu
from puzzles.kinds.sudoku.rules import Sudoku
from puzzles.text import tokens
from puzzles.text.blocks import SUGGESTED_FORMATS, Confidence
from puzzles.text.clues import are_neighbours, clues_in, is_crowded, looks_like_signs, repeats
from puzzles.text.context import Context
from puzzles.text.items import Found

_TOO_UNLIKELY = 1e-3
"""If givens would all be this low by a smaller chance, the grid's size is in doubt."""


class UnknownLayoutError(PuzzleError):
    """The rows would make a puzzle, but they look like a layout that we do not know."""


def confidence_in_unreadable(rows: Sequence[Sequence[str]]) -> Confidence:
    """DAMAGED if unreadable rows have the blanks and values of a puzzle, and otherwise FRAGMENT."""
    cells = [cell for row in rows for cell in row]
    blanks = [cell for cell in cells if cell in tokens.BLANKS or cell == "0"]
    values = set(cells) - set(blanks)
    has_signs = any(re.search(r"[<>^()]|^[vV]$|^-[0-9]", value) for value in values)
    if has_signs or ("-1" in blanks and len(set(blanks)) > 1) or len(rows) < 2:
        return Confidence.FRAGMENT
    if all(len(row) == 4 for row in rows) and len(rows) != 4:
        return Confidence.FRAGMENT
    varied = sum(map(str.isdigit, values)) > 2 or len(values) > 6 or bool(values & {"Q", "#"})
    return Confidence.DAMAGED if varied and len(blanks) * 3 >= len(cells) else Confidence.FRAGMENT


def _looks_interleaved(grid: Grid) -> bool:
    """Whether cells alternate with codes for signs, with at most two codes in each direction."""
    side = len(grid)
    if side != len(grid[0]) or side < 5 or side % 2 == 0:
        return False
    cells = tuple(row[::2] for row in grid[::2])
    across = clues_in([row[1::2] for row in grid[::2]])
    down = clues_in([row[::2] for row in grid[1::2]])
    if clues_in([row[1::2] for row in grid[1::2]]) or not could_be_givens(cells):
        return False
    codes = across + down
    # A few different values may be the only clues of a sparse puzzle.
    are_codes = len(codes) > 1 and (len(set(codes)) < len(codes) or max(codes) <= 2)
    return are_codes and len(set(across)) <= 2 and len(set(down)) <= 2


def _has_signs_attached(grid: Grid) -> bool:
    """Whether a square of givens has rows of signs or of pairs joined to one of its sides."""
    is_no_kuromasu = not could_be_kuromasu(grid)
    width = len(grid[0])
    middle_first = grid[width:] + grid[:width] if len(grid) >= 3 * width - 1 else grid
    for rows in (grid, grid[::-1], middle_first, tuple(zip(*grid, strict=True))):
        width = len(rows[0])
        square, rest = rows[:width], rows[width:]
        if not rest or not could_be_givens(square):
            continue
        if all(map(are_neighbours, rest)) and (is_no_kuromasu or len(rest) > 1):
            return True
        codes = len(set(clues_in(rest)))
        if len(rest) >= width - 1 and 0 < codes <= (4 if is_no_kuromasu else 2):
            return is_no_kuromasu or len(rest) >= 2 * width - 2
    return False


def _is_sound_kuromasu(puzzle: Puzzle) -> bool:
    """Whether a puzzle is a Kuromasu whose clues do not rule it out."""
    return isinstance(puzzle, Kuromasu) and could_be_kuromasu(puzzle.grid)


def _is_real_kuromasu(puzzle: Puzzle, has_known_size: bool) -> bool:
    """Whether a Kuromasu only happens to look like something else, as a small one easily may."""
    if not _is_sound_kuromasu(puzzle):
        return False
    return (
        has_known_size or puzzle.height * puzzle.width <= 25 or exact.count_solutions(puzzle) == 1
    )


def _may_be_signs_of(other: Grid, givens: Grid) -> bool:
    """Whether one grid has the shape and the few codes of signs for another."""
    sides = (len(givens), len(givens) - 1)
    fits = len(other) in sides and len(other[0]) in sides
    codes = clues_in(other)
    return fits and could_be_givens(givens) and len(codes) > 2 >= len(set(codes))


def are_two_puzzles(first: Found, second: Found) -> bool:
    """Whether two bare grids each break no rule, and neither can hold signs for the other."""
    grids = []
    for puzzle in (first.puzzle, second.puzzle):
        if not isinstance(puzzle, Sudoku | Futoshiki | Kuromasu):
            return False
        is_kuromasu = isinstance(puzzle, Kuromasu)
        is_sound = could_be_kuromasu(puzzle.grid) if is_kuromasu else not repeats(puzzle.grid)
        if not is_sound or all(map(all, puzzle.grid)):
            return False
        grids.append(puzzle.grid)
    one, other = grids
    has_no_signs = not (first.guess or second.guess) and first.puzzle.kind != Futoshiki.kind
    if has_no_signs and first.puzzle.kind == second.puzzle.kind:
        return True
    if any(min(len(grid), len(grid[0])) < 3 or all(map(are_neighbours, grid)) for grid in grids):
        return False
    return not (_may_be_signs_of(one, other) or _may_be_signs_of(other, one))


def are_sparse_sudokus(first: Puzzle, second: Puzzle) -> bool:
    """Whether two grids with no third beside them are Sudokus, though one could be signs.

    Signs in two codes take a block for each direction, so with the givens there would be three.
    """
    if not isinstance(first, Sudoku) or not isinstance(second, Sudoku) or first.size != second.size:
        return False
    if any(p.violations(p.givens()) or all(map(are_neighbours, p.grid)) for p in (first, second)):
        return False
    return not (looks_like_signs(first.grid) and looks_like_signs(second.grid))


def doubt_few_values(puzzle: Puzzle, context: Context, line: int) -> None:
    """Refuse or doubt a large grid that uses only a few of its values, as a Samurai does."""
    if puzzle.width <= 9 or not isinstance(puzzle, Sudoku | Futoshiki | Kuromasu) or puzzle.variant:
        return
    clues, side = clues_in(puzzle.grid), max(puzzle.height, puzzle.width)
    if len(clues) < 2 * side or (max(clues) / side) ** len(clues) > _TOO_UNLIKELY:
        return
    if isinstance(puzzle, Kuromasu) and (clues.count(1) < 3 or context.kind):
        return
    reason = f"the grid is {puzzle.size_label}, but has no value above {max(clues)}"
    if repeats(puzzle.grid):
        raise PuzzleError(
            f"{reason}, and its rows repeat values; it may be overlapping grids, as a Samurai is, "
            "or some other puzzle that is not supported"
        )
    context.notice(f"{reason}; it was read as one {puzzle.title}", line)


def refuse_lookalike(
    puzzle: Puzzle, context: Context, is_guess: bool, has_known_size: bool
) -> None:
    """Raise UnknownLayoutError if the grid is more likely a layout that we do not know."""
    if not isinstance(puzzle, Sudoku | Futoshiki | Kuromasu) or puzzle.variant:
        return
    grid, confidence = puzzle.grid, context.confidence_in(puzzle, is_guess)
    is_sound = _is_sound_kuromasu(puzzle)
    is_list = isinstance(puzzle, Kuromasu) and confidence is Confidence.FRAGMENT and not is_sound
    if isinstance(puzzle, Sudoku) and not is_guess and not repeats(grid):
        return
    looks_like = ""
    is_strip = min(len(grid), len(grid[0])) == 1 and not has_known_size
    if is_strip and not (is_sound and exact.count_solutions(puzzle) == 1):
        looks_like = "a flat list of cells, perhaps with the size first, and not like a Kuromasu"
    elif _looks_interleaved(grid) and not _is_real_kuromasu(puzzle, has_known_size):
        looks_like = "a Futoshiki with its signs between the cells, as numbers other than 1 and -1"
    elif _has_signs_attached(grid) and not _is_real_kuromasu(puzzle, has_known_size):
        looks_like = "a square of givens with rows of signs or pairs joined to it"
    elif is_list and (
        is_crowded(grid) or (is_guess and not has_known_size and len(clues_in(grid)) > 1)
    ):
        looks_like = "a list of signs or cells, and not like a Kuromasu"
    elif is_guess and not is_sound and is_crowded(grid) and repeats(grid) > puzzle.width:
        looks_like = (
            "a Hitori or a similar puzzle, since their rows repeat values (if not, pass --kind)"
        )
    if looks_like and len(grid) * len(grid[0]) > 4:
        shape = f"{len(grid)} by {len(grid[0])}"
        raise UnknownLayoutError(
            f"these numbers, {shape}, look like {looks_like}; {SUGGESTED_FORMATS}"
        )


def confidence_in_list(
    puzzle: Puzzle, context: Context, is_guess: bool, are_alike: bool
) -> Confidence:
    """How sure it is that one grid of a list is a whole puzzle.

    If the list's grids `are_alike` and of a kind that is beyond doubt, a sparse one counts too.
    """
    if are_alike and _is_sound_kuromasu(puzzle):
        return Confidence.SURE
    return context.confidence_in(puzzle, is_guess)
