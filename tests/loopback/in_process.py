"""The real bot on the loopback Discord, in the test's own process."""

import asyncio
from contextlib import asynccontextmanager
from unittest.mock import AsyncMock, patch

import discord
import yarl

from bot.client import Tablehand
from bot.config import Settings
from tests.loopback.model import TOKEN


@asynccontextmanager
async def bot_in_process(fake, data_dir, **settings):
    """Yields once the bot has heard of the guilds."""
    with (
        patch.object(discord.http.Route, "BASE", f"http://127.0.0.1:{fake.port}/api/v10"),
        patch.object(discord.gateway.DiscordWebSocket, "DEFAULT_GATEWAY", yarl.URL(fake.gateway.url)),
    ):
        async with Tablehand(Settings(data_dir=data_dir, commands_per_minute=0, **settings)) as bot:
            bot.before_identify_hook = AsyncMock()  # discord.py pauses 5 seconds before a second session
            await bot.login(TOKEN)
            playing = asyncio.create_task(bot.connect())
            try:
                await fake.until(lambda: bot.shards and len(bot.guilds) == len(fake.guilds))
                yield bot
            finally:
                playing.cancel()


async def settled():
    """Wait until the bot has finished with every command and press that it has begun."""
    names = ("CommandTree-invoker", "discord.py: on_")
    while busy := [task for task in asyncio.all_tasks() if task.get_name().startswith(names)]:
        await asyncio.wait(busy)
