"""How each kind is drawn, played and typed in."""

from tui.app.widgets.board.looks.base import Face, Look
from tui.app.widgets.board.looks.kuromasu import KuromasuLook
from tui.app.widgets.board.looks.latin import FutoshikiLook
from tui.app.widgets.board.looks.queens import QueensLook, RegionQueensLook
from tui.app.widgets.board.looks.sudoku import SudokuLook

__all__ = ["LOOKS", "Face", "Look"]

LOOKS: dict[str, type[Look]] = {
    "sudoku": SudokuLook,
    "futoshiki": FutoshikiLook,
    "kuromasu": KuromasuLook,
    "queens": QueensLook,
    "region-queens": RegionQueensLook,
}
