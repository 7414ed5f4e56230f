"""`/forget-me`, and the upkeep that removes old history and the data of servers that the bot has left."""

from __future__ import annotations

import asyncio
import logging
from typing import TYPE_CHECKING

import discord
from discord import app_commands
from discord.ext import commands

from bot.config import shard_of
from bot.refusal import Refusal
from bot.store import housekeeping
from bot.table.privacy import erase
from bot.ui.context import Interaction
from bot.ui.play import play

if TYPE_CHECKING:
    from bot.client import Tablehand

log = logging.getLogger(__name__)

_SECONDS_BEFORE_FIRST_SWEEP = 600
_SECONDS_BETWEEN_SWEEPS = 86_400


class Privacy(commands.Cog):
    def __init__(self, bot: Tablehand) -> None:
        self._bot = bot
        self._sweeping: asyncio.Task[None] | None = None

    @app_commands.command(
        name="forget-me", description="Erase your characters, macros and rolls in this server"
    )
    async def forget_me(self, interaction: Interaction) -> None:
        await play(interaction, erase.offer_to_forget)

    async def cog_load(self) -> None:
        self._sweeping = asyncio.create_task(self._sweep_daily())

    async def cog_unload(self) -> None:
        if self._sweeping:
            self._sweeping.cancel()

    @commands.Cog.listener()
    async def on_guild_remove(self, guild: discord.Guild) -> None:
        await self._tend(guild.id, present=False)

    @commands.Cog.listener()
    async def on_guild_join(self, guild: discord.Guild) -> None:
        await self._tend(guild.id, present=True)

    async def sweep(self) -> None:
        """A server in an outage is still listed, as unavailable, so it counts as present."""
        settings = self._bot.settings
        for guild in self._bot.store.files.guilds():
            if shard_of(guild, settings.shard_count) in settings.shards and self._bot.is_ready():
                await self._tend(guild, present=self._bot.get_guild(guild) is not None)

    async def _sweep_daily(self) -> None:
        await asyncio.sleep(_SECONDS_BEFORE_FIRST_SWEEP)
        while True:
            try:
                await self.sweep()
            except Exception:
                log.exception("The daily upkeep failed")
            await asyncio.sleep(_SECONDS_BETWEEN_SWEEPS)

    async def _tend(self, guild: int, *, present: bool) -> None:
        store, settings, now = self._bot.store, self._bot.settings, self._bot.clock()
        file = store.files.path(guild)
        # Opening an emptied file would make a new campaign of it, and hide the loss from `doctor`.
        if not file.exists() or (present and not file.stat().st_size):
            return
        try:
            days_gone = await housekeeping.note_presence(store, guild, now, present=present)
            if not present and days_gone >= settings.departed_grace_days:
                await store.files.remove(guild)
                log.info("Removed the data of server %d, which the bot left %d days ago", guild, days_gone)
                return
            if not present and not days_gone:
                log.warning(
                    "The bot has left server %d. Unless it is invited back, that data is deleted on %s.",
                    guild,
                    housekeeping.deletion_day(now, settings.departed_grace_days),
                )
            await housekeeping.prune(store, guild, now, settings.log_retention_days)
        except Refusal as refusal:
            log.warning("Skipped the upkeep of server %d. %s", guild, refusal)


async def setup(bot: Tablehand) -> None:
    await bot.add_cog(Privacy(bot))
