"""`--generate`: new puzzles, as text or JSON that `--solve` reads."""

from argparse import Namespace

from puzzles.formats import write
from puzzles.generator import generate
from puzzles.seeds import new_seed
from tui.headless import progress
from tui.process import OK


def run(options: Namespace) -> int:
    """Make the puzzles. Each one's name ends in its own seed."""
    first = new_seed() if options.seed is None else options.seed
    count, difficulty = options.count or 1, (options.difficulty or "easy").lower()
    technique = (options.technique or "").lower().replace("_", " ")
    limit = {"timeout": options.timeout} if options.timeout else {}
    with progress.meter(count) as meter:
        for index in range(count):
            meter.update(index, f"making puzzle {index + 1:,} of {count:,}")
            puzzle = generate(
                options.generate,
                options.size,
                difficulty,
                technique=technique,
                seed=first + index,
                **limit,
            )
            meter.print(write(puzzle, "json" if options.json else "text"))
    return OK
