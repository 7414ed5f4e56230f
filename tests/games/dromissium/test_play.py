"""Dromissium through the real commands."""

import pytest

from bot.games import load_game

MIRA = (
    "agility 3, vitality 2, hp 24, speed 30, evade mastery, sneak aptitude, weapon longsword 1d8🩸 aptitude"
)
ORC = "strength 2, agility 1, hp 15, evade aptitude, weapon axe 1d12🩸 aptitude stamina 2"


@pytest.fixture
async def t(t):
    await t.gm.slash("table game", name="dromissium")
    await t.ann.slash("character create", name="Mira", values=MIRA)
    return t


def turn_of(reply):
    return next(message for message in (reply, *reply.posted) if "End turn" in message.buttons)


async def test_three_rounds_with_surprise_a_held_turn_a_poison_and_an_expiring_status(t):
    await t.bob.slash(
        "character create",
        name="Borin",
        values="intuition 2, erudition 1, mana 4, spell spark 1d6⚡ ⚫ mana 3",
    )
    opened = await t.gm.slash("init start")
    t.faces.push(80, 60, 40)
    await t.ann.click(opened, "Join")
    await t.bob.click(opened, "Join")
    await t.gm.slash("init add", name="Orc", values=ORC, surprised=True)

    turn = turn_of(await t.gm.slash("init next"))
    assert "Round 1 · **Mira's turn**" in turn.text
    turn = turn_of(await t.ann.click(turn, "Hold"))
    assert "Borin's turn" in turn.text
    t.faces.push(14, 5, 3)
    assert "is hit for 4 electric" in (await t.bob.slash("attack", target="Orc")).text
    assert "costs 3 Mana" in (await t.bob.slash("attack", target="Orc")).text
    turn = turn_of(await t.bob.click(turn, "End turn"))
    assert "Mira's turn" in turn.text
    assert "10 ft left" in (await t.ann.slash("init move", distance="10", mods="difficult")).text
    await t.ann.slash("init act", action="shove")
    await t.gm.slash("status add", who="Orc", status="Prone")
    await t.gm.slash("status add", who="Mira", status="Exhausted", duration="2 rounds")
    turn = turn_of(await t.ann.click(turn, "End turn"))
    assert "surprised" in turn.text
    assert "costs 2 Stamina" in (await t.gm.slash("attack", target="Mira")).text

    turn = turn_of(await t.gm.click(turn, "End turn"))
    assert "Round 2 · **Mira's turn**" in turn.text
    assert "Stamina 6/6" in turn.text
    t.faces.push(12, 2, 13, 4, 5)
    hit = await t.ann.slash("attack", target="Orc")
    assert "13 against 10" in hit.text
    assert "threat (Exhausted)" in hit.text
    await t.gm.slash("status add", who="Mira", status="Poisoned (alcohol)")
    await t.gm.slash("init next")
    turn = turn_of(await t.gm.slash("init next"))
    assert "stands up" in (await t.gm.click(turn, "Stand up")).text
    t.faces.push(12, 14, 9, 3, 2, 7)
    waiting = await t.gm.slash("attack", target="Mira")
    answer = await t.ann.click(waiting, "Roll Evade")
    assert "− 2d6 [3, 2] threat (Exhausted, Poisoned: Alcohol) = **12**" in answer.all_text
    assert "HP 15/24" in answer.all_text

    turn = turn_of(await t.gm.click(turn, "End turn"))
    assert "Round 3" in turn.text
    assert "Exhausted ends on Mira" in turn.text
    t.faces.push(20, 19, 6)
    blow = await t.ann.slash("attack", target="Orc")
    assert "Critical hit" in blow.text
    assert "Down" in blow.text
    await t.ann.slash("undo")
    order = (await t.gm.slash("init show")).text
    assert "HP 6/15" in order
    assert "HP 15/24 · Stamina 6/6" in order
    assert "after 3 rounds" in (await t.gm.slash("init end")).text
    assert "Poisoned (Alcohol)" in (await t.ann.slash("sheet")).text


async def test_a_gm_sets_the_house_rule_and_defines_a_poison(t):
    assert "**critical**: announce" in (await t.ann.slash("table house-rule")).text
    assert (await t.ann.slash("table house-rule", name="critical", value="double-dice")).refused
    assert (
        "now **double-dice**" in (await t.gm.slash("table house-rule", name="critical", value="double")).text
    )
    await t.gm.slash("status define", name="Nightshade", effects="poison on Sneak and Notice")
    offered = await t.ann.autocomplete("status add", "status", "night")
    assert offered == ["Poisoned (Nightshade)"]
    await t.ann.slash("status add", who="Mira", status=offered[0])
    assert "threat (Poisoned: Nightshade)" in (await t.ann.slash("check", skill="sneak")).text


async def test_a_gm_surprises_a_player_who_joined_by_button(t):
    await t.ann.click(await t.gm.slash("init start"), "Join")
    for surprised, stamina in ((True, 0), (False, 6), (True, 0)):
        await t.gm.slash("init set", who="Mira", surprised=surprised)
        assert f"Stamina {stamina}/6" in (await t.gm.slash("init show")).text
    assert (await t.ann.slash("init set", who="Mira", surprised=False)).refused
    assert "gains no stamina" in (await t.gm.slash("init next")).all_text
    assert "too late" in (await t.gm.slash("init set", who="Mira", surprised=False)).text


async def test_autocomplete(t):
    assert (await t.ann.autocomplete("check", "skill"))[:2] == ["Evade", "Sneak"]
    assert await t.ann.autocomplete("contest", "skill", "hag") == ["Haggling"]
    assert await t.ann.autocomplete("attack", "weapon") == ["Longsword"]
    assert "+1, 3 threat" in await t.ann.autocomplete("check", "mods", "+1, 3 thr")
    assert len(await t.ann.autocomplete("init act", "action")) == 12
    assert "15 difficult" in await t.ann.autocomplete("init move", "distance", "15")


@pytest.mark.parametrize("key", ["dromissium", "dromissium-d4"])
def test_everything_offered_is_accepted(fight, key):
    fight.do(lambda table: setattr(table.encounter, "game", key))
    game = load_game(key)

    def offered(option):
        mira = fight.character("Mira")
        return fight.ask(lambda table: game.offer(table, mira, option, ""))

    for skill in offered("contest skill"):
        assert "Preview" in fight.contest("Mira", skill, "Orc", mods="preview").text
    for mod in offered("attack mods"):
        assert "Preview" in fight.attack("Mira", "Orc", mods=f"{mod}, preview").text
    for action in offered("action"):
        assert fight.act("Mira", action, mods="override").text.startswith("🎬")
    for status in offered("status"):
        assert f"gains **{status}**" in fight.status("Mira", status).text
        fight.cure("Mira", "all")
