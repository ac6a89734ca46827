"""Accounts for each key, field or parameter that a reader did not use, so that no rule is lost.

A reader of a keyed format takes what it understands, and hands all the rest to `review`. There, a
key is passed over only if it is known to be description. One that may hold a rule is an error, and
any other gets a notice.
"""

import re
from collections.abc import Iterable, Mapping
from typing import Any

from puzzles.base import Puzzle, PuzzleError
from puzzles.text import doubts, tokens
from puzzles.text.context import Context
from puzzles.text.key_names import Role, role_of, stems_of
from puzzles.text.key_values import holds_cells, is_off, is_on, leaves, restates, spells_cells
from puzzles.text.variant_names import Mention, mentions_in, words_of
from puzzles.validate import brief

_PLAIN_WORDS = (
    "a all an and any appear appears apply applies are basic be block blocks board box boxes by"
    " cell cells classic classical col cols column columns contain contains default digit digits"
    " each empty every exactly fill from grid in into is must no none normal not number numbers"
    " of once one only or ordinary original place plain puzzle puzzles region regions regular"
    " repeat repeats row rows rule rules so standard such that the through to traditional unique"
    " usual vanilla with without"
)
"""The words in which people say that a puzzle has only the usual rules."""
_CAGE_WORDS = "add cage cages cannot clue corner given left may small sum their top total up within"
_NAMING_ROLES = (Role.RULE_NAMES, Role.CATEGORY, Role.TITLE)
_MOST_NOTICES = 10
_WIDEST_RESTATED = 100
_MOST_NUMBERS = 6
"""A description may list this many numbers, as a date with its time does."""


def unused(fields: Mapping[str, Any], *used: str) -> dict[str, Any]:
    """The fields other than those that a reader has used."""
    return {key: value for key, value in fields.items() if key not in used}


def _is_unexplained(key: str, value: Any, is_described: bool) -> bool:
    """Whether a key's name does not account for what it holds."""
    role = role_of(key)
    if role is Role.GROUP and not isinstance(value, dict) and not key.startswith("info"):
        return True
    if role in (Role.GROUP, Role.BOARD):
        return is_on(value) or holds_cells(value)
    return role is Role.UNKNOWN and not is_described


class _Review:
    """The review of the keys beside one puzzle."""

    def __init__(self, puzzle: Puzzle, context: Context, line: int) -> None:
        self.puzzle, self.context, self.line = puzzle, context, line
        self.forms = context.forms[puzzle.kind]

    def check(self, key: str, value: Any, is_described: bool = False) -> None:
        """Account for one key. It `is_described` if it lies within a description."""
        role = role_of(key)
        if self._is_implied(key, value):
            return
        if role is Role.PROGRESS:
            if isinstance(value, dict):
                self._check_inside(value, is_described=True, only_rules=True)
        elif key == "adjacent" and value == []:
            # Even an empty list of bars is a rule: no two neighbours differ by one.
            raise PuzzleError('"adjacent" is read only in the same object as "grid"')
        elif is_off(value):
            if role in (Role.UNKNOWN, Role.LIKELY_DESCRIPTION):
                self._pass_over(key)
            elif role is not Role.RULE:
                self._check_inside(value, is_described)
        elif key == "region" and isinstance(value, str) and value.isalpha() and len(value) < 16:
            self._pass_over(key)  # It is a part of the world, and no part of the board.
        elif role is Role.RULE:
            raise self._refusal(key, "holds a rule that is not supported, at least in this form")
        elif role is Role.SIZE and not is_described:
            self._check_size(key, value)
        elif role is Role.RULE_NAMES or (role is Role.CATEGORY and not is_described):
            self._check_rule_names(key, value, role)
        elif _is_unexplained(key, value, is_described):
            self._check_unknown(key, value)
        else:
            self._check_description(key, value, role, is_described)

    def _check_inside(self, value: Any, is_described: bool, only_rules: bool = False) -> None:
        if isinstance(value, dict):
            for key, item in value.items():
                if not only_rules or role_of(key) in (Role.RULE, Role.RULE_NAMES):
                    self.check(key, item, is_described)
        elif isinstance(value, list):
            for item in value:
                self._check_inside(item, is_described)

    def _refusal(self, key: str, fault: str) -> PuzzleError:
        return PuzzleError(f"{brief(key)} {fault}; {self.forms.json_advice}")

    def _pass_over(self, key: str) -> None:
        if len(self.context.notices) < _MOST_NOTICES:
            self.context.notice(f"{brief(key)} was not understood, and was ignored", self.line)

    def _is_implied(self, key: str, value: Any) -> bool:
        """Whether the key states a number that the kind's rules fix, as `stars` does."""
        for stem, number in self.forms.implied_numbers.items():
            if stem in stems_of(key) and (stated := tokens.number_in(str(value))) is not None:
                if stated != number:
                    title = self.puzzle.title
                    raise PuzzleError(f"{brief(key)} is {brief(value)}, but {title} has {number}")
                return True
        return False

    def _check_size(self, key: str, value: Any) -> None:
        height, width = self.puzzle.height, self.puzzle.width
        box = list(getattr(self.puzzle, "box", ()))
        stated = [int(number) for number in re.findall(r"([0-9]{1,9})(?:\.0+)?", str(value)[:100])]
        is_of_box = bool({"box", "block"} & set(stems_of(key)))
        if is_of_box:
            stems = set(stems_of(key))
            sides = box[1:] if stems & {"width", "w", "col"} else box
            sides = box[:1] if stems & {"height", "h", "row"} else sides
            fits = stated == box or (len(stated) == 1 and stated[0] in (*sides, width))
        else:
            fits = all(n in (height, width, height * width) or n**2 == width for n in stated)
        if isinstance(value, dict):
            self._check_inside(value, is_described=False)
        elif not stated or len(stated) > 2:
            self._check_unknown(key, value)
        elif not fits and set(stems_of(key)) & {"order", "length"}:
            self._pass_over(key)
        elif not fits:
            actual = f"boxes of {box[0]} rows of {box[1]}" if is_of_box and box else ""
            actual = actual or f"{height} rows of {width}"
            raise PuzzleError(f"{brief(key)} is {brief(value)}, but the board has {actual}")

    def _check_rule_names(self, key: str, value: Any, role: Role) -> None:
        """Check words that say what the puzzle is against what was read."""
        texts = [leaf for leaf in leaves(value) if not is_off(leaf)]
        if all(
            isinstance(text, str) and (len(text) > 80 or not spells_cells(text)) for text in texts
        ):
            self._check_inside(value, is_described=True)
            for text in texts:
                self._check_words(key, text, role)
        elif role is Role.CATEGORY:
            self._check_unknown(key, value)
        else:
            names = (text for text in texts if isinstance(text, str) and len(words_of(text)) <= 3)
            named = (m for name in names for m in mentions_in(f"{name} sudoku") if m.is_sure)
            self._check_names(key, [m for m in named if not self.context.variant_advice(m.name)])
            raise self._refusal(key, "holds rules in a form that is not supported")

    def _check_words(self, key: str, text: str, role: Role) -> None:
        """Check one name, or some prose, for a rule that the puzzle lacks."""
        words = [
            word for word in words_of(re.sub("(?<=[0-9]) ?x", " ", text)) if not word.isdigit()
        ]
        is_name = len(words) <= 3
        mentions = mentions_in(f"{text} sudoku" if is_name else text)
        if self.context.variant_advice(text.lower()):
            mentions = [Mention(text.lower(), True)]
        self._check_names(
            key,
            [
                m._replace(is_sure=m.is_sure or is_name)
                for m in mentions
                if m.is_variant or m.is_sure
            ],
        )
        puzzle = self.puzzle
        own = " ".join(
            (_PLAIN_WORDS, puzzle.full_title, puzzle.full_rules, *self.forms.other_names)
        )
        known = set(words_of(f"{own} {_CAGE_WORDS if 'cage' in own else ''}"))
        # One word may be another name for the puzzle's own variant, as `irregular` is.
        aliases = any(mention.name in puzzle.variant.split() for mention in mentions)
        if sum(word not in known for word in words) <= aliases:
            return
        if role is Role.CATEGORY and not any(mention.is_variant for mention in mentions):
            self._pass_over(key)
        elif is_name and role_of(text) is not Role.DESCRIPTION:
            raise PuzzleError(f"{brief(key)} is {brief(text)}, which is not supported")
        else:
            self._doubt(f"{brief(key)} says {brief(text)}, which may be a rule")

    def _doubt(self, reason: str) -> None:
        doubts.doubt(reason, self.puzzle, self.context, self.line)

    def _check_names(self, key: str, mentions: list[Mention]) -> None:
        doubts.check_names(mentions, brief(key), self.puzzle, self.context, self.line)

    def _check_description(self, key: str, value: Any, role: Role, is_described: bool) -> None:
        # A description may be a table by letter or by number, as one of colours is.
        if role in (Role.UNKNOWN, Role.LIKELY_DESCRIPTION) and len(key) > 2:
            self._pass_over(key)
        if isinstance(value, list) and not is_described and holds_cells(value):
            is_nested = any(isinstance(item, list) for item in value)
            if role is Role.LIKELY_DESCRIPTION or (is_nested and role is not Role.DESCRIPTION):
                raise self._refusal(key, "holds cells, which may be a rule")
            if is_nested or sum(type(item) is int for item in value) > _MOST_NUMBERS:
                self._doubt(f"{brief(key)} holds numbers that may be a rule")
        if role is Role.LIKELY_DESCRIPTION and is_on(value) and not is_described:
            self._doubt(f"{brief(key)} is set, and may be a rule")
        self._check_inside(value, is_described or role not in (Role.GROUP, Role.BOARD))
        if role is Role.DESCRIPTION:
            return
        for text in value if isinstance(value, list) else [value]:
            found = mentions_in(text) if isinstance(text, str) else []
            if role is not Role.TITLE or is_described:
                is_name = len(words_of(str(text))) <= 2
                found = [m._replace(is_sure=False) for m in found if m.is_sure or is_name]
            self._check_names(key, found)

    def _check_unknown(self, key: str, value: Any) -> None:
        if is_on(value):
            raise self._refusal(key, "is set, and may be a rule that is not supported")
        if holds_cells(value):
            if self.puzzle.width <= _WIDEST_RESTATED and restates(value, self.puzzle.givens()):
                return
            raise self._refusal(key, "holds cells or a grid, which may be a rule")
        for text in value if isinstance(value, list) else [value]:
            if isinstance(text, str):
                is_name = len(words_of(text)) <= 2
                found = mentions_in(text)
                self._check_names(key, [m._replace(is_sure=m.is_sure or is_name) for m in found])
        try:
            self._check_inside(value, is_described=False)
        except PuzzleError as error:
            raise PuzzleError(f"in {brief(key)}, {error}") from None
        self._pass_over(key)


def stated_names(objects: Iterable[Mapping[str, Any]]) -> list[str]:
    """The short texts in some objects that may name a puzzle, as in `"type": "kurodoko"`."""
    return [
        value
        for fields in objects
        for key, value in fields.items()
        if isinstance(value, str) and len(value) < 40 and role_of(key) in _NAMING_ROLES
    ]


def review_part(fields: Mapping[str, Any], puzzle: Puzzle, context: Context, line: int) -> None:
    """`review`, for the fields of one part of a rule, such as a cage.

    There, a flag changes the rule whichever way it is set, as `"unique": false` does.
    """
    review(fields, puzzle, context, line)
    for key, value in fields.items():
        if value is False and set(stems_of(key)) & {"unique", "distinct"}:
            raise PuzzleError(
                f"{brief(key)} is false, but cages that repeat a value are not supported"
            )


def review(fields: Mapping[str, Any], puzzle: Puzzle, context: Context, line: int) -> Puzzle:
    """Return the puzzle, unless one of the fields that were not used may hold a rule.

    Raises PuzzleError, which names the key. Notices go to the context.
    """
    if fields:
        reviewer = _Review(puzzle, context, line)
        # Words come last, since a key that holds the rule makes the better message.
        for key, value in sorted(fields.items(), key=lambda field: isinstance(field[1], str)):
            reviewer.check(key, value)
    return puzzle
