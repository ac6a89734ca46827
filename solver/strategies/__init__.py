"""The named strategies: configurations of the one engine, as data."""

from solver.strategies.base import Preset, Rule, Strategy
from solver.strategies.classic import CLASSIC
from solver.strategies.own import OWN

__all__ = ["STRATEGIES", "Preset", "Rule", "Strategy"]

STRATEGIES = {strategy.name: strategy for strategy in (*OWN, *CLASSIC)}
