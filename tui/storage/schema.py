"""The tables, as the migrations that build them.

A database's `user_version` is the number of migrations that it has had. A released migration
never changes: append another, and add the old version's dump to tests/tui/databases.
"""

import sqlite3

MIGRATIONS: list[str] = [
    """
    CREATE TABLE puzzles (
        id INTEGER PRIMARY KEY,
        digest TEXT NOT NULL UNIQUE,
        kind TEXT NOT NULL,
        size TEXT NOT NULL,
        definition TEXT NOT NULL,
        name TEXT NOT NULL,
        difficulty TEXT NOT NULL DEFAULT '',
        in_library INTEGER NOT NULL DEFAULT 0
    );
    CREATE INDEX library ON puzzles (id) WHERE in_library;
    CREATE TABLE games (
        puzzle_id INTEGER PRIMARY KEY REFERENCES puzzles,
        position INTEGER NOT NULL,
        savepoints TEXT NOT NULL,
        seconds REAL NOT NULL,
        hints INTEGER NOT NULL,
        assisted INTEGER NOT NULL,
        won INTEGER NOT NULL,
        revision TEXT NOT NULL,
        updated REAL NOT NULL
    );
    CREATE TABLE moves (
        puzzle_id INTEGER NOT NULL REFERENCES puzzles,
        number INTEGER NOT NULL,
        changes TEXT NOT NULL,
        PRIMARY KEY (puzzle_id, number)
    );
    CREATE TABLE plays (
        id INTEGER PRIMARY KEY,
        puzzle_id INTEGER NOT NULL REFERENCES puzzles,
        seconds REAL NOT NULL,
        hints INTEGER NOT NULL,
        assisted INTEGER NOT NULL,
        finished REAL NOT NULL
    );
    CREATE TABLE runs (
        id INTEGER PRIMARY KEY,
        puzzle_id INTEGER NOT NULL REFERENCES puzzles,
        name TEXT NOT NULL,
        strategy TEXT NOT NULL,
        seed TEXT NOT NULL,
        settings TEXT NOT NULL,
        entries TEXT NOT NULL,
        status TEXT NOT NULL,
        solved_by TEXT,
        cost INTEGER,
        generations INTEGER NOT NULL,
        evaluations INTEGER NOT NULL,
        restarts INTEGER NOT NULL,
        seconds REAL NOT NULL,
        message TEXT,
        board TEXT NOT NULL,
        history TEXT NOT NULL,
        finished REAL NOT NULL
    );
    CREATE TABLE trials (key TEXT PRIMARY KEY, outcome TEXT NOT NULL);
    CREATE TABLE settings (key TEXT PRIMARY KEY, value TEXT NOT NULL)
    """,
    """
    ALTER TABLE runs ADD COLUMN engine TEXT NOT NULL DEFAULT '';
    ALTER TABLE runs ADD COLUMN plugins TEXT NOT NULL DEFAULT '{}';
    ALTER TABLE runs ADD COLUMN adjustments TEXT NOT NULL DEFAULT '[]';
    ALTER TABLE games ADD COLUMN attempts TEXT NOT NULL DEFAULT '[]'
    """,
    """
    CREATE TABLE IF NOT EXISTS unreadable (
        replaced REAL NOT NULL,
        source TEXT NOT NULL,
        source_row INTEGER NOT NULL,
        name TEXT NOT NULL,
        value BLOB
    )
    """,
]


def version_of(connection: sqlite3.Connection) -> int:
    """The schema version that a database has."""
    return int(connection.execute("PRAGMA user_version").fetchone()[0])


def migrate(connection: sqlite3.Connection) -> None:
    """Bring an older database up to date, wholly or not at all."""
    if version_of(connection) >= len(MIGRATIONS):
        return
    with connection:
        connection.execute("BEGIN IMMEDIATE")
        # Another process may have done it while this one waited for the lock.
        for version in range(version_of(connection), len(MIGRATIONS)):
            for statement in MIGRATIONS[version].split(";"):
                connection.execute(statement)
            connection.execute(f"PRAGMA user_version = {version + 1}")
