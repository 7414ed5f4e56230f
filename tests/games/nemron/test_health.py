import pytest

from bot.refusal import Refusal


@pytest.mark.parametrize("height", ["15 m", "17m", "fall 15", "a fall of 15 metres", "15.5 meters fall"])
def test_a_fall_is_area_damage_that_ignores_armour(nem, height):
    nem.set("Odran", "armour 3")
    nem.faces.push(1, 1, 2, 5, 6)
    assert "takes 5 kinetic" in nem.damage("Odran", height).text
    assert nem.character("Odran").spent == {"right arm": 2, "left arm": 1, "torso": 1, "head": 1}


def test_a_fall_reads_the_surface_and_armour_made_for_it(nem):
    nem.set("Odran", "fall armor 2")
    assert "takes 3 (5 crushing − 2 armour)" in nem.damage("Odran", "15 m", "concrete").text
    assert "takes 0" in nem.damage("Kess", "2 m").text


@pytest.mark.parametrize(
    ("amount", "mods", "left"), [(5, "", 5), (1, "", 8), (5, ", ignore armor", 3), (50, "", 0)]
)
def test_armour_comes_off_each_hit_and_a_limb_stops_at_zero(nem, amount, mods, left):
    nem.set("Odran", "armour 2")
    nem.damage("Odran", amount, f"left leg{mods}")
    assert nem.left("Odran", "left leg") == left


def test_a_minor_limb_at_zero_is_disabled(nem):
    said = nem.damage("Odran", 8, "left arm").text
    assert "left arm is **disabled**" in said and "Downed" not in said


@pytest.mark.parametrize("limb", ["head", "torso"])
def test_a_major_limb_at_zero_downs_until_it_is_healed(nem, limb):
    nem.damage("Odran", 8, "left arm")
    assert "is **Downed**" in nem.damage("Odran", 8, limb).text
    with pytest.raises(Refusal, match="is Downed"):
        nem.attack("Odran", "Raider")
    nem.faces.push(3, 1)
    assert "cannot defend" in nem.attack("Raider", "Odran").text
    assert "no longer Downed" in nem.heal("Odran", 2).text
    assert nem.left("Odran", limb) == 2


def test_players_see_an_npcs_worst_major_limb_as_a_word(nem):
    assert nem.damage("Raider", 8, "left arm").text.splitlines()[0].endswith("· Hurt")
    assert nem.damage("Raider", 7, "head").text.endswith("· Near death")


def test_another_body_has_its_own_location_die(nem):
    nem.create("Drone", "hp 4, limb core major 9, limb rotor, limb gun minor")
    nem.faces.push(3)
    assert "Location d3 [3]: Gun" in nem.damage("Drone", 1).text
    assert [nem.left("Drone", limb) for limb in ("core", "rotor", "gun")] == [9, 4, 3]


def test_aimed_healing_stays_in_one_limb(nem):
    nem.damage("Odran", 2, "left arm")
    nem.damage("Odran", 5, "torso")
    nem.heal("Odran", 6, "left arm")
    assert nem.character("Odran").spent == {"torso": 5}


def test_a_lost_limb_never_heals(nem):
    nem.set("Odran", "lost left arm")
    with pytest.raises(Refusal, match="beyond healing"):
        nem.heal("Odran", 3, "left arm")
    nem.rest("Odran")
    assert nem.left("Odran", "left arm") == 0


@pytest.mark.parametrize(
    ("amount", "mods"), [("15 m", "head"), ("15", "fall"), ("5000", "area"), ("2", "head, torso")]
)
def test_bad_damage_is_refused_and_changes_nothing(nem, amount, mods):
    with pytest.raises(Refusal):
        nem.damage("Odran", amount, mods)
    assert nem.character("Odran").spent == {}


def test_energy_goes_and_comes_by_the_hour(nem):
    assert "5 hours of effort" in nem.rest("Odran", "effort 5 hours").text
    nem.check("Odran", "constitution", mods="effort 2 hours")
    with pytest.raises(Refusal, match="has only 1"):
        nem.rest("Odran", "2 hours of hard effort")
    nem.rest("Odran", "3")
    assert nem.left("Odran", "energy") == 4
    assert nem.ask(lambda table: table.campaign.clock) == 8 * 3_600
    with pytest.raises(Refusal, match="whole hour"):
        nem.rest("Odran", "30 minutes")


@pytest.mark.parametrize(
    ("rests", "left"),
    [(["7 hours"], (1, 5)), ([""], (3, 7)), (["5 hours", "3h"], (3, 7)), (["16 hours"], (6, 8))],
)
def test_every_eight_hours_one_constitution_roll_heals_each_limb(nem, rests, left):
    nem.damage("Odran", 7, "head")
    nem.damage("Odran", 3, "left leg")
    nem.faces.push(2, 3)
    for kind in rests:
        nem.rest("Odran", kind)
    assert (nem.left("Odran", "head"), nem.left("Odran", "left leg")) == left


def test_a_trait_recharges_to_rank_one_and_a_plain_resource_does_not(nem):
    nem.set("Odran", "trait inspired 2 resource, current inspired 0, resource flares 0/3")
    nem.rest("Odran", "7 hours")
    assert nem.left("Odran", "inspired") == 0
    nem.rest("Odran", "1 hour")
    assert (nem.left("Odran", "inspired"), nem.left("Odran", "flares")) == (1, 0)


@pytest.mark.parametrize("height", ["15m", "17.9 m", "fall of 15"])
def test_a_fall_is_told_without_dice_notation(nem, height):
    text = nem.damage("Odran", height).text
    assert "takes 5 kinetic" in text and "= **" not in text
