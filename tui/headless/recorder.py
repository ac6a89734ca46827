"""Keeping the results of `--solve`: in the database, and as a CSV of fitness curves."""

import csv
import os
from contextlib import ExitStack
from time import monotonic
from typing import Self, TextIO

from solver.history import Point
from solver.result import Result
from tui.process import UsageError, tell, uninterrupted
from tui.storage.database import SECONDS_BETWEEN_COMMITS, Database
from tui.storage.results import record_runs
from tui.text import csv_cell


def history_file(path: str, inputs: list[str]) -> TextIO:
    """The file for `--history`, unless it is one that the command reads."""
    if os.path.exists(path) and any(
        os.path.exists(i) and os.path.samefile(i, path) for i in inputs
    ):
        raise UsageError(f"--history would overwrite {path}, which the command reads")
    return open(path, "w", encoding="utf-8", newline="")


class Recorder:
    """Commits in groups, since a commit costs more than a small solve, and again at the end."""

    def __init__(self, save: bool, history_path: str | None, inputs: list[str]) -> None:
        self._database = Database(tell) if save else None
        self._pending: list[Result] = []
        self._committed = 0.0
        self._files = ExitStack()
        self._curves = None
        if history_path is not None:
            self._curves = csv.writer(self._files.enter_context(history_file(history_path, inputs)))
            self._curves.writerow(["name", *Point._fields])

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        with uninterrupted(), self._files:
            self._commit()
            if self._database is not None:
                self._database.close()

    def add(self, result: Result) -> None:
        """Keep one result."""
        with uninterrupted():
            self._pending.append(result)
            if self._curves is not None:
                name = csv_cell(result.puzzle.name)
                self._curves.writerows(
                    [name, g, b, round(m, 4), e] for g, b, m, e in result.history
                )
            if monotonic() - self._committed > SECONDS_BETWEEN_COMMITS:
                self._commit()

    def _commit(self) -> None:
        if self._pending and self._database is not None and self._database.is_saving:
            record_runs(self._database, self._pending)
        self._pending, self._committed = [], monotonic()
