"""The solver's panel: its figures and sparklines."""

from textual.content import Content

from tui.app.watcher import Watcher
from tui.app.widgets.panels import Words
from tui.text import bars, counted, figure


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
