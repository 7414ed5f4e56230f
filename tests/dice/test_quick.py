from fractions import Fraction

import pytest
from hypothesis import given, reject
from hypothesis import strategies as st

from bot.dice import DiceError, parse
from bot.dice.chance import percent
from bot.dice.quick import kept_weights, total_weights
from tests.dice.brute_force import TooManyWays, brute_force, chances_of
from tests.dice.strategies import small_expression


@given(small_expression, st.booleans())
def test_totals_match_brute_force_exactly(text, round_up):
    expression = parse(text, round_up=round_up)
    try:
        expected = brute_force(expression, most=1_000)
    except TooManyWays:
        reject()
    except DiceError:
        assert total_weights(expression) is None
    else:
        assert chances_of(total_weights(expression)) == expected


@pytest.mark.parametrize(
    "text",
    [
        "1d4!",
        "1d4!!ma9",
        "1d6!>=5",
        "2d4rr1",
        "2d6!kh1",
        "2d6🔺💥",
        "2d4kh1!",
        "2d4kl1!!",
        "2d6!t5f1",
        "1d6!p6",
    ],
)
def test_explosions_and_rerolls_match_brute_force_as_far_as_it_goes(text):
    expected = brute_force(parse(text), most=10_000, rarest=10**5)
    unexplored = 1 - sum(expected.values())
    assert unexplored < 0.01
    chances = chances_of(total_weights(parse(text)))
    assert expected.keys() <= chances.keys()
    for total, chance in chances.items():
        assert 0 <= chance - expected.get(total, 0) <= unexplored


def test_explosions_are_cut_below_one_in_a_billion():
    chances = chances_of(total_weights(parse("1d4!")))
    # A multiple of four comes up only where the cut stopped a die from exploding.
    assert 0 < sum(chance for total, chance in chances.items() if total % 4 == 0) < Fraction(1, 10**9)


@pytest.mark.parametrize(
    ("text", "mean"), [("3d6", 10.5), ("20d6", 70), ("4d6kh3", Fraction(15869, 1296)), ("-1d4", -2.5)]
)
def test_everyday_dice_are_within_reach(text, mean):
    assert sum(total * chance for total, chance in chances_of(total_weights(parse(text))).items()) == mean


@pytest.mark.parametrize("text", ["100d100", "1d1000000", "20d20kh10", "1d100!<100", "(1d100)d100"])
def test_costly_dice_are_declined(text):
    assert total_weights(parse(text)) is None


@pytest.mark.parametrize(
    "text",
    [
        *[
            "d20",
            "2d20kh1",
            "2d20kl1",
            "d20ro1",
            "2d12",
            "4d5dl2",
            "3d12dh1",
            "3d10kl1",
            "2d6ro1kh1",
            "d4+d6",
        ],
        *["(d6, d4, d8, d3)kh1", "(d6, d4, d8)kl1", "((d6, d10)kh1, d8)kl1", "(2d3, 2d3, d6)dl1", "d4 › d6"],
    ],
)
def test_kept_faces_match_brute_force_exactly(text):
    expression = parse(text)
    assert chances_of(kept_weights(expression)) == brute_force(expression, lambda rolled: rolled.kept)


def test_a_large_mixed_pool():
    chances = chances_of(kept_weights(parse(f"({'d6, d12, ' * 7})kh1")))
    assert chances[(12,)] == 1 - Fraction(11, 12) ** 7


@pytest.mark.parametrize(
    ("chance", "written"),
    [
        (0, "0.0%"),
        (1e-12, "<0.1%"),
        (Fraction(1, 16), "6.3%"),
        (Fraction(9, 40), "22.5%"),
        (0.9996, ">99.9%"),
        (1, "100.0%"),
    ],
)
def test_a_chance_is_never_rounded_to_nothing_or_everything(chance, written):
    assert percent(chance) == written
