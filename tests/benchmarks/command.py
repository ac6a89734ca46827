"""Whole commands: start-up, compilation, huge boards, jobs, and long batches."""

import os
import random
import subprocess
import sys
import time
from statistics import median

import psutil

from puzzles import generate, write
from tests.benchmarks.common import heading, row
from tests.examples import LINE
from tests.tui.driver import COMMAND, objects

OR_TOOLS_SCRIPT = f"""
from ortools.sat.python import cp_model
model = cp_model.CpModel()
cells = [model.new_int_var(*((1, 9) if c == "." else (int(c), int(c))), "") for c in "{LINE}"]
for i in range(9):
    model.add_all_different(cells[9 * i : 9 * i + 9])
    model.add_all_different(cells[i::9])
    model.add_all_different(cells[i // 3 * 27 + i % 3 * 3 + k // 3 * 9 + k % 3] for k in range(9))
solver = cp_model.CpSolver()
solver.parameters.num_workers = 1
solver.solve(model)
print([solver.value(cell) for cell in cells])
"""


def timed(*arguments, output=subprocess.DEVNULL, **environment):
    start = time.perf_counter()
    subprocess.run(
        arguments,
        stdout=output,
        stderr=subprocess.DEVNULL,
        env=os.environ | environment,
        check=True,
    )
    return time.perf_counter() - start


def with_memory(*arguments):
    """Seconds, and the peak resident megabytes, sampled every 10 ms."""
    start, peak = time.perf_counter(), 0
    process = psutil.Popen(arguments, stdout=subprocess.DEVNULL)
    while process.poll() is None:
        peak = max(peak, process.memory_info().rss)
        time.sleep(0.01)
    assert process.returncode == 0
    return time.perf_counter() - start, peak / 2**20


def batch(path, count):
    """Distinct Sudoku lines: a few expert puzzles with their digits renamed."""
    seeds = [write(generate("sudoku", 9, "expert", seed=seed), "line") for seed in range(10)]
    rng, digits = random.Random(1), "123456789"
    renamings = (str.maketrans(digits, "".join(rng.sample(digits, 9))) for _ in range(count))
    path.write_text("".join(f"{rng.choice(seeds).translate(table)}\n" for table in renamings))
    return path


def _start_up():
    calls = (
        (COMMAND, "--solve", LINE),
        (sys.executable, "-c", OR_TOOLS_SCRIPT),
        (COMMAND, "--help"),
        (COMMAND, "--version"),
    )
    rounds = [[timed(*call) for call in calls] for _ in range(12)][1:]
    ours, theirs, helping, version = map(median, zip(*rounds, strict=True))
    row(
        "Warm `--solve` of one 9x9",
        f"{ours:.3f} s, {ours / theirs:.2f} × an OR-Tools script ({theirs:.3f} s)",
    )
    row("`--help`, `--version`", f"{helping:.3f} s, {version:.3f} s")


def _compilation(scratch):
    for kind in ("sudoku", "futoshiki", "kuromasu", "queens"):
        source, figures = write(generate(kind, 9, "expert", seed=1)), []
        for strategy in ("auto", "memetic"):
            call, cache = (
                (COMMAND, "--solve", source, "--strategy", strategy),
                str(scratch / f"{kind}-{strategy}"),
            )
            figures.append(f"{timed(*call, NUMBA_CACHE_DIR=cache):.1f} s for {strategy}")
        row(f"First use, {kind}", ", ".join(figures))


def _queens():
    timed(COMMAND, "--solve", "queens:1000")
    (one, low), (ten, high) = (
        with_memory(COMMAND, "--solve", f"queens:{n}", "--json") for n in (10**6, 10**7)
    )
    row("A million queens", f"{one:.2f} s, {low:.0f} MB")
    row("Ten million queens", f"{ten:.1f} s ({ten / one:.1f} ×), {high:.0f} MB")


def _jobs(scratch):
    call = COMMAND, "--solve", batch(scratch / "jobs.txt", 20_000), "--json", "--seed", "1"
    seconds, answers = [], []
    for jobs in "12":
        with (scratch / "out").open("w") as output:
            seconds.append(
                timed(*call, "--jobs", jobs, output=output, PUZZLE_TUI_DATA_DIR=str(scratch / jobs))
            )
        answers.append(
            [result | {"seconds": 0} for result in objects((scratch / "out").read_text())]
        )
    assert answers[0] == answers[1]
    row(
        "`--jobs 2`, 20,000 Sudokus",
        f"{seconds[0] / seconds[1]:.2f} × as fast "
        f"({seconds[0]:.1f} s, {seconds[1]:.1f} s), same results",
    )


def _long_batches(scratch):
    paths = [batch(scratch / f"{count}.txt", count) for count in (10_000, 100_000)]
    for mode in (("--solve", "--json"), ("--convert", "json")):
        (short, low), (long, high) = (with_memory(COMMAND, *mode, path) for path in paths)
        row(
            f"`{mode[0]}`, 100,000 lines against 10,000",
            f"{long / short:.1f} × the time, {high / low:.2f} × the memory "
            f"({long:.0f} s, {high:.0f} MB)",
        )


def run(options):
    heading("Measure", "Figure")
    _start_up()
    _compilation(options.scratch)
    _queens()
    _jobs(options.scratch)
    _long_batches(options.scratch)
