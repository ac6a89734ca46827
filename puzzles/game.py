"""A player's marks and notes, with undo, redo and savepoints. It serves every kind alike."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from puzzles.base import EMPTY, Board, Puzzle


class Cell(NamedTuple):
    """A mark, a mask of the player's notes, and a mask of the values that hints ruled out."""

    mark: int = EMPTY
    notes: int = 0
    struck: int = 0


Move = dict[int, tuple[Cell, Cell]]
"""For each cell that changes, its state before and after."""


class Game:
    """`moves[:position]` have been played; the rest can be redone.

    A savepoint is a copy of the cells, so it outlives any undoing.
    """

    def __init__(
        self,
        puzzle: Puzzle,
        moves: Iterable[Move] = (),
        position: int | None = None,
        savepoints: Iterable[list[Cell]] = (),
    ) -> None:
        self.puzzle = puzzle
        self.locked = puzzle.locked()
        self._start = [Cell(mark) for mark in puzzle.marks(puzzle.givens())]
        self.cells = list(self._start)
        self.moves = list(moves)
        self.savepoints = list(savepoints)
        self.position = 0
        for _ in self.moves[:position]:
            self.redo()

    @property
    def marks(self) -> list[int]:
        """Each cell's mark, givens included."""
        return [cell.mark for cell in self.cells]

    @property
    def board(self) -> Board:
        """The board that the rules judge."""
        return self.puzzle.board(self.marks)

    @property
    def is_won(self) -> bool:
        """Whether the board is a solution. Any solution will do."""
        return self.puzzle.is_solved(self.board)

    def entries(self) -> list[tuple[int, int]]:
        """The player's marks as (cell, mark), oldest first."""
        when = {
            cell: index
            for index, move in enumerate(self.moves[: self.position])
            for cell, (before, after) in move.items()
            if before.mark != after.mark
        }
        ordered = sorted(when, key=when.__getitem__)
        return [(cell, self.cells[cell].mark) for cell in ordered if self.cells[cell].mark]

    def play(self, changes: Mapping[int, Cell]) -> bool:
        """Make one undoable move. False if it would change nothing."""
        wanted = {cell: new for cell, new in changes.items() if cell not in self.locked}
        if any(self.cells[cell].mark not in (EMPTY, new.mark) for cell, new in wanted.items()):
            # What hints ruled out may rest on the mark that is being taken back.
            doubtful = {cell: old for cell, old in enumerate(self.cells) if old.struck} | wanted
            wanted = {cell: new._replace(struck=0) for cell, new in doubtful.items()}
        move = {c: (self.cells[c], new) for c, new in wanted.items() if new != self.cells[c]}
        if move:
            self.moves[self.position :] = [move]
            self.redo()
        return bool(move)

    def enter(self, marks: Mapping[int, int]) -> bool:
        """Mark cells, and strike each value from the notes of the cells that it rules out."""
        changes = {cell: Cell(mark) for cell, mark in marks.items() if cell not in self.locked}
        for cell, mark in [(cell, state.mark) for cell, state in changes.items() if state.mark]:
            for peer in self.puzzle.peers(cell):
                state = changes.get(peer, self.cells[peer])
                if state.notes:
                    changes[peer] = state._replace(notes=state.notes & ~(1 << mark - 1))
        return self.play(changes)

    def toggle_note(self, cell: int, value: int) -> bool:
        """Add or remove a note in an empty cell."""
        state = self.cells[cell]
        notes = state.notes ^ 1 << value - 1
        return not state.mark and self.play({cell: state._replace(notes=notes)})

    def fill_notes(self) -> bool:
        """Note, in every empty cell, the values that nothing has ruled out."""
        masks = enumerate(self.puzzle.candidates(self.board))
        empty = (
            (cell, self.cells[cell], mask) for cell, mask in masks if not self.cells[cell].mark
        )
        return self.play(
            {c: state._replace(notes=mask & ~state.struck) for c, state, mask in empty}
        )

    def restart(self) -> bool:
        """Clear the board, as one move."""
        return self.play(dict(enumerate(self._start)))

    def undo(self) -> bool:
        """Take back the last move. False if there is none."""
        if not self.position:
            return False
        self.position -= 1
        for cell, (before, _) in self.moves[self.position].items():
            self.cells[cell] = before
        return True

    def redo(self) -> bool:
        """Play the last undone move again. False if there is none."""
        if self.position == len(self.moves):
            return False
        for cell, (_, after) in self.moves[self.position].items():
            self.cells[cell] = after
        self.position += 1
        return True

    def set_savepoint(self) -> None:
        """Remember the board as it stands."""
        if self.savepoints[-1:] != [self.cells]:
            self.savepoints.append(list(self.cells))

    def return_to_savepoint(self) -> bool:
        """Go back to the latest savepoint, as one move; from there, to the one before."""
        while self.savepoints:
            if self.play(dict(enumerate(self.savepoints[-1]))):
                return True
            if len(self.savepoints) == 1:
                break
            self.savepoints.pop()
        return False
