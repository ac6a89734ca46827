"""A hint's first two stages, as a scene and as words. The third is to apply it."""

from dataclasses import replace
from itertools import count
from string import ascii_letters

from puzzles.game import Game
from puzzles.hints.hint import LOST_NOTE, MISTAKE, WHAT_IF, Hint
from puzzles.latin import values_in
from tui.app.widgets.board.scene import Scene

_VERBS = {MISTAKE: "clears it", LOST_NOTE: "restores the notes"}


def nudged(scene: Scene, hint: Hint) -> tuple[Scene, str]:
    """Where to look."""
    return replace(scene, evidence=set(hint.area)), f"{hint.nudge}\nH again says why."


def _letters(hint: Hint) -> dict[int, str]:
    cells = dict.fromkeys(link.cell for link in hint.links)
    return {
        cell: ascii_letters[number % len(ascii_letters)] for cell, number in zip(cells, count())
    }


def _lit_notes(hint: Hint) -> dict[tuple[int, int], str]:
    lit = {(cell, v): "true" for cell, mask in hint.pattern.items() for v in values_in(mask)}
    lit |= {(link.cell, link.mark): "true" if link.holds else "false" for link in hint.links}
    return lit | {
        (cell, v): "doomed" for cell, mask in hint.strikes.items() for v in values_in(mask)
    }


def _steps(hint: Hint, letters: dict[int, str]) -> list[str]:
    """A line for each step of a what-if, or for each strong link of a chain."""
    if hint.technique == WHAT_IF:
        return [f"{letters[link.cell]} {link.words}" for link in hint.links]
    return [
        f"{letters[off.cell]} not {off.mark}, so {letters[on.cell]} is {on.mark}"
        for off, on in zip(hint.links[::2], hint.links[1::2], strict=True)
    ]


def explained(scene: Scene, hint: Hint, game: Game) -> tuple[Scene, str]:
    """The reason, with its evidence. Cells that it speaks of show their notes, kept or not."""
    candidates, lit, notes = game.puzzle.candidates(game.board), {}, list(scene.notes)
    if candidates:
        lit, ruled_out = _lit_notes(hint), game.ruled_out()
        for cell, _ in lit:
            notes[cell] = candidates[cell] & ~ruled_out[cell]
    letters = _letters(hint)
    lines = [
        hint.reason,
        *_steps(hint, letters),
        f"H again {_VERBS.get(hint.technique, 'applies it')}.",
    ]
    targets = {*hint.marks, *hint.strikes}
    shown = replace(
        scene,
        notes=notes,
        targets=targets,
        evidence=set(hint.because),
        lit_notes=lit,
        letters=letters,
    )
    return shown, "\n".join(lines)
