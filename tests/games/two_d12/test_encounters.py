import pytest

from bot.refusal import Refusal


@pytest.fixture
def ida(top):
    top.create("Ida", "level 3, sp dice 4, mp dice 4, walk 30, blink 10, ability ward cost 2")
    top.fight("Ida")
    top.next()
    return top


def test_initiative_is_a_dex_roll_with_ties_to_dex_and_then_to_the_first(top):
    top.fight()
    for name, dex, faces in [("A", 12, (5, 5)), ("B", 13, (5, 5)), ("C", 12, (5, 5)), ("D", 8, (12, 1))]:
        top.faces.push(*faces)
        said = top.add(name, values=f"level 10, dex {dex}")
    assert "joins at 12" in said.text
    assert top.order == ["D", "B", "A", "C"]


def test_ten_rounds_make_a_minute(ida):
    ida.status("Ida", "helpless", "1 minute")
    ida.next(9)
    assert ida.chance("Ida", "str save", 10) == 0
    ida.next()
    assert ida.statuses("Ida") == []


def test_repeating_damage_has_a_kind(ida):
    ida.status("Ida", "Haunted 1d6 supernatural per turn")
    ida.faces.push(4)
    assert "takes 4 supernatural, all on MP" in ida.next().text


@pytest.mark.parametrize(
    ("action", "cost", "mods", "dice"),
    [
        ("open the door", None, "", (4, 4)),
        ("WARD", None, "", (4, 2)),
        ("ward", 3, "", (4, 1)),
        ("ward", 0, "", (4, 4)),
        ("leap", None, "sp die, 2 mp dice", (3, 2)),
        ("leap", 3, "sp dice", (1, 4)),
    ],
)
def test_actions_spend_dice(ida, action, cost, mods, dice):
    ida.act("Ida", action, cost, mods)
    assert f"SP dice {dice[0]} · MP dice {dice[1]}" in ida.next().text


def test_a_cost_has_to_say_which_dice(ida):
    with pytest.raises(Refusal, match="Say which"):
        ida.act("Ida", "leap", 2)


def test_moving_is_compared_with_the_speed(ida):
    assert ida.move("Ida", "30 ft").text == "👣 **Ida** moves 30 ft (walk)."
    assert "5 ft more than its speed" in ida.move("Ida", 15, "blink").text
    assert "no swim speed" in ida.move("Ida", 10, "swim").text


def test_what_stops_moving_and_acting(ida):
    ida.set("Ida", "str none")
    with pytest.raises(Refusal, match="has no STR"):
        ida.move("Ida", 5)
    ida.status("Ida", "immobilised")
    with pytest.raises(Refusal, match="is Immobilised"):
        ida.move("Ida", 5)
    assert "(blink)" in ida.move("Ida", 5, "blink").text
    ida.pool("Ida", "hp", "=0")
    with pytest.raises(Refusal, match="is Disabled and cannot act"):
        ida.act("Ida", "ward")


async def test_a_fight_and_a_rest_through_the_cogs(t):
    await t.gm.slash("table game", name="2d12")
    values = "level 3, str 16, con 12, cha 10, sp dice 4, armour 3, weapon sword 1d8 str proficient"
    await t.ann.slash("character create", name="Ida", values=values)
    assert (await t.ann.choices("check", "vs", "qui"))["Quite tough · ⟨16⟩"] == "Quite tough"
    assert await t.ann.autocomplete("check", "skill", "wis") == ["WIS", "WIS save"]

    started = await t.gm.slash("init start")
    t.faces.push(9, 9, 3, 3)
    await t.ann.click(started, "Join")
    foe = "str 14, con 6, cha 5, hide 2, weapon club 3d8, ability howl 1d6 cha save wis no stat"
    await t.gm.slash("init add", name="Ogre", values=foe)
    assert "Ogre Howl" in await t.gm.autocomplete("check", "vs", "ogre")
    assert await t.ann.autocomplete("check", "vs", "ogre h") == []
    assert await t.ann.autocomplete("check", "vs", "ogre c") == ["Ogre CON", "Ogre CHA"]
    turn = await t.gm.slash("init next")
    assert "Ida's turn" in turn.text

    t.faces.push(12, 3, 4, 5)
    hit = await t.ann.slash("attack", target="Ogre", mods="sp die")
    assert "is hit for 12 · Bloodied" in hit.text
    assert "threshold" not in hit.text
    await t.ann.click(turn, "End turn")

    t.faces.push(6, 4, 8, 8, 7)
    clubbed = await t.gm.slash("attack", target="Ida")
    assert "20 on SP (its most from one hit), 5 on HP · HP 20/25 · SP 22/44" in clubbed.text
    howled = await t.gm.slash("attack", target="Ida", weapon="howl")
    await t.restart()
    t.faces.push(1, 1, 6)
    assert "MP 24/30" in (await t.ann.click(howled, "Roll WIS save")).all_text

    await t.gm.slash("init next")
    t.faces.push(8, 8, 3)
    assert "Disabled" in (await t.ann.slash("attack", target="Ogre")).text
    await t.gm.slash("init end")

    await t.ann.slash("rest", kind="long")
    await t.ann.slash("character advance", what="level")
    sheet = (await t.ann.slash("sheet")).text
    assert all(pool in sheet for pool in ("HP 22/26", "SP 54/56", "MP 40/40", "SP dice 4/4"))
    assert "= **4**" in (await t.ann.slash("roll", dice="(@str + @level) / 2")).text
