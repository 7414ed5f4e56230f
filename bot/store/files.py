"""A bounded set of open files. Each has a thread, which also runs its transactions one at a time."""

import asyncio
import logging
import sqlite3
from collections import OrderedDict, deque
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TypeVar, cast

import aiosqlite

from bot.refusal import Refusal
from bot.store.schema import open_blank, open_file, upgrade_copies

log = logging.getLogger(__name__)
T = TypeVar("T")

_KEPT_AT_FIRST = 32
_ASK_THE_HOST = "Nothing was changed. Tell whoever hosts the bot"
_CAUSES = {
    sqlite3.SQLITE_FULL: f"The bot's disk is full. {_ASK_THE_HOST}.",
    sqlite3.SQLITE_BUSY: "Another program has locked this server's data. Nothing was changed. Try again.",
    sqlite3.SQLITE_CORRUPT: f"This server's data file is damaged, and is kept. {_ASK_THE_HOST}.",
    sqlite3.SQLITE_READONLY: f"The bot may not write to this server's data file. {_ASK_THE_HOST}.",
    sqlite3.SQLITE_IOERR: f"The bot's disk failed, or is full. {_ASK_THE_HOST}.",
    sqlite3.SQLITE_CANTOPEN: f"The bot cannot open this server's data file. {_ASK_THE_HOST}.",
}
_CAUSES[sqlite3.SQLITE_NOTADB] = _CAUSES[sqlite3.SQLITE_CORRUPT]


class Connection(aiosqlite.Connection):
    async def run(self, work: Callable[[sqlite3.Connection], T]) -> T:
        """A whole transaction in one trip to the thread, where aiosqlite would make one per statement."""
        return cast("T", await self._execute(work, self._conn))  # type: ignore[no-untyped-call]


@dataclass
class _OpenFile:
    opening: asyncio.Task[Connection]
    users: int = 0
    failed: bool = False


class Files:
    """The guild None is an empty table in memory.

    An open file costs a thread and memory, so few are kept at first. Each time one that was just closed is
    wanted again, one more is, up to `max_open`.
    """

    def __init__(self, folder: Path, max_open: int) -> None:
        self._folder = folder
        self._room = asyncio.Semaphore(max_open)
        self._open: OrderedDict[int | None, _OpenFile] = OrderedDict()
        self._closing: dict[int | None, asyncio.Task[None]] = {}
        self._waiting = 0
        self._max_open, self._worth_keeping = max_open, min(_KEPT_AT_FIRST, max_open)
        self._just_closed: deque[int | None] = deque(maxlen=max_open)

    def __len__(self) -> int:
        return len(self._open)

    def path(self, guild: int) -> Path:
        return self._folder / f"{guild}.sqlite3"

    def guilds(self) -> list[int]:
        return [int(path.stem) for path in self._folder.glob("*.sqlite3") if path.stem.isdigit()]

    async def run(self, guild: int | None, work: Callable[[sqlite3.Connection], T]) -> T:
        file = self._open.get(guild)
        if file is None:
            file = self._open[guild] = _OpenFile(asyncio.create_task(self._connect(guild)))
        self._open.move_to_end(guild)
        file.users += 1
        try:
            connection = file.opening.result() if file.opening.done() else await asyncio.shield(file.opening)
            return await connection.run(work)
        except (sqlite3.Error, OSError) as error:
            code = getattr(
                error, "sqlite_errorcode", sqlite3.SQLITE_CANTOPEN if isinstance(error, OSError) else 0
            )
            if (cause := _CAUSES.get(code & 0xFF)) is None:
                raise
            log.warning("Cannot use the file of server %s: %s", guild, error)
            file.failed = True
            raise Refusal(cause) from error
        finally:
            file.users -= 1
            # A failed file is opened afresh next time, as the host may have mended it.
            if not file.users and (file.failed or self._is_short_of_room or not _is_open(file)):
                self._start_closing(guild)

    async def release(self, guild: int) -> bool:
        """Close a server's file, unless it is in use. True once it is closed."""
        if guild in self._open and not self._open[guild].users:
            self._start_closing(guild)
        if closing := self._closing.get(guild):
            await asyncio.shield(closing)
        return guild not in self._open

    async def remove(self, guild: int) -> None:
        """Delete a server's file, and the copies made before upgrades."""
        if await self.release(guild):
            for path in (*self._folder.glob(f"{guild}.sqlite3*"), *upgrade_copies(self.path(guild))):
                path.unlink()

    async def close(self) -> None:
        for guild in list(self._open):
            self._start_closing(guild)
        await asyncio.gather(*self._closing.values())

    @property
    def _is_short_of_room(self) -> bool:
        """Whether more files wait to open than are closing to make room."""
        return self._room.locked() and self._waiting > len(self._closing)

    async def _connect(self, guild: int | None) -> Connection:
        if closing := self._closing.get(guild):
            await asyncio.shield(closing)
        if guild in self._just_closed:
            self._worth_keeping = min(self._worth_keeping + 1, self._max_open)
        self._waiting += 1
        try:
            if len(self._open) > self._worth_keeping or self._is_short_of_room:
                self._close_least_recent()
            await self._room.acquire()
        finally:
            self._waiting -= 1
        connection = Connection(open_blank if guild is None else partial(open_file, self.path(guild)), 64)
        try:
            await connection
        except BaseException:
            self._room.release()
            raise
        return connection

    def _close_least_recent(self) -> None:
        for guild, file in self._open.items():
            if not file.users:
                self._just_closed.append(guild)
                self._start_closing(guild)
                return

    def _start_closing(self, guild: int | None) -> None:
        if file := self._open.pop(guild, None):
            self._closing[guild] = asyncio.create_task(self._disconnect(guild, file))

    async def _disconnect(self, guild: int | None, file: _OpenFile) -> None:
        try:
            await asyncio.wait([file.opening])
            if _is_open(file):
                try:
                    await file.opening.result().close()
                except sqlite3.Error as error:
                    log.warning("Cannot close the file of server %s: %s", guild, error)
                finally:
                    self._room.release()
        finally:
            if self._closing.get(guild) is asyncio.current_task():
                del self._closing[guild]
            if self._room.locked() and self._waiting > len(self._closing) + 1:
                self._close_least_recent()


def _is_open(file: _OpenFile) -> bool:
    return file.opening.done() and not file.opening.cancelled() and file.opening.exception() is None
