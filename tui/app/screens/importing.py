"""Pasting puzzles or naming a file, and choosing among those that were found."""

import os

from textual.app import ComposeResult
from textual.widgets import Select, TextArea

from puzzles.formats import all_readers, scan
from puzzles.kinds import KINDS
from tui.app import keys
from tui.app.advice import for_app, for_import_form
from tui.app.screens.base import Page, field
from tui.app.screens.collection import CollectionTable
from tui.app.widgets.text import PlainText
from tui.sources import Entry, ImportResult, collect_puzzles, read_sources
from tui.storage import library
from tui.text import counted, plain


def _placeholder() -> str:
    formats = " · ".join(reader.name for reader in all_readers())
    return f"Paste puzzles, or type a file's path. These formats are read: {formats}"


class ImportScreen(Page):
    """Reads the text as it is typed. Given puzzles that are read already, it only lists them."""

    heading = help_topic = "Import"
    AUTO_FOCUS = "TextArea, RowTable"
    BINDINGS = keys.bindings(keys.IMPORT)

    def __init__(self, imported: ImportResult | None = None) -> None:
        super().__init__()
        self._only_lists = imported is not None
        self.heading = "Choose a puzzle" if self._only_lists else "Import"
        self.imported = imported or ImportResult([], [], [])
        self._text = TextArea(
            soft_wrap=False, placeholder=_placeholder(), highlight_cursor_line=False
        )
        self._kind = Select(
            [(k.title, n) for n, k in KINDS.items()],
            prompt="guess from the text",
            compact=True,
        )
        self._signs = Select([("reversed", True)], prompt="the usual way round", compact=True)
        self._table = CollectionTable()
        self._signs_field = field(" Futoshiki signs", self._signs)
        self._note = PlainText(id="note")
        self._progress = PlainText(id="progress")

    def compose_bar(self) -> ComposeResult:
        yield self._progress

    def compose_body(self) -> ComposeResult:
        if not self._only_lists:
            yield self._text
        yield self._table
        if not self._only_lists:
            yield field(" Kind of puzzle", self._kind)
            yield self._signs_field
        yield self._note

    def on_mount(self) -> None:
        self._show(self.imported)

    def on_screen_resume(self) -> None:
        self._table.resume()
        self._show_progress()

    def on_screen_suspend(self) -> None:
        self._table.pause()

    def _show_progress(self) -> None:
        solved = self._table.solved
        self._progress.set(f"{sum(solved)} of {len(solved)} solved" if len(solved) > 1 else "")

    def on_text_area_changed(self) -> None:
        text = self._text.text
        if not all(c.isprintable() or c in "\t\r\n" for c in text):
            self._text.text = "".join(c if c.isprintable() or c in "\t\r\n" else " " for c in text)
            return
        kind = None if self._kind.is_blank() else str(self._kind.value)
        reverse = not self._signs.is_blank()
        path = os.path.expanduser(text.strip().strip("'\""))

        def read(_: object) -> ImportResult:
            if os.path.isfile(path):
                return collect_puzzles(read_sources([os.path.abspath(path)], kind, reverse))
            items = scan(text, kind=kind, reverse_signs=reverse)
            return collect_puzzles(Entry(item, "pasted") for item in items if text.strip())

        self.job.start(read, self._show, self.app.warn)

    on_select_changed = on_text_area_changed

    def _show(self, imported: ImportResult) -> None:
        self.imported = imported
        self._table.show(imported.puzzles)
        self._show_progress()
        messages = imported.problems[:2] + imported.notices[:1]
        if len(imported.problems) > 2:
            messages.insert(2, f"and {counted(len(imported.problems) - 2, 'more problem')}")
        words = "\n".join(map(plain, messages))
        self._signs_field.display = "--reverse-signs" in words or not self._signs.is_blank()
        if self._only_lists:
            self._note.set(for_app(words) or "Press enter to play the chosen puzzle.")
        else:
            self._note.set(for_import_form(words))
        self._note.set_class(bool(imported.problems), "bad")
        self.refresh_bindings()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool | None:
        return True if action == "back" or self.imported.puzzles else None

    def on_data_table_row_selected(self) -> None:
        self.action_open()

    def action_open(self) -> None:
        self.app.collection = self.imported
        self.app.play(self.imported.puzzles[self._table.cursor_row])

    def action_save(self) -> None:
        library.save(self.app.database, self.imported.puzzles)
        self.app.say(f"{counted(len(self.imported.puzzles), 'puzzle')} saved to the library.")
