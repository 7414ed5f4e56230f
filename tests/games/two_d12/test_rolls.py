import itertools
from fractions import Fraction

import pytest

from bot.refusal import Refusal


@pytest.fixture
def ida(top):
    """Stealth +4, WIS +2, WIS save +4."""
    top.create("Ida", "level 5, dex 12, wis 15, mp dice 6, wis save proficient, skill stealth dex 2")
    return top


def roll(top, *faces, skill="", vs="", mods=""):
    top.faces.push(*faces)
    text = top.check("Ida", skill, vs, mods).text
    assert top.faces.remaining == 0
    return text


@pytest.mark.parametrize(
    ("faces", "total"),
    [((5, 6), 11), ((12, 1), 13), ((12, 5), 19), ((1, 5), 4), ((12, 12), 28), ((1, 1), -2)],
)
def test_twelves_add_two_and_ones_take_two(ida, faces, total):
    assert f"= **{total}**" in roll(ida, *faces)


@pytest.mark.parametrize(
    ("skill", "working"),
    [
        ("stealth", "+ 1 Base + 2 Stealth + 1 DEX = **14**"),
        ("STEA", "+ 1 Base + 2 Stealth + 1 DEX = **14**"),
        ("stealth (wis)", "+ 1 Base + 2 Stealth + 2 WIS = **15**"),
        ("perception", "+ 1 Base + 2 WIS = **13**"),
        ("deep sea diving dex", "+ 1 Base + 1 DEX = **12**"),
        ("wis", "+ 2 WIS = **12**"),
        ("Wisdom check", "+ 2 WIS = **12**"),
        ("wis save", "+ 1 Base + 1 Sup + 2 WIS = **14**"),
        ("wisdom saving throw", "+ 1 Base + 1 Sup + 2 WIS = **14**"),
        ("int save", "+ 1 Base + 0 INT = **11**"),
    ],
)
def test_what_each_kind_of_roll_adds(ida, skill, working):
    assert f"2d12 [4, 6] {working}" in roll(ida, 4, 6, skill=skill)


def test_the_worked_chances(ida):
    assert ida.chance("Ida", "stealth", 20) == Fraction(49, 144)
    assert ida.chance("Ida", "stealth", 20, mods="advantage") == Fraction(251, 432)
    assert ida.chance("Ida", "jump", 12) == Fraction(95, 144)


@pytest.mark.parametrize(
    ("mods", "count", "best"),
    [("", 2, True), ("dis", 3, False), ("extreme adv", 4, True), ("extreme disadvantage", 4, False)],
)
@pytest.mark.parametrize("target", [1, 17, 40])
def test_a_saves_chance_matches_counting_every_roll(ida, mods, count, best, target):
    def saves(faces):
        kept = sorted(faces, reverse=best)[:2]
        total = sum(kept) + 2 * kept.count(12) - 2 * kept.count(1) + 4
        return kept == [12, 12] or (kept != [1, 1] and total >= target)

    wins = sum(map(saves, itertools.product(range(1, 13), repeat=count)))
    assert ida.chance("Ida", "wis save", target, mods=mods) == Fraction(wins, 12**count)


@pytest.mark.parametrize(
    ("skill", "faces", "vs", "verdict"),
    [
        ("stealth", (5, 7), 16, "✅"),
        ("stealth", (5, 6), 16, "❌"),
        ("stealth", (12, 12), 50, "❌"),
        ("wis", (1, 1), 0, "✅"),
        ("wis save", (12, 12), 50, "✅"),
        ("wis save", (1, 1), 0, "❌"),
        ("wis save", (1, 1), "", "❌"),
        ("wis save", (5, 5), "", "🎲"),
    ],
)
def test_meeting_the_threshold_succeeds_and_doubles_decide_only_saves(ida, skill, faces, vs, verdict):
    assert roll(ida, *faces, skill=skill, vs=vs).startswith(verdict)


@pytest.mark.parametrize(
    ("mods", "faces", "total"),
    [
        ("advantage", (1, 5, 6), 11),
        ("adv, adv", (12, 12, 12), 28),
        ("disadvantage", (12, 5, 6), 11),
        ("extreme advantage, advantage", (1, 2, 5, 12), 19),
        ("extreme disadvantage", (1, 2, 5, 12), 1),
        ("extreme advantage, adv, dis", (5, 6), 11),
    ],
)
def test_only_kept_dice_count_and_opposites_cancel(ida, mods, faces, total):
    assert f"= **{total}**" in roll(ida, *faces, mods=mods)


@pytest.mark.parametrize(
    ("mods", "added"),
    [
        ("+2, +2, -1", 3),
        ("+2 cover, +1 tools", 3),
        ("+2 cover, +3 Cover", 3),
        ("+2 cover, +2 cover", 2),
        ("+2 cover, +1 cover, -1 cover, −3 cover", -1),
        ("+2 supernatural, +1 supernatural luck, +1 magic, +1 cover", 3),
        ("+2 natural, +1 natural", 2),
        ("+1d4 luck, +3 luck", 3),
    ],
)
def test_modifiers_stack_by_type(ida, mods, added):
    assert f"= **{10 + added}**" in roll(ida, 4, 6, mods=mods)


def test_an_overruled_modifier_is_shown(ida):
    assert "-# +2 cover is overruled by +3 cover." in roll(ida, 4, 6, mods="+2 cover, +3 cover")


def test_a_table_can_keep_only_two_types(ida):
    ida.house_rule("modifier-types", "two")
    assert "= **16**" in roll(ida, 4, 6, mods="+2 cover, +3 tools, +2 supernatural, +1")


def test_statuses_give_typed_modifiers_and_advantage(ida):
    ida.status("Ida", "Blessed +2 supernatural")
    ida.status("Ida", "Poisoned -1, disadvantage")
    text = roll(ida, 4, 6, 9, mods="+1 supernatural")
    assert "disadvantage (Poisoned) + 2 supernatural (Blessed) − 1 Poisoned = **11**" in text
    assert "cancel" in roll(ida, 4, 6, mods="advantage")


@pytest.mark.parametrize(
    ("mods", "total", "cost"),
    [
        ("take 13", 17, "no extra time"),
        ("take care, +1", 18, "no extra time"),
        ("Take 20", 24, "20 times the time"),
        ("take24, advantage", 28, "100 times the time"),
    ],
)
def test_taking_a_number_rolls_nothing(ida, mods, total, cost):
    text = roll(ida, skill="stealth", vs=total, mods=mods)
    assert text.startswith("✅")
    assert f"= **{total}**" in text
    assert cost in text
    assert ida.chance("Ida", "stealth", total + 1, mods=mods) == 0


def test_taking_care_needs_a_routine_task(ida):
    with pytest.raises(Refusal, match="needs a point in Jump"):
        ida.check("Ida", "jump", mods="take 13")
    assert "= **14**" in roll(ida, skill="jump", mods="take 13, routine")
    assert "= **21**" in roll(ida, skill="jump", mods="take 20")


def test_taking_a_number_needs_safety_unless_a_gm_allows_it(ida):
    ida.fight("Ida")
    with pytest.raises(Refusal, match="is in an encounter"):
        ida.check("Ida", "stealth", mods="take 13")
    with pytest.raises(Refusal, match="Only a GM"):
        ida.check("Ida", "stealth", mods="take 13, override", by=ida.ann)
    assert "= **17**" in roll(ida, skill="stealth", mods="take 13, override")


@pytest.mark.parametrize(
    ("skill", "vs", "mods", "message"),
    [
        ("stelth", "", "", "Did you mean Stealth"),
        ("sailing", "", "", "add its stat"),
        ("save", "", "", "which save"),
        ("wys save", "", "", "No stat"),
        ("stealth", "olympik", "", "Did you mean Olympic"),
        ("stealth", "", "take 10", "13, 20 or 24"),
        ("stealth", "", "take care, take 20", "only once"),
        ("wis save", "", "take 13", "not for saves"),
        ("con save", "", "fail", "cannot be failed on purpose"),
        ("stealth", "", "advantge", "Did you mean advantage"),
    ],
)
def test_refusals(ida, skill, vs, mods, message):
    with pytest.raises(Refusal, match=message):
        ida.check("Ida", skill, vs, mods)


@pytest.mark.parametrize(
    ("name", "threshold"),
    [
        *[("trivial", 4), ("EASY", 8), ("fairly", 12), ("quite tough", 16)],
        *[("very difficult", 24), ("olympic", 30), ("legendary", 36), ("impossible", 50)],
    ],
)
def test_the_threshold_guide(ida, name, threshold):
    assert f"against {threshold}," in roll(ida, 4, 6, vs=name)


@pytest.mark.parametrize(
    ("skill", "mods"),
    [
        *[(f"{stat} save", "fail") for stat in ("str", "dex", "int", "wis", "cha")],
        ("stealth", "fail on purpose"),
        ("con save", "auto fail"),
    ],
)
def test_failing_without_a_roll(ida, skill, mods):
    assert roll(ida, skill=skill, vs=-50, mods=mods).startswith("❌")
    assert ida.chance("Ida", skill, -50, mods=mods) == 0


@pytest.mark.parametrize(
    ("status", "missing", "save", "chance", "verdict"),
    [
        ("helpless", "str", "str", 0, "❌ Failure"),
        ("immobilized", "dex", "dex", 0, "❌ Failure"),
        ("incorporeal", "con", "con", 1, "✅ Success"),
        ("mindless", "int", "int", 1, "🛡️ Unaffected"),
        ("mindless", "int", "wis", 1, "🛡️ Unaffected"),
    ],
)
def test_a_status_or_a_missing_stat_settles_a_save(ida, status, missing, save, chance, verdict):
    ida.status("Ida", status)
    ida.create("Thing", f"{missing} 0")
    for who in ("Ida", "Thing"):
        assert ida.check(who, f"{save} save", 15).text.startswith(verdict)
        assert ida.chance(who, f"{save} save", 15) == chance
        assert 0 < ida.chance(who, "cha save", 15) < 1


def test_what_cannot_be_attempted_fails(ida):
    ida.status("Ida", "Paralysed: fails str rolls")
    assert "Paralysed: fails automatically" in roll(ida, skill="jump", vs=4)
    ida.set("Ida", "dex none")
    assert "No DEX: fails automatically" in roll(ida, skill="stealth", vs=4)
    ida.pool("Ida", "hp", "=0")
    assert "Disabled: fails automatically" in roll(ida, skill="wis", vs=4)
    assert ida.chance("Ida", "wis save", 4) > 0
    ida.pool("Ida", "hp", "=-27")
    assert ida.chance("Ida", "wis save", 4) == 0


def test_being_wounded_costs_nothing_unless_the_table_says_so(ida):
    ida.pool("Ida", "hp", "=13")
    assert "= **10**" in roll(ida, 4, 6)
    ida.house_rule("wounded-penalty", "2")
    assert "− 2 Wounded = **8**" in roll(ida, 4, 6)
    ida.heal("Ida", 1)
    assert "= **10**" in roll(ida, 4, 6)


@pytest.mark.parametrize(("status", "message"), [("disabled", "follows from HP"), ("helpliss", "Helpless")])
def test_statuses_that_cannot_be_given(ida, status, message):
    with pytest.raises(Refusal, match=message):
        ida.status("Ida", status)
