"""The dialogs for a new puzzle, and for a blank board in the editor."""

from collections.abc import Callable
from math import prod
from time import monotonic

from textual import events
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import VerticalGroup
from textual.widgets import Input, Select

from puzzles.base import Puzzle
from puzzles.facts import DIFFICULTIES
from puzzles.generator import PRACTICE_SIDE, RECIPES, VARIANTS, practisable, recipe_for
from puzzles.kinds import KINDS
from puzzles.sizes import parse_size
from tui.app.context import BaseApp
from tui.app.screens.base import Dialog, field
from tui.app.services.new_puzzles import EMPTY_BOARD, PuzzleRequest
from tui.app.widgets.choice import Choice

_SPINNER = "|/-\\"
_ABOUT_FIELDS = {
    "technique": "Choose a technique to get a puzzle on which to practise it.",
    "seed": "Type any number to get the same puzzle each time.",
}


def _cells(size: str) -> int:
    return prod(parse_size(size) or [0])


class _SizeInput(Input):
    """Any size can be typed. Left and right go round the usual ones, from the smallest up."""

    BINDINGS = [Binding("left", "step(-1)", show=False), Binding("right", "step(1)", show=False)]

    def __init__(self, usual: Callable[[], tuple[str, ...]]) -> None:
        super().__init__(compact=True, id="size")
        self._usual = usual

    def action_step(self, step: int) -> None:
        sizes = sorted(self._usual(), key=_cells)[::step]
        beyond = (size for size in sizes if (_cells(size) - _cells(self.value)) * step > 0)
        self.value = next(beyond, sizes[0])
        self.select_all()


class BoardFields(VerticalGroup):
    """Fields for a kind, a variant and a size. Only kinds that have a generator are listed.

    Args:
        kind: The kind to start with, if it is listed.
        like: The request with which to fill the fields for its kind, in place of the usual one.
        changed: Called when the kind changes, with the request that filled the fields; and when
            only the variant changes, with None.
    """

    app: BaseApp

    def __init__(
        self, kind: str, like: PuzzleRequest | None, changed: Callable[[PuzzleRequest | None], None]
    ) -> None:
        super().__init__()
        self._like, self._changed = like, changed
        kinds = [(KINDS[name].title, name) for name in RECIPES]
        first = kind if kind in RECIPES else kinds[0][1]
        self._kind = Choice(kinds, value=first, allow_blank=False, compact=True, id="kind")
        self._variant = Choice[str]([], prompt="none", compact=True, id="variant")
        self._variant_field = field("Variant", self._variant)
        self.size_input = _SizeInput(self._offered_sizes)

    def compose(self) -> ComposeResult:
        yield field("Kind", self._kind)
        yield self._variant_field
        yield field("Size", self.size_input)

    def on_select_changed(self, event: Select.Changed) -> None:
        if event.select is not self._kind:
            self._changed(None)
            return
        kind, request = str(event.value), self._like
        if request is None or request.kind != kind:
            request = PuzzleRequest.usual(self.app.preferences, kind)
        variants = VARIANTS.get(kind, {})
        self._variant_field.display = bool(variants)
        with self._variant.prevent(Select.Changed):
            self._variant.set_options((name.title(), name) for name in variants)
            if request.variant:
                self._variant.value = request.variant
        self.size_input.value = request.size
        self._changed(request)

    @property
    def request(self) -> PuzzleRequest:
        """The request for an empty board, as chosen."""
        kind, variant = str(self._kind.value), self._variant.selection or ""
        variant = variant if variant in VARIANTS.get(kind, ()) else ""
        return PuzzleRequest(kind, self.size_input.value, EMPTY_BOARD, variant=variant)

    def _offered_sizes(self) -> tuple[str, ...]:
        return recipe_for(self.request.kind, self.request.variant).offered_sizes

    @property
    def usual_sizes(self) -> str:
        """A sentence that suggests sizes for the chosen kind and variant."""
        return f"Usual sizes: {', '.join(self._offered_sizes())}."


class ChooseBlank(Dialog[Puzzle]):
    """Closes with a blank board."""

    heading = "Blank board"
    AUTO_FOCUS = "#accept"

    def __init__(self, kind: str = "", like: PuzzleRequest | None = None) -> None:
        super().__init__()
        self._fields = BoardFields(kind, like, self._board_changed)

    def compose_body(self) -> ComposeResult:
        yield self._fields

    def _board_changed(self, _: PuzzleRequest | None) -> None:
        self.show_message(self._fields.usual_sizes)

    def accept(self) -> None:
        self.job.start(self._fields.request.make, self.dismiss, self.show_message)


class NewPuzzle(Dialog[None]):
    """Makes a puzzle in the background, and opens it. With `at_once`, it starts without asking."""

    heading = "New puzzle"
    accept_label = "Play"
    caption = "enter plays · esc cancels · ↑↓ move · ←→ change"
    AUTO_FOCUS = "#accept"

    def __init__(
        self, kind: str = "", at_once: bool = False, like: PuzzleRequest | None = None
    ) -> None:
        super().__init__()
        self._at_once = at_once
        self._fields = BoardFields(kind, like, self._board_changed)
        levels = [(name, name) for name in DIFFICULTIES]
        self._difficulty = Choice(levels, allow_blank=False, compact=True, id="difficulty")
        self._seed = Input(placeholder="random", restrict="[0-9]{0,18}", compact=True, id="seed")
        self._technique = Choice[str]([], prompt="any", compact=True, id="technique")
        self._started_at = 0.0

    def compose_body(self) -> ComposeResult:
        yield self._fields
        yield field("Difficulty", self._difficulty)
        yield field("Technique", self._technique)
        yield field("Seed", self._seed)

    def on_mount(self) -> None:
        self.set_interval(0.1, self._show_progress)

    def on_descendant_focus(self, event: events.DescendantFocus) -> None:
        if isinstance(event.widget, Input | Select):
            self.show_message(_ABOUT_FIELDS.get(str(event.widget.id), self._fields.usual_sizes))

    def _show_progress(self) -> None:
        if self.job.is_running:
            seconds = monotonic() - self._started_at
            spinner = _SPINNER[int(seconds * 8) % len(_SPINNER)]
            self.show_message(f"{spinner} Making a puzzle: {seconds:.0f} s. Press esc to cancel.")

    def _techniques(self) -> dict[str, int]:
        """The chosen kind's techniques, each with the index of its difficulty."""
        request = self._fields.request
        return dict(practisable(request.kind, request.variant))

    def _board_changed(self, request: PuzzleRequest | None) -> None:
        if not self.is_mounted:  # The fields are mounted first, and report their kind at once.
            self.call_later(self._board_changed, request)
            return
        self.show_message(self._fields.usual_sizes)
        self._technique.set_options((name, name) for name in self._techniques())
        if request is not None:
            levels = [*DIFFICULTIES, *[EMPTY_BOARD] * RECIPES[request.kind].plays_blank]
            self._difficulty.set_options((name, name) for name in levels)
            self._difficulty.value = request.difficulty
            if request.technique:
                self._technique.value = request.technique
        if self._at_once:
            self._at_once = False
            self.accept()

    def on_select_changed(self, event: Select.Changed) -> None:
        if event.select is not self._technique:
            return
        self._difficulty.disabled = isinstance(event.value, str)
        if isinstance(event.value, str):
            self._difficulty.value = DIFFICULTIES[self._techniques().get(event.value, 0)]
            size = self._fields.size_input
            if size.value.isdecimal() and int(size.value) < PRACTICE_SIDE:
                size.value = str(PRACTICE_SIDE)

    def accept(self) -> None:
        request = self._fields.request._replace(
            difficulty=str(self._difficulty.value),
            seed=int(self._seed.value) if self._seed.value else None,
            technique=self._technique.selection or "",
        )

        def done(puzzle: Puzzle) -> None:
            if not request.technique:  # Practice has a size and a difficulty of its own.
                request.remember(self.app.preferences)
            self.app.play(puzzle, request.difficulty)

        ready, self._started_at = self.app.prefetcher.take(request), monotonic()
        self.job.start(lambda stopper: ready or request.make(stopper), done, self.show_message)
        self._show_progress()
