"""The play screen: the game by hand, and the solver on the same board."""

from __future__ import annotations

from time import monotonic
from typing import TYPE_CHECKING

from textual.app import ComposeResult
from textual.binding import Binding

from puzzles.base import Board
from tui.app import background
from tui.app.screens.game import GameScreen
from tui.app.watcher import Options, Watcher
from tui.app.widgets.board.scene import Scene
from tui.app.widgets.fitness import Fitness
from tui.storage import games, results
from tui.text import counted

if TYPE_CHECKING:
    from solver import Result

_FRAME_SECONDS = 0.16
_SECONDS_PER_PIECE = 0.003
"""At 80x24 the panels cost about 3.5 KB a frame and a cell 60 bytes: some 20 KB a second."""
_HAND_ACTIONS = (
    "mark",
    "notes",
    "hint",
    "check",
    "move",
    "restart",
    "savepoint",
    "another",
    "back",
)


class PlayScreen(GameScreen):
    """The solver's boards are only shown: the game changes only when its solution is taken."""

    BINDINGS = [
        Binding("enter", "take", "Take it", tooltip="Take the solver's solution, as one move"),
        Binding("A", "auto", "Try auto", tooltip="Let the strategy that always answers try"),
        Binding("s", "solve", "Solve", tooltip="Hand the board to the genetic algorithm"),
        Binding("s", "pause(True)", "Pause"),
        Binding("s", "pause(False)", "Resume"),
        Binding("full_stop", "step", "Step", tooltip="One generation"),
        Binding("full_stop", "start_paused", "Start the solver, paused", show=False),
        Binding("plus,equals_sign", "pace(1)", "Pace", key_display="+/-", tooltip="Faster"),
        Binding("minus", "pace(-1)", "Slower pace", show=False),
        Binding("o", "options", "Options", tooltip="Strategy, settings and seed"),
        Binding("escape", "stop", "Stop", tooltip="Stop the solver, and get your entries back"),
        Binding("escape", "back", "Back", show=False),
    ]

    def __init__(
        self, saved: games.SavedGame, rerun: tuple[Options, Board | None] | None = None
    ) -> None:
        super().__init__(saved)
        self.watcher: Watcher | None = None
        self.result: Result | None = None
        self.fitness = Fitness(title="Fitness (0 is solved)")
        self._rerun = rerun
        self._pace = "auto"
        self._next_frame = 0.0

    def compose_side(self) -> ComposeResult:
        yield self.fitness
        yield from super().compose_side()

    def on_mount(self) -> None:
        self._frames = self.set_interval(0.05, self._on_tick, pause=True)
        if self._rerun is not None:
            self.call_after_refresh(self._start, *self._rerun)

    def on_unmount(self) -> None:
        if self.watcher is not None:
            self.watcher.control(stop=True)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool | None:
        watcher, result = self.watcher, self.result
        running = watcher is not None and result is None
        if action in _HAND_ACTIONS and watcher is not None:
            return False
        return {
            "take": result is not None and result.status == "solved",
            "auto": result is not None and result.status == "gave_up" and result.strategy != "auto",
            "solve": not running,
            "pause": running and watcher is not None and parameters != (watcher.paused,),
            "step": running,
            "start_paused": watcher is None,
            "pace": running,
            "stop": watcher is not None,
        }.get(action, super().check_action(action, parameters))

    def accepts_marks(self) -> bool:
        return self.watcher is None and super().accepts_marks()

    def _options(self) -> Options:
        return Options(*self.app.preferences.get(f"solver.{self.puzzle.kind}", ()))

    def _entries(self) -> Board | None:
        """The player's board. A won one would leave nothing to watch."""
        return self.game.board if self.game.entries() and not self.game.is_won else None

    def _start(self, options: Options, entries: Board | None, paused: bool = False) -> None:
        self.cancel_job()
        if self.watcher is not None:
            self.watcher.control(stop=True)
        self.hint = self.result = None
        self.watcher = watcher = Watcher(self.puzzle, options, entries, self._pace, paused)
        background.start(
            self,
            lambda _: watcher.work(),
            lambda result: self._finished(watcher, result),
            self._refused,
        )
        self.add_class("solving")
        self._frames.resume()
        self._controls_changed()

    def _controls_changed(self) -> None:
        self.refresh_bindings()
        self._draw_frame()

    def _on_tick(self) -> None:
        if monotonic() >= self._next_frame and self.is_active:
            self._draw_frame()

    def _draw_frame(self) -> None:
        watcher, result = self.watcher, self.result
        if watcher is None:
            return
        board = result.board if result else watcher.run.best_board if watcher.run else None
        marks = self.game.marks if board is None else self.puzzle.marks(board)
        scene = Scene(marks, by_solver=board is not None)
        if (marks, scene.by_solver) != (self.board.scene.marks, self.board.scene.by_solver):
            self.board.show(self.judged(scene))
        else:
            self.board.changes = 0
        self._next_frame = monotonic() + _FRAME_SECONDS + self.board.changes * _SECONDS_PER_PIECE
        self.fitness.show(watcher)
        state = result.status.replace("_", " ") if result else watcher.state
        self.status.set(f"{watcher.options.strategy} · {state}", layout=False)
        if result is None and watcher.compiling:
            self.advise("Solver", "Compiling, for the first use only. It takes a few seconds.")
        elif result is None:
            seed = f"Seed {watcher.run.seed} · " if watcher.run else ""
            self.advise("Solver", f"{seed}pace {watcher.pace}\nesc brings your entries back.")

    def _finished(self, watcher: Watcher, result: Result) -> None:
        if result.evaluations or result.message != "cancelled":
            results.record_runs(self.app.database, [result], watcher.entries)
        if watcher is not self.watcher:
            return
        self.result = result
        self._frames.pause()
        self._controls_changed()
        if result.status == "solved":
            self.saved.assisted |= not self.saved.won
            games.save_game(self.app.database, self.saved)
            generations = counted(result.generations, "generation")
            how = {
                "ga": f"Evolved in {generations}, from seed {result.seed}",
                "pencil": "Deduction alone did it",
                "exact": "The exact solver found it",
            }[str(result.solved_by)]
            self.advise("Solved", f"{how}.\nenter takes it; esc goes back to your entries.", "good")
        elif result.status == "unsolvable":
            self.advise("No solution", f"There is none: {result.message}.", "bad")
        else:
            offer = " Press A to try auto, which always settles it." * (result.strategy != "auto")
            self.advise("The solver gave up", f"It stopped: {result.message}.{offer}", "bad")

    def _refused(self, message: str) -> None:
        self.action_stop()
        self.advise("The solver cannot start", f"{message}. Press o for its options.", "bad")

    def action_solve(self) -> None:
        self._start(self._options(), self._entries())

    def action_auto(self) -> None:
        self._start(Options("auto"), self._entries())

    def action_pause(self, paused: bool) -> None:
        if self.watcher is not None:
            self.watcher.control(paused=paused)
            self._controls_changed()

    def action_step(self) -> None:
        if self.watcher is not None:
            self.watcher.control(paused=True, steps=1)
            self._controls_changed()
            self._next_frame = 0.0

    def action_start_paused(self) -> None:
        self._start(self._options(), self._entries(), paused=True)

    def action_pace(self, step: int) -> None:
        if self.watcher is not None:
            self.watcher.change_pace(step)
            self._pace = self.watcher.pace
            self._draw_frame()

    def action_stop(self) -> None:
        if self.watcher is not None:
            self.watcher.control(stop=True)
        self.watcher = self.result = None
        self._frames.pause()
        self.remove_class("solving")
        self.refresh_bindings()
        self.redraw()

    def action_take(self) -> None:
        if self.result is not None and self.result.board is not None:
            marks = self.puzzle.marks(self.result.board)
            self.action_stop()
            self.change(lambda: self.game.enter(dict(enumerate(marks))))

    def action_options(self) -> None:
        from tui.app.screens.options import SolverOptions

        def chosen(options: Options | None) -> None:
            if options is not None:
                self.app.preferences.put(f"solver.{self.puzzle.kind}", options)
                if self.watcher is not None:
                    self.action_solve()

        self.app.push_screen(SolverOptions(self.puzzle, self._options()), chosen)
