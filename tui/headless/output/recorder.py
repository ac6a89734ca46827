"""Keeping the results of `--solve`: in the database, and as a CSV of fitness curves."""

import csv
from time import monotonic
from typing import TextIO

from solver.history import Point
from solver.result import Result
from tui.process import tell, uninterrupted
from tui.storage.database import SECONDS_BETWEEN_COMMITS, Database
from tui.storage.results import record_runs
from tui.text import csv_cell

_MOST_UNSAVED = 100_000
"""The most results that wait in memory while the database cannot be written."""


def history_file(path: str) -> TextIO:
    """Open the CSV file of `--history` for writing."""
    return open(path, "w", encoding="utf-8", newline="")


def _history_row(point: Point) -> tuple[float | None, ...]:
    generation, best, mean, evaluations = point
    diversity = None if point.diversity is None else round(point.diversity, 4)
    return generation, best, round(mean, 4), evaluations, diversity, point.work


class Recorder:
    """Stores results in groups, since a commit costs more than a small solve. It never waits."""

    def __init__(self, database: Database | None, history: TextIO | None) -> None:
        self._database = database
        self._pending: list[Result] = []
        self._last: Result | None = None
        self._last_commit = 0.0
        self._unsaved = 0
        self._history_writer = None if history is None else csv.writer(history)
        if self._history_writer is not None:
            self._history_writer.writerow(["name", *Point._fields, "diversity", "work"])

    def add(self, results: list[Result]) -> None:
        """Queue results for the next commit.

        An immediate repeat is ignored: after an interruption, the pool may offer its last answer
        again.
        """
        if not results or results[0] is self._last:
            return
        with uninterrupted():
            self._last = results[0]
            if self._database is not None:
                self._pending += results
            if self._history_writer is not None:
                self._history_writer.writerows(
                    [csv_cell(result.puzzle.name), *_history_row(point)]
                    for result in results
                    for point in result.history
                )

    def commit_if_due(self) -> None:
        """Commit, unless the last commit was a moment ago."""
        if monotonic() - self._last_commit > SECONDS_BETWEEN_COMMITS:
            self.commit()

    def commit(self) -> None:
        """Write the queued results to the database."""
        with uninterrupted():
            group, self._pending = self._pending, []
            if group and self._database is not None:
                self._store(self._database, group)
            self._last_commit = monotonic()

    def _store(self, database: Database, group: list[Result]) -> None:
        if not database.has_backlog:
            self._unsaved = 0
        if self._unsaved >= _MOST_UNSAVED:
            database.catch_up()
            return
        record_runs(database, group)
        self._unsaved += len(group)
        if self._unsaved >= _MOST_UNSAVED and database.has_backlog:
            tell(
                f"{self._unsaved:,} results are waiting to be saved; until they are, "
                "further results are printed but not stored"
            )
