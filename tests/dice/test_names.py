"""Sheet numbers and macros."""

import pytest

from bot.dice import DiceError, notation_of, parse, roll, validate
from bot.refusal import Refusal

NAMES = {
    "agility": 3,
    "clumsy": -2,
    "sleight-of-hand": 4,
    "stärke": 1,
    "sword": "1d8+@agility",
    "fireball": "8d6🔥 # Fireball",
    "save": "1d20+5 >= 15",
    "turn": "2x 1d20 hit; 1d8 hurt",
    "taunt": "Take [[1d4+@agility]]!",
    "ping": "@pong+1",
    "pong": "@ping",
    "long": "1+" * 300 + "1",
}


@pytest.mark.parametrize(
    ("typed", "read_as"),
    [
        ("1d20+@Agility", "1d20+3"),
        ("1d20+@clumsy", "1d20-2"),
        ("1d20-@clumsy", "1d20+2"),
        ("@agility-1", "3-1"),
        ("@agility-d4", "3-1d4"),
        ("@sleight-of-hand+@STÄRKE", "4+1"),
        ("(@agility)d6", "3d6"),
        ("@sword", "1d8+3"),
        ("@sword*2", "(1d8+3)×2"),
        ("10-@sword", "10-(1d8+3)"),
        ("@sword[cold]", "(1d8+3)❄"),
        ("@save adv", "2d20kh1+5 >= 15"),
        ("@fireball", "8d6🔥 # Fireball"),
        ("@fireball/2 saved", "8d6🔥/2 # Fireball, saved"),
        ("1d20 # for @nobody", "1d20 # for @nobody"),
        ("@turn", "2x 1d20 # hit; 1d8 # hurt"),
        ("3x @sword", "3x 1d8+3"),
        ("@taunt", "Take [[1d4+3]]!"),
    ],
)
def test_names_expand(typed, read_as):
    assert notation_of(str(roll(typed, names=NAMES.get))) == read_as


@pytest.mark.parametrize(
    ("typed", "mentions"),
    [
        ("@ping", "@ping → @pong → @ping"),
        ("1+@turn", "holds several rolls"),
        ("1d20+@agilty", "`@agilty`"),
        ("@long+@long", "once its macros are expanded"),
    ],
)
def test_bad_names_are_refused(typed, mentions):
    with pytest.raises(DiceError, match=mentions):
        validate(typed, names=NAMES.get)


@pytest.mark.parametrize("body", ["@{next}", "@{next}+@{next}", "((((@{next}))))", "@{next};@{next}"])
def test_macros_that_multiply_or_never_end_are_refused(body):
    def names(name):
        return "1" if int(name) == 40 else body.format(next=int(name) + 1)

    with pytest.raises(DiceError, match=r"nest|characters"):
        validate("@0", names=names)


def test_a_changed_number_is_not_hidden_by_the_cache():
    assert [parse("@hp", names={"hp": hp}.get).text for hp in (5, 6)] == ["5", "6"]


def test_the_lookup_may_refuse_in_its_own_words():
    def names(name):
        raise Refusal(f"No {name}. Did you mean Sneak?")

    with pytest.raises(Refusal, match="Did you mean Sneak"):
        parse("1d20+@snek", names=names)
