"""`python -m tui` is the `puzzle-tui` command."""

from tui.cli import run

if __name__ == "__main__":
    run()
