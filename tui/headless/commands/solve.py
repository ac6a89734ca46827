"""`--solve`: each puzzle's result, in input order, as soon as it is ready."""

import os
from argparse import Namespace
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack
from dataclasses import replace
from functools import partial
from itertools import chain, islice
from typing import NamedTuple

from puzzles.exact import has_several_solutions
from puzzles.formats import Found
from puzzles.seeds import new_seed
from solver import batch
from solver.config.checking import check_takes, strategy_named
from solver.config.parsing import parse_all
from solver.config.settings import SettingsError, Value
from solver.engine import Progress
from solver.jit import compilation
from solver.operators import plugins
from solver.operators.plugins import PluginFile
from solver.result import Result
from solver.run import DEFAULT_TIMEOUT, Run
from tui.headless import inputs
from tui.headless.output import plot, progress
from tui.headless.output.answers import COLUMNS, FORMATS, Answer, facts_of, invalid
from tui.headless.output.compiling import compilation_notice
from tui.headless.output.recorder import Recorder, history_file
from tui.plugins import load_plugins
from tui.process import BAD_INPUT, OK, UNSOLVED, tell
from tui.sources import Entry
from tui.storage.database import script_database


class _Request(NamedTuple):
    strategy: str
    settings: dict[str, Value]
    seed: int
    timeout: float
    plugins: tuple[PluginFile, ...]
    measure_diversity: bool
    is_batch: bool


OnProgress = Callable[[str, Progress], None]
_LARGEST_GROUP = 256
"""Nothing of a group is printed until all of it is solved, so groups are kept small."""
_SMALLEST_BATCH = 10
"""Among so many puzzles, one is likely to need machine code, and then interpreting was wasted."""


def _answer(request: _Request, entry: Entry, on_progress: OnProgress | None) -> Answer:
    (strategy, settings, seed, timeout, files, diversity, _), item = request, entry.item
    about = {"name": entry.name, "strategy": strategy, "seed": seed}
    if not isinstance(item, Found):
        return invalid(item.line, entry.message, **about)
    puzzle = entry.puzzle
    if files:
        plugins.load(files)
    try:
        solving = Run(
            puzzle,
            strategy,
            settings=settings,
            seed=seed,
            timeout=timeout,
            measure_diversity=diversity,
        )
        if on_progress is not None:
            for step in solving:
                on_progress(puzzle.name, step)
        result = solving.result
    except SettingsError as error:
        return invalid(item.line, f"{entry.place}: {error}", **facts_of(puzzle), **about)
    if result.status == "unsolvable" and item.guess:
        result = replace(result, message=f"{result.message}; but {item.guess}")
    return Answer(item.line, result, None, solving.notices)


def _answers(
    request: _Request, group: list[Entry], on_progress: OnProgress | None = None
) -> list[Answer]:
    with compilation.at_once(request.is_batch or len(group) >= _SMALLEST_BATCH):
        if len(group) == 1:
            return [_answer(request, group[0], on_progress)]
        results = batch.solve_together([e.puzzle for e in group], request.seed, request.timeout)
    return [Answer(entry.item.line, result) for entry, result in zip(group, results, strict=True)]


def _groups(entries: Iterable[Entry], may_group: bool) -> Iterator[list[Entry]]:
    """Split the entries into groups that are solved in one call.

    One-line Sudoku that were read together form a group, if `may_group`. Any other entry is a group
    of one.
    """
    group: list[Entry] = []
    for entry in entries:
        group.append(entry)
        is_open = may_group and isinstance(entry.item, Found) and entry.item.has_follower
        if not is_open or len(group) == _LARGEST_GROUP:
            yield group
            group = []


def _results_of(answers: list[Answer]) -> list[Result]:
    return [answer.result for answer in answers if answer.result is not None]


class _Totals:
    """The exit status and the number of answers so far, and the first results, for `--plot`."""

    def __init__(self) -> None:
        self.status, self.count = OK, 0
        self.first_results: list[Result] = []
        self._notices_shown: set[str] = set()

    def add(self, answers: list[Answer]) -> None:
        """Count some answers, and print their errors and any notice that is new."""
        self.count += len(answers)
        for _, result, invalid_fields, notices in answers:
            for notice in notices:
                if notice not in self._notices_shown:
                    self._notices_shown.add(notice)
                    tell(notice)
            if invalid_fields is not None:
                self.status = BAD_INPUT
                tell(invalid_fields["message"])
            elif result is not None and result.status != "solved":
                self.status = max(self.status, UNSOLVED)
        if len(self.first_results) <= plot.MOST_PANELS:
            self.first_results += _results_of(answers)


def _mention_other_solutions(result: Result) -> None:
    puzzle = result.puzzle
    if (
        result.solved_by in ("ga", "search", "exact")
        and not puzzle.is_blank
        and has_several_solutions(puzzle)
    ):
        print("This puzzle has more than one solution; --check --limit N counts them.")


def _line_count(sources: list[str]) -> int | None:
    """The total for the progress bar: the lines of the source, if it is a single file."""
    if not progress.can_show_bar() or len(sources) != 1 or not os.path.isfile(sources[0]):
        return None
    try:
        with open(sources[0], "rb") as file:
            return (
                sum(chunk.count(b"\n") for chunk in iter(partial(file.read, 1 << 20), b"")) or None
            )
    except OSError:
        return None


def _recorder(stack: ExitStack, options: Namespace) -> Recorder:
    """A recorder that commits its last results when `stack` closes."""
    database = None if options.no_save else stack.enter_context(script_database())
    history = None
    if options.history is not None:
        history = stack.enter_context(history_file(options.history))
    recorder = Recorder(database, history)
    stack.callback(recorder.commit)
    return recorder


def run(options: Namespace) -> int:
    """Solve every SOURCE."""
    files = load_plugins(options.plugin)
    strategy = strategy_named(options.strategy or "auto")
    settings = parse_all(dict(options.set or ()))
    check_takes(strategy, settings)
    seed = new_seed() if options.seed is None else options.seed
    timeout = options.timeout or DEFAULT_TIMEOUT
    sources = inputs.sources_of(options)
    entries = inputs.entries(sources, options.kind, options.reverse_signs, options.variant)
    if options.plot:
        plot.check(options.plot)
    # Looking ahead in a pipe would hold back the answers to the puzzles that have come.
    ahead = list(islice(entries, _SMALLEST_BATCH)) if all(map(os.path.isfile, sources)) else []
    keeps_history, is_batch = options.history is not None, len(ahead) == _SMALLEST_BATCH
    request = _Request(strategy.name, settings, seed, timeout, files, keeps_history, is_batch)
    output_format = options.format or ("json" if options.json else "csv" if options.csv else "text")
    # Solving together keeps no population, whose diversity a history needs.
    may_group = strategy.name == batch.STRATEGY and not settings and not keeps_history
    groups, totals = _groups(chain(ahead, entries), may_group), _Totals()
    with ExitStack() as stack:
        recorder = _recorder(stack, options)
        if (options.jobs or 1) > 1:
            from tui.headless.parallel import workers

            work = partial(_answers, request)
            pool = workers.pool(options.jobs, work, groups, lambda a: recorder.add(_results_of(a)))
            answered = stack.enter_context(pool).in_order()
        else:
            compilation.this_thread.listener = compilation_notice()

            def on_progress(name: str, step: Progress) -> None:
                bar.update(note=f"{name}: generation {step.generation:,}, best {step.best}")

            listener = on_progress if progress.can_show_bar() else None
            answered = (_answers(request, group, listener) for group in groups)
        bar = stack.enter_context(progress.progress_bar(_line_count(sources)))
        if output_format == "csv":
            bar.print(",".join(COLUMNS))
        for answers in answered:
            totals.add(answers)
            recorder.add(_results_of(answers))
            if text := "\n".join(map(FORMATS[output_format], answers)):
                bar.print(text)
            bar.update(answers[-1].line, f"{totals.count:,} done")
            recorder.commit_if_due()
    if output_format == "text" and totals.count == len(totals.first_results) == 1:
        _mention_other_solutions(totals.first_results[0])
    if options.plot and totals.first_results:
        plot.save(plot.of_runs(totals.first_results), options.plot)
    return totals.status
