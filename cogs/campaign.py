"""`/campaign`."""

import discord
from discord import app_commands
from discord.ext import commands

from bot.games import find_game
from bot.table.campaigns import finding, manage
from bot.table.core.table import Table
from bot.ui import complete, files
from bot.ui.context import Interaction
from bot.ui.play import play
from bot.ui.presses import on_page

_WHICH_HELP = "Which campaign; usually this channel's"
_own_campaigns = complete.completer(lambda table, typed, _: finding.run_by_user(table))


@on_page("campaigns")
def campaigns_page(table: Table, page: int) -> None:
    manage.show_all(table)


class Campaigns(commands.GroupCog, name="campaign", description="Keep several groups in one server apart"):
    @app_commands.command(description="GM: make a campaign, and put this channel and its threads in it")
    @app_commands.describe(name="Its name", game="Its game; usually the one that this channel plays")
    @app_commands.autocomplete(game=complete.games)
    async def new(self, interaction: Interaction, name: str, game: str = "") -> None:
        await play(
            interaction, lambda table: manage.new(table, name, find_game(game, table) if game else None)
        )

    @app_commands.command(description="GM: put this channel in one of your campaigns")
    @app_commands.describe(name="Which campaign")
    @app_commands.autocomplete(name=_own_campaigns)
    async def use(self, interaction: Interaction, name: str) -> None:
        await play(interaction, lambda table: manage.use(table, name))

    @app_commands.command(name="list", description="Show the campaigns that you run or play in")
    async def list_campaigns(self, interaction: Interaction) -> None:
        await play(interaction, manage.show_all)

    @app_commands.command(description="GM: give a campaign another name")
    @app_commands.describe(name="The new name", campaign=_WHICH_HELP)
    @app_commands.autocomplete(campaign=_own_campaigns)
    async def rename(self, interaction: Interaction, name: str, campaign: str = "") -> None:
        await play(interaction, lambda table: manage.rename(table, name, campaign))

    @app_commands.command(description="GM: delete a campaign and all that is in it; asks first")
    @app_commands.describe(name=_WHICH_HELP)
    @app_commands.autocomplete(name=_own_campaigns)
    async def delete(self, interaction: Interaction, name: str = "") -> None:
        await play(interaction, lambda table: manage.offer_to_delete(table, name))

    @app_commands.command(description="GM: save one campaign as a file")
    @app_commands.describe(name=_WHICH_HELP)
    @app_commands.autocomplete(name=_own_campaigns)
    async def export(self, interaction: Interaction, name: str = "") -> None:
        await files.export_one_campaign(interaction, name)

    @app_commands.command(name="import", description="GM: add an exported campaign beside the others")
    @app_commands.describe(file="A file made by /campaign export", name="Its name here; usually the file's")
    async def import_file(self, interaction: Interaction, file: discord.Attachment, name: str = "") -> None:
        await files.import_one_campaign(interaction, file, name)


async def setup(bot: commands.Bot) -> None:
    await bot.add_cog(Campaigns())
