"""Keeping each encounter's tracker message up to date."""

import asyncio
import logging
import time
from contextlib import suppress
from dataclasses import replace
from functools import partial

import discord
from cachetools import FIFOCache

from bot.refusal import Refusal
from bot.store.transactions import Occasion
from bot.table.core.report import Report
from bot.table.core.table import Table
from bot.table.encounters.tracker import MARKER, TrackerMessage
from bot.table.privacy.public_order import Drawn, draw, tick
from bot.ui.context import Interaction, home, may_post, may_see, occasion
from bot.ui.pages import card_pages
from bot.ui.render import Message, render
from bot.ui.reply import DISCORD_FAILURES, ask_to_be_let_in

log = logging.getLogger(__name__)

# The message is gone, too old to edit again, or in an archived thread.
_CANNOT_BE_EDITED = (10008, 30046, 50083)
# Discord allows a bot 50 requests a second, replies apart. Past this, trackers lag and skip to the newest.
_EDITS_PER_SECOND = 25
_REMEMBERED = 2_000
_ENDED = Message("🏁 This encounter has ended.")


class Trackers:
    """One edit at a time per channel, always from the newest state, so a burst of changes costs two."""

    def __init__(self) -> None:
        self._stale: dict[int, Interaction | None] = {}
        self._shown: FIFOCache[int, int] = FIFOCache(_REMEMBERED)
        self._updated: FIFOCache[int, int] = FIFOCache(_REMEMBERED)
        self._next_free = 0.0

    def is_free(self, channel: int) -> bool:
        """Whether an edit could be made at once, so that a command may as well draw it while it is there."""
        return channel not in self._stale and self._next_free <= time.monotonic()

    async def refresh(
        self, interaction: Interaction, channel: int, *, force: bool = False, drawn: Drawn | None = None
    ) -> None:
        """`drawn` saves reading the order again, unless it has been shown or has changed since."""
        if force:
            self._shown.pop(channel, None)
        is_running = channel in self._stale
        self._stale[channel] = interaction
        if is_running:
            return
        try:
            while self._stale[channel]:
                await self._wait_for_turn()
                latest, self._stale[channel] = self._stale[channel] or interaction, None
                is_newest = drawn and latest is interaction and drawn.at > self._updated.get(channel, 0)
                try:
                    await self._update(latest, channel, drawn if is_newest else None)
                except (*DISCORD_FAILURES, Refusal) as error:
                    log.warning("Could not update the tracker in channel %d: %s", channel, error)
                    if channel == latest.channel_id:
                        await ask_to_be_let_in(latest, error)
                self._updated[channel] = tick()
        finally:
            del self._stale[channel]

    async def _wait_for_turn(self) -> None:
        now = time.monotonic()
        self._next_free = max(self._next_free, now - 1) + 1 / _EDITS_PER_SECOND
        if self._next_free > now:
            await asyncio.sleep(self._next_free - now)

    async def _update(self, interaction: Interaction, channel: int, drawn: Drawn | None) -> None:
        store, guild = interaction.client.store, home(interaction)
        drawn = drawn or await store.look(guild, _at(interaction, channel), draw)
        posted, encounter, report = drawn.posted, drawn.encounter, drawn.report
        may = _permissions(interaction, channel)
        place = interaction.client.get_partial_messageable(channel)
        if not may.view_channel:
            return
        if posted and posted.encounter != encounter:
            await _close(place.get_partial_message(posted.message), may)
            await store.play(guild, _at(interaction, channel), partial(_remember, None))
            posted = None
        if report is None:
            self._shown.pop(channel, None)
            return
        digest = hash((repr(report.card), may.embed_links))
        if posted and self._shown.get(channel) == digest:
            return
        message = _rendered(report, may)
        is_edited = posted is not None and await _edit(place.get_partial_message(posted.message), message)
        if not is_edited:
            if channel != interaction.channel_id or not may_post(interaction):
                return
            await _post(interaction, channel, encounter, message)
        self._shown[channel] = digest


def _at(interaction: Interaction, channel: int) -> Occasion:
    here = occasion(interaction)
    return replace(here, actor=replace(here.actor, channel=channel), interaction=None)


def _remember(record: TrackerMessage | None, table: Table) -> None:
    if record:
        table.records.put(record)
    elif old := table.records.get(TrackerMessage, table.actor.channel):
        table.records.delete(old)


def _permissions(interaction: Interaction, channel: int) -> discord.Permissions:
    if channel == interaction.channel_id:
        return interaction.app_permissions if may_see(interaction) else discord.Permissions.none()
    guild = interaction.guild
    known = guild.get_channel_or_thread(channel) if guild else None
    return known.permissions_for(guild.me) if guild and known else discord.Permissions.none()


def _rendered(report: Report, may: discord.Permissions) -> Message:
    """An order too long for one message opens at the page with the marker."""
    if report.card:
        pages = card_pages(report.card, embed=may.embed_links)
        report.card.page = next((at for at, page in enumerate(pages) if f"\n{MARKER}" in f"\n{page}"), 0)
    return render(report, may)[0]


async def _post(interaction: Interaction, channel: int, encounter: int, message: Message) -> None:
    bot = interaction.client
    sent = await bot.get_partial_messageable(channel).send(**message.for_sending())
    record = TrackerMessage(channel=channel, encounter=encounter, message=sent.id)
    await bot.store.play(home(interaction), _at(interaction, channel), partial(_remember, record))
    if interaction.app_permissions.pin_messages:
        with suppress(*DISCORD_FAILURES):  # a full pin list leaves it unpinned
            await sent.pin()


async def _edit(posted: discord.PartialMessage, message: Message) -> bool:
    try:
        await posted.edit(**message.for_editing())
    except discord.HTTPException as error:
        if error.code not in _CANNOT_BE_EDITED:
            raise
        if not isinstance(error, discord.NotFound):
            with suppress(*DISCORD_FAILURES):
                await posted.delete()
        return False
    return True


async def _close(posted: discord.PartialMessage, may: discord.Permissions) -> None:
    with suppress(*DISCORD_FAILURES):
        await posted.edit(**_ENDED.for_editing())
    if may.pin_messages:
        with suppress(*DISCORD_FAILURES):
            await posted.unpin()
