"""The partial genome of a 9x9 Sudoku, rebuilt on bit masks of whole bands."""

from functools import cache, cached_property
from itertools import permutations

import numpy as np

from solver.arrays import Array
from solver.encodings.base import Partial
from solver.encodings.latin import Latin
from solver.kernels import bands as kernels


@cache
def _tables() -> kernels.Tables:
    masks = np.arange(512)
    by_box = [(masks >> (3 * box)) & 7 for box in range(3)]
    boxes, possible, claimed = np.zeros((3, 512), dtype=np.int64)
    for box, cells in enumerate(by_box):
        boxes |= (cells > 0) << box
        claimed |= np.where(np.bitwise_count(cells) == 1, cells << (3 * box), 0) * 0o1001001
    for choice in permutations(range(3)):
        thirds = [3 * row + box for row, box in enumerate(choice)]
        needed = sum(1 << third for third in thirds)
        possible |= ((masks & needed) == needed) * sum(7 << (3 * third) for third in thirds)
    return kernels.Tables(boxes, possible, claimed, masks * (np.bitwise_count(masks) == 1))


class Bands(Partial, Latin):
    """Cells that the rebuild fills in, by singles and pointing, as far as its first dead end."""

    @cached_property
    def _state(self) -> tuple[kernels.Work, Array]:
        """Scratch space, and the pencil marks as the kernel's masks."""
        fits = (self.allowed.reshape(3, 1, 27) >> np.arange(9)[:, None]) & 1
        scratch = (np.zeros(length, dtype=np.int64) for length in (27, 27, 3, 83))
        return kernels.Work(*scratch), (fits << np.arange(27)).sum(axis=2).ravel()

    def improve(self, genomes: Array) -> Array:
        costs, rate = np.empty(len(genomes), dtype=np.int64), self.settings.retry_rate
        kernels.rebuild(genomes, costs, _tables(), *self._state, self.free, rate, self.dice)
        np.copyto(genomes, self.template, where=self.is_locked)
        return costs
