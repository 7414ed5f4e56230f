"""`/help`: a short start for the channel's game, and pages by task."""

from dataclasses import dataclass
from functools import lru_cache

from bot.markup import code, from_backticks
from bot.table.core.names import match
from bot.table.core.reference import Example, read_toml
from bot.table.core.report import Button, Card, Menu, Section
from bot.table.core.table import Table
from bot.table.game import Game
from bot.table.sheets import roster

START = "Start"


@dataclass(frozen=True)
class Page:
    name: str
    text: str
    examples: list[Example]


@lru_cache(maxsize=32)
def pages(game: Game) -> list[Page]:
    """With the examples filled in for `game`."""
    blanks = {
        "{game}": game.key,
        "{values}": game.form.example,
        "{status}": game.statuses[0].name if game.statuses else "Prone",
    }
    filled = []
    for page in read_toml(__package__, "pages.toml")["page"]:
        examples = [Example(_fill(command, blanks), does) for command, does in page.get("examples", ())]
        if page["name"] == START:
            examples += game.reference.quick_start
        filled.append(Page(page["name"], page["text"].strip(), examples))
    return filled


def show_help(table: Table, game: Game, typed: str) -> None:
    names = tuple(page.name for page in pages(game))
    at = match(typed or START, {name: at for at, name in enumerate(names)}, "help page")
    page = pages(game)[at]
    examples = [Section("", [one.does, code(one.command)]) for one in page.examples]
    sections = [Section("", from_backticks(page.text).splitlines()), *examples]
    table.report.private = True
    table.report.card = Card(f"Tablehand: {page.name}", sections, ("help", game.key, page.name), game.title)
    table.report.menu = Menu("More help…", ("help", game.key), names)


def offer_start(table: Table, games: tuple[str, ...]) -> None:
    """Under the first page, in a server: a game for a GM to choose, and a character to make."""
    if table.chosen_game is None and table.is_gm:
        table.report.more_menus.append(Menu("Choose this channel's game…", ("choose-game",), games))
    if table.chosen_game is None or roster.active(table) is None:
        table.report.buttons.append(Button("Build", ("new-character",), "main"))


def _fill(command: str, blanks: dict[str, str]) -> str:
    for blank, text in blanks.items():
        command = command.replace(blank, text)
    return command
