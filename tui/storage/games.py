"""Games in progress, saved move by move, and the results of finished ones."""

import json
import os
import time
from dataclasses import dataclass, field, replace
from sqlite3 import Connection
from typing import NamedTuple

from puzzles.base import Puzzle
from puzzles.game import Cell, Game, Move
from tui.storage import library
from tui.storage.database import Database, to_json


class Attempt(NamedTuple):
    """One go at a puzzle, from a position in its history of moves."""

    start: int
    seconds: float = 0.0
    hints: int = 0
    assisted: bool = False
    won: bool = False


@dataclass
class SavedGame:
    """A game and its bookkeeping. `assisted` means that the solver has shown a solution."""

    game: Game
    difficulty: str = ""
    seconds: float = 0.0
    hints: int = 0
    assisted: bool = False
    won: bool = False
    revision: str = ""
    """A token of the last save from here. If the stored one differs, someone else has saved."""
    stored_moves: list[Move] = field(default_factory=list)
    attempts: list[Attempt] = field(default_factory=list)
    """Empty until a won game is restarted. Then each attempt's figures, as they were last left."""
    attempt: int = 0
    """The one whose figures stand in the fields above."""

    def restart(self) -> bool:
        """Clear the board. After a win this begins a fresh attempt, with a fresh clock."""
        if not self.game.restart():
            return False
        if self.won:
            self.attempts = (self.attempts or [Attempt(0)])[: self.attempt + 1]
            self.attempts.append(Attempt(self.game.position))
        return True

    def follow_history(self) -> None:
        """Take up the attempt that the game is now in, since undo and redo can cross a restart."""
        game = self.game
        if not self.attempts:
            return
        own = self.attempts[self.attempt].start
        self.attempts[self.attempt] = Attempt(
            own, self.seconds, self.hints, self.assisted, self.won
        )
        # A new move after an undo has replaced any restart that lay ahead.
        while (start := self.attempts[-1].start) and (
            start > len(game.moves) or Game(game.puzzle, game.moves[:start]).entries()
        ):
            self.attempts.pop()
        self.attempt = max(i for i, a in enumerate(self.attempts) if a.start <= game.position)
        _, self.seconds, self.hints, self.assisted, self.won = self.attempts[self.attempt]


def _move_from(text: str) -> Move:
    return {cell: (Cell(*before), Cell(*after)) for cell, before, after in json.loads(text)}


def open_game(database: Database, puzzle: Puzzle, difficulty: str = "") -> SavedGame:
    """The puzzle's game as it was left, or a new one. The puzzle joins the library."""

    def work(connection: Connection) -> SavedGame:
        key = library.shelve(connection, puzzle, difficulty)
        shelf = connection.execute("SELECT * FROM puzzles WHERE id = ?", [key]).fetchone()
        named = replace(puzzle, name=shelf["name"])
        row = connection.execute("SELECT * FROM games WHERE puzzle_id = ?", [key]).fetchone()
        if row is None:
            return SavedGame(Game(named), shelf["difficulty"])
        query = "SELECT changes FROM moves WHERE puzzle_id = ? ORDER BY number"
        moves = [_move_from(text) for (text,) in connection.execute(query, [key])]
        savepoints = [[Cell(*cell) for cell in point] for point in json.loads(row["savepoints"])]
        attempts = [Attempt(*attempt) for attempt in json.loads(row["attempts"])]
        return SavedGame(
            Game(named, moves, row["position"], savepoints),
            shelf["difficulty"],
            row["seconds"],
            row["hints"],
            bool(row["assisted"]),
            bool(row["won"]),
            row["revision"],
            moves,
            attempts,
            max(sum(attempt.start <= row["position"] for attempt in attempts) - 1, 0),
        )

    return database.write(work)


def save_game(database: Database, saved: SavedGame) -> None:
    """Store what has changed. Where two windows play one puzzle, the last to save wins, whole."""
    game, revision = saved.game, os.urandom(8).hex()

    def work(connection: Connection) -> None:
        key = library.shelve(connection, game.puzzle, saved.difficulty)
        row = connection.execute("SELECT revision FROM games WHERE puzzle_id = ?", [key]).fetchone()
        same = (
            min(len(saved.stored_moves), len(game.moves)) if row and row[0] == saved.revision else 0
        )
        while same and saved.stored_moves[same - 1] is not game.moves[same - 1]:
            same -= 1
        connection.execute("DELETE FROM moves WHERE puzzle_id = ? AND number >= ?", [key, same])
        for number, move in enumerate(game.moves[same:], same):
            changes = to_json([[cell, *states] for cell, states in move.items()])
            connection.execute("INSERT INTO moves VALUES (?, ?, ?)", [key, number, changes])
        state = [
            game.position,
            to_json(game.savepoints),
            saved.seconds,
            saved.hints,
            saved.assisted,
        ]
        connection.execute(
            "INSERT OR REPLACE INTO games VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            [key, *state, saved.won, revision, time.time(), to_json(saved.attempts)],
        )

    database.write(work)
    saved.revision, saved.stored_moves = revision, list(game.moves)


def save_clock(database: Database, saved: SavedGame) -> None:
    """Store the playing time alone, unless another window has saved since."""
    query = "UPDATE games SET seconds = ?, hints = ? WHERE revision = ?"
    database.write(lambda c: c.execute(query, [saved.seconds, saved.hints, saved.revision]))


def record_win(database: Database, saved: SavedGame) -> None:
    """Add a finished game to the results."""
    database.write(
        lambda connection: connection.execute(
            "INSERT INTO plays VALUES (NULL, ?, ?, ?, ?, ?)",
            [
                library.puzzle_id(connection, saved.game.puzzle),
                *(saved.seconds, saved.hints, saved.assisted, time.time()),
            ],
        )
    )


def best_time(database: Database, saved: SavedGame) -> float | None:
    """The quickest win without the solver or a hint, at this kind, size and difficulty."""
    puzzle = saved.game.puzzle
    query = """
        SELECT min(seconds) FROM plays JOIN puzzles ON puzzles.id = puzzle_id
        WHERE kind = ? AND size = ? AND difficulty = ? AND NOT assisted AND NOT hints
    """
    values = [puzzle.kind, puzzle.size_label, saved.difficulty]
    best: float | None = database.read(lambda c: c.execute(query, values).fetchone()[0])
    return best


class Tally(NamedTuple):
    """The games of one kind, size and difficulty. `best` is as for `best_time`."""

    kind: str
    size: str
    difficulty: str
    played: int
    won: int
    best: float | None


def tallies(database: Database) -> list[Tally]:
    """Played counts each win, and each game that has a move and no win yet."""
    query = """
        SELECT kind, size, difficulty, count(*), sum(is_win), min(fair_seconds)
        FROM puzzles JOIN (
            SELECT puzzle_id, 1 AS is_win,
                CASE WHEN NOT assisted AND NOT hints THEN seconds END AS fair_seconds FROM plays
            UNION ALL SELECT puzzle_id, 0, NULL FROM games WHERE position AND NOT won
        ) ON puzzle_id = id
        GROUP BY kind, size, difficulty
        ORDER BY kind, length(size), size, instr('easy medium hard expert', difficulty)
    """
    return database.read(lambda connection: [Tally(*row) for row in connection.execute(query)])
