"""The solver on the play screen."""

import threading

import pytest
from textual.events import Key

from puzzles import Queens, read
from solver import compilation
from tests.examples import LINE, SOLVED, kind_of
from tests.tui.driver import playing
from tui.app import watcher
from tui.storage import results

(HARD,) = read(LINE)


@pytest.mark.parametrize("puzzle", SOLVED, ids=kind_of)
async def test_s_solves_each_kind_and_taking_it_is_one_move(puzzle):
    async with playing(puzzle) as player:
        await player.press("s plus plus")
        await player.until("memetic · solved")
        assert "best    0" in player.text and player.screen.game.position == 0
        await player.press("enter")
        assert player.screen.game.board == SOLVED[puzzle] and "with the solver" in player.text
        await player.press("u")
        assert player.screen.game.entries() == []


async def test_stepping_pausing_and_stopping_leave_the_entries_alone():
    async with playing(HARD) as player:
        await player.press("9 full_stop")
        await player.until("gen 0 ")
        assert "paused" in player.text and player.screen.watcher.entries[0] == 9
        assert player.screen.board.scene.broken and 0 not in player.screen.board.scene.marks
        await player.press("full_stop full_stop 5 l")
        await player.until("gen 2 ")
        assert all(
            word in player.text for word in ("mean", "diversity", "evaluations/s", "restarts")
        )
        assert player.screen.board.cursor == 1
        await player.press("minus s")
        await player.until("gen 3 ")
        assert "pace gentle" in player.text
        await player.press("escape")
        assert player.screen.board.scene.marks == [9, *HARD.givens()[1:]]
        await player.until(lambda: results.latest(player.app.database, "run", 1))


async def test_options_are_checked_and_giving_up_offers_auto():
    async with playing(Queens(3)) as player:
        await player.press("o tab 7")
        player.screen.query_one("#generations").value = "many"
        await player.press("enter")
        assert "generations cannot be 'many'" in player.text
        player.screen.query_one("#generations").value = "3"
        await player.press("enter s plus plus")
        await player.until("The solver gave up")
        assert (player.screen.result.seed, player.screen.result.generations) == (7, 3)
        await player.press("A plus plus")
        await player.until("No solution")


async def test_compiling_shows_and_blocks_nothing(monkeypatch):
    finished = threading.Event()

    def slow_first_use(self, seed):
        compilation.this_thread.listener()
        finished.wait()
        return lambda _: 0

    monkeypatch.setattr(watcher.Watcher, "_auto_delay", slow_first_use)
    async with playing(HARD) as player:
        await player.press("s")
        await player.until("Compiling")
        await player.press("l l")
        assert player.screen.board.cursor == 2
        finished.set()
        await player.until("solved")


def test_the_default_pace_spreads_a_short_run_and_adds_little_to_a_long_one(monkeypatch):
    def delays(puzzle, generations, rehearsal):
        monkeypatch.setattr(watcher, "_REHEARSAL_SECONDS", rehearsal)
        options, waited = watcher.Options(settings={"generations": generations}, seed=1), []
        run = watcher.Watcher(puzzle, options, None, "auto", paused=False)
        run._wait = waited.append
        run.work()
        return sum(waited)

    assert delays(HARD, 0, rehearsal=60) == pytest.approx(2.5)
    assert 4 < delays(Queens(3), 500, rehearsal=1e-9) < 4.5


async def test_a_stored_run_shows_its_curve_and_runs_again_alike():
    async with playing(HARD) as player:
        await player.press("9 s plus plus")
        await player.until("memetic · solved")
        first = player.screen.result
        await player.press("escape escape")
        await player.open("results")
        await player.until(f"seed {first.seed}")
        assert "mean █" in player.text
        await player.press("enter plus plus")
        await player.until("memetic · solved")
        assert player.screen.result.history == first.history


async def test_a_key_typed_ahead_of_a_new_screen_waits_for_it():
    async with playing() as player:
        player.app.play(Queens(3))
        key = Key("s", "s")
        key._set_forwarded()  # As when it has bubbled up from the screen before.
        player.app.post_message(key)
        await player.until("memetic")
