"""Runs heavy work in another process, so that it delays nobody's roll."""

import asyncio
import contextlib
import logging
import os
import pickle
import sys
from collections import Counter
from collections.abc import Callable
from typing import Any, TypeVar

from bot.odds.serve import LENGTH, framed, ran_out_of_time
from bot.refusal import Refusal

T = TypeVar("T")

_log = logging.getLogger(__name__)
_MAX_WAITING = 50
_MAX_WAITING_PER_USER = 3
# How many deadlines a job may last by the clock, as on a busy machine it mostly waits for its turn.
# Windows cannot end a process for its processor time, so there the clock is the only limit.
_PATIENCE = 6


class Worker:
    """One process that starts when needed, takes one job at a time, and stops when idle.

    A job that passes the deadline or the memory cap, or kills the process, ends in a Refusal, and the
    next job gets a new process. The deadline is in processor time, so a busy machine fails no job,
    except on Windows.
    """

    def __init__(self, *, deadline: float = 15, memory_cap: int = 1024 * 2**20, idle: float = 300) -> None:
        self._deadline = deadline
        self._memory_cap = memory_cap
        self._idle = idle
        self._process: asyncio.subprocess.Process | None = None
        self._idle_timer: asyncio.TimerHandle | None = None
        self._retiring: asyncio.Task[None] | None = None
        self._turn = asyncio.Lock()
        self._user_turns: dict[int | None, asyncio.Lock] = {}
        self._waiting: Counter[int | None] = Counter()
        self._closed = False

    @property
    def pid(self) -> int | None:
        """The process's id while it runs."""
        return self._process.pid if self._process and self._process.returncode is None else None

    @property
    def _seconds_by_the_clock(self) -> float:
        return self._deadline * (1 if sys.platform == "win32" else _PATIENCE)

    async def run(self, function: Callable[..., T], *arguments: object, user: int | None = None) -> T:
        """Call a module-level function in the process. Users take turns, however much one asks for."""
        if user is not None and self._waiting[user] >= _MAX_WAITING_PER_USER:
            raise Refusal("I am still working on your earlier requests. Try again when they are answered.")
        if self._waiting.total() >= _MAX_WAITING:
            raise Refusal("Too many people are waiting for odds, charts and files. Try again in a minute.")
        request = framed((function, arguments))
        self._waiting[user] += 1
        try:
            async with self._user_turns.setdefault(user, asyncio.Lock()), self._turn:
                result: T = await self._take_turn(request)
                return result
        finally:
            self._waiting[user] -= 1
            if not self._waiting[user]:
                del self._waiting[user], self._user_turns[user]

    async def close(self) -> None:
        """Stop the process, even in the middle of a job."""
        self._closed = True
        self._kill()
        async with self._turn:
            await self._stop()

    async def _take_turn(self, request: bytes) -> Any:
        try:
            async with asyncio.timeout(self._seconds_by_the_clock):
                result, error = await self._exchange(request)
        except TimeoutError:
            await self._stop()
            raise Refusal(f"That took over {self._deadline:g} seconds. Try something smaller.") from None
        except (asyncio.IncompleteReadError, ConnectionError):
            if not self._closed:
                _log.warning("The worker process died during a job")
            await self._stop()
            raise Refusal("That stopped before it was done. Try again, or try something smaller.") from None
        except asyncio.CancelledError:
            # Its answer would otherwise be taken for that of the next job.
            await self._stop()
            raise
        if isinstance(error, MemoryError):
            await self._stop()
            raise Refusal("That needs more memory than I have for it. Try something smaller.")
        self._idle_timer = asyncio.get_running_loop().call_later(self._idle, self._retire)
        if error:
            raise error
        return result

    async def _exchange(self, request: bytes) -> tuple[object, Exception | None]:
        if self._idle_timer:
            self._idle_timer.cancel()
        if self._process is None or self._process.returncode is not None:
            self._process = await self._start()
        if self._closed:
            raise ConnectionError
        assert self._process.stdin and self._process.stdout
        self._process.stdin.write(request)
        await self._process.stdin.drain()
        try:
            (length,) = LENGTH.unpack(await self._process.stdout.readexactly(LENGTH.size))
            result, error = pickle.loads(await self._process.stdout.readexactly(length))
        except asyncio.IncompleteReadError:
            if ran_out_of_time(await self._process.wait()):
                raise TimeoutError from None
            raise
        return result, error

    async def _start(self) -> asyncio.subprocess.Process:
        if self._closed:
            raise Refusal("I am shutting down. Try again in a moment.")
        # The process reads users' files, and has no use for the bot's token.
        environment = {name: value for name, value in os.environ.items() if "TOKEN" not in name}
        environment |= {"PYTHONPATH": os.pathsep.join(sys.path), "OPENBLAS_NUM_THREADS": "1"}
        program = f"from bot.odds.serve import serve; serve({self._deadline}, {self._memory_cap})"
        pipe = asyncio.subprocess.PIPE
        return await asyncio.create_subprocess_exec(
            sys.executable, "-P", "-c", program, stdin=pipe, stdout=pipe, env=environment
        )

    def _retire(self) -> None:
        async def stop_between_jobs() -> None:
            async with self._turn:
                await self._stop()

        self._retiring = asyncio.create_task(stop_between_jobs())

    def _kill(self) -> None:
        if self._process and self._process.returncode is None:
            with contextlib.suppress(ProcessLookupError):
                self._process.kill()

    async def _stop(self) -> None:
        if self._idle_timer:
            self._idle_timer.cancel()
        self._kill()
        process, self._process = self._process, None
        if process:
            # Reading to the end lets the pipes close.
            await process.communicate()
