"""The help screen: each kind's rules and techniques, and the keys."""

from collections.abc import Iterable
from textwrap import wrap

from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.content import Content
from textual.style import Style

from puzzles.generator import VARIANTS, recipe_for
from puzzles.kinds import KINDS
from tui.app import keys
from tui.app.kinds import editor_class, renderer_class
from tui.app.screens.base import Page
from tui.app.screens.example import ExampleScreen
from tui.app.services.techniques import techniques_in
from tui.app.widgets.text import PlainText

_SYMBOLS = [
    ("r3c5", "The cell in row 3 and column 5, counted from the top left"),
    ("[5]", "The cursor"),
    ("5!", "A value that breaks a rule"),
    ("(5)", "A cell that a hint is about to change"),
    ("•••", "More notes than fit. Move there to see them in the panel"),
    ("green note", "In a hint: part of the pattern, or true in a chain"),
    ("blue note", "In a hint: false in a chain"),
    ("red note", "In a hint: a value that is ruled out"),
    ("┅ ┇", "A box's border, where a Killer's cage crosses it"),
    ("╲ ╱", "A cell on a diagonal of an X Sudoku"),
    ("a b c", "The order in which a chain or a what-if visits cells"),
]
_COST = ("cost", "How much is wrong with a board; 0 is solved")
_WORK = ("work", "The boards scored and the moves tried")
_FRESH = ("fresh", "With mutation=fresh, children are random and inherit nothing")
_TERMS = {
    "Lab": [
        ("lane", "One configuration of the solver. Each run has its own seed"),
        ("runs", "How many runs each lane gets. auto is 10, or 50 if quick"),
        _COST,
        _WORK,
        ("work/solve", "The work of all the runs, divided by the number solved"),
        ("95% range", "Where the true work/solve probably lies"),
        (
            "p",
            "How often chance alone would set two equal lanes this far apart. Under 0.05, they "
            "differ. It goes by the runs' ranks, so a few very long runs hardly move it",
        ),
        ("best cost", "The lowest cost that a run reached, averaged over the runs"),
        ("seconds", "The average time of the runs that solved it"),
        ("solved 95%", "Where the true share of runs solved probably lies"),
        _FRESH,
    ],
    "Watching the solver": [
        ("individual", "One guess at the solution. Its values are its genes"),
        ("generation", "One round, in which parents are chosen and children made"),
        ("crossover", "Making a child from the genes of two parents"),
        ("mutation", "A small random change to a child"),
        ("pressure", "How strongly the choice of parents favours the best"),
        ("open gene", "A gene that no given fixes"),
        _COST,
        _WORK,
        ("diversity", "How much the individuals differ; at 0% all are alike"),
        _FRESH,
    ],
}
"""By topic, the words on its screen that need explaining."""
_KEY_COLUMN = 14
_PANEL_MARGINS = 7
"""The columns that a panel's border, its padding and the scrollbar take."""


def key_tables(with_digits: bool = True) -> dict[str, list[tuple[str, str]]]:
    """The keys and their meanings, by topic. The manual's tables are tested against these."""

    def rows(*sections: Iterable[keys.KeyGroup], prefix: str = "") -> list[tuple[str, str]]:
        return [
            (group.label, prefix + group.meaning)
            for groups in sections
            for group in groups
            if with_digits or not group.for_digits
        ]

    editing = rows(keys.EDITOR)
    for name, kind in KINDS.items():
        editing += rows(editor_class(name).KEYS, prefix=f"{kind.title}: ")
    return {
        "On a board": rows(keys.BOARD, keys.PANEL),
        "Playing": rows(keys.PLAY),
        "Watching the solver": rows(keys.WATCH),
        "Editor": editing,
        "Home": rows(keys.HOME),
        "Daily puzzles": rows(keys.DAILY),
        "Library": rows(keys.LIBRARY),
        "Import": rows(keys.IMPORT),
        "Results": rows(keys.RESULTS),
        "Lab": rows(keys.LAB),
        "Lesson": rows(keys.LESSON),
        "Help": rows(keys.HELP),
        "Techniques": rows(keys.TECHNIQUES),
        "Worked example": rows(keys.EXAMPLE),
        "In a dialog": rows(keys.DIALOG),
        "Anywhere": rows(keys.PAGE, keys.APP),
    }


class _KeyPanel(PlainText):
    """Keys in bold, and beside each its meaning, which wraps within its own column."""

    def __init__(self, title: str, rows: list[tuple[str, str]]) -> None:
        super().__init__(title=title)
        self._rows = rows
        self._wrap(self.app.size.width - _PANEL_MARGINS)

    def on_resize(self) -> None:
        self._wrap(self.size.width)

    def _wrap(self, width: int) -> None:
        room, line_break = max(width - _KEY_COLUMN, 1), "\n" + " " * _KEY_COLUMN
        lines = (
            Content.assemble(
                (label.ljust(_KEY_COLUMN), "bold $accent"), line_break.join(wrap(meaning, room))
            )
            for label, meaning in self._rows
        )
        self.set(Content("\n").join(lines))


def _rules(kind: str) -> PlainText:
    """A kind's rules, and what each variant changes."""
    plain = KINDS[kind].rules
    lines = [plain]
    for variant in VARIANTS.get(kind, ()):
        rules = recipe_for(kind, variant).example().full_rules
        lines.append(f"{variant.title()}: {rules.removeprefix(plain).strip()}")
    return PlainText("\n".join([*lines, renderer_class(kind).how_to_play]), title=KINDS[kind].title)


def _techniques(kind: str) -> ComposeResult:
    """Each technique in a sentence or two. A click on its name opens its example."""
    lines = [
        Content.assemble(
            (entry.name, Style.from_meta({"@click": f"screen.example({kind!r}, {place})"})),
            f": {entry.about}",
        )
        for place, entry in enumerate(techniques_in(kind))
    ]
    if lines:
        panel = PlainText(title=f"{KINDS[kind].title}: techniques")
        panel.border_subtitle = "press enter to see them on a board"
        panel.set(Content("\n").join(lines))
        yield panel


class HelpScreen(Page):
    """The rules of the kind in play come first, and then the keys of the screen that asked.

    For the solver and the lab, where nobody plays, their terms take the place of the rules.
    """

    heading = "Help"
    BINDINGS = keys.bindings(keys.HELP)

    def __init__(self, first_kind: str | None = None, first_topic: str = "") -> None:
        super().__init__()
        self._first_kind, self._first_topic = first_kind, first_topic

    def compose_body(self) -> ComposeResult:
        # The editor takes digits for clues even where the game is played with marks.
        kind = None if self._first_topic == "Editor" else self._first_kind
        has_marks = bool(kind and renderer_class(kind).cycle)
        tables = key_tables(with_digits=not has_marks) | {"Symbols on the board": _SYMBOLS}
        terms = _TERMS.get(self._first_topic)
        with VerticalScroll(id="help"):
            if terms:
                yield _KeyPanel("What the words mean", terms)
            elif self._first_kind:
                yield _rules(self._first_kind)
            for topic in sorted(tables, key=lambda topic: topic != self._first_topic):
                yield _KeyPanel(topic, tables[topic])
            if self._first_kind:
                if terms:
                    yield _rules(self._first_kind)
                yield from _techniques(self._first_kind)
            for kind in KINDS:
                if kind != self._first_kind:
                    yield _rules(kind)
                    yield from _techniques(kind)

    def action_techniques(self) -> None:
        from tui.app.screens.techniques import TechniquesScreen  # Its table is slow to import.

        self.app.push_screen(TechniquesScreen(self._first_kind))

    def action_example(self, kind: str, place: int) -> None:
        self.app.push_screen(ExampleScreen(techniques_in(kind)[place]))
