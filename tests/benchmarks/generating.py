"""How long a new puzzle takes."""

import time
from statistics import median

from puzzles import generate
from puzzles.generator import DIFFICULTIES
from puzzles.kinds import KINDS
from tests.benchmarks.common import heading, row


def run(options):
    heading("Measure", "Figure")
    for kind in KINDS:
        medians = []
        for difficulty in DIFFICULTIES:
            seconds = []
            for seed in range(21):
                start = time.perf_counter()
                generate(kind, 9, difficulty, seed=seed)
                seconds.append(time.perf_counter() - start)
            medians.append(f"{median(seconds):.2f}")
        row(f"A new 9x9 {kind}, easy to expert", f"median {' / '.join(medians)} s")
