"""`--solve`: each puzzle's result, in input order, as soon as it is ready."""

import json
import os
from argparse import Namespace
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from dataclasses import replace
from functools import partial
from typing import NamedTuple, cast

from puzzles.formats import Found, Problem
from puzzles.formats.drawing import draw
from puzzles.seeds import new_seed
from solver import compilation
from solver.configure import check_takes, strategy_named
from solver.engine import Progress
from solver.operators import plugins
from solver.operators.plugins import PluginFile
from solver.parsing import parse_all
from solver.result import Result
from solver.run import DEFAULT_TIMEOUT, Run
from solver.settings import SettingsError, Value
from tui.headless import inputs, plot, progress
from tui.headless.compiling import announcer
from tui.headless.recorder import Recorder, history_file
from tui.plugins import load_plugins
from tui.process import BAD_INPUT, OK, UNSOLVED, tell
from tui.sources import Entry
from tui.storage.database import for_script
from tui.text import counted, figure, plain


class _Request(NamedTuple):
    strategy: str
    settings: dict[str, Value]
    seed: int
    timeout: float
    plugins: tuple[PluginFile, ...]


class _Answer(NamedTuple):
    """A result, or else a complaint about the puzzle at that line."""

    name: str
    line: int
    result: Result | None = None
    complaint: str = ""
    kind: str | None = None
    notices: Sequence[str] = ()


def _answer(
    request: _Request, entry: Entry, watch: Callable[[str, Progress], None] | None = None
) -> _Answer:
    if isinstance(entry.item, Problem):
        return _Answer(entry.name, entry.item.line, complaint=entry.message)
    puzzle, (strategy, settings, seed, timeout, files) = entry.puzzle, request
    if files:
        plugins.load(files)
    try:
        solving = Run(puzzle, strategy, settings=settings, seed=seed, timeout=timeout)
        if watch is not None:
            for step in solving:
                watch(puzzle.name, step)
        result, guess = solving.result, cast(Found, entry.item).guess
        if result.status == "unsolvable" and guess:
            result = replace(result, message=f"{result.message}; but {guess}")
        return _Answer(entry.name, entry.item.line, result, notices=solving.notices)
    except SettingsError as error:
        return _Answer(entry.name, entry.item.line, None, f"{entry.place}: {error}", puzzle.kind)


def _invalid_json(answer: _Answer, request: _Request) -> dict[str, object]:
    return {
        "name": answer.name,
        "kind": answer.kind,
        "strategy": request.strategy,
        "seed": request.seed,
        "status": "invalid",
        **dict.fromkeys(("solved_by", "solution", "cost")),
        **dict.fromkeys(("generations", "evaluations", "restarts", "seconds"), 0),
        "message": answer.complaint,
    }


def _report(result: Result) -> str:
    puzzle = result.puzzle
    verdict = {
        "solved": f"solved by {result.solved_by}",
        "unsolvable": f"unsolvable: {result.message}",
        "gave_up": f"gave up: {result.message}",
    }[result.status]
    facts = [result.strategy, f"seed {result.seed}", f"{figure(result.seconds)} s"]
    if result.evaluations:
        facts += [
            counted(result.generations, "generation"),
            counted(result.evaluations, "evaluation"),
        ]
    if result.restarts:
        facts.append(counted(result.restarts, "restart"))
    if result.fitness is not None:
        facts.append(f"fitness {result.fitness}")
    lines = [
        f"{plain(puzzle.name)} ({puzzle.title} {puzzle.size_label}): {verdict}",
        ", ".join(facts),
    ]
    if result.board is not None:
        if result.status == "gave_up":
            lines.append(f"the best board seen, at cost {result.cost}:")
        lines.append(draw(puzzle, result.board))
    return "\n".join(lines) + "\n"


def _lines_in(sources: list[str]) -> int | None:
    """The length of a lone file, by which the bar moves."""
    if not progress.is_watched() or len(sources) != 1 or not os.path.isfile(sources[0]):
        return None
    try:
        with open(sources[0], "rb") as file:
            return (
                sum(chunk.count(b"\n") for chunk in iter(partial(file.read, 1 << 20), b"")) or None
            )
    except OSError:
        return None


def _recorder(stack: ExitStack, options: Namespace, read: list[str]) -> Recorder:
    """One that commits what it holds as the stack unwinds."""
    database = None if options.no_save else stack.enter_context(for_script())
    curves = None
    if options.history is not None:
        curves = stack.enter_context(history_file(options.history, read))
    recorder = Recorder(database, curves)
    stack.callback(recorder.commit)
    return recorder


def run(options: Namespace) -> int:
    """Solve every SOURCE."""
    files = load_plugins(options.plugin)
    strategy = strategy_named(options.strategy or "auto")
    settings = parse_all(dict(options.set or ()))
    check_takes(strategy, settings)
    seed = new_seed() if options.seed is None else options.seed
    request = _Request(strategy.name, settings, seed, options.timeout or DEFAULT_TIMEOUT, files)
    sources = inputs.sources_of(options)
    entries = inputs.entries(sources, options.kind, options.reverse_signs)
    if options.plot:
        plot.check(options.plot)
    status, noticed, plotted = OK, set[str](), list[Result]()
    with ExitStack() as stack:
        read = [*sources, *(file.path for file in files)]
        recorder = _recorder(stack, options, read)
        if (options.jobs or 1) > 1:
            from tui.headless import workers

            work = partial(_answer, request)
            pool = workers.pool(options.jobs, work, entries, lambda a: recorder.add(a.result))
            answers = stack.enter_context(pool).in_order()
        else:
            compilation.this_thread.listener = announcer()

            def watch(name: str, step: Progress) -> None:
                meter.update(note=f"{name}: generation {step.generation:,}, best {step.best}")

            watching = watch if progress.is_watched() else None
            answers = (_answer(request, entry, watching) for entry in entries)
        meter = stack.enter_context(progress.meter(_lines_in(sources)))
        for done, answer in enumerate(answers, 1):
            for notice in answer.notices:
                if notice not in noticed:
                    noticed.add(notice)
                    tell(notice)
            if answer.result is None:
                status = BAD_INPUT
                tell(answer.complaint)
            else:
                status = max(status, OK if answer.result.status == "solved" else UNSOLVED)
                recorder.add(answer.result)
                if options.plot and len(plotted) <= plot.MOST_PANELS:
                    plotted.append(answer.result)
            if options.json:
                fields = (
                    answer.result.to_json() if answer.result else _invalid_json(answer, request)
                )
                meter.print(json.dumps(fields, separators=(",", ":")))
            elif answer.result:
                meter.print(_report(answer.result))
            meter.update(answer.line, f"{done:,} done")
            recorder.commit_if_due()
    if plotted:
        plot.save(plot.of_runs(plotted), options.plot)
    return status
