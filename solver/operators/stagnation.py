"""What to do when the best cost stands still."""

from __future__ import annotations

from enum import Enum, auto
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from solver.settings import Settings

STAGNATION = ("none", "restart", "periodic-restart", "super-mutation", "stop")


class Action(Enum):
    """What the engine does next."""

    BREED = auto()
    RESTART = auto()
    STOP = auto()


class Watch:
    """Follows the best cost of each generation, and applies the `stagnation` setting."""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._record: int | None = None
        self._waited = self._restarts = self._boost = 0
        self.reason = ""
        """Why the run must stop, once it must."""

    @property
    def super_mutation(self) -> bool:
        """Whether the mutation rate is raised."""
        return self._boost > 0

    @property
    def mutation_rate(self) -> float:
        """The rate for the coming generation."""
        return self._settings.super_rate if self._boost else self._settings.mutation_rate

    def observe(self, best: int) -> Action:
        """Take note of a generation's best cost."""
        settings = self._settings
        gained = self._record is None or best < self._record
        periodic = settings.stagnation == "periodic-restart" and self._record is not None
        self._waited = 0 if (gained and not periodic) or self._boost else self._waited + 1
        if gained or self._boost:
            self._record = best
        self._boost = max(self._boost - 1, 0)
        if settings.stagnation == "none" or self._waited < settings.patience:
            return Action.BREED
        self._waited = 0
        if settings.stagnation == "super-mutation":
            self._boost = settings.super_generations
            return Action.BREED
        if settings.stagnation == "stop":
            self.reason = f"no gain in {settings.patience:,} generations"
            return Action.STOP
        if 0 < settings.restarts <= self._restarts:
            self.reason = f"reached the limit of {settings.restarts:,} restarts"
            return Action.STOP
        self._restarts += 1
        self._record = None
        return Action.RESTART
