"""`--convert`: each puzzle, written in another format."""

from argparse import Namespace

from puzzles.base import PuzzleError
from puzzles.formats import WRITERS, Found
from tui.headless import inputs
from tui.process import BAD_INPUT, OK, UsageError, tell


def run(options: Namespace) -> int:
    """Convert every SOURCE. A puzzle that cannot be read or written does not stop the rest."""
    writer = WRITERS.get(options.convert.lower())
    if writer is None:
        raise UsageError(
            f"unknown format {options.convert!r}; the formats are {', '.join(WRITERS)}"
        )
    status = OK
    for entry in inputs.entries(inputs.sources_of(options), options.kind):
        try:
            if not isinstance(entry.item, Found):
                raise PuzzleError(entry.item.message)
            print(writer(entry.item.puzzle), flush=True)
        except PuzzleError as error:
            tell(f"{entry.place}: {error}")
            status = BAD_INPUT
    return status
