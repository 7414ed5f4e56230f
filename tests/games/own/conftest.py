import pytest

from bot.games.own.loading import example
from bot.transfer import games


@pytest.fixture
def own(top):
    """Add a game, from an example's name or a file's text, play it, and make its samples."""

    def play(text):
        added = top.do(games.add, (text if "=" in text else example(text)).encode())
        top.press(added, "Play it here")
        for sample, by in zip(
            top.ask(lambda table: table.game.samples), (top.ann, top.bob, top.gm), strict=False
        ):
            top.create(sample.name, sample.values, npc=sample.npc, by=by)
        return added

    return play
