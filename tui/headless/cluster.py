"""Running an experiment's trials on a Dask cluster."""

import logging
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import CancelledError
from contextlib import contextmanager

from solver.experiment.trial import Outcome, Trial, run_trial
from tui.process import UsageError

_CONNECT_SECONDS = 10


@contextmanager
def run_on(
    address: str, trials: Mapping[str, Trial]
) -> Iterator[Callable[[], Iterator[tuple[str, Outcome]]]]:
    """Start the trials, and give a function that lists those that have newly ended.

    Dask runs a lost worker's trials again.
    """
    try:
        from distributed import Client, KilledWorker, as_completed
    except ImportError:
        raise UsageError('--scheduler needs the cluster extra: pip install ".[cluster]"') from None
    for name in ("distributed", "distributed.client"):  # Dask gives the second its own level.
        logging.getLogger(name).setLevel(logging.CRITICAL)
    try:
        client = Client(address, timeout=_CONNECT_SECONDS)
    except (OSError, ValueError) as error:
        raise UsageError(f"cannot reach a Dask scheduler at {address}: {error}") from None
    with client:
        futures = client.map(run_trial, list(trials.values()), pure=False)
        keys = dict(zip(futures, trials, strict=True))
        completed = as_completed(futures, with_results=True)

        def ended() -> Iterator[tuple[str, Outcome]]:
            while completed.has_ready():
                future, outcome = next(completed)
                if not isinstance(outcome, Outcome):
                    raise CancelledError("the scheduler went away")
                yield keys[future], outcome

        try:
            yield ended
        except (KilledWorker, CancelledError, ImportError) as error:
            raise UsageError(
                f"the cluster failed ({error}); every worker needs puzzle-tui installed. "
                "Finished runs are stored, so the same command resumes"
            ) from None
