"""The player's pages say what the app does.

Run with UPDATE_SNAPSHOTS=1 to write the hints' words and the table of levels again.
"""

import os
import re
from pathlib import Path

from puzzles.deduction.hint import WHAT_IF, Level
from puzzles.generator import RECIPES, VARIANTS, recipe_for, techniques_of
from puzzles.hints.coach import Coach
from tests.tui.first_puzzle import follow
from tests.tui.technique_pictures import positions
from tui.app.board.scene import Scene
from tui.app.kinds import renderer_for
from tui.app.screens.play.hint_scenes import explained
from tui.app.screens.settings import SWITCHES

DOCS = Path(__file__).parents[2] / "docs"
TECHNIQUES = DOCS / "techniques.md"
EXAMPLE = re.compile(r"(\(pictures/techniques/(.+)\.png\)\n\n)(?:>.*\n)+")
LEVELS = re.compile(r"(\| Kind \| easy .*\n.*\n)(?:\|.*\n)*")
FAMILIES = [(kind, variant) for kind in RECIPES for variant in ("", *VARIANTS.get(kind, ()))]


def assert_is_current(page, text):
    if os.environ.get("UPDATE_SNAPSHOTS"):
        page.write_text(text, "utf-8")
    assert page.read_text("utf-8") == text


def title_of(kind, variant):
    return recipe_for(kind, variant).example().full_title


async def test_the_first_guides_keys_show_what_it_quotes_and_win_the_game():
    async def has_picture(player, name):
        assert (DOCS / "pictures" / f"{name}.png").is_file()

    assert (await follow(has_picture)).is_won


def quotation(name, game):
    """The hint's words as the app shows them, less the last line, which names a key."""
    hint, scene = Coach(game.puzzle).hint(game), Scene(game.marks, [0] * len(game.cells))
    assert hint.technique.replace(" ", "-") == name
    words = explained(scene, hint, game)[1]
    for letter, hue in renderer_for(game.puzzle).region_hues(scene).items():
        words = words.replace(f"region {letter}", f"the {hue} region")
    return "\\\n".join(f"> {line}" for line in words.splitlines()[:-1]) + "\n"


def test_each_drawn_technique_has_the_words_of_its_hint():
    text, games = TECHNIQUES.read_text("utf-8"), positions()
    assert [name for _, name in EXAMPLE.findall(text)] == list(games)
    assert_is_current(TECHNIQUES, EXAMPLE.sub(lambda m: m[1] + quotation(m[2], games[m[2]]), text))


def test_every_technique_is_explained():
    names = {technique.name for family in FAMILIES for technique in techniques_of(*family)}
    in_bold = re.findall(r"\*\*(.+?)\*\*", TECHNIQUES.read_text("utf-8").lower())
    assert sorted(in_bold) == sorted({*names, WHAT_IF})


def levels_of(kind, variant):
    levels = [(technique.name, technique.level) for technique in techniques_of(kind, variant)]
    what_ifs = [(WHAT_IF, Level.EXPERT)] * recipe_for(kind, variant).allows_what_ifs
    return dict.fromkeys(levels + what_ifs)


def test_the_table_of_levels_has_each_technique_at_its_level():
    rows = ""
    for kind, variant in FAMILIES:
        inherited = levels_of(kind, "") if variant else {}
        if own := [pair for pair in levels_of(kind, variant) if pair not in inherited]:
            cells = (", ".join(name for name, at in own if at == level) for level in Level)
            rows += f"| {title_of(kind, variant)} | {' | '.join(cells)} |\n"
    text, tables = LEVELS.subn(lambda match: match[1] + rows, TECHNIQUES.read_text("utf-8"))
    assert tables == 1
    assert_is_current(TECHNIQUES, text)


def test_the_table_of_puzzles_has_the_largest_new_puzzle_of_each_variant():
    text = (DOCS / "playing.md").read_text("utf-8")
    listed = re.findall(r"(?m)^\| ([\w -]+) \|.*\| (\d+)x\2 \|$", text)
    assert dict(listed) == {title_of(*f): str(recipe_for(*f).largest) for f in FAMILIES}


def test_the_table_of_settings_has_the_dialogs_words():
    rows = "".join(f"| {label} | {meaning} |\n" for label, meaning in SWITCHES.values())
    assert f"| --- |\n{rows}\n" in (DOCS / "screens.md").read_text("utf-8")
