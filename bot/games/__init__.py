"""The games that the bot knows, each a package with a `GAMES` tuple, and those that a server uploaded."""

from functools import cache
from importlib import import_module

from bot.markup import code
from bot.refusal import Refusal
from bot.table.core.game_files import PREFIX, GameFile
from bot.table.core.names import match
from bot.table.core.records import Query, Records
from bot.table.core.table import Table
from bot.table.game import Game

PACKAGES = {
    "freeform": "bot.games.freeform",
    "dromissium": "bot.games.dromissium",
    "dromissium-d4": "bot.games.dromissium",
    "2d12": "bot.games.two_d12",
    "nemron": "bot.games.nemron",
    "road-and-ruin": "bot.games.road_and_ruin",
}
GAME_KEYS = tuple(PACKAGES)
DEFAULT_GAME = "freeform"
PRACTICE_GAME = "dromissium"


@cache
def load_game(key: str | None) -> Game:
    key = key or DEFAULT_GAME
    if key not in PACKAGES:
        raise Refusal(
            f"This server plays {key}, which this copy of Tablehand does not know. Ask its host to upgrade."
        )
    games: tuple[Game, ...] = import_module(PACKAGES[key]).GAMES
    return next(game for game in games if game.key == key)


def all_games() -> list[Game]:
    return [load_game(key) for key in PACKAGES]


def game_in(records: Records, key: str | None) -> Game:
    """As `load_game`, with one server's own games too."""
    if not (key and key.startswith(PREFIX)):
        return load_game(key)
    if (file := records.get(GameFile, key)) is None:
        raise Refusal(f"This server no longer has that game. {code('/game list')} shows those that it has.")
    return game_from(file.text)


def game_from(text: str) -> Game:
    from bot.games.own.loading import stored_game  # like any game, it is loaded when first played

    return stored_game(text)


def titles(table: Table | None = None) -> dict[str, str]:
    """Each game's title by its key; with a `table`, its server's own first."""
    own = table.records.search(GameFile, Query()) if table else []
    return {row.key: row.name for row in own} | {game.key: game.title for game in all_games()}


def find_game(typed: str, table: Table | None = None) -> Game:
    keys = {key: key for key in PACKAGES} | {title: key for key, title in titles(table).items()}
    key = match(typed, keys, "game")
    return table.load_game(key) if table else load_game(key)
