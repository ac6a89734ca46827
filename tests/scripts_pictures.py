"""Remake the picture of docs/guides/scripts.md: python -m tests.scripts_pictures"""

import tempfile
from pathlib import Path

from PIL import Image

from tests.test_guides import ROOT, outputs_of, steps_on
from tests.tui.screenshots import remake, save


async def cost():
    """Follow the guide, and keep the plot that its last command draws."""
    with tempfile.TemporaryDirectory() as folder:
        outputs_of(steps_on(ROOT / "docs" / "guides" / "scripts.md"), Path(folder))
        save(Image.open(Path(folder, "cost.png")).convert("RGB"), "scripts-cost")


if __name__ == "__main__":
    remake({"cost": cost})
