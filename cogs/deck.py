"""`/deck`."""

from pathlib import PurePath

import discord
from discord import app_commands
from discord.ext import commands

from bot.markup import clean, shorten
from bot.refusal import Refusal
from bot.table.core import limits
from bot.table.core.english import capitalised
from bot.table.core.table import Table
from bot.table.decks import deck as decks
from bot.table.decks import draw, files, manage
from bot.table.decks.entries import Reading
from bot.table.decks.lists import read_typed
from bot.ui import complete
from bot.ui.context import Interaction
from bot.ui.options import SECRET_CHOICES, SECRET_HELP, secrecy_of
from bot.ui.play import play
from bot.ui.presses import on_page
from bot.ui.reply import DISCORD_FAILURES, patiently

_KINDS = [
    app_commands.Choice(name="deck: no repeats until a shuffle", value="deck"),
    app_commands.Choice(name="table: any entry, every time", value="table"),
]
_IS_TABLE = {"deck": False, "table": True}
_KIND_HELP = "A deck of cards, or a random table"
_NAME_HELP = "Which deck or table; usually the playing cards"
_Count = app_commands.Range[int, 1, draw.MOST_DRAWN]


@on_page("decks")
def decks_page(table: Table, page: int) -> None:
    manage.show_all(table, page)


@on_page("deck")
def deck_page(table: Table, page: int, id: int) -> None:
    manage.show(table, decks.by_id(table, id))


def _suggest_any(table: Table, typed: str, _: complete.Filled) -> list[str]:
    return decks.deck_names(table)


def _suggest_own(table: Table, typed: str, _: complete.Filled) -> list[str]:
    return manage.changeable_names(table)


def _suggest_new(table: Table, typed: str, _: complete.Filled) -> list[str]:
    """What was typed comes first, so that pressing Enter never swaps a new name for an old one."""
    return [typed, *manage.changeable_names(table)]


def _suggest_entries(table: Table, typed: str, filled: complete.Filled) -> list[str]:
    deck = decks.find(table, filled.get("name") or "")
    return [shorten(entry.text, manage.LONGEST_SHOWN) for entry in deck.entries.values()]


async def _read(interaction: Interaction, file: discord.Attachment, which: str) -> Reading:
    files.check_file(file.filename, file.size)
    try:
        data = await file.read()
    except DISCORD_FAILURES:
        raise Refusal("I could not fetch that file from Discord. Attach it again.") from None
    return await interaction.client.file_worker.run(
        files.read_file, file.filename, data, which, user=interaction.user.id
    )


def _name_of(file: discord.Attachment, reading: Reading) -> str:
    """Discord turns the spaces of a file's name into underscores."""
    return capitalised(reading.title or clean(PurePath(file.filename).stem).replace("_", " "))[
        : limits.NAME_LENGTH
    ]


class Decks(commands.GroupCog, name="deck", description="Card decks and random tables"):
    @app_commands.command(description="Make a deck or a random table, or add to one")
    @app_commands.describe(
        name="Its name",
        entries="With semicolons between, such as 3x Rain; Fog; [[1d4]] wolves",
        kind=_KIND_HELP,
    )
    @app_commands.choices(kind=_KINDS)
    @app_commands.autocomplete(name=complete.completer(_suggest_new))
    async def add(self, interaction: Interaction, name: str, entries: str, kind: str = "") -> None:
        await play(
            interaction, lambda table: manage.add(table, name, read_typed(entries), _IS_TABLE.get(kind))
        )

    @app_commands.command(name="import", description="Make a deck or a random table from a file")
    @app_commands.describe(
        file="A list, a table in CSV or Markdown, or a Foundry RollTable",
        name="Its name; usually the file's",
        kind=_KIND_HELP,
        replace="Replace the one that already has this name",
        table="Which table, if the file has several: its number or title",
    )
    @app_commands.choices(kind=_KINDS)
    @app_commands.autocomplete(name=complete.completer(_suggest_new))
    async def import_file(
        self,
        interaction: Interaction,
        file: discord.Attachment,
        name: str = "",
        kind: str = "",
        replace: bool = False,
        table: str = "",
    ) -> None:
        reading = await patiently(interaction, _read(interaction, file, table), private=False)

        def rule(table: Table) -> None:
            manage.bring_in(
                table, name or _name_of(file, reading), reading, _IS_TABLE.get(kind), replace=replace
            )

        await play(interaction, rule)

    @app_commands.command(description="Draw from a deck, or roll on a random table")
    @app_commands.describe(name=_NAME_HELP, count="How many", secret=SECRET_HELP)
    @app_commands.choices(secret=SECRET_CHOICES)
    @app_commands.autocomplete(name=complete.completer(_suggest_any))
    async def draw(
        self, interaction: Interaction, name: str = "", count: _Count = 1, secret: str | None = None
    ) -> None:
        def rule(table: Table) -> None:
            table.report.secrecy = secrecy_of(secret)
            draw.draw(table, decks.find(table, name), count)

        await play(interaction, rule)

    @app_commands.command(description="Put every drawn card back")
    @app_commands.describe(name="Which deck; usually the playing cards")
    @app_commands.autocomplete(name=complete.completer(_suggest_any))
    async def shuffle(self, interaction: Interaction, name: str = "") -> None:
        await play(interaction, lambda table: draw.shuffle(table, decks.find(table, name)))

    @app_commands.command(name="list", description="Show the decks and tables, or what is in one")
    @app_commands.describe(name="Show the entries of this one")
    @app_commands.autocomplete(name=complete.completer(_suggest_any))
    async def list_decks(self, interaction: Interaction, name: str = "") -> None:
        def rule(table: Table) -> None:
            if name:
                manage.show(table, decks.find(table, name))
            else:
                manage.show_all(table)

        await play(interaction, rule)

    @app_commands.command(description="Delete a deck or a table, or one of its entries")
    @app_commands.describe(name="Which deck or table", entry="Take out only this entry")
    @app_commands.autocomplete(
        name=complete.completer(_suggest_own), entry=complete.completer(_suggest_entries)
    )
    async def delete(self, interaction: Interaction, name: str, entry: str = "") -> None:
        await play(interaction, lambda table: manage.delete(table, name, entry))


async def setup(bot: commands.Bot) -> None:
    await bot.add_cog(Decks())
