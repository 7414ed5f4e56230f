"""A duel, and the evening after it, through the real commands."""


async def test_a_duel(t):
    await t.gm.slash("table game", name="road-and-ruin")
    await t.ann.slash(
        "character create",
        name="Mira",
        values="dex 3, steadfast 3, proficiency swords 1, weapon sword d8 damage 6 speed 1 special bleed",
    )
    await t.bob.slash(
        "character create",
        name="Bram",
        values="steadfast 3, weapon axe d10 damage 9, armour heavy cloth, shield buckler d6 ar 2",
    )
    await t.gm.slash("init start")
    assert "joins at 4" in (await t.bob.slash("init join")).text
    assert "joins at 6" in (await t.ann.slash("init join")).text
    turn = await t.gm.slash("init next")
    assert "Mira's turn" in turn.text

    t.faces.push(8, 4, 6, 2)
    attack = await t.ann.slash("attack", target="Bram")
    await t.restart()
    blow = (await t.bob.click(attack, "Dodge and block")).all_text
    assert "Solid Blow" in blow
    assert "9 − 1 dodge − 1 Heavy cloth − 1 shield leaves 6" in blow
    assert "Health 7/10 · Steadfast 0/3 · Shaken" in blow
    assert "Bleeding" in blow
    assert "Shaken" in t.pinned()[0].text

    await t.ann.click(turn, "End turn")
    t.faces.push(6, 1, 5)
    attack = await t.bob.slash("attack", target="Mira")
    assert "Glancing Blow" in (await t.ann.click(attack, "Dodge")).all_text
    assert "Steadfast 0/3" in (await t.ann.slash("sheet")).text
    await t.gm.slash("undo")
    assert "Steadfast 3/3" in (await t.ann.slash("sheet")).text

    turn = await t.gm.slash("init next")
    assert "spends a round to Assess" in (await t.ann.click(turn, "Assess")).all_text
    assert (await t.ann.slash("attack", target="Bram")).refused
    await t.gm.slash("init end")

    t.faces.push(2)
    check = await t.bob.slash("check", skill="strength", vs="2")
    assert "Bad · Bram's Strength: 2" in check.text
    await t.gm.slash("clock set", time="evening")
    rest = await t.bob.slash("rest", kind="night", mods="condense 3")
    assert "Steadfast 3/3" in rest.text
    assert "Day 2, late night" in rest.text


async def test_autocomplete_builds_a_skill_one_name_at_a_time(t):
    await t.gm.slash("table game", name="road-and-ruin")
    await t.ann.slash("character create", name="Mira", values="proficiency herbalism")
    assert "strength + Herbalism" in await t.ann.autocomplete("check", "skill", "strength + her")
    assert "breather" in await t.ann.autocomplete("rest", "kind", "br")
    assert "condense 3" in await t.ann.autocomplete("rest", "mods", "cond")
