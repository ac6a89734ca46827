"""Stores of any size, written straight into the tables, since solving that much would be slow."""

import sqlite3
from contextlib import closing
from functools import cache
from hashlib import sha256
from itertools import islice, permutations
from random import Random
from unittest.mock import patch

from puzzles import Sudoku
from tui.compact_json import to_json
from tui.storage import library, schema
from tui.storage.database import FILE_NAME

START = 1_700_000_000
"""The time of the first result. Three results finish in each second after it."""
_SOLUTION = [[(3 * row + row // 3 + column) % 9 + 1 for column in range(9)] for row in range(9)]
_HISTORY = to_json([(n, 40 - n, 45.5 - n, 100 * n) for n in range(41)])
_DIFFICULTIES = "easy", "medium", "hard", "expert"


@cache
def sudokus(count):
    """Different puzzles named `puzzle-0` and so on. Each lacks only its diagonal."""
    made = []
    for number, digits in enumerate(islice(permutations(range(1, 10)), count)):
        grid = [
            [digits[value - 1] if row != column else 0 for column, value in enumerate(values)]
            for row, values in enumerate(_SOLUTION)
        ]
        made.append(Sudoku(grid, name=f"puzzle-{number}", difficulty=_DIFFICULTIES[number % 4]))
    return made


def build(folder, puzzles, runs, plays, saved_games, schema_version=None):
    """Make a database. Runs are named `batch-0` and so on, and each has a puzzle of its own."""
    folder.mkdir(exist_ok=True)
    with closing(sqlite3.connect(folder / FILE_NAME, isolation_level=None)) as connection:
        connection.execute("PRAGMA synchronous = OFF")
        with patch.object(schema, "MIGRATIONS", schema.MIGRATIONS[:schema_version]):
            schema.migrate(connection)
        connection.execute("BEGIN")
        connection.executemany(library.UPSERT, map(library.new_row, sudokus(puzzles)))
        connection.execute("UPDATE puzzles SET in_library = 1")
        _add_games(connection, saved_games)
        _add_results(connection, puzzles, runs, plays)
        connection.execute("COMMIT")
    return folder


def _add_games(connection, count):
    """Every other game is won, and the higher a puzzle's number, the longer ago it was played."""
    connection.executemany(
        "INSERT INTO games VALUES (?, 20, '[]', 75, 0, 0, ?, ?, ?, '[]', 0)",
        ((n + 1, n % 2, str(n), START - n) for n in range(count)),
    )
    move = to_json([[0, [0, 0, 0, 0, False, 0], [0, 2, 0, 0, False, 0]]])
    connection.executemany(
        "INSERT INTO moves VALUES (?, ?, ?)",
        ((n + 1, number, move) for n in range(count) for number in range(20)),
    )


def _add_results(connection, puzzles, runs, plays):
    random, board = Random(1), to_json(_SOLUTION)
    template = library.new_row(sudokus(1)[0])._replace(difficulty="")
    moments = [START + n // 3 for n in range(runs + plays)]
    random.shuffle(moments)
    digests = (sha256(b"%d" % n).hexdigest()[:32] for n in range(runs))
    connection.executemany(library.UPSERT, ((digest, *template[1:]) for digest in digests))
    connection.executemany(
        "INSERT INTO runs VALUES (NULL, ?, ?, 'auto', '1', '{}', 'null', ?, 'ga', 0, 40, 4000, 0, "
        "0.01, NULL, ?, ?, ?, '', '{}', '[]', 4000)",
        (
            (
                *(puzzles + n + 1, f"batch-{n}", "gave_up" if n % 7 == 3 else "solved", board),
                *("[]" if n % 10 else _HISTORY, moment),
            )
            for n, moment in enumerate(sorted(moments[:runs]))
        ),
    )
    connection.executemany(
        "INSERT INTO plays VALUES (NULL, ?, ?, ?, 0, ?, 0, ?)",
        (
            (n % puzzles + 1, random.randrange(60, 900), n % 3, moment, n >= puzzles)
            for n, moment in enumerate(sorted(moments[runs:]))
        ),
    )
