"""The things that the loopback Discord keeps track of."""

import asyncio
import itertools
import time
from dataclasses import dataclass, field, replace

import discord

from tests.harness.messages import buttons_in, text_of

TOKEN = "loopback.only.token"
ALL_PERMISSIONS = discord.Permissions.all().value
PLAYER_PERMISSIONS = discord.Permissions(
    view_channel=True, send_messages=True, send_messages_in_threads=True, use_application_commands=True
).value
STAMP = "2026-01-01T00:00:00+00:00"
BOT = {"id": "100000000000000001", "username": "bot", "discriminator": "0", "avatar": None, "bot": True}
MEMBER = {"roles": [], "joined_at": STAMP, "deaf": False, "mute": False, "flags": 0}
TEXT_CHANNEL, DIRECT_CHANNEL, VOICE_CHANNEL, THREAD, PRIVATE_THREAD = 0, 1, 2, 11, 12
EPHEMERAL, LOADING = 64, 128

_sequence = itertools.count()


def new_id(seconds_ago: float = 0) -> str:
    milliseconds = int((time.time() - seconds_ago) * 1000) - discord.utils.DISCORD_EPOCH
    return str(milliseconds << 22 | next(_sequence) % (1 << 22))


@dataclass(frozen=True)
class Actor:
    """A user, and where they act. Direct messages have no guild."""

    id: int
    name: str
    guild: int | None
    channel: int
    permissions: int = ALL_PERMISSIONS
    roles: tuple[int, ...] = ()

    def player(self, id: int, name: str) -> "Actor":
        return replace(self, id=id, name=name, permissions=PLAYER_PERMISSIONS)

    def at(self, channel: int) -> "Actor":
        return replace(self, channel=channel)

    def user(self) -> dict:
        return {"id": str(self.id), "username": self.name, "discriminator": "0", "avatar": None}

    def member(self) -> dict:
        return {**MEMBER, "roles": [str(role) for role in self.roles], "permissions": str(self.permissions)}


@dataclass
class Channel:
    payload: dict
    bot_permissions: int = ALL_PERMISSIONS
    has_bot: bool = True  # False where only a user has installed the app
    lets_bot_in: bool = True  # False in a private thread that nobody has added it to

    @property
    def is_thread(self) -> bool:
        return self.payload["type"] in (THREAD, PRIVATE_THREAD)

    @property
    def archived(self) -> bool:
        return self.is_thread and self.payload["thread_metadata"]["archived"]


@dataclass
class Reply:
    kind: str  # callback, followup, edit, delete, message, pin or unpin
    body: dict
    files: dict[str, bytes]
    message: dict | None  # as it stood afterwards


@dataclass
class Interaction:
    id: str
    actor: Actor
    message: dict | None  # "@original", kept current
    payload: dict
    sent: float = field(default_factory=time.perf_counter)
    latency: float | None = None  # seconds until the first answer
    answered: asyncio.Event = field(default_factory=asyncio.Event)  # also by an answer that came too late
    replies: list[Reply] = field(default_factory=list)  # the first is the callback

    @property
    def text(self) -> str:
        return text_of(self.message["content"], self.message["embeds"])

    @property
    def private(self) -> bool:
        return bool(self.message["flags"] & EPHEMERAL)

    @property
    def refused(self) -> bool:
        return self.private and self.text.startswith("⚠️")

    @property
    def buttons(self) -> list[str]:
        return [label for label, _ in buttons_in(self.message["components"])]


@dataclass
class Fault:
    method: str
    path: str
    status: int | None  # None only delays the request
    code: int
    times: float
    delay: float
    retry_after: float


class Rejected(Exception):
    """Discord's answer to a request that it will not carry out."""

    def __init__(self, status: int, code: int, message: str) -> None:
        super().__init__(message)
        self.status = status
        self.body = {"code": code, "message": message}
