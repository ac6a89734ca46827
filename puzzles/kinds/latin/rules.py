"""A square grid of values, judged by its groups, sums and relations."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from itertools import chain
from operator import or_
from typing import Any, ClassVar

from puzzles import validate
from puzzles.base import Board, Grid, Puzzle, PuzzleError, Violation, rows_of
from puzzles.bits import bit
from puzzles.clauses import Clauses
from puzzles.geometry import Group
from puzzles.kinds.latin import implied, sat
from puzzles.kinds.latin.constraints import Constraints, Relation, Sum, sets_for
from puzzles.kinds.latin.remainders import Remainder, remainders
from puzzles.kinds.latin.units import Units, line_units


@dataclass(frozen=True)
class LatinPuzzle(Puzzle):
    """A square grid in which each row and each column holds every value once.

    A subclass adds rules by listing them: `units`, `extra_groups`, `sums` and `relations`.
    """

    sizes: ClassVar[range]
    """The sides that a grid may have."""

    grid: Grid

    def __post_init__(self) -> None:
        object.__setattr__(self, "grid", validate.rectangle(self.grid))
        if len(self.grid[0]) != self.size:
            raise PuzzleError(
                f"a {self.title} is square, but this has {self.size} rows of {len(self.grid[0])}"
            )
        if self.size not in self.sizes:
            low, high = self.sizes[0], self.sizes[-1]
            raise PuzzleError(
                f"{self.title} runs from {low}x{low} to {high}x{high}, not {self.size_label}"
            )
        validate.values_within(self.grid, self.size)

    @property
    def size(self) -> int:
        """The side of the square, which is also the highest value."""
        return len(self.grid)

    @property
    def height(self) -> int:
        return self.size

    @property
    def width(self) -> int:
        return self.size

    @property
    def units(self) -> Sequence[Group]:
        """The rows, then the columns, and then any boxes, regions and diagonals."""
        return line_units(self.size)

    @property
    def extra_groups(self) -> Sequence[Group]:
        """Further groups that repeat no value. They may have any length, and may overlap."""
        return ()

    @property
    def sums(self) -> Sequence[Sum]:
        """The groups that must also add up to a total."""
        return ()

    @property
    def relations(self) -> Sequence[Relation]:
        """The pairs of cells whose values depend on each other."""
        return ()

    @property
    def signs(self) -> tuple[tuple[int, int], ...]:
        """Each inequality sign, as (greater cell, lesser cell). `relations` includes them."""
        return ()

    @cached_property
    def constraints(self) -> Constraints:
        """All the rules as data, for the SAT model, the solver and the hints."""
        return Constraints(self.size, (*self.units, *self.extra_groups), self.sums, self.relations)

    @property
    def groups(self) -> list[tuple[int, ...]]:
        """The cells of each unit, extra group and sum: all that may not repeat a value."""
        groups = [group.cells for group in (*self.units, *self.extra_groups)]
        return groups + [cage.cells for cage in self.sums]

    @cached_property
    def remainders(self) -> tuple[Remainder, ...]:
        """What the sums leave over in each unit, run of lines, and pair of boxes."""
        return tuple(remainders(self.constraints)) if self.sums else ()

    @cached_property
    def implied_sums(self) -> tuple[Sum, ...]:
        """The short remainders that repeat no value, and so can be treated as further sums."""
        return implied.implied_sums(self.constraints) if self.sums else ()

    def givens(self) -> Board:
        return tuple(chain.from_iterable(self.grid))

    def peers(self, cell: int) -> Sequence[int]:
        return sorted({c for group in self.groups if cell in group for c in group} - {cell})

    def candidates(self, board: Board) -> list[int]:
        """For each cell, a mask of its value or, if it is empty, of those that no peer has."""
        masks = [(1 << self.size) - 1] * len(board)
        placed = [(1 << value) >> 1 for value in board]
        for group in self.groups:
            used = 0
            for cell in group:
                used |= placed[cell]
            for cell in group:
                masks[cell] &= ~used
        return [own or mask for own, mask in zip(placed, masks, strict=True)]

    def notable(self, board: Board) -> list[int]:
        """The candidates that also suit the values placed in related cells, and in a cell's sum."""
        masks, any_value = self.candidates(board), (1 << self.size) - 1
        for first, second, table in self.relations:
            masks[first] &= table.firsts[bit(board[second]) if board[second] else any_value]
            masks[second] &= table.seconds[bit(board[first]) if board[first] else any_value]
        for total, cells in self.sums:
            placed = reduce(or_, (bit(board[cell]) for cell in cells if board[cell]), 0)
            sets = sets_for(total, len(cells), self.size)
            usable = reduce(or_, (values for values in sets if values & placed == placed), 0)
            for cell in cells:
                masks[cell] &= usable
        return masks

    def violations(self, board: Board) -> list[Violation]:
        units, found = self.units, list[Violation]()
        if not (isinstance(units, Units) and units.surely_have_no_repeat(board)):
            self._require_marks(board, self.size)
            found += self._repeats(board, units)
        if self.extra_groups:
            found += self._repeats(board, self.extra_groups)
        for cage in self.sums:
            found += self._repeats(board, [Group("cage", f"the {cage.total} cage", cage.cells)])
            found += self._wrong_sum(board, cage)
        if self.relations:
            found += self._broken_relations(board)
        return found

    def _repeats(self, board: Board, groups: Iterable[Group]) -> Iterator[Violation]:
        for group in groups:
            values = [board[cell] for cell in group.cells if board[cell]]
            if len(set(values)) == len(values):
                continue
            for value in sorted(set(values)):
                cells = [cell for cell in group.cells if board[cell] == value]
                if len(cells) > 1:
                    times = "twice" if len(cells) == 2 else f"in {len(cells)} cells"
                    message = f"{group.name}: {value} {times} ({self.labels(cells)})"
                    yield self._violation(group.rule, cells, message)

    def _wrong_sum(self, board: Board, cage: Sum) -> Iterator[Violation]:
        """A sum is broken once no values for its empty cells are small enough, or large enough."""
        total, cells = cage
        values = [board[cell] for cell in cells if board[cell]]
        unused = [value for value in range(1, self.size + 1) if value not in values]
        empty, so_far = len(cells) - len(values), sum(values)
        least, most = so_far + sum(unused[:empty]), so_far + sum(unused[::-1][:empty])
        if least <= total <= most:
            return
        if not empty:
            fault = f"adds up to {so_far}"
        elif least > total:
            fault = f"would add up to {least} or more"
        else:
            fault = f"cannot reach its sum from {so_far}"
        yield self._violation("sum", cells, f"the {total} cage at {self.label(cells[0])} {fault}")

    def _broken_relations(self, board: Board) -> Iterator[Violation]:
        """An empty cell may take any value, so a 1 on the greater side of a sign is broken."""
        for first, second, table in self.relations:
            if (board[first], board[second]) in table.forbidden:
                message = f"{self.label(first)} must {table.must} {self.label(second)}"
                yield self._violation(table.rule, (first, second), message)

    def export(self, board: Board) -> list[Any]:
        return rows_of(board, self.size)

    def open_choices(self) -> int:
        return sum(mask.bit_count() for mask in self.candidates(self.givens()) if mask & (mask - 1))

    def encode(self, formula: Clauses) -> None:
        givens = self.givens()
        sat.encode(formula, self.constraints, self.implied_sums, givens, self.candidates(givens))
