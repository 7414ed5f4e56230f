"""The Discord client: what it holds, how it starts and how it stops."""

import asyncio
import logging
import pkgutil
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, cast

import discord
from discord.ext import commands

import cogs
from bot.config import Settings
from bot.dice import SYSTEM_FACES, Faces
from bot.odds.worker import Worker
from bot.store import Store
from bot.ui.command_list import CommandList
from bot.ui.threads import ShutThreads
from bot.ui.tree import Tree

log = logging.getLogger(__name__)

PERMISSIONS = discord.Permissions(
    view_channel=True,
    send_messages=True,
    send_messages_in_threads=True,
    embed_links=True,
    attach_files=True,
    read_message_history=True,
    pin_messages=True,
)
# What discord.py names the tasks that handle commands, presses, forms and listeners.
_HANDLER_TASKS = ("CommandTree-invoker", "discord-ui-", "discord.py: on_interaction")
# Docker kills a container 10 seconds after asking it to stop.
_SECONDS_TO_FINISH = 8

# There is no voice here, so its missing libraries are not worth a warning.
discord.VoiceClient.warn_nacl = False
discord.VoiceClient.warn_dave = False


def invite_link(application: int) -> str:
    return discord.utils.oauth_url(application, permissions=PERMISSIONS)


def sync_record(data_dir: Path) -> Path:
    """The file that remembers which commands Discord has. Without it, the next start sends them."""
    return data_dir / "commands.sha256"


class Tablehand(commands.AutoShardedBot):
    def __init__(
        self, settings: Settings, *, faces: Faces = SYSTEM_FACES, clock: Callable[[], float] = time.time
    ) -> None:
        super().__init__(
            command_prefix=commands.when_mentioned,
            help_command=None,
            tree_cls=Tree,
            intents=discord.Intents(guilds=True),
            max_messages=None,
            allowed_mentions=discord.AllowedMentions.none(),
            shard_count=settings.shard_count,
            shard_ids=list(settings.shards),
        )
        self.settings = settings
        self.faces = faces
        self.clock = clock
        self.store = Store(settings.data_dir, max_open=settings.open_files)
        self.worker = Worker()
        self.file_worker = Worker()
        """Apart from the odds, which a large file would otherwise hold up for every server."""
        self.shut_threads = ShutThreads()
        self.command_list = CommandList(self, sync_record(settings.data_dir))
        self._stopping: asyncio.Task[None] | None = None
        self._notice_departures_at_login()

    async def setup_hook(self) -> None:
        for module in pkgutil.iter_modules(cogs.__path__):
            if not module.name.startswith("_"):
                await self.load_extension(f"cogs.{module.name}")
        # Commands are global, so one process speaks for all the shards.
        if 0 in self.settings.shards:
            await self.command_list.publish()

    async def on_shard_disconnect(self, shard: int) -> None:
        cast("Tree", self.tree).gate.lateness.replaying.add(shard)

    async def on_shard_resumed(self, shard: int) -> None:
        cast("Tree", self.tree).gate.lateness.replaying.discard(shard)

    on_shard_connect = on_shard_resumed

    async def close(self) -> None:
        """Stop taking commands, let those in flight finish, then close the files. Safe to call twice."""
        if self._stopping is None:
            self._stopping = asyncio.create_task(self._stop())
        await asyncio.shield(self._stopping)

    async def _stop(self) -> None:
        self.command_list.stop()
        # Commands arrive by the gateway and replies leave by HTTP, which stays open until the end.
        leaving = [asyncio.create_task(shard.disconnect()) for shard in self.shards.values()]
        await asyncio.sleep(0)
        handlers = [task for task in asyncio.all_tasks() if task.get_name().startswith(_HANDLER_TASKS)]
        if leaving or handlers:
            _, unfinished = await asyncio.wait([*leaving, *handlers], timeout=_SECONDS_TO_FINISH)
            for task in unfinished:
                task.cancel()
        try:
            await super().close()
        finally:
            try:
                await self.store.close()
            finally:
                await asyncio.gather(self.worker.close(), self.file_worker.close())

    def _notice_departures_at_login(self) -> None:
        """With shards, discord.py keeps a server that removed the bot between two sessions."""
        state = self._connection
        parse_ready = state.parsers["READY"]

        def parse(ready: Any) -> None:
            listed = {int(guild["id"]) for guild in ready["guilds"]}
            for guild in list(self.guilds):
                if guild.shard_id == ready["shard"][0] and guild.id not in listed:
                    state.parsers["GUILD_DELETE"]({"id": guild.id})
            parse_ready(ready)

        state.parsers["READY"] = parse
