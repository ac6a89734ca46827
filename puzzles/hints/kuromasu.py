"""Techniques for Kuromasu."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial

from puzzles.base import EMPTY
from puzzles.hints.pad import Dead, Hint, Level, Pad, Technique, in_words
from puzzles.kuromasu import BLACK, WHITE, Kuromasu, arm_lengths, sums

_DIRECTIONS = ("left", "right", "up", "down")
_REASONS = {
    "clue met": "already sees {clue}, so a black cell ends its view {way}: {cells}.",
    "too many": "would see too many if {cells} were white, so it is black.",
    "reach": "cannot see enough in the other directions, so it must see {cells}.",
    "arm lengths": "adds up in only a few ways, and in all of them it sees {cells}.",
    "arm's end": "adds up only if its view {way} ends at {cells}, so that cell is black.",
}


class KuromasuPad(Pad):
    """`stale` holds the clues whose view has changed since `settle` last looked at them."""

    puzzle: Kuromasu

    def __init__(self, puzzle: Kuromasu, marks: Sequence[int], struck: Sequence[int] = ()) -> None:
        super().__init__(puzzle, marks)
        self._arms, self._neighbours = puzzle.arms, puzzle.neighbours
        self._watchers: dict[int, list[int]] = {}
        for cell, clue in puzzle.clues.items():
            for arm in self._arms[cell]:
                for other in arm[:clue]:
                    self._watchers.setdefault(other, []).append(cell)
        self.stale = set(puzzle.clues)

    def techniques(self) -> Sequence[tuple[Level, Technique]]:
        return (
            (Level.EASY, self._adjacency),
            (Level.EASY, partial(self._from_clues, False)),
            (Level.MEDIUM, self._connectivity),
            (Level.HARD, partial(self._from_clues, True)),
            (Level.HARD, self._white_beside),
        )

    def describe(self, mark: int) -> str:
        return "black" if mark == BLACK else "white"

    def mark(self, cell: int, mark: int) -> None:
        if self.marks[cell] not in (EMPTY, mark):
            raise Dead(f"two black cells touch at {self.puzzle.label(cell)}")
        if self.marks[cell] == EMPTY:
            self.marks[cell] = mark
            self.stale.update(self._watchers.get(cell, ()))
            if mark == BLACK:
                for near in self._neighbours[cell]:
                    self.mark(near, WHITE)

    def settle(self) -> None:
        while self.stale:
            for _, _, cells, mark in list(self._deductions(self.stale.pop(), False)):
                for cell in cells:
                    self.mark(cell, mark)

    def _deductions(self, cell: int, exact: bool) -> Iterator[tuple[str, int, Sequence[int], int]]:
        """What one clue forces, as (technique, arm, cells, mark).

        The easy view compares each arm with the least and the most that the others can add.
        The exact view tries every way to add up.
        """
        need, arms = self.puzzle.clues[cell] - 1, self._arms[cell]
        lengths = [arm_lengths(self.marks, arm) for arm in arms]
        least = lengths[0][0] + lengths[1][0] + lengths[2][0] + lengths[3][0]
        most = lengths[0][-1] + lengths[1][-1] + lengths[2][-1] + lengths[3][-1]
        if not least <= need <= most:
            sees = "too many" if least > need else "too few"
            raise Dead(f"the {need + 1} at {self.puzzle.label(cell)} sees {sees}")
        for index, (arm, options) in enumerate(zip(arms, lengths, strict=True)):
            if len(options) == 1:
                continue
            now = options[0]
            if exact:
                others = sums(lengths[:index] + lengths[index + 1 :])
                fitting = [n for n in options if n <= need and others >> need - n & 1]
                if fitting[0] > now:
                    yield "arm lengths", index, arm[now : fitting[0]], WHITE
                elif len(fitting) == 1:
                    yield "arm's end", index, [arm[now]], BLACK
            elif least - now + options[1] > need:
                yield "clue met" if least == need else "too many", index, [arm[now]], BLACK
            elif (required := need - most + options[-1]) > now:
                yield "reach", index, arm[now:required], WHITE

    def _from_clues(self, exact: bool) -> Iterator[Hint]:
        for cell, clue in self.puzzle.clues.items():
            for technique, arm, cells, mark in self._deductions(cell, exact):
                open_cells = [c for c in cells if not self.marks[c]]
                words = _REASONS[technique].format(
                    clue=clue, way=f"going {_DIRECTIONS[arm]}", cells=self.puzzle.labels(open_cells)
                )
                reason = f"The {clue} at {self.puzzle.label(cell)} {words}"
                known = [cell]
                for each in self._arms[cell]:
                    known += each[: arm_lengths(self.marks, each)[0]]
                yield Hint(technique, reason, dict.fromkeys(open_cells, mark), {}, known)

    def _adjacency(self) -> Iterator[Hint]:
        for cell, mark in enumerate(self.marks):
            if mark == BLACK and (near := [c for c in self._neighbours[cell] if not self.marks[c]]):
                reason = (
                    f"Black cells never touch, so beside {self.puzzle.label(cell)}, "
                    f"{in_words(map(self.puzzle.label, near))} must be white."
                )
                yield Hint("adjacency", reason, dict.fromkeys(near, WHITE), {}, [cell])

    def _cutting(self) -> Iterator[tuple[int, list[int]]]:
        """Each open cell that would close a loop of diagonal blacks and border, and the loop."""
        height, width = self.puzzle.height, self.puzzle.width

        def contacts(cell: int) -> list[int]:
            """Diagonal black neighbours, and -1 for each separate stretch of border."""
            r, c = divmod(cell, width)
            corners = ((r + i, c + j) for i in (-1, 1) for j in (-1, 1))
            inside = [y * width + x for y, x in corners if 0 <= y < height and 0 <= x < width]
            shores = (
                0 if len(inside) == 4 else 1 if inside or len(self._neighbours[cell]) == 1 else 2
            )
            return [near for near in inside if self.marks[near] == BLACK] + [-1] * shores

        chain_of: dict[int, list[int]] = {-1: [-1]}
        for cell in (cell for cell, mark in enumerate(self.marks) if mark == BLACK):
            chain = chain_of[cell] = [cell]
            for near in contacts(cell):
                if (other := chain_of.get(near, chain)) is not chain:
                    other += chain
                    chain_of.update(dict.fromkeys(chain, other))
                    chain = other
        for cell in (cell for cell, mark in enumerate(self.marks) if not mark):
            touched = contacts(cell)
            if len({id(chain_of[near]) for near in touched}) < len(touched):
                loop = [near for near in touched if near >= 0]
                for black in loop:
                    loop += [near for near in contacts(black) if near >= 0 and near not in loop]
                yield cell, loop

    def _connectivity(self) -> Iterator[Hint]:
        for cell, loop in self._cutting():
            where = self.puzzle.label(cell)
            reason = f"A black {where} would cut the white cells in two, so it is white."
            yield Hint("connectivity", reason, {cell: WHITE}, {}, loop)

    def _white_beside(self) -> Iterator[Hint]:
        """A black cell whose white neighbours alone would break a clue."""
        for cell, mark in enumerate(self.marks):
            if mark:
                continue
            near = [other for other in self._neighbours[cell] if not self.marks[other]]
            marks = list(self.marks)
            marks[cell] = BLACK
            for other in near:
                marks[other] = WHITE
            for clue in sorted({clue for other in near for clue in self._watchers.get(other, ())}):
                number = self.puzzle.clues[clue]
                if (
                    not sums([arm_lengths(marks, arm) for arm in self._arms[clue]]) >> number - 1
                    & 1
                ):
                    reason = (
                        f"A black {self.puzzle.label(cell)} would make its neighbours white, and "
                        f"the {number} at {self.puzzle.label(clue)} could not be met. It is white."
                    )
                    yield Hint("white beside", reason, {cell: WHITE}, {}, [clue, *near])

    def suppositions(self) -> Iterable[tuple[int, int]]:
        return ((c, m) for c, mark in enumerate(self.marks) if not mark for m in (BLACK, WHITE))

    def follow_through(self, cell: int, mark: int) -> None:
        blacks = self.marks.count(BLACK)
        super().follow_through(cell, mark)
        if self.marks.count(BLACK) > blacks and len(self.puzzle.areas(self.marks)) > 1:
            raise Dead("the white cells are cut in two")

    def refutation(self, cell: int, mark: int, outcome: str) -> Hint:
        where, other = self.puzzle.label(cell), BLACK + WHITE - mark
        reason = (
            f"If {where} were {self.describe(mark)}, easy steps would decide the lit cells, "
            f"and then {outcome}. So it is {self.describe(other)}."
        )
        return Hint("what if", reason, {cell: other})
