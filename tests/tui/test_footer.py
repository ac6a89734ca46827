"""The keys at the foot of a screen."""

from puzzles import Queens
from tests.tui.driver import playing


def place_of(player, words):
    lines = player.text.splitlines()
    return lines[-1].index(words), len(lines) - 1


async def test_a_key_lights_up_under_the_mouse_and_a_click_presses_it():
    async with playing(Queens(4)) as player:
        mark, undo = place_of(player, "Mark"), place_of(player, "u Undo")
        unlit = player.screen.get_style_at(*mark).bgcolor
        await player.pilot.hover(offset=mark)
        lit = [player.screen.get_style_at(*place).bgcolor != unlit for place in (mark, undo)]
        assert lit == [True, False]
        await player.pilot.click(offset=mark)
        assert player.screen.game.position == 1
        await player.pilot.click(offset=(undo[0] - 1, undo[1]))
        assert player.screen.game.position == 1
        await player.pilot.click(offset=undo)
        assert player.screen.game.position == 0


async def test_the_command_palettes_key_stands_on_the_right_of_a_wide_footer():
    async with playing() as player:
        footer = player.text.splitlines()[-1]
        assert footer.endswith("▏^p palette") and len(footer) == 80
        await player.pilot.resize_terminal(79, 24)
        assert "palette" not in player.text and "? Help" in player.text
