"""Text and bytes to puzzles, and back. `detect` finds the format; each other file is one family."""

from puzzles.formats.context import Found, Item, Notice, Problem
from puzzles.formats.detect import read, read_stream, scan
from puzzles.formats.writers import WRITERS, write

__all__ = ["WRITERS", "Found", "Item", "Notice", "Problem", "read", "read_stream", "scan", "write"]
