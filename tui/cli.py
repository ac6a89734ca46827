"""The `puzzle-tui` command. It imports only what the chosen mode needs."""

import argparse
import os
import re
import sys
from collections.abc import Callable, Sequence
from importlib import import_module

from tui import __version__

_USAGE = """\
puzzle-tui [SOURCE] [--ascii]                     play in the terminal
       puzzle-tui --daily [KIND]                         play today's puzzle
       puzzle-tui --solve SOURCE... [options]            solve from a script
       puzzle-tui --check SOURCE... [--limit N]          count solutions, and grade
       puzzle-tui --explain SOURCE... [--json]           solve step by step
       puzzle-tui --generate KIND [options]              make new puzzles
       puzzle-tui --convert FORMAT SOURCE...             rewrite in another format
       puzzle-tui --print FILE.pdf SOURCE... [options]   lay puzzles out for paper
       puzzle-tui --experiment NAME|FILE.toml [SOURCE...] [options]
       puzzle-tui --results [--where TERM]... [--delete] stored games and runs
       puzzle-tui --strategies | --completion SHELL | --version"""

_DESCRIPTION = """\
Play Sudoku and its variants, Futoshiki, Kuromasu, N-Queens or Region Queens,
or watch a genetic algorithm do it.

A SOURCE is a file in any known format, - for standard input, a puzzle written
out in the argument, or queens:N. With none, scripts read piped input."""

_EPILOG = """\
examples:
  puzzle-tui --solve queens:8
  puzzle-tui --generate kuromasu --size 9x6 | puzzle-tui --solve --json
  puzzle-tui --solve queens:8 --strategy classic-queens --set mutation_rate=0.5
  puzzle-tui --experiment queens-mutation --plot mutation.png

exit status: 0 all solved; 1 some unsolvable or given up; 2 bad usage or input;
130 interrupted. PUZZLE_TUI_DATA_DIR overrides where games and results are kept."""

_MODES = {
    "solve": (
        "sources json csv format strategy set seed timeout jobs history no_save kind plot plugin"
    ),
    "check": "sources kind limit no_grade json csv jobs timeout",
    "generate": "variant size difficulty technique count seed timeout json jobs",
    "explain": "sources kind json",
    "convert": "sources kind",
    "print": "sources kind per_page solutions timeout",
    "experiment": (
        "sources runs jobs scheduler json csv plot seed timeout strategy set no_save kind "
        "each_run history chart plugin"
    ),
    "results": "json csv where last delete",
    "completion": "",
    "strategies": "json plugin",
    "daily": "plugin",
    "app": "sources kind plugin",
}
"""The options that each mode takes. All take --ascii, and `sources` implies those below."""
_WITH_SOURCES = ("reverse_signs", "variant")


def _at_least(convert: Callable[[str], float], low: float, what: str) -> Callable[[str], float]:
    """An argparse type for a number from `low` up. `what` describes it in the error message."""

    def parse(text: str) -> float:
        try:
            if (value := convert(text)) >= low:
                return value
        except ValueError:
            pass
        raise argparse.ArgumentTypeError(f"expected {what}, not {text!r}")

    return parse


def _size(text: str) -> tuple[int, int]:
    from puzzles.sizes import parse_size

    size = parse_size(text)
    if size is None or 0 in size:
        raise argparse.ArgumentTypeError(f"expected N or WxH, as in 9 or 12x8, not {text!r}")
    return size


def _daily_kind(text: str) -> str:
    """A kind's name, or "" where --daily stands alone."""
    from puzzles.base import PuzzleError
    from puzzles.kinds import kind_named

    try:
        return text and kind_named(text).kind
    except PuzzleError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def _setting(text: str) -> tuple[str, str]:
    key, equals, value = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"expected KEY=VALUE, not {text!r}")
    return key.strip().replace("-", "_"), value


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="puzzle-tui",
        usage=_USAGE,
        description=_DESCRIPTION,
        epilog=_EPILOG,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    count = _at_least(int, 1, "a whole number from 1")
    parser.add_argument("sources", nargs="*", help=argparse.SUPPRESS)
    parser.add_argument("--version", action="version", version=f"puzzle-tui {__version__}")
    parser.add_argument("--ascii", action="store_true", help="draw with ASCII alone")
    parser.add_argument(
        "--kind", help="what a bare grid is: sudoku, futoshiki, kuromasu, queens or region-queens"
    )
    parser.add_argument(
        "--variant",
        metavar="NAME",
        help="of a bare grid, or to generate. sudoku: jigsaw, x or killer; futoshiki: adjacent",
    )
    parser.add_argument(
        "--reverse-signs",
        action="store_true",
        help="turn round Futoshiki signs that a file gives as codes or as pairs",
    )
    parser.add_argument(
        "--seed",
        type=_at_least(int, 0, "a whole number from 0"),
        metavar="N",
        help="repeat a run or a new puzzle exactly",
    )
    parser.add_argument(
        "--timeout",
        type=_at_least(float, 1e-9, "seconds above 0"),
        metavar="SECONDS",
        help="the limit for each puzzle (60)",
    )
    parser.add_argument(
        "--plugin", action="append", metavar="FILE.py", help="run a file that registers operators"
    )
    parser.add_argument(
        "--jobs", type=count, metavar="N", help="processes (1; for an experiment, every core)"
    )
    parser.add_argument("--json", action="store_true", help="print one JSON object a line")
    parser.add_argument("--csv", action="store_true", help="print CSV")

    add = parser.add_argument_group("modes").add_argument
    add(
        "--daily",
        nargs="?",
        const="",
        type=_daily_kind,
        metavar="KIND",
        help="play today's puzzle of a kind, or choose among them",
    )
    add("--solve", action="store_true", help="solve each puzzle, and print the results in order")
    add("--check", action="store_true", help="count solutions; exit 0 if each has exactly one")
    add("--explain", action="store_true", help="give every step to a solution, with its reason")
    add("--generate", metavar="KIND", help="make puzzles that have exactly one solution")
    add("--convert", metavar="FORMAT", help="write json, text, line, tatham, puzzlink or fpuzzles")
    add("--print", metavar="FILE.pdf", help="write the puzzles as pages to print")
    add("--experiment", metavar="NAME", help="run a TOML file or a built-in; 'list' names them")
    add("--results", action="store_true", help="list stored results")
    add("--strategies", action="store_true", help="list every strategy, with its settings")

    add(
        "--completion",
        choices=("bash", "zsh", "tcsh"),
        metavar="SHELL",
        help="print a completion script for bash, zsh or tcsh",
    )

    add = parser.add_argument_group("with --solve or --experiment").add_argument
    add(
        "--format",
        choices=("text", "line", "json", "csv"),
        metavar="FORMAT",
        help="for --solve: text, line, json or csv",
    )
    add(
        "--strategy", metavar="NAME", help="auto (the default), guided, memetic, exact, classic-..."
    )
    add("--set", action="append", type=_setting, metavar="KEY=VALUE", help="change a setting")
    add("--no-save", action="store_true", help="neither store nor reuse results")
    add("--history", metavar="FILE.csv", help="write each run's cost by generation")
    add("--plot", metavar="FILE", help="draw the cost by generation, as PNG or SVG")

    add = parser.add_argument_group("with --experiment").add_argument
    add("--runs", type=count, metavar="N", help="runs of each configuration")
    add("--scheduler", metavar="ADDRESS", help="run on a Dask cluster")
    add("--each-run", action="store_true", help="print a row for each run, and no summary")
    add(
        "--chart",
        choices=("cost", "solved", "success", "effort"),
        metavar="WHAT",
        help="what --plot draws: cost (the default), solved, success or effort",
    )

    add = parser.add_argument_group("with --generate").add_argument
    add("--size", type=_size, metavar="N|WxH", help="the board's side, or its width and height")
    add("--difficulty", metavar="LEVEL", help="easy (the default), medium, hard or expert")
    add("--technique", metavar="NAME", help="a technique to practise, which sets the difficulty")
    add("--count", type=count, metavar="N", help="how many; their seeds count up from --seed")

    add = parser.add_argument_group("with --print").add_argument
    add("--per-page", type=count, metavar="N", help="puzzles on a page, up to 12 (4)")
    add("--solutions", action="store_true", help="add the solutions, on later pages")

    add = parser.add_argument_group("with --check or --results").add_argument
    add("--limit", type=count, metavar="N", help="the most solutions to count (2)")
    add("--no-grade", action="store_true", help="count the solutions, and skip the difficulty")
    add("--last", type=count, metavar="N", help="list only the N newest results")
    add(
        "--where",
        action="append",
        metavar="TERM",
        help="a word, or as in kind=sudoku, name='a*' or before=2026-01-31",
    )
    add("--delete", action="store_true", help="delete the results that --where picks")
    return parser


def _parse(argv: Sequence[str]) -> tuple[str, argparse.Namespace]:
    """The mode and the options. An option that the mode does not take is an error."""
    parser = _parser()
    parser.usage, usage = "puzzle-tui [SOURCE...] [options]; see --help", parser.usage
    if {"-h", "--help"} & set(argv):
        parser.usage = usage
    # A Sudoku with dashes for blanks would be taken for an option.
    words = [f" {word}" if re.fullmatch(r"-[-0-9A-Z._*]{15,}", word) else word for word in argv]
    options = parser.parse_intermixed_args(words)
    given = [k for k, v in vars(options).items() if v is not None and v is not False and v != []]
    modes = [name for name in given if name in _MODES]
    if len(modes) > 1:
        parser.error(f"--{modes[0]} and --{modes[1]} cannot be used together")
    mode = modes[0] if modes else "app"
    for name in given:
        needed = "sources" if name in _WITH_SOURCES and name not in _MODES[mode].split() else name
        if needed not in (mode, "ascii", *_MODES[mode].split()):
            accepting = [
                f"--{m}" for m, names in _MODES.items() if needed in names.split() and m != "app"
            ]
            flag = "a SOURCE" if name == "sources" else f"--{name.replace('_', '-')}"
            parser.error(f"{flag} goes with {' or '.join(accepting)}")
    if options.json and options.csv:
        parser.error("--json and --csv cannot be used together")
    if options.format and (options.json or options.csv):
        flag = "json" if options.json else "csv"
        if options.format != flag:
            parser.error(f"--format {options.format} and --{flag} cannot be used together")
    if options.chart and not options.plot:
        parser.error("--chart chooses what --plot draws, so it needs --plot FILE")
    if options.technique and options.difficulty:
        parser.error("--technique sets the difficulty, so it does not go with --difficulty")
    return mode, options


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    mode, options = _parse(sys.argv[1:] if argv is None else argv)
    from tui.process import guarded

    if mode == "completion":
        from tui.headless.commands import completion

        return guarded(lambda: completion.run(_parser(), options.completion))

    module = "tui.app.launch" if mode in ("app", "daily") else f"tui.headless.commands.{mode}"
    return guarded(lambda: import_module(module).run(options))


def run() -> None:
    """The console script."""
    # NumPy's OpenBLAS is slow to start its threads, and nothing here multiplies matrices.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    status = main()
    # Everything is flushed and committed. Tearing down Numba would add a tenth of a second, and
    # a thread that is compiling, or waiting for input, would hold the process up for longer.
    os._exit(status)
