"""Loose mana and clusters. Mira's capacity is 9."""

import pytest

from bot.refusal import Refusal


@pytest.fixture
def mage(road):
    road.set("Mira", "int 4, wits 3, spell mend 3, spell ember 2 unstable, spell spark 1 rote")
    return road


def mana(mage):
    return mage.left("Mira", "mana"), mage.character("Mira").sheet.get("clusters", "")


def test_loose_mana_is_spent_point_by_point_and_slowly(mage):
    assert "slowly" in mage.check("Mira", "focus + mend").text
    assert "slowly" not in mage.check("Mira", "spark").text
    mage.check("Mira", "focus", mods="4 mana")
    assert mana(mage) == (1, "")
    with pytest.raises(Refusal, match="costs 3 Mana"):
        mage.check("Mira", "mend")


def test_clusters_are_condensed_at_rest_and_keep_their_share_of_the_capacity(mage):
    mage.rest("Mira", mods="condense 5, condense 2")
    assert mana(mage) == (2, "2 5")
    mage.rest("Mira", "day")
    mage.pool("Mira", "mana", "+9")
    assert mana(mage) == (2, "2 5")


@pytest.mark.parametrize(
    ("mods", "complaint"),
    [("condense 1", "2 to 5"), ("condense 6", "2 to 5"), ("condense 5 5", "costs 5 Mana")],
)
def test_clusters_that_cannot_be_made(mage, mods, complaint):
    before = mage.dump()
    with pytest.raises(Refusal, match=complaint):
        mage.rest("Mira", mods=mods)
    assert mage.dump() == before


def test_the_smallest_cluster_that_fits_is_used_whole(mage):
    mage.rest("Mira", mods="condense 2 5")
    assert "2 of it wasted" in mage.check("Mira", "mend", mods="cluster").text
    assert mana(mage) == (2, "2")
    mage.rest("Mira", "span")
    assert mana(mage) == (7, "2")


def test_an_unstable_spell_needs_a_cluster(mage):
    with pytest.raises(Refusal, match="Ember is unstable"):
        mage.check("Mira", "ember")
    mage.set("Mira", "clusters 2 4")
    mage.check("Mira", "ember", mods="preview")
    mage.check("Mira", "ember")
    assert mana(mage) == (3, "4")


@pytest.mark.parametrize(
    ("mods", "complaint"), [("cluster 2", "too small"), ("cluster 3", "no cluster of 3")]
)
def test_a_named_cluster_has_to_be_there_and_large_enough(mage, mods, complaint):
    mage.set("Mira", "clusters 2 4")
    with pytest.raises(Refusal, match=complaint):
        mage.check("Mira", "mend", mods=mods)


def test_pool_uses_up_a_cluster_and_never_makes_one(mage):
    mage.set("Mira", "clusters 3 3")
    mage.pool("Mira", "cluster 3", "-1")
    assert mana(mage) == (3, "3")
    with pytest.raises(Refusal, match="made at rest"):
        mage.pool("Mira", "cluster 3", "+1")


def test_casting_and_gleaning_in_an_encounter(mage):
    mage.set("Mira", "clusters 2 3, weapon bolt d4 3")
    mage.fight("Mira", "Orc")
    mage.act("Mira", "cast ember")
    mage.act("Mira", "cast a glamour", 3)
    mage.attack("Mira", "Orc", mods="cluster 3")
    mage.act("Mira", "glean from the brazier", 2)
    assert mana(mage) == (3, "")
    with pytest.raises(Refusal, match="Name a spell"):
        mage.act("Mira", "cast")


def test_condensing_can_be_named_as_the_kind_of_rest(road):
    road.rest("Mira", "condense 3")
    assert (road.left("Mira", "cluster 3"), road.left("Mira", "mana")) == (1, 3)


def test_a_weapon_named_after_a_spell_costs_its_mana(road):
    road.set("Mira", "spell bolt 2")
    road.create("Ogre", npc=True)
    with pytest.raises(Refusal, match="weapon bolt d8"):
        road.attack("Mira", "Ogre", "bolt")
    road.set("Mira", "weapon bolt d4 damage 5")
    road.attack("Mira", "Ogre", "bolt")
    assert road.left("Mira", "mana") == 4


def test_a_player_can_answer_an_attack_that_used_the_last_cluster(road):
    road.set("Mira", "weapon bolt d8 damage 5, spell bolt 2 unstable, clusters 2")
    road.create("Bram", by=road.bob)
    road.faces.push(7, 1, 1)
    waiting = road.attack("Mira", "Bram", by=road.ann)
    assert "Solid Blow" in road.press(waiting, "Dodge", by=road.bob).text
    assert (road.left("Mira", "cluster 2"), road.left("Bram", "steadfast")) == (0, 1)
