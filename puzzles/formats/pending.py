"""Holds a puzzle back until the blocks beside it prove to be no part of it.

A grid does not say where its puzzle ends. The next block may be the next puzzle, or this one's
inequalities in a layout that we do not know. So each two neighbouring blocks are compared. If they
may be parts of one puzzle, they are in conflict, and that part of the source gives one problem and
no puzzle.
"""

from collections.abc import Iterator

from puzzles.formats.bare_grids import lookalikes
from puzzles.text.blocks import SUGGESTED_FORMATS, Block, Confidence
from puzzles.text.items import Found, Item, Notice, Problem

_MOST_HELD = 8
"""No puzzle has more blocks than this, and the limit keeps memory flat in a long file."""
_MOST_NAMED = 3
"""How many blocks a message describes."""


def _kind(block: Block) -> str:
    return block.item.puzzle.kind if isinstance(block.item, Found) else ""


def _are_separate(first: Block, second: Block) -> bool:
    """Whether two neighbours are two puzzles, and not two parts of one."""
    if _seem_separate(first, second):
        return True
    one, other = first.item, second.item
    if first.looks_like or second.looks_like:
        return False
    return (
        isinstance(one, Found)
        and isinstance(other, Found)
        and lookalikes.are_two_puzzles(one, other)
    )


def _are_sparse_sudokus(first: Block, second: Block) -> bool:
    one, other = first.item, second.item
    return (
        isinstance(one, Found)
        and isinstance(other, Found)
        and lookalikes.are_sparse_sudokus(one.puzzle, other.puzzle)
    )


def _seem_separate(first: Block, second: Block) -> bool:
    """Whether their shapes and confidences are enough to show that."""
    pair = (first, second)
    confidences = {block.confidence for block in pair}
    same_width = first.shape[1] == second.shape[1]
    if Confidence.FRAGMENT in confidences:
        return False
    if confidences == {Confidence.DAMAGED}:
        return True
    if Confidence.DOUBTFUL in confidences:
        if first.has_known_size and second.has_known_size:
            return not (first.looks_like or second.looks_like)
        alike = first.shape == second.shape and _kind(first) == _kind(second)
        return alike and Confidence.SURE in confidences
    if first.has_known_size or second.has_known_size:
        return True
    if confidences == {Confidence.SURE}:
        # A board with an empty line in it falls into two halves of one width.
        are_oblong = all(height < width for height, width in (first.shape, second.shape))
        return not (same_width and are_oblong and first.shape != second.shape)
    return same_width or any(
        each.confidence is Confidence.SURE and each.shape[1] >= 9 for each in pair
    )


class PendingBlocks:
    """Takes blocks in order, and gives out their items once the blocks after them are known."""

    def __init__(self) -> None:
        self._held: list[Block] = []
        self._count = 0
        self._has_conflict = False
        self._notices_given: set[str] = set()

    @property
    def last(self) -> Block | None:
        """The latest block, if it is still held."""
        return self._held[-1] if self._held else None

    def add(self, block: Block) -> Iterator[Item]:
        """Add the next block, and give out any items that it settles."""
        extends_conflict = self._has_conflict and isinstance(block.item, Problem)
        if block.confidence is Confidence.DELIMITED and not extends_conflict:
            yield from self.close()
            yield from self._release(block)
            return
        if (last := self.last) and not _are_separate(last, block):
            self._has_conflict = True
        elif last and self._starts_new_part(last, block):
            yield from self.close()
        del self._held[_MOST_HELD:]
        self._held.append(block)
        self._count += 1

    def refuse_last(self, problem: Problem) -> None:
        """Put a problem in place of the latest block's puzzle."""
        self._held[-1] = self._held[-1]._replace(item=problem, notices=())

    def _starts_new_part(self, last: Block, block: Block) -> bool:
        """Whether a block is sure enough that nothing after it can affect those before it."""
        if self._has_conflict:
            return all(
                isinstance(each.item, Found)
                and (each.confidence is Confidence.SURE or each.has_known_size)
                for each in (last, block)
            )
        return block.confidence is Confidence.SURE or self._count >= _MOST_HELD

    def close(self) -> Iterator[Item]:
        """Give out the items of the held blocks, or one problem if they are in conflict."""
        held, count, has_conflict = self._held, self._count, self._has_conflict
        self._held, self._count, self._has_conflict = [], 0, False
        if has_conflict and count == 2 and _are_sparse_sudokus(*held):
            message = (
                "two grids with few clues were read as two Sudokus, "
                "and not as one Futoshiki and its signs"
            )
            yield Notice(message, held[0].item.line)
            has_conflict = False
        if not has_conflict:
            for block in held:
                yield from self._release(block)
            return
        looks_like = ", then ".join(block.description() for block in held[:_MOST_NAMED])
        if count > _MOST_NAMED:
            looks_like += f", and {count - _MOST_NAMED} more as far as line {held[-1].item.line}"
        first = held[0].item
        cause = ""
        if isinstance(first, Problem) and not held[0].looks_like:
            cause = f"{first.message.removesuffix(f'; {SUGGESTED_FORMATS}')}; "
        yield Problem(
            f"{cause}found {looks_like}, which together match no known layout; {SUGGESTED_FORMATS}",
            first.line,
        )

    def _release(self, block: Block) -> Iterator[Item]:
        """A block's item, after any notices that have not been given before."""
        for notice in block.notices:
            if notice.message not in self._notices_given:
                self._notices_given.add(notice.message)
                yield notice
        item = block.item
        is_unknown = block.confidence is Confidence.FRAGMENT and block.shape[0] > 1
        if is_unknown and isinstance(item, Problem) and SUGGESTED_FORMATS not in item.message:
            item = item._replace(message=f"{item.message}; {SUGGESTED_FORMATS}")
        yield item
