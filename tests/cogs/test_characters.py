import pytest

VALUES = "hp 20/24, ac 15, stealth 5, weapon axe +5 1d12+3[slashing], class: ranger"


@pytest.fixture
async def mira(t):
    await t.ann.slash("character create", name="Mira", values=VALUES)


async def test_the_sheet_is_a_card_whose_menu_rolls(t, mira):
    await t.ann.slash("status add", who="Mira", status="Prone")
    await t.restart()
    sheet = await t.bob.menu("Sheet", t.ann)
    assert not sheet.private
    for shown in ("`████████░░` HP 20/24", "Prone", "**Axe** +5", "**Class** ranger"):
        assert shown in sheet.text
    t.faces.push(10)
    assert "d20 [10] + 5 Stealth = **15**" in (await t.ann.choose(sheet, "Stealth")).text
    assert (await t.bob.choose(sheet, "Stealth")).refused


async def test_without_embed_links_the_sheet_is_plain_text(t, mira):
    t.deny("embed_links")
    sheet = await t.ann.slash("sheet")
    assert not sheet.embeds
    assert sheet.content.startswith("**Mira**\n`████████░░` HP 20/24")


async def test_the_newest_character_is_active_until_another_is_chosen(t, mira):
    await t.ann.slash("character create", name="Nell")
    assert (await t.ann.slash("sheet")).text.startswith("Nell")
    await t.ann.slash("character use", who="mi")
    assert (await t.ann.slash("sheet")).text.startswith("Mira")


async def test_rename_give_and_delete(t, mira):
    await t.ann.slash("character rename", name="Mirabel")
    assert not (await t.ann.slash("character give", player=t.bob)).pings
    assert (await t.bob.slash("sheet")).text.startswith("Mirabel")
    assert (await t.ann.slash("character delete", who="Mirabel")).refused
    await t.bob.slash("character delete", who="Mirabel")
    assert (await t.bob.slash("sheet")).refused
    await t.bob.slash("undo")
    assert "HP 20/24" in (await t.bob.slash("sheet")).text


async def test_editing_replaces_the_sheet_and_keeps_the_wounds(t, mira):
    form = await t.ann.slash("character edit")
    await t.gm.slash("damage", who="Mira", amount="2")
    await t.restart()
    await t.ann.submit(
        form, sheet=form.form["sheet"].replace("hp 24", "hp 30").replace("stealth 5", "wits 1")
    )
    sheet = (await t.ann.slash("sheet")).text
    assert "HP 24/30" in sheet
    assert "Wits" in sheet
    assert "Stealth" not in sheet


async def test_a_refused_edit_keeps_what_was_typed(t, mira):
    refused = await t.ann.submit(await t.ann.slash("character edit"), sheet="hp 9\nac 1d4")
    assert refused.refused
    assert (await t.ann.click(refused, "Edit again")).form == {"sheet": "hp 9\nac 1d4"}
    assert "HP 20/24" in (await t.ann.slash("sheet")).text


async def test_an_edit_does_not_overwrite_a_change_made_meanwhile(t, mira):
    form = await t.ann.slash("character edit")
    await t.gm.slash("character set", who="Mira", values="ac 18")
    assert "changed while the form was open" in (await t.ann.submit(form)).text


async def test_a_long_list_comes_in_pages(t):
    for number in range(12):
        await t.ann.slash("character create", name=f"Hero {number:02}")
    first = await t.bob.slash("character list")
    assert "page 1 of 2" in first.text
    assert "Hero 11" not in first.text
    second = await t.bob.click(first, "Next")
    assert ("Hero 11" in second.text, second.buttons) == (True, ["Previous"])


async def test_pools(t, mira):
    await t.ann.slash("character set", values="counter ki 3")
    assert "Ki 1/3 (was 3)" in (await t.ann.slash("pool", name="ki", change="−2")).text
    assert "has only 1" in (await t.ann.slash("pool", name="ki", change="-2")).text
    assert "Ki 3/3" in (await t.ann.slash("pool", name="k", change="+5d6")).text
    assert "HP 5/24" in (await t.ann.slash("pool", name="hp", change="=5")).text
    assert "Temp HP 4" in (await t.ann.slash("pool", name="temp hp", change="+4")).text
    assert (await t.ann.slash("pool", name="ki", change="2")).refused


@pytest.mark.parametrize(
    ("command", "option", "typed", "filled", "expected"),
    [
        ("check", "skill", "te", {}, ["Stealth"]),
        ("check", "mods", "+2, disa", {}, ["+2, disadvantage"]),
        ("attack", "weapon", "", {}, ["Axe"]),
        ("attack", "target", "IR", {}, ["Mira"]),
        ("damage", "who", "Orc, m", {}, ["Orc, Mira"]),
        ("pool", "name", "h", {"who": "Mira"}, ["HP", "Temp HP"]),
        ("status add", "duration", "3 h", {}, ["3 hours"]),
        ("character set", "values", "hp 3, wea", {}, ["hp 3, weapon"]),
        ("character set", "values", "hp 3", {}, []),
        ("check", "skill", "", {"who": "nobody"}, []),
        ("table game", "name", "free", {}, ["freeform"]),
    ],
)
async def test_autocomplete(t, mira, command, option, typed, filled, expected):
    assert await t.ann.autocomplete(command, option, typed, **filled) == expected


async def test_ones_own_character_is_the_last_target_offered(t, mira):
    await t.bob.slash("character create", name="Zed")
    assert (await t.ann.autocomplete("attack", "target", ""))[-1] == "Mira"


async def test_no_server_reaches_anothers_data(t, mira):
    elsewhere = t.gm.at(t.new_guild())
    assert (await elsewhere.slash("sheet", who="Mira")).refused
    assert await elsewhere.autocomplete("sheet", "who") == []


async def test_the_list_is_of_this_game_unless_all_are_asked_for(t, mira):
    await t.gm.slash("table game", name="2d12")
    here = (await t.ann.slash("character list")).text
    assert ("Mira" in here, "1 in other games" in here) == (False, True)
    assert "Mira" in (await t.ann.slash("character list", all_games=True)).text
