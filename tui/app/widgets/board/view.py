"""The board widget: it scrolls, styles the painter's lines, and passes input on."""

from functools import partial
from time import monotonic
from typing import Protocol

from rich.segment import Segment
from rich.style import Style
from textual import events
from textual.binding import Binding
from textual.geometry import Offset, Region, Size
from textual.message import Message
from textual.scroll_view import ScrollView
from textual.strip import Strip

from puzzles.base import Puzzle
from tui.app.context import BaseApp, in_turn
from tui.app.widgets.board.looks import LOOKS
from tui.app.widgets.board.painter import Layout, Painter, Piece
from tui.app.widgets.board.scene import Scene

_ROLES = (
    "cell shaded rule frame won label here sign given entry solver note black blocked "
    "related same evidence target broken cursor"
)
_SECONDS_BETWEEN_DIGITS = 1.5


class Player(Protocol):
    """Who hears of input to a board.

    These are calls and not messages: over SSH several keys arrive at once, and a message would
    be overtaken by the bindings of the keys behind it.
    """

    def typed(self, cell: int, value: int, continues: bool) -> None:
        """A number, or 0 to clear. With `continues`, it replaces the digit typed just before."""

    def clicked(self, cell: int, backwards: bool) -> None:
        """A click; `backwards` for the other mouse button."""


class BoardView(ScrollView, can_focus=True):
    """Shows a Scene of a puzzle. It holds the cursor, and no other state of the game."""

    app: BaseApp
    COMPONENT_CLASSES = {f"board--{role}" for role in _ROLES.split()}
    ALLOW_SELECT = False
    BINDINGS = [
        Binding("up,k", "move(-1, 0)", "Up", show=False),
        Binding("down,j", "move(1, 0)", "Down", show=False),
        Binding("left,h", "move(0, -1)", "Left", show=False),
        Binding("right,l", "move(0, 1)", "Right", show=False),
        Binding("x,backspace,delete", "clear", "Clear", show=False),
        *(Binding(str(digit), f"type({digit})", show=False) for digit in range(10)),
    ]

    class Moved(Message):
        """The cursor has moved."""

    def __init__(self, puzzle: Puzzle, player: Player | None = None) -> None:
        super().__init__()
        self._player = player
        self.can_focus = player is not None
        self.cursor = 0
        self._styles_by_roles: dict[tuple[str, ...], Style] = {}
        self._digits: tuple[int, float] = (0, 0.0)
        self.look = LOOKS[puzzle.kind](puzzle)
        self.scene = Scene(puzzle.marks(puzzle.givens()))
        self._fit()

    def on_mount(self) -> None:
        self.app.theme_changed_signal.subscribe(self, lambda _: self._restyle())
        self.set_puzzle(self.look.puzzle, self.scene)

    def _restyle(self) -> None:
        self.set_puzzle(self.look.puzzle, self.scene)

    def notify_style_update(self) -> None:
        super().notify_style_update()
        self._styles_by_roles = {}

    def set_puzzle(self, puzzle: Puzzle, scene: Scene) -> None:
        """Show another puzzle."""
        self.look, self.scene = LOOKS[puzzle.kind](puzzle, self.app.is_stark), scene
        self.cursor = min(self.cursor, len(scene.marks) - 1)
        self.set_classes(puzzle.kind)
        self._styles_by_roles = {}
        self._fit()
        self.refresh()

    def on_resize(self) -> None:
        self._fit()
        self.refresh()
        self.call_after_refresh(self._follow_cursor)

    def _fit(self) -> None:
        self.layout_of_cells = layout = Layout(self.look, *self.outer_size)
        self.virtual_size = Size(layout.columns.length, layout.rows.length)
        self._painter = self._new_painter()

    def _new_painter(self) -> Painter:
        cursor = self.cursor if self.can_focus and not self.scene.won else None
        return Painter(self.look, self.layout_of_cells, self.scene, cursor, self.app.ascii_only)

    @property
    def origin(self) -> Offset:
        """Where the board's corner stands in the widget: centred, or scrolled away."""
        spare = self.scrollable_content_region.size - self.virtual_size
        return Offset(spare.width // 2, spare.height // 2) - self.scroll_offset

    def region_of(self, cell: int) -> Region:
        """A cell's place on the board."""
        row, column = divmod(cell, self.look.puzzle.width)
        columns, rows = self.layout_of_cells.columns, self.layout_of_cells.rows
        return Region(columns.starts[column], rows.starts[row], columns.span, rows.span)

    def show(self, scene: Scene) -> None:
        """Show a scene, redrawing only the pieces that differ: it may be going over SSH."""
        self.scene, self._digits = scene, (0, 0.0)
        old, self._painter = self._painter, self._new_painter()
        (left, top), regions = self.origin, []
        for y in range(self.size.height):
            x = left
            for before, after in zip(old.line(y - top), self._painter.line(y - top), strict=True):
                if before != after and -len(after.text) < x < self.size.width:
                    regions.append(Region(x, y, len(after.text), 1))
                x += len(after.text)
        if regions:
            self.refresh(*regions)

    def _style(self, roles: tuple[str, ...]) -> Style:
        if roles not in self._styles_by_roles:
            ground, ink = self.background_colors[1], self.styles.color
            weight = Style()
            for role in roles:
                styles = self.get_component_styles(f"board--{role}")
                ground += styles.background
                ink = styles.color if styles.has_rule("color") else ink
                weight += styles.text_style
            colours = Style.from_color((ground + ink).rich_color, ground.rich_color)
            self._styles_by_roles[roles] = colours + weight
        return self._styles_by_roles[roles]

    def render_line(self, y: int) -> Strip:
        left, top = self.origin
        pieces = [Piece(" " * max(left, 0)), *self._painter.line(y - top)]
        strip = Strip([Segment(text, self._style(roles)) for text, roles in pieces if text])
        start = max(-left, 0)
        return strip.crop_extend(start, start + self.size.width, self._style(())).simplify()

    def move_to(self, cell: int) -> None:
        """Put the cursor on a cell, and bring it into view."""
        self.cursor = cell
        self.show(self.scene)
        self._follow_cursor()
        self.post_message(self.Moved())

    def _follow_cursor(self) -> None:
        around = self.region_of(self.cursor).grow((2, 5, 2, 5))
        self.scroll_to_region(around, animate=False, immediate=True)

    def action_move(self, down: int, right: int) -> None:
        height, width = self.look.puzzle.height, self.look.puzzle.width
        row, column = divmod(self.cursor, width)
        self.move_to((row + down) % height * width + (column + right) % width)

    def action_type(self, digit: int) -> None:
        earlier, when = self._digits
        continues = earlier > 0 and monotonic() - when < _SECONDS_BETWEEN_DIGITS
        continues &= earlier * 10 + digit <= self.look.highest
        value = digit + earlier * 10 * continues
        if value <= self.look.highest:
            self.enter(value, continues)
            self._digits = value, monotonic()

    def action_clear(self) -> None:
        self.enter(0)

    def enter(self, value: int, continues: bool = False) -> None:
        """Tell the player of a value for the cursor's cell."""
        self._digits = 0, 0.0
        if self._player is not None:
            self._player.typed(self.cursor, value, continues)

    def on_mouse_down(self, event: events.MouseDown) -> None:
        x, y = event.offset - self.origin
        row, column = self.layout_of_cells.rows.cell_at(y), self.layout_of_cells.columns.cell_at(x)
        if row is not None and column is not None:
            cell = row * self.look.puzzle.width + column
            in_turn(self, partial(self._click, cell, event.button == 3))

    def _click(self, cell: int, backwards: bool) -> None:
        if self._player is not None:
            self.move_to(cell)
            self._player.clicked(cell, backwards)
