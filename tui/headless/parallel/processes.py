"""Worker processes, which print nothing as they start and end, and never outlive the command.

Each has a pipe of its own and shares no lock. So no semaphore can leak, and Windows' limit of 61
workers in a standard pool does not apply.
"""

import multiprocessing
import os
import pickle
import signal
import sys
import threading
import traceback
from collections.abc import Callable, Iterator
from contextlib import chdir, contextmanager, suppress
from multiprocessing import resource_tracker
from multiprocessing.connection import Connection
from time import perf_counter
from typing import Any, NamedTuple

from solver.jit import compilation
from tui.process import SIGNALS, UsageError, uninterrupted

START_METHOD = "PUZZLE_TUI_START_METHOD"
COMPILING = "compiling"
"""What a worker sends, between replies, when it has to compile."""


class Reply(NamedTuple):
    """A task's answer or error, and the time that it took."""

    answer: Any
    error: Exception | None
    seconds: float


def _picklable(error: Exception) -> Exception:
    """The error with its traceback as a note, in a form that the command can unpickle."""
    trace = "".join(traceback.format_exception(error))
    try:
        copy: Exception = pickle.loads(pickle.dumps(error))
    except Exception:
        copy = RuntimeError(str(error))
    copy.add_note(trace)
    return copy


def _end_with_parent() -> None:
    parent = multiprocessing.parent_process()
    if parent is not None:
        parent.join()
        os._exit(1)


def _serve(pipe: Connection, work: Callable[[Any], Any], directory: str | None) -> None:
    """A worker's main loop. It receives tasks in batches, and replies to each as it finishes."""
    if directory is not None:
        os.chdir(directory)
    for number in SIGNALS:
        if number == signal.SIGINT:
            signal.signal(number, signal.SIG_IGN)
        elif signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, signal.SIG_DFL)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    compilation.this_thread.listener = lambda: pipe.send(COMPILING)
    with suppress(EOFError, OSError):  # The command has gone.
        while True:
            for task in pipe.recv():
                start, answer, error = perf_counter(), None, None
                try:
                    answer = work(task)
                except Exception as raised:
                    error = _picklable(raised)
                pipe.send(Reply(answer, error, perf_counter() - start))


def _context() -> Any:
    method = os.environ.get(START_METHOD) or None
    known = multiprocessing.get_all_start_methods()
    if method is not None and method not in known:
        raise UsageError(
            f"{START_METHOD} must be one of {', '.join(sorted(known))}, not {method!r}"
        )
    return multiprocessing.get_context(method)


@contextmanager
def _ignoring_ctrl_c(start_method: str) -> Iterator[None]:
    """Processes started in this block ignore Ctrl-C from birth, and so print no traceback."""
    if sys.platform == "win32":
        import ctypes

        ctypes.windll.kernel32.SetConsoleCtrlHandler(None, True)
        try:
            yield
        finally:
            ctypes.windll.kernel32.SetConsoleCtrlHandler(None, False)
        return
    if start_method != "fork":
        resource_tracker.ensure_running()  # Starting it unblocks SIGINT, so start it first.
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


@contextmanager
def _outside_working_directory(start_method: str) -> Iterator[str | None]:
    """Start workers in this block. It gives the directory, if any, that they must return to.

    Unless it forks, a worker starts as `python -c`, which imports from the working directory first.
    A user's operator.py or random.py would then replace the standard module. PYTHONSAFEPATH does
    not serve, because workers inherit the `-E` flag, which turns it off.
    """
    if start_method == "fork":
        yield None
        return
    directory = os.getcwd()
    with chdir(os.path.dirname(__file__)):
        yield directory


@contextmanager
def started(count: int, work: Callable[[Any], Any]) -> Iterator[list[Connection]]:
    """Start workers, and give their pipes. They are killed when the block ends.

    Enter it before starting any thread, since a fork is unsafe after that.
    """
    context, workers, pipes = _context(), [], []
    method = context.get_start_method()
    try:
        with (
            uninterrupted(),
            _outside_working_directory(method) as directory,
            _ignoring_ctrl_c(method),
        ):
            for _ in range(count):
                try:
                    ours, theirs = context.Pipe()
                    worker = context.Process(target=_serve, args=(theirs, work, directory))
                    worker.start()
                except (OSError, EOFError) as error:
                    raise UsageError(f"cannot start {count} worker processes: {error}") from None
                theirs.close()
                workers.append(worker)
                pipes.append(ours)
        yield pipes
    finally:
        with uninterrupted():
            for worker in workers:
                worker.kill()
            for worker in workers:
                worker.join()
