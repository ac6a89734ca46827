"""Seeds for runs and new puzzles that were given none."""

import secrets


def new_seed() -> int:
    """A random seed that is short enough to type."""
    return secrets.randbelow(10**9)
