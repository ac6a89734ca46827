"""An experiment's curves as a picture."""

from collections.abc import Sequence
from importlib.util import find_spec
from itertools import groupby
from math import ceil
from pathlib import Path

from solver.experiment.design import Cell
from solver.experiment.statistics import Curve
from tui.process import UsageError, tell
from tui.text import plain

_MOST_PANELS = 24


def check(path: str) -> None:
    """Refuse now what would fail after the runs."""
    if Path(path).suffix.lower() not in (".png", ".svg"):
        raise UsageError(f"--plot writes .png or .svg, not {path}")
    if not Path(path).parent.is_dir():
        raise UsageError(f"--plot: there is no directory {Path(path).parent}")
    if find_spec("matplotlib") is None:
        raise UsageError('--plot needs the plot extra: pip install ".[plot]"')


def draw(path: str, title: str, rows: Sequence[tuple[Cell, Curve]]) -> None:
    """A panel for each puzzle, and in it a pair of lines for each configuration."""
    from matplotlib import colormaps, rc_context
    from matplotlib.figure import Figure

    panels = [list(group) for _, group in groupby(rows, key=lambda row: id(row[0].puzzle))]
    if len(panels) > _MOST_PANELS:
        tell(f"the plot shows the first {_MOST_PANELS} of {len(panels)} puzzles")
        del panels[_MOST_PANELS:]
    across = min(len(panels), 3)
    down = ceil(len(panels) / across)
    palette = colormaps["tab10" if len(panels[0]) <= 10 else "tab20"]
    with rc_context({"text.parse_math": False}):
        figure = Figure(figsize=(4.5 * across + 3.5, 3.4 * down + 0.8), layout="constrained")
        for number, panel in enumerate(panels, 1):
            axes = figure.add_subplot(down, across, number)
            for index, (cell, curve) in enumerate(panel):
                colour, label = palette(index % palette.N), plain(cell.configuration.label)
                axes.plot(curve.generations, curve.best, color=colour, label=label)
                axes.plot(curve.generations, curve.mean, color=colour, linestyle=":", linewidth=1)
            if max(max(curve.generations, default=0) for _, curve in panel) > 500:
                axes.set_xscale("symlog", linthresh=10)
                axes.xaxis.set_major_formatter("{x:,.0f}")
            axes.set(title=plain(panel[0][0].puzzle.name), xlabel="generation", ylabel="cost")
            axes.set_xlim(left=0)
            axes.set_ylim(bottom=0)
        figure.legend(*axes.get_legend_handles_labels(), loc="outside right center", fontsize=8)
        figure.suptitle(f"{plain(title)}: best cost (solid) and mean cost (dotted), over runs")
        figure.savefig(path, dpi=120)
