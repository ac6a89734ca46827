"""Racing two to four configurations on one board."""

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal
from textual.content import Content
from textual.widgets import Input, Label, Select

from puzzles.base import Puzzle
from puzzles.generator import RECIPES, generate
from puzzles.kinds import KINDS
from solver.experiment.design import Configuration, Design
from solver.parsing import parse_all
from solver.settings import SettingsError
from tui.app.race import Race
from tui.app.screens.base import Page
from tui.app.screens.options import seconds_in, strategy_choices
from tui.app.widgets.chart import LANES, Chart
from tui.app.widgets.panels import Words
from tui.storage import library
from tui.text import figure, plain

_MOST_BOARDS = 50
_COLUMNS = "{:>7} {:>10} {:>12} {:>12} {:>8} {:>10} {:>9}"
_HEADINGS = "solved", "95% range", "generations", "evaluations", "seconds", "best cost", "at limit"


class LabScreen(Page):
    """The curves are the best cost by generation; the table's means are over successful runs."""

    heading = "Lab"
    BINDINGS = [
        Binding("ctrl+r", "race", "Race"),
        Binding("escape", "stop", "Stop"),
        *Page.BINDINGS,
    ]

    def __init__(self) -> None:
        super().__init__()
        self.race: Race | None = None
        self._puzzle: Puzzle | None = None
        self._runs = Input("10", restrict="[0-9]{0,4}", compact=True, id="runs", classes="short")
        self._seed = Input("1", restrict="[0-9]{0,9}", compact=True, id="seed", classes="short")
        self._timeout = Input("2", compact=True, id="timeout", classes="short")
        self._lanes = {
            letter: (
                Select[str]([], prompt="none", compact=True, id=f"strategy-{letter}"),
                Input(placeholder="key=value ...", compact=True, id=f"settings-{letter}"),
            )
            for letter in LANES
        }
        self._chart, self._summary = Chart(), Words(id="summary")
        self._status = Words(id="status")

    def compose_bar(self) -> ComposeResult:
        yield self._status

    def compose_body(self) -> ComposeResult:
        boards: list[tuple[Content, str | int]] = [
            (Content(f"Sample {kind.title}, size {RECIPES[name].default_size}"), name)
            for name, kind in KINDS.items()
        ]
        shelved = library.listing(self.app.database)[:_MOST_BOARDS]
        boards += [(Content(plain(item.name)[:30]), item.id) for item in shelved]
        with Horizontal(classes="lane"):
            yield Select(boards, allow_blank=False, compact=True, id="board")
            yield from (Label("runs"), self._runs, Label("seed"), self._seed)
            yield from (Label("limit, s"), self._timeout)
        for letter, widgets in self._lanes.items():
            label = Label(Content.styled(letter, f"bold {LANES[letter]}"))
            yield Horizontal(label, *widgets, classes="lane")
        self._chart.border_title = "Best cost"
        yield self._chart
        yield self._summary

    def on_mount(self) -> None:
        self._frames = self.set_interval(0.25, self._draw, pause=True)

    def on_select_changed(self, event: Select.Changed) -> None:
        if event.select.id != "board":
            return
        if isinstance(event.value, str):
            kind = event.value
            self.in_background(
                lambda _: generate(kind, None, "medium", seed=1), self._use, self.app.warn
            )
        elif isinstance(event.value, int) and (
            puzzle := library.load(self.app.database, event.value)
        ):
            self._use(puzzle)

    def _use(self, puzzle: Puzzle) -> None:
        """Take a board. For another kind, offer our method against its classic ones."""
        self._end("ctrl+r races")
        if self._puzzle is None or self._puzzle.kind != puzzle.kind:
            choices = [choice for choice in strategy_choices(puzzle) if choice[0] != "exact"]
            offered = ["memetic", *(name for name, _ in choices if name.startswith("classic"))]
            for index, (strategy, settings) in enumerate(self._lanes.values()):
                strategy.set_options(choices)
                settings.value = ""
                if index < len(offered):
                    strategy.value = offered[index]
        self._puzzle = puzzle

    def _design(self) -> Design:
        configurations = []
        for letter, (strategy, settings) in self._lanes.items():
            if not strategy.is_blank():
                words = (word.partition("=") for word in settings.value.replace(",", " ").split())
                changes = parse_all({key: value for key, _, value in words})
                configurations.append(Configuration(letter, str(strategy.value), changes))
        if len(configurations) < 2:
            raise SettingsError("Choose at least two strategies.")
        runs, seed = max(int(self._runs.value or 1), 1), int(self._seed.value or 0)
        return Design(tuple(configurations), runs, seed, seconds_in(self._timeout.value))

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool | None:
        return action != "stop" or self.job is not None

    def on_input_submitted(self) -> None:
        self.action_race()

    def action_race(self) -> None:
        if self._puzzle is None:
            return
        try:
            self.race = race = Race(self._puzzle, self._design())
        except SettingsError as error:
            self._summary.set(plain(str(error)), layout=False)
            return
        self.in_background(race.work, lambda _: self._end("finished"), self.app.warn)
        self._frames.resume()
        self.refresh_bindings()

    def action_stop(self) -> None:
        self._end("stopped")

    def _end(self, status: str) -> None:
        self.cancel_job()
        self._frames.pause()
        self._draw()
        self._status.set(status, layout=False)
        self.refresh_bindings()

    def _draw(self) -> None:
        if (race := self.race) is None:
            return
        letters = [cell.configuration.label for cell in race.cells]
        curves = zip(letters, race.curves(), strict=False)
        self._chart.show({letter: (curve.effort, curve.best) for letter, curve in curves})
        lines = [Content.styled(f"  {_COLUMNS.format(*_HEADINGS)}", "dim")]
        for letter, s in zip(letters, race.summaries(), strict=True):
            if s is not None:
                means = s.mean_generations, s.mean_evaluations, s.mean_seconds, s.mean_best_cost
                solved = f"{s.solved}/{s.runs}", f"{s.success_low:.0%}-{s.success_high:.0%}"
                row = _COLUMNS.format(*solved, *map(figure, means), s.hit_limit)
                lines.append(Content.assemble((f"{letter} ", f"bold {LANES[letter]}"), row))
        self._summary.set(Content("\n").join(lines), layout=False)
        run = min(map(len, race.outcomes)) + 1
        state = (
            "compiling, for the first use only"
            if race.compiling
            else f"run {run} of {race.design.runs}"
        )
        self._status.set(state, layout=False)
