"""Listens for buttons, menus and forms, and handles those that any command can carry."""

from discord.ext import commands

from bot.table import audience, prompts
from bot.ui.components import answers
from bot.ui.context import Interaction
from bot.ui.play import play
from bot.ui.presses import dispatch, on_press


@on_press("prompt")
async def press_prompt(interaction: Interaction, id: int, option: int) -> None:
    typed = answers(interaction)
    await play(interaction, lambda table: prompts.press(table, id, option, typed), spends=(("prompt", id),))


@on_press("open")
async def open_secret(interaction: Interaction, source: int, part: int) -> None:
    await play(interaction, lambda table: audience.open_entry(table, source, part))


@on_press("reveal")
async def reveal(interaction: Interaction, source: int, part: int) -> None:
    await play(interaction, lambda table: audience.reveal_entry(table, source, part))


class Presses(commands.Cog):
    @commands.Cog.listener()
    async def on_interaction(self, interaction: Interaction) -> None:
        await dispatch(interaction)


async def setup(bot: commands.Bot) -> None:
    await bot.add_cog(Presses())
