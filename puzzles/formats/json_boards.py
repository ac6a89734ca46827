"""Reads the puzzles in a JSON value: objects, flat and nested lists, and boards under keys."""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from math import isqrt
from typing import Any, NamedTuple

from puzzles import validate
from puzzles.base import Grid, Puzzle, PuzzleError, rows_of
from puzzles.formats import json_objects, json_text, variants
from puzzles.formats.bare_grids import guessing, lookalikes
from puzzles.formats.json_search import Located, as_map, boards_in, is_flat, is_link, is_text
from puzzles.kinds import from_json
from puzzles.kinds.sudoku import text_line
from puzzles.text import doubts, keys, prose, tokens
from puzzles.text.blocks import SUGGESTED_FORMATS, Block, Confidence
from puzzles.text.context import Context
from puzzles.text.items import Found, Notice, Problem
from puzzles.text.key_names import Role, names_constraints, role_of
from puzzles.text.lines import Lines
from puzzles.text.variant_names import mentions_in
from puzzles.validate import brief

_MOST_WEIGHT = 200
"""The values round each board of a large set. The limit keeps the time of reading linear."""


def _grid(value: Any) -> Grid:
    """A bare board: nested or flat, of numbers or of strings, with null for a blank."""
    rows = validate.listed(value, "a board")
    if rows and all(isinstance(row, str) and len(row) == len(rows) for row in rows):
        rows = [list(row) for row in rows]
    elif rows and all(isinstance(row, str) and " " in row.strip() for row in rows):
        rows = [row.split() for row in rows]
    elif is_flat(list(rows)):
        if not rows or isqrt(len(rows)) ** 2 != len(rows):
            raise PuzzleError(f"a flat list of {len(rows)} cells is not a square; a 9x9 has 81")
        rows = rows_of(rows, isqrt(len(rows)))
    shape = validate.rectangle([[0] * len(validate.listed(row, "a row")) for row in rows])
    cells = ["" if cell is None else str(cell).strip() for row in rows for cell in row]
    width = len(shape[0])
    lettered = width > 9 and any(cell.isalpha() for cell in cells)
    return validate.rectangle(rows_of(tokens.values_of(cells, width, symbols=lettered), width))


def _from_text(text: str, expected: list[str], context: Context, line: int) -> Puzzle:
    """The one puzzle in a string of several lines, or in a link. Keys name `expected` variants."""
    found = []
    own = [name for name in expected if name == "jigsaw" and context.kind in (None, "sudoku")]
    variant = " ".join([*own, *context.variants])
    hints = {"reverse_signs": context.reverse_signs, "variant": variant}
    for item in context.scan(text, "", context.kind, **hints):
        if isinstance(item, Problem):
            raise PuzzleError(item.message)
        if isinstance(item, Notice):
            context.notice(item.message, line)
        else:
            found.append(item)
    if len(found) != 1:
        raise PuzzleError(f"a JSON string must hold one puzzle, but this one holds {len(found)}")
    context.guess = found[0].guess
    if not (context.kind or context.guess or expected or is_link(text)):
        guessing.notice_guess(found[0].puzzle.full_title, context, line)
    return found[0].puzzle


def _unreadable_block(board: Any, problem: Problem, title: str) -> Block:
    """The block for a board that could not be read. It may be a part of the one beside it."""
    text = json.dumps(board)
    if not re.search("[0-9<>^]", text) or (
        isinstance(board, str) and not prose.holds_data(board[:500], strict=True)
    ):
        return Block(
            problem, Confidence.DAMAGED, has_known_size=True, looks_like=f"{brief(title or board)}"
        )
    if isinstance(board, dict) and board.keys() & {"kind", "grid"}:
        return Block(problem)
    if isinstance(board, dict) and len(board) > 1 and any(map(names_constraints, board)):
        return Block(problem)
    confidence = Confidence.FRAGMENT
    if isinstance(board, list) and all(isinstance(row, list) for row in board):
        rows = [["" if cell is None else str(cell) for cell in row] for row in board]
        confidence = lookalikes.confidence_in_unreadable(rows)
    elif isinstance(board, list) and len(board) > 64:
        confidence = Confidence.DAMAGED
    return Block(problem, confidence, has_known_size=True, looks_like=brief(title or board))


class _SharedKind(NamedTuple):
    """The one kind of all the bare grids in a value, and what was guessed about it."""

    kind: str | None = None
    guess: str = ""
    notices: tuple[Notice, ...] = ()
    is_settled: bool = False
    """Whether one board's kind is beyond doubt, which settles it for the smaller ones."""
    is_one_list: bool = False


def _shared_kind(boards: list[Located], context: Context, line: int) -> _SharedKind:
    grids = []
    for at in boards if len(boards) > 1 else ():
        with suppress(PuzzleError):
            if isinstance(at.board, list) and not as_map(at.board):
                grids.append(_grid(at.board))
    if len(grids) < 2:
        return _SharedKind(notices=tuple(context.notices))
    kind, is_settled = guessing.shared_kind(grids, context, line)
    is_one_list = len({at.title for at in boards}) == 1
    return _SharedKind(kind, context.guess, tuple(context.notices), is_settled, is_one_list)


def _grid_block(at: Located, shared: _SharedKind, context: Context, line: int) -> Block:
    grid = _grid(at.board)
    context.guess = shared.guess
    kind = context.kind or shared.kind or guessing.kind_of(grid, context, line)
    puzzle = context.build(grid, kind)
    is_guess = bool(context.guess) and not shared.is_settled
    is_sized = bool(at.around) and Role.SIZE in map(role_of, at.around[-1])
    lookalikes.refuse_lookalike(puzzle, context, is_guess, has_known_size=is_sized)
    are_alike = shared.is_one_list and shared.is_settled
    confidence = lookalikes.confidence_in_list(puzzle, context, is_guess, are_alike)
    has_known_size = confidence is Confidence.SURE or is_flat(at.board)
    if has_known_size and puzzle.width >= 9 and confidence is Confidence.DOUBTFUL:
        confidence = Confidence.SPARSE
    shape = len(grid), len(grid[0])
    return Block(Found(puzzle, line, at.title), confidence, shape, has_known_size)


def _bare_block(
    at: Located, expected: list[str], shared: _SharedKind, context: Context, line: int
) -> Block:
    """The block for a board in a list or a string."""
    board, is_keyed = at.board, "region" in at.title.lower()
    if (is_keyed or context.asked_kind in (None, "queens", "region-queens")) and (
        rows := as_map(board, at.title)
    ):
        name = at.around[-1].get("name") if is_keyed else None
        puzzle = from_json({"kind": "region-queens", "regions": rows, "name": name})
        confidence = Confidence.DELIMITED if is_keyed else context.confidence_in(puzzle, False)
        return Block(Found(puzzle, line, at.title), confidence, (puzzle.width,) * 2, True)
    if is_text(board) or is_link(board):
        return Block(Found(_from_text(board, expected, context, line), line, at.title))
    if isinstance(board, str):
        cells = board.split() if " " in board.strip() else board.strip()
        return Block(Found(text_line.from_cells(cells, context), line, at.title))
    return _grid_block(at, shared, context, line)


def _block(at: Located, shared: _SharedKind, context: Context, line: int) -> Block:
    """The block for one board. Raises PuzzleError if it cannot be read."""
    is_object = isinstance(at.board, dict)
    context.is_bare = is_bare = not is_object or json_objects.is_bare(at.board)
    own = (*at.around, at.board) if is_object else at.around
    stated = keys.stated_names(own) if at.around or is_bare or "variant" in at.board else []
    kinds = [kind for name in stated if (kind := context.kind_named_by(name))]
    expected = [mention.name for name in stated for mention in mentions_in(f"{name} sudoku")]
    title_kind = context.title_kind
    context.title_kind = kinds[-1] if kinds else title_kind
    try:
        if is_object:
            puzzle, rest = json_objects.read(at.board, context, line)
            block = Block(Found(puzzle, line, at.title))
        else:
            block, rest = _bare_block(at, expected, shared, context, line), {}
    finally:
        context.title_kind = title_kind
    assert isinstance(block.item, Found)
    if not (is_bare or rest or at.around):
        return block
    puzzle = block.item.puzzle
    is_x = any(str(fields.get("variant")).lower() in ("x", "diagonal") for fields in own)
    asked = [*(context.variants if is_bare else ()), *(["x"] if is_x else [])]
    if asked:
        puzzle = variants.with_variants(puzzle, asked, context)
        block = block._replace(item=block.item._replace(puzzle=puzzle))
    return _reviewed(block, puzzle, (*at.around, rest), at.path, context)


def _reviewed(
    block: Block,
    puzzle: Puzzle,
    unused: tuple[dict[str, Any], ...],
    path: tuple[str, ...],
    context: Context,
) -> Block:
    """The block, or the refusal that the keys round its puzzle call for."""
    line = block.item.line
    try:
        for fields in unused:
            keys.review(fields, puzzle, context, line)
        for key in path:
            if role_of(key) is Role.RULE and "region" not in key.lower():
                doubts.check_names(mentions_in(key), brief(key), puzzle, context, line)
    except PuzzleError as error:
        return Block(Problem(str(error), line))
    return block


def _blocks(value: Any, context: Context, line: int) -> Iterator[Block]:
    """A block for each board in a value. All of its bare grids are of one kind."""
    boards = list(boards_in(Located(value)))
    if sum(at.weight for at in boards) > _MOST_WEIGHT * (len(boards) + 1000):
        raise PuzzleError(
            "the JSON has too many keys besides its puzzles to check them for rules; remove some"
        )
    shared = _shared_kind(boards, context, line)
    for number, at in enumerate(boards, 1):
        context.guess, context.notices = "", list(shared.notices)
        try:
            block = _block(at, shared, context, line)
        except PuzzleError as error:
            block = _unreadable_block(at.board, Problem(str(error), line), at.title)
        if len(boards) > 1 and isinstance(block.item, Problem):
            which = f"board {brief(at.title) if at.title else number}"
            block = block._replace(item=Problem(f"{which}: {block.item.message}", line))
        yield block


def _take(lines: Lines, context: Context) -> Iterator[Block]:
    line = lines.current
    value = json_text.take_value(lines, context, line.number)
    context.in_batch = not context.has_titles
    variable, looks_like = json_text.variable_in(line), brief(line.text[:100].strip())
    if variable and names_constraints(variable):
        message = (
            f"{brief(variable)} seems to hold rules, in a form that is not supported; "
            f"{SUGGESTED_FORMATS}"
        )
        yield Block(Problem(message, line.number), Confidence.FRAGMENT, looks_like=looks_like)
        return
    for block in _blocks(value, context, line.number):
        # In source code, a variable that is no puzzle may hold the rest of the grid above it.
        is_problem = isinstance(block.item, Problem) and block.confidence is Confidence.DELIMITED
        if variable and is_problem:
            block = block._replace(confidence=Confidence.FRAGMENT, looks_like=looks_like)
        yield block


def read(lines: Lines, context: Context) -> Iterator[Block] | None:
    """Take a JSON value, or return None if the next line starts none."""
    if json_text.take_import(lines):
        return iter(())
    return _take(lines, context) if json_text.starts(lines.current) else None
