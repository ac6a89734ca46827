"""Which settings matter in a configuration, worked out from the registries alone."""

from puzzles.base import Puzzle
from solver.encodings import ENCODINGS, Entry
from solver.operators.registry import OPERATORS
from solver.settings import FIELDS, Settings

_READ_BY_THE_ENGINE = (
    *("encoding", "pencil", "population", "generations", "evaluations"),
    *("selection", "truncation_rate", "parents", "self_mating", "children", "clone_rate"),
    *("sharing_radius", "extra_mutation_rate"),
    *("crossover", "mutation", "learning", "replacement", "stagnation"),
)


def fitting(family: str, encoding: Entry) -> list[str]:
    """The operators of a family that an encoding allows."""
    return [
        name
        for name, operator in OPERATORS[family].items()
        if operator.needs is None or operator.needs in encoding.traits
    ]


def settings_read(settings: Settings, puzzle: Puzzle) -> list[str]:
    """The settings that have an effect, in their usual order."""
    encoding = ENCODINGS[puzzle.kind][settings.encoding]
    read, waiting = set(), [*_READ_BY_THE_ENGINE, *encoding.reads]
    while waiting:
        key = waiting.pop()
        read.add(key)
        if key in OPERATORS:
            waiting += set(OPERATORS[key][getattr(settings, key)].reads) - read
    read -= set(encoding.ignores)
    for key, item in FIELDS.items():
        leader = item.metadata.get("follows")
        if leader and (leader not in read or getattr(settings, leader) is False):
            read.discard(key)
    return [key for key in FIELDS if key in read]
