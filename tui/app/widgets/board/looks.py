"""How each kind is drawn, played and typed in. Roles name styles in the stylesheet."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from math import isqrt
from typing import Any, NamedTuple

from puzzles.base import EMPTY, Puzzle
from puzzles.futoshiki import Futoshiki
from puzzles.kuromasu import BLACK, WHITE, Kuromasu, arms_of
from puzzles.latin import LatinPuzzle, values_in
from puzzles.queens import CROSS, QUEEN, Queens
from puzzles.sudoku import Sudoku
from tui.app.widgets.board.scene import HEAVY, NONE, THIN, Scene, Shape


class Face(NamedTuple):
    """A cell's contents: lines of text, centred on a filling, in a role over a ground."""

    lines: Sequence[str] = ()
    role: str = "entry"
    ground: str = "cell"
    filling: str = " "


class Look(ABC):
    """One kind's board view. `stark` means that shades of background cannot be relied on."""

    cycle: tuple[int, ...] = ()
    """The marks that space steps through; empty for a kind that is played with digits."""
    how_to_play: str
    how_to_edit: str

    def __init__(self, puzzle: Any, stark: bool = False) -> None:
        self.puzzle = puzzle
        self.stark = stark
        self.locked = puzzle.locked()

    @property
    def highest(self) -> int:
        """The highest number that the editor takes."""
        return 0

    @abstractmethod
    def shapes(self) -> Sequence[Shape]:
        """The cell shapes that will do, best first."""

    @abstractmethod
    def face(self, scene: Scene, cell: int, shape: Shape) -> Face:
        """What a cell shows."""

    @abstractmethod
    def related(self, scene: Scene, cursor: int) -> Mapping[int, str]:
        """The cells to highlight for the cursor, each with its role."""

    def edited(self, cell: int, change: int | str) -> Puzzle:
        """The puzzle after a number (0 clears) or another key is typed in the editor."""
        puzzle: Sudoku | Futoshiki | Kuromasu = self.puzzle
        if isinstance(change, str):
            return puzzle
        grid: Any = [list(row) for row in puzzle.grid]
        grid[cell // puzzle.width][cell % puzzle.width] = change
        return replace(puzzle, grid=grid)

    def rule(self, index: int, count: int, across: bool, shape: Shape) -> int:
        """The weight of the rule before a column (`across`) or before a row."""
        return HEAVY if index in (0, count) else THIN if shape.ruled else NONE

    def sign(self, first: int, second: int) -> str:
        """What stands on the rule between a cell and the next, to its right or below it."""
        return ""

    def is_solid(self, scene: Scene, cell: int) -> bool:
        """Whether a cell is filled in, right up to the middle of the rules round it."""
        return False

    def remark(self, scene: Scene, cursor: int) -> str:
        """A few words on the cursor's cell, for the side panel."""
        return ""

    def _ink(self, scene: Scene, cell: int) -> str:
        return "given" if cell in self.locked else "solver" if scene.by_solver else "entry"

    def _cross_hairs(self, cursor: int) -> dict[int, str]:
        arms = arms_of(self.puzzle.height, self.puzzle.width)[cursor]
        return {cell: "related" for arm in arms for cell in arm}


class LatinLook(Look):
    """Numbers, with notes in place where they fit."""

    puzzle: LatinPuzzle
    how_to_play = "Type a digit to fill a cell; n switches to notes."
    how_to_edit = "Type the given numbers."

    @property
    def highest(self) -> int:
        return self.puzzle.size

    def shapes(self) -> Sequence[Shape]:
        if self.puzzle.size > 9:
            return Shape(12, 4, True), Shape(8, 3, True), Shape(4, 1, True)
        roomy = [Shape(5, 2, True)] if self.puzzle.size <= 6 else []
        return Shape(11, 5, True), Shape(7, 3, True), *roomy, Shape(3, 1, True)

    def face(self, scene: Scene, cell: int, shape: Shape) -> Face:
        if scene.marks[cell]:
            return Face([str(scene.marks[cell])], self._ink(scene, cell))
        if not (scene.notes and scene.notes[cell]):
            return Face([] if shape.ruled else ["·"], "note")
        size, digits = self.puzzle.size, len(str(self.puzzle.size))
        per_line = max(-(-size // shape.height), isqrt(size - 1) + 1)
        if per_line * (digits + 1) - 1 > shape.width:
            return Face(["…"], "note")
        noted = values_in(scene.notes[cell])
        slots = [(str(v) if v in noted else "").rjust(digits) for v in range(1, size + 1)]
        lines = [" ".join(slots[i : i + per_line]) for i in range(0, size, per_line)]
        return Face([line.ljust(len(lines[0])) for line in lines], "note")

    def related(self, scene: Scene, cursor: int) -> Mapping[int, str]:
        value = scene.marks[cursor]
        same = {cell: "same" for cell, mark in enumerate(scene.marks) if mark == value > 0}
        return self._cross_hairs(cursor) | same

    def remark(self, scene: Scene, cursor: int) -> str:
        noted = values_in(scene.notes[cursor]) if scene.notes else []
        return f"notes {' '.join(map(str, noted))}" if noted else ""


class SudokuLook(LatinLook):
    """Heavy rules round the boxes, which stay when there is no room for the others."""

    puzzle: Sudoku

    def shapes(self) -> Sequence[Shape]:
        return *super().shapes(), *(Shape(w, 1, False) for w in (4, 3) if w < 4 or self.highest > 9)

    def rule(self, index: int, count: int, across: bool, shape: Shape) -> int:
        return (
            super().rule(index, count, across, shape) if index % self.puzzle.box[across] else HEAVY
        )


class FutoshikiLook(LatinLook):
    """Signs stand on the rules."""

    puzzle: Futoshiki
    how_to_edit = (
        "Type the given numbers. < and > put a sign to the right of the cursor; "
        "^ and v put one below."
    )

    def sign(self, first: int, second: int) -> str:
        symbols = "><" if second == first + 1 else "∨∧"
        pairs = (first, second), (second, first)
        return next(
            (s for s, pair in zip(symbols, pairs, strict=True) if pair in self.puzzle.signs), ""
        )

    def edited(self, cell: int, change: int | str) -> Puzzle:
        if change not in ("<", ">", "^", "v"):
            return super().edited(cell, change)
        here = row, column = divmod(cell, self.puzzle.size)
        there = (row, column + 1) if change in ("<", ">") else (row + 1, column)
        if max(there) == self.puzzle.size:
            return self.puzzle
        wanted, opposite = (*here, *there), (*there, *here)
        if change in ("<", "^"):
            wanted, opposite = opposite, wanted
        return replace(self.puzzle, greater=tuple(set(self.puzzle.greater) - {opposite} ^ {wanted}))


class KuromasuLook(Look):
    """Solid black cells on paper, and a dot for a cell that is known to be white."""

    puzzle: Kuromasu
    cycle = (BLACK, WHITE, EMPTY)
    how_to_play = "Space or a click blackens a cell; again dots it as known white."
    how_to_edit = "Type the numbers."

    @property
    def highest(self) -> int:
        return self.puzzle.height + self.puzzle.width - 1

    def shapes(self) -> Sequence[Shape]:
        digits = len(str(max(self.puzzle.clues.values(), default=0)))
        ruled = Shape(11, 5, True), Shape(7, 3, True), Shape(5, 2, True), Shape(3, 1, True)
        return *ruled, Shape(max(digits + 1, 3), 1, False)

    def face(self, scene: Scene, cell: int, shape: Shape) -> Face:
        if cell in self.puzzle.clues:
            return Face([str(self.puzzle.clues[cell])], "given")
        if scene.marks[cell] == BLACK:
            return Face([], "black", filling="█")
        if scene.marks[cell] == WHITE and not (scene.by_solver or scene.won):
            return Face(["o" if not shape.ruled else "•"])
        return Face([] if shape.ruled else ["·"], "note")

    def is_solid(self, scene: Scene, cell: int) -> bool:
        return scene.marks[cell] == BLACK

    def related(self, scene: Scene, cursor: int) -> Mapping[int, str]:
        if cursor in self.puzzle.clues:
            return dict.fromkeys(self.puzzle.sight(scene.marks, cursor), "evidence")
        lines = self._cross_hairs(cursor).items()
        return {cell: role for cell, role in lines if scene.marks[cell] != BLACK}

    def remark(self, scene: Scene, cursor: int) -> str:
        if cursor not in self.puzzle.clues:
            return ""
        return (
            f"sees {len(self.puzzle.sight(scene.marks, cursor))}, needs {self.puzzle.clues[cursor]}"
        )


class QueensLook(Look):
    """A chequered board, with a dot on each attacked square. Chess glyphs vary in width: Q."""

    puzzle: Queens
    cycle = (QUEEN, CROSS, EMPTY)
    how_to_play = "Space or a click places a queen; again crosses the square out."
    how_to_edit = "Space or a click places a queen; again blocks the square."

    def __init__(self, puzzle: Any, stark: bool = False) -> None:
        super().__init__(puzzle, stark)
        self._attacks: tuple[Sequence[int], Collection[tuple[int, int]]] = (), ()

    def shapes(self) -> Sequence[Shape]:
        if self.stark:
            return Shape(7, 3, True), Shape(3, 1, True), Shape(3, 1, False), Shape(2, 1, False)
        return [Shape(w, h, False) for w, h in ((11, 5), (7, 3), (5, 2), (3, 1), (2, 1))]

    def _is_attacked(self, scene: Scene, cell: int) -> bool:
        lines_through = self.puzzle.lines_through
        if self._attacks[0] is not scene.marks:
            queens = self.puzzle.board(scene.marks)
            self._attacks = scene.marks, {x for q in queens for x in enumerate(lines_through(q))}
        return any(line in self._attacks[1] for line in enumerate(lines_through(cell)))

    def face(self, scene: Scene, cell: int, shape: Shape) -> Face:
        ground = "shaded" if sum(divmod(cell, self.puzzle.size)) % 2 else "cell"
        if scene.marks[cell] == QUEEN:
            crown = ["\\^/", "Q"] if shape.height > 1 else ["Q"]
            return Face(crown, self._ink(scene, cell), ground)
        if cell in self.puzzle.blocked_cells:
            return Face([], "blocked", ground, "╱")
        if scene.marks[cell] == CROSS:
            return Face(["×"], "entry", ground)
        # The solver's boards are all attacked, and dotting them would only flicker.
        dotted = not (scene.by_solver or scene.won) and self._is_attacked(scene, cell)
        bare = ["_"] if self.stark and not shape.ruled else []
        return Face(["•"] if dotted else bare, "note", ground)

    def related(self, scene: Scene, cursor: int) -> Mapping[int, str]:
        return self._cross_hairs(cursor)

    def remark(self, scene: Scene, cursor: int) -> str:
        return f"{list(scene.marks).count(QUEEN)} of {self.puzzle.size} queens"

    def edited(self, cell: int, change: int | str) -> Puzzle:
        square = {divmod(cell, self.puzzle.size)}
        fixed, blocked = set(self.puzzle.fixed), set(self.puzzle.blocked)
        if change == " ":
            fixed, blocked = fixed ^ (square - blocked), (blocked - square) | (square & fixed)
        elif change == EMPTY:
            fixed, blocked = fixed - square, blocked - square
        return replace(self.puzzle, fixed=tuple(fixed), blocked=tuple(blocked))


LOOKS: dict[str, type[Look]] = {
    "sudoku": SudokuLook,
    "futoshiki": FutoshikiLook,
    "kuromasu": KuromasuLook,
    "queens": QueensLook,
}
