import pytest

from tests.harness.limits import command_problems, message_problems
from tests.harness.probe import install


@pytest.fixture
async def t(discord_table):
    await install(discord_table.bot)
    return discord_table


async def test_a_seat_can_do_what_a_user_can(t):
    mentions = f"{t.ann.mention} {t.bob.mention}"
    reply = await t.ann.slash("probe say", text=mentions, embed=True, file=("a.txt", b"hi"))
    assert reply.text == f"{mentions}\nTitle\nName\nValue"
    assert (reply.buttons, reply.options, reply.files) == (["Edit", "Form"], ["First"], {"a.txt": b"hi"})
    assert reply.pings == [t.ann.id]
    assert (await t.bob.choose(reply, "First")).text == "chose 1"
    assert (await t.bob.submit(await t.bob.click(reply, "Form"), typed="new")).text == "as shown, new"
    assert await t.bob.click(reply, "Edit") == reply
    assert reply.content == "edited"
    assert await t.ann.choices("probe say", "text", "ab") == {"A": "a", "B": "b"}


async def test_a_seat_moves_between_places(t):
    elsewhere = t.new_guild()
    assert (await t.ann.at(elsewhere).menu("Name", t.bob)).text == f"Bob in {elsewhere.guild.id}"
    for place in (t.new_thread(), t.new_channel(), t.direct):
        assert (await t.ann.at(place).slash("probe say", text="here")).text == "here"
    assert t.messages() == []


async def test_pinning_needs_pin_messages_and_nothing_else(t):
    reply = await t.ann.slash("probe pin")
    assert reply.all_text == "pinned\ncode 0"
    assert [message.text for message in t.pinned()] == ["pinned"]
    assert (reply in t.ann.messages(), reply in t.bob.messages()) == (True, False)
    t.deny("pin_messages")
    assert (await t.ann.slash("probe pin")).text == "code 50013"
    t.allow("pin_messages")
    t.fail("PUT", "/channels/*/messages/pins/*", status=400, code=30003)
    assert (await t.ann.slash("probe pin")).text == "code 30003"


async def test_what_discord_would_refuse_fails_the_test(t):
    t.deny("embed_links", "attach_files")
    for command, options, problem in [
        ("probe say", {"text": "x" * 2001}, "content: 2001"),
        ("probe say", {"text": "x", "embed": True}, "without Embed Links"),
        ("probe say", {"text": "x", "file": ("a.txt", b"hi")}, "without Attach Files"),
        ("probe ignore", {}, "not answered"),
        ("probe ignore", {"log": True}, "something broke"),
    ]:
        with pytest.raises(AssertionError, match=problem):
            await t.ann.slash(command, **options)
    with pytest.raises(AssertionError, match="choices: 26"):
        await t.ann.autocomplete("probe say", "text", "x" * 26)


async def test_an_expected_error_is_collected(t):
    with t.expect_errors() as errors:
        await t.ann.slash("probe ignore", log=True)
    assert errors == ["something broke"]


def test_limits_that_span_a_whole_payload():
    assert not list(message_problems({"embeds": [{"description": "x" * 3000}] * 2}))
    assert "6001" in next(message_problems({"embeds": [{"description": "x" * 3000}] * 2 + [{"title": "x"}]}))
    option = {"name": "o", "description": "x" * 100}
    command = {"name": "c", "description": "x", "options": [option | {"options": [option] * 4}] * 20}
    assert "text of /c" in next(command_problems([command]))
