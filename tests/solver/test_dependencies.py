"""Numba's cache and private parts, and a SAT solver that gives no answer."""

import importlib
import shutil
import subprocess
import sys
from pathlib import Path

import numba
import pytest
from pysat.solvers import Minicard

import solver
from puzzles import PuzzleError, Queens, exact
from solver import solve
from solver.jit import cache, compilation, compiler

KERNEL = """
from solver.jit import kernel

STEP = {step}

@kernel
def stepped(number):
    return number + STEP
"""


@pytest.fixture
def run_afresh(tmp_path, monkeypatch):
    """Call a small kernel as a new process would: its answer, and whether it had to compile."""
    (tmp_path / "small.py").write_text(KERNEL.format(step=1))
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path / "cache"))
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "cache"))

    def run(step=1):
        sys.modules.pop("small", None)
        module, compilations = importlib.import_module("small"), []
        module.STEP = step  # As if it came from another file, which Numba does not watch.
        with compilation.at_once(), compilation.reporting(lambda: compilations.append(1)):
            return module.stepped(1), bool(compilations)

    yield run
    sys.modules.pop("small", None)


def test_a_cache_file_with_any_block_zeroed_is_compiled_again(run_afresh, tmp_path):
    assert [run_afresh(), run_afresh()] == [(2, True), (2, False)]
    (path,) = (tmp_path / "cache").rglob("*.nbc")
    for share in (0, 0.1, 0.5):
        data = bytearray(path.read_bytes())
        start = int(len(data) * share)
        data[start : start + 512] = bytes(512)
        path.write_bytes(data)
        assert not cache.holds("small.stepped")
        assert [run_afresh(), run_afresh()] == [(2, True), (2, False)]
        assert cache.holds("small.stepped") and not cache.holds("small.stepped.none")


def test_an_upgrade_that_changes_only_a_constant_changes_the_kernels(tmp_path):
    for package in ("puzzles", "solver"):
        source = Path(solver.__file__).parents[1] / package
        shutil.copytree(source, tmp_path / package, ignore=shutil.ignore_patterns("*.nb?"))
    kernels = tmp_path / "solver" / "jit"
    (kernels / "small.py").write_text(
        "from solver.arrays import BLANK" + KERNEL.format(step="BLANK")
    )
    script = """
import sys
from solver.jit import compilation, small
exec(sys.argv[1])
with compilation.at_once():
    print(small.stepped(1))
"""

    def answer(meanwhile=""):
        call = [sys.executable, "-c", script, meanwhile]
        return subprocess.check_output(call, cwd=tmp_path, text=True)

    upgrade = "with open('solver/arrays.py', 'a') as file: file.write('BLANK = 5')"
    assert answer() == "1\n"
    # A process that is running during the upgrade must not store its old code as the new.
    assert answer(upgrade) == "1\n"
    assert answer() == "6\n"


def test_with_a_private_part_missing_numbas_own_cache_serves(run_afresh, tmp_path, monkeypatch):
    monkeypatch.setattr(compiler, "_CheckedCache", lambda _: numba.no_such_part)
    assert [run_afresh(), run_afresh()] == [(2, True), (2, False)]
    monkeypatch.setattr(cache, "stamp", lambda: "upgraded")
    assert run_afresh(step=5) == (6, True)
    indexes = list((tmp_path / "cache").rglob("*.nbi"))
    for path in indexes:
        path.write_bytes(b"damaged")
    assert indexes and run_afresh(step=5) == (6, True)


def test_options_that_numba_lacks_are_left_out_and_the_run_is_the_same(tmp_path):
    script = f"""
import numba.core.cpu, numba.core.registry
numba.config.CACHE_DIR = {str(tmp_path)!r}
del numba.core.cpu.CPUTargetOptions
from puzzles import Queens
from solver import solve
from solver.jit import compilation, compiler
with compilation.at_once():
    print(sorted(compiler._OPTIONS), solve(Queens(6), "classic-queens", seed=1).history)
"""
    usual = solve(Queens(6), "classic-queens", seed=1).history
    printed = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert printed == f"['error_model', 'nogil'] {usual}\n"


def test_a_search_that_stops_short_proves_nothing(monkeypatch):
    monkeypatch.setattr(Minicard, "solve_limited", lambda *_, **__: None)
    result = solve(Queens(8), "exact")
    assert (result.status, result.ended) == ("gave_up", "undecided")
    for ask in (exact.solve, exact.count_solutions):
        with pytest.raises(PuzzleError, match="without an answer"):
            ask(Queens(8))
