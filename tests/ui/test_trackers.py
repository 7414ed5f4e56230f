"""A tracker that a command drew is used only while it is the newest."""

from bot.ui import play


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
