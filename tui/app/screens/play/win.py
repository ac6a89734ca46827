"""What a win brings: a wave of light across the board, and the time against the player's best."""

from dataclasses import replace
from itertools import count

from puzzles.base import Puzzle
from tui.app.board.view import BoardView
from tui.storage import games
from tui.storage.database import Database
from tui.text import clock, counted, plain

_FRAMES, _SECONDS_A_FRAME = 12, 0.06
_BAND = 2
"""The width of the wave, as the number of frames for which it lights a cell."""


def celebrate(board: BoardView) -> None:
    """Send one wave from the upper left corner to the lower right. An undo ends it."""
    puzzle, frames = board.renderer.puzzle, count()
    diagonals = puzzle.height + puzzle.width - 1
    first_lit = [
        sum(divmod(cell, puzzle.width)) * _FRAMES // diagonals
        for cell in range(len(board.scene.marks))
    ]

    def step() -> None:
        frame = next(frames)
        if board.scene.won:
            lit = {cell for cell, first in enumerate(first_lit) if first <= frame < first + _BAND}
            board.show(replace(board.scene, glowing=lit))
        if frame > _FRAMES:
            timer.stop()

    timer = board.set_interval(_SECONDS_A_FRAME, step)


def _why_it_does_not_count(saved: games.SavedGame) -> str:
    if saved.assisted:
        return " with the solver"
    if saved.game.puzzle.technique and saved.hints and not saved.attempt:
        return " in practice"
    counts = {"hint": saved.hints, "failed check": saved.failed_checks}
    helps = " and ".join(counted(number, noun) for noun, number in counts.items() if number)
    return f" with {helps}" if helps else " on a replay"


def _against_best(database: Database, saved: games.SavedGame) -> list[str]:
    summary, time = games.win_summary(database, saved), f"Time {clock(saved.seconds)}"
    if not summary.counts:
        best = games.best_time(database, saved)
        return [
            f"{time}{_why_it_does_not_count(saved)}, so it sets no best time.",
            f"Best time: {'none yet' if best is None else clock(best)}.",
        ]
    if summary.time_to_beat is None:
        return [f"{time}: your first best time for this size and difficulty!"]
    best, gap = summary.time_to_beat, abs(int(saved.seconds) - int(summary.time_to_beat))
    if summary.is_best:
        return [f"{time}: a new best! It beats {clock(best)} by {clock(gap)}."]
    return [f"{time}, which is {clock(gap)} behind your best, {clock(best)}."]


def message(
    database: Database, saved: games.SavedGame, share_line: str | None, following: Puzzle | None
) -> str:
    """The words about a win. A daily has a `share_line`, and a collection a `following` puzzle."""
    lines = _against_best(database, saved)
    if share_line:
        lines.append(f"Press Y to copy: {share_line}")
    if following is None:
        return "\n".join([*lines, "Press N for a new puzzle."])
    name = plain(following.name) or following.full_title
    return "\n".join([*lines, f"Press enter for the next puzzle: {name}."])
