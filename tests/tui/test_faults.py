"""Disks that fail, databases that are damaged, and processes that are cut short."""

import os
import random
import resource
import shutil
import signal
import sqlite3
import subprocess
import sys
import time
from contextlib import closing
from itertools import takewhile
from pathlib import Path

import psutil
import pytest

import tui
from puzzles import Queens, Sudoku
from puzzles.game import Cell
from tests.examples import SUDOKU
from tests.tui.driver import (
    COMMAND,
    PATIENCE,
    command,
    objects,
    playing,
    wait_for,
    without_privileges,
)
from tests.tui.test_terminal import gone
from tui.storage import games, key_values, library, results, schema
from tui.storage.database import FILE_NAME, Database

EXACT = ("--solve", "--json", "--strategy", "exact")
"""These tests need any strategy, and this one starts quickest."""
PIPES = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}


def stored_runs():
    with closing(Database(pytest.fail)) as database:
        return list(results.all_matching(database, "run"))


def warnings_of(done):
    return [line for line in done.stderr.splitlines() if "compiling" not in line]


@pytest.mark.parametrize(
    "dump", sorted((Path(__file__).parent / "databases").glob("*.sql")), ids=lambda p: p.stem
)
@pytest.mark.parametrize("later", [[], ["ALTER TABLE puzzles ADD COLUMN stars INTEGER"]])
def test_every_released_schema_opens_whole(dump, later, data_dir, monkeypatch):
    monkeypatch.setattr(schema, "MIGRATIONS", schema.MIGRATIONS + later)
    data_dir.mkdir()
    with closing(sqlite3.connect(data_dir / FILE_NAME)) as connection:
        connection.executescript(dump.read_text())
        (listed,) = connection.execute("SELECT sum(in_library) FROM puzzles").fetchone()
    with closing(Database(pytest.fail)) as database:
        saved = games.open_game(database, SUDOKU)
        assert (saved.game.entries(), saved.game.cells[2], saved.seconds) == (
            [(1, 2)],
            Cell(notes=4),
            12.5,
        )
        assert saved.game.redo() and len(saved.game.savepoints) == 1
        (run,) = results.all_matching(database, "run", ["name=six"])
        assert (run["seed"], run["settings"], run["history"][-1][1]) == (1, {"population": 8}, 0)
        assert [p["seconds"] for p in results.all_matching(database, "play", ["name=four"])] == [
            12.5
        ]
        assert key_values.preferences(database).get("theme") == "puzzle-light"
        assert database.read(schema.version_of) == len(schema.MIGRATIONS)
        games.save_game(database, games.open_game(database, Queens(5)))
        assert len(library.listing(database)) == listed + 1


def test_notes_that_version_0_2_stored_keep_their_meaning_beside_new_ones():
    blank = Sudoku([[0] * 4] * 4)
    by_hand, filled_in = "[[0,[0,0,0,0],[0,4,0,0]]]", "[[1,[0,0,0,0],[0,15,0,0]]]"
    narrowed = "[[1,[0,15,0,0],[0,12,0,0]]]"
    with closing(Database(pytest.fail)) as database:
        saved = games.open_game(database, blank)
        for value in (1, 2, 3):
            saved.game.toggle_note(0, value)
        games.save_game(database, saved)
        old = [(changes, n) for n, changes in enumerate((by_hand, filled_in, narrowed))]
        database.write(
            lambda c: c.executemany("UPDATE moves SET changes = ? WHERE number = ?", old)
        )
        saved = games.open_game(database, blank)
        saved.game.paint([1], 3)
        games.save_game(database, saved)
        game = games.open_game(database, blank).game
    assert game.cells[:2] == [Cell(notes=4), Cell(notes=12, is_full_list=True, colour=3)]


def test_a_version_2_that_has_the_table_of_unreadable_rows_opens_too(data_dir):
    data_dir.mkdir()
    with closing(sqlite3.connect(data_dir / FILE_NAME)) as connection:
        connection.executescript((Path(__file__).parent / "databases/version-2.sql").read_text())
        connection.execute(schema.MIGRATIONS[2])
    with closing(Database(pytest.fail)) as database:
        assert len(library.listing(database)) == 1


def test_two_windows_on_one_puzzle_never_mix_their_histories():
    with closing(Database(pytest.fail)) as database:
        first, second = (games.open_game(database, SUDOKU) for _ in range(2))
        for saved, cell in ((first, 1), (second, 2), (second, 4), (first, 7)):
            saved.game.enter({cell: 2})
            games.save_game(database, saved)
        assert games.open_game(database, SUDOKU).game.moves == first.game.moves


def test_a_read_only_data_dir_gets_one_warning(data_dir):
    command(*EXACT, "queens:4")
    (data_dir / FILE_NAME).chmod(0o444)
    data_dir.chmod(0o555)
    done = command(*EXACT, "queens:5", "queens:6", preexec_fn=without_privileges)
    assert (done.returncode, len(objects(done.stdout))) == (0, 2)
    assert ["nothing will be saved" in line for line in warnings_of(done)] == [True]
    listed = command("--results", "--json", preexec_fn=without_privileges)
    assert [run["name"] for run in objects(listed.stdout)] == ["queens:4"]


def test_a_full_disk_gets_one_warning_and_keeps_what_was_stored(data_dir):
    command(*EXACT, "queens:4")
    size = (data_dir / FILE_NAME).stat().st_size
    done = command(
        *EXACT,
        stdin="queens:5\n" * 300,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size)),
    )
    assert (done.returncode, len(objects(done.stdout)), len(warnings_of(done))) == (0, 300, 1)
    assert stored_runs()[0]["name"] == "queens:4"


async def test_play_goes_on_when_nothing_can_be_saved(data_dir):
    data_dir.write_text("a file stands where the directory should be")
    async with playing(SUDOKU) as player:
        await player.press("2 l 3 escape enter")
        assert player.screen.game.entries() == [(1, 2), (2, 3)]
        assert ["nothing will be saved" in note.message for note in player.app._notifications] == [
            True
        ]


@pytest.mark.parametrize(
    "damage",
    [lambda data: b"not SQLite" * 99, lambda data: data[:4096] + b"\xff" * (len(data) - 4096)],
)
def test_a_damaged_database_is_set_aside_and_named(damage, data_dir):
    command(*EXACT, "queens:4")
    damaged = damage((data_dir / FILE_NAME).read_bytes())
    (data_dir / FILE_NAME).write_bytes(damaged)
    done = command(*EXACT, "queens:5")
    (aside,) = data_dir.glob("*damaged*")
    assert done.returncode == 0 and str(aside) in done.stderr and aside.read_bytes() == damaged
    assert [run["name"] for run in stored_runs()] == ["queens:5"]


def test_a_newer_database_is_left_untouched(data_dir):
    data_dir.mkdir()
    with closing(sqlite3.connect(data_dir / FILE_NAME)) as connection:
        connection.executescript("CREATE TABLE future (x); PRAGMA user_version = 99")
    before = (data_dir / FILE_NAME).read_bytes()
    done = command(*EXACT, "queens:5")
    assert done.returncode == 0 and "newer version" in done.stderr
    assert [path.read_bytes() for path in data_dir.iterdir()] == [before]


def test_eight_writers_at_once_lose_no_result():
    writers = [
        subprocess.Popen([COMMAND, *EXACT, "--seed", str(n), *["queens:6"] * 25], **PIPES)
        for n in range(8)
    ]
    assert [writer.communicate(timeout=PATIENCE)[1] for writer in writers] == [""] * 8
    assert sorted(run["seed"] for run in stored_runs()) == sorted([*range(8)] * 25)


WRITERS = """
import os, sys
from puzzles import Queens
from tui.storage import games
from tui.storage.database import Database
for _ in sys.stdin:
    if os.fork():
        os.wait()
        os.write(1, b"gone\\n")
        continue
    database = Database(print)
    saved = games.open_game(database, Queens(9))
    while True:
        cell = saved.game.position % 81
        saved.game.enter({cell: 1 - saved.game.marks[cell]})
        games.save_game(database, saved)
        os.write(1, b"%d %d\\n" % (os.getpid(), saved.game.position))
"""
"""For each line of input, a new process that saves moves and confirms each, until it is killed."""


def test_fifty_kills_never_damage_the_database_or_lose_a_saved_move():
    moments = random.Random(1)
    with subprocess.Popen(
        [sys.executable, "-c", WRITERS], stdin=subprocess.PIPE, **PIPES
    ) as forker:
        for _ in range(50):
            print(file=forker.stdin, flush=True)
            first = forker.stdout.readline()
            time.sleep(moments.uniform(0, 0.02))
            os.kill(int(first.split()[0]), signal.SIGKILL)
            *_, last = first, *takewhile(lambda line: line != "gone\n", forker.stdout)
            confirmed = int(last.split()[1])
            with closing(Database(pytest.fail)) as database:
                check = database.read(lambda c: c.execute("PRAGMA integrity_check").fetchone())
                game = games.open_game(database, Queens(9)).game
                assert check[0] == "ok" and len(library.listing(database)) == 1
                assert len(game.moves) == game.position and game.position - confirmed in (0, 1)


CLASSIC = ("--solve", "queens:4", "--json", "--strategy", "classic-queens", "--seed", "1")
CLASSIC += ("--set", "population=20000")
"""The strategy with the least to compile, and a population too large to interpret."""


def test_processes_share_a_cold_cache_and_outlive_a_damaged_one(tmp_path):
    environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path / "cache")}
    crowd = [subprocess.Popen([COMMAND, *CLASSIC], env=environment, **PIPES) for _ in range(2)]
    outputs = [process.communicate(timeout=PATIENCE) for process in crowd]
    assert [objects(out)[0]["status"] for out, _ in outputs] == ["solved"] * 2
    assert max(err.count("compiling") for _, err in outputs) == 1
    assert command(*CLASSIC, env=environment).stderr == ""
    for path in (tmp_path / "cache").rglob("*.nb?"):
        path.write_bytes(path.read_bytes()[:20])
    assert command(*CLASSIC, env=environment).returncode == 0


def test_it_runs_where_neither_the_install_nor_home_can_be_written(tmp_path):
    root = tmp_path / "frozen"
    for package in ("puzzles", "solver", "tui"):
        source = Path(tui.__file__).parents[1] / package
        shutil.copytree(source, root / package, ignore=shutil.ignore_patterns("__pycache__"))
    for folder in (root, *(path for path in root.rglob("*") if path.is_dir())):
        folder.chmod(0o555)
    before = set(root.rglob("*"))
    done = subprocess.run(
        [sys.executable, "-m", "tui", *CLASSIC],
        cwd=root,
        env={"HOME": str(root)},
        preexec_fn=without_privileges,
        **PIPES,
    )
    assert (done.returncode, len(warnings_of(done))) == (0, 1) and "compiling" in done.stderr
    assert set(root.rglob("*")) == before


@pytest.mark.parametrize("jobs", ["1", "2"])
@pytest.mark.parametrize(
    "number", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL], ids=lambda n: n.name
)
def test_a_signal_ends_quietly_with_results_kept_and_no_worker_left(number, jobs):
    arguments = [
        COMMAND,
        "--solve",
        "queens:8",
        "queens:9",
        "queens:3",
        "--json",
        "--strategy",
        "memetic",
    ]
    with subprocess.Popen([*arguments, "--jobs", jobs], start_new_session=True, **PIPES) as process:
        assert process.stdout.readline() and process.stdout.readline()
        workers = psutil.Process(process.pid).children(recursive=True)
        # Ctrl-C goes to the whole group; the others go to the command alone.
        (os.killpg if number == signal.SIGINT else os.kill)(process.pid, number)
        _, err = process.communicate(timeout=PATIENCE)
    wait_for(lambda: all(gone(worker.pid) for worker in workers))
    assert bool(workers) == (jobs == "2")
    if number != signal.SIGKILL:
        assert process.returncode == 128 + number and all(
            "compiling" in line for line in err.splitlines()
        )
        assert [run["name"] for run in stored_runs()] == ["queens:8", "queens:9"]


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_a_closed_pipe_ends_quietly(jobs, tmp_path):
    (tmp_path / "many.txt").write_text("queens:8\n" * 100_000)
    with subprocess.Popen(
        [COMMAND, *EXACT, tmp_path / "many.txt", "--jobs", jobs], **PIPES
    ) as process:
        assert process.stdout.readline()
        workers = psutil.Process(process.pid).children(recursive=True)
        process.stdout.close()
        assert (process.wait(PATIENCE), process.stderr.read()) == (141, "")
    wait_for(lambda: all(gone(worker.pid) for worker in workers))
    assert 0 < len(stored_runs()) < 100_000
