"""Remake the pictures of the guides to evolution and to plug-ins.

python -m tests.tui.evolution_pictures [NAME...]
"""

import re
import tempfile
from functools import partial
from pathlib import Path
from unittest.mock import patch

from PIL import Image

from tests.test_guides import outputs_of, steps_on
from tests.tui.screenshots import CHARACTER_SIZE, picture, remake, save
from tests.tui.test_evolution_guide import GUIDE, following_the_guide

BRAILLE_TEXT = re.compile(r'(<text [^>]*? x=")([\d.]+)("[^>]*>)([^<]*[\u2800-\u28ff][^<]*)</text>')


def with_braille_in_cells(svg):
    """Place each character of a curve by itself. The font's Braille is wider than a cell."""

    def placed(match):
        before, left, after, text = match.groups()
        return "".join(
            f"{before}{float(left) + index * CHARACTER_SIZE[0]}{after}{character}</text>"
            for index, character in enumerate(re.findall(r"&#?\w+;|.", text))
        )

    return BRAILLE_TEXT.sub(placed, svg)


async def screens():
    async for name, player in following_the_guide():
        await player.pilot.pause(0.3)  # The footer follows the screen a moment later.
        svg = with_braille_in_cells(player.app.export_screenshot(title="puzzle-tui"))
        with patch.object(player.app, "export_screenshot", return_value=svg):
            save(picture(player, 720), f"evolution-{name}")


async def plot(guide, written):
    """Run a guide's commands, and keep the plot that they write."""
    with tempfile.TemporaryDirectory() as folder:
        outputs_of(steps_on(GUIDE.with_stem(guide)), Path(folder))
        with Image.open(Path(folder) / written) as image:
            save(image.convert("RGB"), f"{guide}-plot")


if __name__ == "__main__":
    remake(
        {
            "screens": screens,
            "mutation": partial(plot, "evolution", "mutation.png"),
            "nudge": partial(plot, "plug-ins", "nudge.png"),
        }
    )
