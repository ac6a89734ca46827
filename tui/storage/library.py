"""Stored puzzles. Games and results refer to them; the library is those that the user sees."""

import json
from hashlib import sha256
from sqlite3 import Connection, Row
from typing import NamedTuple

from puzzles.base import Puzzle
from puzzles.kinds import from_json
from puzzles.names import difficulty_in
from tui.storage.database import Database, to_json


class Shelved(NamedTuple):
    """A puzzle of the library. `seconds` is None until a game of it has begun."""

    id: int
    name: str
    kind: str
    size: str
    difficulty: str
    seconds: float | None
    won: bool


def puzzle_id(connection: Connection, puzzle: Puzzle) -> int:
    """The puzzle's row, made if need be. Its name plays no part in finding it."""
    definition = to_json({"kind": puzzle.kind, **puzzle.fields()})
    digest = sha256(definition.encode()).hexdigest()[:32]
    if row := connection.execute("SELECT id FROM puzzles WHERE digest = ?", [digest]).fetchone():
        return int(row[0])
    cursor = connection.execute(
        "INSERT INTO puzzles (digest, kind, size, definition, name) VALUES (?, ?, ?, ?, ?)",
        [digest, puzzle.kind, puzzle.size_label, definition, puzzle.name],
    )
    return int(cursor.lastrowid or 0)


def puzzle_from(row: Row) -> Puzzle:
    """The puzzle in a row that has `definition` and `name`."""
    return from_json(json.loads(row["definition"]) | {"name": row["name"]})


def shelve(connection: Connection, puzzle: Puzzle, difficulty: str = "") -> int:
    """Put a puzzle in the library. One that is there already keeps its name."""
    key = puzzle_id(connection, puzzle)
    connection.execute(
        "UPDATE puzzles SET in_library = 1, name = ?, difficulty = ? "
        "WHERE id = ? AND NOT in_library",
        [
            puzzle.name or f"{puzzle.title} {puzzle.size_label}",
            difficulty or difficulty_in(puzzle),
            key,
        ],
    )
    return key


def save(database: Database, puzzles: list[Puzzle]) -> None:
    """Put puzzles in the library."""
    database.write(lambda connection: [shelve(connection, puzzle) for puzzle in puzzles])


def listing(database: Database) -> list[Shelved]:
    """The library, most recently played first."""
    query = """
        SELECT id, name, kind, size, difficulty, seconds, coalesce(won, 0)
        FROM puzzles LEFT JOIN games ON puzzle_id = id
        WHERE in_library ORDER BY updated DESC, id DESC
    """
    return database.read(lambda connection: [Shelved(*row) for row in connection.execute(query)])


def load(database: Database, key: int) -> Puzzle | None:
    """A stored puzzle, if it is still there."""
    query = "SELECT definition, name FROM puzzles WHERE id = ?"
    found = database.read(lambda c: [puzzle_from(row) for row in c.execute(query, [key])])
    return found[0] if found else None


def rename(database: Database, key: int, name: str) -> None:
    """Give a puzzle another name."""
    database.write(lambda c: c.execute("UPDATE puzzles SET name = ? WHERE id = ?", [name, key]))


def delete(database: Database, key: int) -> None:
    """Take a puzzle and its game out of the library. Its results stay."""

    def work(connection: Connection) -> None:
        connection.execute("DELETE FROM moves WHERE puzzle_id = ?", [key])
        connection.execute("DELETE FROM games WHERE puzzle_id = ?", [key])
        connection.execute("UPDATE puzzles SET in_library = 0 WHERE id = ?", [key])

    database.write(work)
