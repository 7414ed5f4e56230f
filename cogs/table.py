"""`/table`: the game, the GMs, the house rules, and the server's data as a whole."""

from typing import Literal

import discord
from discord import app_commands
from discord.ext import commands

from bot.games import find_game
from bot.markup import clean
from bot.refusal import Refusal
from bot.table import setup as table_setup
from bot.table.core.table import Table
from bot.table.privacy import erase
from bot.ui import complete, files
from bot.ui.context import Interaction
from bot.ui.play import play
from bot.ui.presses import on_page


@on_page("table")
def table_page(table: Table, page: int) -> None:
    table_setup.show(table)


def _suggest_rules(table: Table, typed: str, _: complete.Filled) -> list[str]:
    return [rule.name for rule in table.game.all_house_rules]


def _suggest_choices(table: Table, typed: str, filled: complete.Filled) -> tuple[str, ...]:
    return table_setup.find_house_rule(table, filled.get("name") or "").choices


class Tables(commands.GroupCog, name="table", description="Set up this table"):
    @app_commands.command(
        description="GM: choose the game for this channel and its threads, or for the server"
    )
    @app_commands.describe(
        name="Which game", scope="Usually this channel; campaign or server sets the default for all of it"
    )
    @app_commands.autocomplete(name=complete.games)
    async def game(
        self, interaction: Interaction, name: str, scope: Literal["channel", "server", "campaign"] = "channel"
    ) -> None:
        await play(
            interaction,
            lambda table: table_setup.set_game(
                table, find_game(name, table), server=scope == "server", campaign=scope == "campaign"
            ),
        )

    @app_commands.command(
        description="GM: name a GM for this channel or its campaign, or the GM role for the server"
    )
    @app_commands.describe(
        user="A GM for this channel, or for its campaign",
        role="The server's GM role",
        remove="Take it away instead",
    )
    async def gm(
        self,
        interaction: Interaction,
        user: discord.User | None = None,
        role: discord.Role | None = None,
        remove: bool = False,
    ) -> None:
        channel_name = clean(getattr(interaction.channel, "name", None) or "")

        def rule(table: Table) -> None:
            if user:
                table_setup.set_gm(table, user.id, remove=remove, channel_name=channel_name)
            if role:
                table_setup.set_gm_role(table, role.id, remove=remove)

        if remove and not (user or role):
            raise Refusal("Choose the user or the role to take away.")
        if user and user.bot and not remove:
            raise Refusal("A bot cannot be a GM. Choose a person.")
        await play(interaction, rule if user or role else table_setup.show)

    @app_commands.command(name="house-rule", description="List this game's house rules; a GM can set one")
    @app_commands.describe(name="Which rule", value="Its new setting")
    @app_commands.autocomplete(
        name=complete.completer(_suggest_rules), value=complete.completer(_suggest_choices)
    )
    async def house_rule(self, interaction: Interaction, name: str = "", value: str = "") -> None:
        await play(interaction, lambda table: table_setup.house_rule(table, name, value.strip()))

    @app_commands.command(description="Show this table's game, GMs, clock and house rules")
    async def show(self, interaction: Interaction) -> None:
        await play(interaction, table_setup.show)

    @app_commands.command(description="GM: save the whole server, with every campaign, as one file")
    async def export(self, interaction: Interaction) -> None:
        await files.export_campaign(interaction)

    @app_commands.command(
        name="import", description="GM: replace everything in this server with an exported file"
    )
    @app_commands.describe(file="A file made by /table export")
    async def import_file(self, interaction: Interaction, file: discord.Attachment) -> None:
        await files.import_campaign(interaction, file)

    @app_commands.command(description="GM: erase everything that the bot keeps for this server")
    async def erase(self, interaction: Interaction) -> None:
        await play(interaction, erase.offer_to_erase)


async def setup(bot: commands.Bot) -> None:
    await bot.add_cog(Tables())
