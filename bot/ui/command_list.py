"""Sending Discord the list of commands, when it differs from the one that it has."""

import asyncio
import hashlib
import json
import logging
from pathlib import Path
from typing import Any

import discord
from discord.ext import commands

from bot.ui.reply import DISCORD_FAILURES

log = logging.getLogger(__name__)

_SERVER_INSTALL = 0
_OTHER_PEOPLES_DMS = 2
_SECONDS_BETWEEN_TRIES = 600


class CommandList:
    def __init__(self, bot: commands.AutoShardedBot, record: Path) -> None:
        self.is_missing = False
        """Discord did not take the list, and has no earlier one that we know of."""
        self._bot = bot
        self._record = record
        self._retrying: asyncio.Task[None] | None = None

    async def publish(self) -> None:
        """If the first try fails, the bot starts anyway and the tries go on beside it."""
        if not await self._try():
            self._retrying = asyncio.create_task(self._keep_trying())

    def stop(self) -> None:
        if self._retrying:
            self._retrying.cancel()

    async def _keep_trying(self) -> None:
        while True:
            await asyncio.sleep(_SECONDS_BETWEEN_TRIES)
            if await self._try():
                return

    async def _try(self) -> bool:
        bot = self._bot
        definitions = [command.to_dict(bot.tree) for command in bot.tree.get_commands()]
        # Discord wants the list again once User Install has been turned on.
        for_users = bool(bot.application and bot.application.user_integration_config)
        described = json.dumps([bot.application_id, for_users, definitions], sort_keys=True)
        digest = hashlib.sha256(described.encode()).hexdigest().encode()
        if self._record.is_file() and self._record.read_bytes() == digest:
            return True
        try:
            is_whole = await self._send(definitions)
        except DISCORD_FAILURES as error:
            self.is_missing = not await self._has_earlier_list()
            log.error(
                "Discord did not take the command list, so the bot has %s. Next try in %d minutes. %s",
                "no commands" if self.is_missing else "only its earlier commands",
                _SECONDS_BETWEEN_TRIES // 60,
                error,
            )
            return False
        self.is_missing = False
        log.info("Sent %d commands to Discord", len(definitions))
        if is_whole or not for_users:
            self._remember(digest)
        return True

    async def _send(self, definitions: list[dict[str, Any]]) -> bool:
        """False if Discord took the list only without user installs."""
        try:
            await self._bot.tree.sync()
        except discord.HTTPException as error:
            if error.status != 400:
                raise
            trimmed: Any = [_for_servers_only(one) for one in definitions]
            await self._bot.http.bulk_upsert_global_commands(self._bot.application_id or 0, trimmed)
            log.warning(
                "Discord refused the commands for user installs, so they were sent without. To offer them, "
                "tick User Install on the application's Installation page and restart the bot."
            )
            return False
        return True

    async def _has_earlier_list(self) -> bool:
        try:
            return bool(await self._bot.tree.fetch_commands())
        except DISCORD_FAILURES:
            return False

    def _remember(self, digest: bytes) -> None:
        try:
            self._record.parent.mkdir(parents=True, exist_ok=True)
            self._record.write_bytes(digest)
        except OSError as error:
            log.warning("Could not write %s: %s", self._record, error.strerror)


def _for_servers_only(definition: dict[str, Any]) -> dict[str, Any]:
    contexts = [one for one in definition["contexts"] if one != _OTHER_PEOPLES_DMS]
    return definition | {"integration_types": [_SERVER_INSTALL], "contexts": contexts}
