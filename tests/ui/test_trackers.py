"""A tracker that a command drew is used only while it is the newest, and edits are paced."""

from types import SimpleNamespace
from unittest.mock import AsyncMock

from bot.ui import play, trackers


async def test_a_slow_reply_does_not_put_an_older_order_back(t, monkeypatch):
    await t.ann.run("/character create name:Mira values:hp 20")
    await t.gm.run("/init start", "/init add name:Mira")
    held, deliver = [], play.deliver

    async def hold_back_the_tracker(interaction, played, spends):
        held.append((interaction, played))
        await play.reply(interaction, *played.reports)

    monkeypatch.setattr(play, "deliver", hold_back_the_tracker)
    monkeypatch.setattr(t.bot.tree.trackers, "is_free", lambda _: True)
    await t.gm.run("/damage who:Mira amount:1")
    monkeypatch.setattr(play, "deliver", deliver)
    await t.gm.run("/damage who:Mira amount:2")
    ((interaction, played),) = held
    assert "19/20" in str(played.drawn.report.card)
    await t.bot.tree.trackers.refresh(interaction, t.channel.id, drawn=played.drawn)
    assert "HP 17/20" in t.pinned()[0].text


async def test_edits_past_a_seconds_worth_wait_their_turn(monkeypatch):
    sleep = AsyncMock()
    monkeypatch.setattr(trackers, "time", SimpleNamespace(monotonic=lambda: 100.0))
    monkeypatch.setattr(trackers, "asyncio", SimpleNamespace(sleep=sleep))
    paced = trackers.Trackers()
    paced._update = AsyncMock()
    for channel in range(50):
        await paced.refresh(object(), channel)
    waits = [round(call.args[0], 2) for call in sleep.await_args_list]
    assert [wait for wait in waits if wait] == [round(at / 25, 2) for at in range(1, 26)]
    assert not paced.is_free(50)
