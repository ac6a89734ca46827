"""Reads a grid of rows: plain, ruled or from a spreadsheet, with or without a header."""

from collections.abc import Iterable, Iterator
from math import isqrt

from puzzles import validate
from puzzles.base import Puzzle, PuzzleError, rows_of
from puzzles.formats.bare_grids import guessing, layout, lookalikes
from puzzles.kinds.queens import text as drawn_queens
from puzzles.kinds.region_queens.rules import RegionQueens
from puzzles.kinds.region_queens.text import is_map
from puzzles.kinds.sudoku import text_line
from puzzles.kinds.sudoku.rules import Sudoku
from puzzles.kinds.sudoku.text_line import is_sudoku_size
from puzzles.text import tokens
from puzzles.text.blocks import SUGGESTED_FORMATS, Block, Confidence
from puzzles.text.context import Context
from puzzles.text.items import Found, LineError, Problem, problem_of
from puzzles.text.lines import Lines
from puzzles.text.reader import Evidence, Reader
from puzzles.text.tokens import CellError, Row


def _puzzle(rows: list[Row], size: tuple[int, int] | None, context: Context) -> Puzzle:
    """The puzzle in some rows. `size` is the height and width that a header stated."""
    width = size[1] if size else layout.usual_width(rows)
    for number, row in enumerate(rows, 1):
        if len(row.cells) != width:
            message = f"row {number} has {len(row.cells)} cells, but the grid is {width} wide"
            raise LineError(message, row.line)
    if size and len(rows) != size[0]:
        raise PuzzleError(f"the header promises {size[0]} rows, but there are {len(rows)}")
    cells = [cell for row in rows for cell in row.cells]
    has_regions = context.kind == RegionQueens.kind or (
        context.kind in (None, "queens") and is_map([row.cells for row in rows])
    )
    if has_regions and not tokens.BLANKS & set(cells):
        return RegionQueens.from_fields({"regions": [row.cells for row in rows]}, "")
    if drawn_queens.is_drawing(cells, context):
        return drawn_queens.from_rows([row.cells for row in rows])
    square = len(rows) == width and is_sudoku_size(width)
    lettered = square and width > 9 and context.kind in (None, Sudoku.kind)
    try:
        values = tokens.values_of(cells, width, symbols=lettered)
        grid = validate.rectangle(rows_of(values, width))
        box = next((row.box for row in rows if row.box), 0)
        if box and len(rows) != width and not context.kind:
            raise PuzzleError(
                "the grid has a Sudoku's boxes, "
                f"but is not square: it has {len(rows)} rows of {width} cells"
            )
        if square and not context.asked_kind and box and width % box == 0:
            kind, boxes = Sudoku.kind, (width // box, box)
        elif lettered and any(cell.isalpha() for cell in cells):
            kind, boxes = Sudoku.kind, None
        else:
            kind = guessing.kind_of(grid, context, rows[0].line)
            boxes = (width // box, box) if box and kind == Sudoku.kind and square else None
        highest = context.forms[kind].highest_value(len(rows), width)
        for index, value in enumerate(values):
            if value > highest:
                where = f"r{index // width + 1}c{index % width + 1}"
                raise CellError(f"{where} holds {cells[index]}; values run up to {highest}", index)
    except CellError as error:
        raise LineError(str(error), rows[error.index // width].line) from None
    return Sudoku(grid, boxes) if boxes else context.build(grid, kind)


def _has_a_puzzle_on_each_row(rows: list[Row], context: Context) -> bool:
    """Whether each row is a whole Sudoku: 81 cells and the like, or 16 with no value over 4."""
    width = layout.usual_width(rows)
    if not text_line.is_cell_count(width) or context.expects_rectangle or context.kind == "queens":
        return False
    if width >= 64:
        return not any(cell in "#Qq" for row in rows for cell in row.cells if cell and width <= 100)
    values = [[n for c in row.cells if (n := tokens.number_in(c))] for row in rows]
    if any(cell.isalpha() or cell == "#" for row in rows for cell in row.cells):
        return False
    if any(value > isqrt(width) for row in values for value in row):
        return False
    return len(rows) != width or any(len(set(row)) < len(row) for row in values)


def _split_into_squares(
    rows: list[Row], size: tuple[int, int] | None, context: Context
) -> list[list[Row]]:
    """Split rows that are several square grids with nothing between them."""
    width = layout.usual_width(rows)
    if size or width < 4 or len(rows) % width or context.expects_rectangle:
        return [rows]
    squares = [rows[start : start + width] for start in range(0, len(rows), width)]
    numbers = (tokens.number_in(cell) or 0 for row in rows for cell in row.cells)
    if context.kind is None and len(rows) <= layout.TALLEST_GRID and max(numbers) > width:
        return [rows]
    return squares if context.kind or is_sudoku_size(width) else [rows]


def _check_label(puzzle: Puzzle, confidence: Confidence, context: Context, line: int) -> None:
    """Refuse a lone number above a grid if it seems to be a size that the grid contradicts."""
    label = context.label
    if label is None or not 3 <= label <= layout.TALLEST_GRID or label == context.count + 1:
        return
    if label in (puzzle.height, puzzle.width, sum(map(bool, puzzle.givens()))):
        return
    if isinstance(puzzle, Sudoku) and label in (*puzzle.box, puzzle.size**2):
        return
    if not isinstance(puzzle, Sudoku) or puzzle.size < 9 or confidence is not Confidence.SURE:
        raise PuzzleError(
            f"the size above the grid is {label}, but the grid has {puzzle.height} rows of "
            f"{puzzle.width}; {SUGGESTED_FORMATS}"
        )
    context.notice("the number above a grid is not its size, and was taken for a label", line)


def _check_zeros(rows: list[Row], confidence: Confidence) -> None:
    """Refuse a sparse grid that has both 0 and another mark for a blank: the 0 may be a sign."""
    marks = {cell for row in rows for cell in row.cells} & (tokens.BLANKS - {""})
    if marks and confidence is not Confidence.SURE and any("0" in row.cells for row in rows):
        raise lookalikes.UnknownLayoutError(
            f"the grid has both 0 and {min(marks)}, so one of them may be a Futoshiki sign; "
            "use one mark for every blank"
        )


def _block_of(rows: list[Row], size: tuple[int, int] | None, context: Context, line: int) -> Block:
    """The rows' puzzle or their problem, and how sure it is that they are a whole puzzle."""
    shape = len(rows), layout.usual_width(rows) if rows else 0
    try:
        puzzle = _puzzle(rows, size, context)
        # The text writer names the kind, and has dots for blanks.
        if (
            context.our_title
            and context.label is None
            and not any("0" in row.cells for row in rows)
        ):
            return Block(Found(puzzle, line), Confidence.SURE, shape, has_known_size=True)
        confidence = context.confidence_in(puzzle, bool(context.guess))
        _check_label(puzzle, confidence, context, line)
        _check_zeros(rows, confidence)
        lookalikes.refuse_lookalike(puzzle, context, bool(context.guess), size is not None)
        return Block(Found(puzzle, line), confidence, shape, size is not None)
    except PuzzleError as error:
        problem = problem_of(error, line)
        confidence = lookalikes.confidence_in_unreadable([row.cells for row in rows])
        if isinstance(error, lookalikes.UnknownLayoutError):
            confidence = Confidence.FRAGMENT
        return Block(problem, confidence, shape, size is not None)


def _row_as_puzzle(row: Row, context: Context) -> Block:
    """The block for a row that is a whole Sudoku."""
    shape = (1, len(row.cells))
    try:
        puzzle = text_line.from_cells(row.cells, context)
    except PuzzleError as error:
        confidence = Confidence.FRAGMENT if {"<", ">"} & set(row.cells) else Confidence.DAMAGED
        return Block(Problem(str(error), row.line), confidence, shape, has_known_size=True)
    return Block(Found(puzzle, row.line), Confidence.SPARSE, shape, has_known_size=True)


def _is_empty_sudoku(rows: list[Row], context: Context) -> bool:
    """Whether empty rows, set apart below a Sudoku, are a second one.

    A spreadsheet's padding follows with no blank line, and a title such as `Answer` is a form.
    """
    is_square = is_sudoku_size(len(rows)) and all(len(row.cells) == len(rows) for row in rows)
    follows_sudoku = isinstance(context.previous, Sudoku) and context.held_block is not None
    return is_square and follows_sudoku and not (context.comments or context.sheet_name)


def _take_grids(lines: Lines, context: Context) -> Iterator[Block]:
    """Take the grid that starts at the next line, or the run of grids that does."""
    start = lines.current
    size = layout.take_header(lines, context)
    rows = layout.take_rows(lines, size[0] if size else None, context)
    if not rows:
        if lines.peek() is start:
            lines.take()
        raise LineError("a size header has no grid below it", start.number)
    if (
        all(row.may_be_padding for row in rows)
        and len(rows) != layout.usual_width(rows)
        and not size
    ):
        return
    is_empty = not any(cell for row in rows for cell in row.cells)
    if is_empty and not size and (context.count or len(rows) < 4):
        if _is_empty_sudoku(rows, context):
            context.notice("a square of empty cells was read as an empty Sudoku", start.number)
            yield Block(Found(Sudoku(((0,) * len(rows),) * len(rows)), start.number))
        return
    if [row.cells for row in rows] == [["#"]] and context.kind != "queens":
        return
    if size is None and _has_a_puzzle_on_each_row(rows, context):
        yield from (_row_as_puzzle(row, context) for row in rows)
        return
    rows = layout.without_margins(rows, size, context)
    rows = layout.without_padding(rows, size[0] if size else None, context)
    grids = _split_into_squares(rows, size, context)
    if len(grids) > 1:
        context.comments = ""  # Our own writer never runs grids together.
    for grid in grids:
        yield _block_of(grid, size, context, grid[0].line if grid else start.number)


def _is_count_of_grids(lines: Lines, context: Context) -> bool:
    """Whether the source opens with a lone number, above the size of its first grid."""
    if context.count or len(tokens.size_header(lines)) != 1:
        return False
    size, below = tokens.size_header(lines, 1), lines.peek(2)
    row = tokens.as_row(below) if below else None
    if len(size) != 2 or row is None or len(row.cells) not in size or min(size) <= 2:
        return False
    # A spreadsheet pads every line alike, so these may as well be the first rows of the grid.
    if len(tokens.split_row(lines.current).cells) != len(row.cells):
        return True
    last = lines.peek(1 + (size[0] if len(row.cells) == size[1] else size[1]))
    are_flush = all((line := lines.peek(offset)) and line.text[0].isdigit() for offset in (0, 1))
    return are_flush and last is not None and bool(tokens.as_row(last))


def _blocks(lines: Lines, context: Context) -> Iterator[Block]:
    yield from _take_grids(lines, context)
    context.in_batch = False


def _read(lines: Lines, context: Context) -> Iterable[Block] | None:
    if _is_count_of_grids(lines, context):
        context.announced_count = tokens.size_header(lines)[0]
        lines.take()
        return []
    is_grid = tokens.as_row(lines.current) or tokens.size_header(lines)
    return _blocks(lines, context) if is_grid else None


READERS = (
    Reader(
        "Grid of any kind",
        "Rows of cells, with or without ruled lines and a size header",
        Evidence.GUESS,
        _read,
    ),
)
