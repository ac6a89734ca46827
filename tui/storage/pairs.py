"""The two tables that map a key to a JSON value: the app's settings, and finished trials."""

import json
from collections.abc import Mapping
from typing import Any

from tui.storage.database import Database, to_json


class Pairs:
    """One such table."""

    def __init__(self, database: Database, table: str, column: str) -> None:
        self._database = database
        self._select = f"SELECT {column} FROM {table} WHERE key = ?"
        self._insert = f"INSERT OR REPLACE INTO {table} VALUES (?, ?)"

    def get(self, key: str, default: Any = None) -> Any:
        """The stored value, or the default."""
        found = self._database.read(
            lambda c: [json.loads(text) for (text,) in c.execute(self._select, [key])]
        )
        return found[0] if found else default

    def put(self, key: str, value: object) -> None:
        """Store a value."""
        self.update({key: value})

    def update(self, values: Mapping[str, object]) -> None:
        """Store several values in one commit."""
        rows = [(key, to_json(value)) for key, value in values.items()]
        self._database.write(lambda c: c.executemany(self._insert, rows))


def preferences(database: Database) -> Pairs:
    """The app's settings."""
    return Pairs(database, "settings", "value")


def trials(database: Database) -> Pairs:
    """The outcomes of experiments' runs."""
    return Pairs(database, "trials", "outcome")
