"""From a file to a game."""

from functools import lru_cache
from importlib.resources import files
from tomllib import TOMLDecodeError

from bot.games.own import source
from bot.games.own.checking import check_game
from bot.games.own.game import OwnGame
from bot.games.own.mistakes import Mistakes, read_rules
from bot.refusal import Refusal

STARTER = "first-game"
EXAMPLES = {
    "lanterns": "2d6, with three outcomes",
    "salt-road": "percentile, rolled under, with degrees",
    "night-shift": "a d6 pool that counts successes",
    "tall-tales": "Fate dice on a ladder",
}


def example(name: str) -> str:
    return files(__package__).joinpath("examples", f"{name}.toml").read_text(encoding="utf-8")


def read_game(text: str, mistakes: Mistakes) -> OwnGame:
    """Not to be played if there are `mistakes`."""
    game = OwnGame(read_rules(source.load(text), mistakes), text)
    check_game(game, mistakes)
    return game


@lru_cache(maxsize=64)
def stored_game(text: str) -> OwnGame:
    mistakes = Mistakes()
    try:
        game = read_game(text, mistakes)
    except (TOMLDecodeError, ValueError):
        raise Refusal("That game's file is not TOML.") from None
    if mistakes:
        raise mistakes.refusal()
    return game
