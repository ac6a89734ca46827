"""Rows for standard output, as JSON Lines, as CSV, or as a table."""

import csv
import json
import sys
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from tui.text import csv_cell, plain


def print_records(
    records: Iterable[Mapping[str, Any]], columns: Sequence[str], as_csv: bool
) -> None:
    """JSON has each record whole. CSV has the columns, with any nested value as JSON."""
    writer = csv.writer(sys.stdout, lineterminator="\n")
    if as_csv:
        writer.writerow(columns)
    for record in records:
        if as_csv:
            values = (record.get(column) for column in columns)
            writer.writerow(csv_cell(json.dumps(v) if isinstance(v, dict) else v) for v in values)
        else:
            print(json.dumps(record, separators=(",", ":")))


def print_table(headings: Sequence[str], rows: Iterable[Sequence[str]], left: int) -> None:
    """The first `left` columns and the last are words; those between are figures."""
    from rich.cells import cell_len

    lines = [headings, *([plain(cell) for cell in row] for row in rows)]
    widths = [max(map(cell_len, column)) for column in zip(*lines, strict=True)]
    for line in lines:
        gaps = (" " * (width - cell_len(cell)) for cell, width in zip(line, widths, strict=True))
        cells = (
            gap + cell if left <= index < len(line) - 1 else cell + gap
            for index, (cell, gap) in enumerate(zip(line, gaps, strict=True))
        )
        print("  ".join(cells).rstrip())
