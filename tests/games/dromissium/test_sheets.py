import pytest

from bot.games import load_game
from bot.games.dromissium.skills import SKILLS
from bot.refusal import Refusal
from tests.games.currents import current_values

GAME = load_game("dromissium")
SKILLS_BY_ABILITY = {
    "Strength": ("Force, Wrestle", "Resist Restraint"),
    "Agility": ("Sabotage, Sneak", "Evade"),
    "Vitality": ("", "Resist Death, Resist Exhaustion, Resist Toxin"),
    "Erudition": ("Craft Item, Craft Spell, Heal, Navigate, Research", "Reason"),
    "Intuition": ("Inspect", "Judge, Notice, Nullify"),
    "Presence": ("Manipulate, Perform, Persuade", "Resist Fear, Resist Possession"),
}


def written(top, name):
    character = top.character(name)
    currents = top.ask(lambda table: current_values(table, character))
    return "\n".join([*GAME.form.lines(character), *(" ".join(entry) for entry in currents)])


def test_the_24_skills_are_the_books():
    assert len(SKILLS) == 24
    for ability, kinds in SKILLS_BY_ABILITY.items():
        for reactive, names in enumerate(kinds):
            found = [s.name for s in SKILLS.values() if (s.ability, s.reactive) == (ability, reactive)]
            assert ", ".join(found) == names


def test_a_blank_sheet_has_the_defaults(top):
    top.create("Nobody")
    assert [top.left("Nobody", pool) for pool in ("hp", "mana", "stamina")] == [10, 0, 4]
    text = top.sheet("Nobody").text
    assert "walk 30 ft" in text
    assert "⚫" not in text


@pytest.mark.parametrize(
    ("values", "stamina"), [("vit 2", 6), ("vit -1", 3), ("vit -6", 0), ("stamina 9", 9)]
)
def test_stamina_is_4_plus_vitality(top, values, stamina):
    top.create("Cy", values)
    assert top.left("Cy", "stamina") == stamina


@pytest.mark.parametrize(
    ("variant", "plain"),
    [
        ("Evade: Expertise", "evade mastery"),
        ("evade⭐", "evade mastery"),
        ("⭐ evade", "evade mastery"),
        ("mastery evade", "evade mastery"),
        ("aptitude: resist-fear", "resist fear aptitude"),
        ("steal ⚫️", "sneak aptitude"),
        ("treat wound", "heal aptitude"),
        ("AGI=+3", "agility 3"),
        ("hit points 12, walk 25 ft", "hp 12, speed 25"),
        ("armor light aptitude", "light armour aptitude"),
        ("language Elvish ⚫, language Common", "languages Elvish, Common"),
        ("weapon bow ⚫ 1d8 wounding", "weapon bow 1d8🩸 aptitude"),
    ],
)
def test_other_spellings_give_the_same_sheet(top, variant, plain):
    top.create("One", variant)
    top.create("Two", plain)
    assert top.character("One").sheet == top.character("Two").sheet != {}


def test_the_sheet_shows_ranks_arms_and_text(top):
    top.set("Mira", "fly 60, race elf, origin sailor, traits brave, but rash, perks quick, senses darkvision")
    text = top.sheet("Mira").text.replace("\u00a0", " ")
    for expected in (
        "Agility **+3**",
        "Active skills\nAptitude ⚫: Sneak",
        "Mastery ⭐: Evade",
        "**Longsword** +3 (aptitude ⚫) · 1d8🩸+1 · 1 stamina",
        "**Firebolt** +4 (aptitude ⚫) · 2d6🔥+2 · 1 stamina · 2 mana",
        "walk 30 ft, fly 60 ft",
        "Traits: brave, but rash",
        "Senses: darkvision",
    ):
        assert expected in text


def test_lists_grow_and_shrink_one_name_at_a_time(top):
    top.set("Mira", "items rope, torch")
    top.set("Mira", "item lantern, remove item rope")
    assert top.character("Mira").sheet["items"] == "torch, lantern"
    top.set("Mira", "remove item torch, remove item lantern")
    assert "items" not in top.character("Mira").sheet


@pytest.mark.parametrize(
    ("values", "reason"),
    [
        ("armour plate heavy", "without aptitude in heavy armour"),
        ("light armour mastery, armour heavy plate", "without aptitude in heavy armour"),
        ("heavy armour aptitude, armour plate heavy strength 2", "needs Strength 2, and Mira has 1"),
        ("armour plate", "light, medium or heavy"),
        ("language Elvish mastery", "A language has no mastery"),
        ("evad mastery", "Did you mean evade"),
        ("weapon axe", "lacks its damage"),
        ("hp 0", "runs from 1"),
    ],
)
def test_an_illegal_sheet_is_refused(top, values, reason):
    before = top.dump()
    with pytest.raises(Refusal, match=reason):
        top.set("Mira", values)
    assert top.dump() == before


@pytest.mark.parametrize("values", ["heavy armour aptitude, strength 2", "heavy armor mastery"])
def test_armour_takes_its_minimum_or_mastery(top, values):
    top.set("Mira", f"armour plate heavy strength 2, {values}")
    assert "Plate · heavy · needs Strength 2" in top.sheet("Mira").text
    with pytest.raises(Refusal, match="cannot be worn"):
        top.set("Mira", "remove heavy armour")


@pytest.mark.parametrize("sample", GAME.samples, ids=lambda sample: sample.name)
def test_a_played_sample_reads_back_the_same(top, sample):
    top.create("One", sample.values)
    top.damage("One", 3)
    if top.left("One", "mana"):
        top.pool("One", "mana", "-2")
    top.create("Two", written(top, "One"))
    one, two = top.character("One"), top.character("Two")
    assert (one.sheet, one.spent) == (two.sheet, two.spent)


def test_a_character_plays_in_either_edition(d4):
    d4.faces.push(10)
    assert "= **13**" in d4.check("Mira", "sneak").text


def test_a_rest_refills_hit_points_and_mana(top):
    top.damage("Mira", 9)
    top.pool("Mira", "mana", "-4")
    assert "8 hours" in top.rest("Mira").text
    assert (top.left("Mira", "hp"), top.left("Mira", "mana")) == (24, 5)
    assert "30 minutes" in top.rest("Mira", "30 minutes").text


def test_at_0_hit_points_the_character_is_down_and_is_offered_resist_death(top):
    assert top.damage("Mira", 23).buttons == []
    said = top.damage("Mira", 9)
    assert "HP 0/24 · Down" in said.text
    assert top.statuses("Mira") == []
    sheet = top.sheet("Mira")
    assert "**Down**" in sheet.text
    assert sheet.reports[0].menu.options[0] == "Resist Death"
    with pytest.raises(Refusal, match="not yours"):
        top.press(said, "Resist Death: Mira", by=top.bob)
    top.faces.push(12, 9)
    assert "Mira's Resist Death: 11" in top.press(said, "Resist Death: Mira", by=top.ann).text


@pytest.mark.parametrize(
    ("typed", "plain"),
    [
        ("skill sneak, skill resist toxin ⭐", "sneak aptitude, resist toxin mastery"),
        ("armour mail medium aptitude", "medium armour aptitude, armour mail medium"),
        ("armor heavy plate str 3 mastery", "heavy armour mastery, armour heavy plate strength 3"),
    ],
)
def test_other_ways_to_write_training(top, typed, plain):
    top.create("Typed", typed)
    top.create("Plain", plain)
    assert top.character("Typed").sheet == top.character("Plain").sheet
