"""A key in the wrong part of an experiment's file gets an error that says where it belongs."""

import tomllib

import pytest

from solver import SettingsError
from solver.experiment.design import Design


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("population = 50", r"population: .* under \[settings\] or \[grid\]"),
        ("[settings]\nelite = 1\nruns = 5", r"settings\.runs: .* above the file's first"),
        (
            '[grid]\nelite = [1]\npuzzles = ["queens:8"]',
            r"grid\.puzzles: .* above the file's first",
        ),
    ],
)
def test_the_error_says_where_the_key_belongs(text, advice):
    with pytest.raises(SettingsError, match=advice):
        Design.from_table(tomllib.loads(f'strategy = "textbook"\n{text}'))
