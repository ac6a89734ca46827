"""The command, or a Dask worker's preload, in which each worker ends three runs and then waits.

So a test can strike in the middle of an experiment on a machine of any speed. A waiting worker
leaves PID.held in the folder $GATE, and goes on once a file named `open` is there.
"""

import os
import time
from itertools import count
from pathlib import Path

from solver import Run
from solver.experiment import trial
from tui.cli import run

GATE = Path(os.environ["GATE"])
begun = count()


def run_at_the_gate(*arguments, **options):
    if next(begun) == 3:
        (GATE / f"{os.getpid()}.held").touch()
        while not (GATE / "open").exists():
            time.sleep(0.02)
    return Run(*arguments, **options)


trial.Run = run_at_the_gate

if __name__ == "__main__":
    run()
