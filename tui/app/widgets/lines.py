"""A widget that is drawn as lines of styled text, and functions that make such lines."""

import textwrap
from collections.abc import Sequence
from itertools import zip_longest

from rich.segment import Segment
from rich.style import Style
from textual.geometry import Region
from textual.strip import Strip
from textual.widget import Widget

from tui.app.context import BaseApp
from tui.app.theme.palette import Palette

PLAIN = Style()
Line = list[Segment]


def line(*parts: str | tuple[str, Style]) -> Line:
    """Pieces of text, each with its style or with none."""
    return [Segment(part, PLAIN) if isinstance(part, str) else Segment(*part) for part in parts]


def wrapped(text: str, width: int, style: Style = PLAIN) -> list[Line]:
    """Text wrapped to a width."""
    return [line((piece, style)) for piece in textwrap.wrap(text, max(width, 1))]


def shortened(text: str, width: int) -> str:
    """Text that fits, with an ellipsis if it had to be cut."""
    return text if len(text) <= width else f"{text[: max(width - 1, 0)]}…"


def length(pieces: Line) -> int:
    """A line's width in cells."""
    return Segment.get_line_length(pieces)


def fitted(pieces: Line, width: int) -> Line:
    """A line, cut or padded to a width."""
    return Segment.adjust_line_length(pieces, width, PLAIN)


def beside(blocks: Sequence[Sequence[Line]], widths: Sequence[int]) -> list[Line]:
    """Blocks of lines, side by side in columns of these widths."""
    return [
        [
            piece
            for pieces, width in zip(row, widths, strict=True)
            for piece in fitted(pieces or [], width)
        ]
        for row in zip_longest(*blocks)
    ]


def centred(block: Sequence[Line], width: int, height: int = 0) -> list[Line]:
    """A block in the middle of a space."""
    margin = line(" " * max((width - max(map(length, block), default=0)) // 2, 0))
    above: list[Line] = [[] for _ in range((height - len(block)) // 2)]
    return above + [margin + pieces for pieces in block]


class LineWidget(Widget):
    """A subclass defines `draw`, which is called when the widget is next painted after `redraw`."""

    app: BaseApp
    ALLOW_SELECT = False
    _drawn: list[Line] | None = None
    _base, _width = PLAIN, 0

    @property
    def palette(self) -> Palette:
        """The styles for this theme and terminal."""
        return self.app.palette_of(self)

    def draw(self, width: int, height: int) -> list[Line]:
        """The lines, from the top. What does not fit is cut off."""
        raise NotImplementedError

    def redraw(self) -> None:
        """Draw it again, because what it shows has changed."""
        self._drawn = None
        self.refresh()

    def on_resize(self) -> None:
        self.redraw()

    def notify_style_update(self) -> None:
        super().notify_style_update()
        self._drawn = None

    def render_lines(self, crop: Region) -> list[Strip]:
        """Look up once what every line needs, since Textual's properties are slow."""
        self._base, self._width = self.rich_style, self.size.width
        if self._drawn is None:
            self._drawn = self.draw(*self.size)
        return super().render_lines(crop)

    def render_line(self, y: int) -> Strip:
        base, lines = self._base, self._drawn or []
        pieces = Segment.simplify(lines[y] if y < len(lines) else [])
        styled = [Segment(text, base + style) for text, style, _ in pieces]
        return Strip(Segment.adjust_line_length(styled, self._width, base), self._width)
