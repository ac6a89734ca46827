"""Reads a JSON object that is one puzzle: our own, or one of f-puzzles or sudoku.coach."""

import dataclasses
from functools import cache
from typing import Any

from puzzles import validate
from puzzles.base import Puzzle, PuzzleError
from puzzles.formats import json_search
from puzzles.formats.bare_grids import guessing, lookalikes
from puzzles.kinds import from_json
from puzzles.text import keys
from puzzles.text.blocks import SUGGESTED_FORMATS
from puzzles.text.context import Context

_LABELS = frozenset(("kind", "name", "difficulty", "technique"))
_KIND_WITH_KEY = {"greater": "futoshiki", "adjacent": "futoshiki"}
_KIND_WITH_KEY |= dict.fromkeys(("box", "regions", "diagonals", "cages"), "sudoku")
_OTHER_KINDS_RULES = {*_KIND_WITH_KEY, "fixed", "blocked"} - {"box"}


@cache
def _own_keys(kind: type[Puzzle]) -> frozenset[str]:
    """The keys of our own format for a kind. They are named after its fields."""
    return _LABELS | {field.name for field in dataclasses.fields(kind) if field.init}


def _without_kind(fields: dict[str, Any], context: Context, line: int) -> Puzzle:
    """The puzzle in an object that has our keys, but does not say its kind."""
    if "grid" not in fields:
        for key, value in fields.items():
            if key in _OTHER_KINDS_RULES and value and context.kind is None:
                raise PuzzleError(f'"{key}" needs a "kind" and a board in the same object')
        if context.kind is None:
            raise PuzzleError(f'"kind" is missing, and no key holds a grid; {SUGGESTED_FORMATS}')
        return from_json(fields | {"kind": context.kind})
    keyed = (kind for key, kind in _KIND_WITH_KEY.items() if key in fields)
    kind = next(keyed, None)
    if kind is None and (rows := json_search.as_map(fields["grid"])):
        return from_json(fields | {"kind": "region-queens", "grid": rows})
    kind = (
        kind or context.kind or guessing.kind_of(validate.rectangle(fields["grid"]), context, line)
    )
    puzzle = from_json(fields | {"kind": kind})
    if not fields.keys() & {"greater", "adjacent", "box"}:
        lookalikes.refuse_lookalike(puzzle, context, bool(context.guess), has_known_size=False)
    return puzzle


def _unused(fields: dict[str, Any], puzzle: Puzzle) -> dict[str, Any]:
    """The fields that the puzzle's kind did not read."""
    own = _own_keys(type(puzzle))
    rest = {key: value for key, value in fields.items() if key not in own}
    if "regions" in own and "regions" not in fields:
        rest.pop("grid", None)  # Region Queens takes its regions under either key.
    if "kind" not in fields and "name" in fields:
        rest["name"] = fields["name"]  # Only our own names are free to mention any variant.
    for key in rest.keys() & _OTHER_KINDS_RULES:
        # Even an empty list of bars is a rule: no two neighbours differ by one.
        if rest.pop(key) or key == "adjacent":
            raise PuzzleError(f'a {puzzle.title} has no "{key}"; is it of another kind?')
    return rest


def is_bare(fields: dict[str, Any]) -> bool:
    """Whether an object leaves its kind and its variant unsaid."""
    return "kind" not in fields and "gridSize" not in fields and not _is_fpuzzles(fields)


def _is_fpuzzles(fields: dict[str, Any]) -> bool:
    rows = fields.get("grid")
    first = rows[0] if isinstance(rows, list) and rows else None
    return isinstance(first, list) and bool(first) and isinstance(first[0], dict)


def read(fields: dict[str, Any], context: Context, line: int) -> tuple[Puzzle, dict[str, Any]]:
    """The object's puzzle, and the fields that are still to be reviewed."""
    if "kind" not in fields and _is_fpuzzles(fields):
        from puzzles.formats.programs import fpuzzles

        return fpuzzles.from_fields(fields, context, line), {}
    if "gridSize" in fields and "givenDigits" in fields:
        from puzzles.formats.programs import sudoku_coach

        return sudoku_coach.from_fields(fields, context, line), {}
    if "adjacent" in fields and (fields["adjacent"] is None or fields["adjacent"] is False):
        fields = keys.unused(fields, "adjacent")
    puzzle = from_json(fields) if "kind" in fields else _without_kind(fields, context, line)
    if "cages" in _own_keys(type(puzzle)):
        for cage in fields.get("cages") or ():
            if isinstance(cage, dict) and len(cage) > 2:
                keys.review_part(keys.unused(cage, "sum", "cells"), puzzle, context, line)
    return puzzle, _unused(fields, puzzle)
