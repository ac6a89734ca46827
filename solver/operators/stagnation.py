"""What to do when the best cost stops improving. A rule is called after every generation."""

from dataclasses import dataclass

from solver.config.settings import Settings
from solver.operators.registry import operator


@dataclass
class StagnationState:
    """What a stagnation rule remembers, and whether it asks the engine to restart or stop."""

    reference_cost: float | None = None
    """The cost against which progress is measured."""
    waited: int = 0
    """The generations since the last gain or restart."""
    super_generations_left: int = 0
    """The generations of super mutation still to come."""
    restart: bool = False
    stop: bool = False


def count_without_gain(state: StagnationState, best: float) -> None:
    """Add a generation to the wait, or start it again if the best cost is a new low."""
    if state.reference_cost is None or best < state.reference_cost:
        state.reference_cost, state.waited = best, 0
    else:
        state.waited += 1


@operator("stagnation", "none")
def none(state: StagnationState, best: float, settings: Settings) -> None:
    """Carry on as before."""


@operator("stagnation", "restart", reads="patience restarts")
def restart(state: StagnationState, best: float, settings: Settings) -> None:
    """Start from a new population after `patience` generations with no new best cost."""
    count_without_gain(state, best)
    state.restart = state.waited >= settings.patience


@operator("stagnation", "periodic-restart", reads="patience restarts")
def periodic_restart(state: StagnationState, best: float, settings: Settings) -> None:
    """Start from a new population every `patience` generations, stuck or not."""
    state.restart = state.waited >= settings.patience
    state.waited += 1


@operator("stagnation", "super-mutation", reads="patience tolerance super_rate super_generations")
def super_mutation(state: StagnationState, best: float, settings: Settings) -> None:
    """Mutate at `super_rate` once the best cost has stood still for `patience` generations."""
    if state.super_generations_left and settings.super_generations:
        state.reference_cost, state.waited, state.super_generations_left = (
            best,
            0,
            state.super_generations_left - 1,
        )
        return
    if state.reference_cost is None or abs(best - state.reference_cost) > settings.tolerance:
        state.reference_cost, state.waited = best, 0
    else:
        state.waited += 1
    state.super_generations_left = (
        max(settings.super_generations, 1) if state.waited >= settings.patience else 0
    )


@operator("stagnation", "stop", reads="patience")
def stop(state: StagnationState, best: float, settings: Settings) -> None:
    """End the run after `patience` generations with no new best cost."""
    count_without_gain(state, best)
    state.stop = state.waited >= settings.patience
