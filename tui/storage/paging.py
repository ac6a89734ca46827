"""A long list of stored rows, of which only the pages that are looked at are read."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Generic, TypeVar

T = TypeVar("T")

PAGE_SIZE = 64
"""A page is about as long as a tall terminal, so one or two pages fill a screen."""
_PAGES_KEPT = 8


class PagedList(Generic[T]):
    """A list of `length` items. `read` is given a range of positions, and returns their items.

    An item is None if its row cannot be read, or if another program has since deleted it.
    """

    def __init__(self, length: int, read: Callable[[range], Sequence[T | None]]) -> None:
        self._length = length
        self._page = lru_cache(_PAGES_KEPT)(
            lambda start: read(range(start, min(start + PAGE_SIZE, length)))
        )

    def __len__(self) -> int:
        return self._length

    def __getitem__(self, position: int) -> T | None:
        if not 0 <= position < self._length:
            raise IndexError(position)
        offset = position % PAGE_SIZE
        page = self._page(position - offset)
        return page[offset] if offset < len(page) else None
