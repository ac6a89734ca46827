"""The modes for scripts. Each has a `run(options)` that returns the exit status."""
