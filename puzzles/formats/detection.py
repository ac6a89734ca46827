"""Walks a source line by line, and offers each line to the readers in turn.

What no reader takes is a comment, a title or damage, and is handled here.
"""

import re
from collections.abc import Iterable, Iterator

from puzzles.base import Puzzle, PuzzleError
from puzzles.formats import json_text, own_text, variants
from puzzles.formats.bare_grids import lookalikes
from puzzles.formats.pending import PendingBlocks
from puzzles.formats.readers import all_readers
from puzzles.text import links, prose, tokens
from puzzles.text.blocks import SUGGESTED_FORMATS, Block, Confidence
from puzzles.text.context import Context
from puzzles.text.items import Found, Item, Notice, Problem, problem_of
from puzzles.text.lines import Line, Lines
from puzzles.text.reader import Evidence
from puzzles.validate import brief

_BOILERPLATE = re.compile(
    r"\s*(Number of [\w /]+:|Difficulty:|Time:|The solution to the puzzle is"
    r"|There (is|are) .*solution|Puzzle (has no solution|is not possible)"
    r"|\d+ puzzles? (generated|solved)|\d+\. Round: |sep=.$|\[Puzzle\]\s*$"
    r"|Puzzle,.{0,200}(Backtracks|\(milliseconds\))"
    r"|```|export default \w+;?\s*$|<\?xml [^<>]*>\s*$)"
)
"""Lines that qqwing, spreadsheets and Markdown put round puzzles."""
_COLUMN_NAMES = re.compile(
    r'(^|[,;\t"])(puzzles?|quiz(zes)?|grid|sudoku|question|board)([,;\t"]|$)', re.IGNORECASE
)
_STATED_SIZE = re.compile(r"\s*(?:size|n)\s*[=: ]\s*([0-9]{1,3})[\s,;]*", re.IGNORECASE)
_SOLUTION_TITLE = re.compile(r"\W*(solution|answer)\W*", re.IGNORECASE)
_CODE_MARKERS = (":", "=", "scv", "9b", "n4ig", "?")
"""Each link or code has one of these, which spares most lines the search for several."""
_ANY_LAYOUT = "a grid by itself, a link or a game ID"
_SHORTEST_TABLE_ROW = 64
_LONGEST_TITLE = 400
_LONGEST_COMMENTS = 2000
"""Only the last comments above a puzzle are kept, so that memory stays flat."""


def _fragment(problem: Problem, line: Line) -> Block:
    return Block(problem, Confidence.FRAGMENT, looks_like=brief(line.text.strip()))


def _about_links(text: str) -> str:
    return "; nothing is downloaded, so a link must hold the whole puzzle" if "://" in text else ""


class Scanner:
    """Reads one source."""

    def __init__(self, lines: Lines, context: Context) -> None:
        self.lines = lines
        self.context = context
        self.pending = PendingBlocks()
        self.last_puzzle: Puzzle | None = None
        self.was_refused = False
        """Whether the latest block gave no puzzle. Its solution may still follow."""
        self.last_comment = 0
        """The number of the latest line that was a comment or a title."""
        self.headings = variants.Headings(context)
        self.first_title: Line | None = None
        """The line to quote if the source proves to hold no puzzle."""

    def items(self) -> Iterator[Item]:
        """Each puzzle, problem and notice, and then any problem with the source as a whole."""
        context, has_problems = self.context, False
        for item in self._items_by_line():
            if isinstance(item, Problem):
                has_problems, item = True, self._with_advice(item)
            yield item
        if context.count and not has_problems:
            yield from self._notices_of_last_words()
        if self.lines.failure:
            yield Problem(str(self.lines.failure), self.lines.failure.line)
        elif not context.count and (title := self.first_title):
            message = f"no puzzle found in {brief(title.text.strip())}{_about_links(title.text)}"
            yield Problem(message, title.number)
        elif not context.count:
            yield Problem("no puzzle found: the input is empty", 1)
        elif context.announced_count not in (None, context.count) and not has_problems:
            yield Problem(
                f"the first line promises {context.announced_count} puzzles, "
                f"but there are {context.count}",
                1,
            )

    def _with_advice(self, problem: Problem) -> Problem:
        """A problem about an unknown layout, with the layouts that its kind may have instead."""
        if not problem.message.endswith(SUGGESTED_FORMATS):
            return problem
        kind = self.context.kind
        advice = self.context.forms[kind].layout_advice if kind else _ANY_LAYOUT
        return problem._replace(message=f"{problem.message}, or as {advice}")

    def _notices_of_last_words(self) -> Iterator[Notice]:
        """A notice if words below the last puzzle name a variant, since they may be its rules."""
        context = self.context
        found = variants.mentions_above(context) if context.comments else []
        is_brief = len(context.comments.split()) <= 3
        own = self.last_puzzle.variant.split() if self.last_puzzle else []
        for mention in [m for m in found if (m.is_sure or is_brief) and m.name not in own][:1]:
            message = (
                f"the text after the last puzzle mentions {mention.name.title()}, and was ignored"
            )
            yield Notice(message, self.last_comment)

    def _items_by_line(self) -> Iterator[Item]:
        while (line := self.lines.peek()) is not None:
            self.context.held_block = self.pending.last
            try:
                for block in self._take_blocks(line):
                    if not self._is_solution(block):
                        yield from self.pending.add(self._labelled(block))
            except PuzzleError as error:
                if self.lines.peek() is line:
                    self.lines.take()
                self.context.previous = None
                yield from self.pending.add(self._labelled(self._error_block(error, line)))
            yield from self._take_batch()
        yield from self._close()

    def _close(self) -> Iterator[Item]:
        """Give out what is held. Settings below the last grid bear on it, as they do in YAML."""
        context, held = self.context, self.pending.last
        context.notices = []
        try:
            if held and isinstance(held.item, Found):
                variants.check_settings(held.item.puzzle, context, self.last_comment)
        except PuzzleError as error:
            self.pending.refuse_last(Problem(str(error), self.last_comment))
        yield from self.pending.close()
        yield from context.notices

    def _take_blocks(self, line: Line) -> Iterable[Block]:
        """Take at least one line and return any blocks in it, or split a line of several links."""
        is_blank = not line.text.strip(" ")
        if not is_blank and (self._take_solution() or self._take_comment(line)):
            return ()
        has = line.text.lower().__contains__
        if any(map(has, _CODE_MARKERS)) and not json_text.starts(line):
            codes = links.codes_in(line.text)
            if len(codes) > 1:
                self.lines.split_current(codes)
                return ()
        for reader in all_readers():
            if is_blank and not reader.may_start_blank:
                continue
            if reader.markers and not any(map(has, reader.markers)):
                continue
            self.context.is_bare = reader.evidence is not Evidence.NAME
            if (blocks := reader.read(self.lines, self.context)) is not None:
                return blocks
        self.lines.take()
        return () if is_blank else self._as_title(line)

    def _take_batch(self) -> list[Found]:
        """Within a batch, take the plainest lines without asking each reader about them."""
        context = self.context
        if not context.in_batch or self.pending.last or context.comments:
            return []
        if context.variants or self.headings.has_variant:
            return []
        for kind, forms in context.forms.items():
            if context.asked_kind in (None, kind) and (found := forms.take_batch(self.lines)):
                context.count += len(found)
                context.previous = found[-1].puzzle
                return found
        return []

    def _take_solution(self) -> bool:
        """Take the coming lines if they are the solution of the puzzle that is held."""
        context, puzzle = self.context, self.context.previous
        if puzzle is None or (self.pending.last is None and context.count):
            return False
        if context.kind_in(context.comments) not in (None, puzzle.kind):
            return False
        if not context.forms[puzzle.kind].take_solution(self.lines, puzzle):
            return False
        context.previous = None
        context.start_next_puzzle()
        return True

    def _is_solution(self, block: Block) -> bool:
        """Whether a block that was read as a puzzle is only the solution of the one before it."""
        context, before = self.context, self.context.previous
        context.previous = puzzle = block.item.puzzle if isinstance(block.item, Found) else None
        if puzzle is None:
            return False
        if self.was_refused and _SOLUTION_TITLE.fullmatch(context.title):
            is_solution = puzzle.is_solved(puzzle.givens())
        elif before is not None and before.kind == puzzle.kind:
            is_solution = context.forms[puzzle.kind].is_solution(puzzle, before)
        else:
            is_solution = False
        if not is_solution:
            return False
        context.previous = None
        context.start_next_puzzle()
        return True

    def _take_comment(self, line: Line) -> bool:
        """Take the line if it is a comment, a ruled line or another program's boilerplate."""
        if _BOILERPLATE.match(line.text) or tokens.is_rule(line.text):
            self.lines.take()
            return True
        if tokens.is_comment(line.text):
            self._remember(self.lines.take())
            return True
        return False

    def _remember(self, line: Line) -> None:
        """Keep what a comment or a title says for the next puzzle."""
        context, text = self.context, line.text[:_LONGEST_TITLE]
        context.name = own_text.generated_name_in(line.raw[:_LONGEST_TITLE]) or context.name
        context.title_kind = context.kind_in(text) or context.title_kind
        self.last_comment = line.number
        context.comments = f"{context.comments}\n{text}"[-_LONGEST_COMMENTS:]

    def _as_title(self, line: Line) -> list[Block]:
        """Treat a line that no reader took as a title, unless it looks like data or damage."""
        context, held = self.context, self.pending.last
        title = line.raw.strip(' \t,;"')
        # One long word with many digits is a damaged game ID or address, unless it heads a grid.
        is_code = len(title) >= 30 and " " not in title and sum(map(str.isdigit, title)) > 5
        following = self.lines.peek() if context.in_batch or is_code else None
        is_above_grid = following and tokens.as_row(following) and len(following.text) < 64
        is_damage = (context.in_batch or is_code) and not is_above_grid and not title.endswith(":")
        if is_damage or len(title) > _LONGEST_TITLE or re.search(r'[{}]|\]\]|"\s*:', title):
            raise PuzzleError(
                f"{brief(title)} is not a puzzle in any known format{_about_links(title)}"
            )
        strict = held is not None and held.confidence in (Confidence.DOUBTFUL, Confidence.FRAGMENT)
        is_data = prose.holds_data(line.text, strict=strict)
        if is_data or prose.differ_only_in_numbers(context.title, title):
            message = f"{brief(title)} is not part of any known layout; {SUGGESTED_FORMATS}"
            return [_fragment(Problem(message, line.number), line)]
        is_header = bool(_COLUMN_NAMES.search(line.text))
        if not (is_header and self._take_columns(line)):
            self._remember(line)
        self.first_title = self.first_title or line
        if size := _STATED_SIZE.fullmatch(line.text):
            context.label = int(size[1])
        if not is_header:
            context.has_titles, context.title = True, title
        return []

    def _take_columns(self, header: Line) -> bool:
        """Keep the names of a table's columns, if a row with a whole puzzle in it comes next."""
        from puzzles.text import line_fields

        row, columns = self.lines.peek(), line_fields.columns_in(header.text)
        if not columns or row is None or len(row.text) < _SHORTEST_TABLE_ROW:
            return False
        self.context.columns = columns
        self.context.title_kind = self.context.kind_in(header.text) or self.context.title_kind
        return True

    def _error_block(self, error: PuzzleError, line: Line) -> Block:
        """The block for a line that raised an error.

        In a batch, a bad line affects no other. Elsewhere, its numbers may belong to a grid nearby.
        """
        problem, text = problem_of(error, line.number), line.text[:_LONGEST_TITLE]
        if (self.context.in_batch and self.pending.last is None) or '"kind"' in text:
            return Block(problem)
        is_one_word = len(text.split()) == 1 and len(text) >= 40 and not set(text) & set("<>(")
        has_data = prose.holds_data(text, strict=True) or tokens.as_row(line)
        if (has_data and not is_one_word) or json_text.starts(line):
            return _fragment(problem, line)
        return Block(problem)

    def _labelled(self, block: Block) -> Block:
        """The block with its title, guess and notices. The context moves on to the next puzzle."""
        context, item = self.context, block.item
        if isinstance(item, Found):
            try:
                item = self._with_title(self._checked(item))
            except PuzzleError as error:
                item = Problem(str(error), item.line)
        notices = tuple(context.notices) if isinstance(item, Found) else ()
        self.was_refused = isinstance(item, Problem)
        context.count += 1
        context.start_next_puzzle()
        return block._replace(item=item, notices=notices)

    def _checked(self, found: Found) -> Found:
        """A puzzle as the variant that was asked for. It is an error to lack a named one."""
        context, puzzle, line = self.context, found.puzzle, found.line
        if context.is_bare and not context.our_title:
            lookalikes.doubt_few_values(puzzle, context, line)
            puzzle = variants.with_variants(puzzle, context.variants, context)
        if context.variants and not set(context.variants) <= set(puzzle.variant.split()):
            context.notice("--variant was ignored, because this format states its own rules", line)
        if context.comments or self.headings.has_variant:
            self.headings.check(puzzle, context, line)
        self.last_puzzle = puzzle
        return found._replace(puzzle=puzzle, guess=context.guess)

    def _with_title(self, found: Found) -> Found:
        """A puzzle with its title, and the name and facts that our own comments give."""
        context, puzzle = self.context, found.puzzle
        if not context.comments and not context.title and not context.name:
            return found
        labelled = own_text.with_name_and_facts(puzzle, context)
        title = found.title or (context.title if labelled.name == puzzle.name else "")
        return found._replace(puzzle=labelled, title=title)
