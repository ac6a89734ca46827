"""The notice that a kernel is being compiled."""

import threading
from collections.abc import Callable

from tui.process import tell


def compilation_notice() -> Callable[[], None]:
    """A function that prints the notice the first time that any thread calls it."""
    once = threading.Lock()

    def announce() -> None:
        if once.acquire(False):
            tell("compiling the solver; this takes a few seconds, once for each kind and strategy")

    return announce
