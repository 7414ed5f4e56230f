"""The `values` language, on a form with one field of each kind."""

from dataclasses import dataclass

import pytest

from bot.refusal import Refusal
from bot.table.sheets.fields import Choice, Dice, Feet, Maximum, Number, Text, spellings
from bot.table.sheets.form import Filled, Form
from bot.table.sheets.listing import Listing, Named
from tests.table.sheets.strategies import blank


@dataclass(frozen=True)
class Weapon:
    name: str
    damage: str
    rank: str = ""
    cost: int = 0


RANKS = spellings(mastery=("master", "⭐"), aptitude=("", "⚫"))
WEAPONS = Listing(
    "weapon", Weapon, (Dice("damage"), Choice("rank", RANKS)), (Number("cost"),), "weapon axe 1d8"
)
FIELDS = (
    Number("agility", aliases=("agi",), low=-5, high=10, words={"none": 0}),
    Maximum("hp", aliases=("hit points",)),
    Number("hp dice"),
    Feet("speed"),
    Choice("evade", RANKS),
    Text("race"),
    WEAPONS,
    Listing("language", Named),
)
FIXED = Form(FIELDS, example="agility 3")
FREE = Form(FIELDS, example="agility 3", free_numbers=True)


def fill(text, form=FIXED):
    character, filled = blank(), Filled()
    for entry in form.entries(text):
        form.fill(character, entry, filled)
    return character, filled


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        *[(one, ["agility 3"]) for one in ("agility 3", "AGI: +3", "Agility=3.0", "agi3", "- agility 3")],
        ("agility none", ["agility 0"]),
        ("Hit_Points 9\r\nhp dice 2", ["hp 9", "hp dice 2"]),
        ("max hp 9", ["hp 9"]),
        ("9hp, 2 HP dice, -1 agi", ["agility -1", "hp 9", "hp dice 2"]),
        *[(one, ["speed 30"]) for one in ("speed 30", "speed 30ft", "speed 30 Feet", "speed 30’")],
        ("weapon axe 1d8 2 cost master", ["weapon axe: 1d8 mastery cost 2"]),
        ("weapon axe 2 cost 1d8 + 1", ["weapon axe: 1d8+1 cost 2"]),
        ("weapon dart 2 cost 3", ["weapon dart: 2 cost 3"]),
        *[(one, ["evade mastery"]) for one in ("evade master", "evade ⭐", "⭐️ Evade")],
        ("evade", ["evade aptitude"]),
        ("race elf, of the north, agility 1", ["agility 1", 'race "elf, of the north"']),
        ('race "agility 1, tall"', ['race "agility 1, tall"']),
        ("weapon long sword master 1d8 + 2 cost 3", ["weapon long sword: 1d8+2 mastery cost 3"]),
        ("weapon axe 1d8 cost: 2", ["weapon axe: 1d8 cost 2"]),
        ("weapon axe 2d6+1 fire", ["weapon axe: (2d6+1)🔥"]),
        ("weapon master 1d6 blade: 1d4", ["weapon master 1d6 blade: 1d4"]),
        ("weapon axe 1d8, weapon Axe mastery", ["weapon Axe: 1d8 mastery"]),
        ("weapon axe 1d8, weapon bow 1d6, remove weapon ax", ["weapon bow: 1d6"]),
        ("agility 3, remove agi", []),
        ("language Old Elvish, language Orc", ["language Old Elvish:", "language Orc"]),
        ("note Past: a sailor, then a thief", ['note Past: "a sailor, then a thief"']),
    ],
)
def test_what_is_typed_and_how_it_is_written(text, lines):
    character, _ = fill(text)
    assert FIXED.lines(character) == lines
    assert fill("\n".join(lines))[0].sheet == character.sheet


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        ("stealth 5, sleight of hand: -1, luck+2", ["stealth 5", "sleight of hand -1", "luck 2"]),
        ("hp regen 3", ["number hp regen: 3"]),
        ("number race: 4", ["number race: 4"]),
        ("max load 40", ["number max load: 40"]),
        ("class: ranger, retired", ['note class: "ranger, retired"']),
        ("luck 1, class: bard, remove luck, remove class", []),
    ],
)
def test_a_free_form_takes_any_name(text, lines):
    character, _ = fill(text, FREE)
    assert FREE.lines(character) == lines
    assert fill("\n".join(lines), FREE)[0].sheet == character.sheet


def test_pools_are_kept_for_later():
    character, filled = fill("hp 12 / 20, current ki: 2")
    assert (character.sheet, filled.currents, filled.implied) == ({"hp": 20}, {"hp": 12, "ki": 2}, ["hp"])


def test_an_entry_is_built_with_its_defaults():
    character, _ = fill("weapon axe 1d8, weapon bow 1d6 cost 1")
    assert WEAPONS.all(character) == [Weapon("axe", "1d8"), Weapon("bow", "1d6", cost=1)]
    assert (WEAPONS.find(character, "").name, WEAPONS.find(character, "B").name) == ("axe", "bow")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("agilty 3", "No sheet field `agilty`. Did you mean agility?"),
        ("race elf, evad mastery", "Did you mean evade?"),
        ("wings 2", "Try values such as `agility 3`"),
        ("agility", "takes a whole number"),
        ("agility 2.5", "not `2.5`"),
        ("agility 11", "runs from -5 to 10"),
        ("evade well", "can be `mastery` or `aptitude`, not `well`"),
        ("race", "needs a value"),
        (f"race {'a' * 2001}", "too long"),
        ("weapon axe", "lacks its damage. For example: `weapon axe 1d8`"),
        ("weapon axe 1d8 shiny", "`shiny` is not a detail of this weapon"),
        ("language", "needs a name"),
        ("remove agility", "is not on the sheet"),
        ("hp 1," * 501, "too many entries"),
        (" " * 20_001, "too much text"),
    ],
    ids=lambda text: text[:20],
)
def test_a_mistake_is_named(text, message):
    with pytest.raises(Refusal) as refused:
        fill(text)
    assert message in str(refused.value)
