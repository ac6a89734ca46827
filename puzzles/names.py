"""A new puzzle's name. It is all that files keep, so it holds the difficulty too."""

import re

from puzzles.base import Puzzle

DIFFICULTIES = ("easy", "medium", "hard", "expert")
"""In the order of the hints' levels."""
PATTERN = rf"([a-z-]+)-(\d+x\d+)-({'|'.join(DIFFICULTIES)})-\d+(?:-([a-z_-]+))?"


def _family(puzzle: Puzzle) -> str:
    return "-".join([*puzzle.variant.split(), puzzle.kind])


def name_for(puzzle: Puzzle, difficulty: str, seed: int, technique: str = "") -> str:
    """As in `sudoku-9x9-hard-7`, with any technique that it practises after that."""
    parts = [_family(puzzle), puzzle.size_label, difficulty, str(seed), technique.replace(" ", "_")]
    return "-".join(filter(None, parts))


def _parts(puzzle: Puzzle) -> tuple[str, str]:
    match = re.fullmatch(PATTERN, puzzle.name)
    if match is None or (match[1], match[2]) != (_family(puzzle), puzzle.size_label):
        return "", ""
    return match[3], (match[4] or "").replace("_", " ")


def difficulty_in(puzzle: Puzzle) -> str:
    """The difficulty that a puzzle was made with, or "" if its name is not the generator's."""
    return _parts(puzzle)[0]


def practised_in(puzzle: Puzzle) -> str:
    """The technique that a puzzle was made to practise, or ""."""
    return _parts(puzzle)[1]
