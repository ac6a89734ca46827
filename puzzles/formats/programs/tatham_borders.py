"""How Simon Tatham's Solo encodes regions and cages: a letter counts the edges between borders."""

from collections.abc import Sequence

from puzzles.base import PuzzleError
from puzzles.regions import numbered

_LONGEST_RUN = 25
"""The edges that z stands for. Unlike the other letters, it has no border after it."""


def _edges(size: int) -> list[tuple[int, int]]:
    """Each two neighbouring cells: first along the rows, and then down the columns."""
    steps = [(line, place) for line in range(size) for place in range(size - 1)]
    across = [(r * size + c, r * size + c + 1) for r, c in steps]
    return across + [(r * size + c, (r + 1) * size + c) for c, r in steps]


def decode(text: str, size: int) -> list[int]:
    """Each cell's group, numbered in reading order."""
    is_open: list[bool] = []
    for letter in text.lower():
        if not (letter == "_" or "a" <= letter <= "z"):
            raise PuzzleError(f"the game ID's borders hold the stray character {letter!r}")
        run = 0 if letter == "_" else ord(letter) - ord("a") + 1
        is_open += [True] * _LONGEST_RUN if letter == "z" else [True] * run + [False]
    edges = _edges(size)
    if len(is_open) != len(edges) + 1:  # A last border closes the last run.
        raise PuzzleError(
            f"the game ID has {len(is_open) - 1} edges, but the board has {len(edges)}"
        )
    labels = list(range(size * size))
    for (one, other), joins in zip(edges, is_open, strict=False):
        if joins and labels[one] != labels[other]:
            old, new = labels[other], labels[one]
            labels = [new if label == old else label for label in labels]
    return numbered(labels)


def encode(labels: Sequence[int], size: int) -> str:
    """The inverse of `decode`, for groups that are each in one piece."""
    marks = "".join("o" if labels[one] == labels[other] else "|" for one, other in _edges(size))
    runs = list(map(len, marks.split("|")))
    if max(runs) >= _LONGEST_RUN:
        raise PuzzleError(
            "Solo's game ID cannot hold this puzzle, which has too long a stretch with no border"
        )
    text = "".join(chr(ord("a") + run - 1) if run else "_" for run in runs)
    if decode(text, size) != numbered(labels):
        raise PuzzleError("Solo takes only regions and cages that are each in one piece")
    return text
