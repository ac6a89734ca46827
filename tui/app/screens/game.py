"""Playing by hand: moves, notes, undo, hints and the win. `play` adds the solver to this."""

from collections.abc import Callable, Sequence
from typing import Any

from textual import events
from textual.app import ComposeResult
from textual.binding import Binding

from puzzles.formats import write
from puzzles.game import Cell, Game
from puzzles.hints import coach
from puzzles.hints.pad import Hint
from tui.app.background import Job
from tui.app.screens.board_page import BoardPage
from tui.app.screens.dialogs import Export
from tui.app.screens.new import NewPuzzle
from tui.app.widgets.board.scene import Scene
from tui.app.widgets.clock import Clock
from tui.app.widgets.panels import Keypad, Words
from tui.storage import games
from tui.text import clock, counted


class GameScreen(BoardPage):
    """Every move is stored before it is drawn."""

    BINDINGS = [
        Binding("space", "mark", "Mark", tooltip="Step through the marks"),
        Binding("n", "notes", "Notes", tooltip="Switch between values and notes"),
        Binding("H", "hint", "Hint", tooltip="Explain the next step; again to apply it"),
        Binding("c", "check", "Check", tooltip="Check the entries against the solution"),
        Binding("u", "move('undo')", "Undo", tooltip="Take back a move"),
        Binding("N", "another", "New puzzle"),
        Binding("N", "new", "New puzzle", show=False),
        Binding("r", "move('redo')", "Redo", show=False, tooltip="Play an undone move again"),
        Binding("a", "move('fill_notes')", "Fill in all notes", show=False),
        Binding("R", "restart", "Restart", show=False, tooltip="Clear the board; u takes it back"),
        Binding("m", "savepoint", "Set a savepoint", show=False),
        Binding("M", "move('return_to_savepoint')", "Go back to the savepoint", show=False),
        Binding("y", "copy", "Copy the puzzle", show=False, tooltip="To the terminal's clipboard"),
        Binding("e", "export", "Export the puzzle", show=False, tooltip="Write it to a file"),
    ]

    def __init__(self, saved: games.SavedGame) -> None:
        self.saved, self.game = saved, saved.game
        super().__init__(puzzle := saved.game.puzzle)
        about = f"{puzzle.title} {puzzle.size_label}", saved.difficulty or puzzle.name
        self.heading = " · ".join(dict.fromkeys(about))
        self.board.cursor = min(set(range(len(self.game.cells))) - self.game.locked, default=0)
        self.clock = Clock(saved)
        self.status = Words(id="status")
        self.noting = False
        self.hint: Hint | None = None
        self._remark = Words(id="remark")
        self._keypad = Keypad(self.board)
        self._coach = coach.Coach(puzzle)
        self._asked_again = self._last_digit_counted = False

    def compose_bar(self) -> ComposeResult:
        yield self.status
        yield self.clock

    def compose_side(self) -> ComposeResult:
        yield self._remark
        if not self.board.look.cycle:
            yield self._keypad

    def on_mount(self) -> None:
        games.save_game(self.app.database, self.saved)
        self.redraw()

    def on_unmount(self) -> None:
        games.save_clock(self.app.database, self.saved)

    def on_clock_due(self) -> None:
        games.save_clock(self.app.database, self.saved)

    def on_key(self, _: events.Key) -> None:
        self.clock.touch()

    def on_board_view_moved(self) -> None:
        self.clock.touch()
        self._describe_cursor()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool | None:
        uses_digits = not self.board.look.cycle
        if action in ("mark", "notes", "hint", "check") and self.board.scene.won:
            return False
        if action == "another":
            return self.board.scene.won
        if action == "notes" or parameters == ("fill_notes",):
            return uses_digits
        return not uses_digits if action == "mark" else True

    def redraw(self, wrong: Sequence[int] = ()) -> None:
        """Show the player's board, with any hint and any entries that a check found wrong."""
        hint, won, was_won = self.hint, self.game.is_won, self.board.scene.won
        notes = [cell.notes for cell in self.game.cells]
        targets, evidence = ({*hint.marks, *hint.strikes}, set(hint.because)) if hint else ((), ())
        scene = Scene(self.game.marks, notes, (), targets, evidence, won=won)
        self.board.show(self.judged(scene, wrong))
        self.status.set("notes on" if self.noting else "", layout=False)
        self._describe_cursor()
        self._keypad.show()
        if won:
            self._congratulate()
        elif hint is None:
            self.advise(
                "How to play", f"{self.puzzle.rules}\n{self.board.look.how_to_play}", "rules"
            )
        if won != was_won:
            self.refresh_bindings()

    def _describe_cursor(self) -> None:
        cursor = self.board.cursor
        remark = self.board.look.remark(self.board.scene, cursor)
        self._remark.set(f"{self.puzzle.label(cursor)}  {remark}", layout=False)

    def _congratulate(self) -> None:
        saved, best = self.saved, games.best_time(self.app.database, self.saved)
        helped = (
            " with the solver"
            if saved.assisted
            else f" with {counted(saved.hints, 'hint')}" * bool(saved.hints)
        )
        record = "none yet" if best is None else clock(best)
        lines = (
            f"Time {clock(saved.seconds)}{helped}.",
            f"Best time: {record}.",
            "N starts another.",
        )
        self.advise("Solved!", "\n".join(lines), "good")

    def change(self, move: Callable[[], object], revisits: bool = False) -> bool:
        """Make a move; if it did anything, store it and show it.

        A move that `revisits` an earlier board earns no result: undoing a restart is no new win.
        """
        if not move():
            return False
        self.cancel_job()
        self.hint = None
        self.clock.touch()
        first_win = self.game.is_won and not self.saved.won
        self.saved.won |= first_win
        games.save_game(self.app.database, self.saved)
        if first_win and not revisits:
            games.record_win(self.app.database, self.saved)
        self.redraw()
        return True

    def accepts_marks(self) -> bool:
        """Whether input may change the board now. A won board is safe from stray keys."""
        return not self.board.scene.won

    def typed(self, cell: int, value: int, continues: bool) -> None:
        game = self.game
        if not self.accepts_marks() or (value and self.board.look.cycle):
            return

        def move() -> bool:
            undone = continues and self._last_digit_counted and game.undo()
            if not value:
                moved = game.play({cell: Cell()})
            else:
                moved = game.toggle_note(cell, value) if self.noting else game.enter({cell: value})
            self._last_digit_counted = moved
            return moved or undone

        self.change(move)

    def clicked(self, cell: int, backwards: bool) -> None:
        step = -1 if backwards else 1
        if (cycle := self.board.look.cycle) and self.accepts_marks():
            mark = cycle[(cycle.index(self.game.cells[cell].mark) + step) % len(cycle)]
            self.change(lambda: self.game.enter({cell: mark}))

    def action_mark(self) -> None:
        self.clicked(self.board.cursor, backwards=False)

    def action_notes(self) -> None:
        self.noting = not self.noting
        self.redraw()

    def action_move(self, name: str) -> None:
        moved = self.change(getattr(self.game, name), revisits=True)
        if not moved and name == "return_to_savepoint":
            here = self.game.savepoints
            self.advise(
                "Savepoint",
                "You are at the first savepoint." if here else "None is set yet; m sets one.",
            )

    def action_restart(self) -> None:
        """After a win this is a fresh attempt, with a fresh clock."""
        saved = self.saved
        if saved.won and self.game.cells != Game(self.puzzle).cells:
            saved.seconds, saved.hints, saved.assisted, saved.won = 0.0, 0, False, False
        self.change(self.game.restart)

    def action_savepoint(self) -> None:
        self.game.set_savepoint()
        games.save_game(self.app.database, self.saved)
        self.advise(
            "Savepoint", f"Savepoint {len(self.game.savepoints)} is set; M comes back to it."
        )

    def _consult(
        self, question: Callable[[Game, Callable[[], None]], Any], done: Callable[[Any], None]
    ) -> None:
        """Ask the coach off the UI thread, about a copy of the game. A move cancels it."""
        game = Game(self.puzzle, self.game.moves[: self.game.position])

        def work(job: Job) -> Any:
            return question(game, job.check)

        def finish(show: Callable[[Any], None]) -> Callable[[Any], None]:
            def call(answer: Any) -> None:
                self.cancel_job()
                show(answer)

            return call

        self.status.set("thinking", layout=False)
        self.in_background(work, finish(done), finish(self._show_failure))

    def _show_failure(self, message: str) -> None:
        self.redraw()
        self.advise("No solution", message, "bad")

    def action_hint(self) -> None:
        if (hint := self.hint) is not None:
            self.change(lambda: coach.apply(self.game, hint))
        elif self.job is not None:
            self._asked_again = True
        else:
            self._asked_again = False
            self._consult(self._coach.hint, self._show_hint)

    def _show_hint(self, hint: Hint) -> None:
        self.hint = hint
        self.saved.hints += not self.saved.won
        self.redraw()
        self.board.move_to(min({*hint.marks, *hint.strikes}))
        verb = "clears" if hint.technique == coach.MISTAKE else "applies"
        self.advise(f"Hint: {hint.technique}", f"{hint.reason}\nH again {verb} it.", "hint")
        if self._asked_again:
            self.action_hint()

    def action_check(self) -> None:
        self._consult(self._coach.mistakes, self._show_check)

    def _show_check(self, wrong: list[int]) -> None:
        self.hint = None
        self.redraw(wrong)
        if wrong:
            self.advise("Check", f"Wrong: {self.puzzle.labels(wrong)}.", "bad")
        else:
            self.advise("Check", "All your entries are right so far.", "good")

    def action_new(self) -> None:
        self.app.push_screen(NewPuzzle(self.puzzle.kind))

    action_another = action_new  # The same key, in the footer once a win has made room for it.

    def action_copy(self) -> None:
        self.app.copy_to_clipboard(write(self.puzzle))
        self.app.say("Sent the puzzle to the terminal's clipboard, as JSON.")

    def action_export(self) -> None:
        self.app.push_screen(Export(self.puzzle))
