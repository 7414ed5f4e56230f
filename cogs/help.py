"""`/help` and `/rule`."""

from discord import app_commands
from discord.ext import commands

from bot.games import find_game, titles
from bot.table.core.table import Table
from bot.table.game import Game
from bot.table.help import pages, rules
from bot.table.setup import choose_game
from bot.ui import complete
from bot.ui.components import chosen
from bot.ui.context import Interaction, home
from bot.ui.play import play
from bot.ui.presses import on_page, on_press
from bot.ui.tree import anywhere

_GAME_HELP = "Which game; usually this channel's"


@on_page("help")
def help_page(table: Table, page: int, game: str, name: str) -> None:
    pages.show_help(table, table.load_game(game), name)


@on_page("rule")
def rule_page(table: Table, page: int, game: str, topic: int) -> None:
    rules.show_page(table, table.load_game(game), topic)


@on_press("help")
async def choose_help(interaction: Interaction, game: str) -> None:
    name = chosen(interaction)

    def rule(table: Table) -> None:
        pages.show_help(table, table.load_game(game), name)
        table.report.replaces = True

    await play(interaction, rule, anywhere=True)


@on_press("choose-game")
async def pick_game(interaction: Interaction) -> None:
    await play(interaction, lambda table: choose_game(table, find_game(chosen(interaction), table)))


@on_press("rule")
@on_press("more-rules")
async def choose_rule(interaction: Interaction, game: str) -> None:
    name = chosen(interaction)

    def rule(table: Table) -> None:
        rules.show_rule(table, table.load_game(game), name)
        table.report.private = True

    await play(interaction, rule, anywhere=True)


def _game(table: Table, typed: str | None) -> Game:
    return find_game(typed, table) if typed else table.game


def _suggest_pages(table: Table, typed: str, _: complete.Filled) -> list[str]:
    return [page.name for page in pages.pages(table.game)]


def _suggest_topics(table: Table, typed: str, filled: complete.Filled) -> list[str]:
    return rules.topic_names(table, _game(table, filled.get("game")))


class Help(commands.Cog):
    @app_commands.command(description="How to start, with examples")
    @anywhere
    @app_commands.describe(topic="A page by task", game=_GAME_HELP)
    @app_commands.autocomplete(topic=complete.completer(_suggest_pages), game=complete.games)
    async def help(self, interaction: Interaction, topic: str = "", game: str = "") -> None:
        def rule(table: Table) -> None:
            pages.show_help(table, _game(table, game), topic)
            if home(interaction) and not (topic or game):
                pages.offer_start(table, tuple(titles(table).values()))

        await play(interaction, rule, anywhere=True)

    @app_commands.command(description="Look up a rule of the game")
    @anywhere
    @app_commands.describe(topic="A topic, a status, or any word", game=_GAME_HELP)
    @app_commands.autocomplete(topic=complete.completer(_suggest_topics), game=complete.games)
    async def rule(self, interaction: Interaction, topic: str = "", game: str = "") -> None:
        await play(
            interaction, lambda table: rules.show_rule(table, _game(table, game), topic), anywhere=True
        )


async def setup(bot: commands.Bot) -> None:
    await bot.add_cog(Help())
