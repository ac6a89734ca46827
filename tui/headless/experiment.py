"""`--experiment`: run what has not been run yet, and sum it all up."""

from argparse import Namespace
from typing import Any

from solver.experiment.design import Cell, Design, blaming, typed
from solver.experiment.statistics import Curve, Summary, mean_curve, summarise
from tui.headless import experiment_file, plot, tables
from tui.headless.trials import outcomes_of
from tui.process import OK, UsageError
from tui.text import figure, sparkline, wants_ascii

_HEADINGS = (
    *("puzzle", "configuration", "solved", "95% interval", "generations", "evaluations"),
    *("seconds", "best cost", "at limit", "mean best by generation"),
)
_COLUMNS = ("puzzle", "kind", "configuration", "strategy", "settings", "seed", *Summary._fields)


def _design(options: Namespace) -> list[Cell]:
    """The file, with the command line's changes. Every fault shows before anything runs."""
    path = experiment_file.locate(options.experiment)
    table = experiment_file.read_table(path)
    changes = {key: getattr(options, key) for key in ("runs", "seed", "timeout", "strategy")}
    table |= {key: value for key, value in changes.items() if value is not None}
    with blaming(options.experiment):
        table["settings"] = typed(table, "settings", dict, {}) | dict(options.set or ())
        design = Design.from_table(table)
        if options.sources:
            puzzles = list(experiment_file.from_sources(options.sources, options.kind))
        else:
            puzzles = experiment_file.named_puzzles(table, path, options.kind)
        return design.cells(puzzles)


def _record(cell: Cell, summary: Summary, curve: Curve) -> dict[str, Any]:
    label, strategy, settings = cell.configuration
    about = cell.puzzle.name, cell.puzzle.kind, label, strategy, settings, cell.trials[0].seed
    return dict(zip(_COLUMNS, (*about, *summary), strict=True)) | {"curve": curve._asdict()}


def _table_row(cell: Cell, summary: Summary, spark: str) -> list[str]:
    return [
        cell.puzzle.name,
        cell.configuration.label,
        f"{summary.solved}/{summary.runs}",
        f"{summary.success_low:.0%}-{summary.success_high:.0%}",
        f"{figure(summary.mean_generations)} / {figure(summary.median_generations)}",
        f"{figure(summary.mean_evaluations)} / {figure(summary.median_evaluations)}",
        f"{figure(summary.mean_seconds)} / {figure(summary.median_seconds)}",
        figure(summary.mean_best_cost)
        + ("" if summary.mean_best_fitness is None else f" ({summary.mean_best_fitness:.1f})"),
        str(summary.hit_limit),
        spark,
    ]


def _print_table(rows: list[tuple[Cell, Summary, Curve]], ascii_only: bool) -> None:
    tops: dict[int, float] = {}
    for cell, _, curve in rows:
        tops[id(cell.puzzle)] = max([tops.get(id(cell.puzzle), 0), *curve.best])
    lines = [
        _table_row(cell, summary, sparkline(curve.best, 20, tops[id(cell.puzzle)], ascii_only))
        for cell, summary, curve in rows
    ]
    tables.print_table(_HEADINGS, lines, left=2)
    print("\nGenerations, evaluations and seconds are mean / median, over the runs that solved it.")
    if any(summary.mean_best_fitness is not None for _, summary, _ in rows):
        print("The mean best fitness stands in brackets.")


def run(options: Namespace) -> int:
    """Run the experiment."""
    if options.experiment == "list":
        for name, path in experiment_file.BUILT_IN.items():
            print(f"{name:22} {experiment_file.read_table(path)['description']}")
        return OK
    if options.scheduler and options.jobs:
        raise UsageError("--jobs counts local processes, so it does not go with --scheduler")
    if options.plot:
        plot.check(options.plot)
    cells = _design(options)
    outcomes = outcomes_of({trial.key: trial for cell in cells for trial in cell.trials}, options)
    rows = []
    for cell in cells:
        own = [outcomes[trial.key] for trial in cell.trials]
        rows.append((cell, summarise(own), mean_curve(own)))
    if options.json or options.csv:
        tables.print_records((_record(*row) for row in rows), _COLUMNS, options.csv)
    else:
        _print_table(rows, wants_ascii(options.ascii))
    if options.plot:
        plot.draw(options.plot, options.experiment, [(cell, curve) for cell, _, curve in rows])
    return OK
