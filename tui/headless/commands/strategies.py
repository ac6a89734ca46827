"""`--strategies`: every strategy with its defaults, and every setting with its meaning."""

import json
import textwrap
from argparse import Namespace
from typing import Any

from puzzles.kinds import KINDS
from solver.config.descriptions import labelled
from solver.config.parsing import allowed, choices
from solver.config.relevance import settings_read
from solver.config.settings import FIELDS, Settings
from solver.operators.registry import OPERATORS, all_fields
from solver.presets import Preset, Rule, Strategy
from solver.strategies import STRATEGIES
from tui.plugins import load_plugins
from tui.process import OK

_PRESETS_HEADING = (
    "The settings that each strategy uses, by kind and size of puzzle. A value in brackets is "
    "worked out for each board."
)
_SETTINGS_HEADING = (
    "Settings, for --set KEY=VALUE. The value shown is the default, unless a strategy above "
    "gives another."
)


def _wrapped(text: str, indent: int) -> str:
    lead = " " * indent
    return textwrap.fill(
        text, 80, initial_indent=lead, subsequent_indent=lead + "  ", break_on_hyphens=False
    )


def _as_typed(key: str, value: object) -> str:
    return f"{key}={str(value).lower() if isinstance(value, bool) else value}"


def _relevant_settings(preset: Preset) -> list[str]:
    fixed: dict[str, Any] = {k: v for k, v in preset.values.items() if not isinstance(v, Rule)}
    return settings_read(Settings(**fixed), preset.kind)


def _record(strategy: Strategy) -> dict[str, Any]:
    presets = [
        {
            "kind": preset.kind,
            "max_width": preset.max_width,
            "settings": {name: item.default for name, item in FIELDS.items()}
            | {k: v.text if isinstance(v, Rule) else v for k, v in preset.values.items()},
            "matter": _relevant_settings(preset),
        }
        for preset in strategy.presets
    ]
    about = {"name": strategy.name, "summary": strategy.summary}
    return about | {"kinds": list(strategy.kinds or KINDS), "presets": presets}


def _print_choices(key: str) -> None:
    for name in choices(key):
        words, operator = [labelled(key, name)], OPERATORS.get(key, {}).get(name)
        if operator and operator.needs:
            words.append(f"It needs an encoding {operator.needs.value}.")
        if operator and operator.reads:
            words.append(f"Its settings: {', '.join(operator.reads)}.")
        print(_wrapped(" ".join(words), 8))


def run(options: Namespace) -> int:
    """Print the strategies and the settings."""
    load_plugins(options.plugin)
    if options.json:
        for strategy in STRATEGIES.values():
            print(json.dumps(_record(strategy)))
        return OK
    print("Strategies, for --strategy NAME:")
    for strategy in STRATEGIES.values():
        print(f"  {strategy.name}\n{_wrapped(strategy.summary, 6)}")
    print(f"\n{textwrap.fill(_PRESETS_HEADING, 80)}\n")
    for strategy in (strategy for strategy in STRATEGIES.values() if strategy.presets):
        print(strategy.name)
        for preset in strategy.presets:
            values = " ".join(_as_typed(*setting) for setting in preset.values.items())
            print(_wrapped(f"{preset.scope}: {values}", 4))
        print()
    print(textwrap.fill(_SETTINGS_HEADING, 80))
    for name, item in all_fields().items():
        print(f"  {_as_typed(name, item.default)}")
        if name in (*OPERATORS, "encoding"):
            print(_wrapped(item.metadata["meaning"], 6))
            _print_choices(name)
        else:
            print(_wrapped(f"{item.metadata['meaning']} ({allowed(name)})", 6))
    return OK
