"""The Discord client: what it holds, how it starts and how it stops."""

import asyncio
import hashlib
import json
import logging
import pkgutil
import time
from collections.abc import Callable
from pathlib import Path

import discord
from discord.ext import commands

import cogs
from bot.config import Settings
from bot.dice import SYSTEM_FACES, Faces
from bot.odds.worker import Worker
from bot.store import Store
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
        self._stopping: asyncio.Task[None] | None = None

    async def setup_hook(self) -> None:
        for module in pkgutil.iter_modules(cogs.__path__):
            if not module.name.startswith("_"):
                await self.load_extension(f"cogs.{module.name}")
        # Commands are global, so one process speaks for all the shards.
        if 0 in self.settings.shards:
            await self._sync_if_changed()

    async def close(self) -> None:
        """Stop taking commands, let those in flight finish, then close the files. Safe to call twice."""
        if self._stopping is None:
            self._stopping = asyncio.create_task(self._stop())
        await asyncio.shield(self._stopping)

    async def _stop(self) -> None:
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
                await self.worker.close()

    async def _sync_if_changed(self) -> None:
        definitions = [command.to_dict(self.tree) for command in self.tree.get_commands()]
        described = json.dumps([self.application_id, definitions], sort_keys=True)
        digest = hashlib.sha256(described.encode()).hexdigest().encode()
        record = sync_record(self.settings.data_dir)
        if record.is_file() and record.read_bytes() == digest:
            return
        try:
            await self.tree.sync()
        except discord.HTTPException as error:
            log.error("Discord did not take the command list, so the next start sends it again: %s", error)
            return
        log.info("Sent %d commands to Discord", len(definitions))
        try:
            record.parent.mkdir(parents=True, exist_ok=True)
            record.write_bytes(digest)
        except OSError as error:
            log.warning("Could not write %s: %s", record, error.strerror)
