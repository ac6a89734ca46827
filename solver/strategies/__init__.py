"""The named strategies. Each is a configuration of the one engine, with presets for each kind."""

from solver.kinds import CLASSIC, presets_of
from solver.presets import Preset, Rule, Strategy
from solver.strategies.baselines import BASELINES

__all__ = ["BASELINES", "STRATEGIES", "Preset", "Rule", "Strategy"]

_OWN = (
    Strategy(
        "auto",
        "guided and exact take turns, to find a solution or prove that there is none",
        presets_of("auto", fallback="guided"),
        exact=True,
    ),
    Strategy(
        "guided",
        "a fast genetic algorithm, which repairs each child by constraint propagation",
        presets_of("guided"),
    ),
    Strategy(
        "memetic",
        "a genetic algorithm with a short local search for each child; good to watch",
        presets_of("memetic"),
    ),
    Strategy(
        "textbook",
        "a plain genetic algorithm, with tournaments, crossover, mutation and an elite",
        presets_of("textbook"),
    ),
    Strategy("exact", "the exact solver, an exhaustive search that evolves nothing", exact=True),
)

STRATEGIES = {strategy.name: strategy for strategy in (*_OWN, *BASELINES, *CLASSIC)}
