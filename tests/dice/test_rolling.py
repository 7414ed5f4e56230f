"""What the notation does, with scripted faces."""

import pytest

from bot.dice import DiceError, ScriptedFaces, parse, roll
from bot.markup import to_markdown


def rolled(text, *faces, **options):
    script = ScriptedFaces(*faces)
    result = parse(text, **options).roll(script)
    assert script.remaining == 0
    return result


@pytest.mark.parametrize(
    ("text", "faces", "total", "shown"),
    [
        ("3d6+7", [1, 2, 6], 16, "[1, 2, 6] + 7"),
        ("1d1+2*3", [1], 7, "[1] + 2 × 3"),
        ("1d6 + -1", [4], 3, "[4] − 1"),
        ("-1d4", [3], -3, "−[3]"),
        ("0d6", [], 0, "[]"),
        ("4dF", [1, 2, 3, 3], 1, "[−, 0, +, +]"),
        ("2dFro<0", [1, 2, 3], 1, "[~~−~~, +, 0]"),
        ("(1d4)d6", [2, 5, 6], 11, "([2])d6 [5, 6]"),
        ("(1d4-3)d6", [1], 0, "([1] − 3)d6 []"),
        ("4d6kh3", [3, 1, 6, 1], 10, "[3, 1, 6, ~~1~~]"),
        ("3d6kl1", [3, 2, 6], 2, "[~~3~~, 2, ~~6~~]"),
        ("2d6kh5", [3, 2], 5, "[3, 2]"),
        ("2d6dl5", [3, 2], 0, "[~~3~~, ~~2~~]"),
        ("4d6dh1dl1", [1, 4, 6, 3], 7, "[~~1~~, 4, ~~6~~, 3]"),
        ("3d6k>3", [3, 4, 6], 10, "[~~3~~, 4, 6]"),
        ("3d6k<3", [3, 2, 6], 2, "[~~3~~, 2, ~~6~~]"),
        ("3d6p1", [1, 2, 1], 2, "[~~1~~, 2, ~~1~~]"),
        ("2d6!", [6, 2, 6, 3], 17, "[6!, 6!, 3, 2]"),
        ("1d6!>=5", [5, 6, 4], 15, "[5!, 6!, 4]"),
        ("1d6e5", [6], 6, "[6]"),
        ("2d6!kh1", [6, 2, 3], 6, "[6!, ~~3~~, ~~2~~]"),
        ("2d6!!kh1", [6, 2, 6, 3], 15, "[6+6+3, ~~2~~]"),
        ("3d6ra1", [1, 1, 4, 1], 7, "[1!, 1, 1, 4]"),
        ("1d6ro1", [1, 1], 1, "[~~1~~, 1]"),
        ("1d6ro<3", [3], 3, "[3]"),
        ("1d6rr<3", [1, 2, 5], 5, "[~~1~~, ~~2~~, 5]"),
        ("4d6ro1kh3", [1, 2, 3, 4, 6], 13, "[~~1~~, 6, ~~2~~, 3, 4]"),
        ("2d6kl1ro1", [1, 2, 6], 6, "[~~1~~, 6, ~~2~~]"),
        ("3d6mi2ma5", [1, 3, 6], 10, "[1→2, 3, 6→5]"),
        ("4d10t7", [7, 6, 10, 1], 2, "[7✓, 6, 10✓, 1]"),
        ("4d10t7f1", [7, 1, 2, 1], -1, "[7✓, 1✗, 2, 1✗]"),
        ("2d20🔺+3", [4, 17], 20, "[~~4~~, 17] + 3"),
        ("3d20🔽🔽", [4, 17, 9], 13, "[4, ~~17~~, 9]"),
        ("1d20🔄🔄🔄", [3, 2], 2, "[~~3~~, 2]"),
        ("1d20🔄🔄🔄", [4], 4, "[4]"),
        ("2d6🔺💥🔄", [1, 5, 6, 2], 8, "[~~1~~, 6+2, ~~5~~]"),
        ("(1d6, 1d10, 1d8)kh1", [2, 9, 8], 9, "(~~[2]~~, [9], ~~[8]~~)"),
        ("(2d6kh1, 1d10)kh1", [2, 3, 8], 8, "(~~[2, 3]~~, [8])"),
        ("{1d6, 2}", [5], 7, "([5], 2)"),
        ("(1d6, 1d8)t5", [5, 4], 1, "([5]✓, [4])"),
        ("1d6 › 1d10 + 2", [6, 3], 8, "[6] › ~~[3]~~ + 2"),
        ("(1d20 >= 15) * 2d6", [15, 1, 2], 3, "([15] >= 15) × [1, 2]"),
        ("max(1, 1d4-3)", [1], 1, "max(1, [1] − 3)"),
    ],
)
def test_totals_and_working(text, faces, total, shown):
    result = rolled(text, *faces)
    assert (result.total, to_markdown(result.shown)) == (total, shown)


@pytest.mark.parametrize(
    ("text", "down", "up"),
    [
        ("7/2", 3, 4),
        ("-7/2", -4, -3),
        ("7/2+7/2", 6, 8),
        ("7/2*2", 6, 8),
        ("7//2", 3, 3),
        ("7%4", 3, 3),
        ("3*1.5", 4, 5),
        ("0.1*30", 3, 3),
        ("floor(7/2+7/2)", 7, 7),
        ("floor(7/2)", 3, 3),
        ("ceil(7/2)", 4, 4),
        ("abs(2-5)+min(4,2,3)", 5, 5),
        ("7[fire]/2", 3, 3),
        ("(7/2)[fire]", 3, 3),
        ("7/2[fire]", 3, 3),
        ("3[fire]*1.5", 4, 4),
    ],
)
def test_rounding(text, down, up):
    assert (rolled(text).total, rolled(text, round_up=True).total) == (down, up)


@pytest.mark.parametrize(
    ("test", "verdicts"),
    [(">=", "-++"), (">", "--+"), ("<=", "++-"), ("<", "+--"), ("==", "-+-"), ("!=", "+-+")],
)
def test_a_comparison_keeps_its_total_and_gives_a_verdict(test, verdicts):
    rolls = [rolled(f"1d20+5 {test} 15", face) for face in (9, 10, 11)]
    assert [result.total for result in rolls] == [14, 15, 16]
    assert [result.success for result in rolls] == [verdict == "+" for verdict in verdicts]


def test_kept_faces_leave_out_what_was_discarded():
    assert rolled("4d6ro1kh2+1d4", 1, 2, 3, 6, 5, 1).kept == (1, 5, 6)
    assert rolled("((d6, d10)kh1, d8)kl1", 2, 7, 8).kept == (7,)
    assert rolled("(1d4)d6", 1, 6).kept == (6,)


@pytest.mark.parametrize(
    ("text", "faces", "by_type"),
    [
        ("1d8+3", [5], {"": 8}),
        ("1d12+3[slashing]", [9], {"slashing": 12}),
        ("1d8🩸+3", [5], {"wounding": 8}),
        ("3+1d8🩸", [5], {"wounding": 8}),
        ("(2d6+1)[fire]/2", [3, 3], {"fire": 3}),
        ("1+1d6🔥+2+1d6❄-1", [3, 4], {"fire": 6, "cold": 3}),
        ("1d8+1d6🔥", [5, 2], {"": 5, "fire": 2}),
        ("1d6🔥+1d8+2[cold]", [1, 5], {"fire": 1, "cold": 7}),
        ("(1d6🔥+1d4)[cold]", [5, 2], {"fire": 5, "cold": 2}),
        ("(1d6🔥+1d6❄)*2", [3, 4], {"fire": 6, "cold": 8}),
        ("(1d6🔥+1d6❄)/2", [3, 5], {"fire": 2, "cold": 2}),
        ("(1d6🔥, 1d6❄)kh1", [3, 5], {"cold": 5}),
        ("max(1d6🔥, 1d6❄)", [6, 5], {"fire": 6}),
        ("max(1, 1d6🔥-3)", [1], {"fire": 1}),
    ],
)
def test_damage_types(text, faces, by_type):
    assert rolled(text, *faces).by_type == by_type


@pytest.mark.parametrize(
    ("text", "doubled", "without_flat"),
    [
        ("2d6+3", "4d6+3", "4d6"),
        ("1d12+3[slashing]", "2d12+3[slashing]", "2d12[slashing]"),
        ("1d8💥🩸+1d4🔥-1", "2d8💥🩸+2d4🔥-1", "2d8💥🩸+2d4🔥"),
        ("(2d6+1)🔥/2", "(4d6+1)🔥/2", "(4d6)🔥/2"),
        ("2d8kh1+1", "(2d8kh1+2d8kh1)+1", "(2d8kh1+2d8kh1)"),
        ("1d6 › 1d8", "(1d6 › 1d8+1d6 › 1d8)", "(1d6 › 1d8+1d6 › 1d8)"),
        ("9-1d6*2", "9-2d6×2", "-(2d6×2)"),
        ("5", "5", "0"),
    ],
)
def test_critical_dice(text, doubled, without_flat):
    assert parse(text).with_dice_repeated(2).text == doubled
    assert parse(text).with_dice_repeated(2, flat=False).text == without_flat


@pytest.mark.parametrize("text", ["10000d2!", "9999d2rr1", "(1d1*10001)d6", "100x (1d1*101)d6"])
def test_rerolls_explosions_and_rolled_counts_share_the_budget(text):
    with pytest.raises(DiceError, match="10,000 dice"):
        roll(text)


def test_a_rolled_zero_divisor_is_refused():
    with pytest.raises(DiceError, match="divides by zero"):
        rolled("6/(1d2-1)", 1)


def test_a_total_too_large_to_store_is_refused():
    with pytest.raises(DiceError, match="15 digits"):
        rolled("999999999999*999999999999")
