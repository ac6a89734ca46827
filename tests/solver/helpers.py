import numpy as np

from solver.configure import configure, strategy_named
from solver.encodings import ENCODINGS
from solver.parsing import parse_all


def rng(seed=0):
    return np.random.default_rng(seed)


def encoding_for(puzzle, strategy, **changes):
    settings = configure(strategy_named(strategy), puzzle, parse_all(changes))
    return ENCODINGS[puzzle.kind][settings.encoding].load()(puzzle, settings, rng(), lambda: None)


def genomes(encoding, *rows):
    return np.array(rows, dtype=encoding.template.dtype)
