"""Alternating chains that pass through groups: here, a value's places where a box meets a line.

Such a group counts as one candidate, which is true if any of its cells has the value.
"""

from collections.abc import Iterator, Sequence

from puzzles.bits import bit, members, set_of
from puzzles.deduction.hint import Hint, Link, in_words
from puzzles.kinds.latin.candidates import Candidates
from puzzles.kinds.latin.techniques.chains import Graph, by_length, premises_of
from puzzles.kinds.latin.techniques.wording import strikes_in_words

GROUPED = "grouped chain"


class _GroupGraph(Graph):
    """The groups are numbered after the candidates. `places` holds each node's set of cells."""

    def __init__(self, grid: Candidates) -> None:
        super().__init__(grid)
        self.candidates = (1 << len(self.nodes)) - 1
        self.places = [1 << cell for cell, _ in self.nodes]
        shares = [set_of(intersection.shared) for intersection in grid.geometry.intersections]
        singles: list[list[int]] = [[] for _ in range(grid.puzzle.size)]
        for node, (_, value) in enumerate(self.nodes):
            singles[value - 1].append(node)
        for value, nodes in enumerate(singles, 1):
            cells, first_group = grid.cells_with(value), len(self.nodes)
            for shared in shares:
                if (group := cells & shared).bit_count() > 1:
                    self.nodes.append(((group & -group).bit_length() - 1, value))
                    self.places.append(group)
                    self.strong.append(0)
                    self.weak.append(0)
            for unit in grid.geometry.unit_sets.values():
                self._join_within(cells & unit, nodes, range(first_group, len(self.nodes)))

    def _join_within(self, unit: int, singles: Sequence[int], groups: Sequence[int]) -> None:
        """Link each group in a unit to the nodes there. Single candidates are linked already."""
        places, outside = self.places, ~unit
        if not (groups := [node for node in groups if not places[node] & outside]):
            return
        nodes = [node for node in singles if places[node] & unit] + groups
        for a in groups:
            for b in nodes:
                if b < a and not places[a] & places[b]:
                    self.weak[a] |= 1 << b
                    self.weak[b] |= 1 << a
                    if places[a] | places[b] == unit:
                        self.strong[a] |= 1 << b
                        self.strong[b] |= 1 << a


def _link(grid: Candidates, graph: _GroupGraph, node: int, holds: bool) -> Link:
    cell, *others = members(graph.places[node])
    where, value = in_words(map(grid.label, (cell, *others)), "or"), graph.nodes[node][1]
    return Link(cell, value, holds, f"{value} is {'' if holds else 'not '}in {where}", others)


def chains(grid: Candidates) -> Iterator[Hint]:
    """The chains that have a group in them, shortest first."""
    graph = _GroupGraph(grid)
    for found in by_length(graph, grid):
        for path, clashing in found:
            strikes: dict[int, int] = {}
            for cell, value in (graph.nodes[n] for n in members(clashing & graph.candidates)):
                strikes[cell] = strikes.get(cell, 0) | bit(value)
            if not strikes or not set_of(set(path)) & ~graph.candidates:
                continue
            links = [_link(grid, graph, node, index % 2 == 1) for index, node in enumerate(path)]
            yield Hint(
                GROUPED,
                f"Either {_link(grid, graph, path[0], True).words}, or else {links[-1].words}. "
                f"So {strikes_in_words(grid, strikes)}.",
                strikes=strikes,
                evidence=[cell for link in links for cell in link.cells],
                nudge=f"Suppose that {links[0].words}, and see what must follow.",
                area=links[0].cells,
                links=links,
                premises=premises_of(grid, links),
            )
