"""What a stalled link, a wrong clock, a slow upload and a private thread do to the real bot."""

import asyncio
import logging
import threading
from dataclasses import dataclass

import pytest
import pytest_asyncio

from bot.table.core.history import LogEntry
from bot.ui.lateness import Lateness
from bot.ui.reply import has_expired
from tests.loopback import Actor, FakeDiscord
from tests.loopback.in_process import bot_in_process, settled

pytestmark = pytest.mark.asyncio(loop_scope="module")
MESSAGE, THINKING = 4, 5


@dataclass
class Server:
    fake: FakeDiscord
    bot: object
    gm: Actor

    async def slash(self, command, **options):
        interaction = await self.fake.slash(self.gm, command, **options)
        await settled()
        return interaction

    async def click(self, message, label):
        interaction = await self.fake.click(self.gm, message, label)
        await settled()
        return interaction

    async def hurt(self):
        return await self.slash("damage", who="Lurker", amount="7")

    async def hp(self):
        self.fake.stalled_for = 0
        return (await self.slash("sheet", who="Lurker")).text.partition("HP ")[2].partition("/")[0]

    def said(self, text):
        here = (one for one in self.fake.messages.values() if one["channel_id"] == str(self.gm.channel))
        return [one for one in here if text in one["content"]]

    def channel_requests(self):
        return [path for _, path in self.fake.requests if path.startswith(f"/channels/{self.gm.channel}/")]


def first_answer(interaction):
    return interaction.replies[0].body["type"]


@pytest_asyncio.fixture(scope="module", loop_scope="module")
async def running(tmp_path_factory):
    async with FakeDiscord() as fake, bot_in_process(fake, tmp_path_factory.mktemp("data")) as bot:
        yield fake, bot


@pytest_asyncio.fixture(loop_scope="module")
async def server(running, caplog):
    fake, bot = running
    fake.faults.clear()
    fake.stalled_for = fake.host_clock_ahead = 0
    bot.tree.gate.lateness = Lateness()
    server = Server(fake, bot, Actor(1, "gm", *await fake.add_guild()))
    await server.slash("character create", name="Lurker", values="hp 30", hidden=True)
    yield server
    assert [one.message for one in caplog.get_records("call") if one.levelno >= logging.ERROR] == []


@pytest.mark.parametrize("ahead", [0, 3_600, -3_600, -30])
async def test_a_command_that_discord_gave_up_on_is_not_carried_out_whatever_the_clock(server, ahead):
    server.fake.host_clock_ahead = ahead
    await server.hurt()
    assert first_answer(await server.hurt()) == MESSAGE, "one deferral is enough to learn the clock"
    server.fake.stalled_for = 30
    for _ in range(2):
        with pytest.raises(TimeoutError):
            await server.hurt()
    await settled()
    assert await server.hp() == "16"


async def test_one_slow_delivery_is_not_taken_for_a_wrong_clock(server):
    server.fake.stalled_for = 2.5
    await server.hurt()
    server.fake.stalled_for = 3.0
    with pytest.raises(TimeoutError):
        await server.hurt()
    await settled()
    assert await server.hp() == "23"


async def test_a_late_command_is_dropped_by_a_slow_clock_that_has_yet_to_be_learnt(server):
    server.fake.stalled_for, server.fake.host_clock_ahead = 30, -3_600
    with pytest.raises(TimeoutError):
        await server.hurt()
    await settled()
    assert await server.hp() == "30"


async def test_a_replayed_command_is_doubted_even_if_the_clock_makes_it_look_new(server):
    fake, resumed = server.fake, server.fake.gateway.resumed
    fake.stalled_for, fake.host_clock_ahead = 30, -30
    await fake.gateway.drop()
    with pytest.raises(TimeoutError):
        await server.hurt()
    await fake.until(lambda: fake.gateway.resumed > resumed)
    fake.host_clock_ahead = 0
    assert await server.hp() == "30"
    assert first_answer(await server.hurt()) == MESSAGE


async def test_late_presses_rolls_and_suggestions_are_dropped_too(server):
    roll = await server.slash("roll", dice="1d6")
    server.fake.stalled_for = 30
    for late in (
        server.click(roll.message, "Roll again"),
        server.slash("roll", dice="1d6"),
        server.fake.autocomplete(server.gm, "roll", "dice", "1"),
    ):
        with pytest.raises(TimeoutError):
            await late
    await settled()
    server.fake.stalled_for = 0
    assert len(server.said("1d6")) == (await server.slash("log")).text.count("1d6") == 1


async def test_a_doubted_command_or_press_that_is_in_time_ends_as_usual(server):
    await server.slash("character create", name="Mira")
    server.fake.host_clock_ahead = 100
    await server.slash("call")
    call = server.said("")[-1]
    assert not call["flags"]
    server.fake.host_clock_ahead = 200
    await server.click(call, "Roll")
    assert "1 roll" in str(call["embeds"])
    assert server.said("")[-1] is call

    server.gm = server.fake.direct(server.gm)
    secret = await server.slash("roll", dice="1d1+4", secret="me")
    server.fake.host_clock_ahead = 300
    await server.click(secret.message, "Reveal")
    assert [bool(one["flags"]) for one in server.said("**5**")] == [True, False]
    assert secret.buttons == []


async def test_typing_is_enough_to_learn_a_wrong_clock(server):
    server.fake.host_clock_ahead = 3_600
    await server.fake.autocomplete(server.gm, "character edit", "who", "")
    await settled()
    assert await server.fake.autocomplete(server.gm, "character edit", "who", "L")
    assert "custom_id" in (await server.slash("character edit")).replies[0].body["data"]


async def test_a_doubted_command_is_refused_if_discord_cannot_be_asked(server):
    server.fake.host_clock_ahead = 100
    server.fake.fail("POST", "/interactions/*", status=403)
    assert "did nothing" in (await server.hurt()).text
    assert await server.hp() == "30"


async def test_a_command_that_expires_while_it_waits_for_the_file_is_not_carried_out(server, monkeypatch):
    monkeypatch.setattr("bot.ui.reply._SECONDS_BEFORE_DEFERRING", 0)
    free = threading.Event()
    busy = asyncio.create_task(server.bot.store.run(server.gm.guild, lambda _: free.wait(10)))
    server.fake.fail("POST", "/interactions/*", status=404, code=10062)
    heard = asyncio.create_task(server.bot.wait_for("interaction"))
    blow = asyncio.create_task(server.hurt())
    interaction = await heard
    await server.fake.until(lambda: has_expired(interaction))
    free.set()
    await busy
    await settled()
    blow.cancel()
    assert await server.hp() == "30"


async def test_a_private_result_that_was_lost_is_owned_up_to_once_and_privately(server):
    lost = server.fake.fail("POST", "/interactions/*", status=404, code=10062)
    blow = asyncio.create_task(server.hurt())
    await server.fake.until(lambda: not lost.times)
    await settled()
    blow.cancel()
    assert server.channel_requests() == []
    assert [await server.hp(), await server.hp()] == ["23", "23"]
    (note,) = server.said("did happen")
    assert note["flags"] and "`/damage`" in note["content"]


async def test_the_three_seconds_count_from_the_command_and_not_from_each_wait(server, monkeypatch):
    async def until_deferred(*_, **__):
        await server.fake.until(lambda: list(server.fake.interactions.values())[-1].replies)
        return b"picture"

    await server.slash("roll", dice="1d6")
    monkeypatch.setattr(server.bot.worker, "run", until_deferred)
    server.fake.stalled_for = 1.3
    stats = await server.slash("stats")
    assert first_answer(stats) == THINKING and stats.message["attachments"]


async def test_a_large_file_is_sent_after_deferring(server, monkeypatch):
    gm = server.gm
    for source in range(1, 201):
        server.bot.store.log_soon(gm.guild, LogEntry(source, 0, 0, gm.channel, 1, "gm", "a" * 4_000), ())
    monkeypatch.setattr(server.fake, "upload_bytes_per_second", 250_000)
    download = await server.slash("log", download=True)
    assert download.private and download.message["attachments"][0]["size"] > 800_000


async def test_in_a_private_thread_it_asks_once_to_be_let_in_and_stops_trying(server):
    server.gm = server.gm.at(await server.fake.add_thread(server.gm, private=True))
    await server.slash("init start")
    await server.slash("init add", name="Orc", count=2, values="hp 9")
    await server.click((await server.slash("init next")).message, "End turn")
    await server.slash("init show")
    (note,) = server.said("private thread")
    assert f"<@{server.bot.user.id}>" in note["content"]
    assert len(server.channel_requests()) == 1

    await server.fake.let_in(server.gm.channel)
    await server.slash("init next")
    assert "Round 2" in str(server.fake.pinned(server.gm.channel))


async def test_a_voice_chat_is_not_asked_for_a_permission_that_it_cannot_have(server):
    server.fake.deny(server.gm.channel, "pin_messages")
    assert "Pin Messages" in (await server.slash("init start")).text
    server.gm = server.gm.at(await server.fake.add_channel(server.gm.guild, voice=True))
    assert "Pin Messages" not in (await server.slash("init start")).text


async def test_a_server_that_removed_the_bot_between_two_sessions_counts_as_left(server):
    fake, bot = server.fake, server.bot
    await fake.add_guild()
    left = asyncio.create_task(bot.wait_for("guild_remove", timeout=10))
    await fake.gateway.drop(resumable=False)
    del fake.guilds[server.gm.guild]
    assert (await left).id == server.gm.guild
    assert {guild.id for guild in bot.guilds} == set(fake.guilds)
