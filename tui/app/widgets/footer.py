"""A footer that shows only whole keys.

It is one widget. Textual's own has a widget for each key, and builds them all again whenever the
focus moves, which is slower than drawing the rest of the screen.
"""

from typing import NamedTuple

from rich.cells import cell_len
from rich.segment import Segment
from rich.style import Style
from textual import events
from textual.binding import ActiveBinding
from textual.screen import Screen
from textual.strip import Strip
from textual.widget import Widget

_HELP_KEY = "question_mark"
_PALETTE_FROM_WIDTH = 80
"""A narrower footer keeps its room for the screen's own keys."""
_PALETTE_RULE = "▏"


class _Key(NamedTuple):
    """A binding as the footer shows it."""

    active: ActiveBinding
    label: str
    column: int = 0

    @property
    def width(self) -> int:
        return cell_len(f"{self.label} {self.active.binding.description}")


class FittedFooter(Widget):
    """Where there is no room for every key, the last ones go. The key for the help stays."""

    ALLOW_SELECT = False
    COMPONENT_CLASSES = {"footer--key", "footer--description", "footer--hover", "footer--rule"}

    def __init__(self, offers_palette: bool) -> None:
        super().__init__()
        self._offers_palette = offers_palette
        self._keys: list[_Key] | None = None
        """None until they are next drawn."""
        self._hovered: _Key | None = None

    def on_mount(self) -> None:
        self.screen.bindings_updated_signal.subscribe(self, self._bindings_changed)

    def on_unmount(self) -> None:
        self.screen.bindings_updated_signal.unsubscribe(self)

    def on_resize(self) -> None:
        self._redraw()

    def _redraw(self) -> None:
        self._keys = None
        self.refresh()

    def _bindings_changed(self, screen: Screen[object]) -> None:
        # While the terminal is not in focus, neither is any widget, and its keys would go.
        if self.app.app_focus:
            self._redraw()

    def _fitting_keys(self) -> list[_Key]:
        """The first key of each action, from the left, and the command palette's on the right."""
        app, room, bindings = self.app, self.size.width, self.screen.active_bindings
        by_action: dict[str, _Key] = {}
        for active in bindings.values():
            if active.binding.show and active.binding.action not in by_action:
                by_action[active.binding.action] = _Key(active, app.get_key_display(active.binding))
        keys = list(by_action.values())
        optional = [key for key in keys if key.active.binding.key != _HELP_KEY]
        has_all = True
        while optional and sum(1 + key.width for key in keys) > room:
            keys.remove(optional.pop())
            has_all = False
        placed, column = [], 1
        for key in keys:
            placed.append(key._replace(column=column))
            column += key.width + 1
        palette = bindings.get(app.COMMAND_PALETTE_BINDING)
        if palette and self._offers_palette and has_all and room >= _PALETTE_FROM_WIDTH:
            key = _Key(palette, app.get_key_display(palette.binding))
            if room - key.width > column + len(_PALETTE_RULE):
                placed.append(key._replace(column=room - key.width))
        return placed

    def render_line(self, y: int) -> Strip:
        if self._keys is None:
            self._keys = self._fitting_keys()
        style_of, blank = self.get_component_rich_style, Style(bgcolor=self.rich_style.bgcolor)
        segments, column = [], 0
        for key in self._keys:
            binding = key.active.binding
            rule = _PALETTE_RULE if binding.key == self.app.COMMAND_PALETTE_BINDING else ""
            state = Style() if key.active.enabled else Style(dim=True)
            if key == self._hovered:
                state += Style(bgcolor=style_of("footer--hover").bgcolor)
            segments += [
                Segment(" " * (key.column - column - len(rule)), blank),
                Segment(rule, style_of("footer--rule")),
                Segment(key.label, style_of("footer--key") + state),
                Segment(f" {binding.description}", style_of("footer--description") + state),
            ]
            column = key.column + key.width
        return Strip(s for s in segments if s.text).adjust_cell_length(self.size.width, blank)

    def _key_at(self, x: int) -> _Key | None:
        return next((key for key in self._keys or () if 0 <= x - key.column < key.width), None)

    def _hover(self, key: _Key | None) -> None:
        if key != self._hovered:
            self._hovered = key
            self.tooltip = (key.active.tooltip or None) if key else None
            self.refresh()

    def on_mouse_move(self, event: events.MouseMove) -> None:
        self._hover(self._key_at(event.x))

    def on_leave(self) -> None:
        self._hover(None)

    def on_mouse_down(self, event: events.MouseDown) -> None:
        if (key := self._key_at(event.x)) is None:
            return
        if key.active.enabled:
            self.app.simulate_key(key.active.binding.key)
        else:
            self.app.bell()
