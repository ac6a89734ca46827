"""Whole commands: start-up, compilation and huge boards."""

import os
import subprocess
import sys
import time
from statistics import median
from tempfile import mkdtemp

import psutil

from puzzles import generate, write
from puzzles.generator.recipes import VARIANTS
from puzzles.kinds import KINDS
from tests.benchmarks.common import heading, row
from tests.examples import LINE
from tests.tui.driver import COMMAND

LEVELS = ("easy", "medium", "hard", "expert")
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


def timed(*arguments, output=subprocess.DEVNULL, check=True, **environment):
    start = time.perf_counter()
    subprocess.run(
        arguments,
        stdout=output,
        stderr=subprocess.DEVNULL,
        env=os.environ | environment,
        check=check,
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
        "`--solve` of one 9x9",
        f"{ours:.3f} s, {ours / theirs:.2f} × an OR-Tools script ({theirs:.3f} s)",
    )
    row("`--help`, `--version`", f"{helping:.3f} s, {version:.3f} s")


def _ordinary_puzzles():
    """For each kind and variant, a new puzzle of its usual size at each difficulty."""
    for kind in KINDS:
        for variant in ("", *VARIANTS.get(kind, ())):
            made = [generate(kind, None, level, variant=variant, seed=1) for level in LEVELS]
            yield f"{kind} {variant}".strip(), [write(puzzle) for puzzle in made]


def _first_answers(scratch):
    """Each command has an empty cache and an empty data dir, and takes turns with the yardstick."""
    heading("One puzzle, × `import numpy`", *LEVELS)
    ratios = []
    for title, sources in _ordinary_puzzles():
        for source in sources:
            rounds = []
            for seed in "123":
                folder = mkdtemp(dir=scratch)
                fresh = {"NUMBA_CACHE_DIR": folder, "PUZZLE_TUI_DATA_DIR": folder}
                ours = timed(COMMAND, "--solve", source, "--seed", seed, **fresh)
                rounds.append(ours / timed(sys.executable, "-c", "import numpy"))
            ratios.append(median(rounds))
        row(title, *(f"{ratio:.1f}" for ratio in ratios[-len(sources) :]))
    print(f"\nMedian {median(ratios):.2f}, worst {max(ratios):.2f}\n")


def _compilation(scratch):
    for kind in ("sudoku", "futoshiki", "kuromasu", "queens"):
        batch, figures = scratch / "batch.txt", []
        batch.write_text(f"{write(generate(kind, 9, 'expert', seed=1), 'json')}\n" * 30)
        for strategy in ("auto", "memetic"):
            call = COMMAND, "--solve", batch, "--strategy", strategy, "--set", "generations=1"
            cache = mkdtemp(dir=scratch)
            cold, warm = (timed(*call, check=False, NUMBA_CACHE_DIR=cache) for _ in range(2))
            figures.append(f"{cold - warm:.1f} s for {strategy}")
        row(f"Compiling, {kind}", ", ".join(figures))


def _queens():
    timed(COMMAND, "--solve", "queens:1000")
    (one, low), (ten, high) = (
        with_memory(COMMAND, "--solve", f"queens:{n}", "--json") for n in (10**6, 10**7)
    )
    row("A million queens", f"{one:.2f} s, {low:.0f} MB")
    row("Ten million queens", f"{ten:.1f} s ({ten / one:.1f} ×), {high:.0f} MB")


def run(options):
    _first_answers(options.scratch)
    heading("Measure", "Figure")
    _start_up()
    _compilation(options.scratch)
    _queens()
