"""Typing in a puzzle, with a running verdict on how many solutions it has."""

from dataclasses import replace

from textual.binding import Binding

from puzzles.base import Puzzle
from puzzles.exact import count_solutions
from tui.app.screens.board_page import BoardPage
from tui.app.screens.dialogs import Rename
from tui.app.screens.new import ChooseBlank
from tui.app.widgets.board.scene import Scene
from tui.storage import library

DRAFT = "editor.draft"
_VERDICTS = (("No solution", "bad"), ("Exactly one solution", "good"), ("Many solutions", "hint"))


class EditorScreen(BoardPage):
    """The draft is stored at every change, and is there the next time."""

    heading = "Editor"
    BINDINGS = [
        Binding("enter", "play", "Play"),
        Binding("w", "save", "Save"),
        Binding("u", "undo", "Undo"),
        Binding("N", "blank", "New board"),
        Binding("space", "edit(' ')", show=False),
        *(Binding(sign, f"edit('{sign}')", show=False) for sign in "<>^v"),
    ]

    def __init__(self, puzzle: Puzzle) -> None:
        super().__init__(puzzle)
        self._earlier: list[Puzzle] = []

    def on_mount(self) -> None:
        self._show(self.puzzle)

    def _show(self, puzzle: Puzzle) -> None:
        self.kind = puzzle.kind
        scene = Scene(puzzle.marks(puzzle.givens()))
        self.board.set_puzzle(puzzle, scene)
        self.board.show(self.judged(scene))
        self.app.preferences.put(DRAFT, puzzle.to_json())
        how = f"{self.board.look.how_to_edit} x clears a cell."
        self.advise("Counting solutions", how)

        def counted(count: int) -> None:
            title, tone = _VERDICTS[count]
            self.advise(title, how, tone)

        self.in_background(
            lambda job: count_solutions(puzzle, 2, job.check), counted, self.app.warn
        )

    def _change_to(self, puzzle: Puzzle | None) -> None:
        if puzzle is not None and puzzle != self.puzzle:
            self._earlier.append(self.puzzle)
            self._show(puzzle)

    def typed(self, cell: int, value: int, continues: bool) -> None:
        self._change_to(self.board.look.edited(cell, value))

    def clicked(self, cell: int, backwards: bool) -> None:
        self.action_edit(" ")

    def action_edit(self, key: str) -> None:
        self._change_to(self.board.look.edited(self.board.cursor, key))

    def action_undo(self) -> None:
        if self._earlier:
            self._show(self._earlier.pop())

    def action_blank(self) -> None:
        self.app.push_screen(ChooseBlank(self.puzzle.kind), self._change_to)

    def action_play(self) -> None:
        self.app.play(self.puzzle)

    def action_save(self) -> None:
        def named(name: str | None) -> None:
            if name:
                library.save(self.app.database, [replace(self.puzzle, name=name)])
                self.app.say("It is in the library.")

        self.app.push_screen(Rename(f"My {self.puzzle.title}"), named)
