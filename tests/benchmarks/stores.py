"""Stores of 200,000 results and 5,000 puzzles, against stores of a hundred of each.

Every figure is CPU time, and the median of several rounds in which the stores take turns.
"""

import asyncio
import gc
import os
import shutil
import subprocess
import time
from collections import defaultdict
from contextlib import closing
from functools import partial
from pathlib import Path
from statistics import median

import psutil

from puzzles import write
from tests.benchmarks.app import COLOUR, listen
from tests.benchmarks.batches import _relabelled
from tests.benchmarks.common import heading, load_sets, row
from tests.tui import large_store
from tests.tui.driver import COMMAND, playing
from tests.tui.terminal import Terminal
from tui.storage import schema
from tui.storage.database import FILE_NAME, Database

ROUNDS = 3
BATCH_LINES = 20_000
SHAPES = {
    # The small and the large store: puzzles, runs, finished games and saved games.
    "Mostly runs of scripts": ((100, 95, 5, 5), (5_000, 199_000, 1_000, 250)),
    "Mostly games played": ((100, 10, 90, 100), (5_000, 20_000, 180_000, 5_000)),
}
SCHEMA_WITHOUT_INDEXES = 6
SECONDS_TO_SETTLE = 0.4
"""Work that the app does for this long after a screen shows counts as part of that screen."""
UP, END, ENTER, ESCAPE = "\x1b[A", "\x1b[F", "\r", "\x1b"


def _use(folder):
    os.environ["PUZZLE_TUI_DATA_DIR"] = str(folder)


def _command(*arguments, lines=None):
    """Seconds of CPU for the command. Its output is closed after `lines`, as `head` does."""
    with subprocess.Popen([COMMAND, *map(str, arguments)], stdout=subprocess.PIPE) as process:
        if lines is None:
            while process.stdout.read(1 << 16):
                pass
        else:
            assert all(process.stdout.readline() for _ in range(lines))
        process.stdout.close()
        usage = os.wait4(process.pid, 0)[2]
    return usage.ru_utime + usage.ru_stime


def _commands():
    """Each command, with its seconds."""
    yield "`--results --last 20`", _command("--results", "--last", 20)
    for form in ([], ["--json"], ["--csv"]):
        name = " ".join(["--results", *form])
        yield f"`{name}`, first line", _command("--results", *form, lines=1)


def _step(terminal, keys, text):
    """The seconds that the app's main thread works, from some keys until it has shown a text.

    It reads Linux's count of nanoseconds, since psutil's ticks are too coarse for one key.
    """
    statistics = Path(f"/proc/{terminal.pid}/schedstat")
    before = int(statistics.read_text().split()[0]) if keys else 0
    terminal.send(keys)
    terminal.expect(text)
    listen(terminal, SECONDS_TO_SETTLE)
    return (int(statistics.read_text().split()[0]) - before) / 1e9


def _screens(folder, puzzles):
    """Each step through the app, in a pseudo-terminal at 80x24, with its seconds."""
    with Terminal(**COLOUR) as terminal:
        step = partial(_step, terminal)
        yield "Start, to the home screen", step("", "Played for")
        step(END + 6 * UP, "Every puzzle")
        yield "Open the library", step(ENTER, "puzzle 1 of")
        yield "Its last row", step(END, f"{puzzles:,} of {puzzles:,}")
        step("?", "Help")
        yield "Return to the library", step(ESCAPE, "Progress")
        yield "Return to the home screen", step(ESCAPE, "Played for")
        step(END + 3 * UP, "Your best")
        yield "Open Results, on the records", step(ENTER, "Average")
        yield "The games", step("\t", "game 1 of")
        yield "The runs", step("\t", "run 1 of")
        yield "The last run", step(END, "batch-0 ")
        step(UP + "d", "undone")
        yield "Delete a run", step("y", "Generations")
    for form in ("line", "json"):
        path = folder / f"collection.{form}"
        path.write_text("".join(write(p, form) + "\n" for p in large_store.sudokus(puzzles)))
        with Terminal(str(path), **COLOUR) as terminal:
            step = partial(_step, terminal)
            yield f"Start, on a `{form}` file of all the puzzles", step("", " solved")
            step("?", "Help")
            yield "Return to the collection", step(ESCAPE, " solved")


async def _longest_stall(player, keys, is_done):
    """The seconds until `is_done`, and the longest for which the app could not answer a key."""
    gc.collect()
    start = last = time.thread_time()
    longest, pressing = 0, asyncio.create_task(player.pilot.press(*keys.split()))
    while not (pressing.done() and is_done()):
        await asyncio.sleep(0.001)
        longest, last = max(longest, time.thread_time() - last), time.thread_time()
    return f"{last - start:.2f} s; keys wait at most {1000 * longest:.0f} ms"


async def _long_work():
    """Filter the longer table by a common word and by one that nothing has, and then empty it."""
    async with playing() as player:
        await player.open("results")
        screen = player.screen
        table = max(screen._games, screen._runs, key=lambda table: len(table.listed.records))
        screen.action_show_table(screen._tables.index(table))
        for word in ("solved", "nowhere", ""):
            await player.press(f"slash ctrl+u {' '.join(word)}")
            figures = await _longest_stall(player, "enter", lambda: not table.listed.is_searching)
            if word:
                print(f"- Filter by `{word}`, to the last match: {figures}.")
        await player.press("D")
        figures = await _longest_stall(player, "y", lambda: not table.is_deleting)
        print(f"- Delete every {table.noun}: {figures}.")


def _migration():
    start = time.process_time()
    with closing(Database(print)) as database:
        database.read(schema.version_of)
    return time.process_time() - start


def _whole_list():
    """The seconds of CPU and the most megabytes for printing every result as JSON."""
    with subprocess.Popen([COMMAND, "--results", "--json"], stdout=subprocess.PIPE) as process:
        watched, megabytes = psutil.Process(process.pid), 0
        while process.stdout.read(1 << 18):
            megabytes = max(megabytes, watched.memory_info().rss / 1e6)
        return sum(watched.cpu_times()[:2]), megabytes


def _compare(title, sizes, scratch):
    print(f"{title}:\n")
    folders = [scratch / "small", scratch / "large"]
    for folder, size in zip(folders, sizes, strict=True):
        _use(large_store.build(folder, *size, schema_version=SCHEMA_WITHOUT_INDEXES))
        migration = _migration()
    times = defaultdict(lambda: ([], []))
    for _ in range(ROUNDS):
        for place, (folder, (puzzles, *_)) in enumerate(zip(folders, sizes, strict=True)):
            _use(folder)
            for name, seconds in (*_commands(), *_screens(folder, puzzles)):
                times[name][place].append(seconds)
    heading("Measure", "Small, ms", "Large, ms", "Ratio")
    for name, both in times.items():
        small, large = map(median, both)
        row(name, f"{1000 * small:.0f}", f"{1000 * large:.0f}", f"{large / small:.2f}")
    print(f"\n- Migrating the large store from schema {SCHEMA_WITHOUT_INDEXES}: {migration:.2f} s.")
    print("- Printing every result: {:.1f} s, in {:.0f} MB.".format(*_whole_list()))
    asyncio.run(_long_work())
    print(flush=True)
    for folder in folders:
        shutil.rmtree(folder)


def _batch(options):
    """What the index of runs costs a batch that is saved. Batches write to no other new index."""
    sets = load_sets(options.sets)
    name = "sudoku-17" if "sudoku-17" in sets else "sudoku-9"
    if name not in sets:
        return
    path = _relabelled(sets[name], BATCH_LINES, options.scratch / "batch.txt")

    def seconds(*statements):
        (options.scratch / FILE_NAME).unlink(missing_ok=True)
        with closing(Database(print)) as database:
            database.write(lambda connection: list(map(connection.execute, statements)))
        return _command("--solve", "--json", path)

    _use(options.scratch)
    seconds()  # This compiles the solver.
    ratio = median(seconds() / seconds("DROP INDEX runs_by_puzzle") for _ in range(3 * ROUNDS))
    print(
        f"A saved batch of {BATCH_LINES:,} lines of {name}, with the index: {ratio:.3f} × without."
    )


def run(options):
    for title, sizes in SHAPES.items():
        _compare(title, sizes, options.scratch)
    _batch(options)
