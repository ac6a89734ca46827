"""Remake the README's pictures from the running app: python -m tests.tui.screenshots

It needs rsvg-convert and the DejaVu Sans Mono font.
"""

import asyncio
import os
import subprocess
import tempfile
from pathlib import Path

from puzzles import generate
from tests.tui.driver import playing
from tui.app.watcher import Options

PICTURES = Path(__file__).parents[2] / "docs" / "pictures"


def save(player, name):
    svg = player.app.export_screenshot(title="puzzle-tui")
    # The converter ignores textLength, so the font is sized to fill the cells exactly.
    svg = svg.replace("font-size: 20px", "font-size: 20.264px")
    svg = svg.replace("Fira Code", "DejaVu Sans Mono").replace(
        "<svg ", '<svg xml:space="preserve" '
    )
    subprocess.run(["rsvg-convert", "-o", PICTURES / f"{name}.png"], input=svg.encode(), check=True)


async def main():
    async with playing(generate("sudoku", 9, "hard", seed=1)) as player:
        player.app.preferences.put("solver.sudoku", Options(seed=1))
        await player.press("full_stop " * 15)
        await player.until("gen 14")
        save(player, "solver")
    async with playing(generate("kuromasu", 9, "medium", seed=2)) as player:
        for _ in range(24):
            await player.press("H")
            await player.until("Hint:")
            await player.press("H")
        await player.press("H")
        await player.until("Hint:")
        save(player, "hint")
    async with playing(generate("futoshiki", 5, "hard", seed=3)) as player:
        await player.press("t a l j 1 l")
        save(player, "notes")
        await player.press("t escape")
        await player.open("lab")
        player.screen.query_one("#board").value = "kuromasu"
        await player.until("classic-kuromasu")
        await player.press("ctrl+r")
        await player.until("finished")
        await player.until("Race")
        save(player, "lab")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(PUZZLE_TUI_DATA_DIR=folder, COLORTERM="truecolor")
        asyncio.run(main())
