"""Running an experiment's trials on a Dask cluster."""

import logging
import threading
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import CancelledError
from contextlib import contextmanager, suppress
from itertools import islice
from time import sleep
from typing import Any

import numpy as np

from solver.experiment.trial import Outcome, Trial, run_trial
from solver.provenance import engine_digest
from tui.extras import missing_extra
from tui.process import UsageError, tell

_CONNECT_SECONDS = 10
_SECONDS_BETWEEN_COUNTS = 0.5
_TRIALS_PER_BATCH = 1000
_REQUIREMENT = "the scheduler and every worker need this version of puzzle-tui and of NumPy"
_RESUMES = "Finished runs are stored, so the same command will carry on from here"


def _connect(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise missing_extra("--scheduler", "cluster") from None
    for name in ("distributed", "distributed.client"):  # Dask gives the second its own level.
        logging.getLogger(name).setLevel(logging.CRITICAL)
    try:
        return Client(address, timeout=_CONNECT_SECONDS)
    except (OSError, ValueError) as error:
        raise UsageError(f"cannot reach a Dask scheduler at {address}: {error}") from None


def _installation_check(compare_engines: bool) -> Callable[[], str]:
    """A function that says what is wrong with the installation in which it runs, or returns "".

    It is nested so that Dask sends its code, since this module may be missing at the other end.
    """
    our_digest, our_numpy = engine_digest(), np.__version__

    def fault() -> str:
        from importlib import import_module

        try:
            import_module("solver.experiment.trial")
            digest = import_module("solver.provenance").engine_digest()
            numpy = import_module("numpy").__version__
        except Exception as error:
            return f"cannot run puzzle-tui ({error})"
        if compare_engines and numpy != our_numpy:
            return f"has NumPy {numpy}, and this machine has {our_numpy}"
        if compare_engines and digest != our_digest:
            return "has a different version of the solver from this machine's"
        return ""

    return fault


def _checked_runner() -> Callable[[Trial], Outcome | str]:
    """A function that runs a trial, or else says why this worker must not.

    A worker can join at any time, so each trial repeats the check that came before the first.
    """
    find_fault = _installation_check(compare_engines=True)

    def run_checked(trial: Trial) -> Outcome | str:
        from distributed import get_worker

        if fault := find_fault():
            return f"the worker at {get_worker().address} {fault}"
        return run_trial(trial)

    return run_checked


def _check(client: Any, address: str) -> None:
    """Wait for a worker, and check every installation. The scheduler only has to unpickle tasks."""
    if fault := client.run_on_scheduler(_installation_check(compare_engines=False)):
        raise UsageError(f"the scheduler at {address} {fault}; {_REQUIREMENT}")
    if not client.nthreads():
        tell(f"the scheduler at {address} has no workers; waiting for one")
        while not client.nthreads():
            sleep(_SECONDS_BETWEEN_COUNTS)
    faults = client.run(_installation_check(compare_engines=True), on_error="ignore")
    for worker, fault in faults.items():
        if fault:
            raise UsageError(f"the worker at {worker} {fault}; {_REQUIREMENT}")


@contextmanager
def _warning_of_no_workers(client: Any) -> Iterator[None]:
    """Warn when the last worker leaves. A thread polls, as a call to a lost scheduler blocks."""
    done = threading.Event()

    def watch() -> None:
        had_workers = True
        with suppress(Exception):  # `run_on` reports a lost scheduler.
            while not done.wait(_SECONDS_BETWEEN_COUNTS):
                has_workers = bool(client.nthreads())
                if had_workers and not has_workers and not done.is_set():
                    tell(f"the cluster has no workers left; waiting for one ({_REQUIREMENT})")
                had_workers = has_workers

    threading.Thread(target=watch, daemon=True).start()
    try:
        yield
    finally:
        done.set()


@contextmanager
def run_on(
    address: str, trials: Mapping[str, Trial]
) -> Iterator[Callable[[], Iterator[tuple[str, Outcome]]]]:
    """Start the trials, and give a function that yields the newly finished ones.

    Trials are sent in batches, so that the first are stored while the rest are still to be sent.
    Dask runs a lost worker's trials again.
    """
    with _connect(address) as client:
        from distributed import KilledWorker, as_completed

        unsent, keys = iter(trials), dict[Any, str]()
        run_checked = _checked_runner()
        completed = as_completed(with_results=True, loop=client.loop)

        def send_batch() -> None:
            if batch := list(islice(unsent, _TRIALS_PER_BATCH)):
                futures = client.map(run_checked, [trials[key] for key in batch], pure=False)
                keys.update(zip(futures, batch, strict=True))
                completed.update(futures)

        def finished() -> Iterator[tuple[str, Outcome]]:
            while completed.has_ready():
                future, outcome = next(completed)
                if isinstance(outcome, str):
                    raise UsageError(f"{outcome}; {_REQUIREMENT}. {_RESUMES}")
                if not isinstance(outcome, Outcome):
                    raise CancelledError("the scheduler went away")
                yield keys.pop(future), outcome
            if client.status != "running":
                raise CancelledError("the scheduler went away")
            send_batch()

        try:
            _check(client, address)
        except UsageError:
            raise
        except Exception as error:  # Dask passes on whatever went wrong at the other end.
            raise UsageError(f"the cluster at {address} failed a check: {error}") from None
        try:
            send_batch()
            with _warning_of_no_workers(client):
                yield finished
        except (KilledWorker, CancelledError, ImportError) as error:
            raise UsageError(f"the cluster failed ({error}); {_REQUIREMENT}. {_RESUMES}") from None
