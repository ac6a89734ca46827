"""The connection, and what happens when the disk lets us down: the program goes on."""

import json
import os
import sqlite3
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TypeVar

from puzzles.base import PuzzleError
from tui.storage import schema

T = TypeVar("T")

FILE_NAME = "puzzle-tui.db"
SECONDS_BETWEEN_COMMITS = 0.25
"""How long a batch leaves the file alone. SQLite keeps no queue for its lock: a waiting process
tries again every 0.1 s, so commits that come back to back on a slow disk would shut it out."""

_DAMAGE = ("SQLITE_CORRUPT", "SQLITE_NOTADB")
_FAULTS = (sqlite3.Error, OSError, json.JSONDecodeError, UnicodeDecodeError, PuzzleError)


def data_dir() -> Path:
    """Where everything is kept."""
    if chosen := os.environ.get("PUZZLE_TUI_DATA_DIR"):
        return Path(chosen).expanduser()
    from platformdirs import user_data_path

    return user_data_path("puzzle-tui", appauthor=False)


def to_json(value: object) -> str:
    """A value as a compact JSON column."""
    return json.dumps(value, separators=(",", ":"))


def _is_damage(error: Exception) -> bool:
    if isinstance(error, sqlite3.Error):
        name = getattr(error, "sqlite_errorname", None) or ""
        return name.startswith(_DAMAGE) or str(error).startswith(
            ("no such", "malformed", "Could not decode")
        )
    return not isinstance(error, OSError)


@contextmanager
def _locked(directory: Path) -> Iterator[None]:
    """Keep other processes out, where the system can."""
    if sys.platform == "win32":
        yield
        return
    import fcntl

    descriptor = os.open(directory, os.O_RDONLY)
    try:
        with suppress(OSError):
            fcntl.flock(descriptor, fcntl.LOCK_EX)
        yield
    finally:
        os.close(descriptor)


class Database:
    """Opens on first use. Use it from one thread.

    It keeps SQLite's rollback journal, since WAL mode is unsafe on network home directories.
    A damaged file is renamed and replaced. When the file cannot be written, or comes from a newer
    version, `warn` is called once and the work goes on in memory.
    """

    def __init__(self, warn: Callable[[str], None], patience: float = 60.0) -> None:
        self.path = data_dir() / FILE_NAME
        self.is_saving = True
        self._warn = warn
        self._patience = patience
        self._connection: sqlite3.Connection | None = None
        self._inode: int | None = None

    def read(self, work: Callable[[sqlite3.Connection], T]) -> T:
        """Run queries on one consistent view."""
        return self._run("BEGIN", work)

    def write(self, work: Callable[[sqlite3.Connection], T]) -> T:
        """Make changes, all or none. After a fault, `work` runs again."""
        return self._run("BEGIN IMMEDIATE", work)

    def close(self) -> None:
        """Let go of the file."""
        if self._connection is not None:
            self._connection.close()
            self._connection = None

    def _run(self, begin: str, work: Callable[[sqlite3.Connection], T]) -> T:
        for faults in range(4):
            try:
                connection = self._connect()
                with connection:
                    connection.execute(begin)
                    if schema.version_of(connection) > len(schema.MIGRATIONS):
                        raise OSError(
                            "it comes from a newer version of puzzle-tui, and is untouched"
                        )
                    return work(connection)
            except _FAULTS as error:
                if faults == 3:
                    raise
                self._recover(error, last_resort=faults == 2)
        raise AssertionError("the last try returns or raises")

    def _connect(self) -> sqlite3.Connection:
        if self._connection is None:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            self._inode = self._current_inode()
            self._connection = sqlite3.connect(self.path, self._patience, isolation_level=None)
            self._connection.row_factory = sqlite3.Row
            self._inode = self._inode or self._current_inode()
            schema.migrate(self._connection)
        return self._connection

    def _current_inode(self) -> int | None:
        with suppress(OSError):
            return self.path.stat().st_ino
        return None

    def _recover(self, error: Exception, last_resort: bool) -> None:
        if self.is_saving and not last_resort:
            if self._inode is not None and self._current_inode() != self._inode:
                self.close()  # Another process has set this file aside.
                return
            if _is_damage(error):
                with suppress(OSError):
                    self._set_aside()
                    return
        self._go_on_in_memory(error)

    def _set_aside(self) -> None:
        self.close()
        stamp = f"{time.strftime('%Y%m%d-%H%M%S')}-{os.urandom(2).hex()}"
        aside = self.path.with_name(f"{self.path.stem}.damaged-{stamp}.db")
        with _locked(self.path.parent):
            if self._current_inode() != self._inode:
                return
            with suppress(FileNotFoundError):
                os.rename(f"{self.path}-journal", f"{aside}-journal")
            self.path.rename(aside)
        self._warn(f"the database was damaged; it is kept as {aside}, and a new one was started")

    def _go_on_in_memory(self, error: Exception) -> None:
        memory = sqlite3.connect(":memory:", isolation_level=None)
        memory.row_factory = sqlite3.Row
        if self._connection is not None and self.is_saving and not _is_damage(error):
            # What is stored stays readable, if it can be. Reading first fails on a held lock,
            # for which the backup would wait without end.
            with suppress(sqlite3.Error), self._connection:
                self._connection.execute("BEGIN")
                if schema.version_of(self._connection) <= len(schema.MIGRATIONS):
                    self._connection.backup(memory)
        self.close()
        schema.migrate(memory)
        self._connection = memory
        if self.is_saving:
            self.is_saving = False
            cause = getattr(error, "strerror", None) or error
            self._warn(f"nothing will be saved to {self.path}: {cause}")
