"""Choosing a kind and a size: for a new puzzle, or for a blank one in the editor."""

import re
from time import monotonic
from typing import NamedTuple

from textual.app import ComposeResult
from textual.widgets import Input, Select

from puzzles.base import Puzzle, PuzzleError
from puzzles.generator import DIFFICULTIES, PRACTICE_SIDE, RECIPES, generate, practisable
from puzzles.kinds import KINDS
from tui.app.background import Job
from tui.app.context import BaseApp
from tui.app.screens.base import Dialog, field
from tui.sources import MAX_SHOWN

EMPTY_BOARD = "empty board"
_SPINNER = "|/-\\"


class Order(NamedTuple):
    """What to make."""

    kind: str
    size: str
    difficulty: str = "easy"
    seed: int | None = None
    technique: str = ""

    @classmethod
    def usual(cls, app: BaseApp, kind: str) -> "Order":
        """What was last ordered of a kind, or else a gentle start."""
        return cls(kind, *app.preferences.get(f"new.{kind}", [str(RECIPES[kind].default_size)]))

    @property
    def sides(self) -> tuple[int, int]:
        """The width and the height."""
        match = re.fullmatch(r"\s*([0-9]{1,3})\s*(?:[xX]\s*([0-9]{1,3})\s*)?", self.size)
        if match is None or max(int(match[1]), int(match[2] or 0)) > MAX_SHOWN:
            raise PuzzleError(
                f"A size is a number up to {MAX_SHOWN}, or width x height, as in 12x8."
            )
        return int(match[1]), int(match[2] or match[1])

    def make(self, job: Job) -> Puzzle:
        """The puzzle. This may take seconds."""
        if self.difficulty == EMPTY_BOARD:
            return RECIPES[self.kind].blank(*self.sides)
        return generate(
            self.kind,
            self.sides,
            self.difficulty,
            technique=self.technique,
            seed=self.seed,
            cancelled=lambda: job.cancelled,
        )


class ChooseBlank(Dialog[Puzzle]):
    """A blank board."""

    heading = "Blank board"
    AUTO_FOCUS = "#kind"

    def __init__(self, kind: str = "sudoku") -> None:
        super().__init__()
        kinds = [(cls.title, name) for name, cls in KINDS.items()]
        self.kind = Select(kinds, value=kind, allow_blank=False, compact=True, id="kind")
        self.sides = Input(compact=True, id="size")

    def compose_body(self) -> ComposeResult:
        yield field("Kind", self.kind)
        yield field("Size", self.sides)

    def on_select_changed(self, event: Select.Changed) -> None:
        if event.select is self.kind:
            self.offer(Order.usual(self.app, str(event.value)))

    def offer(self, usual: Order) -> None:
        """Fill the form in for another kind."""
        self.sides.value = usual.size
        self.complain(f"Usual sizes: {', '.join(RECIPES[usual.kind].offered_sizes)}.")

    def accept(self) -> None:
        order = Order(str(self.kind.value), self.sides.value, EMPTY_BOARD)
        self.in_background(order.make, self.dismiss, self.complain)


class NewPuzzle(ChooseBlank):
    """Makes a puzzle off the UI thread, and opens it. With `at_once`, it asks nothing.

    It offers one `like` the puzzle in play, or else like the last that was made.
    """

    heading = "New puzzle"
    accept_label = "Play"
    AUTO_FOCUS = "#accept"

    def __init__(
        self, kind: str = "sudoku", at_once: bool = False, like: Order | None = None
    ) -> None:
        super().__init__(kind)
        self._at_once, self._like = at_once, like
        levels = [(name, name) for name in DIFFICULTIES]
        self._difficulty = Select(levels, allow_blank=False, compact=True, id="difficulty")
        self._seed = Input(placeholder="any", restrict="[0-9]{0,18}", compact=True, id="seed")
        self._technique = Select[str]([], prompt="nothing special", compact=True, id="technique")
        self._began = 0.0

    def compose_body(self) -> ComposeResult:
        yield from super().compose_body()
        yield field("Difficulty", self._difficulty)
        yield field("Practise", self._technique)
        yield field("Seed", self._seed)

    def on_mount(self) -> None:
        self.set_interval(0.1, self._show_life)

    def _show_life(self) -> None:
        if self.job is not None:
            seconds = monotonic() - self._began
            spinner = _SPINNER[int(seconds * 8) % len(_SPINNER)]
            self.complain(f"{spinner} Making a puzzle: {seconds:.0f} s. esc gives up.")

    def on_select_changed(self, event: Select.Changed) -> None:
        if event.select is self._technique:
            self._difficulty.disabled = isinstance(event.value, str)
            if isinstance(event.value, str):
                level = practisable(str(self.kind.value))[event.value]
                self._difficulty.value = DIFFICULTIES[level]
                if self.sides.value.isdigit() and int(self.sides.value) < PRACTICE_SIDE:
                    self.sides.value = str(PRACTICE_SIDE)

    def offer(self, usual: Order) -> None:
        if self._like is not None and self._like.kind == usual.kind:
            usual = self._like
        super().offer(usual)
        levels = [*DIFFICULTIES, *[EMPTY_BOARD] * RECIPES[usual.kind].plays_blank]
        self._difficulty.set_options((name, name) for name in levels)
        self._difficulty.value = usual.difficulty
        self._technique.set_options((name, name) for name in practisable(usual.kind))
        if self._at_once:
            self._at_once = False
            self.accept()

    def accept(self) -> None:
        seed = int(self._seed.value) if self._seed.value else None
        order = Order(
            str(self.kind.value),
            self.sides.value,
            str(self._difficulty.value),
            seed,
            self._technique.selection or "",
        )

        def done(puzzle: Puzzle) -> None:
            self.app.preferences.put(f"new.{order.kind}", [order.size, order.difficulty])
            self.app.play(puzzle, order.difficulty)

        def failed(message: str) -> None:
            self.cancel_job()
            self.complain(message)

        self._began = monotonic()
        self.in_background(order.make, done, failed)
        self._show_life()
