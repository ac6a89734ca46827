"""An experiment's summary: as records for scripts, and as tables for people."""

import textwrap
from collections.abc import Sequence
from typing import Any

import numpy as np

from solver.experiment.comparison import Comparison, fair_effort
from solver.experiment.curves import solved_curve
from solver.experiment.findings import Finding
from solver.experiment.statistics import Summary
from tui.headless.output import tables
from tui.text import figure, interval, p_value, sparkline

_FIELDS = (
    *("puzzle", "kind", "configuration", "strategy", "settings", "seed"),
    *Summary._fields,
    *Comparison._fields,
)
COLUMNS = tuple(sorted(_FIELDS, key=lambda name: "work" in name or name == "compared_by"))
"""The columns about work come last, so that scripts find the others where they expect them."""
_SPARKLINE_WIDTH = 16
_RUN_HEADINGS = ("ERT, generations", "generations", "seconds", "best cost", "cost by generation")
_UNIT_LEGENDS = {
    "evaluations": "An evaluation is one individual scored.",
    "work": "Work counts each board scored, and each move that a local search tried.",
}
_LEGEND = (
    "ERT is the expected running time: the effort of all runs, divided by the runs solved. Lower "
    "is better.",
    "95% is the confidence interval of the figure to its left.",
    "The columns generations and seconds give the mean / median of the solved runs.",
    "The small charts show the share of runs solved, and the best cost, as the runs go on (log "
    "scale).",
)
_COMPARISON_LEGEND = (
    "A is how often a run of the best row (the least ERT) beats a run of this row. 0.5 is a tie. "
    "Under 0.5, this row usually wins, but its slow or failed runs raise its ERT.",
    "p under 0.05 means that the difference from the best row is unlikely to be luck (a "
    "Mann-Whitney test, corrected for every pair of rows).",
)
_FITNESS_LEGEND = "The number in brackets is the best fitness, where higher is better."


def record(finding: Finding) -> dict[str, Any]:
    """A finding as one object of `--json`. CSV has only its COLUMNS."""
    cell, _, summary, comparison, curve, solved = finding
    by_work = solved_curve(finding.outcomes, "work")
    label, strategy, settings = cell.configuration
    about = cell.name, cell.puzzle.kind, label, strategy, settings, cell.trials[0].seed
    return dict(zip(_FIELDS, (*about, *summary, *comparison), strict=True)) | {
        "curve": {"generations": curve.effort, "best": curve.best, "mean": curve.mean},
        "solved_curve": {"evaluations": solved.effort, "share": solved.share},
        "solved_curve_work": {"work": by_work.effort, "share": by_work.share},
    }


def _effort_row(finding: Finding, findings: Sequence[Finding], ascii_only: bool) -> list[str]:
    summary, comparison = finding.summary, finding.comparison
    spent = [max(outcome.work, 1) for other in findings for outcome in other.outcomes]
    solved = solved_curve(finding.outcomes, "work")
    shares = [solved.at(x) for x in np.geomspace(min(spent), max(spent), _SPARKLINE_WIDTH)]
    versus = ["best", ""] if len(findings) > 1 else []
    if comparison.p_value is not None:
        versus = [f"{comparison.effect_size:.2f}", p_value(comparison.p_value)]
    return [
        f"{summary.solved}/{summary.runs}",
        f"{summary.success_low:.0%}-{summary.success_high:.0%}",
        figure(summary.ert_work),
        interval(summary.ert_work_low, summary.ert_work_high),
        *versus,
        sparkline(shares, _SPARKLINE_WIDTH, 1, ascii_only),
    ]


def _runs_row(finding: Finding, findings: Sequence[Finding], ascii_only: bool) -> list[str]:
    summary, curve = finding.summary, finding.curve
    # A plug-in's cost may be negative.
    floor = min(0, *(min(other.curve.best, default=0) for other in findings))
    top = max(max(other.curve.best, default=0) for other in findings) - floor
    last = max(max(other.curve.effort, default=0) for other in findings)
    reached = np.searchsorted(
        curve.effort, np.geomspace(1, last + 1, _SPARKLINE_WIDTH) - 1, side="right"
    )
    costs = [curve.best[index - 1] - floor for index in reached] if curve.best else []
    best = figure(summary.mean_best_cost)
    if summary.mean_best_fitness is not None:
        best += f" ({summary.mean_best_fitness:.1f})"
    endings = (
        f"{n} {why.replace('_', ' ')}" for why, n in summary.endings.items() if why != "solved"
    )
    return [
        figure(summary.ert_generations),
        f"{figure(summary.mean_generations)} / {figure(summary.median_generations)}",
        f"{figure(summary.mean_seconds)} / {figure(summary.median_seconds)}",
        best,
        sparkline(costs, _SPARKLINE_WIDTH, top, ascii_only).ljust(len(_RUN_HEADINGS[-1])),
        ", ".join(endings),
    ]


def print_tables(by_puzzle: Sequence[Sequence[Finding]], ascii_only: bool) -> None:
    """Print a table of success and effort, a table about the runs, and their legend.

    The name of a lone puzzle is printed above the tables, and gets no column.
    """
    first, compared = by_puzzle[0][0].cell, len(by_puzzle[0]) > 1
    names = ["puzzle"] if len(by_puzzle) > 1 else []
    if compared or not names:
        names.append("configuration")
    if "puzzle" not in names:
        tables.print_table([first.name], [], left=1)
    unit = fair_effort([finding.outcomes for findings in by_puzzle for finding in findings])
    versus = ("A", "p") if compared else ()
    effort = ["solved", "95%", f"ERT, {unit}", "95%", *versus, f"solved by {unit}"]
    for headings, row_of in ((effort, _effort_row), ((*_RUN_HEADINGS, "unsolved"), _runs_row)):
        lines = []
        for findings in by_puzzle:
            for finding in findings:
                labels = {
                    "puzzle": finding.cell.name,
                    "configuration": finding.cell.configuration.label,
                }
                lines.append(
                    [*(labels[name] for name in names), *row_of(finding, findings, ascii_only)]
                )
        tables.print_table([*names, *headings], lines, left=len(names))
        print()
    notes = [_UNIT_LEGENDS[unit], *_LEGEND, *(_COMPARISON_LEGEND if compared else ())]
    if any(f.summary.mean_best_fitness is not None for findings in by_puzzle for f in findings):
        notes.append(_FITNESS_LEGEND)
    for note in notes:
        print(textwrap.fill(note, 80, subsequent_indent="  "))
