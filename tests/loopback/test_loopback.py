from pathlib import Path

import pytest
import pytest_asyncio

from tests.loopback import Actor, FakeDiscord, running_bot

pytestmark = pytest.mark.asyncio(loop_scope="module")


@pytest_asyncio.fixture(scope="module", loop_scope="module")
async def fake():
    async with FakeDiscord() as fake, running_bot(fake, Path("unused"), module="tests.harness.probe"):
        yield fake


@pytest_asyncio.fixture(loop_scope="module")
async def gm(fake):
    return Actor(1, "gm", *await fake.add_guild())


async def test_an_actor_can_do_what_a_user_can(fake, gm):
    said = await fake.slash(gm, "probe say", text="hello", file=("a.txt", b"hi"))
    assert (said.text, said.buttons, said.replies[0].files) == ("hello", ["Edit", "Form"], {"a.txt": b"hi"})
    assert (await fake.choose(gm, said.message, "First")).text == "chose 1"
    form = await fake.click(gm, said.message, "Form")
    assert (await fake.submit_modal(form, b="new")).text == "as shown, new"
    await fake.click(gm, said.message, "Edit")
    assert said.text == "edited"
    assert await fake.autocomplete(gm, "probe say", "text", "a") == [{"name": "A", "value": "a"}]
    assert (await fake.menu(gm, "Name", gm.player(2, "ann"))).text == f"ann in {gm.guild}"
    assert (await fake.menu(fake.direct(gm), "Name", gm)).text == "gm in None"


async def test_channels_refuse_with_discords_codes(fake, gm):
    thread = gm.at(await fake.add_thread(gm))
    assert (await fake.slash(thread, "probe pin")).text == "code 0"
    assert len(fake.pinned(thread.channel)) == 1
    fake.deny(thread.channel, "send_messages_in_threads")
    assert (await fake.slash(thread, "probe pin")).text == "code 50013"
    assert (await fake.slash(fake.user_install(gm), "probe pin")).text == "code 50001"
    fake.pin_limit = 1
    assert [(await fake.slash(gm, "probe pin")).text for _ in range(2)] == ["code 0", "code 30003"]


async def test_a_rate_limit_is_retried(fake, gm):
    fault = fake.fail("POST", "/interactions/*", status=429)
    assert (await fake.slash(gm, "probe say", text="again")).text == "again"
    assert fault.times == 0


async def test_a_token_expires(fake, gm):
    assert (await fake.finished(await fake.slash(gm, "probe slow", seconds=0))).text == "done"
    fake.expire(await fake.slash(gm, "probe slow", seconds=0.05))
    await fake.until(lambda: fake.replies[-1].body.get("content") == "code 50027")


async def test_a_second_delivery_reaches_the_bot(fake, gm):
    said = await fake.slash(gm, "probe say", text="once")
    await fake.redeliver(said)
    await fake.until(lambda: sum(said.id in path for _, path in fake.requests) == 2)
    assert len(said.replies) == 1


async def test_a_command_sent_while_the_gateway_is_down_is_replayed(fake, gm):
    await fake.gateway.drop()
    assert (await fake.slash(gm, "probe say", text="back")).text == "back"
    assert (fake.gateway.resumed, fake.gateway.identified) == (1, 1)


async def test_an_oversized_payload_is_refused_and_listed(fake, gm):
    said = await fake.slash(gm, "probe say", text="x")
    fake.deny(gm.channel, "embed_links")
    await fake.slash(gm, "probe say", text="x", embed=True)
    said.payload["data"]["options"][0]["options"][0]["value"] = "x" * 2001
    await fake.redeliver(said)
    await fake.until(lambda: len(fake.problems) == 2)
    assert "content: 2001" in fake.problems.pop()
    assert "embed_links" in fake.problems.pop()
