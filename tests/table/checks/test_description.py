"""Rolling and the chance read one description, so they must agree."""

import itertools
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bot.dice import ScriptedFaces
from bot.games import GAME_KEYS, load_game
from bot.refusal import Refusal
from bot.table.checks.chance import chance_of_success
from bot.table.checks.check import Check, Meets, Side
from bot.table.checks.mods import Mods
from bot.table.checks.throws import Part, Throw, roll_throw
from tests.tabletop import open_tabletop

LEADS = {"": [], "d6": [6], "2d4kl1": [4, 4], "3d4dl1": [4, 4, 4], "(d4, d6)kh1": [4, 6]}
PARTS = {"3": [], "-2": [], "d4": [4], "-d4": [4], "-d2+1": [2], "2*d2": [2]}


@given(st.sampled_from(list(LEADS)), st.lists(st.sampled_from(list(PARTS)), max_size=2), st.integers(0, 9))
def test_the_chance_is_the_share_of_all_rolls_that_succeed(lead, parts, target):
    throw = Throw(lead, tuple(map(Part, parts)), watch=(1, 4), face_bonuses=((4, 2), (1, -2)))
    dice = LEADS[lead] + [sides for part in parts for sides in PARTS[part]]
    rolls = itertools.product(*(range(1, sides + 1) for sides in dice))
    totals = [roll_throw(throw, ScriptedFaces(*faces)).score.total for faces in rolls]
    check = Check((Side(None, "", throw),), Meets(target), target)
    assert chance_of_success(check) == Fraction(sum(total >= target for total in totals), len(totals))


def test_a_preview_rolls_and_spends_nothing(top):
    top.create("Mira", "stealth 5, weapon axe +5 1d8")
    top.create("Borin", "hp 9, ac 12", by=top.bob)
    top.faces.push(20)
    before = top.dump()
    said = top.check("Mira", "stealth", 15, "advantage, preview")
    assert said.private
    assert "2d20kh1 advantage + 5 Stealth\nChance 79.8%" in said.text
    assert "Chance 70.0%" in top.attack("Mira", "Borin", mods="preview").text
    assert "Chance 70.0%" in top.contest("Mira", "stealth", "Borin", mods="preview").text
    assert (top.dump(), top.faces.remaining) == (before, 1)


@pytest.mark.parametrize(("vs", "shown"), [(21, "0.0%"), (1, "100.0%")])
def test_a_certain_chance_says_so(top, vs, shown):
    assert f"Chance {shown}" in top.check(None, vs=vs).text


def test_a_tiny_chance_is_not_rounded_to_nothing(top):
    assert "Chance <0.1%" in top.check(None, vs=32, mods="dis, +2d6").text


def test_dice_too_many_for_a_chance_are_still_rolled(top):
    assert "Too many dice for a chance" in top.check(None, vs=10, mods="+900d900").text


@pytest.mark.parametrize(
    ("typed", "count"),
    [("threat", 1), ("2 Threats, threat x3", 5), ("+2 threat", 2), ("threat 4", 4), ("", 0)],
)
def test_counted_mods(typed, count):
    mods = Mods(typed)
    assert mods.count("threat") == count
    mods.finish()


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("advantge", "Did you mean advantage"),
        ("2 thret", "No mod"),
        ("+", "dice|number|after"),
        ("x," * 30, "too many"),
    ],
)
def test_no_mod_is_ignored(top, typed, cause):
    with pytest.raises(Refusal, match=cause):
        top.check(None, mods=typed)


@pytest.mark.parametrize("key", GAME_KEYS)
@given(data=st.data())
def test_any_mods_give_a_roll_or_a_refusal(key, data):
    game = load_game(key)
    pieces = [
        *game.mod_examples,
        ",",
        " ",
        "-",
        "+",
        "99999999999999",
        "0",
        "d",
        "1d0",
        "(",
        "²",
        "@x",
        "1d20>5",
        "/0",
    ]
    mods = data.draw(st.text(max_size=20) | st.lists(st.sampled_from(pieces), max_size=6).map("".join))
    with open_tabletop() as top:
        top.game(key)
        top.create("Mira", game.form.example)
        try:
            assert "Mira" in top.check("Mira", vs=5, mods=mods).text
        except Refusal as refusal:
            assert str(refusal).rstrip("`").endswith((".", "?"))
