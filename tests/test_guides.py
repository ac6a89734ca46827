"""The manual's commands print what it shows, and its links lead somewhere.

Each page runs from top to bottom in one shell, in an empty folder, with a data dir of its own.

- In a `console` block, a line that starts with `$ ` is a command, and `\\` continues it. The lines
  after it are what it prints on both streams. A line `...` stands for any lines that are left out.
- A block with `title="name.py"` after its language is written to that file.
- Times and dates may differ: `0.25 s`, a `seconds` field or column, and `2026-01-31 09:30`.
"""

import os
import re
import shlex
import subprocess
import sysconfig
from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote, urlsplit

import pytest
from markdown_it import MarkdownIt
from markdown_it.token import Token

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
NEEDS_A_COPY_OF_THE_SOURCE = ROOT / "docs" / "architecture.md"
"""test_architecture.py runs this page."""

END_OF_OUTPUT = "\x1e"
NUMBER = r"\d+(?:,\d{3})*(?:\.\d+)?(?:e-?\d+)?"
TIMES = re.compile(
    rf"\b{NUMBER}(?= m?s\b)"
    rf"|(?<=seconds[\"']:) ?{NUMBER}"
    r"|\b\d{4}-\d\d-\d\d(?:[ T]\d\d:[\d:.+Z-]+)?"
)
FIRST_USE_NOTICE = re.compile(r"^puzzle-tui: compiling .*\n", re.MULTILINE)


class Step(NamedTuple):
    command: str
    shown: str


@cache
def tokens_of(markdown: str) -> list[Token]:
    return MarkdownIt().enable("table").parse(markdown)


def steps_of(markdown: str) -> Iterator[Step]:
    for block in tokens_of(markdown):
        if title := re.search(r'title="(.+?)"', block.info):
            yield Step(f"printf %s {shlex.quote(block.content)} > {shlex.quote(title[1])}", "")
        elif block.info.strip() == "console":
            for text in re.split(r"^\$ ", block.content, flags=re.MULTILINE)[1:]:
                yield Step(*re.split(r"(?<!\\)\n", text, maxsplit=1))


def outputs_of(steps: list[Step], folder: Path) -> list[str]:
    """What each step prints. The marker between steps keeps `$?`, so that a page can show it."""
    marker = f"\nlast_status=$?; printf '{END_OF_OUTPUT}'; (exit $last_status)\n"
    script = "".join(step.command + marker for step in steps)
    path = os.pathsep.join([sysconfig.get_path("scripts"), os.environ["PATH"]])
    finished = subprocess.run(
        ["bash", "-c", script],
        cwd=folder,
        env=os.environ | {"PATH": path, "PYTHONUNBUFFERED": "1", "COLUMNS": "80"},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        timeout=600,
    )
    return [FIRST_USE_NOTICE.sub("", text) for text in finished.stdout.split(END_OF_OUTPUT)[:-1]]


def without_seconds_column(lines: list[str]) -> Iterator[str]:
    """The lines, less the figures under a heading `seconds`, in CSV or in an aligned table."""
    heading = ""
    for line in lines:
        if re.search(r"(^|,|  )seconds(,|  |$)", line) or not line:
            heading = line
        if "seconds" in heading.split(","):
            # Counted from the right, because a name on the left may hold a comma.
            later_columns = heading.split(",")[::-1].index("seconds")
            line = re.sub(rf"[\d.e-]+(?=(,[^,]*){{{later_columns}}}$)", "TIME", line)
        elif heading:
            # The column is aligned to the right, and its width moves the columns after it.
            end = re.search(r"(^|  )seconds(?=  |$)", heading).end()
            line = re.sub(rf"{NUMBER}( / {NUMBER})?$", "TIME", line[:end]) + line[end:]
            line = " ".join(line.split())
        yield line


def comparable(text: str) -> list[str]:
    lines = [line.rstrip() for line in text.rstrip().splitlines()]
    return [TIMES.sub("TIME", line) for line in without_seconds_column(lines)]


def agrees(shown: str, printed: str) -> bool:
    pattern = "".join(
        r"(?:.*\n)*?" if line.strip() == "..." else re.escape(line) + r"\n"
        for line in comparable(shown)
    )
    return bool(re.fullmatch(pattern, "".join(f"{line}\n" for line in comparable(printed))))


def name_of(page: Path) -> str:
    return page.relative_to(ROOT).as_posix()


def steps_on(page: Path) -> list[Step]:
    return list(steps_of(page.read_text("utf-8")))


@pytest.mark.parametrize(
    "page", [p for p in PAGES if p != NEEDS_A_COPY_OF_THE_SOURCE and steps_on(p)], ids=name_of
)
def test_a_pages_commands_print_what_it_shows(page, tmp_path):
    steps, folder = steps_on(page), tmp_path / "reader"
    folder.mkdir()
    faults = [
        f"$ {command}\n--- the page shows\n{shown}--- it printed\n{printed}"
        for (command, shown), printed in zip(steps, outputs_of(steps, folder), strict=True)
        if not agrees(shown, printed) or "Traceback (most recent call last)" in printed
    ]
    if faults:
        pytest.fail("\n".join(faults), pytrace=False)


def test_a_page_runs_in_one_shell_with_its_files(tmp_path):
    page = (
        '```text title="a.txt"\nit\'s $HOME\n```\n'
        "```console\n$ cat \\\n  a.txt\n$ echo no >&2; false\n$ echo $?\n```\n"
        "```console\n$ echo puzzle-tui: compiling the solver\n```\n"
    )
    assert outputs_of(list(steps_of(page)), tmp_path) == ["", "it's $HOME\n", "no\n", "1\n", ""]


@pytest.mark.parametrize(
    ("shown", "printed", "is_same"),
    [
        ("a\n...\nd", "a\nb\nc\nd", True),
        ("a\n...\nd", "a\nb\nc", False),
        ("a", "a\nb", False),
        ("", "an error", False),
        ("seed 1, 0.02 s", "seed 1, 1.5 s", True),
        ("seed 1, 0.02 s", "seed 2, 0.02 s", False),
        ('{"seconds":0.1,"work":5}', '{"seconds":2e-05,"work":5}', True),
        ('{"seconds":0.1,"work":5}', '{"seconds":0.1,"work":6}', False),
        ("2026-01-31 09:30  a", "2027-12-01 23:59  a", True),
        ("name,seconds,work\na,0.1,5", "name,seconds,work\na,0.25,5", True),
        ("name,seconds,work\na,0.1,5", "name,seconds,work\na,0.1,6", False),
        ("n  seconds  cost\n7    1 / 2     3", "n    seconds  cost\n7  0.5 / 0.4     3", True),
        ("n  seconds  cost\n7    1 / 2     3", "n  seconds  cost\n8    1 / 2     3", False),
    ],
)
def test_only_times_dates_and_lines_left_out_may_differ(shown, printed, is_same):
    assert agrees(shown, printed) == is_same


def anchors_of(page: Path) -> set[str]:
    """The anchors that GitHub gives the page's headings."""
    tokens, anchors = tokens_of(page.read_text("utf-8")), set()
    for opening, heading in pairwise(tokens):
        if opening.type == "heading_open":
            words = "".join(child.content for child in heading.children).lower()
            anchor = re.sub(r"[^\w\- ]", "", words).replace(" ", "-")
            numbered = (f"{anchor}-{n}" if n else anchor for n in range(len(anchors) + 1))
            anchors.add(next(name for name in numbered if name not in anchors))
    return anchors


def leads_somewhere(page: Path, link: str) -> bool:
    address = urlsplit(link)
    if address.scheme:
        return True
    target = page.parent / unquote(address.path) if address.path else page
    return target.exists() and (
        not address.fragment or unquote(address.fragment) in anchors_of(target)
    )


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_a_pages_links_and_pictures_exist(page):
    inline = (
        child for token in tokens_of(page.read_text("utf-8")) for child in token.children or ()
    )
    links = filter(None, (token.attrGet("href") or token.attrGet("src") for token in inline))
    assert [link for link in links if not leads_somewhere(page, link)] == []
