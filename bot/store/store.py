"""The store as the bot uses it."""

import asyncio
import logging
import sqlite3
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeVar

from bot.refusal import Refusal
from bot.store import forgetting, transactions
from bot.store.files import Files
from bot.store.log import SqlLog, Tally, count_faces
from bot.store.records import SqlShelf
from bot.store.transactions import Occasion, Played
from bot.table.core.history import LogEntry
from bot.table.core.records import Records
from bot.table.core.settings import campaign_at
from bot.table.core.table import Table

log = logging.getLogger(__name__)
T = TypeVar("T")

_SECONDS_PER_ROUND = 2
_LONGEST_PAUSE = 0.01
_SECONDS_BETWEEN_OVERWRITES = 60


@dataclass
class _Batch:
    entries: list[LogEntry] = field(default_factory=list)
    tally: Tally = field(default_factory=Tally)
    parents: dict[int, int | None] = field(default_factory=dict)

    def write(self, connection: sqlite3.Connection) -> None:
        with transactions.transaction(connection):
            records = Records(SqlShelf(connection))
            campaigns = {one: campaign_at(records, one, parent) for one, parent in self.parents.items()}
            for entry in self.entries:
                entry.campaign = campaigns[entry.channel]
            SqlLog(connection).append(self.entries, self.tally)


class Store:
    """The guild None stands for anywhere that is not a server of ours: it is empty, and keeps nothing."""

    def __init__(self, data_dir: Path, max_open: int = 256) -> None:
        self.files = Files(data_dir, max_open)
        self._unlogged: dict[int, _Batch] = {}
        self._logging: asyncio.Task[None] | None = None
        self._overwriting: dict[int, asyncio.Task[None]] = {}
        self._closing = False

    @property
    def trouble(self) -> str | None:
        """The last storage failure, in words that name no server, until a write succeeds again."""
        return self.files.trouble

    @property
    def failures(self) -> int:
        """How often a file could not be used since the start."""
        return self.files.failures

    async def play(
        self, guild: int | None, occasion: Occasion, rule: Callable[[Table], object], *, draws: bool = False
    ) -> Played:
        """Apply `rule`, and return once its changes are on disk."""
        played = await self.run(
            guild, lambda db: transactions.play(db, occasion, rule, keep=guild is not None, draws=draws)
        )
        if played.lingers and guild is not None and guild not in self._overwriting and not self._closing:
            log.warning("What server %d erased cannot be overwritten yet, so that is tried again", guild)
            self._overwriting[guild] = asyncio.create_task(self._overwrite_later(guild))
        return played

    async def look(self, guild: int | None, occasion: Occasion, question: Callable[[Table], T]) -> T:
        return await self.run(guild, lambda db: transactions.look(db, occasion, question))

    async def run(self, guild: int | None, work: Callable[[sqlite3.Connection], T]) -> T:
        if guild in self._unlogged:
            # Shielded, so that an autocomplete that gives up does not take the batch with it.
            await asyncio.shield(self._write_batch(guild, self._unlogged.pop(guild)))
        return await self.files.run(guild, work)

    def log_soon(
        self,
        guild: int,
        entry: LogEntry,
        faces: Iterable[tuple[int, Sequence[int]]],
        parent: int | None = None,
    ) -> None:
        """Log a roll that changed nothing. One writer serves all, so batches grow with the load."""
        batch = self._unlogged.setdefault(guild, _Batch())
        batch.entries.append(entry)
        batch.parents[entry.channel] = parent
        count_faces(batch.tally, entry.user, faces)
        if self._logging is None or self._logging.done():
            self._logging = asyncio.create_task(self._write_batches())

    async def close(self) -> None:
        self._closing = True
        # Closing a file overwrites too, and failing that so does the upkeep after the next start.
        for task in self._overwriting.values():
            task.cancel()
        try:
            if self._logging:
                await self._logging
        finally:
            await self.files.close()

    async def _overwrite_later(self, guild: int) -> None:
        try:
            while True:
                await asyncio.sleep(_SECONDS_BETWEEN_OVERWRITES)
                with suppress(Refusal):
                    is_gone = not self.files.path(guild).exists()
                    if is_gone or await self.files.run(guild, forgetting.overwrite_deleted):
                        return
        finally:
            del self._overwriting[guild]

    async def _write_batches(self) -> None:
        while self._unlogged:
            guild = next(iter(self._unlogged))
            await self._write_batch(guild, self._unlogged.pop(guild))
            if len(self._unlogged) > 1 and not self._closing:
                # Under load, let rolls gather instead of writing each alone.
                await asyncio.sleep(min(_LONGEST_PAUSE, _SECONDS_PER_ROUND / len(self._unlogged)))

    async def _write_batch(self, guild: int, batch: _Batch) -> None:
        try:
            await self.files.run(guild, batch.write)
        except Refusal as refusal:
            log.warning("%d rolls of server %d were not logged. %s", len(batch.entries), guild, refusal)
