"""A scene as lines of text in roles. It knows no colours and no widgets."""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from tui.app.widgets.board.looks import Face, Look
from tui.app.widgets.board.scene import HEAVY, Axis, Scene, Shape


class Piece(NamedTuple):
    """Some text, and the roles whose styles are laid over one another for it."""

    text: str
    roles: tuple[str, ...] = ()


class _Pen(NamedTuple):
    """Rule characters, by weight. Joints go by row, then by column: first, thin, heavy, last."""

    level: str
    upright: str
    joints: tuple[str, str, str, str]


_UNICODE = _Pen(" ─━", " │┃", ("┏┯┳┓", "┠┼╂┨", "┣┿╋┫", "┗┷┻┛"))
_ASCII = _Pen(" -=", " :|", ("+=++", "|+||", "+=++", "+=++"))
_QUADRANTS = " ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█"
"""By a mask of the filled quarters: upper left, upper right, lower left, lower right."""


class Layout:
    """The best shape that fits a space, or else the smallest."""

    def __init__(self, look: Look, width: int, height: int) -> None:
        rows, columns = look.puzzle.height, look.puzzle.width
        for shape in look.shapes():
            self.shape = shape
            self.columns = self._axis(look, shape, columns, True, len(str(rows)) + 1)
            self.rows = self._axis(look, shape, rows, False, 1)
            if self.columns.length <= width and self.rows.length <= height:
                break

    @staticmethod
    def _axis(look: Look, shape: Shape, count: int, across: bool, margin: int) -> Axis:
        span = shape.width if across else shape.height
        return Axis(count, span, margin, lambda index: look.rule(index, count, across, shape))


def _joint_index(axis: Axis, index: int) -> int:
    return 0 if index == 0 else 3 if index == len(axis.starts) else axis.rules[index]


class Painter:
    """Paints one scene, a line at a time, so that a large board costs only what is in view."""

    def __init__(
        self, look: Look, layout: Layout, scene: Scene, cursor: int | None, ascii_only: bool
    ) -> None:
        self._look, self._layout, self._scene, self._cursor = look, layout, scene, cursor
        self._pen = _ASCII if ascii_only else _UNICODE
        self._width = look.puzzle.width
        self._middle = layout.shape.height // 2
        calm = cursor is None or scene.by_solver or scene.won or scene.targets
        self._related = {} if cursor is None or calm else look.related(scene, cursor)
        self._frame = ("cell", "won" if scene.won else "frame")
        self._lines: dict[int, list[Piece]] = {}

    def line(self, y: int) -> list[Piece]:
        """One line of the board; nothing outside it."""
        if y not in self._lines:
            rows = self._layout.rows
            if not 0 <= y < rows.length:
                return []
            if y == 0:
                pieces = self._column_labels()
            elif (row := rows.cell_at(y)) is None:
                pieces = self._rule_line(rows.rule_at(y))
            else:
                pieces = self._cell_line(row, y - rows.starts[row])
            self._lines[y] = list(pieces)
        return self._lines[y]

    def _label(self, index: int, text: str, axis: int) -> Piece:
        here = self._cursor is not None and divmod(self._cursor, self._width)[axis] == index
        return Piece(text, ("here" if here else "label",))

    def _column_labels(self) -> Iterator[Piece]:
        columns = self._layout.columns
        yield Piece(" " * columns.margin)
        for index, rule in enumerate(columns.rules[:-1]):
            number = index + 1 if columns.span > 2 else (index + 1) % 10
            yield Piece(" " * bool(rule))
            yield self._label(index, _centred(str(number), columns.span), 1)

    def _rule(
        self, text: str, weight: int, rows: tuple[int, int], columns: tuple[int, int]
    ) -> Piece:
        """A piece of rule between these rows and columns, which solid cells beside it fill."""
        if self._pen is _UNICODE and self._layout.shape.ruled:
            height = self._look.puzzle.height
            mask = sum(
                1 << index
                for index, (r, c) in enumerate(product(rows, columns))
                if 0 <= r < height
                and 0 <= c < self._width
                and self._look.is_solid(self._scene, r * self._width + c)
            )
            if mask:
                return Piece(_QUADRANTS[mask] * len(text), ("cell",))
        return Piece(text, self._frame if weight == HEAVY else ("cell", "rule"))

    def _sign(self, first: int, second: int, text: str) -> Piece:
        broken = first in self._scene.broken and second in self._scene.broken
        return Piece(text, ("cell", "sign", "broken") if broken else ("cell", "sign"))

    def _rule_line(self, index: int) -> Iterator[Piece]:
        rows, columns = self._layout.rows, self._layout.columns
        weight, joints = rows.rules[index], self._pen.joints[_joint_index(rows, index)]
        between, stroke = (index - 1, index), self._pen.level[weight] * columns.span
        yield Piece(" " * columns.margin)
        for column, upright in enumerate(columns.rules):
            if upright:
                joint = joints[_joint_index(columns, column)]
                yield self._rule(joint, max(weight, upright), between, (column - 1, column))
            if column == self._width:
                return
            level = self._rule(stroke, weight, between, (column, column))
            below = index * self._width + column
            if sign := self._look.sign(below - self._width, below):
                side = (columns.span - 3) // 2
                yield level._replace(text=level.text[: columns.span - 3 - side])
                yield self._sign(below - self._width, below, f" {sign} ")
                yield level._replace(text=level.text[:side])
            else:
                yield level

    def _cell_line(self, row: int, offset: int) -> Iterator[Piece]:
        columns, central = self._layout.columns, offset == self._middle
        yield self._label(row, (f"{row + 1} " if central else "").rjust(columns.margin), 0)
        for column, upright in enumerate(columns.rules):
            cell = row * self._width + column
            if central and 0 < column < self._width and (sign := self._look.sign(cell - 1, cell)):
                yield self._sign(cell - 1, cell, sign)
            elif upright:
                yield self._rule(
                    self._pen.upright[upright], upright, (row, row), (column - 1, column)
                )
            if column < self._width:
                yield self._cell(cell, offset)

    def _cell(self, cell: int, offset: int) -> Piece:
        scene, shape = self._scene, self._layout.shape
        face = self._look.face(scene, cell, shape)
        index = offset - (shape.height - len(face.lines) + 1) // 2
        text = _centred(face.lines[index], shape.width) if 0 <= index < len(face.lines) else ""
        text = text or face.filling * shape.width
        glow = "target" if cell in scene.targets else "evidence" if cell in scene.evidence else None
        glow = glow or self._related.get(cell)
        broken = cell in scene.broken
        roles = [face.ground, face.role]
        roles += [glow] if glow else []
        roles += ["broken"] if broken else []
        roles += ["cursor"] if cell == self._cursor else []
        if offset == self._middle:
            text = _flanked(text, face, self._flanks(cell, glow, broken))
        if face.role == "black" and not self._look.stark and self._pen is _UNICODE:
            text = text.replace(face.filling, " ")  # As ground, not ink, highlights can tint it.
        return Piece(text, tuple(roles))

    def _flanks(self, cell: int, glow: str | None, broken: bool) -> str:
        """Marks beside a cell's contents, so that nothing rests on colour alone."""
        if cell == self._cursor:
            return "[!" if broken and self._look.stark else "[]"
        if glow == "target":
            return "()"
        return ("'" if glow in ("evidence", "same") and self._look.stark else " ") + (
            "!" if broken else " "
        )


def _centred(text: str, width: int) -> str:
    return text.rjust((width + len(text) + 1) // 2).ljust(width)


def _flanked(text: str, face: Face, flanks: str) -> str:
    if flanks == " !" and text[-1] != face.filling:
        flanks = "! "
    left, right = (
        flank if flank != " " and edge == face.filling else edge
        for flank, edge in zip(flanks, (text[0], text[-1]), strict=True)
    )
    return left + text[1:-1] + right
