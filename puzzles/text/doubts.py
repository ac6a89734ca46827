"""Decides what follows when a source hints at a rule that the puzzle, as it was read, lacks."""

from collections.abc import Iterable

from puzzles import exact
from puzzles.base import Puzzle, PuzzleError
from puzzles.text.context import Context
from puzzles.text.variant_names import Mention

_WIDEST_COUNTED = 16
"""Counting a wider board's solutions may take longer than reading should."""


def doubt(reason: str, puzzle: Puzzle, context: Context, line: int) -> None:
    """Give a notice if the puzzle has one solution as it stands, and otherwise refuse it.

    No further rule can lead to another answer than that one solution.
    """
    if puzzle.width <= _WIDEST_COUNTED and exact.count_solutions(puzzle) != 1:
        raise PuzzleError(
            f"{reason}; the puzzle was not read, "
            "because without that rule it does not have exactly one solution"
        )
    context.notice(f"{reason}; the puzzle was read as {puzzle.full_title}", line)


def lacking(mentions: Iterable[Mention], puzzle: Puzzle, context: Context) -> list[Mention]:
    """Those of the names that the puzzle does not answer to.

    An everyday word says nothing about a puzzle that is surely of a kind with no variants.
    """
    may_vary = bool(context.forms[puzzle.kind].variant_words or context.guess)
    own = puzzle.variant.split()
    return [
        m for m in mentions if m.name not in own and (may_vary or m.is_sure or not m.is_variant)
    ]


def check_names(
    mentions: Iterable[Mention], where: str, puzzle: Puzzle, context: Context, line: int
) -> None:
    """Refuse or doubt a puzzle that lacks a variant which is named. `where` is what names it."""
    for name, is_sure, _ in lacking(mentions, puzzle, context)[:1]:
        reason = f"{where} names {name.title()}"
        if not is_sure:
            doubt(reason, puzzle, context, line)
        elif advice := context.variant_advice(name):
            raise PuzzleError(f"{reason}, but the puzzle is written without that rule; {advice}")
        else:
            raise PuzzleError(f"{reason}, whose rules are not supported")
