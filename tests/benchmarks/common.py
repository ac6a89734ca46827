"""The puzzles to measure on, and Markdown tables."""

from functools import cache

from puzzles import generate, read

_OWN = {
    "sudoku": (9, 16),
    "futoshiki": (6, 9),
    "kuromasu": (9, 13),
    "queens": (12, 20),
    "region-queens": (9, 12),
}


@cache
def load_sets(folder):
    """Each set's puzzles, by name."""
    if folder is not None:
        return {
            path.stem: read(path.read_bytes())
            for path in sorted(folder.glob("*.jsonl"))
            if path.stem != "cases"
        }
    return {
        f"{kind}-{size}": [generate(kind, size, "expert", seed=seed) for seed in range(count)]
        for kind, sizes in _OWN.items()
        for size, count in zip(sizes, (20, 5), strict=True)
    }


def row(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def heading(*cells):
    row(*cells)
    row(*["---"] * len(cells))


def percentile(values, share):
    return sorted(values)[min(int(share * len(values)), len(values) - 1)]
