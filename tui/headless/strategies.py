"""`--strategies`: every strategy with its defaults, and every setting with its meaning."""

import json
import textwrap
from argparse import Namespace

from puzzles.kinds import KINDS
from solver.parsing import allowed
from solver.settings import FIELDS
from solver.strategies import STRATEGIES, Preset, Rule
from tui.process import OK


def _wrapped(text: str, indent: int) -> str:
    lead = " " * indent
    return textwrap.fill(
        text, 80, initial_indent=lead, subsequent_indent=lead + "  ", break_on_hyphens=False
    )


def _scope(preset: Preset) -> str:
    return preset.kind + (f" up to {preset.max_width} wide" if preset.max_width else "")


def run(options: Namespace) -> int:
    """List them."""
    for strategy in STRATEGIES.values():
        if options.json:
            presets = [
                {
                    "kind": preset.kind,
                    "max_width": preset.max_width,
                    "settings": {name: item.default for name, item in FIELDS.items()}
                    | {k: v.text if isinstance(v, Rule) else v for k, v in preset.values.items()},
                }
                for preset in strategy.presets
            ]
            about = {"name": strategy.name, "summary": strategy.summary}
            print(json.dumps(about | {"kinds": list(strategy.kinds or KINDS), "presets": presets}))
            continue
        print(f"{strategy.name}\n{_wrapped(strategy.summary, 2)}")
        for preset in strategy.presets:
            values = " ".join(f"{key}={value}" for key, value in preset.values.items())
            print(_wrapped(f"{_scope(preset)}: {values}", 4))
        print()
    if not options.json:
        print("Settings, for --set KEY=VALUE. Those that a strategy does not list are as here.")
        for name, item in FIELDS.items():
            print(f"  {name}={item.default}")
            print(_wrapped(f"{item.metadata['meaning']} ({allowed(name)})", 6))
    return OK
