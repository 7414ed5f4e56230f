"""The daily backup, if the host has named a folder for it. There is no command here."""

from __future__ import annotations

import asyncio
import logging
from datetime import UTC, datetime
from typing import TYPE_CHECKING

from discord.ext import commands

from bot.odds.worker import Worker
from bot.refusal import Refusal
from bot.store.daily import DailyBackups

if TYPE_CHECKING:
    from bot.client import Tablehand

log = logging.getLogger(__name__)

# Often, so that a failure is soon tried again and a machine that sleeps misses no day.
_SECONDS_BETWEEN_LOOKS = 3_600
_SECONDS_OF_WORK = 7_200


class Backups(commands.Cog):
    def __init__(self, bot: Tablehand) -> None:
        self._bot = bot
        self._watching: asyncio.Task[None] | None = None

    async def cog_load(self) -> None:
        if self._bot.settings.backup_dir:
            self._watching = asyncio.create_task(self._watch())

    async def cog_unload(self) -> None:
        if self._watching:
            self._watching.cancel()
            await asyncio.wait([self._watching])

    async def back_up_if_due(self) -> None:
        settings = self._bot.settings
        assert settings.backup_dir and self._bot.application_id
        backups = DailyBackups(settings.backup_dir, self._bot.application_id, min(settings.shards))
        today = datetime.fromtimestamp(self._bot.clock(), UTC).date()
        if await asyncio.to_thread(backups.of(today).exists):
            return
        # A worker of its own, so that nobody's odds wait for the backup.
        worker = Worker(deadline=_SECONDS_OF_WORK)
        try:
            written = await worker.run(backups.make, settings.data_dir, today, settings.backups_kept)
        finally:
            await worker.close()
        if written.saved:
            log.info("Wrote the daily backup %s (servers: %d)", backups.of(today), written.saved)
        for fault in written.faults.values():
            log.error("The daily backup is not whole. %s Run `tablehand doctor`.", fault)

    async def _watch(self) -> None:
        while True:
            try:
                await self.back_up_if_due()
            except (Refusal, OSError) as error:
                log.error("The daily backup failed, and is tried again in an hour. %s", error)
            except Exception:
                log.exception("The daily backup failed")
            await asyncio.sleep(_SECONDS_BETWEEN_LOOKS)


async def setup(bot: Tablehand) -> None:
    await bot.add_cog(Backups(bot))
