"""Stored results: solver runs and finished games."""

import time
from collections.abc import Iterator, Sequence
from datetime import UTC, datetime
from sqlite3 import Connection, Row
from typing import TYPE_CHECKING, Any

from puzzles.base import Board
from tui.storage import library, rows
from tui.storage.database import Database, to_json

if TYPE_CHECKING:
    from solver.result import Result

Record = dict[str, Any]

MAX_STORED_BOARD = 10_000
_PAGE = 500
_QUERIES = {
    "run": "SELECT runs.*, kind, size, digest FROM runs",
    "play": "SELECT plays.*, name, kind, size, difficulty, digest FROM plays",
}
_ABOUT = {"name": str, "kind": str, "size": str, "seconds": float}
_PLAY = _ABOUT | {"difficulty": str, "hints": int}
_RUN = {
    **_ABOUT,
    **dict.fromkeys(("strategy", "status", "engine"), str),
    **dict.fromkeys(("generations", "evaluations", "restarts"), int),
    **dict.fromkeys(("solved_by", "message"), str | None),
    "cost": int | None,
}
_AS_JSON = {
    "settings": dict,
    "entries": list | None,
    "board": list | None,
    "history": [(int, int, float, int)],
    "plugins": dict,
    "adjustments": [(int, str, object)],
}


def _columns(result: "Result", entries: Board | None) -> list[object]:
    from solver.operators.plugins import plugins_in
    from solver.provenance import engine_digest

    board = result.board
    small = board is not None and len(board) <= MAX_STORED_BOARD
    return [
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
    ]


def record_runs(
    database: Database, results: Sequence["Result"], entries: Board | None = None
) -> None:
    """Store runs, with the player's board that seeded them if any. No lock is waited for."""
    runs = [(result.puzzle, _columns(result, entries)) for result in results]

    def work(connection: Connection) -> None:
        for puzzle, columns in runs:
            key = library.puzzle_id(connection, puzzle)
            connection.execute(f"INSERT INTO runs VALUES (NULL{', ?' * 20})", [key, *columns])

    database.write(work, wait=False)


def _record(row: Row, kind_of_record: str) -> Record:
    rows.checked(row, _PLAY if kind_of_record == "play" else _RUN)
    record = {"type": kind_of_record, **dict(row)}
    record["puzzle_id"] = library.key_from(record.pop("digest"))
    record["finished"] = datetime.fromtimestamp(row["finished"], UTC).isoformat(timespec="seconds")
    record["seconds"] = round(row["seconds"], 6)
    if kind_of_record == "play":
        return record | {"status": "solved", "assisted": bool(row["assisted"])}
    decoded = {key: rows.parsed(row[key], shape) for key, shape in _AS_JSON.items()}
    return record | decoded | {"seed": int(row["seed"])}


def _page(database: Database, kind_of_record: str, tail: str, values: list[int]) -> list[Row]:
    query = f"{_QUERIES[kind_of_record]} LEFT JOIN puzzles ON puzzles.id = puzzle_id {tail}"
    return database.read(lambda connection: connection.execute(query, values).fetchall())


def _records(database: Database, kind_of_record: str, page: list[Row]) -> list[Record]:
    return database.readable(f"{kind_of_record}s", page, lambda row: _record(row, kind_of_record))


def status_of(record: Record) -> str:
    """A status for people. Scripts see a run that its user stopped as `gave_up` and `cancelled`."""
    return "stopped" if record.get("message") == "cancelled" else record["status"].replace("_", " ")


def every(database: Database, kind_of_record: str) -> Iterator[Record]:
    """Each `run` or each `play`, oldest first. No lock is held between pages."""
    last, table = 0, f"{kind_of_record}s"
    tail = f"WHERE {table}.id > ? ORDER BY {table}.id LIMIT ?"
    while page := _page(database, kind_of_record, tail, [last, _PAGE]):
        yield from _records(database, kind_of_record, page)
        last = page[-1]["id"]


def latest(database: Database, kind_of_record: str, count: int) -> list[Record]:
    """The newest runs or plays, newest first."""
    page = _page(database, kind_of_record, f"ORDER BY {kind_of_record}s.id DESC LIMIT ?", [count])
    return _records(database, kind_of_record, page)
