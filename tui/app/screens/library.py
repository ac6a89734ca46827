"""The puzzles that the user has played, imported or typed in."""

from textual.app import ComposeResult

from puzzles.base import Puzzle
from tui.app import keys
from tui.app.screens.base import Page
from tui.app.screens.dialogs import Confirm, Export, ask_name
from tui.app.widgets.table import UNREADABLE_ROW, RowTable
from tui.app.widgets.text import PlainText
from tui.storage import library
from tui.storage.paging import PagedList
from tui.text import clock

_OPTIONAL = "Difficulty", "Size", "Kind"
"""A generated puzzle's name repeats these."""


def _progress(entry: library.LibraryEntry) -> str:
    if entry.seconds is None:
        return "not started"
    return f"{'solved in' if entry.won else 'played for'} {clock(entry.seconds)}"


class LibraryScreen(Page):
    """A table of the puzzles, to play, rename, export or delete."""

    heading = help_topic = "Library"
    BINDINGS = keys.bindings(keys.LIBRARY)

    def __init__(self) -> None:
        super().__init__()
        self._table = RowTable("Name", "Kind", "Size", "Difficulty", "Progress", optional=_OPTIONAL)
        self._note, self._position = PlainText(id="note"), PlainText(id="progress")
        self._entries = PagedList[library.LibraryEntry](0, lambda _: [])
        self._opened: library.LibraryEntry | None = None

    def compose_bar(self) -> ComposeResult:
        yield self._position

    def compose_body(self) -> ComposeResult:
        yield self._table
        yield self._note

    def on_screen_resume(self) -> None:
        self._reload()

    def _reload(self) -> None:
        self._entries = library.paged_listing(self.app.database)
        self._table.fill_lazily(len(self._entries), self._cells_of)
        opened, self._opened = self._opened, None
        # A puzzle that has been played moves to the top, and the cursor follows it.
        if opened and self._entries and (first := self._entries[0]) and first.id == opened.id:
            self._table.move_cursor(0)
        self._note.set(
            "" if self._entries else "Puzzles that you play, import or type in are kept here."
        )
        self._show_position()
        self.refresh_bindings()

    def _cells_of(self, row: int) -> tuple[str, ...]:
        if (entry := self._entries[row]) is None:
            return UNREADABLE_ROW, "", "", "", ""
        return entry.name, entry.kind, entry.size, entry.difficulty, _progress(entry)

    def _show_position(self) -> None:
        row, count = self._table.cursor_row + 1, len(self._entries)
        self._position.set(f"puzzle {row:,} of {count:,}" if count else "")

    on_data_table_row_highlighted = _show_position

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool | None:
        return action == "back" or bool(self._entries)

    @property
    def _chosen(self) -> library.LibraryEntry | None:
        return self._entries[self._table.cursor_row] if self._entries else None

    def _chosen_puzzle(self) -> Puzzle | None:
        return library.load(self.app.database, chosen.id) if (chosen := self._chosen) else None

    def on_data_table_row_selected(self) -> None:
        self.action_open()

    def action_open(self) -> None:
        if puzzle := self._chosen_puzzle():
            self._opened = self._chosen
            self.app.play(puzzle)

    def action_export(self) -> None:
        if puzzle := self._chosen_puzzle():
            self.app.push_screen(Export(puzzle))

    def action_rename(self) -> None:
        if (chosen := self._chosen) is None:
            return

        def named(name: str | None) -> None:
            if name:
                library.rename(self.app.database, chosen.id, name)
                self._reload()

        self.app.push_screen(ask_name(chosen.name), named)

    def action_delete(self) -> None:
        if (chosen := self._chosen) is None:
            return

        def answered(yes: bool | None) -> None:
            if yes:
                library.delete(self.app.database, chosen.id)
                self._reload()

        question = f'Delete "{chosen.name[:200]}" and its saved game? Its results are kept.'
        self.app.push_screen(Confirm(question, "Delete"), answered)
