"""CodinGame's Killer: nine rows of givens and cage letters side by side, and then the sums."""

import re

from puzzles.base import Puzzle, PuzzleError
from puzzles.kinds.sudoku import assembling
from puzzles.text.context import Context
from puzzles.text.lines import Lines
from puzzles.text.reader import with_header
from puzzles.validate import brief

_ROW = re.compile(r"\s*([.0-9]{9})[ \t,;]+([A-Za-z]{9})[\s,;]*")
_SUM = re.compile("([A-Za-z])=([0-9]{1,2})")


def _rows(lines: Lines) -> list[re.Match[str]]:
    rows: list[re.Match[str]] = []
    while len(rows) < 9 and (line := lines.peek(len(rows))) and (row := _ROW.fullmatch(line.text)):
        rows.append(row)
    return rows


def _take(lines: Lines, context: Context) -> Puzzle:
    rows = _rows(lines)
    lines.skip(len(rows))
    values = [int(digit) for row in rows for digit in row[1].replace(".", "0")]
    letters = [letter for row in rows for letter in row[2]]
    sums: dict[str, int] = {}
    while (line := lines.peek()) and (
        _SUM.match(line.text.lstrip()) or not (sums or line.text.strip())
    ):
        for word in re.findall(r"[^\s,;]+", lines.take().text):
            if not (match := _SUM.fullmatch(word)) or match[1] in sums:
                raise PuzzleError(f"expected one sum for each cage, as in a=12, not {brief(word)}")
            sums[match[1]] = int(match[2])
    if unmatched := set(letters) ^ sums.keys():
        raise PuzzleError(f"cage {min(unmatched)} needs both cells and a sum")
    cages = [(sums[letters[cells[0]]], cells) for cells in assembling.groups_by_label(letters)]
    return assembling.assemble(values, cages=cages)


read = with_header(lambda lines: len(_rows(lines)) == 9, _take)
