"""`--variant` says what a bare grid is, wherever a SOURCE is read."""

import json

import pytest

from puzzles import read
from tests.puzzles.interchange import X, line

BARE = line(X.givens())


@pytest.mark.parametrize("mode", ["--solve", "--check"])
def test_a_bare_grid_is_answered_as_the_variant(run, mode):
    status, output, _ = run(mode, BARE, "--variant", "x", "--json")
    assert (status, json.loads(output)["variant"]) == (0, "x")


def test_it_is_converted_to_a_link_with_its_diagonals(run):
    status, output, _ = run("--convert", "fpuzzles", BARE, "--variant", "x")
    assert (status, read(output)) == (0, [X])


@pytest.mark.parametrize("mode", ["--explain", "--experiment", "--solve"])
@pytest.mark.parametrize(
    ("name", "cause"), [("killer", "is not enough for Killer"), ("y", "unknown variant")]
)
def test_a_variant_that_cannot_be_applied_is_bad_input(run, tmp_path, mode, name, cause):
    (design := tmp_path / "design.toml").write_text('strategy = "auto"')
    arguments = [mode, design] if mode == "--experiment" else [mode]
    status, output, errors = run(*arguments, BARE, "--variant", name)
    assert status == 2 and cause in output + errors
