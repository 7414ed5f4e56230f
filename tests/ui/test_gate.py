async def test_a_user_who_is_too_fast_waits_and_nobody_else_does(t):
    await t.restart(commands_per_minute=3)
    rolls = [await t.ann.slash("roll", dice="1d6") for _ in range(4)]
    assert [roll.refused for roll in rolls] == [False, False, False, True]
    assert "Try again in 20 seconds" in rolls[-1].text
    assert (await t.ann.click(rolls[0], "Roll again")).refused
    assert await t.ann.autocomplete("roll", "dice") == ["1d6"]
    assert not (await t.bob.slash("roll", dice="1d6")).refused
    t.clock.advance(20)
    assert not (await t.ann.slash("roll", dice="1d6")).refused


async def test_styling_marks_in_a_form_are_dropped(t):
    await t.ann.slash("character create", name="Mi\ufdd0ra\u202e")
    await t.ann.submit(await t.ann.slash("character edit"), sheet="notes a\ufdd0b")
    assert (await t.ann.slash("sheet")).text.startswith("Mira\n**Notes**\nab")


async def test_a_fault_is_logged_and_told_and_changes_nothing(t, monkeypatch):
    def fail(*_):
        raise RuntimeError("secret detail")

    monkeypatch.setattr("bot.table.characters.manage.say_filled", fail)
    with t.expect_errors() as errors:
        reply = await t.ann.slash("character create", name="Mira", values="hp 9")
    assert (reply.refused, "secret detail" in reply.text, "secret detail" in errors[0]) == (True, False, True)
    assert (await t.ann.slash("sheet")).refused


async def test_downloads_of_the_log_are_paced_apart_from_other_commands(t):
    await t.restart(commands_per_minute=300)
    refused = [(await t.ann.slash("log", download=True)).refused for _ in range(5)]
    assert refused == [False] * 4 + [True]
    assert not (await t.ann.slash("log")).refused
