"""The loopback Discord as a test sees it: its places, its users' actions and its failures."""

import asyncio
import math
from collections.abc import Callable
from dataclasses import replace

import discord
from aiohttp import web

from tests.harness.limits import FILE_BYTES
from tests.harness.messages import buttons_in, fields_in, menus_in
from tests.loopback import model
from tests.loopback.gateway import Gateway
from tests.loopback.model import Actor, Channel, Fault, Interaction, Reply, new_id
from tests.loopback.options import command_data, menu_data
from tests.loopback.rest import Rest

_COMMAND, _COMPONENT, _AUTOCOMPLETE, _MODAL = 2, 3, 4, 5


class FakeDiscord:
    def __init__(self) -> None:
        # A new application each time, so that a bot with old files still sends its commands.
        self.application = new_id()
        self.pin_limit = 250
        self.installs = {0, 1}  # the Installation page: 0 is Guild Install and 1 is User Install
        self.stalled_for = 0.0  # how old each interaction already is when it is sent on to the bot
        self.host_clock_ahead = 0.0
        self.upload_bytes_per_second = math.inf  # counted against the 3 seconds, but not waited for
        self.commands: list[dict] = []
        self.guilds: dict[int, dict] = {}
        self.channels: dict[int, Channel] = {}
        self.messages: dict[str, dict] = {}
        self.interactions: dict[str, Interaction] = {}
        self.requests: list[tuple[str, str]] = []  # method and path, also of those refused
        self.replies: list[Reply] = []  # everything carried out, in order
        self.faults: list[Fault] = []
        self.problems: list[str] = []
        self.gateway = Gateway(self.guilds, self.application)
        self.rest = Rest(self)

    async def __aenter__(self) -> "FakeDiscord":
        app = web.Application(client_max_size=25 << 20)
        self.rest.add_routes(app.router)
        app.router.add_get("/gateway", self.gateway.serve)
        self._runner = web.AppRunner(app, access_log=None, shutdown_timeout=1)
        await self._runner.setup()
        await web.TCPSite(self._runner, "127.0.0.1", 0).start()
        self.port = self._runner.addresses[0][1]
        self.gateway.url = f"ws://127.0.0.1:{self.port}/gateway"
        return self

    async def __aexit__(self, error_type, *_) -> None:
        await self._runner.cleanup()
        assert error_type or not self.problems, self.problems

    async def until(self, condition: Callable[[], object], seconds: float = 10):
        async with asyncio.timeout(seconds):
            while True:
                if result := condition():
                    return result
                await asyncio.sleep(0.002)

    async def wait_ready(self, seconds: float = 60) -> None:
        """Commands are synced and every shard has its guilds. The bot's on_ready comes 2 s later."""
        gateway = self.gateway
        await self.until(lambda: self.commands and len(gateway.connected) == gateway.shard_count, seconds)

    async def finished(self, interaction: Interaction, seconds: float = 10) -> Interaction:
        await self.until(lambda: not interaction.message["flags"] & model.LOADING, seconds)
        return interaction

    def pinned(self, channel: int) -> list[dict]:
        return [m for m in self.messages.values() if m["pinned"] and m["channel_id"] == str(channel)]

    # Places

    async def add_guild(self, guild: int | None = None) -> tuple[int, int]:
        """A guild with one text channel. Returns both ids."""
        guild = guild or int(new_id())
        channel = self._new_channel(guild, model.TEXT_CHANNEL)
        self.guilds[guild] = {
            "id": str(guild),
            "name": "guild",
            "owner_id": "1",
            "member_count": 1,
            "roles": [{"id": str(guild), "name": "@everyone", "permissions": str(model.PLAYER_PERMISSIONS)}],
            "channels": [self.channels[channel].payload],
            "threads": [],
            "members": [{**model.MEMBER, "user": model.BOT}],
        }
        await self.gateway.dispatch(guild, "GUILD_CREATE", self.guilds[guild])
        return guild, channel

    async def add_channel(self, guild: int, *, voice: bool = False) -> int:
        channel = self._new_channel(guild, model.VOICE_CHANNEL if voice else model.TEXT_CHANNEL)
        if voice:
            self.channels[channel].payload |= {"bitrate": 64_000, "user_limit": 0}
            self.deny(channel, "pin_messages")  # topics/permissions: it exists for text channels only
        self.guilds[guild]["channels"].append(self.channels[channel].payload)
        await self.gateway.dispatch(guild, "CHANNEL_CREATE", self.channels[channel].payload)
        return channel

    async def add_thread(self, owner: Actor, *, private: bool = False) -> int:
        """A thread under the actor's channel, with the permissions that the bot has there now.

        topics/threads: a private one is shut to the bot, and not on its gateway, until `let_in`.
        """
        thread = self._new_channel(owner.guild, model.PRIVATE_THREAD if private else model.THREAD)
        self.channels[thread].lets_bot_in = False
        self.channels[thread].bot_permissions = self.channels[owner.channel].bot_permissions
        payload = self.channels[thread].payload
        payload |= {
            "parent_id": str(owner.channel),
            "owner_id": str(owner.id),
            "message_count": 0,
            "member_count": 1,
            "thread_metadata": {
                "archived": False,
                "auto_archive_duration": 60,
                "archive_timestamp": model.STAMP,
            },
        }
        if not private:
            await self.let_in(thread)
        return thread

    async def let_in(self, thread: int) -> None:
        self.channels[thread].lets_bot_in = True
        payload = self.channels[thread].payload
        self.guilds[int(payload["guild_id"])]["threads"].append(payload)
        await self.gateway.dispatch(int(payload["guild_id"]), "THREAD_CREATE", payload)

    def direct(self, actor: Actor) -> Actor:
        """The same user, in direct messages with the bot."""
        channel = self._new_channel(None, model.DIRECT_CHANNEL)
        self.channels[channel].payload["recipients"] = [actor.user()]
        return replace(actor, guild=None, channel=channel)

    def user_install(self, actor: Actor) -> Actor:
        """The same user, using the app from their own account in a guild that the bot is not in."""
        guild = int(new_id())
        channel = self._new_channel(guild, model.TEXT_CHANNEL)
        self.channels[channel].has_bot = False
        self.channels[channel].bot_permissions = discord.Permissions(
            embed_links=True, attach_files=True
        ).value
        return replace(actor, guild=guild, channel=channel)

    # Actions. Each returns at the bot's first answer, or raises TimeoutError if none comes in time.

    async def slash(self, actor: Actor, command: str, /, **options) -> Interaction:
        """A user option takes an Actor, a role or channel its id, and an attachment (filename, bytes)."""
        return await self._interact(actor, _COMMAND, command_data(self, actor, command, options))

    async def menu(self, actor: Actor, command: str, target: Actor | dict) -> Interaction:
        return await self._interact(actor, _COMMAND, menu_data(self, actor, command, target))

    async def autocomplete(self, actor: Actor, command: str, option: str, typed: str, /, **filled) -> list:
        data = command_data(self, actor, command, {**filled, option: typed}, focused=option)
        return (await self._interact(actor, _AUTOCOMPLETE, data)).replies[0].body["data"]["choices"]

    async def click(self, actor: Actor, message: dict, button: str) -> Interaction:
        """Press by label or custom id. A copy of the message as it once stood makes a stale press."""
        ids = {label: each.get("custom_id") for label, each in buttons_in(message["components"])}
        data = {"component_type": 2, "custom_id": ids.get(button, button)}
        return await self._interact(actor, _COMPONENT, data, self.messages[message["id"]])

    async def choose(self, actor: Actor, message: dict, option: str) -> Interaction:
        for menu in menus_in(message["components"]):
            for offered in menu["options"]:
                if option in (offered["label"], offered["value"]):
                    data = {"component_type": 3, "custom_id": menu["custom_id"], "values": [offered["value"]]}
                    return await self._interact(actor, _COMPONENT, data, self.messages[message["id"]])
        raise LookupError(f"no menu offers {option!r}")

    async def submit_modal(self, shown: Interaction, **texts: str) -> Interaction:
        modal = shown.replies[0].body["data"]
        texts = {field["custom_id"]: field.get("value") or "" for _, field in fields_in(modal)} | texts
        fields = [{"type": 4, "custom_id": id, "value": text} for id, text in texts.items()]
        parts = [{"type": 18, "component": field} for field in fields]
        data = {"custom_id": modal["custom_id"], "components": parts}
        return await self._interact(shown.actor, _MODAL, data, shown.message)

    # Trouble

    def fail(self, method, path, *, status=500, code=0, times=1, delay=0.0, retry_after=0.05) -> Fault:
        """Refuse requests that match the wildcards. `times=None` is always; `status=None` only delays."""
        self.faults.append(Fault(method, path, status, code, times or math.inf, delay, retry_after))
        return self.faults[-1]

    def deny(self, channel: int, *permissions: str) -> None:
        self.channels[channel].bot_permissions &= ~discord.Permissions(
            **dict.fromkeys(permissions, True)
        ).value

    def archive(self, thread: int) -> None:
        self.channels[thread].payload["thread_metadata"]["archived"] = True

    def delete_message(self, message: dict) -> None:
        del self.messages[message["id"]]

    async def delete_channel(self, channel: int) -> None:
        deleted = self.channels.pop(channel)
        guild = int(deleted.payload["guild_id"])
        self.guilds[guild]["threads" if deleted.is_thread else "channels"].remove(deleted.payload)
        event = "THREAD_DELETE" if deleted.is_thread else "CHANNEL_DELETE"
        await self.gateway.dispatch(guild, event, deleted.payload)

    async def remove_guild(self, guild: int, *, outage: bool = False) -> None:
        if not outage:
            del self.guilds[guild]
        await self.gateway.dispatch(guild, "GUILD_DELETE", {"id": str(guild), "unavailable": outage})

    def expire(self, interaction: Interaction) -> None:
        """Age it past both the 3 seconds for an answer and its token's 15 minutes."""
        interaction.sent -= 3600

    async def redeliver(self, interaction: Interaction) -> None:
        await self.gateway.dispatch(interaction.actor.guild, "INTERACTION_CREATE", interaction.payload)

    def _new_channel(self, guild: int | None, kind: int) -> int:
        payload = {"id": new_id(), "type": kind}
        if guild:
            payload |= {"guild_id": str(guild), "name": "table", "position": 0}
        self.channels[int(payload["id"])] = Channel(payload)
        return int(payload["id"])

    async def _interact(
        self, actor: Actor, kind: int, data: dict, message: dict | None = None
    ) -> Interaction:
        id, channel = new_id(self.stalled_for + self.host_clock_ahead), self.channels[actor.channel]
        owner = {"0": str(actor.guild or 0)} if channel.has_bot else {"1": str(actor.id)}
        payload = {
            "id": id,
            "token": id,
            "application_id": self.application,
            "version": 1,
            "type": kind,
            "data": data,
            "locale": "en-US",
            "channel_id": str(actor.channel),
            "channel": channel.payload,
            "app_permissions": str(channel.bot_permissions),
            "attachment_size_limit": FILE_BYTES,
            "authorizing_integration_owners": owner,
        }
        if actor.guild:
            member = {**actor.member(), "user": actor.user()}
            payload |= {"context": 0, "guild_id": str(actor.guild), "member": member}
        else:
            payload |= {"context": 1, "user": actor.user()}
        if message:
            payload["message"] = dict(message)
        interaction = self.interactions[id] = Interaction(id, actor, message, payload)
        interaction.sent -= self.stalled_for
        await self.gateway.dispatch(actor.guild, "INTERACTION_CREATE", payload)
        async with asyncio.timeout(3):
            await interaction.answered.wait()
        if not interaction.replies:
            raise TimeoutError("The application did not respond")
        return interaction
