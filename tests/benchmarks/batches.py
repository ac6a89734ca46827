"""Whole commands on long files of 9x9 lines, against qqwing; `--jobs`; and memory."""

import random
import shutil
import subprocess
import time
from statistics import median

from puzzles import write
from tests.benchmarks.command import with_memory
from tests.benchmarks.common import heading, load_sets, row
from tests.tui.driver import COMMAND

LINES = {"sudoku-17": 49_200, "sudoku-hardest": 3_008, "sudoku-9": 10_000}
ROUNDS = 3


def _relabelled(puzzles, count, path):
    rng, digits, lines = random.Random(1), "123456789", [write(p, "line") for p in puzzles]
    tables = (str.maketrans(digits, "".join(rng.sample(digits, 9))) for _ in range(count))
    path.write_text(
        "".join(f"{lines[i % len(lines)].translate(t)}\n" for i, t in enumerate(tables))
    )
    return path


def _timed(call, path, scratch):
    """Seconds and output. Each run starts on an empty database."""
    (scratch / "puzzle-tui.db").unlink(missing_ok=True)
    with path.open() as lines, (scratch / "out").open("w") as output:
        start = time.perf_counter()
        subprocess.run(call, stdin=lines, stdout=output, check=True)
        return time.perf_counter() - start, (scratch / "out").read_bytes()


def run(options):
    if shutil.which("qqwing") is None:
        print("qqwing is not installed.")
        return
    line = [COMMAND, "--solve", "--format", "line", "--no-save"]
    calls = (
        ["qqwing", "--solve", "--one-line"],
        line,
        [COMMAND, "--solve", "--json"],
        [*line, "--jobs", "2"],
    )
    heading(
        "Lines", "qqwing, s", "`--format line --no-save`", "`--json`, saved", "line, `--jobs 2`"
    )
    sets, scratch = load_sets(options.sets), options.scratch
    names = [name for name in LINES if name in sets]
    for name in names:
        path = _relabelled(sets[name], LINES[name], scratch / f"{name}.txt")
        rounds = [[_timed(call, path, scratch) for call in calls] for _ in range(ROUNDS)]
        assert all(theirs[1] == ours[1] == shared[1] for theirs, ours, _, shared in rounds)
        ratios = (median(r[index][0] / r[0][0] for r in rounds) for index in (1, 2, 3))
        seconds = median(r[0][0] for r in rounds)
        row(f"{LINES[name]:,} of {name}", f"{seconds:.1f}", *(f"{ratio:.2f}" for ratio in ratios))
    for name in names[:1]:
        paths = (_relabelled(sets[name], n * LINES[name], scratch / f"{n}.txt") for n in (1, 10))
        (short, low), (long, high) = (with_memory(COMMAND, "--solve", "--json", p) for p in paths)
        growth = f"{long / short:.1f} × the time, {high / low:.2f} × the memory"
        print(f"\nTen times the lines: {growth} ({high:.0f} MB).")
