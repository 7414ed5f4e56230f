"""`/game`: a server's own games."""

import discord
from discord import app_commands
from discord.ext import commands

from bot.games.own import loading, source
from bot.table.core.table import Table
from bot.transfer import games
from bot.ui import complete, files
from bot.ui.context import Interaction
from bot.ui.play import look, play, server
from bot.ui.presses import on_page

_own_games = complete.completer(lambda table, typed, _: games.own_titles(table))
_examples = complete.completer(
    lambda table, typed, _: [(about, name) for name, about in loading.EXAMPLES.items()]
)


@on_page("games")
def games_page(table: Table, page: int) -> None:
    games.show_all(table)


class Games(commands.GroupCog, name="game", description="Bring your own game, as one file"):
    @app_commands.command(description="Get a game's file to start from")
    @app_commands.describe(example="A whole game; without one, the shortest that plays")
    @app_commands.autocomplete(example=_examples)
    async def template(self, interaction: Interaction, example: str = "") -> None:
        await play(interaction, lambda table: games.template(table, example))

    @app_commands.command(description="GM: add a game to this server, or a new version of one")
    @app_commands.describe(file="Its TOML file; /game template gives one")
    async def add(self, interaction: Interaction, file: discord.Attachment) -> None:
        server(interaction)
        await look(interaction, games.require_adder)
        source.check_size(file.size)
        data = await files.download(interaction, file)
        await play(interaction, lambda table: games.add(table, data))

    @app_commands.command(name="list", description="Show the games that this server can play")
    async def list_games(self, interaction: Interaction) -> None:
        await play(interaction, games.show_all)

    @app_commands.command(description="GM: get the file of one of this server's games")
    @app_commands.describe(name="Which game; usually this channel's")
    @app_commands.autocomplete(name=_own_games)
    async def export(self, interaction: Interaction, name: str = "") -> None:
        await play(interaction, lambda table: games.export(table, name))

    @app_commands.command(description="GM: remove a game that nobody plays")
    @app_commands.describe(name="Which game")
    @app_commands.autocomplete(name=_own_games)
    async def remove(self, interaction: Interaction, name: str) -> None:
        await play(interaction, lambda table: games.remove(table, name))


async def setup(bot: commands.Bot) -> None:
    await bot.add_cog(Games())
