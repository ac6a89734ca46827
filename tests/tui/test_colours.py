"""What is really drawn: snapshots with their colours, and the contrast of every state of a cell."""

import os
from functools import cache
from itertools import groupby, pairwise
from pathlib import Path
from string import ascii_letters

import pytest
from rich.color import ColorSystem

from puzzles import generate, read
from puzzles.game import COLOURS
from tests.examples import LINE
from tests.puzzles.test_formats import SAMPLES
from tests.tui.driver import playing
from tests.tui.test_variants import FAMILIES
from tui.app.board.scene import Scene
from tui.app.kinds.base import agreement_highlight
from tui.app.screens.play import clock
from tui.app.theme.palette import AGREEMENTS, GREYS, Palette, Pen, value_background
from tui.app.updates import as_sent

SNAPSHOTS = Path(__file__).parent / "snapshots"
OWN = {puzzle.kind: puzzle for puzzle in read((SAMPLES / "own.jsonl").read_bytes())}
OWN |= {v or k: generate(k, 6, variant=v, seed=1) for k, v in FAMILIES}
NINES = {v or k: generate(k, 9, variant=v, seed=1) for k, v in FAMILIES if k != "futoshiki"}
MOVES = {
    "sudoku": "a 4",
    "jigsaw": "a l C 1 j slash",
    "x": "a l C 2 j n",
    "killer": "a right_square_bracket shift+right shift+down",
    "futoshiki": "1 l 1 j n 2 3",
    "adjacent": "a 2 l 3 j 6",
    "kuromasu": "space j j space space",
    "queens": "space l l space",
    "region-queens": "space j j l l space space l",
}
SIZES = [(kind, size) for kind in MOVES for size in ((80, 24), (60, 30))]
SIZES += [(kind, (120, 35)) for kind in MOVES if kind not in NINES]
RULES = {" ", *map(chr, range(0x2500, 0x2571)), *map(chr, range(0x2574, 0x2580))}
BLOCKS = "▘▝▀▖▌▞▛▗▚▐▜▄▙▟█"
(HARD,) = read(LINE)


def in_colour(strips):
    """The text, then the same lines with a letter for each cell's style, and then the letters."""
    letters, maps = {}, []
    for strip in strips:
        styles = [str(piece.style.clear_meta_and_links()) for piece in strip for _ in piece.text]
        maps.append(
            "".join(letters.setdefault(s, ascii_letters[len(letters) % 52]) for s in styles)
        )
    legend = [f"{letter} {style}" for style, letter in letters.items()]
    return "\n".join([*(strip.text.rstrip() for strip in strips), *maps, *legend]) + "\n"


@pytest.mark.parametrize(("kind", "size"), SIZES, ids=[f"{kind}-{w}x{h}" for kind, (w, h) in SIZES])
async def test_snapshots(kind, size, monkeypatch):
    """Run with UPDATE_SNAPSHOTS=1 to accept a change, and read the diff."""
    monkeypatch.setattr(clock, "monotonic", lambda: 0.0)
    async with playing((OWN | NINES)[kind], size=size) as player:
        await player.press(MOVES[kind])
        await player.until("? Help")
        path = SNAPSHOTS / f"{kind}-{size[0]}x{size[1]}.txt"
        if os.environ.get("UPDATE_SNAPSHOTS"):
            path.write_text(in_colour(player.strips), encoding="utf-8")
        await player.until(lambda: in_colour(player.strips) == path.read_text(encoding="utf-8"))


@cache
def contrast(style, system):
    """WCAG 2's ratio, of the colours that the terminal is sent."""

    def luminance(colour):
        parts = [channel / 255 for channel in as_sent(colour, system).get_truecolor()]
        linear = [p / 12.92 if p <= 0.04045 else ((p + 0.055) / 1.055) ** 2.4 for p in parts]
        return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2]

    low, high = sorted((luminance(style.color), luminance(style.bgcolor)))
    return (high + 0.05) / (low + 0.05)


def every_state(puzzle):
    """Scenes with all cells empty, noted or marked, under each thing that can light them."""
    cells, givens = range(puzzle.height * puzzle.width), puzzle.marks(puzzle.givens())
    has_notes = bool(puzzle.candidates(puzzle.givens()))
    notes = [0b1111] * len(cells) if has_notes else []
    lit = {(c, v): part for c in cells for v, part in enumerate(("true", "false", "eliminated"), 2)}
    hinted = {"hint_notes": lit, "letters": dict.fromkeys(cells, "a")}
    for mark in (0, 1, 2):
        marks = [given or mark * (cell not in puzzle.locked()) for cell, given in enumerate(givens)]
        for state in (
            *(
                {},
                {"broken": cells, "broken_pairs": frozenset(pairwise(cells))},
                {"by_solver": True},
                {"won": True},
                {"colours": [cell % (COLOURS + 1) for cell in cells]},
            ),
            *({"targets": cells} | hinted, {"evidence": cells} | hinted),
        ):
            yield Scene(marks, notes, **state)


@pytest.mark.parametrize(
    "system", [ColorSystem.TRUECOLOR, ColorSystem.EIGHT_BIT], ids=["true", "256"]
)
@pytest.mark.parametrize("kind", OWN)
async def test_every_state_of_a_cell_can_be_read(kind, system, monkeypatch):
    if system == ColorSystem.EIGHT_BIT:
        monkeypatch.delenv("COLORTERM")
    async with playing(OWN[kind]) as player:
        await player.press("n")
        board, backgrounds = player.screen.board, set()
        has_blocks = kind == "kuromasu" or board.renderer.has_fields
        first_given = min(board.renderer.locked, default=3)
        lines = {}  # By identity: a line that a scene leaves as it was is the same object.
        for theme_key in ("", "t"):
            await player.press(theme_key)
            for scene in every_state(OWN[kind]):
                for cursor, selection in ((board.cursor, []), (first_given, range(12))):
                    board.cursor, board.selection, board.digit = cursor, list(selection), 1
                    board.writes_notes = not selection
                    board.show(scene)
                    lines |= {id(line): line for line in board.render_lines(board.size.region)}
    for piece in {piece for line in lines.values() for piece in line}:
        if set(piece.text) - RULES and not (has_blocks and piece.text[0] in BLOCKS):
            is_value = piece.style.bold or piece.style.italic
            assert contrast(piece.style, system) >= (4.5 if is_value else 3), piece
            backgrounds.add(as_sent(piece.style.bgcolor, system).get_truecolor())
    assert len(backgrounds) >= 12


@pytest.mark.parametrize("theme", ["", "t"], ids=["dark", "light"])
async def test_in_256_colours_the_cursors_row_stands_out(theme, monkeypatch):
    monkeypatch.delenv("COLORTERM")
    async with playing(HARD) as player:
        await player.press(theme)
        board = player.screen.board

        def background(cell):
            x, y = board.region_of(cell).offset + board.origin + board.region.offset
            return as_sent(player.screen.get_style_at(x, y).bgcolor, ColorSystem.EIGHT_BIT).number

        assert len({background(cell) for cell in (0, 2, 11)}) == 3


@pytest.mark.parametrize("dark", [True, False])
def test_the_values_in_the_solvers_views_can_be_read(dark):
    style, system = Palette(dark, False, True, (128, 128, 128)).style, ColorSystem.EIGHT_BIT
    names = ["error", "both", "mother", "father", "repaired", "mutated", "learned"]
    names += [f"grey {step}" for step in range(GREYS)]
    names += [value_background(v, count) for count in (2, 9, 12, 36) for v in range(1, count + 1)]
    assert min(contrast(style(Pen("contrast", name)), system) for name in names) >= 4.5
    levels = (agreement_highlight(step / (AGREEMENTS - 1), 1) for step in range(AGREEMENTS))
    shades = [style(Pen(level.foreground, level.background)) for level in levels]
    assert min(contrast(shade, system) for shade in shades) >= 3
    assert len(list(groupby(shade.bgcolor for shade in shades))) == AGREEMENTS
