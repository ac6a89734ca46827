"""The named strategies: configurations of the one engine, as data."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from puzzles import exact
from puzzles.base import Puzzle
from solver.encodings import MAX_COVER_WIDTH
from solver.settings import Value


class Rule(NamedTuple):
    """A default that depends on the puzzle, or on settings listed before it."""

    text: str
    compute: Callable[[Puzzle, Mapping[str, Any]], Value]

    def __str__(self) -> str:
        return f"({self.text})"


class Preset(NamedTuple):
    """A strategy's defaults for one kind, up to a width if one is given."""

    kind: str
    values: dict[str, Value | Rule]
    max_width: int | None = None


@dataclass(frozen=True)
class Strategy:
    """`exact` lets the SAT solver settle what evolution leaves. With no presets, it does it all."""

    name: str
    summary: str
    presets: tuple[Preset, ...] = ()
    exact: bool = False

    @property
    def kinds(self) -> tuple[str, ...]:
        """The kinds that it has presets for."""
        return tuple(dict.fromkeys(preset.kind for preset in self.presets))

    def preset_for(self, puzzle: Puzzle) -> Preset | None:
        """The first preset that fits."""
        for preset in self.presets:
            if preset.kind == puzzle.kind and puzzle.width <= (preset.max_width or puzzle.width):
                return preset
        return None

    def solves(self, puzzle: Puzzle) -> bool:
        """Whether it applies to the puzzle's kind."""
        return not self.presets or self.preset_for(puzzle) is not None


def _cells(puzzle: Puzzle) -> int:
    return puzzle.height * puzzle.width


_Values = dict[str, Value | Rule]

_MEMETIC: _Values = {
    "population": 24,
    "selection": "shuffled-pairs",
    "crossover": "two-point",
    "learning": "lamarck",
    "steps": 1000,
    "ramp": 30,
    "replacement": "crowding",
    "stagnation": "restart",
    "patience": 100,
}
_MEMETIC_LATIN = _MEMETIC | {
    "encoding": "rows",
    "crossover": "uniform",
    "crossover_rate": 0.2,
    "mutation": "swap",
}
_MEMETIC_KUROMASU = _MEMETIC | {"encoding": "bits", "crossover": "area", "mutation": "redraw"}
_MEMETIC_QUEENS = _MEMETIC | {
    "encoding": "permutation",
    "crossover_rate": 0.2,
    "population": Rule("24, or fewer as N grows", lambda p, _: max(1, min(24, 200_000 // p.width))),
    "mutation": "swap",
    # On a small board, a greedy start is often a solution already, and leaves nothing to watch.
    "greedy_start": Rule("only past N = 100", lambda p, _: p.width > 100),
    "ramp": Rule("30, or 0 past N = 100", lambda p, _: 30 if p.width <= 100 else 0),
    "steps": Rule("2 N, from 20 to 100,000", lambda p, _: max(20, min(2 * p.width, 100_000))),
}

_GUIDED: _Values = {
    "encoding": "partial",
    "pencil": True,
    "population": 16,
    "children": 1,
    "crossover": "none",
    "mutation": "forget",
    "mutation_rate": 0.65,
    "learning": "lamarck",
    "improvement": "rebuild",
    "replacement": "best",
    "stagnation": "restart",
    "patience": 200,
}
_GUIDED_SUDOKU = _GUIDED | {"crossover": "agreement", "mutation_rate": 0.5}
_GUIDED_PRESETS = (
    Preset("sudoku", _GUIDED_SUDOKU, 8),
    Preset(
        "sudoku", _GUIDED_SUDOKU | {"encoding": "bands", "population": 128, "mutation_rate": 0.7}, 9
    ),
    Preset("sudoku", _GUIDED_SUDOKU | {"retry_rate": 0.1}),
    Preset("futoshiki", _GUIDED),
    Preset("kuromasu", _GUIDED | {"population": 8, "mutation_rate": 0.5}),
    Preset("queens", _GUIDED | {"population": 64}, MAX_COVER_WIDTH),
    Preset("queens", _MEMETIC_QUEENS | {"greedy_start": True, "ramp": 0}),
)


# A few times what the SAT solver would spend on a hard board of the same size.
_AUTO_BUDGET = Rule(
    "8 for each cell, from 1,000 to 10,000; no limit where SAT cannot follow",
    lambda p, _: max(1000, min(8 * _cells(p), 10_000)) if exact.can_encode(p) else 0,
)

_CLASSIC_FUTOSHIKI: _Values = {
    "encoding": "legal-rows",
    "cost": "classic",
    "pencil": True,
    "population": 100,
    "selection": "inverse-cost",
    "children": 1,
    "clone_rate": 0.1,
    "crossover": "one-point",
    "mutation": "redraw-rows",
    "mutation_rate": 0.2,
    "learning": "none",
    "improvement": "redraw-row",
    "keep": "better",
    "stagnation": "periodic-restart",
    "patience": 150,
    "restarts": 30,
}
_CLASSIC_SUDOKU_ROWS: _Values = {
    "encoding": "rows",
    "cost": "classic",
    "population": 100,
    "truncation_rate": 0.5,
    "selection": "random",
    "crossover": "one-point",
    "mutation": "row-swaps",
    "mutation_rate": 0.1,
    "improvement": "redraw-row",
    "keep": "better",
    "replacement_rate": 0.1,
    "stagnation": "super-mutation",
    "patience": 100,
    "super_rate": 0.9,
    "super_generations": 10,
}
_CLASSIC_SUDOKU_CELLS: _Values = {
    "encoding": "cells",
    "cost": "classic",
    "population": 5000,
    "selection": "tournament",
    "tournament_size": 5,
    "crossover": "unit",
    "crossover_rate": 0.9,
    "exchange_rate": 0.7,
    "exchange_genes": 9,
    "mutation": "swap",
    "mutation_rate": 0.1,
    "mutation_genes": 3,
    "improvement": "redraw-gene",
    "keep": "better",
    "elite": 1,
    "generations": 40,
}
_CLASSIC_QUEENS: _Values = {
    "encoding": "lines",
    "cost": "classic",
    "population": 200,
    "truncation_rate": 0.5,
    "selection": "random",
    "self_mating": False,
    "crossover": "one-point",
    "mutation": "redraw-each",
    "mutation_rate": 0.01,
    "improvement": "redraw-gene",
    "keep": "better",
    "replacement": "parents",
    "generations": 10_000,
}
_CLASSIC_KUROMASU: _Values = {
    "encoding": "bits",
    "cost": "classic",
    "population": Rule("10 for each cell", lambda p, _: 10 * _cells(p)),
    "truncation_rate": 0.25,
    "selection": "in-turn",
    "children": 1,
    "crossover": "one-point",
    "mutation": "change",
    "mutation_rate": 1.0,
    "mutation_genes": Rule(
        "1, or 2 with over 50 genes", lambda p, _: 1 + (_cells(p) - len(p.locked()) > 50)
    ),
    "improvement": "redraw-gene",
    "keep": "better",
    "replacement_rate": 0.01,
    "generations": Rule("twice the population", lambda _, s: 2 * s["population"]),
    "stagnation": "stop",
    "patience": Rule(
        "2% of the generations, at least 15", lambda _, s: max(15, s["generations"] // 50)
    ),
}

_ALL = (
    Strategy(
        "auto",
        "guided for a fixed number of evaluations, then exact: a solution, or proof of none",
        tuple(p._replace(values=p.values | {"evaluations": _AUTO_BUDGET}) for p in _GUIDED_PRESETS),
        exact=True,
    ),
    Strategy("guided", "evolution with deduction inside; the fast one", _GUIDED_PRESETS),
    Strategy(
        "memetic",
        "evolution with a short local search for each child; the one to watch",
        (
            Preset("sudoku", _MEMETIC_LATIN),
            Preset("futoshiki", _MEMETIC_LATIN),
            Preset("kuromasu", _MEMETIC_KUROMASU),
            Preset("queens", _MEMETIC_QUEENS),
        ),
    ),
    Strategy("exact", "the SAT solver alone; no evolution", exact=True),
    Strategy(
        "classic-futoshiki",
        "Spagnoletto and Herzog, 2022: legal rows, with Darwinian or Lamarckian learning",
        (Preset("futoshiki", _CLASSIC_FUTOSHIKI),),
    ),
    Strategy(
        "classic-sudoku-rows",
        "a coursework report: row permutations, truncation and super mutation",
        (Preset("sudoku", _CLASSIC_SUDOKU_ROWS),),
    ),
    Strategy(
        "classic-sudoku-cells",
        "a NOVA IMS project: free cells, in a large population",
        (Preset("sudoku", _CLASSIC_SUDOKU_CELLS),),
    ),
    Strategy(
        "classic-queens",
        "Sherlaw, 2014: any position on each line, and surviving parents",
        (Preset("queens", _CLASSIC_QUEENS),),
    ),
    Strategy(
        "classic-kuromasu",
        "Rychert, 2022: a bit for each cell, in a population that grows with the board",
        (Preset("kuromasu", _CLASSIC_KUROMASU),),
    ),
)
STRATEGIES = {strategy.name: strategy for strategy in _ALL}
