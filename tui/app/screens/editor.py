"""Typing in a puzzle, with a running verdict on how many solutions it has."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from textual import events
from textual.binding import Binding

from puzzles.base import Puzzle
from puzzles.exact import count_solutions
from puzzles.formats import scan
from tui.app.screens.board_page import BoardPage
from tui.app.screens.dialogs import Rename
from tui.app.screens.new import ChooseBlank
from tui.app.widgets.board.looks import LOOKS
from tui.app.widgets.board.scene import Scene
from tui.sources import Entry, gather
from tui.storage import library

DRAFT = "editor.draft"
_VERDICTS = (("No solution", "bad"), ("Exactly one solution", "good"), ("Many solutions", "open"))


class EditorScreen(BoardPage):
    """The draft is stored at every change, and is there the next time."""

    heading = "Editor"
    BINDINGS = [
        Binding("enter", "play", "Play"),
        Binding("w", "save", "Save"),
        Binding("u", "undo", "Undo"),
        Binding("N", "blank", "New board"),
        Binding("space,full_stop", "pass", show=False),
        Binding("backspace", "rub_out", show=False),
        *(Binding(sign, f"sign('{sign}')", show=False) for sign in "<>^v"),
    ]

    def __init__(self, puzzle: Puzzle) -> None:
        super().__init__(puzzle)
        with suppress(AttributeError):  # Private to Textual. Without it, backspace only clears.
            del self.board._bindings.key_to_bindings["backspace"]
        self._earlier: list[Puzzle] = []
        self._last_typed: tuple[int, int] | None = None
        """The cell that was typed in last, and where that left the cursor."""

    def on_mount(self) -> None:
        self._show(self.puzzle)

    def _show(self, puzzle: Puzzle) -> None:
        self.kind = puzzle.kind
        scene = Scene(puzzle.marks(puzzle.givens()))
        self.board.set_puzzle(puzzle, scene)
        self.share_width()
        self.board.show(self.judged(scene))
        self.app.preferences.put(DRAFT, puzzle.to_json())
        how = f"{self.board.look.how_to_edit} You can paste a puzzle too."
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

    def _edit(self, changes: Sequence[tuple[int, int | str]]) -> None:
        puzzle = self.puzzle
        for cell, change in changes:
            puzzle = LOOKS[puzzle.kind](puzzle).edited(cell, change)
        self._change_to(puzzle)

    def _advance(self, cells: int = 1) -> None:
        cell = self.board.cursor
        self.board.move_to((cell + cells) % len(self.board.scene.marks))
        self._last_typed = cell, self.board.cursor

    def typed(self, cells: Sequence[int], value: int, continues: bool) -> None:
        """The cursor moves on, unless a second digit may yet follow."""
        self._edit([(cell, value) for cell in cells])
        may_grow = not continues and 0 < value * 10 <= self.board.look.highest
        if len(cells) == 1 and self.board.look.highest and not may_grow:
            self._advance()

    def clicked(self, cells: Sequence[int], backwards: bool) -> None:
        self._edit([(cell, " ") for cell in cells])

    def action_pass(self) -> None:
        if self.board.look.highest:
            self._advance()
        else:
            self.clicked(self.board.chosen_cells, backwards=False)

    def _just_typed(self) -> int:
        """The cell that typing has just left, or else the cursor's."""
        cell, cursor = self._last_typed or (self.board.cursor, self.board.cursor)
        return cell if cursor == self.board.cursor else self.board.cursor

    def action_rub_out(self) -> None:
        board = self.board
        is_filled = board.cursor in self.puzzle.locked() and self._just_typed() == board.cursor
        if board.look.highest and not (is_filled or board.selection):
            board.move_to(max(board.cursor - 1, 0))
        self._last_typed = None
        self._edit([(cell, 0) for cell in board.chosen_cells])

    def action_sign(self, sign: str) -> None:
        self._edit([(self._just_typed(), sign)])

    def on_paste(self, event: events.Paste) -> None:
        """A whole puzzle replaces the draft. A few values are typed in from the cursor."""
        text, board = event.text.strip(), self.board
        words = re.findall(r"\d+|[._*-]" if board.look.highest > 9 else r"[\d._*-]", text)
        values = [int(word[:3]) if word.isdecimal() else 0 for word in words]
        are_values = (
            re.fullmatch(r"[\d._*\s,;|-]+", text) and max(values, default=0) <= board.look.highest
        )
        room = len(board.scene.marks) - board.cursor
        if are_values and 0 < len(values) <= board.look.puzzle.width and len(values) <= room:
            self._edit(list(enumerate(values, board.cursor)))
            self._advance(len(values))
            return
        fills_board = are_values and len(values) == len(board.scene.marks)
        haul = gather(
            Entry(item, "pasted") for item in scan(text, kind=self.kind if fills_board else None)
        )
        if haul.puzzles:
            self._change_to(replace(haul.puzzles[0], name=""))
        for message in (haul.problems + haul.notices)[:1]:
            self.app.warn(message)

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
