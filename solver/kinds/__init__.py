"""The solver's registry of kinds. A kind's folder has its encodings, kernels and presets.

A folder's presets.py is imported at start-up, so it imports no encoding. It defines:

ENCODINGS  An `Entry` for each value that the `encoding` setting takes.
PRESETS    The presets of `guided`, `memetic`, `textbook` and the baselines, by strategy. The first
           that fits a puzzle is used. `auto` takes those of `guided`, unless it has its own.
CLASSIC    Optionally, whole strategies that are for this kind alone.

A kind with no folder is still solved by `exact` and `auto`, with the SAT solver.
"""

from puzzles.kinds import KINDS, part_of
from solver.kinds.entry import Entry
from solver.presets import Preset, Strategy

_MODULES = {kind: module for kind in KINDS if (module := part_of(kind, "presets", __name__))}

ENCODINGS: dict[str, dict[str, Entry]] = {kind: m.ENCODINGS for kind, m in _MODULES.items()}
ENCODING_NAMES = tuple(dict.fromkeys(name for entries in ENCODINGS.values() for name in entries))
CLASSIC: tuple[Strategy, ...] = tuple(
    strategy for module in _MODULES.values() for strategy in getattr(module, "CLASSIC", ())
)


def presets_of(strategy: str, fallback: str = "") -> tuple[Preset, ...]:
    """Every kind's presets for a strategy. A kind that has none gives those of `fallback`."""
    tables = [module.PRESETS for module in _MODULES.values()]
    return tuple(p for table in tables for p in table.get(strategy) or table.get(fallback, ()))
