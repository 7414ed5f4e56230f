"""What `/health`, `/metrics` and `tablehand health` say of a bot that is connected but cannot do its job."""

import asyncio
import socket
from contextlib import asynccontextmanager

import aiohttp
import pytest

from bot.hosting.health import serve_health
from bot.hosting.probe import probe
from bot.refusal import Refusal
from tests.loopback import Actor, FakeDiscord
from tests.loopback.in_process import bot_in_process


@pytest.fixture
async def fake():
    async with FakeDiscord() as fake:
        yield fake


@asynccontextmanager
async def watched(fake, folder):
    with socket.create_server(("127.0.0.1", 0)) as unused:
        port = unused.getsockname()[1]
    async with bot_in_process(fake, folder, health_port=port) as bot, serve_health(bot):
        yield bot


async def complaint(bot):
    try:
        return await asyncio.to_thread(probe, bot.settings)
    except Refusal as refusal:
        return str(refusal)


async def metrics(bot):
    async with aiohttp.request("GET", f"http://127.0.0.1:{bot.settings.health_port}/metrics") as response:
        rows = (line.rsplit(" ", 1) for line in (await response.text()).splitlines() if line[0] != "#")
    return {name.removeprefix("tablehand_"): float(value) for name, value in rows}


def installs(fake):
    return {kind for command in fake.commands for kind in command["integration_types"]}


async def test_a_bot_with_no_commands_is_not_healthy_until_discord_takes_them(fake, tmp_path, monkeypatch):
    monkeypatch.setattr("bot.ui.command_list._SECONDS_BETWEEN_TRIES", 0.05)
    fake.fail("PUT", "/applications/*", status=400, code=50035, times=None)
    async with watched(fake, tmp_path) as bot:
        assert "it has no commands" in await complaint(bot)
        assert (await metrics(bot))["commands_up"] == 0
        fake.faults.clear()
        await fake.until(lambda: not bot.command_list.is_missing)
        assert await complaint(bot) is None
        assert installs(fake) == {0, 1}

        next(tmp_path.glob("commands.*")).unlink()
        fake.fail("PUT", "/applications/*", status=403, times=None)
        await bot.command_list.publish()
        assert await complaint(bot) is None, "Discord still has the earlier list"


async def test_commands_go_without_user_installs_until_the_app_allows_them(fake, tmp_path, caplog):
    fake.installs = {0}
    async with watched(fake, tmp_path) as bot:
        assert (installs(fake), len(fake.commands)) == ({0}, len(bot.tree.get_commands()))
        assert not any(2 in command["contexts"] for command in fake.commands)
        assert "tick User Install" in caplog.text
        assert await complaint(bot) is None
        asked = len(fake.requests)
        await bot.command_list.publish()
        assert len(fake.requests) == asked
    fake.installs = {0, 1}
    async with bot_in_process(fake, tmp_path):
        assert installs(fake) == {0, 1}


async def test_storage_failure_shows_until_a_write_succeeds(fake, tmp_path):
    gm = Actor(1, "gm", *await fake.add_guild())
    file = tmp_path / "guilds" / f"{gm.guild}.sqlite3"
    file.parent.mkdir()
    file.write_bytes(b"not a database" * 999)
    async with watched(fake, tmp_path) as bot:
        assert (await fake.slash(gm, "character create", name="Mira")).refused
        assert await complaint(bot) == "Tablehand is running, but a server's file is damaged."
        figures = await metrics(bot)
        assert [figures[name] for name in ("storage_up", "storage_failures_total", "errors_total")] == [
            0,
            1,
            1,
        ]
        file.unlink()
        assert not (await fake.slash(gm, "character create", name="Mira")).refused
        assert await complaint(bot) is None

        fake.stalled_for = 30
        with pytest.raises(TimeoutError):
            await fake.slash(gm, "sheet")
        await fake.until(lambda: bot.tree.gate.dropped)
        figures = await metrics(bot)
        assert [figures["storage_up"], figures["late_interactions_total"]] == [1, 1]
