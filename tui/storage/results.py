"""Stored results: solver runs and finished games."""

import json
import time
from collections.abc import Iterator, Sequence
from datetime import UTC, datetime
from sqlite3 import Connection, Row
from typing import TYPE_CHECKING, Any

from puzzles.base import Board
from tui.storage import library
from tui.storage.database import Database, to_json

if TYPE_CHECKING:
    from solver.result import Result

Record = dict[str, Any]

MAX_STORED_BOARD = 10_000
_PAGE = 500
_AS_JSON = ("settings", "entries", "board", "history", "plugins", "adjustments")
_RUNS = "SELECT runs.*, kind, size FROM runs JOIN puzzles ON puzzles.id = puzzle_id"
_PLAYS = (
    "SELECT plays.*, name, kind, size, difficulty FROM plays JOIN puzzles ON puzzles.id = puzzle_id"
)


def record_runs(
    database: Database, results: Sequence["Result"], entries: Board | None = None
) -> None:
    """Store runs, with the player's board that seeded them if there was one."""
    from solver.operators.plugins import plugins_in
    from solver.provenance import engine_digest

    def work(connection: Connection) -> None:
        for result in results:
            board = result.board
            small = board is not None and len(board) <= MAX_STORED_BOARD
            connection.execute(
                f"INSERT INTO runs VALUES (NULL{', ?' * 20})",
                [
                    library.puzzle_id(connection, result.puzzle),
                    *(result.puzzle.name, result.strategy, str(result.seed)),
                    *(to_json(result.settings), to_json(entries)),
                    *(result.status, result.solved_by, result.cost),
                    *(result.generations, result.evaluations, result.restarts),
                    *(result.seconds, result.message),
                    to_json(result.puzzle.export(board) if board is not None and small else None),
                    to_json([(g, best, round(mean, 3), e) for g, best, mean, e in result.history]),
                    time.time(),
                    *(engine_digest(), to_json(plugins_in(result.settings))),
                    to_json(result.adjustments),
                ],
            )

    database.write(work)


def _record(row: Row, kind_of_record: str) -> Record:
    record = {"type": kind_of_record, **dict(row)}
    record["finished"] = datetime.fromtimestamp(row["finished"], UTC).isoformat(timespec="seconds")
    record["seconds"] = round(row["seconds"], 6)
    if kind_of_record == "play":
        return record | {"status": "solved", "assisted": bool(row["assisted"])}
    decoded = {key: json.loads(row[key]) for key in _AS_JSON}
    return record | decoded | {"seed": int(row["seed"])}


def _page(database: Database, kind_of_record: str, tail: str, values: list[int]) -> list[Record]:
    query = f"{_RUNS if kind_of_record == 'run' else _PLAYS} {tail}"
    return database.read(
        lambda c: [_record(row, kind_of_record) for row in c.execute(query, values)]
    )


def status_of(record: Record) -> str:
    """A status for people. Scripts see a run that its user stopped as `gave_up` and `cancelled`."""
    return "stopped" if record.get("message") == "cancelled" else record["status"].replace("_", " ")


def every(database: Database, kind_of_record: str) -> Iterator[Record]:
    """Each `run` or each `play`, oldest first. No lock is held between pages."""
    last, table = 0, f"{kind_of_record}s"
    tail = f"WHERE {table}.id > ? ORDER BY {table}.id LIMIT ?"
    while page := _page(database, kind_of_record, tail, [last, _PAGE]):
        yield from page
        last = page[-1]["id"]


def latest(database: Database, kind_of_record: str, count: int) -> list[Record]:
    """The newest runs or plays, newest first."""
    return _page(database, kind_of_record, f"ORDER BY {kind_of_record}s.id DESC LIMIT ?", [count])
