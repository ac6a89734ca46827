"""Worker processes, however they are started, and Windows' behaviour, simulated."""

import errno
import io
import os
import signal
import subprocess
import sys
from itertools import count
from pathlib import Path

import pytest

from tests.tui.driver import COMMAND, PATIENCE, command, wait_for
from tests.tui.test_experiments import held, started
from tests.tui.test_faults import EXACT, PIPES, stored_runs
from tui import process, text
from tui.app import launch
from tui.headless.parallel import workers
from tui.headless.parallel.processes import START_METHOD

STALLING = (sys.executable, Path(__file__).with_name("stalling.py"), *EXACT, "--jobs", 2)
OWN_GROUP = {"stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE, "start_new_session": True}


@pytest.mark.parametrize(
    "sizes", [[3, 5, 6, 3], [4] * 300 + [3] + [5] * 100 + [3]], ids=["singly", "in batches"]
)
def test_ctrl_c_keeps_every_finished_result_even_behind_a_slow_puzzle(sizes, gate, tmp_path):
    (tmp_path / "many.txt").write_text("".join(f"queens:{size}\n" for size in sizes))
    with started(*STALLING, tmp_path / "many.txt", **OWN_GROUP) as solving:
        wait_for(lambda: len(held(gate)) == 2)
        os.killpg(solving.pid, signal.SIGINT)
        assert (solving.wait(PATIENCE), solving.stderr.read()) == (130, "")
    solved = (gate / "solved").read_text().split()
    assert any(sizes[int(name.partition(":")[2]) - 1] == 5 for name in solved)
    assert sorted(run["name"] for run in stored_runs()) == sorted(solved)


def test_a_killed_worker_gets_one_line(gate):
    with started(*STALLING, "queens:4", "queens:3", **OWN_GROUP) as solving:
        os.kill(wait_for(lambda: held(gate))[0], signal.SIGKILL)
        (line,) = solving.communicate(timeout=PATIENCE)[1].splitlines()
    assert solving.returncode == 2 and "worker process was killed" in line


def test_answers_come_before_the_tasks_have_all_been_sent():
    with workers.pool(1, str, count()) as pool:
        assert wait_for(lambda: list(pool.finished()))[0] == (0, "0")


def test_an_error_in_a_worker_is_raised_in_its_turn():
    answers, kept = [], []
    with (
        pytest.raises(ValueError, match="two"),
        workers.pool(2, int, ["1", "two"], kept.append) as p,
    ):
        answers.extend(p.in_order())
    assert (answers, kept) == ([1], [])


@pytest.mark.parametrize("method", ["spawn", "forkserver"])
def test_ctrl_c_while_workers_start_is_quiet(method, gate, monkeypatch):
    monkeypatch.setenv(START_METHOD, method)
    monkeypatch.setenv("STALL_AT_START", "1")
    with started(*STALLING, "queens:3", **OWN_GROUP) as solving:
        os.kill(wait_for(lambda: held(gate))[0], signal.SIGINT)
        (gate / "open").touch()
        # A worker that took the signal would have died of it, before it reached the puzzle.
        assert (solving.wait(PATIENCE), solving.stderr.read()) == (1, "")


@pytest.mark.parametrize("method", ["spawn", "forkserver"])
def test_a_closed_pipe_is_quiet_with_no_fork(method, tmp_path, monkeypatch):
    monkeypatch.setenv(START_METHOD, method)
    (tmp_path / "many.txt").write_text("queens:8\n" * 100_000)
    with subprocess.Popen([COMMAND, *EXACT, tmp_path / "many.txt", "--jobs", "2"], **PIPES) as run:
        assert run.stdout.readline()
        run.stdout.close()
        assert (run.wait(PATIENCE), run.stderr.read()) == (141, "")


@pytest.mark.parametrize(("method", "flag"), [("spawn", "-E"), ("forkserver", "-u")])
def test_workers_run_in_the_working_directory_but_import_nothing_from_it(
    method, flag, tmp_path, monkeypatch
):
    monkeypatch.setenv(START_METHOD, method)
    monkeypatch.chdir(tmp_path)
    for name in ("operator", "random", "signal", "pickle", "argparse"):
        Path(f"{name}.py").write_text("raise SystemExit('the wrong module was imported')")
    Path("mine.py").write_text("import os; open(f'{os.getpid()}.loaded', 'w').close()")
    arguments = [*EXACT, "queens:4", "--jobs", "2", "--plugin", "mine.py"]
    done = subprocess.run([sys.executable, flag, COMMAND, *arguments], timeout=PATIENCE, **PIPES)
    assert done.returncode == 0 and "wrong module" not in done.stderr
    assert len(list(tmp_path.glob("*.loaded"))) == 2  # By the command, and by one worker.


def test_python_m_imports_nothing_from_the_working_directory(tmp_path):
    (tmp_path / "argparse.py").write_text("raise SystemExit('the wrong module was imported')")
    done = subprocess.run([sys.executable, "-m", "tui", "--version"], cwd=tmp_path, **PIPES)
    assert (done.returncode, done.stderr) == (0, "")


def test_an_unknown_start_method_is_named(monkeypatch):
    monkeypatch.setenv(START_METHOD, "spoon")
    done = command(*EXACT, "queens:4", "--jobs", 2)
    assert done.returncode == 2 and "spawn, not 'spoon'" in done.stderr


POOL_OF_64 = """
import multiprocessing.connection
from tui.headless.parallel import workers

def wait(handles, timeout=None):
    assert len(handles) <= 63
    return real(handles, timeout)

real, multiprocessing.connection.wait = multiprocessing.connection.wait, wait
with workers.pool(64, str, range(99), lambda _: None) as pool:
    print(*pool.in_order())
"""
"""A process of its own forks many times quicker than the tests' large one."""


def test_no_wait_is_on_more_handles_than_windows_allows(monkeypatch):
    monkeypatch.setenv(START_METHOD, "fork")
    done = subprocess.run([sys.executable, "-c", POOL_OF_64], timeout=PATIENCE, **PIPES)
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.split() == [str(number) for number in range(99)]


@pytest.mark.parametrize(("encoding", "plain"), [("cp1252", True), ("utf-8", False)])
def test_on_windows_tables_are_ascii_where_the_output_has_no_bars(encoding, plain, monkeypatch):
    monkeypatch.setattr(sys, "platform", "win32")
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), encoding))
    assert text.wants_ascii(False) == plain


def test_on_windows_a_dropped_signal_is_raised_again_without_os_kill(monkeypatch):
    class Callback:
        def __del__(self):
            raise process.Interrupted(signal.SIGINT)

    def work():
        Callback()
        wait_for(lambda: False)

    monkeypatch.setattr(sys, "platform", "win32")
    monkeypatch.delattr(os, "kill")
    assert process.guarded(work) == 130


def test_on_windows_an_invalid_write_is_a_closed_pipe(monkeypatch):
    def work():
        raise OSError(errno.EINVAL, "Invalid argument")

    assert process.guarded(work) == 2
    monkeypatch.setattr(sys, "platform", "win32")
    assert process.guarded(work) == 141


def test_on_windows_keys_come_from_the_console_after_a_piped_puzzle(tmp_path, monkeypatch):
    (tmp_path / "CONIN$").write_text("keys")
    monkeypatch.chdir(tmp_path)
    with open(os.devnull) as piped:
        monkeypatch.setattr(sys, "stdin", piped)
        monkeypatch.setattr(sys, "platform", "win32")
        launch._attach_terminal(stdin_was_source=True)
        assert piped.read() == "keys"
