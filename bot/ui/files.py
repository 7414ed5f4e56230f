"""Imports and exports from Discord's side: fetch the file, let the worker read it, then run the rule."""

from collections.abc import Callable
from datetime import UTC, datetime
from functools import partial
from typing import TypeVar

import discord

from bot.markup import clean
from bot.refusal import Refusal
from bot.store import campaign
from bot.table.core.table import Table
from bot.table.sheets import roster
from bot.transfer import exporting, importing, limits
from bot.transfer.campaign import restoring, single
from bot.transfer.campaign.file import Channel, Server
from bot.transfer.campaign.preparing import Packed, pack_campaign, prepare_campaign, read_back
from bot.transfer.reading import read_for
from bot.ui import complete
from bot.ui.context import Interaction
from bot.ui.play import look, play, server
from bot.ui.reply import DISCORD_FAILURES, defer

T = TypeVar("T")


def _exportable(table: Table, typed: str, _: complete.Filled) -> list[str]:
    return [*roster.offered(table, typed, complete.MOST - 2, own=True), exporting.PARTY, exporting.EVERYONE]


exportable = complete.completer(_exportable, ",")


async def import_characters(interaction: Interaction, file: discord.Attachment, *, npc: bool) -> None:
    server(interaction)
    game = await look(interaction, lambda table: table.game)
    data = await download(interaction, file)
    reading = await _in_worker(interaction, read_for, game, file.filename, data)
    await play(interaction, lambda table: importing.import_characters(table, reading, npc=npc))


async def export_campaign(interaction: Interaction) -> None:
    server(interaction)
    await look(interaction, restoring.require_exporter)
    packed, name, fault = await _pack(interaction, None, _server(interaction).name, pack_campaign)
    await play(interaction, lambda table: restoring.hand_over(table, packed, name, fault))


async def export_one_campaign(interaction: Interaction, typed: str) -> None:
    server(interaction)
    id, heading = await look(interaction, lambda table: single.heading_of(table, typed))
    packed, name, fault = await _pack(interaction, id, heading.name, single.pack, heading)
    await play(interaction, lambda table: single.hand_over(table, typed, packed, name, fault))


async def import_campaign(interaction: Interaction, file: discord.Attachment) -> None:
    guild = server(interaction)
    await look(interaction, restoring.require_importer)
    data = await download(interaction, file)
    prepared = await _in_worker(
        interaction, prepare_campaign, data, _server(interaction), interaction.channel_id
    )
    await interaction.client.store.run(guild, partial(campaign.reserve_ids, last_id=prepared.last_id))
    await play(interaction, lambda table: restoring.offer_campaign(table, prepared))


async def import_one_campaign(interaction: Interaction, file: discord.Attachment, name: str) -> None:
    guild = server(interaction)
    await look(interaction, single.require_importer)
    prepared = await _in_worker(interaction, single.prepare, await download(interaction, file), name)
    await interaction.client.store.run(guild, partial(campaign.reserve_ids, last_id=prepared.last_id))
    await play(interaction, lambda table: single.offer(table, prepared))


async def _pack(
    interaction: Interaction, id: int | None, title: str, pack: Callable[..., Packed], *arguments: object
) -> tuple[Packed, str, str]:
    """One campaign or all: the file, its name, and why it could not be read back, if so."""
    await defer(interaction, private=True)
    snapshot = partial(campaign.snapshot, campaign=id)
    rows, last_id = await interaction.client.store.run(server(interaction), snapshot)
    now = datetime.fromtimestamp(int(interaction.client.clock()), UTC)
    packed = await _in_worker(
        interaction, pack, rows, last_id, _server(interaction), now.isoformat(), *arguments
    )
    fault = ""
    try:
        await _in_worker(interaction, read_back, packed.content)
    except Refusal as refusal:
        fault = refusal.text
    return packed, exporting.file_name(f"{title[:40]} {now.date()}", "json.gz"), fault


async def download(interaction: Interaction, file: discord.Attachment) -> bytes:
    limits.check_file_size(file.size)
    await defer(interaction, private=True)
    try:
        return await file.read()
    except DISCORD_FAILURES:
        raise Refusal("Discord did not give me that file. Attach it again.") from None


async def _in_worker(interaction: Interaction, function: Callable[..., T], *arguments: object) -> T:
    return await interaction.client.file_worker.run(function, *arguments, user=interaction.user.id)


def _server(interaction: Interaction) -> Server:
    guild = interaction.guild
    if guild is None:
        raise Refusal("I cannot see this server's channels just now. Try again in a moment.")
    channels = {
        one.id: Channel(name=clean(one.name), thread=isinstance(one, discord.Thread))
        for one in (*guild.channels, *guild.threads)
        if not isinstance(one, discord.CategoryChannel)
    }
    return Server(guild.id, clean(guild.name), channels, frozenset(role.id for role in guild.roles))
