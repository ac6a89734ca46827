"""The keys of docs/guides/evolution.md lead to the screens that it describes."""

import re
from pathlib import Path

from puzzles import Queens
from tests.tui.driver import playing
from tui.app.services.watcher import Options

GUIDE = Path(__file__).parents[2] / "docs" / "guides" / "evolution.md"
KEY_NAMES = {"→": "right", "↓": "down", ".": "full_stop"}
TIMES = {"": 1, "twice": 2, "six times": 6}
EXPECTED = {
    "best": ("The best of 200 individuals", "Cost 2", "gen 0 "),
    "population": ("its 8 open genes", "198 ", "gen 1 "),
    "breeding": ("Crossover   cost 4", "Mutation    cost 2", "Replacement survived"),
    "chart": ("Solved: evolved in 39 generations", "mean 5.97"),
    "stuck": ("Stuck", "mutation 0 "),
}
"""For each picture, words that the screen shows at that point."""


def keys_in(text):
    """The keys that a passage tells the reader to press, in order."""
    found = re.findall(r"`(.|enter)`\s?(twice|six times)?", text)
    return [KEY_NAMES.get(key, key) for key, times in found for _ in range(TIMES[times])]


async def following_the_guide():
    """Press the keys that the guide names, and yield each picture's name with the player."""
    walk = GUIDE.read_text("utf-8").partition("## Run an experiment")[0]
    *parts, ending = re.split(r"!\[.*\]\(.*/evolution-(\w+)\.png\)", walk)
    async with playing(Queens(8)) as player:
        for text, name in zip(parts[::2], parts[1::2], strict=True):
            for key in keys_in(text):
                await player.press(key)
                if key == "full_stop":
                    await player.until(f"gen {int(name != 'best')} ")
            await player.until(lambda name=name: all(w in player.text for w in EXPECTED[name]))
            yield name, player
        *restoring, last = keys_in(ending)
        await player.press(" ".join(restoring))
        assert player.app.solver_options(Queens(8)) == Options("textbook") and last == "q"


async def test_the_guides_keys_lead_to_its_pictures():
    assert [name async for name, _ in following_the_guide()] == list(EXPECTED)
