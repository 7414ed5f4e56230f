"""`/call`: a check for everyone."""

from discord import app_commands
from discord.ext import commands

from bot.table.audience import for_everyone
from bot.table.checks import calling
from bot.table.checks.describing import Asked
from bot.table.report import Report
from bot.table.table import Table
from bot.ui import complete
from bot.ui.context import Interaction
from bot.ui.play import commit, deliver, look, play
from bot.ui.presses import on_page, on_press
from bot.ui.reply import correct


@on_page("call")
def call_page(table: Table, page: int, id: int) -> None:
    calling.show(table, id)


@on_press("call")
async def answer_call(interaction: Interaction, id: int) -> None:
    def gathered(table: Table) -> Report:
        calling.show(table, id)
        return for_everyone(table.report)

    played = await commit(interaction, lambda table: calling.answer(table, id))
    await deliver(interaction, played)
    # Edits from presses at the same moment can reach Discord in any order, so each checks after its own.
    shown = played.reports[0] if played.reports else None
    while shown and (latest := await look(interaction, gathered)).card != shown.card:
        await correct(interaction, shown := latest)


class Call(commands.Cog):
    @app_commands.command(description="GM: call for a check that each player rolls by button")
    @app_commands.describe(
        skill="What everyone rolls",
        vs="The target: a number or a named difficulty",
        mods="Mods on every roll",
    )
    @app_commands.autocomplete(
        skill=complete.from_game("skill"), vs=complete.from_game("vs"), mods=complete.from_game("mods")
    )
    async def call(self, interaction: Interaction, skill: str = "", vs: str = "", mods: str = "") -> None:
        await play(
            interaction, lambda table: calling.call(table, Asked("check", skill=skill, vs=vs, mods=mods))
        )


async def setup(bot: commands.Bot) -> None:
    await bot.add_cog(Call())
