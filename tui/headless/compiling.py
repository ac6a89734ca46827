"""The notice that first-use compilation is under way."""

import threading
from typing import Any

from solver import compilation
from tui.process import tell


def announce_compilation(once: Any = None) -> None:
    """Have this thread say when it compiles. Of all who share the lock `once`, only one will."""
    lock = once or threading.Lock()

    def announce() -> None:
        if lock.acquire(False):
            tell("compiling the solver for first use; this takes a few seconds, once")

    compilation.this_thread.listener = announce
