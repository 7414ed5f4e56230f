"""How what people type is read."""

import pickle

import pytest

from bot.dice import DiceError, parse, roll, validate


@pytest.mark.parametrize(
    ("typed", "read_as"),
    [
        ("d20", "1d20"),
        ("1D20", "1d20"),
        ("2W6", "2d6"),
        ("1 d 20", "1d20"),
        ("6 d20", "6d20"),
        ("d%", "1d100"),
        ("4df", "4dF"),
        ("(1d4)d6", "(1d4)d6"),
        ("(3)d6", "3d6"),
        ("1d20−1", "1d20-1"),
        ("1d20–1—2", "1d20-1-2"),
        ("1d20 -5", "1d20-5"),
        ("1d6 + -1", "1d6-1"),
        ("1d6--1", "1d6+1"),
        ("+5", "5"),
        ("2d6×2", "2d6×2"),
        ("3×2d6", "3×2d6"),
        ("2d6x2", "2d6×2"),
        ("4d6kh3 X 2", "4d6kh3×2"),
        ("2d6÷2", "2d6/2"),
        (".50*007", "0.5×7"),
        ("１ｄ２０＋５", "1d20+5"),
        ("1d2\u200b0\u00a0+\u202f5\ufeff", "1d20+5"),
        ("\t1d20\n+ 5", "1d20+5"),
        ("`1d20`", "1d20"),
        ("```\n1d20\n```", "1d20"),
        ("“1d20”", "1d20"),
        ("/r 1d20", "1d20"),
        ("!ROLL d20", "1d20"),
        ("/roll dice: 1d20", "1d20"),
        ("`!r 1d20`", "1d20"),
        ("4d6 k3", "4d6kh3"),
        ("2d20k", "2d20kh1"),
        ("2d20 kl", "2d20kl1"),
        ("4D12DL2", "4d12dl2"),
        ("4d6d1", "4d6dl1"),
        ("4d6pl1ph1", "4d6dl1dh1"),
        ("4d6k=3", "4d6k=3"),
        ("4d6p1", "4d6p1"),
        ("1d6e", "1d6!"),
        ("1d6e5", "1d6!5"),
        ("1d6ee", "1d6!6!6"),
        ("1d6r1", "1d6rr1"),
        ("6d10 t7 f1 e10", "6d10!10t7f1"),
        ("1d6!>=5", "1d6!>=5"),
        ("1d6!=5", "1d6!5"),
        ("1d6! >= 5", "1d6! >= 5"),
        ("1d6 != 5", "1d6 != 5"),
        ("1d20+5!=15", "1d20+5 != 15"),
        ("1d20≥15", "1d20 >= 15"),
        ("1d20=15", "1d20 == 15"),
        ("2d20kh1>=15", "2d20kh1 >= 15"),
        ("{1d6, 1d10, 1d8,}kh1", "(1d6,1d10,1d8)kh1"),
        ("(4d6)kh3", "4d6kh3"),
        ("(4d6,)kh3", "(4d6,)kh3"),
        ("d6›d10 › d8", "1d6 › 1d10 › 1d8"),
        ("2d20 🔺", "2d20🔺"),
        ("2d20:small_red_triangle:", "2d20🔺"),
        ("2d20:small_red_triangle_down:", "2d20🔻"),
        ("4d6🔺❗\ufe0f🔄🔺🔄", "4d6🔄🔄❗🔺🔺"),
        ("2d6❄\ufe0f", "2d6❄"),
        ("2d6 :FIRE:", "2d6🔥"),
        ("2d6[Fire]💥", "2d6💥🔥"),
        ("2d6 [ Dark  Magic ]", "2d6[dark magic]"),
        ("1d20 adv", "2d20kh1"),
        ("1d20+1d4+5 disadvantage", "2d20kl1+1d4+5"),
        ("1d20 ADV + 5 >= 15", "2d20kh1+5 >= 15"),
        ("1d20ro1 adv", "(1d20ro1,1d20ro1)kh1"),
        ("3d6 adv", "(2d6kh1+2d6)"),
    ],
)
def test_spellings(typed, read_as):
    expression = parse(typed)
    assert (expression.text, expression.label) == (read_as, "")


@pytest.mark.parametrize(
    ("typed", "read_as", "label"),
    [
        ("1d20+6 dex save", "1d20+6", "dex save"),
        ("1d20 # 2d6 + Any Text", "1d20", "2d6 + Any Text"),
        ("1d20#tight", "1d20", "tight"),
        ("1d20 ! text", "1d20", "text"),
        ("1d6! text", "1d6!", "text"),
        ("1d20 # run; hide", "1d20", "run; hide"),
        ("1d20 adv Stealth", "2d20kh1", "Stealth"),
        ("2d6🔥 Fire — “hot” 👩‍🚀", "2d6🔥", "Fire — “hot” 👩‍🚀"),
        ("`1d20` to hit", "1d20", "to hit"),
        ("1d20 İİ :fire:", "1d20", "İİ :fire:"),
    ],
)
def test_labels(typed, read_as, label):
    expression = parse(typed)
    assert (expression.text, expression.label) == (read_as, label)


@pytest.mark.parametrize(
    "label",
    [
        *["dex", "evade", "eek", "kick", "disarm", "advance", "rope", "mind", "max damage", "xp", "fear"],
        *["2nd attack", "vs DC 15", "(stealth)", "*sneaky*", "**bold**", "_a_", "||secret||", "ends\\"],
        *["<@123>", "<#123>", "<:axe:123>", "@everyone", "https://example.com/2d6-1", "🎲 luck", "élan"],
        *["<:fire:123456789012345678>", "<a:zap:123456789012345678> hit"],
    ],
)
def test_words_after_a_space_are_a_label(label):
    expression = parse(f"1d20 {label}")
    assert (expression.text, expression.label) == ("1d20", label)


@pytest.mark.parametrize(
    ("typed", "mentions"),
    [
        ("", "nothing to roll"),
        (" ; ", "nothing to roll"),
        ("hello", "`hello` is not a roll"),
        ("1d20 + ", "after the `+`"),
        ("1d20 + dex", "not `dex`"),
        ("1d20+str", "write `@str`"),
        ("2d", "its number of sides"),
        ("4d6 drop lowest", "write `dl1`"),
        ("4d6 Keep the highest 3", "write `kh3`"),
        ("2d6+5 with advantage", "write `adv`"),
        ("1d12 at disadvantage", "write `dis`"),
        ("4d6kq3", "`kq3` after `4d6`"),
        ("4d6 kq3", "`kq3` after `4d6`"),
        ("1d20 5", "`1d20 + 5`"),
        ("1d20+5 2d6", "`1d20+5; 2d6`"),
        ("1d20 d6", "`1d20 + d6`"),
        ("1d20 @bonus", "`1d20 + @bonus`"),
        ("1d20dex", "`1d20 # dex`"),
        ("2d6 fire + 1d6 cold", "Put all the dice first"),
        ("1d20 dex +2", "Put all the dice first"),
        ("1,000", "without commas"),
        ("1d6²", "`²` after `1d6`"),
        ("(1d6", "Add `)`"),
        ("1d6)", "never opened"),
        ("(1d6}", "Use `)`"),
        ("(1d6 2)", "`2)` after `(1d6`"),
        ("[[1d6", "never closed"),
        ("[[1d6]] and [[1d8", "`[[1d8` is never closed"),
        ("[[2x 1d6]]", "several rolls"),
        ("1d0", "at least one side"),
        ("1.5d6", "is whole"),
        ("1d20+5kh1", "straight after the dice"),
        ("(1d4,1d6)d1", "`dl1`"),
        ("(1d4,1d6)!", "A set only keeps"),
        ("abs(1,2)", "takes one value"),
        ("6d10f1", "`6d10t7f1`"),
        ("1d6🔥❄", "two damage types"),
        ("2d20🔺🔻", "one of them"),
        ("1 < 2 < 3", "one comparison"),
        ("5 adv", "need a die"),
        ("1d20 adv dis", "once"),
        ("4d6kh3 adv", "`(4d6kh3, 4d6kh3)kh1`"),
        ("1d6/(2-2)", "divides by zero"),
        ("1d6%0", "divides by zero"),
        ("0x 1d6", "from 1 to 100"),
        ("@nobody", "`@nobody`"),
    ],
)
def test_mistakes_are_named_with_a_fix(typed, mentions):
    with pytest.raises(DiceError) as refusal:
        validate(typed)
    assert mentions in str(refusal.value)


@pytest.mark.parametrize("typed", ["1d1!", "1d1e1", "1d1💥", "1d1r1", "1d20rr<21", "1d6!>0", "4dF!!>=-1"])
def test_what_could_never_end_is_refused_unrolled(typed):
    with pytest.raises(DiceError, match="never end"):
        validate(typed)


@pytest.mark.parametrize(
    ("largest", "too_large"),
    [
        ("1+" * 499 + "11", "1+" * 500 + "1"),
        ("(" * 32 + "1" + ")" * 32, "(" * 33 + "1" + ")" * 33),
        ("1d1000000", "1d1000001"),
        ("9" * 12, "9" * 13),
        ("2d6kh" + "9" * 12, "2d6kh" + "9" * 13),
        ("1d6" + "ro1" * 20, "1d6" + "ro1" * 21),
        ("100x 1d6", "101x 1d6"),
        ("99x 1d6; 1", "99x 1d6; 1; 1"),
        ("10000d6", "10001d6"),
        ("100x 100d6", "100x 101d6"),
        ("5000d6; 5000d6", "5000d6; 5001d6"),
        ("a" * 3993 + "[[1d6]]", "a" * 3994 + "[[1d6]]"),
    ],
    ids=lambda text: text[:16],
)
def test_limits_are_checked_before_rolling(largest, too_large):
    assert roll(largest).rolls
    with pytest.raises(DiceError):
        validate(too_large)


def test_the_deepest_tree_can_be_rolled_shown_and_sent_to_the_worker():
    text = "1d1"
    for _ in range(32):
        text = f"(1>1+1/1›-{text}🔥)"
    expression = parse(text, round_up=True)
    assert "= " in expression.with_dice_repeated(2, flat=False).roll().line
    assert pickle.loads(pickle.dumps(expression)).roll().total == expression.roll().total


@pytest.mark.parametrize("typed", ["2x 1d6", "1d6; 1d8", "I hit [[1d6]]"])
def test_parse_takes_one_roll(typed):
    with pytest.raises(DiceError, match="more than a single roll"):
        parse(typed)


def test_an_expression_is_a_cached_value():
    assert parse("1d20+5") is parse("1d20+5")
    assert len({parse("d20 + 5"), parse("1D20+5"), parse("1d20+5", round_up=True)}) == 2
    assert parse("1d20").has_dice
    assert not parse("2+3").has_dice
