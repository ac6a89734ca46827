"""The board with its side panel: what the play screen and the editor have in common."""

from collections.abc import Sequence
from dataclasses import replace

from textual import events
from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical

from puzzles.base import Puzzle
from tui.app.screens.base import Page
from tui.app.widgets.board.painter import Layout
from tui.app.widgets.board.scene import Scene
from tui.app.widgets.board.view import BoardView
from tui.app.widgets.panels import Violations, Words

_SIDE_WIDTH = 35
"""As in the stylesheet."""


class BoardPage(Page):
    """A board, a panel for messages, and the list of violations."""

    AUTO_FOCUS = "BoardView"

    def __init__(self, puzzle: Puzzle) -> None:
        super().__init__()
        self.kind = puzzle.kind
        self.board = BoardView(puzzle, self)
        self.advice = Words(id="advice")
        self.violations = Violations()

    @property
    def puzzle(self) -> Puzzle:
        """The puzzle on the board."""
        shown: Puzzle = self.board.look.puzzle
        return shown

    def typed(self, cell: int, value: int, continues: bool) -> None:
        """See `Player`."""
        raise NotImplementedError

    def clicked(self, cell: int, backwards: bool) -> None:
        """See `Player`."""
        raise NotImplementedError

    def compose_body(self) -> ComposeResult:
        with Horizontal():
            yield self.board
            with Vertical(id="side"):
                yield self.advice
                yield self.violations
                yield from self.compose_side()

    def on_resize(self, event: events.Resize) -> None:
        """A board that would otherwise scroll sideways gets some of the side panel's room."""
        narrowest = Layout(self.board.look, 0, 0).columns.length
        self.set_class(event.size.width - _SIDE_WIDTH < narrowest, "crowded")

    def compose_side(self) -> ComposeResult:
        """More panels, below the violations."""
        return ()

    def advise(self, title: str, text: str, tone: str = "") -> None:
        """Put a message beside the board. The tones are good, bad, hint and rules."""
        if self.advice.border_title != title:
            self.advice.border_title = title
        if self.advice.classes != {tone} - {""}:
            self.advice.set_classes(tone)
        self.advice.set(text)

    def judged(self, scene: Scene, also_broken: Sequence[int] = ()) -> Scene:
        """List a scene's violations, and give it back with their cells marked."""
        violations = self.puzzle.violations(self.puzzle.board(scene.marks))
        self.violations.show(violations)
        broken = {r * self.puzzle.width + c for violation in violations for r, c in violation.cells}
        return replace(scene, broken=broken | set(also_broken))
