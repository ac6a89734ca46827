"""Kuromasu in the app."""

from collections.abc import Mapping, Sequence

from puzzles.base import EMPTY
from puzzles.kinds.kuromasu.rules import BLACK, WHITE, Kuromasu, arm_lengths
from tui.app.board.renderer import SMALL_SHAPES, CellContent, Renderer
from tui.app.board.scene import NONE, CellShape, Focus, Highlight, Scene
from tui.app.kinds.base import Genes, GridEditor
from tui.app.theme.palette import GREYS

_SHADES = " ░▒▓█"
"""Greys for monochrome, from clear to shaded."""


class KuromasuRenderer(Renderer):
    """Solid black cells on a white board, and a dot for a cell that is known to be clear."""

    puzzle: Kuromasu
    cycle = (BLACK, WHITE, EMPTY)
    drag_mark = WHITE
    always_light = True
    how_to_play = "Space or a click shades a cell. Do it again for a dot, meaning clear."

    @property
    def highest(self) -> int:
        return self.puzzle.height + self.puzzle.width - 1

    def shapes(self) -> Sequence[CellShape]:
        digits = len(str(max(self.puzzle.clues.values(), default=0)))
        ruled = (CellShape(*size) for size in ((11, 5), (9, 4), (7, 3), (5, 2), (3, 1)))
        return *ruled, CellShape(max(digits + 1, 3), 1, NONE)

    def picture_shapes(self) -> Sequence[CellShape]:
        """With no grid lines, the consensus's greys join up like a photograph."""
        sizes = (9, 4), (7, 3), (5, 2), (4, 2), (3, 1)
        return *(CellShape(*size, NONE) for size in sizes), *SMALL_SHAPES

    def _seen(self, scene: Scene, cell: int) -> tuple[int, int]:
        """How many cells a clue sees for certain, and how many it may see, itself included."""
        lengths = [arm_lengths(scene.marks, arm) for arm in self.puzzle.arms[cell]]
        return 1 + sum(arm[0] for arm in lengths), 1 + sum(arm[-1] for arm in lengths)

    def content(self, scene: Scene, cell: int, shape: CellShape) -> CellContent:
        clues = self.puzzle.clues
        if cell in clues:
            text = str(clues[cell])
            if len(text) > shape.width or cell - 1 in clues or cell + 1 in clues:
                text = self.number(clues[cell], shape)
            is_played = not (scene.by_solver or scene.won)
            is_settled = is_played and self._seen(scene, cell) == (clues[cell], clues[cell])
            return CellContent((text,), "settled" if is_settled else "given")
        if scene.marks[cell] == BLACK:
            is_evidence = cell in scene.evidence
            fill = "█" if self.monochrome or self.ascii_only else "░" if is_evidence else " "
            return CellContent((), "letter" if is_evidence else "given", "solid", fill)
        if scene.marks[cell] == WHITE and not (scene.by_solver or scene.won):
            return CellContent(("•" if shape.ruled else "o",))
        return CellContent(() if shape.ruled else ("·",), "note")

    def highlighted(self, scene: Scene, content: CellContent, highlight: Highlight) -> CellContent:
        """A shaded cell stays black, and shows the colour as a dot."""
        if content.background == "solid" and highlight.text is None and not self.monochrome:
            return CellContent(("●",), highlight.background, "solid")
        return super().highlighted(scene, content, highlight)

    def pixel(self, scene: Scene, cell: int) -> str:
        return "black" if scene.marks[cell] == BLACK else "white"

    def solid_cells(self, scene: Scene) -> frozenset[int]:
        return frozenset(cell for cell, mark in enumerate(scene.marks) if mark == BLACK)

    def related(self, scene: Scene, focus: Focus) -> Mapping[int, str]:
        if focus.cursor in self.puzzle.clues:
            return dict.fromkeys(self.puzzle.sight(scene.marks, focus.cursor), "evidence")
        return super().related(scene, focus)

    def summary(self, scene: Scene, cursor: int) -> str:
        if cursor not in self.puzzle.clues:
            return ""
        certain, possible = self._seen(scene, cursor)
        return f"sees {certain}" if certain == possible else f"sees {certain} to {possible} cells"


class KuromasuEditor(GridEditor):
    """The givens are the clues."""


def _grey(darkness: float) -> str:
    return f"grey {round(darkness * (GREYS - 1))}"


class KuromasuGenes(Genes):
    """The consensus shows each cell in a grey, by the share of individuals that shade it."""

    local_violations = False

    def consensus(self, gene: int, commonest: int, shares: Sequence[float]) -> dict[int, Highlight]:
        darkness = shares[BLACK] / (shares[BLACK] + shares[WHITE] or 1)
        shade = _SHADES[round(darkness * (len(_SHADES) - 1))]
        return {gene: Highlight(_grey(darkness), fill=shade, text="", priority=1 - max(shares))}

    def legend(self, monochrome: bool) -> tuple[str, list[tuple[str, str]], str]:
        samples = [
            (2 * (shade if monochrome else " "), _grey(step / (len(_SHADES) - 1)))
            for step, shade in enumerate(_SHADES)
        ]
        return "clear", samples, "shaded"


RENDERER, EDITOR, GENES = KuromasuRenderer, KuromasuEditor, KuromasuGenes
