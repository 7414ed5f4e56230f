"""`tablehand run`, in its own process."""

import asyncio
import shutil
import signal
import socket
import ssl
import time

import aiohttp
import discord
import pytest

from bot.client import PERMISSIONS
from bot.config import Settings
from bot.hosting import service
from bot.hosting.folder import sole_writer
from bot.hosting.logins import login_record
from bot.refusal import Refusal
from bot.store.layout import guilds_in
from tests.hosting.files import on_shard, write_guild
from tests.loopback import TOKEN, Actor, FakeDiscord, running_bot


@pytest.fixture
async def fake():
    async with FakeDiscord() as fake:
        yield fake


async def test_a_fight_carries_on_after_a_restart(fake, tmp_path):
    gm = Actor(1, "gm", *await fake.add_guild())
    ann = gm.player(2, "ann")
    async with running_bot(fake, tmp_path, log_level="debug") as bot:
        roll = await fake.slash(ann, "roll", dice="1d1+2*3")
        assert "= **7**" in roll.text
        await fake.slash(ann, "character create", name="Mira", values="hp 24, stealth 5, initiative 2")
        await fake.slash(gm, "init start")
        await fake.slash(ann, "init join")
        await fake.slash(gm, "init add", name="Orc", initiative="30", values="hp 9")
        assert "Orc's turn" in (await fake.slash(gm, "init next")).text
        await fake.slash(gm, "damage", who="Mira", amount="5")
        assert [path.name for path in tmp_path.rglob("*") if path.stat().st_mode & 0o077] == []
        assert await bot.stop(signal.SIGINT) == 0
        assert discord.utils.oauth_url(fake.application, permissions=PERMISSIONS) in bot.log
        assert TOKEN not in bot.log and "Traceback" not in bot.log
    assert [file.suffix for file in tmp_path.glob("guilds/*")] == [".sqlite3"]

    async with running_bot(fake, tmp_path):
        assert "19/24" in (await fake.slash(ann, "sheet")).text
        assert "= **7**" in (await fake.click(ann, roll.message, "Roll again")).text
        assert "Mira's turn" in (await fake.slash(gm, "init next")).text
        assert "Round 2" in (await fake.slash(gm, "init next")).text
        await fake.until(lambda: "Round 2" in str(fake.pinned(gm.channel)))
        assert len(fake.pinned(gm.channel)) == 1
    assert float(login_record(tmp_path).read_text()) > time.time()
    assert sum(path.endswith("/commands") for _, path in fake.requests) == 1


async def test_sigterm_lets_a_command_in_flight_finish(fake, tmp_path):
    gm = Actor(1, "gm", *await fake.add_guild())
    async with running_bot(fake, tmp_path) as bot:
        # The bot can answer only by waiting out the rate limit, after it has been told to stop.
        limited = fake.fail("POST", "/interactions/*", status=429, retry_after=0.5)
        creating = asyncio.create_task(fake.slash(gm, "character create", name="Mira"))
        await fake.until(lambda: not limited.times)
        assert await bot.stop(signal.SIGTERM) == 0
        assert "Mira" in (await creating).text
        assert "ERROR" not in bot.log


@pytest.mark.parametrize(
    ("settings", "close_code", "advice"),
    [({"discord_token": "a.wrong.token"}, None, "refused the token"), ({}, 4011, "Raise shard_count")],
)
async def test_a_refused_login_ends_with_one_helpful_line(fake, tmp_path, settings, close_code, advice):
    fake.gateway.close_code = close_code
    async with running_bot(fake, tmp_path, wait=False, **settings) as bot:
        assert await bot.exited() == 1
        assert advice in bot.log.splitlines()[-1]
        assert "Traceback" not in bot.log and "a.wrong.token" not in bot.log


@pytest.mark.skipif(not shutil.which("openssl"), reason="needs openssl to make a certificate")
async def test_a_certificate_that_is_not_trusted_names_its_cure(tmp_path, monkeypatch):
    key, certificate = tmp_path / "key.pem", tmp_path / "certificate.pem"
    request = ["req", "-x509", "-newkey", "rsa:2048", "-nodes", "-subj", "/CN=127.0.0.1"]
    await (
        await asyncio.create_subprocess_exec("openssl", *request, "-keyout", key, "-out", certificate)
    ).wait()
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(certificate, key)
    async with await asyncio.start_server(print, "127.0.0.1", 0, ssl=context) as server:
        port = server.sockets[0].getsockname()[1]
        monkeypatch.setattr(discord.http.Route, "BASE", f"https://127.0.0.1:{port}/api/v10")
        with pytest.raises(Refusal, match=r"self.signed.*Install Certificates\.command.*ca-certificates"):
            await service._serve(Settings(data_dir=tmp_path), TOKEN)


async def test_it_waits_after_too_many_restarts_and_can_print_any_name(fake, tmp_path, monkeypatch):
    fake.gateway.user = fake.gateway.user | {"username": "🎲 Tablehand"}
    monkeypatch.setenv("PYTHONIOENCODING", "cp1252")  # as on Windows, with the output sent to a file
    login_record(tmp_path).write_text(str(time.time() + 86_400))
    async with running_bot(fake, tmp_path, wait=False) as bot:
        async with asyncio.timeout(60):
            while "keeps restarting" not in bot.log and bot.process.returncode is None:  # noqa: ASYNC110
                await asyncio.sleep(0.05)
        assert "\\U0001f3b2 Tablehand" in bot.log
        assert await bot.stop() == 0
    assert fake.gateway.identified == 0


async def test_it_does_not_start_on_a_folder_that_is_not_its_own(fake, tmp_path):
    write_guild(tmp_path, on_shard(1), "note")
    with sole_writer(tmp_path):
        async with running_bot(fake, tmp_path, wait=False) as bot:
            assert await bot.exited() == 1
            assert bot.log.startswith("Another Tablehand is using")
    async with running_bot(fake, tmp_path, wait=False, shard_count=2, shard_ids=0) as bot:
        assert await bot.exited() == 1
        assert "tablehand reshard" in bot.log
    assert fake.requests == []


async def test_one_process_becomes_two(fake, tmp_path, tablehand):
    gms = [Actor(1, "gm", *await fake.add_guild(on_shard(shard))) for shard in (2, 3)]
    first, second = tmp_path / "data", tmp_path / "second"
    async with running_bot(fake, first) as bot:
        for gm in gms:
            await fake.slash(gm, "character create", name=f"Hero{gm.guild}")
        assert tablehand("backup", "live.zip") == (0, "Backed up 2 servers to live.zip\n")
        await bot.kill()
    assert tablehand("reshard", 2, "0=data", "1=second")[0] == 0
    async with (
        running_bot(fake, first, shard_count=2, shard_ids=0),
        running_bot(fake, second, shard_count=2, shard_ids=1),
    ):
        for gm in gms:
            assert f"Hero{gm.guild}" in (await fake.slash(gm, "sheet")).text
    assert [guilds_in(first), guilds_in(second)] == [[gm.guild] for gm in gms]


async def test_health_follows_the_gateway_and_metrics_count(fake, tmp_path, tablehand, monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as unused:
        port = unused.getsockname()[1]
    monkeypatch.setenv("TABLEHAND_HEALTH_PORT", str(port))
    gm = Actor(1, "gm", *await fake.add_guild())
    async with running_bot(fake, tmp_path, health_port=port), aiohttp.ClientSession() as web:
        await fake.slash(gm, "roll", dice="2d6")
        assert tablehand("health") == (0, "Tablehand is connected to Discord.\n")
        metrics = await (await web.get(f"http://127.0.0.1:{port}/metrics")).text()
        assert 'tablehand_interactions_total{kind="application_command"} 1.0' in metrics
        assert 'tablehand_shard_up{shard="0"} 1.0' in metrics and "tablehand_guilds 1.0" in metrics
        fake.gateway.accepting = False
        await fake.gateway.drop()
        assert (await web.get(f"http://127.0.0.1:{port}/health")).status == 503
        assert "not every shard" in tablehand("health")[1]
    assert "does not answer" in tablehand("health")[1]
