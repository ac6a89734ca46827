"""`python -m tui` is the `puzzle-tui` command."""

import os
import sys

from tui.cli import run

if __name__ == "__main__":
    # `-m` puts the working directory first, where a plug-in called solver.py would hide `solver`.
    if sys.path[0] == os.getcwd() != os.path.dirname(os.path.dirname(__file__)):
        del sys.path[0]
    run()
