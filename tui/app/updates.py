"""Sending the terminal only what changed.

For each changed span, Textual sends the widget's line again from its left edge. With a dozen cells
changing on each line of a board, that is more than a full redraw, which is felt over SSH.
"""

from textual._compositor import ChopsUpdate
from textual.strip import Strip


def trimmed(update: ChopsUpdate) -> ChopsUpdate:
    """The same update, with each piece of a line cut down to the spans that changed."""
    chops: list[dict[int, Strip | None]] = [{} for _ in update.chops]
    ends: list[list[int]] = [[] for _ in update.chops]
    for y, first, last in update.spans:
        for end, (x, strip) in zip(update.chop_ends[y], update.chops[y].items(), strict=False):
            if strip is None or x >= last or end <= first:
                continue
            # A cut could fall within a double-width character, so lines that have one go whole.
            is_narrow = len(strip.text) == strip.cell_length
            start, stop = (max(x, first), min(end, last)) if is_narrow else (x, end)
            if start not in chops[y]:
                chops[y][start] = strip.crop(start - x, stop - x)
                ends[y].append(stop)
    spans = [(y, 0, line[-1]) for y, line in enumerate(ends) if line]
    return ChopsUpdate(chops, spans, ends) if spans else update
