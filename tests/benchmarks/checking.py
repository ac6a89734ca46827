"""Whole `--check` commands: on 9x9 lines against qqwing, and on Killers against counting alone."""

import random
import resource
import shutil
import subprocess
from statistics import median

from puzzles import generate, write
from tests.benchmarks.batches import _relabelled
from tests.benchmarks.common import heading, load_sets, row
from tests.tui.driver import COMMAND

LINES, ROUNDS = {"sudoku-17": 5000, "sudoku-9": 1000}, 3
QQWING = ["qqwing", "--solve", "--count-solutions", "--one-line"]
COUNT, GRADE = [COMMAND, "--check", "--no-grade"], [COMMAND, "--check"]


def _cpu_seconds(call, path):
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    with path.open() as lines:
        subprocess.run(call, stdin=lines, stdout=subprocess.DEVNULL, check=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def _against_the_first(calls, path):
    """The first call's seconds, and each other's ratio to it."""
    rounds = [[_cpu_seconds(call, path) for call in calls] for _ in range(ROUNDS)]
    ratios = [median(r[index] / r[0] for r in rounds) for index in range(1, len(calls))]
    return median(r[0] for r in rounds), ratios


def _rearranged(path):
    """Each grid gets another order of rows and of columns, so that no two look alike."""
    rng = random.Random(1)

    def order():
        return [
            3 * band + line for band in rng.sample(range(3), 3) for line in rng.sample(range(3), 3)
        ]

    grids = [(line, order(), order()) for line in path.read_text().split()]
    lines = (
        "".join(line[9 * r + c] for r in rows for c in columns) for line, rows, columns in grids
    )
    path.write_text("\n".join(lines) + "\n")
    return path


def _lines(sets, scratch):
    heading("Lines", "qqwing's count, CPU s", "`--check --no-grade`", "`--check`")
    for name in filter(sets.__contains__, LINES):
        path = _relabelled(sets[name], LINES[name], scratch / f"{name}.txt")
        for how, change in (("relabelled", lambda path: path), ("rearranged too", _rearranged)):
            seconds, ratios = _against_the_first([QQWING, COUNT, GRADE], change(path))
            row(
                f"{LINES[name]:,} of {name}, {how}", f"{seconds:.1f}", *(f"{r:.2f}" for r in ratios)
            )
    print()


def run(options):
    sets = load_sets(options.sets)
    if shutil.which("qqwing") is None:
        print("qqwing is not installed.\n")
    else:
        _lines(sets, options.scratch)
    name, killers = "tarek", [p for p in sets.get("killer-hardest", ()) if "tarek" in p.name]
    if not killers:
        name = "generated"
        killers = [generate("sudoku", 9, "hard", variant="killer", seed=seed) for seed in range(10)]
    path = options.scratch / "killers.jsonl"
    path.write_text("".join(f"{write(puzzle, 'json').strip()}\n" for puzzle in killers))
    seconds, (ratio,) = _against_the_first([COUNT, GRADE], path)
    heading("Killers", "`--check --no-grade`, CPU s", "What grading adds, as a multiple of that")
    row(f"{len(killers)} {name}", f"{seconds:.1f}", f"{ratio - 1:.2f}")
