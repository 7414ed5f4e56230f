"""One process of the real bot meets races, bad files and Discord's failures, each in a server of its own."""

import asyncio
import copy
import resource
import sqlite3
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

import pytest
import pytest_asyncio

from tests.loopback import TOKEN, Actor, FakeDiscord, running_bot

pytestmark = pytest.mark.asyncio(loop_scope="module")


@dataclass
class Server:
    fake: FakeDiscord
    bot: object
    gm: Actor
    file: Path

    async def slash(self, command, **options):
        return await self.fake.finished(await self.fake.slash(self.gm, command, **options))

    async def hurt(self):
        return await self.slash("damage", who="Orc 1", amount="1")

    async def state(self):
        return (await self.slash("init show")).text

    def posted(self, text):
        here = (one for one in self.fake.messages.values() if one["channel_id"] == str(self.gm.channel))
        return [one for one in here if text in str(one["content"]) + str(one["embeds"])]

    async def tracker_shows(self, text):
        return await self.fake.until(
            lambda: [one for one in self.posted(text) if "gm-view" in str(one["components"])]
        )


@pytest_asyncio.fixture(scope="module", loop_scope="module")
async def process(tmp_path_factory):
    folder = tmp_path_factory.mktemp("data")
    async with FakeDiscord() as fake, running_bot(fake, folder, log_level="DEBUG") as bot:
        await fake.wait_ready()
        yield fake, bot, folder
        assert await bot.stop() == 0
        errors = [line for line in bot.log.splitlines() if " ERROR " in line]
        assert [line for line in errors if "Cannot use the file of server" not in line] == []
        assert TOKEN not in bot.log


async def new_server(process, *, thread=False):
    fake, bot, folder = process
    fake.faults.clear()
    gm = Actor(1, "gm", *await fake.add_guild())
    gm = gm.at(await fake.add_thread(gm)) if thread else gm
    return Server(fake, bot, gm, folder / "guilds" / f"{gm.guild}.sqlite3")


async def fighting(server):
    await server.slash("init start")
    await server.slash("init add", name="Orc", count=3, initiative=10, values="hp 100")
    await server.tracker_shows("Orc 3")
    return server


@pytest_asyncio.fixture(loop_scope="module")
async def fight(process):
    return await fighting(await new_server(process))


async def test_simultaneous_commands_lose_no_update(fight):
    await asyncio.gather(*(fight.hurt() for _ in range(40)), *(fight.slash("init next") for _ in range(8)))
    state = await fight.state()
    assert "Orc 1 · HP 60/100" in state
    assert ("Round 3" in state, "**Orc 2**" in state) == (True, True)
    await fight.tracker_shows("**Orc 2**")


async def test_simultaneous_presses_advance_one_turn(fight):
    turn = copy.deepcopy((await fight.slash("init next")).message)
    presses = await asyncio.gather(*(fight.fake.click(fight.gm, turn, "End turn") for _ in range(10)))
    assert sum(not press.refused for press in presses) == 1
    assert "▶ `10` **Orc 2**" in await fight.state()


async def test_simultaneous_answers_to_a_call_are_all_shown(process):
    server = await new_server(process)
    players = [server.gm.player(number, f"p{number}") for number in range(2, 8)]
    for player in players:
        await server.fake.slash(player, "character create", name=f"Hero {player.id}")
    call = (await server.slash("call")).message
    server.fake.fail("POST", "/interactions/*", status=None, delay=0.3)
    await asyncio.gather(*(server.fake.click(player, call, "Roll") for player in players))
    assert await server.fake.until(lambda: server.posted("6 rolls"))


async def test_an_interaction_delivered_twice_acts_once(fight):
    blow, roll = await fight.hurt(), await fight.slash("roll", dice="1d6")
    for interaction in (blow, roll):
        await fight.fake.redeliver(interaction)
    assert "HP 99/100" in await fight.state()
    assert sum(roll.id in path for _, path in fight.fake.requests) == 1


@pytest.mark.parametrize("status", [429, 500])
async def test_a_reply_is_retried(fight, status):
    fight.fake.fail("POST", "/interactions/*", status=status)
    assert "is hit for 1" in (await fight.hurt()).text
    assert "HP 99/100" in await fight.state()


@pytest.mark.parametrize("status", [429, 502])
async def test_a_tracker_edit_is_retried(fight, status):
    fight.fake.fail("PATCH", "/channels/*", status=status)
    await fight.hurt()
    assert await fight.tracker_shows("Orc 1 · Hurt")


async def test_an_expired_interaction_is_told_in_the_channel(fight):
    fight.fake.fail("POST", "/interactions/*", status=404, code=10062)
    blow = asyncio.create_task(fight.hurt())
    (told,) = await fight.fake.until(lambda: fight.posted("this did happen"))
    blow.cancel()
    assert "is hit for 1" in told["content"]
    assert "HP 99/100" in await fight.state()


async def test_a_command_sent_while_the_gateway_is_down_acts_once(fight):
    await fight.fake.gateway.drop()
    await fight.hurt()
    assert "HP 99/100" in await fight.state()


async def test_a_deleted_or_old_tracker_is_posted_again(fight):
    fight.fake.delete_message((await fight.tracker_shows("Orc 3"))[0])
    await fight.hurt()
    await fight.tracker_shows("Orc 1 · Hurt")
    fight.fake.fail("PATCH", "/channels/*", status=400, code=30046)
    await fight.slash("init next")
    assert await fight.tracker_shows("Round 1")


async def test_an_archived_or_deleted_thread_strands_nobody(process):
    server = await new_server(process, thread=True)
    await server.slash("character create", name="Mira", values="hp 9")
    await fighting(server)
    await server.slash("init join")
    await server.tracker_shows("Mira")
    thread = server.gm.channel
    server.gm = server.gm.at(await server.fake.add_channel(server.gm.guild))
    server.fake.archive(thread)
    assert "HP 8/9" in (await server.slash("damage", who="Mira", amount="1")).text
    await server.fake.delete_channel(thread)
    await fighting(server)
    assert not (await server.slash("init join")).refused


@pytest.mark.parametrize(
    "missing",
    ["view_channel", "send_messages", "embed_links", "attach_files", "read_message_history", "pin_messages"],
)
async def test_each_missing_permission(process, missing):
    server = await new_server(process)
    server.fake.deny(server.gm.channel, missing)
    await server.slash("init start")
    await server.slash("init add", name="Orc", count=2, initiative=10, values="hp 100")
    await server.fake.click(server.gm, (await server.slash("init next")).message, "End turn")
    assert "▶ `10` **Orc 2**" in await server.state()
    assert "= **3000**" in (await server.slash("roll", dice="3000d1")).text
    channel = f"/channels/{server.gm.channel}/"
    forbidden = {"view_channel": channel, "pin_messages": f"{channel}messages/pins/"}.get(missing, "nothing")
    assert not [path for _, path in server.fake.requests if path.startswith(forbidden)]


async def test_a_locked_file_is_named_in_time_while_other_servers_carry_on(process, fight):
    other = await fighting(await new_server(process))
    with closing(sqlite3.connect(fight.file, isolation_level=None)) as intruder:
        intruder.execute("BEGIN IMMEDIATE")
        waiting = [asyncio.create_task(fight.hurt()) for _ in range(3)]
        assert not (await other.hurt()).refused
        assert not waiting[-1].done()
        replies = await asyncio.gather(*waiting)
    assert all(reply.refused and "locked" in reply.text for reply in replies)
    assert any(reply.replies[0].body["type"] == 5 for reply in replies), "the slowest had to defer"
    assert "Orc 1 · HP 100/100" in await fight.state()


async def test_a_public_result_is_still_public_after_deferring(fight):
    with closing(sqlite3.connect(fight.file, isolation_level=None)) as intruder:
        intruder.execute("BEGIN IMMEDIATE")
        refused = [asyncio.create_task(fight.hurt()) for _ in range(2)]
        await asyncio.sleep(0.05)
        await fight.fake.slash(fight.gm, "init next")
        await asyncio.gather(*refused)
    (turn,) = await fight.fake.until(lambda: fight.posted("Orc 1's turn"))
    assert not turn["flags"] & 64


async def test_a_corrupt_file_is_kept_while_other_servers_carry_on(process, fight):
    broken = await new_server(process)
    broken.file.write_bytes(damaged := b"not a database" * 999)
    assert "damaged" in (await broken.slash("character create", name="Mira")).text
    assert "= **" in (await broken.slash("roll", dice="1d6")).text
    assert not (await fight.hurt()).refused
    assert broken.file.read_bytes() == damaged


@pytest.mark.skipif(not hasattr(resource, "prlimit"), reason="needs Linux")
async def test_a_disk_that_takes_no_more_is_named_and_loses_nothing(fight):
    await fight.hurt()
    usual = resource.prlimit(fight.bot.pid, resource.RLIMIT_FSIZE)
    resource.prlimit(fight.bot.pid, resource.RLIMIT_FSIZE, (1, usual[1]))
    try:
        refused = await fight.hurt()
    finally:
        resource.prlimit(fight.bot.pid, resource.RLIMIT_FSIZE, usual)
    assert (refused.refused, "full" in refused.text) == (True, True)
    await fight.hurt()
    assert "HP 98/100" in await fight.state()
