"""`/roll`, its Roll again button, and rolling the dice written in a message."""

import discord
from discord import app_commands
from discord.ext import commands

from bot.dice import notation_of, other_reading_of
from bot.markup import clean
from bot.table.rolls.roll import OTHER_READING
from bot.ui import complete
from bot.ui.context import Interaction, user_name
from bot.ui.options import SECRET_CHOICES, SECRET_HELP, secrecy_of
from bot.ui.presses import on_press
from bot.ui.rolls import roll_dice
from bot.ui.tree import anywhere


@on_press("again")
async def roll_again(interaction: Interaction, author: int | None = None) -> None:
    notation = notation_of(interaction.message.content if interaction.message else "")
    await roll_dice(
        interaction, notation, note=f"Rolled again by {user_name(interaction.user)}", author=author
    )


@on_press(OTHER_READING)
async def roll_other_reading(interaction: Interaction, place: int) -> None:
    notation = other_reading_of(interaction.message.content if interaction.message else "", place)
    await roll_dice(interaction, notation, note=f"Rolled the other way by {user_name(interaction.user)}")


@on_press("repeat")
async def reveal_unstored(interaction: Interaction) -> None:
    """Outside a server nothing is stored, so a secret roll is revealed from its own message."""
    content = interaction.message.content if interaction.message else ""
    if interaction.response.is_done():
        await interaction.edit_original_response(view=None)
    else:
        await interaction.response.edit_message(view=None)
    await interaction.followup.send(content)


class Roll(commands.Cog):
    @app_commands.command(description="Roll dice")
    @anywhere
    @app_commands.describe(
        dice="Such as 1d20+5, 4d6kh3, 2d6🔥, @macro, or I swing [[1d20+5]]", secret=SECRET_HELP
    )
    @app_commands.choices(secret=SECRET_CHOICES)
    @app_commands.autocomplete(dice=complete.dice)
    async def roll(self, interaction: Interaction, dice: str, secret: str | None = None) -> None:
        await roll_dice(interaction, dice, secrecy_of(secret))


async def setup(bot: commands.Bot) -> None:
    @app_commands.context_menu(name="Roll inline dice")
    @anywhere
    async def roll_message(interaction: Interaction, message: discord.Message) -> None:
        await roll_dice(
            interaction,
            clean(message.content),
            note=f"Rolled by {user_name(interaction.user)}",
            inline=True,
            author=message.author.id,
        )

    bot.tree.add_command(roll_message)
    await bot.add_cog(Roll())
