"""`/roll`, its Roll again button, and rolling the dice written in a message."""

from dataclasses import replace

import discord
from discord import app_commands
from discord.ext import commands

from bot import dice as dice_language
from bot.markup import clean, to_markdown
from bot.refusal import Refusal
from bot.table import rolling
from bot.table.history import LogEntry
from bot.table.report import Button, Report, Secrecy
from bot.table.table import Table
from bot.ui import complete
from bot.ui.context import Interaction, home, user_name
from bot.ui.options import SECRET_CHOICES, SECRET_HELP, secrecy_of
from bot.ui.pages import size
from bot.ui.play import commit, deliver
from bot.ui.presses import on_press
from bot.ui.reply import reply
from bot.ui.tree import anywhere

_AGAIN = Button("Roll again", ("again",))
# The button rereads its dice from its own message, so they must all be in that one.
_LONGEST_REREAD = 1_900


async def roll_dice(
    interaction: Interaction,
    text: str,
    secrecy: Secrecy | None = None,
    note: str = "",
    *,
    inline: bool = False,
) -> None:
    if not (secrecy or inline or rolling.needs_table(text)):
        await _roll_at_once(interaction, text, note)
        return
    guild = home(interaction)
    if guild is None and secrecy in ("gm", "blind"):
        raise Refusal("There are no GMs outside a server that has added Tablehand. Choose secret: me.")

    def rule(table: Table) -> None:
        rolling.roll(table, text, secrecy if guild else None, note, inline=inline)
        table.notation = "" if note else text
        if secrecy and not guild:
            table.report.private = True
            table.report.buttons.append(Button("Reveal", ("repeat",), "main"))

    played = await commit(interaction, rule, anywhere=True)
    await deliver(
        interaction, replace(played, reports=[one if secrecy else _with_again(one) for one in played.reports])
    )


async def _roll_at_once(interaction: Interaction, text: str, note: str) -> None:
    """Most rolls need nothing from the server's file, so they do not wait for it."""
    bot, user = interaction.client, interaction.user
    rolls = dice_language.roll(text, faces=bot.faces)
    report = _with_again(rolling.roll_report(rolls, note))
    if guild := home(interaction):
        entry = LogEntry(
            interaction.id,
            0,
            bot.clock(),
            interaction.channel_id or 0,
            user.id,
            user_name(user),
            report.logged,
        )
        entry.notation = "" if note else text
        bot.store.log_soon(guild, entry, rolls.faces)
    await reply(interaction, report)


def _with_again(report: Report) -> Report:
    if not report.private and (not report.brief or size(to_markdown(report.brief)) <= _LONGEST_REREAD):
        report.buttons.append(_AGAIN)
    return report


@on_press("again")
async def roll_again(interaction: Interaction) -> None:
    notation = dice_language.notation_of(interaction.message.content if interaction.message else "")
    await roll_dice(interaction, notation, note=f"Rolled again by {user_name(interaction.user)}")


@on_press("repeat")
async def reveal_unstored(interaction: Interaction) -> None:
    """Outside a server nothing is stored, so a secret roll is revealed from its own message."""
    content = interaction.message.content if interaction.message else ""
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
            interaction, clean(message.content), note=f"Rolled by {user_name(interaction.user)}", inline=True
        )

    bot.tree.add_command(roll_message)
    await bot.add_cog(Roll())
