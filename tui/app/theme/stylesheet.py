"""A stylesheet that remembers its work.

Textual parses every rule again for each change of theme, and matches the rules against every widget
of a screen whenever that screen is opened, resized or returned to. Nearly always the answer is the
one that it had before.

This uses private parts of Textual. If one is missing, Textual's own stylesheet is used.
"""

from collections.abc import Hashable
from typing import Any, NamedTuple

from textual.cache import LRUCache
from textual.css.model import RuleSet
from textual.css.styles import RulesMap
from textual.css.stylesheet import Stylesheet
from textual.dom import DOMNode

_FLAGS = "_has_hover_style", "_has_focus_within", "_has_order_style", "_has_odd_or_even"
"""Matching leaves these on a node, to say which events must restyle it."""
_APP_STATES = "ansi", "dark", "inline", "light", "nocolor"
"""The pseudo-classes that all widgets take from the app, so that it is enough to ask the app."""


class _Candidates(NamedTuple):
    """The rules that may match a node, judging by its own type, id and classes."""

    rules: tuple[RuleSet, ...]
    pseudo_classes: tuple[str, ...]


class _Match(NamedTuple):
    """What matching gave a node."""

    rules: RulesMap
    flags: dict[str, bool]


# The sizes are enough for every screen in a few themes.
_PARSED: LRUCache[Hashable, list[RuleSet]] = LRUCache(1024)
_MATCHES: LRUCache[Hashable, _Match] = LRUCache(8192)


class _CachingStylesheet(Stylesheet):
    def __init__(self, variables: dict[str, str]) -> None:
        super().__init__()
        self._candidates: dict[frozenset[str], _Candidates] = {}
        self.set_variables(variables)

    def set_variables(self, variables: dict[str, str]) -> None:
        super().set_variables(variables)
        self._theme_key = repr(variables)

    def _parse_rules(self, css: str, *arguments: Any, **options: Any) -> list[RuleSet]:
        key = self._theme_key, css, arguments, *options.items()
        if (rules := _PARSED.get(key)) is None:
            rules = _PARSED[key] = super()._parse_rules(css, *arguments, **options)
        return rules

    def parse(self) -> None:
        super().parse()
        self._candidates.clear()

    def reparse(self) -> None:
        """Textual's would parse in a stylesheet of its own class, which remembers nothing."""
        self.parse()

    def _situation(self, node: DOMNode) -> Hashable:
        """All that decides a node's styles: the rules, and what they can ask of its ancestry."""
        rules, names = self.rules, frozenset(node._selector_names)
        if (candidates := self._candidates.get(names)) is None:
            named = tuple(rule for rule in rules if not names.isdisjoint(rule.selector_names))
            asked = {name for rule in named for name in rule.pseudo_classes}
            own = asked.difference(_APP_STATES)
            candidates = self._candidates[names] = _Candidates(named, tuple(sorted(own)))
        named, pseudo_classes = candidates
        ancestry = (
            (type(step), step.id, step.classes, *map(step.has_pseudo_class, pseudo_classes))
            for step in node.css_path_nodes
        )
        return named, *map(node.app.has_pseudo_class, _APP_STATES), *ancestry

    def apply(self, node: DOMNode, *, animate: bool = False, cache: Any = None) -> None:
        situation, styles = self._situation(node), node.styles.base
        if (match := _MATCHES.get(situation)) is None:
            super().apply(node, animate=animate)
            flags = {name: getattr(node, name) for name in _FLAGS}
            _MATCHES[situation] = _Match(styles.get_rules(), flags)
            return
        vars(node).update(match.flags)
        if styles.get_rules() == match.rules:
            node.notify_style_update()  # What it inherits may have changed.
        else:
            self.replace_rules(node, match.rules, animate=animate)
        self._process_component_classes(node)


def stylesheet_for(variables: dict[str, str]) -> Stylesheet:
    """An empty stylesheet with a theme's variables."""
    node = DOMNode()
    is_known = all(hasattr(node, name) for name in (*_FLAGS, "_selector_names"))
    if is_known and hasattr(Stylesheet, "_process_component_classes"):
        return _CachingStylesheet(variables)
    return Stylesheet(variables=variables)
