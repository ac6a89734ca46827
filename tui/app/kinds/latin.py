"""What the grids of values share: Sudoku and Futoshiki."""

from collections.abc import Mapping, Sequence

from puzzles.bits import values_in
from puzzles.kinds.latin.rules import LatinPuzzle
from tui.app.board.notes import fixed_slots
from tui.app.board.renderer import CellContent, Renderer
from tui.app.board.scene import CellShape, Focus, Scene


class LatinRenderer(Renderer):
    """A number in each cell. The painter adds the notes."""

    puzzle: LatinPuzzle
    how_to_play = "Type a digit to fill a cell. For a note, type / first."

    @property
    def highest(self) -> int:
        return self.puzzle.size

    def holds_notes(self, shape: CellShape) -> bool:
        return fixed_slots(self.puzzle.size, shape) is not None

    def shapes(self) -> Sequence[CellShape]:
        if self.puzzle.size > 9:
            largest = CellShape(12, 4), CellShape(11, 3, for_notes=True)
            return *largest, CellShape(8, 3), CellShape(6, 2), CellShape(4, 1)
        return CellShape(11, 5), CellShape(9, 4), CellShape(7, 3), CellShape(5, 2), CellShape(3, 1)

    def content(self, scene: Scene, cell: int, shape: CellShape) -> CellContent:
        # Large cells with no lines between them are told apart by a chequer pattern.
        is_chequered = not shape.ruled and (shape.height > 1 or shape.for_notes)
        is_odd = is_chequered and sum(divmod(cell, self.puzzle.size)) % 2
        background = "chequer" if is_odd else "cell"
        if value := scene.marks[cell]:
            # In monochrome, a value could be mistaken for a single note.
            is_dashed = self.monochrome and shape.width > 4 and any(scene.notes)
            text = f"-{value}-" if is_dashed else self.number(value, shape)
            return CellContent((text,), self.mark_colour(scene, cell), background)
        return CellContent(() if shape.ruled or shape.height > 1 else ("·",), "note", background)

    def related(self, scene: Scene, focus: Focus) -> Mapping[int, str]:
        same = (cell for cell, mark in enumerate(scene.marks) if mark and mark == focus.digit)
        return {**super().related(scene, focus), **dict.fromkeys(same, "same")}

    def summary(self, scene: Scene, cursor: int) -> str:
        noted = values_in(scene.notes[cursor]) if scene.notes else []
        return f"1 to {len(noted)}" if len(noted) == self.puzzle.size else " ".join(map(str, noted))
