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
    """The rules that may match a node or its components, judging by its type, id and classes."""

    rules: tuple[RuleSet, ...]
    ids: tuple[int, ...]
    """The rules' identities, which are quicker to hash than the rules."""
    pseudo_classes: tuple[str, ...]


class _Match(NamedTuple):
    """What matching gave a node."""

    rules: RulesMap
    flags: dict[str, bool]
    candidates: _Candidates
    """Keeps the rules alive, so that no others take their identities."""


# The sizes are enough for every screen in a few themes.
_PARSED: LRUCache[Hashable, list[RuleSet]] = LRUCache(1024)
_CANDIDATES: LRUCache[tuple[RuleSet, ...], dict[Hashable, _Candidates]] = LRUCache(256)
_MATCHES: LRUCache[Hashable, _Match] = LRUCache(8192)


class _CachingStylesheet(Stylesheet):
    def __init__(self, variables: dict[str, str]) -> None:
        super().__init__()
        self._candidates: dict[Hashable, _Candidates] = {}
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
        rules = tuple(self.rules)
        if (candidates := _CANDIDATES.get(rules)) is None:
            candidates = _CANDIDATES[rules] = {}
        self._candidates = candidates

    def reparse(self) -> None:
        """Textual's would parse in a stylesheet of its own class, which remembers nothing."""
        self.parse()

    def _candidates_for(self, node: DOMNode) -> _Candidates:
        rules, key = self.rules, (type(node), node.id, node.classes)
        if (candidates := self._candidates.get(key)) is None:
            names = node._selector_names | {f".{name}" for name in node._get_component_classes()}
            named = tuple(rule for rule in rules if not names.isdisjoint(rule.selector_names))
            asked = {name for rule in named for name in rule.pseudo_classes}
            own = tuple(sorted(asked.difference(_APP_STATES)))
            candidates = self._candidates[key] = _Candidates(named, tuple(map(id, named)), own)
        return candidates

    def apply(self, node: DOMNode, *, animate: bool = False, cache: Any = None) -> None:
        """Textual passes one `cache` for all the nodes that it restyles together."""
        candidates, styles = self._candidates_for(node), node.styles.base
        ancestry = _ancestry(node, candidates.pseudo_classes, {} if cache is None else cache)
        situation = candidates.ids, ancestry
        if (match := _MATCHES.get(situation)) is None:
            super().apply(node, animate=animate)
            flags = {name: getattr(node, name) for name in _FLAGS}
            _MATCHES[situation] = _Match(styles.get_rules(), flags, candidates)
            vars(node)["_last_match"] = _MATCHES[situation]
            return
        is_new = vars(node).get("_last_match") is not match
        vars(node).update(match.flags, _last_match=match)
        _set_rules(node, match.rules)
        node.notify_style_update()  # Even with the same rules, what it inherits may have changed.
        if is_new:
            self._process_component_classes(node)


def _ancestry(node: Any, pseudo_classes: tuple[str, ...], known: dict[Any, Hashable]) -> Hashable:
    """All that a rule with these pseudo-classes can ask of a node and of its ancestors."""
    if not isinstance(parent := node.parent, DOMNode):
        above: Hashable = tuple(map(node.app.has_pseudo_class, _APP_STATES))
    elif (above := known.get((parent, pseudo_classes))) is None:
        above = known[parent, pseudo_classes] = _ancestry(parent, pseudo_classes, known)
    return above, type(node), node.id, node.classes, *map(node.has_pseudo_class, pseudo_classes)


def _set_rules(node: DOMNode, rules: RulesMap) -> None:
    """Set only the rules that differ, since each one that is set repaints or lays out the node."""
    styles = node.styles.base
    if (old := styles.get_rules()) == rules:
        return
    if not old and not node._is_mounted:
        styles.merge_rules(rules)
        return
    for name in old.keys() | rules.keys():
        if old.get(name) != rules.get(name):
            setattr(styles, name, rules.get(name))


def stylesheet_for(variables: dict[str, str]) -> Stylesheet:
    """An empty stylesheet with a theme's variables."""
    node = DOMNode()
    private = *_FLAGS, "_selector_names", "_get_component_classes", "_is_mounted"
    is_known = all(hasattr(node, name) for name in private)
    if is_known and hasattr(Stylesheet, "_process_component_classes"):
        return _CachingStylesheet(variables)
    return Stylesheet(variables=variables)
