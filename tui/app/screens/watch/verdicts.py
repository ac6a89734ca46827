"""What the solver's screen says of a run that has ended, or that is meant to repeat another."""

from solver import Result
from solver.operators.plugins import plugins_in
from solver.provenance import engine_digest
from solver.watching.readings import Search, search_of
from solver.watching.recording import Frame
from tui.app.services.watcher import Watcher
from tui.storage.results import Record
from tui.text import counted, figure


def _how_solved(result: Result, last: Frame | None) -> str:
    """What found the solution. Only a population that inherits is said to have evolved."""
    if result.solved_by == "pencil":
        return "Solved by constraint propagation alone"
    if result.solved_by == "exact" or last is None:
        return "Solved by the exact solver"
    generations, seed = counted(result.generations, "generation"), f"(seed {result.seed})"
    search = search_of(last.settings)
    if result.solved_by == "search":
        return f"Solved by a baseline, after {figure(result.work)} units of work {seed}"
    if result.before_breeding:
        when = "by a restart, with no breeding" if result.generations else "before any breeding"
        return f"Solved {when} {seed}"
    if search is Search.NO_INHERITANCE:
        return f"Solved with nothing inherited, in {generations} {seed}"
    if search is Search.ONE_BOARD:
        return f"Solved by changing one board, in {generations} {seed}"
    evolved, step = f"Solved: evolved in {generations} {seed}", last.progress
    if step.steps and (step.stalls or last.settings.ramp):
        cause = "because the run stalled" if step.stalls else "as ramp asks"
        return f"{evolved}. The local search grew to {counted(step.steps, 'move')}, {cause}"
    return evolved


def verdict(result: Result, last: Frame | None) -> tuple[str, str]:
    """How the run ended, and the tone to show that in: good or bad. `last` is its last frame."""
    if result.status == "solved":
        return f"{_how_solved(result, last)}. Press enter to take it.", "good"
    if result.status == "unsolvable":
        return f"No solution: {result.message}.", "bad"
    offer = "" if result.strategy == "auto" else " Press A to try the auto strategy."
    return f"The solver gave up: {result.message}.{offer}", "bad"


def missing_plugins(stored: Record) -> str:
    """Why a stored run cannot be run again at all, if it cannot."""
    missing = stored["plugins"].keys() - plugins_in(stored["settings"]).keys()
    if not missing:
        return ""
    return f"That run used the plug-in {', '.join(sorted(missing))}. Load it with --plugin."


def changed_code(stored: Record) -> str:
    """What has changed since a run was stored, if anything has."""
    if stored["plugins"] != plugins_in(stored["settings"]):
        return "its plug-in has changed"
    return "" if stored["engine"] == engine_digest() else "another version made it"


def was_cut_short(stored: Record) -> bool:
    """Whether a stored run was ended by the user or the time limit, which a seed cannot repeat."""
    return str(stored["message"]).startswith(("cancelled", "timed out"))


def repeated(stored: Record, watcher: Watcher, result: Result | None = None) -> str:
    """A sentence on whether a run repeats the stored one, as far as that one got."""
    assert watcher.run is not None
    now = {point.generation: [point.best, round(point.mean, 3)] for point in watcher.run.history}
    is_same = all(now.get(point[0], point[1:3]) == point[1:3] for point in stored["history"])
    if result is not None and not was_cut_short(stored):
        is_same &= (stored["generations"], stored["status"]) == (result.generations, result.status)
    if is_same:
        return "It repeats the stored run."
    if list(map(list, watcher.run.adjustments)) != stored["adjustments"]:
        return "It does not repeat the stored run: a setting was changed."
    cause = changed_code(stored) or "its random choices differed"
    return f"It does not repeat the stored run: {cause}."
