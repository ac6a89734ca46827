"""A scene as lines of text with named inks and grounds. It knows no colours and no widgets."""

from collections.abc import Iterator
from itertools import groupby, product
from typing import NamedTuple

from puzzles.latin import values_in
from tui.app.widgets.board import notes
from tui.app.widgets.board.layout import Axis, Layout
from tui.app.widgets.board.looks import Face, Look
from tui.app.widgets.board.palette import Pen
from tui.app.widgets.board.scene import GAP, HEAVY, NONE, Focus, Scene


class Piece(NamedTuple):
    """Some text, and what it is written with."""

    text: str
    pen: Pen = Pen()


class _Strokes(NamedTuple):
    """Rule characters, by weight. Joints go by row, then by column: first, thin, heavy, last."""

    level: str
    upright: str
    joints: tuple[str, str, str, str]


_UNICODE = _Strokes(" ─━ ", " │┃ ", ("┏┯┳┓", "┠┼╂┨", "┣┿╋┫", "┗┷┻┛"))
_ASCII = _Strokes(" -= ", " :| ", ("+=++", "|+||", "+=++", "+=++"))
_QUADRANTS = " ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█"
"""By a mask of the filled quarters: upper left, upper right, lower left, lower right."""


def _joint_index(axis: Axis, index: int) -> int:
    if index in (0, len(axis.starts)):
        return 3 if index else 0
    return axis.rules[index]


def _centred(text: str, width: int, filling: str = " ") -> str:
    return text.rjust((width + len(text) + 1) // 2, filling).ljust(width, filling)


class Painter:
    """Paints one scene, a line at a time, so that a large board costs only what is in view."""

    def __init__(self, look: Look, layout: Layout, scene: Scene, focus: Focus | None) -> None:
        self._look, self._layout, self._scene, self._focus = look, layout, scene, focus
        self._shape, self._width = layout.shape, look.puzzle.width
        self._strokes = _ASCII if look.ascii_only else _UNICODE
        self._tone = False if look.on_paper else None
        is_calm = focus is None or scene.targets or scene.evidence
        self._related = {} if focus is None or is_calm else look.related(scene, focus)
        self._digit = 0 if focus is None or is_calm else focus.digit
        self._lines: dict[int, list[Piece]] = {}

    def line(self, y: int) -> list[Piece]:
        """One line of the board; nothing outside it."""
        if y not in self._lines:
            rows = self._layout.rows
            if not 0 <= y < rows.length:
                return []
            if y == 0 and self._layout.has_label_line:
                pieces = self._column_labels()
            elif (row := rows.cell_at(y)) is None:
                pieces = self._rule_line(rows.rule_at(y))
            else:
                pieces = self._cell_line(row, y - rows.starts[row])
            self._lines[y] = list(pieces)
        return self._lines[y]

    def _label_ink(self, index: int, axis: int) -> str:
        is_here = self._focus is not None and divmod(self._focus.cursor, self._width)[axis] == index
        return "here" if is_here else "label"

    def _column_labels(self) -> Iterator[Piece]:
        columns = self._layout.columns
        yield Piece(" " * columns.margin)
        for index, rule in enumerate(columns.rules[:-1]):
            number = index + 1 if columns.span > 2 else (index + 1) % 10
            if rule:
                yield Piece(" ")
            yield Piece(_centred(str(number), columns.span), Pen(self._label_ink(index, 1)))

    def _rule(
        self, text: str, weight: int, rows: tuple[int, int], columns: tuple[int, int]
    ) -> Piece:
        """A piece of rule between these rows and columns, which solid cells beside it fill."""
        look = self._look
        if look.on_paper and self._shape.ruled and not look.ascii_only:
            mask = sum(
                1 << index
                for index, (r, c) in enumerate(product(rows, columns))
                if 0 <= r < look.puzzle.height
                and 0 <= c < self._width
                and look.is_solid(self._scene, r * self._width + c)
            )
            if mask:
                return Piece(_QUADRANTS[mask] * len(text), Pen("solid", "cell", self._tone))
        ink = "rule" if weight != HEAVY else "won" if self._scene.won else "frame"
        return Piece(text, Pen(ink, "cell", self._tone))

    def _sign(self, first: int, second: int, text: str) -> Piece:
        is_broken = first in self._scene.broken and second in self._scene.broken
        return Piece(text, Pen("wrong", "broken") if is_broken else Pen("sign", "cell"))

    def _level(self, index: int, column: int) -> Iterator[Piece]:
        """The rule above one cell, with any sign or column number in its middle."""
        weight, span = self._layout.rows.rules[index], self._shape.width
        level = self._rule(
            self._strokes.level[weight] * span, weight, (index - 1, index), (column, column)
        )
        below, inset = index * self._width + column, None
        if index == 0 and not self._layout.has_label_line:
            inset = Piece(str(column + 1), Pen(self._label_ink(column, 1), "cell"))
        elif sign := self._look.sign(below - self._width, below):
            inset = self._sign(below - self._width, below, f" {sign} ")
        if inset is None:
            yield level
            return
        left = (span - len(inset.text) + 1) // 2
        yield level._replace(text=level.text[:left])
        yield inset
        yield level._replace(text=level.text[left + len(inset.text) :])

    def _rule_line(self, index: int) -> Iterator[Piece]:
        rows, columns = self._layout.rows, self._layout.columns
        weight, joints = rows.rules[index], self._strokes.joints[_joint_index(rows, index)]
        yield Piece(" " * columns.margin)
        for column, upright in enumerate(columns.rules):
            around = (index - 1, index), (column - 1, column)
            if upright == GAP:
                yield self._rule(self._strokes.level[weight], weight, *around)
            elif upright:
                yield self._rule(
                    joints[_joint_index(columns, column)], max(weight, upright), *around
                )
            if column < self._width:
                yield from self._level(index, column)

    def _cell_line(self, row: int, offset: int) -> Iterator[Piece]:
        columns, is_central = self._layout.columns, offset == self._shape.middle
        label = str(row + 1) if self._shape.for_notes else f"{row + 1} "
        yield Piece(
            (label if is_central else "").rjust(columns.margin), Pen(self._label_ink(row, 0))
        )
        for column, upright in enumerate(columns.rules):
            cell = row * self._width + column
            if (
                is_central
                and 0 < column < self._width
                and (sign := self._look.sign(cell - 1, cell))
            ):
                yield self._sign(cell - 1, cell, sign)
            elif upright:
                stroke = self._strokes.upright[
                    1 if upright == GAP and self._look.stark else upright
                ]
                yield self._rule(stroke, upright, (row, row), (column - 1, column))
            if column < self._width:
                yield from self._cell(cell, offset)

    def _glow(self, cell: int) -> str:
        """Why a cell is picked out, if it is."""
        scene = self._scene
        if self._focus is not None and cell in self._focus.selected:
            return "selected"
        if cell in scene.targets:
            return "target"
        return "evidence" if cell in scene.evidence else self._related.get(cell, "")

    def _pen(self, cell: int, face: Face, glow: str, offset: int) -> Pen:
        is_broken = cell in self._scene.broken
        if self._focus is not None and cell == self._focus.cursor:
            ground = "broken cursor" if is_broken else "cursor"
        elif is_broken and glow != "selected":
            ground = "broken"
        elif glow == "related":
            ground = (
                f"related {face.ground}"
                if face.ground in ("cell", "chequer", "square")
                else face.ground
            )
        else:
            ground = glow or face.ground
        # Without shades, an underline parts the rows where no rule does.
        next_rule = self._layout.rows.rules[cell // self._width + 1]
        is_underlined = 0 < offset == self._shape.height - 1 and next_rule == NONE
        tone = True if face.ground == "solid" else self._tone
        return Pen(
            "wrong" if is_broken else face.ink, ground, tone, is_underlined and self._look.stark
        )

    def _flanks(self, cell: int, glow: str) -> tuple[str, str]:
        """Marks beside a cell's contents, so that nothing rests on colour alone."""
        stark, is_broken = self._look.stark, cell in self._scene.broken
        if self._focus is not None and cell == self._focus.cursor:
            return "[", "!" if is_broken and stark else "]"
        if glow == "target":
            return "(", ")"
        left = "'" if stark and glow in ("evidence", "same") else " "
        return left, "!" if is_broken else " "

    def _cell(self, cell: int, offset: int) -> Iterator[Piece]:
        scene, shape = self._scene, self._shape
        face, glow = self._look.face(scene, cell, shape), self._glow(cell)
        pen = self._pen(cell, face, glow, offset)
        index = offset - (shape.height - len(face.lines)) // 2
        text = face.lines[index] if 0 <= index < len(face.lines) else ""
        places = [(character, pen) for character in _centred(text, shape.width, face.filling)]
        is_noted = bool(scene.notes and scene.notes[cell] and not scene.marks[cell])
        if is_noted:
            places = self._noted(cell, offset, pen)
        if offset == shape.height - 1 and cell in scene.letters:
            _write_if_free(
                places, -1, scene.letters[cell], face.filling, pen._replace(ink="letter")
            )
        if offset == shape.middle and not is_noted:
            left, right = self._flanks(cell, glow)
            if (left, right) == (" ", "!") and places[-1][0] != face.filling:
                left, right = right, left
            _write_if_free(places, 0, left, face.filling, pen)
            _write_if_free(places, -1, right, face.filling, pen)
        elif is_noted and offset == shape.height - 1 and cell in scene.broken:
            _write_if_free(places, -1, "!", face.filling, pen)
        for own, run in groupby(places, key=lambda place: place[1]):
            yield Piece("".join(character for character, _ in run), own)

    def _noted(self, cell: int, offset: int, pen: Pen) -> list[tuple[str, Pen]]:
        places = [(" ", pen)] * self._shape.width
        values = values_in(self._scene.notes[cell])
        for slot in notes.placed(values, self._width, self._shape, self._digit):
            if slot.line == offset:
                part = self._scene.lit_notes.get((cell, slot.value))
                if part is None and slot.value and slot.value == self._digit:
                    part = "chosen"
                own = pen if part is None else pen._replace(ink="lit", ground=part)
                places[slot.column : slot.column + len(slot.text)] = [(c, own) for c in slot.text]
        return places


def _write_if_free(
    places: list[tuple[str, Pen]], end: int, mark: str, filling: str, pen: Pen
) -> None:
    if mark != " " and places[end][0] == filling:
        places[end] = mark, pen
