"""What each key of a game's file does in play."""

from fractions import Fraction

import pytest

from bot.games.own.loading import example
from bot.refusal import Refusal
from bot.table.core import forms
from bot.table.panels import building

BARE = """name = "Bare"
numbers = ["grit", "wits"]
"""


def test_a_name_and_a_roll_make_a_whole_game(top, own):
    own(BARE + 'check.roll = "d20 + @rating"')
    top.create("Mira", "grit 2, weapon axe 1d6")
    top.create("Orc", npc=True)
    top.faces.push(12, 9, 4)
    hit = top.attack("Mira", "Orc")
    assert "Hit · Mira attacks Orc with Axe: 12 against 9, by 3" in hit.text
    assert top.left("Orc", "health") == 6
    assert "Health 10/10" in top.rest("Orc").full


def test_every_part_of_a_roll_has_its_reason(top, own):
    own("first-game")
    top.create("Mira", "grace 2, sneak 1")
    top.status("Mira", "Shaken -1")
    top.faces.push(3, 4)
    assert top.check("Mira", "sneak", mods="+2 dark").text.splitlines() == [
        "✅ Success · Mira's Sneak: 11 against 8, by 3",
        "2d6 [3, 4] + 2 Grace + 1 Sneak − 1 Shaken + 2 dark = **11**",
        "Chance 91.7%",
    ]
    with pytest.raises(Refusal, match="Did you mean Sneak"):
        top.check("Mira", "snek")
    with pytest.raises(Refusal, match="rolls one thing"):
        top.check("Mira", "might + sneak")


def test_the_best_of_a_pool_with_doubled_sixes(top, own):
    own(
        BARE
        + """check = { roll = "(@rating)d6kh1", no-dice = "2d6kl1", faces = "all" }
        outcome = [
            { name = "Critical", when = "6s >= 2 and @rating > 0", success = true },
            { name = "Done", when = "total >= 4", success = true },
            { name = "Trouble", success = false },
        ]"""
    )
    top.create("Mira", "grit 3")
    top.faces.push(6, 2, 6, 6, 6)
    assert "Critical · Mira's Grit: 6" in top.check("Mira", "grit").text
    assert "Done · Mira's Wits: 6\n2d6kl1" in top.check("Mira", "wits").text


def test_the_size_of_a_die_comes_from_the_sheet(top, own):
    own(BARE + 'check = { roll = "(d(@rating)!!, d6!!)kh1 + @bonus", no-dice = "d4 - 2", target = 4 }')
    top.create("Mira", "grit 8")
    top.faces.push(8, 3, 5, 4)
    assert "12 against 4" in top.check("Mira", "grit", mods="+1").text
    assert "2 against 4" in top.check("Mira", "wits").text


def test_a_bonus_always_helps_a_roll_under(top, own):
    own(BARE + 'check = { roll = "d20", under = true, target = "@rating" }')
    top.create("Mira", "grit 10")
    assert [top.chance("Mira", "grit", mods=one) * 20 for one in ("", "+2", "-3")] == [10, 12, 7]
    assert top.chance("Mira", "grit", vs="5", mods="+2") * 20 == 7
    assert top.chance("Mira", "grit", mods="+1d4") * 40 == 25


def test_outcomes_that_need_a_target_wait_for_one(top, own):
    own(
        BARE
        + """check.roll = "2d6"
        outcome = [
            { name = "Twins", when = "matching = 2", success = true },
            { name = "Good", when = "margin >= 0", success = true },
            { name = "Bad", success = false },
        ]"""
    )
    top.create("Mira")
    top.faces.push(2, 2, 2, 3, 2, 3)
    assert [top.check("Mira", vs=vs).text.split()[:2] for vs in ("", "", "6")] == [
        ["✅", "Twins"],
        ["🎲", "Mira's"],
        ["❌", "Bad"],
    ]


def test_an_outcome_and_a_mod_change_pools(top, own):
    own("lanterns")
    top.faces.push(1, 1)
    top.check("Wren", "heart", mods="flare")
    assert (top.left("Wren", "oil"), top.left("Wren", "lessons")) == (2, 1)
    with pytest.raises(Refusal, match="costs 3 Oil"):
        top.check("Wren", "heart", mods="3 flares")
    top.pool("Wren", "lessons", "+9")
    assert top.left("Wren", "lessons") == 5


def test_armour_soaks_blows_but_not_burning(top, own):
    own("lanterns")
    top.fight("Tobin", "Wren")
    assert "takes 3 (4, 1 soaked)" in top.damage("Tobin", 4).text
    top.damage("Tobin", 1, mods="direct")
    top.status("Tobin", "Burning")
    top.next()
    assert top.left("Tobin", "health") == 8 - 3 - 1 - 1


def test_an_outcome_changes_the_damage_only_of_a_blow_that_lands(top, own):
    own("salt-road")
    top.faces.push(5, 90, 3)
    top.attack("Idris", "Raider")
    assert top.left("Raider", "health") == 9 - (2 * 3 + 1)
    top.faces.push(5, 5)
    assert "Miss" in top.press(top.attack("Raider", "Idris"), "Roll Blade", by=top.ann).text
    assert top.left("Idris", "health") == 15


def test_damage_runs_through_the_pools_and_healing_comes_back(top, own):
    own("night-shift")
    assert "Strain 0/4 · Wounds 1/4" in top.damage("Vesper", 7).text
    assert "Strain 1/4 · Wounds 4/4" in top.heal("Vesper", 4).text
    top.pool("Vesper", "wounds", "=0")
    assert "Down" in top.sheet("Vesper").text


def test_a_turn_has_a_budget_only_in_a_fight(top, own):
    own("salt-road")
    for _ in range(3):
        top.attack("Idris", "Raider")
    top.fight("Idris", "Raider")
    top.next()
    top.move("Idris", 11)
    with pytest.raises(Refusal, match="costs 1 Actions"):
        top.act("Idris", "guard")
    top.next(2)
    top.status("Idris", "Parched")
    top.act("Idris", "drink")
    top.act("Idris", "guard")
    assert [one.split()[0] for one in top.statuses("Idris")] == ["Guarded"]
    assert top.left("Idris", "water") == 5


def test_statuses_stop_and_defend(top, own):
    own("night-shift")
    plain = top.chance("Watchman", "torch", kind="attack", against="Moss")
    top.status("Moss", "Covered")
    covered = top.chance("Watchman", "torch", kind="attack", against="Moss")
    top.cure("Moss", "Covered")
    assert (
        plain > covered == top.chance("Watchman", "torch", kind="attack", against="Moss", their_mods="cover")
    )
    top.status("Watchman", "Stunned")
    with pytest.raises(Refusal, match="Stunned, and cannot act"):
        top.attack("Watchman", "Moss")


def test_a_rest_restores_and_ends_what_it_says(top, own):
    own("lanterns")
    top.damage("Wren", 5)
    top.status("Wren", "Shaken")
    top.rest("Wren", "breather")
    assert (top.left("Wren", "health"), top.statuses("Wren")) == (4, ["Shaken"])
    top.rest("Wren", "night rest")
    assert (top.left("Wren", "health"), top.statuses("Wren")) == (7, [])


def test_a_derived_number_follows_the_sheet_unless_it_is_typed(top, own):
    own("salt-road")
    top.set("Safa", "speed 90")
    assert top.chance("Safa", "dodge") * 100 == 45
    top.set("Safa", "dodge 10")
    assert top.chance("Safa", "dodge") * 100 == 10


def test_an_npcs_numbers_stay_with_the_gm(top, own):
    own("first-game")
    top.create("Mira", "weapon axe 1")
    top.create("Orc", "grace 3", npc=True)
    attack = top.attack("Mira", "Orc", by=top.ann)
    assert "3 their Grace" in attack.full and "against 10" in attack.full
    assert not any(secret in attack.text for secret in ("Grace", "against", "Chance"))


def test_an_npcs_own_target_stays_with_the_gm(top, own):
    own("salt-road")
    top.faces.push(77, 77, 77)
    for said in (top.check("Raider", "blade"), top.contest("Idris", "blade", "Raider", by=top.ann)):
        assert "40" in said.full and "40" not in said.text


def test_only_the_defender_spends_its_own_pools(top, own):
    own("tall-tales")
    with pytest.raises(Refusal, match="for Big Amos to choose"):
        top.attack("Juniper", "Big Amos", their_mods="embellish", by=top.ann)
    top.press(top.attack("Juniper", "Big Amos", by=top.ann), "With mods…", by=top.bob, mods="embellish")
    assert top.left("Big Amos", "yarns") == 2


def test_many_skills_are_built_by_ticking(top, own):
    skills = [f"skill {letter}" for letter in "abcdefghijklmnopq"]
    own(f'name = "Many"\nskills = {skills}\ncheck.roll = "d20 + @rating"')
    top.create("Mira")
    id = top.character("Mira").id
    form = top.do(building.open_page, id, 0, by=top.ann).reports[0].dialog
    assert len(form.questions[0].picks) == len(skills)
    top.do(forms.submit, form.route[1], {"ticked": "skill b\nskill q", "value": "3"}, by=top.ann)
    assert top.character("Mira").sheet == {"skill b": 3, "skill q": 3}


STEPS = """name = "Steps"
numbers = { strength = { default = 4, die = true }, luck = { range = [0, 3], spendable = true } }
derived = { parry = "4 - 2 * @prone", toughness = 5 }
pools.wounds = { size = 4, rolled = true }
check = { roll = "d(@rating) + @bonus", no-dice = "d4 - 2", target = 4 }
outcome = { name = "Raise", when = "margin >= 4", success = true, inflicts = "Shaken", changes.luck = -1 }
contest.by = "target"
attack = { skill = "strength", against = "@their_parry" }
damage.taken = "(@damage - @toughness) / 4"
mods.shield = { bonus = "@strength", defence = true }
actions.unshake = { ends = "Shaken" }
rests.day = { restores = { luck = "all" } }
statuses = { Shaken = "no actions", Prone = "" }"""


def test_step_dice_with_wounds_past_toughness(top, own):
    own(STEPS)
    top.create("Red", "strength d8, weapon sabre d(@strength)+d6")
    top.create("Thug", npc=True)
    assert "Strength\u00a0**d8**" in top.sheet("Red").text
    top.status("Thug", "Prone")
    top.faces.push(6, 8, 6)
    assert "Raise · Red attacks Thug with Sabre: 6 against 2" in top.attack("Red", "Thug").full
    assert (top.left("Thug", "wounds"), top.statuses("Thug")) == (2, ["Prone", "Shaken by Red"])
    assert top.chance("Thug", "wounds", mods="+2") * 2 == 1
    top.fight("Thug")
    top.act("Thug", "unshake")
    assert top.statuses("Thug") == ["Prone"]
    top.rest("Red")
    assert top.left("Red", "luck") == 3
    with pytest.raises(Refusal, match=r"Did you mean .@strength"):
        top.set("Red", "weapon club d6+@strenth")


def test_a_contests_outcome_has_its_effects(top, own):
    own(STEPS)
    top.create("Red", "strength 8, luck 1")
    top.create("Thug", npc=True)
    top.faces.push(8, 1)
    top.contest("Red", "strength", "Thug")
    assert (top.left("Red", "luck"), top.statuses("Thug")) == (0, ["Shaken by Red"])


def test_a_roll_with_no_dice_keeps_its_bonus(top, own):
    own(STEPS)
    top.create("Red", "strength -1")
    assert top.chance("Red", "strength", mods="+3") * 2 == 1


def test_a_defence_mod_does_not_show_an_npcs_number(top, own):
    own(STEPS.replace("@their_parry", "3"))
    top.create("Red")
    top.create("Thug", "strength 77", npc=True)
    attack = top.attack("Red", "Thug", their_mods="shield", by=top.ann)
    assert "77 shield" in attack.full and not any(secret in attack.text for secret in ("77", "80"))


def test_with_nothing_to_aim_at_an_npcs_number_is_no_mod(top, own):
    own(example("lanterns").replace("helped = 1", 'duck = "@craft"'))
    with pytest.raises(Refusal, match="No mod"):
        top.attack("Wren", "Marsh hound", their_mods="duck", by=top.ann)


@pytest.mark.parametrize(
    ("check", "mods", "shown"),
    [
        ('roll = "d(@rating)"', "+1", "1d3 (3 Grit) + 1"),
        ('roll = "(@base)d6t6 + (@training)d6t6"', "+2d6", "5d6t6"),
        ('roll = "(@rating)d10!!kh(@base)"', "+1", "4d10!!kh3"),
        ('roll = "d100", under = true, target = "@rating * 20"', "+10", "against 70"),
    ],
)
def test_where_a_bonus_goes(top, own, check, mods, shown):
    own(BARE + f"check = {{ {check} }}")
    top.create("Mira", "grit 3")
    assert shown in top.check("Mira", "grit", mods=f"{mods}, preview").text


@pytest.mark.parametrize(("faces", "chance"), [("first", Fraction(1, 4)), ("kept", Fraction(3, 16))])
def test_which_faces_an_outcome_sees(top, own, faces, chance):
    outcomes = '[{ name = "Top", when = "natural = 4", success = true }, { name = "No", success = false }]'
    own(BARE + f'check = {{ roll = "d4 - d4", faces = "{faces}" }}\noutcome = {outcomes}')
    top.create("Mira")
    assert top.chance("Mira") == chance


def test_an_attack_with_no_roll_refuses_mods_that_would_do_nothing(top, own):
    own(
        BARE
        + 'check.roll = "d20"\nattack = { sure = true, damage = "@damage + 2 * @heavy" }\n'
        + "mods = { aimed = 1, heavy = {} }"
    )
    top.create("Mira")
    top.create("Orc", npc=True)
    with pytest.raises(Refusal, match="No mod"):
        top.attack("Mira", "Orc", mods="aimed")
    top.attack("Mira", "Orc", mods="heavy")
    assert top.left("Orc", "health") == 7


def test_the_table_of_chances_leaves_npcs_out(own):
    samples = (
        'sample = [{ name = "A", values = "grit 1, wits 2" }, { name = "B", values = "grit 17", npc = true }]'
    )
    assert "17" not in own(f'{BARE}check = {{ roll = "d4 + @rating", target = 4 }}\n{samples}').text
