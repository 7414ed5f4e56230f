import pytest


@pytest.fixture(autouse=True)
async def party(t):
    await t.ann.slash("character create", name="Mira", values="hp 9, stealth 5")
    await t.bob.slash("character create", name="Borin")


async def test_a_call_gathers_each_players_one_roll_in_place(t):
    call = await t.gm.slash("call", skill="stealth", vs="15")
    t.faces.push(12, 3)
    assert not (await t.ann.click(call, "Roll")).posted
    await t.restart()
    await t.bob.click(call, "Roll")
    for line in (
        "✅ Success · Mira's Stealth: 17",
        "❌ Failure · Borin's Stealth: 3",
        "2 rolls, 1 succeeded",
    ):
        assert line in call.text
    assert "already rolled" in (await t.ann.click(call, "Roll")).text
    assert (await t.gm.click(call, "Roll")).refused
    assert "Mira's Stealth: 17" in (await t.ann.slash("log")).text


async def test_a_call_that_nobody_could_roll_is_refused(t):
    assert "No mod" in (await t.gm.slash("call", mods="advntage")).text


async def test_the_log_is_this_channels_and_downloads_as_markdown(t):
    await t.ann.slash("roll", dice="1d1 first")
    await t.ann.at(t.new_channel()).slash("roll", dice="1d1 elsewhere")
    await t.ann.slash("character give", player=t.bob)
    await t.restart()
    shown = await t.bob.slash("log")
    assert shown.private
    assert shown.text.index("now belongs") < shown.text.index("first: 1d1")
    text = (await t.bob.click(shown, "Download")).files["log.md"].decode()
    assert "**Ann** · 2026-01-01 00:00  \nfirst: 1d1 · [1] = **1**" in text
    assert "**Mira** now belongs to @Bob" in text
    assert "elsewhere" not in text + shown.text


async def test_a_download_names_the_missing_permission(t):
    t.deny("attach_files")
    assert "Attach Files" in (await t.ann.slash("log", download=True)).text
