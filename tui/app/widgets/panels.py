"""The small panels beside the board."""

from collections.abc import Sequence
from functools import partial

from textual import events
from textual.content import Content
from textual.widgets import Static

from puzzles.base import Violation
from tui.app.context import in_turn
from tui.app.widgets.board.view import BoardView


class Words(Static):
    """Text that is never read as markup, and is redrawn only when it changes."""

    def __init__(self, text: str = "", *, title: str = "", id: str | None = None) -> None:
        super().__init__(text, markup=False, id=id)
        self.border_title = title or None
        self._shown: str | Content = text

    def set(self, text: str | Content, *, layout: bool = True) -> None:
        """Show other text. Without `layout`, the widget keeps its size."""
        same = (
            text.is_same(self._shown)
            if isinstance(text, Content) and isinstance(self._shown, Content)
            else text == self._shown
        )
        if not same:
            self._shown = text
            self.update(text, layout=layout)


class Violations(Words):
    """The rules that the board breaks, as many as there is room for."""

    def show(self, violations: Sequence[Violation]) -> None:
        """List them."""
        title = f"Violations ({len(violations)})"
        if title != self.border_title:
            self.border_title = title
            self.set_class(bool(violations), "some")
        messages = [violation.message for violation in violations[: max(self.size.height, 20)]]
        self.set("\n".join(messages) or "No rule is broken.", layout=False)


class Keypad(Words):
    """Values to click. One that is used up is dim."""

    ALLOW_SELECT = False

    def __init__(self, board: BoardView) -> None:
        super().__init__()
        self._board = board

    def _grid(self) -> tuple[int, int]:
        """A key's width, and the keys on a line."""
        width = len(str(self._board.look.highest)) + 2
        return width, max(self.size.width // width, 1)

    def on_resize(self) -> None:
        """The keys wrap at the width, which therefore sets the height."""
        self.styles.height = self._board.look.highest // self._grid()[1] + 1 + self.gutter.height
        self.show()

    def show(self) -> None:
        """Bring the keys up to date with the board."""
        highest, marks = self._board.look.highest, list(self._board.scene.marks)
        (width, per_line), keys = self._grid(), list[str | tuple[str, str]]()
        for index, value in enumerate([*range(1, highest + 1), 0]):
            style = "dim" if value and marks.count(value) >= highest else "bold $primary"
            keys += ["\n"] if index and index % per_line == 0 else []
            keys.append((str(value or "x").center(width), style))
        self.set(Content.assemble(*keys), layout=False)

    def on_mouse_down(self, event: events.MouseDown) -> None:
        (width, per_line), place = self._grid(), event.get_content_offset(self)
        highest = self._board.look.highest
        if place is not None and place.x // width < per_line:
            index = place.y * per_line + place.x // width
            if index <= highest:
                in_turn(self, partial(self._board.enter, (index + 1) % (highest + 1)))
