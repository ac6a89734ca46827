"""Checks and hints for a game in progress."""

from collections.abc import Callable

from puzzles.base import EMPTY, Puzzle, PuzzleError
from puzzles.clauses import Choice
from puzzles.exact import Formula
from puzzles.game import Game
from puzzles.hints import PADS
from puzzles.hints.pad import Hint

MISTAKE, REVEAL = "mistake", "reveal"


class Coach:
    """Knows one solution that agrees with the player, and finds another when it must.

    So an entry is wrong only if no solution has it together with the sound entries before it.
    `check` is called often, and stops the work by raising.
    """

    def __init__(self, puzzle: Puzzle) -> None:
        self._puzzle = puzzle
        self._solution: list[int] = []

    def _agrees(self, choice: Choice) -> bool:
        cell, mark = choice
        return self._solution[cell] == mark

    def mistakes(self, game: Game, check: Callable[[], None] = lambda: None) -> list[int]:
        """The wrong entries, oldest first. Raises PuzzleError if the puzzle has no solution."""
        entries = game.entries()
        if self._solution and all(map(self._agrees, entries)):
            return []
        sound: list[Choice] = []
        wrong = []
        with Formula(self._puzzle, check) as formula:
            solution = formula.solve(entries) or self._solution or formula.solve()
            if solution is None:
                raise PuzzleError("This puzzle has no solution.")
            self._solution = solution
            for entry in entries:
                if not self._agrees(entry):
                    self._solution = formula.solve([*sound, entry]) or self._solution
                if self._agrees(entry):
                    sound.append(entry)
                else:
                    wrong.append(entry[0])
        return wrong

    def hint(self, game: Game, check: Callable[[], None] = lambda: None) -> Hint | None:
        """A wrong entry, or else the simplest deduction, or else a cell revealed. None once won."""
        if game.is_won:
            return None
        puzzle, marks = self._puzzle, game.marks
        if wrong := self.mistakes(game, check):
            reason = (
                f"{puzzle.label(wrong[0])} is wrong: no solution has it with your other entries."
            )
            return Hint(MISTAKE, reason, {wrong[0]: EMPTY})
        pad = PADS[puzzle.kind](puzzle, marks, [cell.struck for cell in game.cells])
        if hint := pad.simplest(check):
            return hint
        # Passing through a board drops the marks that are mere annotations, such as crosses.
        needed = enumerate(puzzle.marks(puzzle.board(self._solution)))
        open_cells = [(cell, mark) for cell, mark in needed if mark and not marks[cell]]
        promising = {cell for cell, _ in pad.suppositions()}
        cell, mark = min(open_cells, key=lambda choice: choice[0] not in promising)
        reason = (
            f"No technique that I know applies, so here is a cell from a solution: "
            f"{puzzle.label(cell)} is {pad.describe(mark)}."
        )
        return Hint(REVEAL, reason, {cell: mark})


def apply(game: Game, hint: Hint) -> bool:
    """Play a hint as one move. Values that it rules out show as missing from the cells' notes."""
    if not hint.strikes:
        return game.enter(hint.marks)
    candidates = game.puzzle.candidates(game.board)
    changes = {}
    for cell, mask in hint.strikes.items():
        state = game.cells[cell]
        struck = state.struck | mask
        notes = state.notes & ~struck or candidates[cell] & ~struck
        changes[cell] = state._replace(notes=notes, struck=struck)
    return game.play(changes)
