"""A Futoshiki written in layouts that people invent, of which we read few."""

import json
from string import ascii_uppercase

CODES = [
    ("0", "1", "2"),
    ("0", "2", "1"),
    ("0", "2", "3"),
    ("0", "-2", "2"),
    ("0", "-1", "-2"),
    ("0", "10", "11"),
    ("-1", "0", "1"),
    (".", "0", "1"),
    ("0", "L", "G"),
    ("x", "<", ">"),
    ("-", "lt", "gt"),
    ("=", "-", "+"),
]
"""The marks for no sign, for less and for greater."""
USUAL = ("0", "1", "-1")

NOTATIONS = [
    "{a0} {b0} {c0} {d0}",
    "{a0},{b0},<,{c0},{d0}",
    "({a0}, {b0}) < ({c0}, {d0})",
    "({c},{d}) > ({a},{b})",
    "(({a0}, {b0}), ({c0}, {d0})),",
    "r{a}c{b} < r{c}c{d}",
    "{A}{b}<{C}{d}",
    "{A}{b}-{C}{d}",
    "{a}{b} {c}{d}",
    "{a}{b}<{c}{d}",
    "{a}.{b} {c}.{d}",
    "{a}:{b} -> {c}:{d}",
    "{low} {high}",
    "{low}<{high}",
    "{a} {b} {way}",
    "{way} {a0} {b0}",
    "{a} {b} {c} {d} 1",
    "less({a},{b},{c},{d}).",
    "cell {a} {b} is smaller than cell {c} {d}",
    "between row {a} column {b} and row {c} column {d}",
    '{{"from": [{a0}, {b0}], "to": [{c0}, {d0}]}}',
    "[{a0}, {b0}, {c0}, {d0}]",
]
"""The lesser cell is a, b and the greater c, d."""


def text_of(rows, separator=" "):
    return "\n".join(separator.join(map(str, row)) for row in rows)


def blocks(puzzle, codes=USUAL):
    """The signs across, and the signs down."""
    nothing, less, more = codes

    def mark(first, second):
        if (*first, *second) in puzzle.greater:
            return more
        return less if (*second, *first) in puzzle.greater else nothing

    size = puzzle.size
    across = [[mark((r, c), (r, c + 1)) for c in range(size - 1)] for r in range(size)]
    down = [[mark((r, c), (r + 1, c)) for c in range(size)] for r in range(size - 1)]
    return across, down


def woven(puzzle, codes=USUAL):
    across, down = blocks(puzzle, codes)
    side = 2 * puzzle.size - 1
    rows = [[codes[0]] * side for _ in range(side)]
    for r, row in enumerate(puzzle.grid):
        rows[2 * r][::2], rows[2 * r][1::2] = row, across[r]
    for r, row in enumerate(down):
        rows[2 * r + 1][::2] = row
    return rows


def pairs(puzzle, notation):
    lines = []
    for c0, d0, a0, b0 in puzzle.greater:
        cells = {"a0": a0, "b0": b0, "c0": c0, "d0": d0}
        cells |= {name[0]: value + 1 for name, value in cells.items()}
        way = {(0, 1): "R", (0, -1): "L", (1, 0): "D", (-1, 0): "U"}[c0 - a0, d0 - b0]
        letters = {"A": ascii_uppercase[a0], "C": ascii_uppercase[c0]}
        places = {"low": a0 * puzzle.size + b0, "high": c0 * puzzle.size + d0}
        lines.append(notation.format(way=way, **cells, **letters, **places))
    return "\n".join(lines)


def _parts(puzzle, random):
    separator = random.choice([" ", ", ", ";", "\t"])
    style = random.choice(["order", "codes", "squares", "woven", "pairs", "pairs", "source"])
    grid = text_of(puzzle.grid, separator)
    if style == "woven":
        return [text_of(woven(puzzle, random.choice(CODES)), separator)]
    if style == "pairs":
        parts = [grid, pairs(puzzle, random.choice(NOTATIONS))]
        return parts[:: random.choice([1, 1, -1])]
    codes = random.choice(CODES if style == "codes" else [USUAL, *CODES])
    across, down = blocks(puzzle, codes)
    if style == "source":
        return [f"{name} = {json.dumps(rows)}" for name, rows in _named(puzzle, random).items()]
    if style == "squares":
        across, down = [[*row, codes[0]] for row in across], [*down, [codes[0]] * puzzle.size]
    parts = [grid, text_of(across, separator), text_of(down, separator)]
    if style != "codes":
        random.shuffle(parts)
    return parts


def _named(puzzle, random):
    """A grid and its signs, as the fields of some other program's JSON."""
    fields = {random.choice(["grid", "board", "values"]): puzzle.grid}
    key = random.choice(["constraints", "inequalities", "edges", "c"])
    across, down = blocks(puzzle, random.choice([(0, 1, -1), (0, 1, 2), ("", "<", ">")]))
    return fields | random.choice(
        [
            {key: puzzle.greater},
            {key: [[sign[:2], sign[2:]] for sign in puzzle.greater]},
            {key: [{"from": sign[:2], "to": sign[2:]} for sign in puzzle.greater]},
            {key: [dict(zip("abcd", sign, strict=True)) for sign in puzzle.greater]},
            {key: pairs(puzzle, random.choice(NOTATIONS)).split("\n")},
            {key: {"h": across, "v": down}},
            {"h": across, "v": down},
        ]
    )


def invented(puzzle, random):
    """The puzzle in some layout of the random generator's choosing."""
    if random.random() < 0.15:
        return json.dumps(_named(puzzle, random), indent=random.choice([None, 1]))
    size = puzzle.size
    header = random.choice(["", "", f"{size}\n", f"{size} {size}\n", "# Futoshiki\n", "Level 1\n"])
    joint = random.choice(["\n", "\n\n", "\n# next\n", "\nPART:\n", "\n---\n"])
    return header + joint.join(_parts(puzzle, random)) + "\n"
