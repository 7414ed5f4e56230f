"""Being removed from a server while the gateway's session is lost, which no event reports."""

import asyncio

from bot.client import Tablehand
from bot.config import Settings
from bot.store.maintenance import check
from cogs.privacy import Privacy
from tests.hosting.files import on_shard, write_record
from tests.loopback.model import BOT

STAYS, GOES, ON_ANOTHER_SHARD = on_shard(0), on_shard(0, 1), on_shard(1)


async def handled():
    while listeners := [task for task in asyncio.all_tasks() if task.get_name().startswith("discord.py: on")]:
        await asyncio.gather(*listeners)


async def new_session(bot, shard, *guilds):
    """Given straight to discord.py, which would wait five seconds before it identified again."""
    listed = [{"id": str(guild), "unavailable": True} for guild in guilds]
    application = {"id": "5", "flags": 0}
    bot._connection.parsers["READY"](
        {"user": BOT, "shard": [shard, 2], "application": application, "guilds": listed}
    )
    await handled()


async def test_a_server_that_a_new_session_does_not_list_starts_its_countdown(tmp_path):
    files = {guild: write_record(tmp_path, guild) for guild in (STAYS, GOES, ON_ANOTHER_SHARD)}
    async with Tablehand(Settings(data_dir=tmp_path, shard_count=2)) as bot:
        await bot.add_cog(Privacy(bot))
        bot._connection.shard_count = 2
        await new_session(bot, 0, STAYS, GOES)
        await new_session(bot, 1, ON_ANOTHER_SHARD)
        bot.dispatch("shard_disconnect", 0)
        await handled()
        await new_session(bot, 0, STAYS)
        assert {guild.id for guild in bot.guilds} == {STAYS, ON_ANOTHER_SHARD}
    assert [guild for guild, file in files.items() if check(file).departed] == [GOES]
