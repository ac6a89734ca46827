"""How each kind is drawn, played and typed in. Inks and grounds are named in `palette`."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from puzzles.base import EMPTY, Puzzle
from puzzles.futoshiki import Futoshiki
from puzzles.kuromasu import BLACK, WHITE, Kuromasu, arms_of
from puzzles.latin import LatinPuzzle, values_in
from puzzles.queens import CROSS, QUEEN, Queens
from puzzles.sudoku import Sudoku
from tui.app.widgets.board.notes import fixed_slots
from tui.app.widgets.board.scene import GAP, HEAVY, NONE, Focus, Scene, Shape


class Face(NamedTuple):
    """A cell's contents: lines of text, centred on a filling, in an ink on a ground."""

    lines: Sequence[str] = ()
    ink: str = "entry"
    ground: str = "cell"
    filling: str = " "


class Look(ABC):
    """One kind's board view. `stark` means that shades of background cannot be relied on."""

    cycle: tuple[int, ...] = ()
    """The marks that space steps through; empty for a kind that is played with digits."""
    on_paper = False
    """Whether the cells are light in any theme."""
    how_to_play: str
    how_to_edit: str

    def __init__(self, puzzle: Any, stark: bool = False, ascii_only: bool = False) -> None:
        self.puzzle = puzzle
        self.stark, self.ascii_only = stark, ascii_only
        self.locked = puzzle.locked()

    @property
    def scrolls_for_notes(self) -> bool:
        """Whether the board is small enough that scrolling is better than hiding notes."""
        return self.highest <= 9

    def holds_notes(self, shape: Shape) -> bool:
        """Whether a cell of this shape has a place for every note."""
        return False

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
    def related(self, scene: Scene, focus: Focus) -> Mapping[int, str]:
        """The cells to highlight for the player, each with its ground."""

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
        if index in (0, count):
            return HEAVY
        return shape.parting if across or shape.ruled else NONE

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
    """Numbers. The painter adds the notes."""

    puzzle: LatinPuzzle
    how_to_play = "Type a digit to fill a cell; n switches to notes."
    how_to_edit = "Type the givens, row by row; space passes over a cell."

    @property
    def highest(self) -> int:
        return self.puzzle.size

    def holds_notes(self, shape: Shape) -> bool:
        return fixed_slots(self.puzzle.size, shape) is not None

    def shapes(self) -> Sequence[Shape]:
        if self.puzzle.size > 9:
            return Shape(12, 4), Shape(11, 3, for_notes=True), Shape(8, 3), Shape(6, 2), Shape(4, 1)
        return Shape(11, 5), Shape(9, 4), Shape(7, 3), Shape(5, 2), Shape(3, 1)

    def face(self, scene: Scene, cell: int, shape: Shape) -> Face:
        is_odd = sum(divmod(cell, self.puzzle.size)) % 2
        ground = (
            "chequer"
            if is_odd and not shape.ruled and (shape.height > 1 or shape.for_notes)
            else "cell"
        )
        if value := scene.marks[cell]:
            # Without shades, a lone note could pass for a value.
            is_dashed = self.stark and shape.width > 4 and any(scene.notes)
            return Face([f"-{value}-" if is_dashed else str(value)], self._ink(scene, cell), ground)
        return Face([] if shape.ruled or shape.height > 1 else ["·"], "note", ground)

    def related(self, scene: Scene, focus: Focus) -> Mapping[int, str]:
        same = {
            cell: "same" for cell, mark in enumerate(scene.marks) if mark and mark == focus.digit
        }
        return self._cross_hairs(focus.cursor) | same

    def remark(self, scene: Scene, cursor: int) -> str:
        noted = values_in(scene.notes[cursor]) if scene.notes else []
        return " ".join(map(str, noted))


class SudokuLook(LatinLook):
    """Heavy rules round the boxes, which stay when there is no room for the others."""

    puzzle: Sudoku

    def shapes(self) -> Sequence[Shape]:
        if self.puzzle.size > 9:
            unruled = [
                Shape(11, 3, NONE, True),
                Shape(7, 2, GAP),
                Shape(5, 1, GAP, True),
                Shape(4, 1, NONE),
            ]
        else:
            unruled = [Shape(7, 3, GAP), Shape(5, 2, GAP, True)]
        shapes = [*super().shapes(), *unruled, Shape(3, 1, NONE)]
        return sorted(shapes, key=lambda shape: (-shape.height, not shape.ruled, -shape.width))

    def rule(self, index: int, count: int, across: bool, shape: Shape) -> int:
        side = self.puzzle.box[1] if across else self.puzzle.box[0]
        return super().rule(index, count, across, shape) if index % side else HEAVY


class FutoshikiLook(LatinLook):
    """Signs stand on the rules."""

    puzzle: Futoshiki
    how_to_edit = (
        "Type the givens, row by row; space passes over a cell. < and > put a sign to the right "
        "of the cell just typed, or of the cursor; ^ and v put one below."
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
    on_paper = True
    how_to_play = "Space or a click shades a cell; again dots it as known to be clear."
    how_to_edit = "Type the numbers, row by row; space passes over a cell."

    @property
    def highest(self) -> int:
        return self.puzzle.height + self.puzzle.width - 1

    def shapes(self) -> Sequence[Shape]:
        digits = len(str(max(self.puzzle.clues.values(), default=0)))
        ruled = Shape(11, 5), Shape(9, 4), Shape(7, 3), Shape(5, 2), Shape(3, 1)
        return *ruled, Shape(max(digits + 1, 3), 1, NONE)

    def face(self, scene: Scene, cell: int, shape: Shape) -> Face:
        if cell in self.puzzle.clues:
            return Face([str(self.puzzle.clues[cell])], "given")
        if scene.marks[cell] == BLACK:
            return Face([], "given", "solid", "█" if self.stark or self.ascii_only else " ")
        if scene.marks[cell] == WHITE and not (scene.by_solver or scene.won):
            return Face(["o" if not shape.ruled else "•"])
        return Face([] if shape.ruled else ["·"], "note")

    def is_solid(self, scene: Scene, cell: int) -> bool:
        return scene.marks[cell] == BLACK

    def related(self, scene: Scene, focus: Focus) -> Mapping[int, str]:
        if focus.cursor in self.puzzle.clues:
            return dict.fromkeys(self.puzzle.sight(scene.marks, focus.cursor), "evidence")
        return self._cross_hairs(focus.cursor)

    def remark(self, scene: Scene, cursor: int) -> str:
        if cursor not in self.puzzle.clues:
            return ""
        return (
            f"sees {len(self.puzzle.sight(scene.marks, cursor))}, needs {self.puzzle.clues[cursor]}"
        )


class QueensLook(Look):
    """A chequered board, with a dot on each attacked square."""

    puzzle: Queens
    cycle = (QUEEN, CROSS, EMPTY)
    how_to_play = "Space or a click places a queen; again crosses the square out."
    how_to_edit = "Space or a click places a queen; again blocks the square."

    def __init__(self, puzzle: Any, stark: bool = False, ascii_only: bool = False) -> None:
        super().__init__(puzzle, stark, ascii_only)
        self._attacks: tuple[Sequence[int], Collection[tuple[int, int]]] = (), ()

    def shapes(self) -> Sequence[Shape]:
        if self.stark:
            return Shape(7, 3), Shape(3, 1), Shape(3, 1, NONE), Shape(2, 1, NONE)
        return [
            Shape(w, h, NONE) for w, h in ((13, 6), (11, 5), (9, 4), (7, 3), (5, 2), (3, 1), (2, 1))
        ]

    def _crown(self, shape: Shape) -> Sequence[str]:
        if self.ascii_only:
            return ["\\|/", "Q"][-shape.height :]
        if shape.height > 3:
            return "▖ ▗▖ ▗", "█▄██▄█", "▝████▘"
        if shape.height > 2:
            return "▖ ▄ ▗", "█▄█▄█", "▝▀▀▀▘"
        if shape.height > 1:
            return "▚▄█▄▞", " ▀▀▀ "
        return ["♛" if shape.width > 2 else "Q"]

    def _is_attacked(self, scene: Scene, cell: int) -> bool:
        lines_through = self.puzzle.lines_through
        if self._attacks[0] is not scene.marks:
            queens = self.puzzle.board(scene.marks)
            self._attacks = scene.marks, {x for q in queens for x in enumerate(lines_through(q))}
        return any(line in self._attacks[1] for line in enumerate(lines_through(cell)))

    def face(self, scene: Scene, cell: int, shape: Shape) -> Face:
        ground = "square" if sum(divmod(cell, self.puzzle.size)) % 2 else "cell"
        if scene.marks[cell] == QUEEN:
            return Face(self._crown(shape), self._ink(scene, cell), ground)
        if cell in self.puzzle.blocked_cells:
            return Face(["#"], "faint", "blocked")
        if scene.marks[cell] == CROSS:
            return Face(["×"], "entry", ground)
        # The solver's boards are all attacked, and dotting them would only flicker.
        dotted = not (scene.by_solver or scene.won) and self._is_attacked(scene, cell)
        bare = ["_"] if self.stark and not shape.ruled else []
        return Face(["•"] if dotted else bare, "note", ground)

    def related(self, scene: Scene, focus: Focus) -> Mapping[int, str]:
        return self._cross_hairs(focus.cursor)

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
