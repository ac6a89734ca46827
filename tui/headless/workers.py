"""Worker processes, none of which outlives the command."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from queue import Queue
from time import perf_counter
from typing import Any, TypeVar

from tui.headless.compiling import announce_compilation
from tui.process import UsageError, uninterrupted

Task = TypeVar("Task")
Answer = TypeVar("Answer")

_MOST_JOBS = 256
_AHEAD_PER_JOB = 16
_SECONDS_PER_PARCEL = 0.05
_LARGEST_PARCEL = 32


def _end_with_parent() -> None:
    parent = multiprocessing.parent_process()
    if parent is not None:
        parent.join()
        os._exit(1)


def _prepare_worker(once: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if hasattr(signal, "SIGHUP"):
        signal.signal(signal.SIGHUP, signal.SIG_DFL)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    announce_compilation(once)


@contextmanager
def pool(jobs: int) -> Iterator[ProcessPoolExecutor]:
    """Workers that are killed when the block ends. Enter it before starting any thread."""
    others = set(multiprocessing.active_children())
    executor = ProcessPoolExecutor(
        min(jobs, _MOST_JOBS), initializer=_prepare_worker, initargs=(multiprocessing.Lock(),)
    )
    try:
        with uninterrupted():
            executor.submit(int).result()  # Fork now, while this is the only thread.
        yield executor
    except BrokenProcessPool:
        raise UsageError("a worker process was killed; it may have run out of memory") from None
    finally:
        with uninterrupted():
            for worker in set(multiprocessing.active_children()) - others:
                worker.kill()
                worker.join()
            executor.shutdown(wait=False)


def _work_through(work: Callable[[Task], Answer], parcel: list[Task]) -> tuple[list[Answer], float]:
    start = perf_counter()
    return [work(task) for task in parcel], (perf_counter() - start) / len(parcel)


def in_order(
    executor: ProcessPoolExecutor, jobs: int, work: Callable[[Task], Answer], tasks: Iterable[Task]
) -> Iterator[Answer]:
    """Each task's answer, in order, as soon as it is ready.

    Tasks are read in a thread, so that slow input holds no answer back, and only a bounded
    number ahead. Quick ones travel in parcels, since sending one costs a tenth of a small solve.
    """
    waiting: Queue[tuple[Task] | BaseException | None] = Queue(2 * _LARGEST_PARCEL)
    sent: Queue[Future[tuple[list[Answer], float]] | BaseException | None] = Queue(
        jobs * _AHEAD_PER_JOB
    )
    seconds_each = 1.0

    def read() -> None:
        try:
            for task in tasks:
                waiting.put((task,))
            waiting.put(None)
        except BaseException as error:
            waiting.put(error)

    def send() -> None:
        item = waiting.get()
        while isinstance(item, tuple):
            size = min(_LARGEST_PARCEL, _SECONDS_PER_PARCEL / seconds_each)
            parcel = [item[0]]
            following: list[tuple[Task] | BaseException | None] = []
            while len(parcel) < size and not following and not waiting.empty():
                more = waiting.get()
                if isinstance(more, tuple):
                    parcel.append(more[0])
                else:
                    following.append(more)
            try:
                sent.put(executor.submit(_work_through, work, parcel))
            except RuntimeError as error:
                following = [error]
            item = following[0] if following else waiting.get()
        sent.put(item)

    for target in (read, send):
        threading.Thread(target=target, daemon=True).start()
    while (future := sent.get()) is not None:
        if isinstance(future, BaseException):
            raise future
        answers, seconds = future.result()
        # Quick to fear slow tasks, and slow to trust quick ones.
        seconds_each = max(seconds, seconds_each / 2, 1e-6)
        yield from answers
