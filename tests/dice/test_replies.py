"""Whole commands, and the replies to them."""

import pytest

from bot.dice import DiceError, ScriptedFaces, notation_of, roll, roll_inline
from bot.markup import to_markdown


def reply(text, *faces):
    return str(roll(text, faces=ScriptedFaces(*faces)))


@pytest.mark.parametrize(
    ("text", "faces", "expected"),
    [
        ("2d20🔺+3", [4, 17], "2d20🔺+3 · [~~4~~, 17] + 3 = **20**"),
        ("1d20+6 dex save", [9], "dex save: 1d20+6 · [9] + 6 = **15**"),
        ("1d4-5", [1], "1d4-5 · [1] − 5 = **-4**"),
        ("1d20+5>=15", [10], "✅ **Success** · 1d20+5 >= 15 · [10] + 5 = **15**"),
        ("1d20>1d20+1", [5, 4], "❌ **Failure** · 1d20 > 1d20+1 · [5] = **5** · against 5 from [4] + 1"),
        ("1d6[fire]", [2], "1d6🔥 · [2]🔥 = **2** 🔥 fire"),
        ("1d8+1d6🔥", [5, 2], "1d8+1d6🔥 · [5] + [2]🔥 = **7** · 5 untyped, 2 🔥 fire"),
        ("1d20 hit; 1d8 hurt;", [9, 3], "hit: 1d20 · [9] = **9**\nhurt: 1d8 · [3] = **3**"),
        ("2x 1d6 luck", [1, 5], "luck: 2x 1d6\n[1] = **1**\n[5] = **5**\n-# Sum 6"),
        (
            "I swing [[1d20+5]] for [[2d6[fire]]]!",
            [9, 1, 2],
            "I swing **14** for **3**!\n-# 1d20+5 · [9] + 5 = **14**\n-# 2d6🔥 · [1, 2]🔥 = **3** 🔥 fire",
        ),
    ],
)
def test_replies(text, faces, expected):
    assert reply(text, *faces) == expected


@pytest.mark.parametrize("text", ["3x2d6", "3X 2d6", "3#2d6", "3 # 2d6", "3 2d6", "3 (2d6)"])
def test_a_plain_number_in_front_repeats(text):
    rolls = roll(text, faces=ScriptedFaces(1, 1, 2, 2, 3, 3))
    assert [each.total for each in rolls.rolls] == [2, 4, 6]
    assert rolls.total == 12


@pytest.mark.parametrize(
    ("text", "counting"), [("2d10>7", "2d10t8"), ("2d10>=7", "2d10t7"), ("2d10<3", "2d10t<3")]
)
def test_comparing_several_dice_hints_at_counting(text, counting):
    assert reply(text, 8, 2).endswith(f"write `{counting}`.")


@pytest.mark.parametrize("text", ["2d10+1>7", "2d10kh1>7", "2d10t7 >= 1", "1d10+1d10>7"])
def test_other_comparisons_get_no_hint(text):
    assert "\n" not in reply(text, 8, 2)


@pytest.mark.parametrize(
    ("label", "shown"),
    [
        ("ends\\", "ends\\\\"),
        ("a*b_c", "a\\*b\\_c"),
        ("||spoiler", "\\|\\|spoiler"),
        ("see https://example.com/a_b", "see <https://example.com/a_b>"),
        ("<@123> @everyone", "\\<@123> @\u200beveryone"),
        ("\ufdd0forged", "forged"),
    ],
)
def test_a_label_is_shown_as_typed_and_breaks_nothing(label, shown):
    assert reply(f"2d6kh1 {label}", 1, 2) == f"{shown}: 2d6kh1 · [~~1~~, 2] = **2**"


def test_fate_dice_repeat():
    assert len(roll("2x dFt1").rolls) == 2


def test_the_summary_keeps_totals_and_labels_without_faces():
    rolls = roll("2x 2d6>5 luck; 1d6🔥+1d6❄ blast", faces=ScriptedFaces(1, 2, 3, 4, 5, 6))
    assert to_markdown(rolls.summary).split("\n") == [
        "luck: 2x 2d6 > 5",
        "**3** ❌, **7** ✅",
        "-# Sum 10 · 1 of 2 succeeded",
        "blast: 1d6🔥+1d6❄ · … = **11** · 5 🔥 fire, 6 ❄ cold",
    ]


def test_every_face_is_reported_for_fairness():
    rolls = roll("2d6ro1kh1; 1dF", faces=ScriptedFaces(1, 4, 5, 3))
    assert list(rolls.faces) == [(6, [1, 4]), (6, [5]), (3, [3])]


def test_inline_rolls_in_a_message():
    rolls = roll_inline("“Ha!” [[[1d6]]]\n[[1d4]][[1d4]]", faces=ScriptedFaces(6, 1, 2))
    assert str(rolls).startswith("“Ha!” [**6**]\n**1** **2**\n")
    with pytest.raises(DiceError, match="no inline rolls"):
        roll_inline("1d20")


@pytest.mark.parametrize(
    ("text", "recovered"),
    [
        ("d20+6 dex save", "1d20+6 # dex save"),
        ("6 4d6k3; 6d10>7 # a: b · c", "6x 4d6kh3; 6d10 > 7 # a: b · c"),
        ("3 ! 2d6", "3 ! 2d6"),
        ("I *swing*\n> [[d20 hit]] = [[2d6[fire]]]", "I *swing*\n> [[1d20 # hit]] = [[2d6🔥]]"),
    ],
)
def test_the_command_is_recovered_from_its_reply(text, recovered):
    assert notation_of(f"{roll(text)}\n-# Rolled for Mira") == recovered


@pytest.mark.parametrize("message", ["", "Hello", "**12**"])
def test_a_message_without_dice_is_refused(message):
    with pytest.raises(DiceError, match="no longer shows"):
        notation_of(message)


@pytest.mark.parametrize("wrapping", ["{}", "I swing [[{}]]"])
def test_a_roll_that_is_spelt_out_past_the_longest_typed_can_be_rolled_again(wrapping):
    first = roll(wrapping.format("+".join(["d1"] * 300)))
    recovered = notation_of(to_markdown(first.summary))
    assert len(recovered) > 1_000
    assert roll(recovered).summary == first.summary
    with pytest.raises(DiceError, match="over 1,000 characters"):
        roll(str(recovered))
