import pytest


@pytest.fixture(autouse=True)
async def party(t):
    await t.ann.slash("character create", name="Mira", values="hp 24, initiative 2")
    await t.bob.slash("character create", name="Borin", values="hp 30")


async def fight(t, channel=None):
    gm, ann, bob = (seat.at(channel or t.channel) for seat in (t.gm, t.ann, t.bob))
    start = await gm.slash("init start")
    t.faces.push(18, 5)
    await ann.click(start, "Join")
    await bob.click(start, "Join")
    await gm.slash("init add", name="Orc", initiative=10, values="hp 15")
    return await gm.slash("init next")


def trackers(t, channel=None):
    return [message for message in t.messages(channel) if "GM view" in message.buttons]


async def test_a_round_by_button_across_a_restart(t):
    turn = await fight(t)
    assert turn.text.startswith("▶ Round 1 · **Mira's turn**")
    assert turn.pings == [t.ann.id]
    assert (await t.bob.click(turn, "End turn")).refused
    await t.restart()
    orc = await t.ann.click(turn, "End turn")
    assert ("Orc's turn" in orc.text, orc.pings, turn.buttons) == (True, [], [])
    await t.gm.slash("damage", who="Orc", amount="8")
    await t.gm.slash("status add", who="Mira", status="Blessed", duration="2 rounds")
    (tracker,) = t.pinned()
    assert tracker.text.splitlines()[:4] == [
        "⚔️ Round 1",
        "`20` Mira · HP 24/24 · Blessed (2 rounds)",
        "▶ `10` **Orc** · Bloodied",
        "` 5` Borin · HP 30/30",
    ]
    borin = await t.gm.click(orc, "End turn")
    assert "Round 2" in (await t.bob.click(borin, "End turn")).text
    await t.gm.slash("init end")
    assert (t.pinned(), tracker.text, tracker.buttons) == ([], "🏁 This encounter has ended.", [])


async def test_a_stale_button_does_nothing(t):
    turn = await fight(t)
    await t.ann.slash("init next")
    assert "already over" in (await t.gm.click(turn, "End turn")).text
    await t.gm.slash("init back")
    assert "Orc's turn" in (await t.ann.click(turn, "End turn")).text


async def test_the_hold_button(t):
    turn = await fight(t)
    held = await t.ann.click(turn, "Hold")
    assert turn.buttons == []
    assert "holds until 10" in held.text
    assert "Mira's turn" in (await t.gm.click(held.followups[0], "End turn")).text


async def test_the_gm_acts_for_the_npc_whose_turn_it_is(t):
    await fight(t)
    await t.gm.slash("init next")
    assert "Orc's roll" in (await t.gm.slash("check")).text


async def test_a_deleted_tracker_is_posted_again(t):
    await fight(t)
    t.delete(t.pinned()[0])
    await t.gm.slash("init next")
    assert "▶ `10` **Orc**" in t.pinned()[0].text


@pytest.mark.parametrize("code", [30046, 50083])
async def test_a_tracker_that_cannot_be_edited_is_posted_again(t, code):
    await fight(t)
    t.fail("PATCH", "/channels/*/messages/*", status=400, code=code)
    await t.gm.slash("init next")
    (tracker,) = trackers(t)
    assert ("▶ `10` **Orc**" in tracker.text, tracker.pinned) == (True, True)


async def test_a_full_pin_list_leaves_the_tracker_unpinned(t):
    t.fail("PUT", "/channels/*/messages/pins/*", status=400, code=30003)
    await fight(t)
    (tracker,) = trackers(t)
    assert ("▶ `20` **Mira**" in tracker.text, tracker.pinned) == (True, False)


@pytest.mark.parametrize(
    ("denied", "named", "tracked"),
    [
        ("pin_messages", "Pin Messages", True),
        ("send_messages", "Send Messages", False),
        ("embed_links", "", True),
    ],
)
async def test_missing_permissions(t, denied, named, tracked):
    t.deny(denied)
    assert "Mira's turn" in (await fight(t)).text
    assert any(named in message.text for message in t.messages())
    assert ["▶ `20` **Mira**" in tracker.text for tracker in trackers(t)] == [True] * tracked
    assert "▶ `20` **Mira**" in (await t.bob.slash("init show")).text


async def test_a_thread_has_its_own_encounter(t):
    thread = t.new_thread()
    await fight(t, thread)
    assert (len(trackers(t, thread)), trackers(t)) == (1, [])
    await t.gm.slash("init start")
    assert "another channel" in (await t.ann.slash("init join")).text
    assert not (await t.gm.slash("init add", name="Orc")).refused


async def test_a_change_made_elsewhere_reaches_the_tracker(t):
    await fight(t)
    await t.ann.at(t.new_channel()).slash("damage", who="Mira", amount="4")
    assert "HP 20/24" in t.pinned()[0].text


async def test_a_character_can_be_freed_from_an_archived_thread(t):
    thread = t.new_thread()
    await fight(t, thread)
    t.archive(thread)
    await t.gm.slash("init start")
    await t.ann.slash("init remove", who="Mira")
    assert not (await t.ann.slash("init join")).refused


async def test_deleting_the_channel_frees_its_characters(t):
    side = t.new_channel()
    await fight(t, side)
    t.env.backend.delete_channel(side.id)
    await t.env.settle()
    assert "Mira's turn" in (await fight(t)).text
