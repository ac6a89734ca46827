"""The command palette, which also serves as the theme picker."""

from textual import on
from textual.await_complete import AwaitComplete
from textual.command import CommandPalette
from textual.message import Message
from textual.widgets import Button, Input, OptionList


class Commands(CommandPalette):
    """Textual's palette, made to ignore the keys that are still queued when it closes.

    Otherwise each of them would close a screen beneath it, and run the chosen command again.
    """

    @on(Input.Submitted)
    @on(Button.Pressed)
    @on(OptionList.OptionSelected)
    def _ignore_once_closed(self, event: Message) -> None:
        if not self.is_active:
            event.prevent_default().stop()

    def dismiss(self, result: None = None) -> AwaitComplete:
        return super().dismiss(result) if self.is_active else AwaitComplete()
