"""The stylesheet that remembers its work, against Textual's own."""

from textual.css.stylesheet import Stylesheet

from puzzles import Queens
from tests.tui.driver import playing
from tui.app import main
from tui.app.theme import stylesheet

TOUR = "O tab down escape t escape N tab space"
"""Both themes, and forms whose styles follow the focus."""


def styles_of(node):
    components = {name: styles.css for name, styles in node._component_styles.items()}
    return type(node), node.styles.css, components


async def frames_of_the_tour(data_dir, monkeypatch):
    monkeypatch.setenv("PUZZLE_TUI_DATA_DIR", str(data_dir))
    frames = []
    async with playing(Queens(4)) as player:
        for key in TOUR.split():
            await player.press(key)
            frames.append(list(map(styles_of, player.screen.query("*"))))
    return frames


async def test_every_widget_gets_the_styles_that_textual_would_give_it(tmp_path, monkeypatch):
    remembered = await frames_of_the_tour(tmp_path / "first", monkeypatch)
    monkeypatch.setattr(main, "stylesheet_for", lambda variables: Stylesheet(variables=variables))
    assert remembered == await frames_of_the_tour(tmp_path / "second", monkeypatch)


def test_without_a_private_part_textuals_own_stylesheet_serves(monkeypatch):
    assert type(stylesheet.stylesheet_for({})) is not Stylesheet
    monkeypatch.delattr(Stylesheet, "_process_component_classes")
    assert type(stylesheet.stylesheet_for({})) is Stylesheet
