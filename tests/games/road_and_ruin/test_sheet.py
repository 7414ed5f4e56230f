"""Reading and writing sheets, and advancing."""

import pytest

from bot.games import load_game
from bot.refusal import Refusal
from bot.table.sheets import roster
from tests.games.currents import current_values

GAME = load_game("road-and-ruin")


def assert_reads_back(road, name):
    def written(table):
        character = roster.find(table, name)
        return [*GAME.form.lines(character), *map(" ".join, current_values(table, character))]

    road.create("Copy", "\n".join(road.ask(written)))
    original, copy = road.character(name), road.character("Copy")
    assert (copy.sheet, copy.spent) == (original.sheet, original.spent)


def buy(road, name, tag, price=0):
    return road.advance("Mira", name, f"tag {tag}, {price} xp")


def test_pools_follow_from_the_attributes(road):
    pools = ("health", "steadfast", "exertion", "endurance points", "mana", "spirit points")
    road.create("Plain")
    assert [road.left("Plain", pool) for pool in pools] == [10, 6, 20, 2, 6, 6]
    road.create("Able", "end 4, int 1, wits 2, focus 5, will 3, con 4, poise 1")
    assert [road.left("Able", pool) for pool in pools] == [10, 10, 40, 4, 8, 8]
    road.create("Sprite", "miniature endurance 2, sp 9")
    assert [road.left("Sprite", pool) for pool in pools] == [10, 1, 0, 0, 6, 9]


@pytest.mark.parametrize(
    "typed",
    ["monstrous strength 3", "Monstrous STR: 3", "strength monstrous 3", "str 3 (Monstrous)", "strength=8"],
)
def test_spellings_of_a_monstrous_attribute(road, typed):
    road.set("Mira", typed)
    assert road.character("Mira").sheet["strength"] == 8
    assert "Monstrous\u00a03 (8)" in road.sheet("Mira").text


@pytest.mark.parametrize(
    "typed",
    [
        "weapon long sword d8 6 speed 1",
        "weapon long sword edged damage 6 speed 1",
        "Weapon long sword: speed 1 D8 damage 6",
        "weapon long sword 6 edged speed 1",
        "weapon long sword 1d8 damage 6 speed 1",
    ],
)
def test_spellings_of_a_weapon(road, typed):
    road.set("Mira", typed)
    weapon = road.character("Mira").sheet["weapon:long sword"]
    assert weapon == {"name": "long sword", "die": "d8", "damage": "6", "speed": 1}


@pytest.mark.parametrize(
    ("values", "complaint"),
    [
        ("strenth 3", "Did you mean strength"),
        ("monstrous strength", "an attribute and its value"),
        ("weapon club d12", "lacks its damage"),
        ("weapon club damage 4", "lacks its die"),
        ("weapon club d12 4 proficiency herbalsm", "Did you mean Herbalism"),
        ("weapon club d12 4 proficiency 5000", "runs from 0 to 100"),
        ("armour scales", "needs a name and an AR"),
        ("clusters 6", "2 to 5"),
        ("clusters 4 3", "capacity of 6"),
        ("class wolf shape, class bear shape", "only one Shape"),
    ],
)
def test_sheets_that_are_refused(road, values, complaint):
    with pytest.raises(Refusal, match=complaint):
        road.set("Mira", values)


@pytest.mark.parametrize("sample", GAME.samples, ids=lambda sample: sample.name)
def test_samples_read_back(road, sample):
    road.create(sample.name, sample.values)
    assert_reads_back(road, sample.name)


def test_a_played_character_reads_back(road):
    road.set("Mira", 'miniature wits 5, int 5, weapon "bull whip" whip 1d4+1 prof 2 special "knocked flat"')
    road.set(
        "Mira", "equipment old rope improvised damaged 2, armour plate tax 1, beliefs: Waste not, want not"
    )
    road.advance("Mira", "deed", "9 xp")
    for rank in range(1, 6):
        buy(road, "knots", f"high seas {rank}", 1)
    road.advance("Mira", "class Sea Wolf", "shape")
    road.advance("Mira", "feature Sea legs")
    road.pool("Mira", "exertion", "=1")
    road.rest("Mira", mods="condense 2 3")
    road.check("Mira", "focus", mods="cluster 2")
    road.damage("Mira", 6)
    assert_reads_back(road, "Mira")


def test_only_the_first_skill_in_a_rank_brings_a_level_and_a_build_point(road):
    road.advance("Mira", "deed Held the bridge", "xp 10")
    buy(road, "herbalism", "wilds", 3)
    buy(road, "specialization poisons", "Wilds, rank 1", 2)
    buy(road, "ability Night eyes", "wilds 2", 4)
    sheet = road.character("Mira").sheet
    assert (sheet["xp"], sheet["level"], sheet["build points"]) == (1, 2, 2)
    assert sheet["proficiency:herbalism"]["rating"] == 2
    assert "Wilds\u00a01,\u00a02" in road.sheet("Mira").text
    assert "Level 2 · XP 1 · Build points 2" in road.advance("Mira").text


@pytest.mark.parametrize(
    ("what", "mods", "complaint"),
    [
        ("knots", "tag sea, 1 xp", "costs 1 XP"),
        ("knots", "tag sea", "price in XP"),
        ("knots", "0 xp", "tag"),
        ("deed", "", "what the deed is worth"),
        ("feature keen eye", "", "costs 1 Build points"),
        ("class smith", "", "is at 5"),
    ],
)
def test_advances_that_are_refused(road, what, mods, complaint):
    with pytest.raises(Refusal, match=complaint):
        road.advance("Mira", what, mods)


def test_features_cost_build_points(road):
    road.set("Mira", "build points 3")
    road.advance("Mira", "feature keen eye")
    road.advance("Mira", "feature iron gut", "2 build points")
    assert road.left("Mira", "bp") == 0


def test_a_class_comes_every_five_levels_and_may_be_one_already_held(road):
    road.advance("Mira", "background Farmhand")
    road.set("Mira", "level 4")
    assert "class is there to be chosen" in buy(road, "knots", "sea").text
    road.advance("Mira", "class wolf", "shape")
    with pytest.raises(Refusal, match="is at 10"):
        road.advance("Mira", "class smith")
    road.set("Mira", "level 10")
    with pytest.raises(Refusal, match="only one Shape"):
        road.advance("Mira", "class bear", "shape")
    assert "shape class Wolf again" in road.advance("Mira", "class wolf").text


@pytest.mark.parametrize("what", ["15 xp", "XP +15", "award 15xp", "deed Held gate 2, 15 XP"])
def test_xp_can_be_awarded_without_mods(road, what):
    road.advance("Mira", what)
    assert road.left("Mira", "xp") == 15
