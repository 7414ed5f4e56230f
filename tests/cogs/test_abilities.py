"""One scene of abilities in every game: a heal, an area, a status, a restart while answers wait, an undo."""

from typing import NamedTuple

import pytest

from bot.games import all_games


class Scene(NamedTuple):
    caster: str
    ally: str
    foe: str
    wound: str
    wounded: str
    healed: str
    blast: tuple[int, ...]
    """The faces until the ally is asked."""
    foes_take: str
    answer: str
    defence: tuple[int, ...]
    blasted: str
    paid: str


HELP = "heals 1d4+1", "gives Warded +2 ac for 3 rounds"
DROMISSIUM = Scene(
    caster="mana 9, spell mend {} mana 1, spell ward {}, spell blast 2d6 aptitude mana 3 area",
    ally="hp 20",
    foe="hp 30",
    wound="amount:9",
    wounded="HP 11/20",
    healed="HP 15/20",
    blast=(18, 2, 3, 5, 2, 4, 5),
    foes_take="is hit for 7",
    answer="Roll Evade (Borin)",
    defence=(4, 5),
    blasted="HP 8/20",
    paid="Mana 5/9",
)
SCENES = {
    "freeform": Scene(
        caster="counter slots 3, ability mend {}, ability ward {}, "
        "ability blast 2d6[fire] save dex dc 15 half uses slots",
        ally="hp 20",
        foe="hp 30",
        wound="amount:9",
        wounded="HP 11/20",
        healed="HP 15/20",
        blast=(2, 5, 2, 3),
        foes_take="is hit for 7",
        answer="Roll Dex save (Borin)",
        defence=(15,),
        blasted="HP 12/20",
        paid="Slots 2/3",
    ),
    "dromissium": DROMISSIUM,
    "dromissium-d4": DROMISSIUM,
    "2d12": Scene(
        caster="level 1, int 10, mp dice 4, ability mend {}, ability ward {}, "
        "ability blast 2d6 int save dex half cost 2",
        ally="hp 20, sp 0, mp 0",
        foe="hp 30",
        wound="amount:9",
        wounded="HP 11/20",
        healed="HP 15/20",
        blast=(2, 3, 5, 2, 2, 3),
        foes_take="is hit for 7",
        answer="Roll DEX save (Borin)",
        defence=(11, 11),
        blasted="HP 12/20",
        paid="MP dice 2/4",
    ),
    "nemron": Scene(
        caster="intellect 3, ability mend {}, ability ward {}, ability blast 3 energy 2 area with intellect",
        ally="agility 1",
        foe="agility 1",
        wound="amount:7 mods:torso",
        wounded="Torso 1/8",
        healed="Torso 5/8",
        blast=(8, 2, 10, 10, *[5] * 6, 2, 10, *[5] * 6),
        foes_take="is hit for 6",
        answer="Dodge (reaction) (Borin)",
        defence=(2, 10, *[5] * 4),
        blasted="Torso 1/8",
        paid="Energy 6/8",
    ),
    "road-and-ruin": Scene(
        caster="spell mend 1 {}, spell ward 1 {}, spell blast 2 rote, weapon blast d12 damage 3 area",
        ally="health 20, steadfast 0",
        foe="health 30, steadfast 0",
        wound="amount:9",
        wounded="Health 11/20",
        healed="Health 15/20",
        blast=(11, 1, 1, 1),
        foes_take="is hit for 3",
        answer="Dodge (Borin)",
        defence=(1,),
        blasted="Health 12/20",
        paid="Mana 2/6",
    ),
}


@pytest.mark.parametrize("game", [game.key for game in all_games()])
async def test_a_scene(t, game):
    scene = SCENES[game]
    await t.gm.run(f"/table game name:{game}")
    await t.ann.run(f"/character create name:Mira values:{scene.caster.format(*HELP)}")
    await t.bob.run(f"/character create name:Borin values:{scene.ally}")
    assert scene.wounded in (await t.gm.run(f"/damage who:Borin {scene.wound}")).text

    t.faces.push(3)
    offer = await t.ann.run("/use ability:mend target:Borin")
    assert scene.healed in (await t.bob.click(offer, "Apply healing")).text
    offer = await t.ann.run("/use ability:ward target:Borin")
    assert "**Warded** by Mira" in (await t.bob.click(offer, "Apply status")).text

    await t.gm.run("/init start", "/init add name:Mira initiative:90", "/init add name:Borin initiative:50")
    await t.gm.run(f"/init add name:Orc count:2 group:Orcs initiative:9 values:{scene.foe}", "/init next")
    before = [(await t.gm.run(f"/sheet who:{name}")).text for name in ("Mira", "Borin", "Orc 1", "Orc 2")]
    t.faces.push(*scene.blast)
    blast = await t.ann.run("/use ability:blast target:Orcs, Borin")
    lines = blast.text.splitlines()
    assert [
        sum(name in line and scene.foes_take in line for line in lines) for name in ("Orc 1", "Orc 2")
    ] == [
        1,
        1,
    ], blast.text
    assert scene.paid in (await t.ann.run("/sheet")).text

    await t.restart()
    assert (await t.ann.click(blast, scene.answer)).refused
    t.faces.push(*scene.defence)
    assert scene.blasted in (await t.bob.click(blast, scene.answer)).text
    assert scene.paid in (await t.ann.run("/sheet")).text

    await t.gm.run("/undo")
    assert before == [
        (await t.gm.run(f"/sheet who:{name}")).text for name in ("Mira", "Borin", "Orc 1", "Orc 2")
    ]


async def test_only_a_gm_skips_the_fallen_and_the_campaign_remembers(t):
    await t.ann.run("/character create name:Mira", "/init start", "/init join initiative:9")
    await t.ann.run("/init add name:Rat values:hp 2 initiative:5", "/damage who:Rat amount:2")
    turn = await t.ann.run("/init next", "/init next")
    assert (await t.ann.click(turn, "Always skip the fallen")).refused
    await t.gm.click(turn, "Always skip the fallen")
    assert "Round 2" in t.pinned()[0].text
    await t.restart()
    assert "Round 3 · **Mira's turn**" in (await t.ann.run("/init next")).text


async def test_off_turn_a_gm_chooses_who_attacks_from_a_menu(t):
    await t.ann.run("/character create name:Mira values:hp 20, ac 1")
    await t.gm.run("/init start", "/init add name:Mira initiative:9")
    await t.gm.run("/init add name:Orc count:3 initiative:5", "/init next")
    await t.gm.run("/character set who:Orc 1 values:hp 0/5", "/character create name:Dragon npc:true")
    menu = await t.gm.run("/attack target:Mira")
    assert menu.private and menu.options == ["Orc 2", "Orc 3"]
    await t.restart()
    assert "Orc 3 attacks Mira" in (await t.gm.choose(menu, "Orc 3")).text


async def test_a_fallen_players_turn_offers_them_alone_one_roll_against_death(t):
    await t.gm.run("/table house-rule name:conditions value:on", "/init start")
    await t.ann.run("/character create name:Mira values:hp 0/9", "/init join")
    turn = await t.gm.run("/init next")
    assert (await t.bob.click(turn, "Death save")).refused
    t.faces.push(12)
    assert "1 passed, 0 failed" in (await t.ann.click(turn, "Death save")).text
    assert "Death save" not in turn.buttons


async def test_only_whoever_runs_it_ends_a_won_fight_by_its_button(t):
    await t.ann.run("/character create name:Mira values:hp 9, ability dart 5[force]")
    await t.gm.run("/init start", "/init add name:Mira", "/init add name:Rat values:hp 1")
    blow, label = await t.ann.run("/attack target:Rat"), "All foes down: end the fight"
    assert (await t.ann.click(blow, label)).refused
    assert "The encounter is over" in (await t.gm.click(blow, label)).text
