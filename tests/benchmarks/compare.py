"""Our four strategies against CP-SAT. Each set and solver gets a fresh process, for its memory."""

import multiprocessing
import re
import resource
import time
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from pathlib import Path
from statistics import median

from puzzles import exact
from puzzles.latin import LatinPuzzle
from tests.benchmarks.common import heading, load_sets, percentile, row

SOLVERS = ("cp-sat", "exact", "auto", "guided", "memetic")
STAGES = ("pencil", "generation 0", "later", "exact")
ROUNDS, ROUND_SECONDS = 3, 5
"""A quick set is run several times, with other seeds, and the round of median total is reported."""


def _answer(solver, puzzle, limit, seed):
    if solver.startswith("cp-sat"):
        from tests.benchmarks import cp_sat

        return *cp_sat.solve(puzzle, limit, solver != "cp-sat"), None
    from solver import solve

    result = solve(puzzle, solver, seed=seed, timeout=limit)
    evolved = "later" if result.generations else "generation 0"
    return result.status, result.board, evolved if result.solved_by == "ga" else result.solved_by


def _round(solver, cases, limit, seed):
    from solver import compilation

    seconds, stages, right = [], Counter(), 0
    for puzzle, solvable in cases:
        start = time.perf_counter() - compilation.this_thread.seconds
        status, board, stage = _answer(solver, puzzle, limit, seed)
        seconds.append(time.perf_counter() - compilation.this_thread.seconds - start)
        if status != "gave_up":
            assert puzzle.is_solved(board) if status == "solved" else not solvable, puzzle.name
            right += 1
            stages[stage or "exact"] += 1
    return seconds, stages, right


def _peak_megabytes():
    with suppress(OSError):  # On Linux, ru_maxrss would include the parent's.
        return int(re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[1]) / 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20


def _measure(solver, cases, limit):
    _round(solver, cases[:1], 0.1, 0)
    rounds = [_round(solver, cases, limit, 1)]
    if sum(rounds[0][0]) < ROUND_SECONDS:
        rounds += [_round(solver, cases, limit, seed) for seed in range(2, ROUNDS + 1)]
    return *sorted(rounds, key=lambda r: sum(r[0]))[len(rounds) // 2], _peak_megabytes()


def _in_fresh_process(solver, cases, limit):
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(_measure, solver, cases, limit).result()


def run(options):
    print("guided and memetic cannot prove that there is no solution, and get the solvable ones.\n")
    heading(
        "Set",
        "Solver",
        "Right",
        "Median, ms",
        "95%, ms",
        "Total, s",
        "× CP-SAT",
        "MB",
        " / ".join(STAGES) + ", %",
    )
    for name, puzzles in load_sets(options.sets).items():
        every = [(puzzle, exact.solve(puzzle) is not None) for puzzle in puzzles]
        baseline = {}
        for solver in SOLVERS:
            cases = [case for case in every if case[1] or solver not in ("guided", "memetic")]
            if not cases:
                continue
            models = [solver]
            if solver == "cp-sat" and isinstance(puzzles[0], LatinPuzzle):
                models.append("cp-sat, all different")
            measured = (_in_fresh_process(model, cases, options.limit) for model in models)
            seconds, stages, right, peak = min(measured, key=lambda figures: sum(figures[0]))
            baseline = baseline or dict(zip(puzzles, seconds, strict=True))
            shares = " / ".join(f"{100 * stages[stage] / len(cases):.0f}" for stage in STAGES)
            row(
                *(name if solver == SOLVERS[0] else "", solver, f"{right}/{len(cases)}"),
                *(f"{1000 * value:.1f}" for value in (median(seconds), percentile(seconds, 0.95))),
                *(
                    f"{sum(seconds):.3f}",
                    f"{sum(seconds) / sum(baseline[p] for p, _ in cases):.2f}",
                ),
                *(f"{peak:.0f}", shares if solver in SOLVERS[2:] else ""),
            )
