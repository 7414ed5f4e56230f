from datetime import UTC, datetime

import pytest

DAY = 86_400


def stored(t):
    return b"".join(path.read_bytes() for path in t.data_dir.rglob("*.sqlite3*"))


@pytest.fixture(autouse=True)
async def campaign(t):
    await t.ann.slash("character create", name="Mira", values="hp 20, diary: xyzzy")
    await t.bob.slash("character create", name="Borin", values="hp 20")
    await t.ann.slash("roll", dice="1d20 plugh")
    await t.gm.slash("table gm", user=t.ann)
    await t.ann.slash("init start")
    await t.ann.slash("init join", initiative=9)
    await t.bob.slash("init join", initiative=1)
    await t.gm.slash("init next")
    await t.gm.slash("damage", who="Mira", amount="3")
    await t.bob.slash("damage", who="Borin", amount="3")


async def sweep(t, days):
    t.clock.advance(days * DAY)
    await t.bot.get_cog("Privacy").sweep()


async def test_forget_me_leaves_no_trace_of_the_user_and_all_of_the_others(t):
    asked = await t.ann.slash("forget-me")
    assert "1 character" in asked.text
    await t.restart()
    assert b"xyzzy" in stored(t)
    await t.ann.click(asked, "Forget me")
    for trace in (b"xyzzy", b"plugh", str(t.ann.id).encode(), t.ann.id.to_bytes(8, "big")):
        assert trace not in stored(t)
    assert "▶ ` 1` **Borin** · HP 17/20" in t.pinned()[0].text
    assert "3 damage to Borin" in (await t.bob.slash("undo")).text


@pytest.mark.parametrize("command", ["forget-me", "table erase"])
async def test_declining_erases_nothing(t, command):
    await t.gm.click(await t.gm.slash(command), "Keep it")
    assert "HP 17/20" in (await t.ann.slash("sheet")).text


async def test_erasing_the_table(t):
    assert (await t.ann.slash("table erase")).refused
    await t.gm.click(await t.gm.slash("table erase"), "Erase everything")
    assert t.pinned() == []
    assert (await t.gm.slash("undo")).refused
    assert not [trace for trace in (b"Mira", b"Borin", b"plugh") if trace in stored(t)]
    assert not (await t.ann.slash("character create", name="Mira")).refused


async def test_old_history_goes_and_the_campaign_stays(t):
    await sweep(t, 364)
    await t.bob.slash("roll", dice="1d1 recent")
    assert "plugh" in (await t.bob.slash("log")).text
    await sweep(t, 2)
    log = (await t.bob.slash("log")).text
    assert ("plugh" in log, "recent" in log) == (False, True)
    assert (await t.bob.slash("undo")).refused
    assert "HP 17/20" in (await t.ann.slash("sheet")).text


async def test_a_retention_of_zero_keeps_everything(t):
    await t.restart(log_retention_days=0)
    await sweep(t, 9_000)
    assert "plugh" in (await t.bob.slash("log")).text


async def test_a_departed_servers_data_goes_after_the_grace_period(t, caplog):
    for name in (f"replaced/then/{t.guild.id}.sqlite3-wal", f"before-upgrade/{t.guild.id}.v1.sqlite3"):
        (t.data_dir / name).parent.mkdir(parents=True)
        (t.data_dir / name).write_bytes(b"xyzzy")
    (t.data_dir / f"replaced/then/{t.guild.id}1.sqlite3").write_bytes(b"Another's")
    await t.ann.at(t.new_guild()).slash("character create", name="Stays")
    await t.remove_bot()
    await t.restart()
    await sweep(t, 29)
    assert b"xyzzy" in stored(t)
    await sweep(t, 2)
    assert (b"xyzzy" in stored(t), b"Stays" in stored(t)) == (False, True)
    assert b"Another's" in stored(t)
    (warning,) = [record.message for record in caplog.records if record.levelname == "WARNING"]
    assert f"left server {t.guild.id}" in warning
    assert str(datetime.fromtimestamp(t.clock() - DAY, UTC).date()) in warning


async def test_the_upkeep_does_not_make_a_new_campaign_of_an_emptied_file(t):
    await t.bot.store.files.release(t.guild.id)
    t.bot.store.files.path(t.guild.id).write_bytes(b"")
    await sweep(t, 1)
    assert stored(t) == b""


async def test_coming_back_cancels_the_removal(t):
    privacy = t.bot.get_cog("Privacy")
    await privacy.on_guild_remove(t.bot.get_guild(t.guild.id))
    await sweep(t, 29)
    await privacy.on_guild_remove(t.bot.get_guild(t.guild.id))
    assert b"xyzzy" in stored(t)
    await sweep(t, 29)
    assert b"xyzzy" in stored(t)
