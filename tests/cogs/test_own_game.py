"""An uploaded game through the real commands."""

import pytest

from bot.games.own.loading import EXAMPLES
from tests.cogs.test_evening import defend, newest, press

HEALTH = {"lanterns": "health", "salt-road": "health", "night-shift": "wounds", "tall-tales": "puff"}


async def upload(t, example=None):
    (file,) = (await t.gm.slash("game template", example=example)).files.items()
    return await t.gm.slash("game add", file=file)


@pytest.mark.parametrize("example", EXAMPLES)
async def test_each_example_plays_a_fight_by_presses(t, example):
    await t.gm.click(await upload(t, example), "Play it here")
    await press(t.ann, "Build a character", name="Mira")
    await press(t.ann, "Weapon", name="Maul", damage="3")
    await press(t.ann, "Done")
    await t.bob.run("/character create name:Borin")
    await press(t.bob, "Start from")
    await t.gm.run("/init start")
    for seat in (t.ann, t.bob):
        await press(seat, "Join")
    await press(t.gm, "GM view")
    await press(t.gm, "Add foes", name="Rat", values=f"weapon teeth 1, {HEALTH[example]} 90")
    await press(t.gm, "Start round 1")

    seats, rat_is_hurt = {"Mira": t.ann, "Borin": t.bob, "Rat": t.gm}, False
    for turn in range(30):
        announced = newest(t.gm, "Hold").content
        name, seat = next(one for one in seats.items() if f"{one[0]}'s turn" in announced)
        attack = await press(seat, "Attack", who="Mira" if name == "Rat" else "Rat")
        assert f"{name} attacks" in attack.text
        await defend(t.ann, attack)
        rat_is_hurt |= "💥 **Rat**" in attack.text
        if rat_is_hurt and turn >= 2:
            break
        await press(seat, "End turn")
    assert rat_is_hurt and "The encounter is over" in (await press(t.gm, "End fight")).all_text


async def test_a_game_is_offered_in_its_own_server_only(t):
    assert "72.2%" in (await upload(t)).text
    await t.restart()
    assert "My game" in await t.gm.autocomplete("table game", "name")
    assert "My game" in (await t.gm.slash("help")).options
    assert "My game" in (await t.ann.slash("game list")).text
    assert "plays My game" in (await t.gm.run("/campaign new name:Ours game:my")).text
    assert "2d6 + @rating" in (await t.ann.run("/rule topic:checks")).text
    assert (await t.ann.slash("game add", file=("x.toml", b"x"))).refused
    assert list((await t.gm.slash("game export")).files) == ["my-game.toml"]

    there = t.new_guild()
    await t.env.settle()
    gm = t.gm.at(there)
    assert "My game" not in await gm.autocomplete("table game", "name")
    assert "No game" in await gm.refusal("/table game name:My game")


async def test_sheets_go_out_and_in(t):
    t.use_worker_processes()
    await t.gm.click(await upload(t, "night-shift"), "Play it here")
    await t.ann.slash(
        "character import", file=("crew.csv", b"Name,Body,Shoot,Weapon\nMira,3,2,pistol 2 with shoot")
    )
    sheet = (await t.ann.slash("sheet")).text
    assert "Wounds 6/6" in sheet and "Pistol" in sheet
    for kind in ("json", "csv"):
        (file,) = (await t.ann.slash("character export", who="Mira", format=kind)).files.items()
        await t.ann.run("/character delete who:Mira")
        await t.ann.slash("character import", file=file)
        assert (await t.ann.slash("sheet")).text == sheet
    elsewhere = await t.ann.at(t.new_channel()).slash("character import", file=file)
    assert elsewhere.refused and "night-shift" in elsewhere.text


async def test_every_page_of_a_long_game_is_in_a_menu(t):
    pages = "".join(f'"Page {letter}" = "Text of {letter}"\n' for letter in "abcdefghijklmnopqrst")
    text = f'name = "Long"\ncheck.roll = "d6"\nmods.keen = 1\nactions.wait = "Wait."\n[pages]\n{pages}'
    await t.gm.click(await t.gm.slash("game add", file=("long.toml", text.encode())), "Play it here")
    contents = await t.ann.slash("rule")
    assert len(contents.options) > 25
    assert contents.options[-1] in (await t.ann.choose(contents, contents.options[-1])).text
