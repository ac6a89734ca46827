import os
from dataclasses import replace
from pathlib import Path

import pytest

from puzzles import Kuromasu, Queens, Sudoku, read
from puzzles.kuromasu import BLACK, WHITE
from tests.examples import FUTOSHIKI, KUROMASU, LINE, QUEENS, SOLVED, SUDOKU, kind_of
from tests.puzzles.test_formats import SAMPLES
from tests.tui.driver import playing
from tui.app.widgets import clock
from tui.storage import results

SNAPSHOTS = Path(__file__).parent / "snapshots"
(HARD,) = read(LINE)
OWN = {puzzle.kind: puzzle for puzzle in read((SAMPLES / "own.jsonl").read_bytes())}


@pytest.mark.parametrize("puzzle", SOLVED, ids=kind_of)
async def test_each_kind_is_played_to_the_end_by_keys(puzzle):
    async with playing(puzzle) as player:
        by_space = bool(player.screen.board.look.cycle)
        for cell, mark in enumerate(puzzle.marks(SOLVED[puzzle])):
            if cell not in puzzle.locked() and (mark == 1 or not by_space):
                await player.go_to(cell)
                await player.press("space" if by_space else str(mark))
        assert "Solved!" in player.text and "Best time: 00:" in player.text
        await player.press("x")
        assert player.screen.game.is_won
        assert [play["assisted"] for play in results.latest(player.app.database, "play", 9)] == [
            False
        ]


@pytest.mark.parametrize("size", [(80, 24), (160, 50)], ids=lambda size: f"{size[0]}x{size[1]}")
@pytest.mark.parametrize(
    ("kind", "keys"),
    [
        ("sudoku", "a 4"),
        ("futoshiki", "1 l 1 j n 2 3"),
        ("kuromasu", "space j j space space"),
        ("queens", "space l l space"),
    ],
)
async def test_snapshots(kind, keys, size, monkeypatch):
    """Run with UPDATE_SNAPSHOTS=1 to accept a change, and read the diff."""
    monkeypatch.setattr(clock, "monotonic", lambda: 0.0)
    async with playing(OWN[kind], size=size) as player:
        await player.press(keys)
        await player.until("Quit")
        path = SNAPSHOTS / f"{kind}-{size[0]}x{size[1]}.txt"
        if os.environ.get("UPDATE_SNAPSHOTS"):
            path.write_text(player.text, encoding="utf-8")
        assert player.text == path.read_text(encoding="utf-8")


async def test_violations_show_on_the_board_and_in_the_list_until_cleared():
    async with playing(SUDOKU) as player:
        await player.press("4")
        assert "row 1: 4 twice (r1c2, r1c4)" in player.text
        assert player.screen.board.scene.broken == {1, 3, 5}
        await player.press("backspace")
        assert "Violations (0)" in player.text


async def test_the_cursor_wraps_and_large_boards_scroll_to_it():
    async with playing(Queens(100)) as player:
        await player.press("left up")
        assert player.screen.board.cursor == 9999 and "r100c100" in player.text
        assert "[]" in player.text


async def test_notes_show_in_place_or_else_beside_the_board():
    async with playing(HARD) as player:
        await player.press("n 1 2 9")
        assert "notes 1 2 9" in player.text and "[…]" in player.text
        await player.pilot.resize_terminal(160, 50)
        await player.until("┃ 1 2   │")


async def test_two_digits_make_one_value_and_one_move():
    async with playing(Sudoku([[0] * 16] * 16)) as player:
        await player.press("1 0 l 1 7 l 1 2 u")
        assert player.screen.game.marks[:3] == [10, 7, 0]


async def test_undo_redo_savepoints_and_restart():
    async with playing(SUDOKU) as player:
        game = player.screen.game
        for keys, entries in [
            ("2 m l 3 u", [(1, 2)]),
            ("r", [(1, 2), (2, 3)]),
            ("M", [(1, 2)]),
            ("R", []),
            ("u", [(1, 2)]),
        ]:
            await player.press(keys)
            assert game.entries() == entries


async def test_the_mouse_plays_too():
    async with playing(Kuromasu([[0, 0, 0], [0, 0, 0], [0, 0, 3]])) as player:
        await player.click(0)
        await player.click(4, button=3)
        assert player.screen.game.entries() == [(0, BLACK), (4, WHITE)]
    async with playing(SUDOKU) as player:
        await player.click(7)
        await player.pilot.click("Keypad", offset=(5, 1))
        await player.until(lambda: player.screen.game.entries() == [(7, 2)])


async def test_the_cursor_highlights_its_lines_equal_values_and_a_clues_view():
    async with playing(SUDOKU) as player:
        board = player.screen.board
        related = board.look.related(board.scene, 0)
        assert related == dict.fromkeys((1, 2, 3, 4, 8, 12), "related") | {0: "same", 6: "same"}
    async with playing(KUROMASU) as player:
        await player.press("space h")
        assert "sees 3, needs 5" in player.text


async def test_a_check_and_a_hint_point_out_a_wrong_entry_and_then_teach():
    async with playing(FUTOSHIKI) as player:
        await player.press("j 3 c")
        await player.until("Wrong: r2c1.")
        await player.press("H")
        await player.until("Hint: mistake")
        await player.press("H H")
        await player.until("Hint: inequality")
        assert player.screen.game.entries() == [] and player.screen.board.scene.targets == {1}
        await player.press("H")
        assert player.screen.game.cells[1].notes == 0b110


async def test_the_timer_stops_while_away(monkeypatch):
    now = [0.0]
    monkeypatch.setattr(clock, "monotonic", lambda: now[0])
    async with playing(SUDOKU) as player:
        screen = player.screen

        def two_seconds_pass():
            now[0] += 2
            screen.clock.tick()
            return screen.saved.seconds

        assert two_seconds_pass() == 2
        await player.press("question_mark")
        assert "each outlined" in player.text and two_seconds_pass() == 2
        await player.press("escape")
        player.app.app_focus = False
        assert two_seconds_pass() == 2
        player.app.app_focus = True
        assert [two_seconds_pass() for _ in range(200)][-2:] == [296, 296]  # Idle for 5 minutes.


async def test_opening_the_same_puzzle_again_resumes_it():
    async with playing(SUDOKU) as player:
        await player.press("2 l n 3 j 1 n j j 4 u")
        before = player.screen.game
    async with playing(replace(SUDOKU, name="another name")) as player:
        after = player.screen.game
        assert (after.cells, after.moves, after.position) == (
            before.cells,
            before.moves,
            before.position,
        )
        await player.press("escape")
        assert "Continue" in player.text


async def test_copying_uses_the_terminals_clipboard():
    async with playing(QUEENS) as player:
        await player.press("y")
        assert read(player.app.clipboard) == [QUEENS]


async def test_the_theme_switches_and_is_remembered():
    async with playing() as player:
        await player.press("t")
    async with playing() as player:
        assert not player.app.current_theme.dark


async def test_the_palette_offers_the_screens_actions():
    async with playing(SUDOKU) as player:
        await player.press("ctrl+p f i l l")
        await player.until("Fill in all notes (a)")
        await player.press("enter")
        await player.until(
            lambda: getattr(player.screen, "game", None) and player.screen.game.position
        )


@pytest.mark.parametrize("puzzle", SOLVED, ids=kind_of)
async def test_ascii_means_ascii(puzzle):
    async with playing(puzzle, ascii_only=True) as player:
        for keys in ("a", "space", "o", "escape question_mark", "escape escape"):
            await player.press(keys)
            assert player.text.isascii()


async def test_without_colour_the_terminals_own_colours_and_marks_remain(monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")
    async with playing(SUDOKU) as player:
        await player.press("4 l")
        styles = {
            segment.style for strip in player.strips for segment in strip if segment.text.strip()
        }
        assert all(s.color.is_default and s.bgcolor.is_default for s in styles)
        assert any(style.reverse for style in styles) and player.text.count("4  !") == 3


async def test_a_small_terminal_gets_a_message_and_recovers():
    async with playing(SUDOKU) as player:
        for size in ((40, 10), (2, 2), (30, 8)):
            await player.pilot.resize_terminal(*size)
            await player.press("l")
        assert "too small" in player.text
        await player.pilot.resize_terminal(80, 24)
        await player.until("Violations")


async def test_undoing_a_restart_is_not_a_second_win():
    async with playing(KUROMASU) as player:
        await player.go_to(4)
        await player.press("space R u")
        assert player.screen.game.is_won
        assert len(results.latest(player.app.database, "play", 9)) == 1


async def test_a_wide_board_leaves_room_for_its_violations():
    async with playing(Sudoku([[0] * 16] * 16)) as player:
        await player.press("5 l 5")
        assert "row 1: 5 twice" in player.text


@pytest.mark.parametrize("variable", [("NO_COLOR", "1"), ("TERM", "xterm")], ids=lambda v: v[0])
async def test_with_few_colours_the_chosen_row_stands_out(variable, monkeypatch):
    monkeypatch.delenv("COLORTERM")
    monkeypatch.setenv(*variable)
    async with playing(SUDOKU) as player:

        def marked(attribute):
            segments = (segment for strip in player.strips for segment in strip)
            return "".join(s.text for s in segments if s.style and getattr(s.style, attribute))

        await player.press("escape")
        assert "Continue" in marked("underline") and "Library" not in marked("underline")
        await player.open("library")
        assert "four" in marked("reverse")
