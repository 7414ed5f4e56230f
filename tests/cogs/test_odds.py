from tests.loopback import Actor, FakeDiscord, running_bot


async def test_odds_come_with_a_chart(t):
    reply = await t.ann.slash("odds", dice="4d6kh3", vs=15)
    assert "**Chance 23.1%** of 15 or more (25/108)" in reply.text
    assert not reply.private
    assert reply.files["odds.png"].startswith(b"\x89PNG")
    assert "reaches 15 with chance 23.1%" in reply.stored.attachments[0]["description"]


async def test_odds_work_in_direct_messages(t):
    reply = await t.ann.at(t.direct).slash("odds", dice="1d20/2", vs=10)
    assert "**Chance 5.0%**" in reply.text


async def test_without_attach_files_the_chart_is_text_and_sheet_numbers_count(t):
    t.deny("attach_files")
    await t.ann.slash("character create", name="Mira", values="stealth 5")
    reply = await t.ann.slash("odds", dice="1d4+@stealth; 7", vs=8)
    assert not reply.files
    assert "**1d4+5**\n**Chance 50.0%**" in reply.text
    assert "1d4+5 **50.0%** · 7 **25.0%** · tie 25.0%" in reply.text
    assert "█" in reply.text


async def test_a_mistake_is_refused_without_starting_the_worker(t):
    t.use_worker_processes()
    reply = await t.ann.slash("odds", dice="4d6kq3")
    assert reply.refused
    assert "kq3" in reply.text
    assert t.bot.worker.pid is None


async def test_a_refusal_from_the_worker_is_private_too(t):
    reply = await t.ann.slash("odds", dice="6/(1d2-1)")
    assert reply.refused
    assert "divides by zero" in reply.text
    assert not t.messages()


async def test_an_npcs_numbers_stay_private(t):
    t.deny("attach_files")
    await t.gm.slash("init start")
    await t.gm.slash("init add", name="Orc", values="hp 9, stealth 7")
    await t.gm.slash("init next")
    reply = await t.gm.slash("odds", dice="1d20+@stealth")
    assert "1d20+7" in reply.text
    assert reply.private


async def test_a_roll_overtakes_odds_asked_for_through_a_user_install(tmp_path):
    async with FakeDiscord() as fake:
        gm = Actor(1, "gm", *await fake.add_guild())
        async with running_bot(fake, tmp_path):
            odds = await fake.slash(fake.user_install(gm.player(2, "ann")), "odds", dice="100d100", vs=5200)
            roll = await fake.slash(gm, "roll", dice="1d1")
            assert "= **1**" in roll.text
            assert "Chance" not in odds.text
            await fake.finished(odds)
            assert "**Chance 30.3%**" in odds.text
