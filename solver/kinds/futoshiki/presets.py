"""Futoshiki's encodings, our presets for it, and its classic strategy."""

from solver.kinds.latin.presets import (
    LATIN_ENCODINGS,
    MEMETIC_LATIN,
    TEXTBOOK_LATIN,
)
from solver.presets import GUIDED, Preset, Rule, Strategy, Values, baselines

ENCODINGS = LATIN_ENCODINGS

_MEMETIC_FUTOSHIKI: Values = MEMETIC_LATIN | {"crossover_rate": 0.3, "mutation_rate": 0.8}

PRESETS = {
    "guided": (Preset("futoshiki", GUIDED),),
    "memetic": (
        # A much longer search would solve such a board alone, with nothing inherited.
        Preset("futoshiki", _MEMETIC_FUTOSHIKI | {"max_steps": 24}, max_width=7),
        Preset("futoshiki", _MEMETIC_FUTOSHIKI | {"max_steps": 128}, max_width=9),
        Preset("futoshiki", _MEMETIC_FUTOSHIKI),
    ),
    "textbook": (Preset("futoshiki", TEXTBOOK_LATIN),),
    **baselines("futoshiki", {"encoding": "rows"}, temperatures=(0.7, 0.3)),
}

# A classic method follows its study's report, and its authors' code where the report is silent.
_STUDY: Values = {
    "encoding": "legal-rows",
    "cost": "classic",
    "pencil": True,
    "deduction": "classic",
    "population": 100,
    "selection": "inverse-cost",
    "children": 1,
    "clone_rate": 0.1,
    "crossover": "one-point",
    # The study may cut before the first row, which copies a parent.
    "crossover_rate": Rule("1 - 1/N", lambda p, _: 1 - 1 / p.height),
    "mutation": "redraw-rows",
    "mutation_rate": 0.2,
    "extra_mutation_rate": 0.5,
    "learning": "none",
    "improvement": "redraw-row",
    "keep": "better",
    "newest_first": False,
    "stagnation": "periodic-restart",
    "patience": 150,
    "restarts": 29,  # Thirty populations, and so 4,500 generations bred.
}

CLASSIC = (
    Strategy(
        "classic-futoshiki",
        "evolves rows that obey their signs, with optional learning (Spagnoletto and Herzog, 2022)",
        (Preset("futoshiki", _STUDY),),
    ),
)
