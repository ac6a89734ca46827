"""Every setting, and every choice of one, is explained in words that fit the options dialog."""

from textwrap import wrap

import pytest

from puzzles.generator import RECIPES
from solver.config.descriptions import description
from solver.config.parsing import choices
from solver.kinds import ENCODINGS
from solver.operators.registry import OPERATORS
from tui.app.context import SOLVER_MIN_SIZE
from tui.app.screens.options.draft import OptionsDraft, strategies_for
from tui.app.services.watcher import Options

MESSAGE_LINES, FRAME_WIDTH = 3, 4


@pytest.mark.parametrize("key", ["encoding", *OPERATORS])
def test_each_choice_is_described_in_a_sentence(key):
    assert [name for name in choices(key) if not description(key, name).endswith(".")] == []


@pytest.mark.parametrize("kind", ENCODINGS)
def test_each_rows_explanation_fits_the_narrowest_dialog(kind):
    puzzle, details = RECIPES[kind].example(), set()
    for strategy in strategies_for(puzzle):
        for row in OptionsDraft(puzzle, Options(strategy)).rows():
            details.add(row.detail)
            for choice in row.choices if strategy in ("memetic", "guided") else ():
                draft = OptionsDraft(puzzle, Options(strategy))
                draft.set(row.key, choice)
                details.update(other.detail for other in draft.rows())
    width = SOLVER_MIN_SIZE[0] - FRAME_WIDTH
    assert [words for words in details if len(wrap(f"{words}.", width)) > MESSAGE_LINES] == []
