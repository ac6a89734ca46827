"""Several fitness curves on one scale."""

from bisect import bisect_right
from collections.abc import Mapping, Sequence
from math import expm1, log1p

from textual.content import Content
from textual.widget import Widget

from tui.app.context import BaseApp
from tui.text import figure

LANES = {"A": "$primary", "B": "$accent", "C": "$success", "D": "$secondary"}
"""Each curve's letter and colour."""

_BRAILLE = 0x2800
_DOTS = ((0x01, 0x02, 0x04, 0x40), (0x08, 0x10, 0x20, 0x80))
_MARGIN = 6

Series = tuple[Sequence[float], Sequence[float]]


class Chart(Widget):
    """Cost against generation, the latter on a log scale, since run lengths differ so widely.

    Curves are Braille dots in colour; without colour or Unicode, each is drawn in its letter.
    """

    app: BaseApp
    series: Mapping[str, Series] = {}

    def show(self, series: Mapping[str, Series]) -> None:
        """Draw these curves, by letter."""
        self.series = series
        self.refresh()

    def render(self) -> Content:
        width, height = self.size.width - _MARGIN, self.size.height - 1
        if width < 10 or height < 2 or not any(costs for _, costs in self.series.values()):
            return Content.styled(
                "Choose a board and two to four configurations, then race.", "dim"
            )
        top = max(max(costs, default=0) for _, costs in self.series.values()) or 1
        last = max(max(generations, default=0) for generations, _ in self.series.values()) or 1
        lettered = self.app.ascii_only or self.app.no_color
        canvas: list[list[tuple[str, str]]] = [[(" ", "")] * width for _ in range(height)]
        for letter, (generations, costs) in self.series.items():
            colour, previous = LANES[letter], None
            for x in range(2 * width if costs else 0):
                generation = expm1(x / (2 * width - 1) * log1p(last))
                ended = generation >= generations[-1] - 1e-6
                index = max(bisect_right(generations, generation) - 1, 0)
                cost = costs[-1]
                if not ended:
                    share = (generation - generations[index]) / (
                        generations[index + 1] - generations[index]
                    )
                    cost = costs[index] + share * (costs[index + 1] - costs[index])
                y = round((1 - cost / top) * (4 * height - 1))
                for dot in range(min(y, previous or y), max(y, previous or y) + 1):
                    old, old_colour = canvas[dot // 4][x // 2]
                    mask = ord(old) if old_colour == colour and ord(old) > _BRAILLE else _BRAILLE
                    mark = letter.lower() if lettered else chr(mask | _DOTS[x % 2][dot % 4])
                    if not old.isupper():
                        canvas[dot // 4][x // 2] = mark, colour
                previous = y
                if ended:
                    canvas[y // 4][x // 2] = letter, f"bold {colour}"
                    break
        labels = {0: figure(top), height - 1: "0"}
        parts: list[str | tuple[str, str]] = []
        for number, line in enumerate(canvas):
            parts += [(f"{labels.get(number, ''):>{_MARGIN - 2}} │", "dim"), *line, "\n"]
        end = f"{last:,}"
        axis = f"{'0':>{_MARGIN + 1}}{'generation (log scale)':^{width - 1 - len(end)}}{end}"
        return Content.assemble(*parts, (axis, "dim"))
