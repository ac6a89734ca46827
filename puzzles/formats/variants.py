"""Makes a bare grid the variant that it is said to be, and checks it against its titles."""

import re
from collections.abc import Iterable
from pathlib import PurePath

from puzzles.base import Puzzle, PuzzleError
from puzzles.kinds import KINDS
from puzzles.text import doubts
from puzzles.text.context import Context
from puzzles.text.variant_names import Mention, mentions_in
from puzzles.validate import brief

_STATED = re.compile(
    r"\W*(variants?|rules?|ruleset|constraints?|type|kind|mode)\s*[:=]\s*(\S.*)", re.IGNORECASE
)
_FLAG = re.compile(r"\W*([\w-]+)\s*[:=]\s*(true|yes|on)\W*", re.IGNORECASE)


def asked_for(variant: str | None, context: Context) -> tuple[str, ...]:
    """The variants in the text of `--variant`, which also settle what kind a bare grid is."""
    names = tuple(re.findall(r"[^\s,+]+", (variant or "").lower()))
    kinds = {word.lower(): kind for kind in KINDS for word in context.forms[kind].variant_words}
    for name in names:
        if name not in kinds:
            raise PuzzleError(f"unknown variant {brief(name)}; the variants are {', '.join(kinds)}")
        if context.asked_kind not in (None, kinds[name]):
            raise PuzzleError(f"{name} is a variant of {kinds[name]}, not of {context.asked_kind}")
        context.asked_kind = kinds[name]
    return names


def with_variants(puzzle: Puzzle, names: Iterable[str], context: Context) -> Puzzle:
    """The puzzle as these variants. Raises PuzzleError if one takes more than the puzzle holds."""
    forms = context.forms[puzzle.kind]
    for name in names:
        if name.title() in forms.variant_words and name not in puzzle.variant.split():
            puzzle = forms.with_variant(puzzle, name)
            if name not in puzzle.variant.split():
                advice = context.variant_advice(name)
                raise PuzzleError(f"a grid of givens is not enough for {name.title()}; {advice}")
    return puzzle


class Headings:
    """What a source's titles, and its file's name, say of the puzzles below them.

    A title that names a variant is sure for the puzzles just below it. After a further title, it
    only casts doubt, as the file's name does. The first puzzle that is read dispels the doubt.
    """

    def __init__(self, context: Context) -> None:
        self._file_name = f"{PurePath(context.file_name).name} {context.sheet_name}".strip()
        self._where = ""
        self._mentions: list[Mention] = []

    @property
    def has_variant(self) -> bool:
        """Whether the next puzzle must be checked, even if it has no title of its own."""
        return bool(self._mentions or self._file_name)

    def _update(self, context: Context) -> None:
        if self._file_name:
            found = mentions_in(self._file_name)
            self._where, self._file_name = "the name of the file or sheet", ""
            self._mentions = [mention._replace(is_sure=False) for mention in found]
        if context.comments:
            found = mentions_above(context)
            if found or context.our_title:
                self._where, self._mentions = "the title", found
            else:
                self._mentions = [mention._replace(is_sure=False) for mention in self._mentions]

    def check(self, puzzle: Puzzle, context: Context, line: int) -> None:
        """Refuse or doubt a puzzle that lacks a variant which stands above it."""
        self._update(context)
        is_plain = context.is_bare and not puzzle.variant
        mentions = [mention for mention in self._mentions if is_plain or mention.is_sure]
        doubts.check_names(mentions, self._where, puzzle, context, line)
        self._mentions = []
        check_settings(puzzle, context, line)


def check_settings(puzzle: Puzzle, context: Context, line: int) -> None:
    """Check a bare grid against those of the latest comments and titles that set something."""
    if context.is_bare and not context.our_title:
        for text in context.comments.splitlines():
            if ":" in text or "=" in text:
                _check_setting(text, puzzle, context, line)


def _check_setting(text: str, puzzle: Puzzle, context: Context, line: int) -> None:
    """Check a title that states a rule or sets a flag, as `Variant: x` and `knights = true` do."""
    from puzzles.text import keys
    from puzzles.text.key_names import Role, role_of

    if stated := _STATED.fullmatch(text):
        keys.review({stated[1]: stated[2]}, puzzle, context, line)
    elif (flag := _FLAG.fullmatch(text)) and role_of(flag[1]) in (Role.RULE, Role.UNKNOWN):
        doubts.doubt(f"{brief(flag[1])} is set, and may be a rule", puzzle, context, line)


def mentions_above(context: Context) -> list[Mention]:
    """What the comments and titles since the last puzzle name. Our own title needs no others."""
    if title := context.our_title:
        words = title.lower().split()
        return [Mention(word, True) for word in words if context.variant_advice(word)]
    found = [m for text in context.comments.splitlines() for m in mentions_in(text)]
    return sorted(found, key=lambda mention: not mention.is_sure)
