"""Every setting of the engine: its meaning, its range, and how it is read from text."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, fields
from difflib import get_close_matches
from typing import Any

from puzzles.base import PuzzleError
from puzzles.validate import brief
from solver.encodings import ENCODING_NAMES
from solver.operators.crossover import CROSSOVERS
from solver.operators.learning import IMPROVEMENTS, LEARNING
from solver.operators.mutation import MUTATIONS
from solver.operators.replacement import REPLACEMENTS
from solver.operators.selection import SELECTIONS
from solver.operators.stagnation import STAGNATION

Value = bool | int | float | str


class SettingsError(PuzzleError):
    """A strategy or setting does not exist, or does not fit. The message says why."""


def _choice(default: str, choices: Collection[str], meaning: str) -> Any:
    return field(default=default, metadata={"choices": tuple(choices), "meaning": meaning})


def _number(default: float, low: float, high: float, meaning: str) -> Any:
    return field(default=default, metadata={"low": low, "high": high, "meaning": meaning})


def _switch(default: bool, meaning: str) -> Any:
    return field(default=default, metadata={"meaning": meaning})


_MANY = 10**12


@dataclass(frozen=True)
class Settings:
    """One configuration of the engine."""

    encoding: str = _choice("rows", ENCODING_NAMES, "how a genome stands for a board")
    cost: str = _choice("conflicts", ("conflicts", "classic"), "our cost, or the study's")
    pencil: bool = _switch(False, "deduce what can be deduced before evolving")
    greedy_start: bool = _switch(True, "whether new permutations of queens seek out safe squares")
    population: int = _number(100, 1, 10**6, "individuals in a generation")
    truncation_rate: float = _number(1.0, 0, 1, "the share of the population that may be parents")
    parents: int = _number(0, 0, 10**6, "the same as a count; 0 follows truncation_rate")
    selection: str = _choice("random", SELECTIONS, "how mates are drawn from the parents")
    tournament_size: int = _number(2, 1, 10**6, "distinct entrants in a tournament")
    self_mating: bool = _switch(True, "whether an individual may mate with itself")
    children: int = _number(2, 1, 2, "children from each mating")
    clone_rate: float = _number(0.0, 0, 1, "the share of a generation born as copies of the best")
    crossover: str = _choice("one-point", CROSSOVERS, "which genes come from the father")
    crossover_rate: float = _number(1.0, 0, 1, "the probability that a mating crosses at all")
    exchange_rate: float = _number(0.5, 0, 1, "each gene's probability, for crossover=uniform")
    exchange_genes: int = _number(9, 1, 10**6, "genes exchanged by crossover=cells")
    mutation: str = _choice("none", MUTATIONS, "the random change to a child")
    mutation_rate: float = _number(0.1, 0, 1, "its probability: by child, row or gene")
    mutation_genes: int = _number(1, 1, 1000, "genes drawn by redraw, change and redraw-gene")
    learning: str = _choice("none", LEARNING, "whether a child is improved, and the gain inherited")
    improvement: str = _choice("local-search", IMPROVEMENTS, "the step that learning applies")
    keep: str = _choice("always", ("always", "better"), "when lamarck keeps the improved board")
    steps: int = _number(400, 0, 10**5, "moves in one local search")
    retry_rate: float = _number(1.0, 0, 1, "the probability that a rebuild starts at a failed cell")
    ramp: int = _number(0, 0, _MANY, "generations over which the moves grow from 1 to steps")
    replacement: str = _choice("elite", REPLACEMENTS, "who lives on")
    replacement_rate: float = _number(0.0, 0, 1, "the share that replacement=elite passes on")
    elite: int = _number(0, 0, 10**6, "the same as a count; 0 follows replacement_rate")
    stagnation: str = _choice("none", STAGNATION, "what happens when patience runs out")
    patience: int = _number(100, 1, _MANY, "generations without gain, or between periodic restarts")
    restarts: int = _number(0, 0, _MANY, "the most restarts; 0 is no limit")
    super_rate: float = _number(0.9, 0, 1, "the mutation rate during super mutation")
    super_generations: int = _number(5, 1, _MANY, "how long super mutation lasts")
    generations: int = _number(0, 0, _MANY, "the most generations; 0 is no limit")
    evaluations: int = _number(0, 0, _MANY, "the most evaluations; 0 is no limit")


FIELDS = {item.name: item for item in fields(Settings)}
_SWITCHES = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}


def suggestion(word: str, known: Collection[str]) -> str:
    """A pointer to the nearest known word, or a list of them all."""
    close = get_close_matches(word, known, n=1)
    return f"did you mean {close[0]}?" if close else f"choose from {', '.join(known)}"


def allowed(key: str) -> str:
    """The values that a setting takes, in words."""
    item = FIELDS[key]
    if item.type is bool:
        return "true or false"
    if item.type is str:
        return ", ".join(item.metadata["choices"])
    low, high = item.metadata["low"], item.metadata["high"]
    noun = "a whole number" if item.type is int else "a number"
    return f"{noun} from {low:,}" + ("" if high == _MANY else f" to {high:,}")


def parse(key: str, value: object) -> Value:
    """One setting's value, from text or from a typed value."""
    if key not in FIELDS:
        raise SettingsError(f"there is no setting {brief(key)}; {suggestion(key, FIELDS)}")
    item, text = FIELDS[key], str(value).strip().lower()
    if item.type is bool and text in _SWITCHES:
        return _SWITCHES[text]
    if item.type is str and text in item.metadata["choices"]:
        return text
    if item.type in (int, float):
        try:
            number = float(text)
        except ValueError:
            number = float("nan")
        if item.metadata["low"] <= number <= item.metadata["high"]:
            if item.type is float:
                return number
            if number.is_integer():
                return int(number)
    raise SettingsError(f"{key} cannot be {brief(value)}; it takes {allowed(key)}")


def parse_all(values: Mapping[str, object]) -> dict[str, Value]:
    """Several settings' values."""
    return {key: parse(key, value) for key, value in values.items()}
