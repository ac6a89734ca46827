"""The clock of one run, which stops the run when it times out or is cancelled."""

from collections.abc import Callable
from math import inf
from time import perf_counter

from puzzles.stopping import Stopper
from solver.jit import compilation


class Budget(Stopper):
    """A Stopper that counts only solving time: not compilation, nor the caller's pauses."""

    def __init__(self, timeout: float | None, cancelled: Callable[[], bool] | None) -> None:
        super().__init__(timeout, cancelled)
        self._earlier_seconds = 0.0
        self._since: float | None = None

    @staticmethod
    def _now() -> float:
        return perf_counter() - compilation.this_thread.seconds

    @property
    def seconds(self) -> float:
        """The solving time so far."""
        return self._earlier_seconds + (0.0 if self._since is None else self._now() - self._since)

    def resume(self) -> None:
        """Start the clock."""
        self._since = self._now()
        compilation.this_thread.timeout = self._timeout or inf

    def pause(self) -> None:
        """Stop the clock."""
        self._earlier_seconds, self._since = self.seconds, None

    def is_cancelled(self) -> bool:
        """A cancellation is remembered, in case a plug-in catches the first Stopped."""
        if is_cancelled := super().is_cancelled():
            self.cancel()
        return is_cancelled
