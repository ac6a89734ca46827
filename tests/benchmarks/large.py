"""`auto` alone on each set, with three seeds: for boards that are too large to compare on."""

from solver import solve
from tests.benchmarks.common import heading, load_sets, row

SECONDS = 30


def run(options):
    heading("Set", "Runs settled", "By evolution", "Slowest, s", "Mean, s")
    for name, puzzles in load_sets(options.sets).items():
        results = [solve(p, seed=seed, timeout=SECONDS) for p in puzzles for seed in (1, 2, 3)]
        seconds = [result.seconds for result in results]
        settled = sum(result.status != "gave_up" for result in results)
        evolved = sum(result.solved_by == "ga" for result in results)
        figures = max(seconds), sum(seconds) / len(seconds)
        row(name, f"{settled}/{len(results)}", evolved, *(f"{value:.2f}" for value in figures))
