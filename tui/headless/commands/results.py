"""`--results`: finished games and solver runs, oldest first."""

from argparse import Namespace
from itertools import chain

from tui.headless.output import tables
from tui.process import OK, UsageError, tell
from tui.storage import filters, results
from tui.storage.database import Database, script_database
from tui.text import counted, figure, local_time, sparkline, wants_ascii

_COLUMNS = (
    *("type", "id", "finished", "name", "kind", "size", "strategy", "seed", "settings", "status"),
    *("solved_by", "cost", "generations", "evaluations", "restarts", "seconds", "message"),
    *("difficulty", "hints", "assisted", "variant", "technique", "failed_checks", "replay"),
    "work",
)
_HEADINGS = "finished", "puzzle", "kind", "by", "status", "seed", "gens", "seconds", "best cost"
_TABLE_BLOCK_SIZE = 250
"""The table is aligned and printed this many lines at a time, so that it starts at once."""
_SHARE_WORTH_SHRINKING = 0.1
"""Shrinking rewrites the whole file, so it follows only the deletion of this share of results."""


def _solver_of(record: results.Record) -> str:
    if record["type"] == "run":
        return str(record["strategy"])
    is_helped = record["assisted"] or record["hints"] or record["failed_checks"]
    return f"hand + {results.help_used(record)}" if is_helped else "hand"


def _row(record: results.Record, ascii_only: bool) -> list[str]:
    curve = [best for _, best, *_ in record.get("history", ())]
    return [
        local_time(record["finished"]),
        record["name"][:48],
        f"{record['kind']} {record['size']}",
        _solver_of(record),
        results.status_of(record),
        str(record.get("seed", "-")),
        figure(record.get("generations")),
        figure(record["seconds"]),
        sparkline(curve, 16, ascii_only=ascii_only),
    ]


def _delete(terms: list[str]) -> int:
    if not terms:
        raise UsageError("--delete needs --where; to delete every solver run, use --where type=run")
    with script_database() as database:
        stored = sum(results.count(database, t, []) for t in results.RECORD_TYPES)
        runs, games = (results.count(database, t, terms) for t in results.RECORD_TYPES)
        for record_type in results.RECORD_TYPES:
            results.delete(database, record_type, terms)
    if database.has_backlog or database.last_read_failed:
        raise UsageError("nothing was deleted")
    if runs + games >= _SHARE_WORTH_SHRINKING * stored:
        database.shrink()
    database.close()
    tell(f"deleted {counted(runs, 'run')} and {counted(games, 'game')}")
    return OK


def run(options: Namespace) -> int:
    """List the results that match `--where`, or only the `--last` of them, or delete them."""
    terms = options.where or []
    filters.condition("run", terms)
    if options.delete and options.last is not None:
        raise UsageError(
            "--last cannot be used with --delete, since it could mean deleting the newest results "
            "or keeping them; nothing was deleted. Choose with --where, as in before=2026-01-31"
        )
    if options.delete:
        return _delete(terms)
    database = Database(tell)
    is_stored = database.path.exists()
    records = results.runs_and_games(database, terms, options.last) if is_stored else iter(())
    ascii_only = wants_ascii(options.ascii)
    if options.json or options.csv:
        public = ({k: v for k, v in record.items() if k != "puzzle_id"} for record in records)
        tables.print_records(public, _COLUMNS, options.csv)
    elif first := next(records, None):
        rows = (_row(record, ascii_only) for record in chain([first], records))
        tables.print_table(_HEADINGS, rows, left=5, block_size=_TABLE_BLOCK_SIZE)
    elif not database.last_read_failed:
        tell(
            "no result matches --where" if terms else "no results yet; play a game, or run --solve"
        )
    database.close()
    return OK
