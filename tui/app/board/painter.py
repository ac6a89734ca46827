"""Paints a scene as lines of text, with colours by name. The game and the solver's views use it."""

from collections.abc import Collection, Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

from puzzles.bits import values_in
from tui.app.board import notes
from tui.app.board.grid_lines import GridState, Span, grid_lines_for, merged
from tui.app.board.layout import Layout
from tui.app.board.renderer import CellContent, Renderer
from tui.app.board.scene import CellShape, Focus, Scene
from tui.app.theme.palette import HUES, PAINTS, Pen

PAINT_MARKS = "*%&@$~"
"""For each of the player's colours, the character that stands for it where it cannot be seen."""
_PENCIL = "✎"


class _Cell(NamedTuple):
    """All that decides how a cell is painted. Many cells are alike, so the result is cached."""

    content: CellContent
    pen: Pen
    """`underlined` applies to the last line alone."""
    side_marks: tuple[str, str]
    notes: tuple[notes.Note, ...]
    is_broken: bool
    badge: str
    """A character that comes first for the corner: a chain's letter, say."""
    corner_mark: str
    corner: tuple[int, int]
    """The line and the column of the badge and the corner mark."""


def _centred(text: str, width: int, fill: str = " ") -> str:
    return text.rjust((width + len(text) + 1) // 2, fill).ljust(width, fill)


def _cell_line(cell: _Cell, shape: CellShape, offset: int) -> list[Span]:
    """Line `offset` of a cell."""
    lines, fill, is_last = cell.content.lines, cell.content.fill, offset == shape.height - 1
    pen = cell.pen if is_last else cell.pen._replace(underlined=False)
    index = offset - (shape.height - len(lines)) // 2
    text = lines[index] if 0 <= index < len(lines) and not cell.notes else ""
    characters = [Span(character, pen) for character in _centred(text, shape.width, fill)]

    def write_if_free(end: int, mark: str, foreground: str = pen.foreground) -> None:
        if mark and characters[end].text == fill:
            characters[end] = Span(mark, pen._replace(foreground=foreground))

    for note in cell.notes:
        if note.line == offset:
            lit = pen._replace(foreground="highlighted note", background=note.background)
            spans = [Span(digit, lit if note.background else pen) for digit in note.text]
            characters[note.column : note.column + len(spans)] = spans
    has_corner, corner = offset == cell.corner[0], cell.corner[1]
    if has_corner:
        write_if_free(corner, cell.badge, "letter")
    if cell.notes:
        write_if_free(corner, "!" if has_corner and cell.is_broken else "")
    elif offset == shape.middle:
        left, right = cell.side_marks
        if not left and characters[-1].text != fill:
            left, right = right, left
        write_if_free(0, left)
        # At the cell's edge, the flag would join a sign on the grid line.
        follows_value = right == "!" and left != "[" and 0 < len(text) < shape.width - 1
        write_if_free((shape.width + len(text) + 1) // 2 if follows_value else -1, right)
    if has_corner:
        write_if_free(corner, cell.corner_mark, "faint")
    return merged(characters)


@lru_cache(maxsize=4096)
def _cell_lines(cell: _Cell, shape: CellShape) -> list[list[Span]]:
    return [_cell_line(cell, shape, offset) for offset in range(shape.height)]


class Painter:
    """Paints one scene, a line at a time, so that a large board costs only what is in view."""

    def __init__(
        self, renderer: Renderer, layout: Layout, scene: Scene, focus: Focus | None = None
    ) -> None:
        self._renderer, self._layout, self._scene = renderer, layout, scene
        self._shape, self._width = layout.shape, renderer.puzzle.width
        self._cursor = focus.cursor if focus else None
        self._selected: Collection[int] = focus.selected if focus else ()
        self._writes_notes = focus is not None and focus.writes_notes
        self._related: Mapping[int, str] = {}
        self._digit = 0
        # The cursor's highlights would be mistaken for those of a hint.
        if focus and focus.highlights and not scene.shows_hint:
            self._related, self._digit = renderer.related(scene, focus), focus.digit
        self._tints = renderer.tints(scene)
        self._dark = False if renderer.is_light(scene) else None
        self._is_tinted = bool(self._tints) and scene.tinted and not scene.by_solver
        # Tall cells with no line between their rows are told apart by two shades of each hue.
        self._has_chequered_fields = layout.shape.height > 1 and not layout.shape.ruled
        state = GridState(
            tuple(renderer.regions(scene)),
            self._tints,
            renderer.solid_cells(scene) if layout.shape.ruled else frozenset(),
            scene.broken_pairs if renderer.has_signs else frozenset(),
            renderer.settled_signs(scene),
            scene.won,
            self._cursor,
        )
        self._grid = grid_lines_for(renderer, layout, state)
        self._rows: dict[int, list[list[list[Span]]]] = {}
        self._lines: dict[int, list[Span]] = {}

    def line(self, y: int) -> list[Span]:
        """One line of the board, or nothing if `y` is outside it."""
        if y not in self._lines:
            rows = self._layout.rows
            if not 0 <= y < rows.length:
                return []
            if y == 0 and self._layout.has_label_line:
                self._lines[y] = list(self._column_numbers())
            elif (row := rows.cell_at(y)) is None:
                self._lines[y] = self._grid.horizontal_line(rows.line_at(y))
            else:
                self._lines[y] = self._row_line(row, y - rows.starts[row])
        return self._lines[y]

    def _column_numbers(self) -> Iterator[Span]:
        columns = self._layout.columns
        yield Span(" " * columns.margin)
        for index, weight in enumerate(columns.weights[:-1]):
            number = index + 1 if columns.span > 2 else (index + 1) % 10
            if weight:
                yield Span(" ")
            pen = Pen(self._grid.label_colour(index, True))
            yield Span(_centred(str(number), columns.span), pen)

    def _row_line(self, row: int, offset: int) -> list[Span]:
        if row not in self._rows:
            cells = (self._cell(row, column) for column in range(self._width))
            self._rows[row] = [_cell_lines(cell, self._shape) for cell in cells]
        spans = []
        if self._layout.is_numbered:
            number = str(row + 1).rjust(len(str(self._renderer.puzzle.height)))
            text = (number if offset == self._shape.middle else "").ljust(
                self._layout.columns.margin
            )
            spans.append(Span(text, Pen(self._grid.label_colour(row, False))))
        *before_cells, last = self._grid.vertical_lines(row, offset)
        for grid_line, lines in zip(before_cells, self._rows[row], strict=True):
            if grid_line:
                spans.append(grid_line)
            spans += lines[offset]
        return [*spans, last] if last else spans

    def _cell(self, row: int, column: int) -> _Cell:
        renderer, scene, cell = self._renderer, self._scene, row * self._width + column
        content = renderer.content(scene, cell, self._shape)
        is_solid = content.background == "solid"
        own = self._tints[cell] if self._tints and not is_solid else content.background
        if own in HUES and self._has_chequered_fields and (row + column) % 2:
            own = f"pale {own}"
        is_broken, emphasis = cell in scene.broken, self._emphasis(cell)
        side_marks = self._side_marks(cell, emphasis, is_broken)
        if highlight := scene.highlights.get(cell):
            content = renderer.highlighted(scene, content, highlight)
            own = content.background
            side_marks = "", highlight.mark if renderer.monochrome else ""
        if self._shape.width == 1 and renderer.monochrome and side_marks[1]:
            content = content._replace(lines=side_marks[1:])  # There is room for only one of them.
        pen = self._pen(cell, "wrong" if is_broken else content.foreground, own, emphasis)
        noted = self._notes(cell) if scene.notes else ()
        return _Cell(
            content,
            pen._replace(underlined=True) if self._grid.is_underlined(row, column) else pen,
            side_marks,
            noted,
            is_broken,
            self._badge(cell, pen),
            renderer.corner_mark(scene, cell),
            notes.spare_place(self._width, self._shape) if noted else (self._shape.height - 1, -1),
        )

    def _colour(self, cell: int) -> int:
        """The number of the player's colour for a cell, or 0."""
        scene = self._scene
        return scene.colours[cell] if scene.colours and not scene.won else 0

    def _pen(self, cell: int, foreground: str, own: str, emphasis: str) -> Pen:
        """Among tints, whatever stands out is light on a dark board and dark on a light one."""
        dark, background = self._dark, self._background(cell, own, emphasis)
        if background == own and not (self._colour(cell) and own in PAINTS):
            return Pen(foreground, own, True if own == "solid" else dark)
        if not self._is_tinted or self._renderer.monochrome:
            return Pen(foreground, background, False if background in PAINTS else dark)
        if self._tints[cell] in HUES and background == "target":
            return Pen(
                foreground, "cell", dark=False
            )  # White is the one colour that no region has.
        if self._tints[cell] in HUES and background == "evidence":
            background = self._tints[cell]  # A hint calls a region by its hue, so that must stay.
        return Pen(foreground, background, dark, inverted=True)

    def _badge(self, cell: int, pen: Pen) -> str:
        if letter := self._scene.letters.get(cell):
            return letter
        if cell == self._cursor and self._writes_notes:
            return _PENCIL
        if not (colour := self._colour(cell)):
            return ""
        # Among tints, the colour alone could be a region's, or a hint's.
        is_plain = not (self._renderer.monochrome or self._is_tinted)
        return "" if is_plain and pen.background == PAINTS[colour - 1] else PAINT_MARKS[colour - 1]

    def _emphasis(self, cell: int) -> str:
        """Why a cell stands out, if it does: the name of a background, or `related`."""
        if cell in self._selected:
            return "selected"
        if cell in self._scene.targets:
            return "target"
        return "evidence" if cell in self._scene.evidence else self._related.get(cell, "")

    def _background(self, cell: int, own: str, emphasis: str) -> str:
        is_broken = cell in self._scene.broken
        if cell in self._scene.glowing:
            return "true"
        if cell == self._cursor:
            if is_broken:
                return "broken cursor"
            return "notes cursor" if self._writes_notes else "cursor"
        if is_broken and emphasis != "selected":
            return "broken"
        # During a hint, the player's colour would be mistaken for the hint's. Its mark stays.
        colour = 0 if self._scene.shows_hint else self._colour(cell)
        if colour and emphasis != "selected" and own != "solid":
            return PAINTS[colour - 1]
        is_hinted = emphasis in ("evidence", "target")
        if own == "solid" and is_hinted and not (self._tints or self._renderer.monochrome):
            return own  # On a pale background, a shaded cell would look clear.
        if emphasis == "related":
            return f"related {own}" if own in ("cell", "chequer", "square") else own
        return emphasis or own

    def _side_marks(self, cell: int, emphasis: str, is_broken: bool) -> tuple[str, str]:
        """Characters on both sides of a cell's value, so that nothing depends on colour alone."""
        monochrome = self._renderer.monochrome
        if cell == self._cursor:
            return "[", "!" if is_broken and monochrome else "]"
        if emphasis == "target":
            return "(", ")"
        left = "'" if monochrome and emphasis in ("evidence", "same") else ""
        # The solver's boards are mostly broken, and in narrow cells the marks would bury them.
        is_cluttered = self._scene.by_solver and self._shape.width < 3 and not monochrome
        return left, "!" if is_broken and not is_cluttered else ""

    def _notes(self, cell: int) -> tuple[notes.Note, ...]:
        scene = self._scene
        if scene.marks[cell] or not scene.notes[cell]:
            return ()
        values = values_in(scene.notes[cell])
        backgrounds = {v: role for v in values if (role := scene.hint_notes.get((cell, v)))}
        if self._digit:
            backgrounds[self._digit] = notes.CHOSEN
        has_mark = cell in scene.letters or bool(self._renderer.monochrome and self._colour(cell))
        # The pencil gives way where it would hide a note, or part of the sign for many.
        has_mark |= self._writes_notes and cell == self._cursor and len(values) < self._shape.width
        return tuple(notes.placed(values, self._width, self._shape, backgrounds, has_mark))
