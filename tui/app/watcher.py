"""A solver run that can be paused, stepped and paced. It knows nothing of the screen."""

from __future__ import annotations

import threading
from collections.abc import Callable
from time import monotonic
from typing import TYPE_CHECKING, Any, NamedTuple

from puzzles.base import Board, Puzzle

if TYPE_CHECKING:
    from solver import Progress, Result, Run

PACES = {"slow": 1.0, "gentle": 0.3, "auto": 0.0, "fast": 0.02, "flat out": 0.0}
"""Seconds between generations."""

_SHOW_SECONDS = 2.5
_REHEARSAL_SECONDS = 0.25
_FIRST_DELAY, _DECAY = 0.25, 0.94
"""For a long run, the delays shrink, and add up to a little over 4 s."""


class Options(NamedTuple):
    """What to run. With no seed, each run draws its own."""

    strategy: str = "memetic"
    settings: dict[str, Any] = {}
    seed: int | None = None
    timeout: float = 60.0


class Watcher:
    """`work` runs in a thread; every other member is for the UI thread."""

    def __init__(
        self, puzzle: Puzzle, options: Options, entries: Board | None, pace: str, paused: bool
    ) -> None:
        self.puzzle, self.options, self.entries = puzzle, options, entries
        self.pace, self.paused = pace, paused
        self.run: Run | None = None
        self.progress: Progress | None = None
        self.compiling = False
        self._stopped = False
        self._steps = 0
        self._changed = threading.Condition()

    @property
    def state(self) -> str:
        """What an unfinished run is doing, in a word."""
        if self.paused and self.progress:
            return "paused"
        if self.compiling:
            return "compiling"
        return "running" if self.progress else "starting"

    def control(self, *, paused: bool | None = None, steps: int = 0, stop: bool = False) -> None:
        """Pause or resume, allow some single generations, or stop."""
        with self._changed:
            self.paused = self.paused if paused is None else paused
            self._steps = self._steps + steps if self.paused else 0
            self._stopped |= stop
            self._changed.notify()

    def change_pace(self, step: int) -> None:
        """Go to the next faster or slower pace."""
        names = list(PACES)
        self.pace = names[max(0, min(names.index(self.pace) + step, len(names) - 1))]
        self.control()

    def work(self) -> Result:
        """Run to the end. Raises SettingsError."""
        from solver import compilation

        with compilation.reporting(lambda: setattr(self, "compiling", True)):
            run = self._new_run(self.options.seed, self.options.timeout)
            auto_delay = self._auto_delay(run.seed)
            self.run = run
            for step in run:
                self.progress, self.compiling = step, False
                if step.best:
                    self._wait(auto_delay(step.generation))
        return run.result

    def _new_run(self, seed: int | None, timeout: float) -> Run:
        from solver import Run

        return Run(
            self.puzzle,
            self.options.strategy,
            settings=self.options.settings,
            seed=seed,
            timeout=timeout,
            entries=self.entries,
            cancelled=lambda: self._stopped,
        )

    def _auto_delay(self, seed: int) -> Callable[[int], float]:
        """A run repeats from its seed, so a brief rehearsal tells how to spread out a short one."""
        if self.pace == "auto":
            rehearsal = self._new_run(seed, _REHEARSAL_SECONDS).result
            if rehearsal.seconds < _REHEARSAL_SECONDS:
                return lambda _: _SHOW_SECONDS / max(rehearsal.generations, 1)
        return lambda generation: _FIRST_DELAY * _DECAY**generation

    def _wait(self, auto_delay: float) -> None:
        start = monotonic()
        with self._changed:
            while not self._stopped:
                if self._steps:
                    self._steps -= 1
                    return
                left = (
                    start + (auto_delay if self.pace == "auto" else PACES[self.pace]) - monotonic()
                )
                if not self.paused and left < 1e-4:
                    return
                self._changed.wait(None if self.paused else left)
