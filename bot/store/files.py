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
from bot.store.errors import error_code
from bot.store.layout import guild_file, guilds_in, old_copies
from bot.store.schema import NewerFormat, open_blank, open_file

log = logging.getLogger(__name__)
T = TypeVar("T")

_KEPT_AT_FIRST = 32
_ASK_THE_HOST = "Nothing was changed. Tell whoever hosts the bot"
_STOPPING = "The bot is stopping. Nothing was changed. Try again when it is back."
_CAUSES = {
    sqlite3.SQLITE_FULL: f"The bot's disk is full. {_ASK_THE_HOST}.",
    sqlite3.SQLITE_BUSY: "Another program has locked this server's data. Nothing was changed. Try again.",
    sqlite3.SQLITE_CORRUPT: f"This server's data file is damaged, and is kept. {_ASK_THE_HOST}.",
    sqlite3.SQLITE_READONLY: f"The bot may not write to this server's data file. {_ASK_THE_HOST}.",
    sqlite3.SQLITE_IOERR: f"The bot's disk failed, or is full. {_ASK_THE_HOST}.",
    sqlite3.SQLITE_CANTOPEN: f"The bot cannot open this server's data file. {_ASK_THE_HOST}.",
}
# For the host's monitoring, which names no server. A lock passes by itself, so it is not here.
_TROUBLES = {
    sqlite3.SQLITE_FULL: "the disk is full",
    sqlite3.SQLITE_CORRUPT: "a server's file is damaged",
    sqlite3.SQLITE_READONLY: "a server's file is read-only",
    sqlite3.SQLITE_IOERR: "the disk failed, or is full",
    sqlite3.SQLITE_CANTOPEN: "a server's file cannot be opened",
}


class Connection(aiosqlite.Connection):
    async def open(self) -> None:
        try:
            await self
        except Exception:
            # aiosqlite only asks the thread to stop, and it would fail if the event loop closed first.
            await asyncio.to_thread(self._thread.join)
            raise

    async def run(self, work: Callable[[sqlite3.Connection], T]) -> T:
        """A whole transaction in one trip to the thread, where aiosqlite would make one per statement."""
        return cast("T", await self._execute(work, self._conn))  # type: ignore[no-untyped-call]


@dataclass
class _OpenFile:
    opening: asyncio.Task[Connection]
    users: int = 0
    failed: bool = False

    @property
    def is_idle(self) -> bool:
        """One that is still opening may be waiting for room, so closing it would make none."""
        return not self.users and self.opening.done()

    @property
    def is_open(self) -> bool:
        return self.opening.done() and not self.opening.cancelled() and self.opening.exception() is None


class Files:
    """The guild None is an empty table in memory.

    An open file costs a thread and memory, so few are kept at first. Each time one that was just closed is
    wanted again, one more is, up to `max_open`. While more than that are wanted none is left idle, so
    every file that waits for room gets it.
    """

    def __init__(self, folder: Path, max_open: int) -> None:
        self._folder = folder
        self._room = asyncio.Semaphore(max_open)
        self._open: OrderedDict[int | None, _OpenFile] = OrderedDict()
        self._closing: dict[int | None, asyncio.Task[None]] = {}
        self._max_open, self._worth_keeping = max_open, min(_KEPT_AT_FIRST, max_open)
        self._just_closed: deque[int | None] = deque(maxlen=max_open)
        self._stopped = False
        self.trouble: str | None = None
        self.failures = 0

    def __len__(self) -> int:
        return len(self._open)

    def path(self, guild: int) -> Path:
        return guild_file(self._folder, guild)

    def guilds(self) -> list[int]:
        return guilds_in(self._folder)

    async def run(self, guild: int | None, work: Callable[[sqlite3.Connection], T]) -> T:
        file = self._open.get(guild) or self._start_opening(guild)
        self._open.move_to_end(guild)
        file.users += 1
        try:
            connection = file.opening.result() if file.opening.done() else await asyncio.shield(file.opening)
            if self._stopped:
                raise Refusal(_STOPPING)
            if self.trouble and guild is not None:
                return await self._run_in_trouble(connection, work)
            return await connection.run(work)
        except NewerFormat:
            self._note_failure(guild, "a server's file is from a newer Tablehand", "upgrade Tablehand")
            raise
        except (sqlite3.Error, OSError) as error:
            if (code := error_code(error)) not in _CAUSES:
                raise
            if code in _TROUBLES:
                self._note_failure(guild, _TROUBLES[code], error)
            else:
                log.warning("Cannot use the file of server %s: %s", guild, error)
            file.failed = True
            raise Refusal(_CAUSES[code]) from error
        finally:
            file.users -= 1
            self._close_if_unwanted(guild, file)

    async def release(self, guild: int) -> bool:
        """Close a server's file, unless it is in use. True once it is closed."""
        if guild in self._open and self._open[guild].is_idle:
            self._start_closing(guild)
        if closing := self._closing.get(guild):
            await asyncio.shield(closing)
        return guild not in self._open

    async def remove(self, guild: int) -> None:
        """Delete a server's file, and its copies from before upgrades and restores."""
        if await self.release(guild):
            file = self.path(guild)
            for path in (*file.parent.glob(f"{file.name}*"), *old_copies(self._folder, guild)):
                path.unlink()

    async def close(self) -> None:
        """Work already on a file's thread finishes. The rest is refused, as a new thread would never end."""
        self._stopped = True
        for guild in list(self._open):
            self._start_closing(guild)
        await asyncio.gather(*self._closing.values())

    def _note_failure(self, guild: int | None, trouble: str, detail: object) -> None:
        log.error("Cannot use the file of server %s: %s (%s)", guild, trouble, detail)
        self.trouble = trouble
        self.failures += 1

    async def _run_in_trouble(self, connection: Connection, work: Callable[[sqlite3.Connection], T]) -> T:
        """Only a write shows that the trouble is over, as a full disk can still be read."""

        def watched(database: sqlite3.Connection) -> tuple[T, bool]:
            before = database.total_changes
            return work(database), database.total_changes > before

        result, wrote = await connection.run(watched)
        if wrote:
            self.trouble = None
        return result

    def _start_opening(self, guild: int | None) -> _OpenFile:
        if self._stopped:
            raise Refusal(_STOPPING)
        if guild in self._just_closed:
            self._worth_keeping = min(self._worth_keeping + 1, self._max_open)
        if len(self._open) >= self._worth_keeping:
            self._close_least_recent()
        opening = asyncio.create_task(self._connect(guild, after=self._closing.get(guild)))
        file = self._open[guild] = _OpenFile(opening)
        # Whoever asked for it may have stopped waiting by then.
        opening.add_done_callback(lambda _: self._close_if_unwanted(guild, file))
        return file

    async def _connect(self, guild: int | None, after: asyncio.Task[None] | None) -> Connection:
        if after:
            await asyncio.wait([after])
        await self._room.acquire()
        connection = Connection(open_blank if guild is None else partial(open_file, self.path(guild)), 64)
        try:
            await connection.open()
        except BaseException:
            self._room.release()
            raise
        return connection

    def _close_if_unwanted(self, guild: int | None, file: _OpenFile) -> None:
        """A failed file is opened afresh next time, as the host may have mended it."""
        is_unwanted = file.failed or len(self._open) > self._max_open or not file.is_open
        if is_unwanted and file.is_idle and self._open.get(guild) is file:
            self._start_closing(guild)

    def _close_least_recent(self) -> None:
        for guild, file in self._open.items():
            if file.is_idle:
                self._just_closed.append(guild)
                self._start_closing(guild)
                return

    def _start_closing(self, guild: int | None) -> None:
        self._closing[guild] = asyncio.create_task(self._disconnect(guild, self._open.pop(guild)))

    async def _disconnect(self, guild: int | None, file: _OpenFile) -> None:
        try:
            await asyncio.wait([file.opening])
            if file.is_open:
                await file.opening.result().close()
        except sqlite3.Error as error:
            log.warning("Cannot close the file of server %s: %s", guild, error)
        finally:
            if file.is_open:
                self._room.release()
            if self._closing.get(guild) is asyncio.current_task():
                del self._closing[guild]
