import pytest

from bot.refusal import Refusal
from tests.games.nemron.pools import rolled_pool

LIMBS = ("right arm", "left arm", "right leg", "left leg", "torso", "head")
SIX = (6, 1, 1)
"""The faces of a pistol attack that comes to 6."""


def wounds(top, who):
    return {name: lost for name, lost in top.character(who).spent.items() if name in LIMBS}


def test_the_defence_comes_off_the_damage(fight):
    fight.faces.push(*SIX, 3, 5)
    waiting = fight.attack("Kess", "Odran", by=fight.ann)
    assert waiting.buttons[:3] == ["Dodge (reaction)", "Own pool…", "Take it"]
    assert "takes 3 to the torso" in fight.press(waiting, "Dodge (reaction)", by=fight.bob).text
    assert (fight.left("Kess", "action"), fight.left("Odran", "reaction")) == (0, 0)


def test_one_undo_takes_back_a_whole_attack(fight):
    before = fight.dump()
    fight.faces.push(*SIX, 3, 5)
    fight.press(fight.attack("Kess", "Odran", by=fight.ann), "Dodge (reaction)", by=fight.bob)
    fight.undo()
    assert fight.dump() == before


@pytest.mark.parametrize(("face", "limb"), list(enumerate(LIMBS, 1)))
def test_an_undefended_hit_lands_whole_where_the_location_die_says(fight, face, limb):
    fight.faces.push(*SIX, face)
    fight.press(fight.attack("Kess", "Odran", by=fight.ann), "Take it", by=fight.bob)
    assert wounds(fight, "Odran") == {limb: 6}
    assert fight.left("Odran", "reaction") == 1


def test_the_defender_can_type_a_pool(fight):
    fight.faces.push(*SIX, 1, 2, 8)
    waiting = fight.attack("Kess", "Odran", by=fight.ann)
    said = fight.press(waiting, "Own pool…", by=fight.bob, skill="power > sense", mods="lesser boon")
    assert said.text.startswith("🛡️ Defended")
    assert wounds(fight, "Odran") == {}


def test_only_the_defender_chooses(fight):
    with pytest.raises(Refusal, match="owner or a GM to choose"):
        fight.attack("Kess", "Raider", their_mods="no defence", by=fight.ann)
    fight.faces.push(*SIX)
    with pytest.raises(Refusal, match="not yours"):
        fight.press(fight.attack("Kess", "Odran", by=fight.ann), "Take it", by=fight.ann)


@pytest.mark.parametrize(
    ("weapon", "faces", "minimum"), [("pistol", (2, 2, 2), 3), ("power > crowbar", (3, 3), 4)]
)
def test_under_the_weapons_minimum_is_a_miss_that_needs_no_defence(fight, weapon, faces, minimum):
    fight.faces.push(*faces)
    said = fight.attack("Kess", "Odran", weapon, by=fight.ann)
    assert said.text.startswith("💨 Miss") and f"against {minimum}" in said.text
    assert (said.buttons, fight.left("Odran", "reaction")) == (["End turn"], 1)


def test_a_defence_under_its_own_minimum_stops_nothing(nem):
    nem.set("Raider", "skill blades 3 specialised, defence parry: power > blades")
    nem.faces.push(*SIX, 2, 2, 5)
    nem.attack("Kess", "Raider")
    assert wounds(nem, "Raider") == {"torso": 6}


def test_an_aimed_attack_takes_a_lesser_penalty_and_no_location_die(nem):
    nem.faces.push(9, 8, 7, 4)
    said = nem.attack("Kess", "Raider", mods="aim at the head", their_mods="no defence")
    assert "lesser penalty (aimed): the lowest counts = **4**" in said.text
    assert wounds(nem, "Raider") == {"head": 4}


def test_area_damage_rolls_a_location_for_each_point(nem):
    nem.faces.push(7, 1, 1, 3, 5, 5, 3, 2)
    nem.attack("Kess", "Raider", mods="aoe")
    assert wounds(nem, "Raider") == {"torso": 2, "right leg": 1, "left arm": 1}


def test_one_area_roll_reaches_several_targets_and_is_paid_once(fight):
    fight.set("Kess", "ability flare 1 energy 2 area with control")
    fight.faces.push(4, 3, 1)
    said = fight.attack("Kess", "Raider", "flare", mods="also Odran", by=fight.ann)
    fight.faces.push(2, 6, 6)
    fight.press(said, "Dodge (reaction)", by=fight.bob)
    assert (wounds(fight, "Raider"), wounds(fight, "Odran")) == ({"right arm": 1}, {"head": 2})
    assert fight.left("Kess", "energy") == 6


def test_an_npc_defends_while_it_has_a_reaction(fight):
    fight.faces.push(*SIX, 2, 1, *SIX, 2)
    first = fight.attack("Kess", "Raider", by=fight.ann)
    fight.attack("Kess", "Raider", mods="free")
    assert wounds(fight, "Raider") == {"right arm": 4, "left arm": 6}
    assert "Chance" not in first.text and "/8" not in first.text and "Agility" not in first.text


def test_an_npcs_defence_is_a_house_rule(fight):
    fight.house_rule("npc-defence", "ask")
    fight.faces.push(*SIX, 2, 1, *SIX, 2)
    fight.press(fight.attack("Kess", "Raider", by=fight.ann), "Defend (reaction)")
    fight.house_rule("npc-defence", "never")
    fight.pool("Raider", "reaction", "=1")
    fight.attack("Kess", "Raider", mods="free")
    assert wounds(fight, "Raider") == {"right arm": 4, "left arm": 6}


def test_a_player_can_answer_an_npc_that_spent_energy(nem):
    nem.faces.push(5, 1, 5)
    nem.press(nem.attack("Raider", "Odran", mods="2 energy"), "Dodge", by=nem.bob)
    assert (wounds(nem, "Odran"), nem.left("Raider", "energy")) == ({"torso": 4}, 6)


@pytest.mark.parametrize(
    ("rule", "faces", "damage"), [("lesser", (5, 2), 4), ("greater", (5, 1), 5), ("none", (5,), 1)]
)
def test_flanked_hinders_only_defence(nem, rule, faces, damage):
    nem.house_rule("flanked", rule)
    nem.status("Raider", "flanked")
    nem.faces.push(*SIX, *faces, 5)
    nem.attack("Kess", "Raider")
    assert wounds(nem, "Raider") == {"torso": damage}
    assert "penalty" not in nem.check("Raider", "agility").full


def test_a_condition_lands_on_a_tie_in_place_of_damage(fight):
    fight.faces.push(*SIX, 6)
    fight.attack("Kess", "Raider", mods="condition dazed, rank 2, for 2 rounds", by=fight.ann)
    assert (fight.statuses("Raider"), wounds(fight, "Raider")) == (["Dazed ×2 (2 rounds)"], {})


def test_a_defence_is_paid_for_even_if_the_blow_takes_reactions_away(fight):
    fight.faces.push(*SIX, 2)
    said = fight.attack("Kess", "Raider", mods="condition stunned no reaction")
    assert "gains **Stunned**" in said.text and "Raider spends a reaction" in said.text


def test_a_boon_is_not_defended_but_needs_consent_outside_a_fight(nem):
    waiting = nem.attack("Kess", "Odran", "control", mods="boon fury", by=nem.ann)
    assert nem.statuses("Odran") == []
    nem.press(waiting, "Apply boon", by=nem.bob)
    assert nem.statuses("Odran") == ["Fury"]


def test_an_ability_is_paid_for_and_deals_no_damage(nem):
    nem.faces.push(5, 2)
    said = nem.attack("Kess", "Raider", "control", mods="use ability blink")
    assert "**Blink** takes effect on Raider at rank 2" in said.text
    assert (nem.left("Kess", "energy"), wounds(nem, "Raider")) == (5, {})


@pytest.mark.parametrize(
    ("mods", "named"), [("2.9 m", "Melee"), ("3m", "Near"), ("range 8", "Near"), ("at 30 metres", "Far")]
)
def test_a_distance_is_named_by_its_band(nem, mods, named):
    assert f"({named})" in nem.attack("Kess", "Raider", mods=f"{mods}, preview").text


@pytest.mark.parametrize(
    ("mods", "complaint"),
    [
        ("31 m", r"reaches Far, and the target is at 31 m \(Distant\)"),
        ("101 m", "beyond Distant"),
        ("reaction, near", "only as far as Melee"),
        ("aim head, area", "spreads over the body"),
        ("aim wing", "no limb"),
        ("boon fury, condition blind", "one intention"),
        ("condition dazd", "Did you mean Dazed"),
        ("also Odran", "Only an area attack"),
        ("rolled 7", "area attack's roll"),
    ],
)
def test_a_bad_attack_is_refused(nem, mods, complaint):
    with pytest.raises(Refusal, match=complaint):
        nem.attack("Kess", "Raider", mods=mods)


def test_a_refusal_does_not_list_an_npcs_limbs(nem):
    nem.set("Raider", "limb core major, limb stinger")
    with pytest.raises(Refusal) as refusal:
        nem.attack("Kess", "Raider", mods="aim stingr", by=nem.ann)
    assert "Stinger" not in str(refusal.value)


@pytest.mark.parametrize(
    ("values", "weapon", "pool"),
    [
        ("skill marksmanship 2, item rope 1, item pistol 2", "", "Awareness › Marksmanship › Pistol"),
        ("skill marksmanship 2, item pistol 2", "pistol", "Awareness › Marksmanship › Pistol"),
        ("skill archery, skill luck, item old bow", "luck > old bow", "Awareness › Luck › Old bow"),
        ("skill marksmanship, skill flails, weapon flail", "", "Power › Flails › Flail"),
        ("weapon needler 1 far", "needler", "Awareness › Needler"),
        ("ability spark", "spark", "Control"),
    ],
)
def test_an_attack_with_no_attribute_gets_one_that_suits(nem, values, weapon, pool):
    nem.create("Tavi", values)
    text = nem.attack("Tavi", "Raider", weapon, by=nem.ann).text
    assert rolled_pool(text)[1] == pool and "No attribute was named" in text


def test_the_pool_chosen_for_an_npc_stays_secret(nem):
    nem.set("Raider", "skill archery 2, weapon bow 0")
    said = nem.attack("Raider", "Kess", mods="preview")
    assert "Archery" in said.full and "Archery" not in nem.attack("Raider", "Kess").text


def test_the_attacker_may_say_that_the_target_is_flanked(nem):
    flanked = nem.chance("Kess", kind="attack", against="Odran", mods="flanking")
    assert flanked == nem.chance("Kess", kind="attack", against="Odran", their_mods="flanked")
    assert flanked > nem.chance("Kess", kind="attack", against="Odran")


@pytest.mark.parametrize(
    ("faces", "their_mods", "numbers", "damage"),
    [
        ((2,), "", "6 against 2, by 4", 4),
        ((), "no defence", "6", 6),
        ((2,), "defend pow > surgery", "6", 6),
    ],
)
def test_the_only_margin_in_a_headline_is_the_damage(nem, faces, their_mods, numbers, damage):
    nem.set("Raider", "skill surgery 1 specialised")
    nem.faces.push(*SIX, *faces, *([1] if "surgery" in their_mods else []), 5)
    assert f"with Pistol: {numbers}\n" in nem.attack("Kess", "Raider", their_mods=their_mods).text
    assert wounds(nem, "Raider") == {"torso": damage}
