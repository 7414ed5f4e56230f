"""`/undo`."""

import discord
from discord import app_commands
from discord.ext import commands

from bot.table.undo import undo
from bot.ui.context import Interaction
from bot.ui.play import play


class Undo(commands.Cog):
    @app_commands.command(description="Take back your last change in this channel; for a GM, anyone's")
    @app_commands.describe(player="GM: take back this player's last change instead")
    async def undo(self, interaction: Interaction, player: discord.User | None = None) -> None:
        await play(interaction, lambda table: undo(table, player.id if player else None))


async def setup(bot: commands.Bot) -> None:
    await bot.add_cog(Undo())
