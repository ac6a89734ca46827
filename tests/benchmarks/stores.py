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
from statistics import median

import psutil

from puzzles import write
from tests.benchmarks.batches import _relabelled
from tests.benchmarks.common import heading, load_sets, row
from tests.tui import large_store
from tests.tui.driver import COMMAND, playing
from tests.tui.terminal import Terminal
from tui.app.screens.importing import ImportScreen
from tui.sources import ImportResult
from tui.storage import schema
from tui.storage.database import FILE_NAME, Database

ROUNDS = 5
BATCH_LINES = 20_000
SHAPES = {
    # The small and the large store: puzzles, runs, finished games and saved games.
    "Mostly runs of scripts": ((100, 95, 5, 5), (5_000, 199_000, 1_000, 250)),
    "Mostly games played": ((100, 10, 90, 100), (5_000, 20_000, 180_000, 5_000)),
}
SCHEMA_WITHOUT_INDEXES = 6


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


def _first_screen(*arguments, text):
    with Terminal(*arguments) as terminal:
        terminal.expect(text)
        return sum(psutil.Process(terminal.pid).cpu_times()[:2])


def _commands(folder, puzzles):
    """Each measure of a whole process, with its seconds."""
    yield "`--results --last 20`", _command("--results", "--last", 20)
    for form in ([], ["--json"], ["--csv"]):
        yield (
            f"`{' '.join(['--results', *form])}`, first line",
            _command("--results", *form, lines=1),
        )
    yield "Start to the home screen", _first_screen(text="Continue")
    path = folder / "collection.txt"
    path.write_text("".join(write(p, "line") + "\n" for p in large_store.sudokus(puzzles)))
    yield "Start on a file of all the puzzles", _first_screen(str(path), text=" solved")


async def _screens(puzzles):
    """The seconds that the app's own thread works, from some keys until their screen shows."""
    seconds = {}
    async with playing() as player:

        async def measure(name, action, text):
            gc.collect()
            start = time.thread_time()
            await action
            await player.until(text)
            seconds[name] = time.thread_time() - start

        async def open_collection():
            found = ImportResult(list(large_store.sudokus(puzzles)), [], [])
            await player.app.push_screen(ImportScreen(found))

        await measure("Open the library", player.open("library"), "puzzle-0")
        await measure("Its last row", player.press("ctrl+end"), f"{puzzles:,} of {puzzles:,}")
        await player.press("question_mark")
        await measure("Return to the library", player.press("escape"), "Progress")
        await measure("Return to the home screen", player.press("escape"), "Continue")
        await measure("Open a collection", open_collection(), " solved")
        await player.press("question_mark")
        await measure("Return to the collection", player.press("escape"), " solved")
        await player.press("escape")
        await measure("Open Results, on the records", player.open("results"), "Average")
        await measure("The games", player.press("tab"), "game 1 of")
        await measure("The runs", player.press("tab"), "run 1 of")
        await measure("The last run", player.press("ctrl+end"), "batch-0")
        await player.press("ctrl+home d")
        await measure("Delete a run", player.press("y"), "run 1 of")
    return seconds.items()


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
    """The seconds of CPU and the most megabytes for printing every result as a table."""
    with subprocess.Popen([COMMAND, "--results"], stdout=subprocess.PIPE) as process:
        watched, megabytes = psutil.Process(process.pid), 0
        while process.stdout.read(1 << 12):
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
            for name, seconds in (*_commands(folder, puzzles), *asyncio.run(_screens(puzzles))):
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
    ratio = median(seconds() / seconds("DROP INDEX runs_by_puzzle") for _ in range(2 * ROUNDS))
    print(
        f"A saved batch of {BATCH_LINES:,} lines of {name}, with the index: {ratio:.3f} × without."
    )


def run(options):
    for title, sizes in SHAPES.items():
        _compare(title, sizes, options.scratch)
    _batch(options)
