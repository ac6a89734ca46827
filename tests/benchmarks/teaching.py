"""Hints followed to the end of each puzzle with one solution, and new puzzles checked."""

from collections import Counter, defaultdict

from puzzles import count_solutions, generate
from puzzles.generator import DIFFICULTIES, grade
from puzzles.hints.hint import REVEAL
from puzzles.kinds import KINDS
from tests.benchmarks.common import heading, load_sets, row
from tests.puzzles.test_hints import follow


def run(options):
    puzzles, steps = Counter(), defaultdict(Counter)
    for puzzle in (p for members in load_sets(options.sets).values() for p in members):
        small = puzzle.kind == "queens" or puzzle.height * puzzle.width <= 17 * 17
        if small and count_solutions(puzzle) == 1:
            puzzles[puzzle.kind] += 1
            steps[puzzle.kind].update(follow(puzzle))
    heading(
        "Kind",
        "Puzzles",
        "Steps",
        "Explained",
        "Of all steps, what-ifs",
        "New puzzles with one solution and a true grade",
    )
    for kind in KINDS:
        orders = [(DIFFICULTIES[seed % 4], seed) for seed in range(200)]
        made = [
            (generate(kind, 9 if kind == "sudoku" else 7, level, seed=seed), level)
            for level, seed in orders
        ]
        sound = sum(
            count_solutions(puzzle) == 1 and grade(puzzle) == level for puzzle, level in made
        )
        total = steps[kind].total() or 1
        shares = 1 - steps[kind][REVEAL] / total, steps[kind]["what if"] / total
        row(
            kind, puzzles[kind], f"{total:,}", *(f"{share:.2%}" for share in shares), f"{sound}/200"
        )
