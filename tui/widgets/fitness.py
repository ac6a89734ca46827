"""The solver's panel: its figures and sparklines."""

from collections.abc import Sequence

from textual.content import Content

from tui.text import BARS, counted, figure, resampled
from tui.watcher import Watcher
from tui.widgets.panels import Words


def bars(values: Sequence[float], width: int, height: int, top: float) -> list[str]:
    """A sparkline that is `height` lines tall. Only 0 gets the lowest bar."""
    steps = len(BARS)
    levels = [
        max(round(value / (top or 1) * (steps * height - 1)), int(value > 0)) + 1
        for value in resampled(values, width)
    ]
    return [
        "".join(BARS[min(level - floor, steps) - 1] if level > floor else " " for level in levels)
        for floor in range((height - 1) * steps, -1, -steps)
    ]


class Fitness(Words):
    """Best and mean cost on one scale, and the work done."""

    def show(self, watcher: Watcher) -> None:
        """Draw the run as it stands."""
        run, step = watcher.run, watcher.progress
        if run is None or step is None:
            self.set("No generations yet.", layout=False)
            return
        history = run.history
        top = max(point.mean for point in history)
        height, width = max((self.size.height - 3) // 2, 1), self.size.width - 10
        parts: list[str | tuple[str, str]] = []
        for name, now, values, style in (
            ("best", str(step.best), [point.best for point in history], "$success"),
            ("mean", figure(step.mean), [point.mean for point in history], "$secondary"),
        ):
            *upper, lowest = bars(values, width, height, top)
            parts += [(f"{'':10}{line}\n", style) for line in upper]
            parts += [f"{name} {now[:4].rstrip('.'):>4} ", (f"{lowest}\n", style)]
        speed = figure(step.evaluations / max(run.seconds, 1e-6))
        boost = " · super" if step.super_mutation else ""
        parts += [
            f"gen {step.generation:,} · {counted(step.restarts, 'restart')}{boost}\n",
            f"diversity {step.diversity:.0%} · {figure(run.seconds)} s\n",
            f"{speed} evaluations/s",
        ]
        self.set(Content.assemble(*parts), layout=False)
