"""Rows for standard output, as JSON Lines, as CSV, or as a table."""

import csv
import io
import json
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain, islice
from typing import Any

from tui.compact_json import to_json
from tui.text import csv_cell, plain


def csv_line(values: Iterable[object]) -> str:
    """One row, with any nested value as JSON."""
    text = io.StringIO()
    cells = (csv_cell(json.dumps(v) if isinstance(v, dict | list) else v) for v in values)
    csv.writer(text, lineterminator="").writerow(cells)
    return text.getvalue()


def print_records(
    records: Iterable[Mapping[str, Any]], columns: Sequence[str], as_csv: bool
) -> None:
    """JSON has each record whole. CSV has the columns, with any nested value as JSON."""
    if as_csv:
        print(csv_line(columns))
    for record in records:
        print(csv_line(map(record.get, columns)) if as_csv else to_json(record))


def print_table(
    headings: Sequence[str],
    rows: Iterable[Sequence[str]],
    left: int,
    block_size: int | None = None,
) -> None:
    """Print aligned columns: the first `left` and the last to the left, the rest to the right.

    With a `block_size`, the rows are measured and printed that many at a time. A column then
    widens at the first block that needs it to.
    """
    from rich.cells import cell_len

    lines = chain([headings], ([plain(cell) for cell in row] for row in rows))
    widths = [0] * len(headings)
    while block := list(islice(lines, block_size)):
        needed = (max(map(cell_len, column)) for column in zip(*block, strict=True))
        widths = list(map(max, widths, needed))
        for line in block:
            gaps = (
                " " * (width - cell_len(cell)) for cell, width in zip(line, widths, strict=True)
            )
            cells = (
                gap + cell if left <= index < len(line) - 1 else cell + gap
                for index, (cell, gap) in enumerate(zip(line, gaps, strict=True))
            )
            print("  ".join(cells).rstrip())
