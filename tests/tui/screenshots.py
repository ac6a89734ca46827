"""Remake the README's pictures from the running app: python -m tests.tui.screenshots [NAME...]

With no name it draws them all. The scripts for other pages' pictures use the functions here.
It needs rsvg-convert, the DejaVu Sans Mono font, and Pillow, which comes with Matplotlib.
"""

import argparse
import asyncio
import io
import os
import re
import subprocess
import tempfile
from pathlib import Path

from PIL import Image

from puzzles import generate
from puzzles.hints.coach import Coach, apply
from tests.tui.driver import playing
from tui.app.services.watcher import Options
from tui.app.solver_views.container import TITLES

PICTURES = Path(__file__).parents[2] / "docs" / "pictures"
SCREEN_CORNER, CHARACTER_SIZE = (9, 42.5), (12.2, 24.4)
"""In the units of the SVG that Textual exports."""
BRAILLE_TEXT = re.compile(r'(<text [^>]*?)x="([\d.]+)"([^>]*>)([^<]*[⠀-⣿][^<]*)</text>')


def _one_by_one(text):
    """Give each character of an SVG text its own place, since Braille comes from a wider font."""
    before, x, after, content = text.groups()
    characters = re.findall(r"&#?\w+;|.", content)
    places = (float(x) + index * CHARACTER_SIZE[0] for index in range(len(characters)))
    pairs = zip(places, characters, strict=True)
    return "".join(f'{before}x="{place}"{after}{character}</text>' for place, character in pairs)


def picture(player, width=820, region=None):
    """The app's screen in a window, or one region of it, as an image `width` pixels wide."""
    svg = player.app.export_screenshot(title="puzzle-tui")
    svg = BRAILLE_TEXT.sub(_one_by_one, svg)
    if region:
        (x, y), (across, down) = SCREEN_CORNER, CHARACTER_SIZE
        corner = f"{x + region.x * across} {y + region.y * down}"
        box = f'viewBox="{corner} {region.width * across} {region.height * down}"'
        svg = re.sub(r'viewBox=".*?"', box, svg, count=1)
    # The converter ignores textLength, so the font is sized to fill the cells exactly.
    svg = svg.replace("font-size: 20px", "font-size: 20.264px")
    svg = svg.replace("Fira Code", "DejaVu Sans Mono").replace(
        "<svg ", '<svg xml:space="preserve" '
    )
    converter = ["rsvg-convert", "--width", str(width), "--background-color", "#292929"]
    done = subprocess.run(converter, input=svg.encode(), check=True, capture_output=True)
    return Image.open(io.BytesIO(done.stdout)).convert("RGB")


def with_palette(image, colours):
    return image.quantize(colours, Image.Quantize.FASTOCTREE, dither=Image.Dither.NONE)


def save(image, name):
    """Write docs/pictures/NAME.png. A palette makes the file about a third of the size."""
    path = PICTURES / f"{name}.png"
    path.parent.mkdir(exist_ok=True)
    with_palette(image, 256).save(path, optimize=True)


def remake(drawings):
    """Run the drawings that the command line names, or else all, each with an empty data dir.

    `drawings` maps a name to an async function that takes no argument and saves its pictures.
    """
    parser = argparse.ArgumentParser()
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(drawings))
    names = parser.parse_args().names or drawings
    if unknown := [name for name in names if name not in drawings]:
        parser.error(f"there is no picture {unknown[0]}; choose from {', '.join(drawings)}")
    for name in names:
        with tempfile.TemporaryDirectory() as folder:
            os.environ.update(PUZZLE_TUI_DATA_DIR=folder, COLORTERM="truecolor")
            asyncio.run(drawings[name]())


async def settle(player):
    """Let the solver's screen take up the latest generation, and draw it."""
    await asyncio.sleep(0.3)
    await player.pilot.pause()


async def step(player):
    """Breed one generation of a paused run."""
    watcher = player.screen.watcher
    before = watcher.latest.generation
    await player.press("full_stop")
    await player.until(lambda: watcher.latest.generation > before)


async def animation():
    """One real run, a frame a generation, four in each view, and then its solution."""
    frames = []
    async with playing(generate("sudoku", 9, "hard", seed=1)) as player:
        player.app.set_solver_options(player.screen.puzzle, Options(seed=4))
        await player.press("full_stop")
        await player.until("gen 0 ")
        watcher = player.screen.watcher
        while not watcher.latest.progress.solved:
            generation = watcher.latest.generation
            player.screen.action_choose(TITLES[min(generation // 4, len(TITLES)) % len(TITLES)])
            await settle(player)
            if generation < 4 * len(TITLES):
                frames.append(picture(player, 720))
            await step(player)
        player.screen.action_choose(TITLES[0])
        await player.until(lambda: "Solved" in player.text and "Cost 0 " in player.text)
        await settle(player)
        frames.append(picture(player, 720))
    first, *rest = (with_palette(frame, 96) for frame in frames)
    delays = [600] * len(rest) + [2500]
    first.save(PICTURES / "solver.gif", save_all=True, append_images=rest, duration=delays, loop=0)


async def hint():
    async with playing(generate("sudoku", technique="xy-wing", seed=1)) as player:
        game = player.screen.game
        game.fill_notes()
        coach = Coach(game.puzzle)
        while (found := coach.hint(game)).technique != "xy-wing":
            apply(game, found)
        await player.press("H")
        await player.until("H again")
        await player.press("H")
        await player.until("H again applies")
        save(picture(player), "hint")


async def notes():
    async with playing(generate("futoshiki", 6, "hard", seed=1)) as player:
        await player.press("t a l j")
        save(picture(player), "notes")


async def views():
    async with playing(generate("kuromasu", 9, "medium", seed=2), size=(200, 55)) as player:
        player.app.set_solver_options(player.screen.puzzle, Options(seed=1))
        await player.press("full_stop")
        await player.until("gen 0 ")
        watcher = player.screen.watcher
        while watcher.latest.generation < 12 and not watcher.latest.progress.solved:
            await step(player)
        await settle(player)
        save(picture(player, 1600), "views")


async def lab():
    async with playing() as player:
        await player.open("lab")
        player.screen.query_one("#board").value = "queens"
        await player.until("classic-queens")
        player.screen.query_one("#lanes").focus()
        await player.press("down b")
        await player.until("finished")
        save(picture(player), "lab")


if __name__ == "__main__":
    remake({"solver": animation, "hint": hint, "notes": notes, "views": views, "lab": lab})
