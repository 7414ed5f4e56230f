"""The answer to `/odds`: its words, its picture and its chart in characters."""

import io

import pytest
from matplotlib.colors import to_rgb
from matplotlib.image import imread

from bot.dice import DiceError
from bot.markup import to_markdown, to_plain
from bot.odds import chart, question
from bot.odds.canvas import GREY, SUCCESS
from bot.odds.question import answer, ask


def words(dice, target=None):
    return to_plain(answer(ask(dice, target, picture=False)).text)


def area(png, colour):
    pixels = imread(io.BytesIO(png))[100:, :, :3]
    return (abs(pixels - to_rgb(colour)) < 0.002).all(axis=2).sum()


def test_a_servers_emoji_is_called_by_its_name_where_rolls_are_compared():
    assert "Higher roll: :big_axe: 45.0%" in words("1d20 <:big_axe:123456789012345678>; 2d10")


def test_one_roll():
    assert words("4d6kh3 stats", 15).split("\n")[:4] == [
        "stats: 4d6kh3",
        "Chance 23.1% of 15 or more (25/108)",
        "Mean 12.24 · median 12",
        "Range 3 to 18 · standard deviation 2.85",
    ]


@pytest.mark.parametrize(
    ("dice", "target", "says"),
    [
        ("1d20", None, "median 10.5"),
        ("1d20+5 >= 15", None, "Chance 55.0% of success (11/20)"),
        ("1d20", 21, "Chance 0.0%"),
        ("1d20", 1, "Chance 100.0%"),
        ("3d6💥", 500, "Chance <0.1%"),
        ("3d6💥", None, "Range 3 and up"),
        ("100d100", 101, "Chance >99.9%"),
        ("7", None, "Always 7"),
        ("-1d2*10", None, "Mean -15 "),
        ("6x 4d6kh3", None, "each of 6 rolls"),
        ("2d12; 1d20+3", None, "2d12 45.1% · 1d20+3 50.0% · tie 4.9%"),
        ("1d2; 1d2", None, "1d2 (1) 25.0% · 1d2 (2) 25.0% · tie 50.0%"),
    ],
)
def test_what_it_says(dice, target, says):
    assert says in words(dice, target)


def test_a_simulation_says_so_with_its_margin(monkeypatch):
    monkeypatch.setattr(question, "_SECONDS", 0.05)
    text = words("1d1000000*1d1000000", 5)
    assert "simulated with" in text
    assert "margin of error" in text


def test_more_than_four_rolls_are_refused():
    with pytest.raises(DiceError, match="up to 4 rolls"):
        ask("1;2;3;4;5")


def test_the_text_chart_marks_success():
    assert words("2d2", 3).split("\n")[4:] == [
        "`2 ░░░░░░░         25.0%`",
        "`3 ██████████████  50.0%`",
        "`4 ███████         25.0%`",
        "█ succeeds · ░ fails",
    ]


def test_the_longest_answer_in_text_fits_one_message():
    dice = "; ".join(f"1d{sides}*99999999999{'+1' * 60} > 1 # {'*' * 60}" for sides in range(96, 100))
    assert len(to_markdown(answer(ask(dice, 10**12, picture=False)).text)) <= 2_000


def test_the_picture_marks_the_successful_share():
    found = answer(ask("1d20", 16))
    assert area(found.png, SUCCESS) / area(found.png, GREY) == pytest.approx(5 / 15, rel=0.1)
    assert "reaches 16 with chance 25.0%" in found.alt_text


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("dice", ["0", "3d6💥🔥🔺", "999999999999+1d4", "1d6 # 火 $x^$; 5 # _a; 50d9; 4dF"])
def test_awkward_rolls_are_drawn_without_warnings(dice):
    found = answer(ask(dice, 3))
    assert imread(io.BytesIO(found.png)).shape[:2] == (480, 800)
    assert 0 < len(found.alt_text) <= 1_024


@pytest.mark.parametrize("dice", ["4950000000+1d100*1000000", "1d100*999999999999"])
def test_long_totals_do_not_run_together_under_the_chart(dice, monkeypatch):
    monkeypatch.setattr(chart, "png_of", lambda axes: axes)
    axes = answer(ask(dice)).png
    axes.figure.draw_without_rendering()
    left, right = (label.get_window_extent() for label in axes.get_xticklabels())
    assert left.x1 < right.x0
