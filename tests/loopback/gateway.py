"""The gateway: identify, dispatch by shard, drop and resume."""

import contextlib
import json
import zlib
from collections import deque

from aiohttp import WSMsgType, web

from tests.loopback.model import BOT, new_id

_DISPATCH, _HEARTBEAT, _IDENTIFY, _RESUME, _INVALID_SESSION, _HELLO, _ACKNOWLEDGE = 0, 1, 2, 6, 9, 10, 11


class _Connection:
    def __init__(self, socket: web.WebSocketResponse, compression: str | None) -> None:
        self.socket = socket
        # discord.py takes text frames whatever it asked for, so zstd need not be spoken.
        self._zlib = zlib.compressobj() if compression == "zlib-stream" else None

    async def send(self, packet: dict) -> None:
        text = json.dumps(packet)
        # A bot that was killed simply never hears it.
        with contextlib.suppress(ConnectionError):
            if self._zlib is None:
                await self.socket.send_str(text)
            else:
                await self.socket.send_bytes(
                    self._zlib.compress(text.encode()) + self._zlib.flush(zlib.Z_SYNC_FLUSH)
                )


class _Session:
    """One shard's events. They outlive a connection, so that a resume can replay them."""

    def __init__(self, connection: _Connection) -> None:
        self.id = new_id()
        self.connection: _Connection | None = connection
        self.recent: deque[dict] = deque(maxlen=1000)
        self._sequence = 0

    async def dispatch(self, event: str, data: dict) -> None:
        self._sequence += 1
        self.recent.append({"op": _DISPATCH, "t": event, "s": self._sequence, "d": data})
        if self.connection:
            await self.connection.send(self.recent[-1])


class Gateway:
    def __init__(self, guilds: dict[int, dict], application: str) -> None:
        self.url = ""
        self.user = BOT
        self.shard_count = 1  # as the bot last identified
        self.identified = 0
        self.resumed = 0
        self.accepting = True  # False is an outage
        self.close_code: int | None = None  # set it to answer every identify with this code
        self._guilds = guilds
        self._application = application
        self._sessions: dict[int, _Session] = {}

    @property
    def connected(self) -> set[int]:
        return {shard for shard, session in self._sessions.items() if session.connection}

    def shard_of(self, guild: int | None) -> int:
        return ((guild or 0) >> 22) % self.shard_count

    async def dispatch(self, guild: int | None, event: str, data: dict) -> None:
        if session := self._sessions.get(self.shard_of(guild)):
            await session.dispatch(event, data)

    async def drop(self, shard: int = 0, *, resumable: bool = True) -> None:
        """Hang up. Events wait for the bot to resume, unless the session is lost too."""
        session = self._sessions[shard] if resumable else self._sessions.pop(shard)
        connection, session.connection = session.connection, None
        await connection.socket.close(code=4000)

    async def serve(self, request: web.Request) -> web.WebSocketResponse:
        if not self.accepting:
            raise web.HTTPServiceUnavailable()
        socket = web.WebSocketResponse()
        await socket.prepare(request)
        connection = _Connection(socket, request.query.get("compress"))
        try:
            await connection.send({"op": _HELLO, "d": {"heartbeat_interval": 41250}})
            async for frame in socket:
                if frame.type is WSMsgType.TEXT:
                    await self._receive(connection, frame.json())
        finally:
            for session in self._sessions.values():
                if session.connection is connection:
                    session.connection = None
        return socket

    async def _receive(self, connection: _Connection, packet: dict) -> None:
        if packet["op"] == _HEARTBEAT:
            await connection.send({"op": _ACKNOWLEDGE})
        elif packet["op"] == _RESUME:
            await self._resume(connection, packet["d"])
        elif packet["op"] == _IDENTIFY and self.close_code:
            await connection.socket.close(code=self.close_code)
        elif packet["op"] == _IDENTIFY:
            await self._identify(connection, packet["d"])

    async def _identify(self, connection: _Connection, request: dict) -> None:
        shard, self.shard_count = request.get("shard", (0, 1))
        guilds = [guild for id, guild in self._guilds.items() if self.shard_of(id) == shard]
        session = _Session(connection)
        ready = {
            "user": self.user,
            "session_id": session.id,
            "resume_gateway_url": self.url,
            "shard": [shard, self.shard_count],
            "application": {"id": self._application, "flags": 0},
            "guilds": [{"id": guild["id"], "unavailable": True} for guild in guilds],
        }
        await session.dispatch("READY", ready)
        for guild in guilds:
            await session.dispatch("GUILD_CREATE", {**guild, "unavailable": False})
        self._sessions[shard] = session
        self.identified += 1

    async def _resume(self, connection: _Connection, request: dict) -> None:
        session = next((s for s in self._sessions.values() if s.id == request["session_id"]), None)
        if session is None:
            await connection.send({"op": _INVALID_SESSION, "d": False})
            return
        heard = request["seq"]
        while missed := [packet for packet in session.recent if packet["s"] > heard]:
            for packet in missed:
                await connection.send(packet)
            heard = missed[-1]["s"]
        session.connection = connection
        await session.dispatch("RESUMED", {})
        self.resumed += 1
