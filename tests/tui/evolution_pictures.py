"""Remake the pictures of the guides to evolution and to plug-ins.

python -m tests.tui.evolution_pictures [NAME...]
"""

import tempfile
from functools import partial
from pathlib import Path

from PIL import Image

from tests.test_guides import outputs_of, steps_on
from tests.tui.screenshots import picture, remake, save, settle
from tests.tui.test_evolution_guide import GUIDE, following_the_guide


async def screens():
    async for name, player in following_the_guide():
        await settle(player)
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
