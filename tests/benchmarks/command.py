"""Whole commands: start-up, compilation and huge boards."""

import os
import subprocess
import sys
import time
from statistics import median

import psutil

from puzzles import generate, write
from tests.benchmarks.common import heading, row
from tests.examples import LINE
from tests.tui.driver import COMMAND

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


def run(options):
    heading("Measure", "Figure")
    _start_up()
    _compilation(options.scratch)
    _queens()
