"""The base classes for editing a kind and for drawing its genomes. See also `Renderer`."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from puzzles.base import Puzzle
from tui.app.board.scene import Highlight
from tui.app.keys import KeyGroup
from tui.app.theme.palette import AGREEMENTS

_FOGS = ((0.45, "▒"), (0.7, "░"), (0.999, "·"), (1, " "))
"""In monochrome, what surrounds a value on which up to this share of the population agrees."""
CLASH = Highlight("error", "bold contrast", mark="!", priority=2)
"""For a value on which the population agrees, though it breaks a rule."""


class Selection(NamedTuple):
    """Where an editing key acts."""

    cells: Sequence[int]
    """The selected cells, or else the cursor's."""
    last_typed: int
    """The cell that typing has just moved the cursor out of, or else the cursor's."""


class Editor:
    """Makes changed copies of a puzzle. This base class changes nothing.

    A kind adds keys of its own in `KEYS`. The action `edit('sign', '<')` calls the method
    `sign(selection, '<')`, which returns the changed puzzle or a Question, or raises a
    PuzzleError that says why it cannot.
    """

    KEYS: Sequence[KeyGroup] = ()
    instructions = "This kind cannot be typed in yet."

    def __init__(self, puzzle: Any) -> None:
        self.puzzle = puzzle

    def offers(self, method: str) -> bool:
        """Whether the key that calls a method applies to this puzzle."""
        return hasattr(self, method)

    def typed(self, cell: int, value: int) -> Puzzle:
        """The puzzle after a number is typed in a cell. 0 clears the cell."""
        unchanged: Puzzle = self.puzzle
        return unchanged

    def clicked(self, cell: int) -> Puzzle:
        """The puzzle after a click on a cell."""
        unchanged: Puzzle = self.puzzle
        return unchanged


class GridEditor(Editor):
    """For a puzzle whose givens are a `grid` of numbers."""

    instructions = "Type the given numbers, row by row. Space skips a cell."

    def typed(self, cell: int, value: int) -> Puzzle:
        grid = [list(row) for row in self.puzzle.grid]
        grid[cell // self.puzzle.width][cell % self.puzzle.width] = value
        changed: Puzzle = replace(self.puzzle, grid=grid)
        return changed


def agreement_highlight(level: float, share: float) -> Highlight:
    """A highlight from blurred at level 0 to sharp at 1, for a value that `share` agree on."""
    step = int(level * (AGREEMENTS - 1))
    foreground = ("faint", "caption")[step] if step < 2 else "contrast"
    fog = next(fog for most, fog in _FOGS if share <= most)
    return Highlight(f"agreement {step}", foreground, fill=fog, priority=1 - share)


class Genes:
    """How a genome maps on to the board. In this base class, each gene is one cell's value.

    Args:
        puzzle: The puzzle.
        values: The highest value of a gene. Values start at 1, and 0 is a gene with no value.
    """

    noun = "cell"
    """What one gene decides."""
    local_violations = True
    """Whether a violation lists all the cells that cause it, so that no other gene can mend it."""

    def __init__(self, puzzle: Puzzle, values: int) -> None:
        self.puzzle, self.values = puzzle, values

    def gene_of(self, cell: int) -> int:
        """The gene that decides a cell."""
        return cell

    def highlight(self, gene: int, value: int, highlight: Highlight) -> dict[int, Highlight]:
        """A gene's highlight, by the cell that shows the gene."""
        return {gene: highlight if value else highlight._replace(text="?")}

    def consensus(self, gene: int, commonest: int, shares: Sequence[float]) -> dict[int, Highlight]:
        """Highlights by cell for one gene. `shares` has the population's share for each value."""
        share, by_chance = shares[commonest] if commonest else 0.0, 1 / self.values
        level = 1.0 if share == 1 else max(share - by_chance, 0) / (1 - by_chance)
        return self.highlight(gene, commonest, agreement_highlight(level, share))

    def legend(self, monochrome: bool) -> tuple[str, list[tuple[str, str]], str]:
        """The key to `consensus`: a word, samples as text and background, and another word."""
        if monochrome:
            return "few", [(f"{fog}5{fog} ", "") for _, fog in _FOGS], "all"
        return "few", [("  ", f"agreement {step}") for step in range(AGREEMENTS)], "all"
