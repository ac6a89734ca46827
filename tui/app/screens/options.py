"""The solver's options: strategy, seed, time limit and every setting."""

from contextlib import suppress

from textual import events
from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.suggester import SuggestFromList
from textual.widgets import Input, Select

from puzzles.base import Puzzle
from solver.configure import configure
from solver.parsing import allowed, choices, parse_all
from solver.settings import FIELDS, SettingsError
from solver.strategies import STRATEGIES
from tui.app.screens.base import Dialog, field
from tui.app.watcher import Options


def strategy_choices(puzzle: Puzzle) -> list[tuple[str, str]]:
    """The strategies that apply to a puzzle, for a Select."""
    return [(name, name) for name, strategy in STRATEGIES.items() if strategy.solves(puzzle)]


class SolverOptions(Dialog[Options]):
    """An empty setting keeps the strategy's default, which shows faintly in its place."""

    heading = "Solver options"
    AUTO_FOCUS = "Select"

    def __init__(self, puzzle: Puzzle, options: Options) -> None:
        super().__init__()
        self._puzzle, self._shown = puzzle, options.strategy
        self._strategy = Select(
            strategy_choices(puzzle), value=options.strategy, allow_blank=False, compact=True
        )
        seed = "" if options.seed is None else str(options.seed)
        self._seed = Input(
            seed, "a new one each run", restrict="[0-9]{0,18}", compact=True, id="seed"
        )
        self._timeout = Input(f"{options.timeout:g}", compact=True, id="timeout")
        self._inputs = {
            name: Input(
                str(options.settings.get(name, "")),
                suggester=SuggestFromList(choices(name)),
                compact=True,
                id=name,
            )
            for name in FIELDS
        }

    def compose_body(self) -> ComposeResult:
        yield field("Strategy", self._strategy)
        yield field("Seed", self._seed)
        yield field("Time limit, s", self._timeout)
        with VerticalScroll(id="settings", can_focus=False):
            for name, widget in self._inputs.items():
                yield field(name, widget)

    def on_select_changed(self, event: Select.Changed) -> None:
        strategy = STRATEGIES[str(event.value)]
        defaults = configure(strategy, self._puzzle, {})
        for name, widget in self._inputs.items():
            widget.placeholder, widget.disabled = str(getattr(defaults, name, "")), defaults is None
            if strategy.name != self._shown:
                widget.value = ""
        self._shown = strategy.name
        self.complain(strategy.summary)

    def on_descendant_focus(self, event: events.DescendantFocus) -> None:
        if (name := event.widget.id) in FIELDS:
            self.complain(f"{FIELDS[name].metadata['meaning']}: {allowed(name)}")

    def accept(self) -> None:
        typed = {
            name: widget.value for name, widget in self._inputs.items() if widget.value.strip()
        }
        try:
            settings = parse_all(typed)
            configure(STRATEGIES[self._shown], self._puzzle, settings)
            timeout = seconds_in(self._timeout.value)
        except SettingsError as error:
            self.complain(str(error))
            return
        seed = int(self._seed.value) if self._seed.value else None
        self.dismiss(Options(self._shown, settings, seed, timeout))


def seconds_in(text: str) -> float:
    """A time limit, as typed."""
    with suppress(ValueError):
        if 0 < float(text) < 1e9:
            return float(text)
    raise SettingsError("The time limit is a number of seconds above 0.")
