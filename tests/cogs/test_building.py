"""Making, reading and advancing a character by pressing."""

import pytest

from bot.games import all_games
from bot.table.core.brevity import height

every_game = pytest.mark.parametrize("game", all_games(), ids=lambda game: game.key)


async def builder(t, game="freeform"):
    await t.gm.run(f"/table game name:{game}")
    return await t.ann.click(await t.ann.run("/character create name:Mira"), "Build")


async def test_help_offers_a_gm_the_games_and_a_player_build(t):
    start = await t.ann.slash("help")
    assert "Nemron RPG" not in start.options
    panel = (await t.ann.fill(start, "Build", name="Mira")).followups[0]
    assert panel.private and "Building Mira" in panel.text
    await t.gm.choose(await t.gm.slash("help"), "Nemron RPG")
    assert "Nemron RPG" not in (await t.gm.slash("help")).options
    assert (await t.ann.at(t.direct).slash("help")).buttons == []


@every_game
async def test_every_page_opens_and_edit_is_never_blank(t, game):
    panel = await builder(t, game.key)
    for page in [one for one in panel.buttons if not one.startswith(("Start from", "Done"))]:
        assert (await t.ann.click(panel, page)).form, page
    edit = await t.ann.slash("character edit")
    assert edit.form["sheet"].count("\n") >= 1 and not (await t.ann.submit(edit)).refused


async def test_only_its_keeper_builds_a_character_and_a_sheet_is_never_overwritten(t):
    created = await t.ann.run("/character create name:Mira")
    for label in ("Build", "Start from Borin"):
        assert "not yours" in (await t.bob.click(created, label)).text
    form = await t.ann.click(await t.ann.click(created, "Build"), "Basics")
    await t.ann.run("/character set values:ac 19")
    assert "already has a sheet" in (await t.ann.click(created, "Start from Borin")).text
    await t.ann.slash("character give", player=t.bob)
    assert "not yours" in (await t.ann.submit(form, hp="1")).text


async def test_a_page_starts_at_the_sheet_and_changes_only_what_was_changed(t):
    panel = await builder(t, "dromissium")
    await t.ann.fill(panel, "Skills", aptitude="Sneak, Heal", mastery="Evade")
    await t.ann.fill(panel, "Body", agility=3, hp="24")
    await t.ann.fill(panel, "Weapon", name='"Old" bow, 2', damage="1d8 fire")
    form = await t.ann.click(panel, "Skills")
    assert form.form == {"aptitude": "Sneak, Heal", "mastery": "Evade"}
    await t.ann.submit(form, aptitude="Sneak")
    assert '**"Old" bow, 2** +3' in panel.text
    await t.ann.fill(panel, "Remove", keys=["Hp"])
    sheet = (await t.ann.slash("character edit")).form["sheet"].splitlines()
    assert sheet[:3] == ["agility 3", "sneak aptitude", "evade mastery"] and len(sheet) == 4


async def test_nemron_keeps_a_build_within_the_books_budget(t):
    panel = await builder(t, "nemron")
    await t.ann.fill(panel, "Body", agility=3)
    assert "2 XP and 7 starting skills left" in panel.text
    assert "costs 3 XP, and Mira has 2" in (await t.ann.fill(panel, "Mind", awareness=3)).text
    await t.ann.fill(panel, "Body", agility=2)
    assert "8 skills" in (await t.ann.fill(panel, "Skills", name="a, b, c, d, e, f, g, h")).text
    await t.ann.fill(panel, "Skills", ticked="Stealth", rank=2)
    assert "3 XP and 6 starting skills left" in panel.text


async def test_nemrons_xp_and_cool_downs_cannot_be_built_around(t):
    panel = await builder(t, "nemron")
    await t.ann.fill(panel, "Body", agility=3)
    await t.ann.fill(panel, "Remove", keys=["Xp"])
    assert "2 XP and" in panel.text
    await t.ann.run("/character advance what:power")
    assert "with Advance" in (await t.ann.fill(panel, "Mind", awareness=2)).text


async def test_a_page_left_open_keeps_what_changed_meanwhile(t):
    form = await t.ann.click(await builder(t, "dromissium"), "Body")
    await t.gm.run("/character set who:Mira values:strength 4")
    await t.ann.submit(form, agility=2)
    assert (await t.ann.slash("character edit")).form["sheet"] == "strength 4\nagility 2"


async def test_a_spell_that_would_do_nothing_is_refused_for_that(t):
    assert (
        "lacks its damage or effect"
        in (await t.ann.fill(await builder(t), "Blessing or curse", name="Hm")).text
    )


async def test_advancing_lists_what_can_be_had_and_buys_it_once(t):
    await t.gm.run("/table game name:nemron")
    await t.ann.run("/character create name:Mira values:agility 3, power 2, xp 2, skill stealth 1")
    sheet = await t.ann.slash("sheet")
    assert (await t.bob.click(sheet, "Advance")).refused
    first, second = await t.ann.click(sheet, "Advance"), await t.ann.run("/character advance")
    assert "**Stealth to rank 2**: 1 XP" in first.text and "Agility" not in first.text
    assert "rises to **rank 2**" in (await t.ann.choose(first, "Stealth to rank 2")).all_text
    assert "has **1 XP**" in first.text and not any(
        one.startswith(("Stealth", "Power")) for one in first.options
    )
    assert (await t.ann.choose(second, "Stealth to rank 2")).refused
    await t.ann.submit(await t.ann.choose(first, "Starting skills"), name="barter, {x}")
    assert "{x}" in (await t.ann.slash("sheet")).text


async def test_road_and_ruin_asks_for_the_price_that_the_table_agreed(t):
    await t.gm.run("/table game name:road-and-ruin")
    choices = await t.ann.run(
        "/character create name:Hale values:xp 9, proficiency swords 1", "/character advance"
    )
    bought = await t.ann.submit(await t.ann.choose(choices, "Swords to 2"), tag="war", xp="4")
    assert "buys Swords 2 (War rank 1) for 4 XP" in bought.text


async def test_in_2d12_advancing_alone_changes_nothing(t):
    await t.gm.run("/table game name:2d12")
    choices = await t.ann.run("/character create name:Ida values:level 5", "/character advance")
    assert "reaches level 6" in (await t.ann.choose(choices, "Level")).all_text


@every_game
async def test_each_ready_made_sheet_fits_a_phone_and_the_rest_is_a_press_away(t, game):
    await t.gm.run(f"/table game name:{game.key}")
    for sample in game.samples:
        await t.ann.slash("character create", name=sample.name, values=sample.values)
        sheet, full = await t.ann.slash("sheet"), await t.ann.slash("sheet", full=True)
        assert height(sheet.text.replace("*", "").splitlines()) <= 26, sheet.text
        assert ((await t.bob.click(sheet, "More")) if "More" in sheet.buttons else sheet).text == full.text


@pytest.mark.parametrize(
    ("game", "values", "roll", "first", "shown"),
    [
        ("nemron", "skill stealth 2", "Stealth", "Agility", "Agility › "),
        ("road-and-ruin", "proficiency herbalism 2", "Herbalism", "Wits", "+ 2 Herbalism"),
    ],
)
async def test_the_sheets_menu_asks_for_the_other_half_of_a_check(t, game, values, roll, first, shown):
    await t.gm.run(f"/table game name:{game}")
    sheet = await t.ann.run(f"/character create name:Mira values:{values}", "/sheet")
    assert (await t.bob.choose(sheet, roll)).refused
    assert shown in (await t.ann.submit(await t.ann.choose(sheet, roll), first=first)).text


async def test_the_sheets_menu_uses_an_ability_outside_a_fight(t):
    sheet = await t.ann.run("/character create name:Mira values:hp 1/9, ability mend heals 3", "/sheet")
    assert (await t.bob.choose(sheet, "Mend")).refused
    assert "HP 4/9" in (await t.ann.submit(await t.ann.choose(sheet, "Mend"))).text


async def test_a_portrait_is_the_thumbnail_and_has_to_be_https(t):
    address = "https://example.com/a(1).png?size=2,3"
    panel = await builder(t)
    for wrong in ("http://example.com/a.png", "https://", "https://exa mple.com", "javascript:x"):
        assert "https://" in (await t.ann.fill(panel, "Portrait and notes", portrait=wrong)).text
    await t.ann.fill(panel, "Portrait and notes", portrait=address)
    await t.ann.submit(await t.ann.slash("character edit"))
    assert (await t.bob.slash("sheet", who="Mira")).embeds[0]["thumbnail"]["url"] == address
    await t.ann.run("/character set values:portrait: oil on canvas")
    assert "oil on canvas" in (await t.ann.slash("sheet")).text


async def test_a_sheets_buttons_are_refused_once_the_channel_plays_another_game(t):
    await t.gm.run("/table game name:nemron")
    sheet = await t.ann.run("/character create name:Mira values:xp 2, weapon axe 1", "/sheet")
    await t.gm.run("/table game name:freeform")
    for reply in (
        await t.ann.click(sheet, "Build"),
        await t.ann.click(sheet, "Advance"),
        await t.ann.choose(sheet, "Axe"),
    ):
        assert reply.refused and "Mira plays Nemron RPG, but this channel plays" in reply.text
