from fractions import Fraction

import pytest

from bot.games import load_game
from bot.refusal import Refusal


@pytest.mark.parametrize(
    ("skill", "faces", "line"),
    [
        ("sabotage", (17, 4), "2d20🔻 [~~17~~, 4] no aptitude + 3 Agility = **7**"),
        ("sneak", (17,), "d20 [17] + 3 Agility = **20**"),
        ("evade", (4, 17), "2d20🔺 [~~4~~, 17] mastery + 3 Agility = **20**"),
        ("STEAL", (17,), "d20 [17] + 3 Agility = **20**"),
        ("treat wound", (9, 8), "no aptitude + 2 Erudition = **10**"),
        ("str", (9, 8), "no aptitude + 1 Strength = **9**"),
        ("longsword", (9,), "d20 [9] + 3 Agility = **12**"),
        ("", (9,), "d20 [9] = **9**"),
    ],
)
def test_training_picks_the_dice_and_the_skill_picks_the_ability(top, skill, faces, line):
    top.faces.push(*faces)
    assert line in top.check("Mira", skill).text


@pytest.mark.parametrize(
    ("mods", "faces", "line"),
    [
        ("dominance", (10, 6), "+ d6 [6] dominance = **19**"),
        ("2 threat, +1", (10, 6, 5), "− 2d6 [6, 5] threat + 1 = **3**"),
        ("3 threats, dominance", (10, 1, 2), "3 threat and 1 dominance leave 2 threat."),
        ("threat, dominance", (10,), "+ 3 Agility = **13**"),
        ("expertise", (3, 10), "mastery + 3 Agility = **13**"),
        ("using strength", (10,), "+ 1 Strength = **11**"),
        ("reroll 3", (3, 2), "= **5**"),
        ("🔄", (1, 20), "Triumph"),
    ],
)
def test_mods(top, mods, faces, line):
    top.faces.push(*faces)
    assert line in top.check("Mira", "sneak", mods=mods).text
    assert top.faces.remaining == 0


def test_the_d4_edition_has_its_own_die_and_symbols(d4):
    d4.faces.push(5, 10, 4)
    assert (
        "2d20🔼 [~~5~~, 10] mastery + 3 Agility − d4 [4] threat"
        in d4.check("Mira", "evade", mods="threat").text
    )


@pytest.mark.parametrize(
    ("rank", "chance"),
    [("none", Fraction(49, 400)), ("aptitude", Fraction(7, 20)), ("mastery", Fraction(231, 400))],
)
def test_the_chance_of_plus_2_against_15(top, rank, chance):
    top.set("Mira", f"heal {rank}")
    assert top.chance("Mira", "heal", 15) == chance


def test_the_other_worked_chances(top):
    assert top.chance("Mira", "sneak", 10, mods="3 threat, 1 dominance") == Fraction(3, 10)
    assert top.chance("Mira", "sneak", kind="contest", against="Borin") == Fraction(227, 400)
    top.game("dromissium-d4")
    assert top.chance("Mira", "reason", 15, mods="dominance") == Fraction(19, 40)


@pytest.mark.parametrize("key", ["dromissium", "dromissium-d4"])
@pytest.mark.parametrize(
    ("face", "verdict"),
    [
        (12, "❌ Failure · Mira's Sneak: 15 against 15, a tie"),
        (13, "✅ Success · Mira's Sneak: 16 against 15, by 1"),
        (8, "❌ Failure · Mira's Sneak: 11 against 15, by 4"),
    ],
)
def test_the_total_must_beat_the_target(top, key, face, verdict):
    top.game(key)
    top.faces.push(face)
    assert top.check("Mira", "sneak", 15).text.startswith(verdict)


@pytest.mark.parametrize(
    ("key", "names", "lowest"),
    [
        ("dromissium", "trivial,easy,moderate,hard,punishing,nearly impossible", 5),
        ("dromissium-d4", "trivial,easy,moderate,hard,punishing,insane,impossible", 0),
    ],
)
def test_named_difficulties(key, names, lowest):
    assert [load_game(key).difficulty(name) for name in names.split(",")] == list(range(lowest, 31, 5))


@pytest.mark.parametrize(
    ("key", "face", "vs", "verdict"),
    [
        ("dromissium", 20, 23, "Success with triumph"),
        ("dromissium", 1, 2, "Failure with disaster"),
        ("dromissium-d4", 20, 23, "Failure with triumph"),
        ("dromissium-d4", 20, 40, "Failure with triumph"),
        ("dromissium-d4", 1, 2, "Success with disaster"),
    ],
)
def test_what_triumph_and_disaster_mean(top, key, face, vs, verdict):
    top.game(key)
    top.faces.push(face)
    assert verdict in top.check("Mira", "sneak", vs).text


def test_only_the_kept_die_is_natural(top):
    top.faces.push(20, 10, 1, 15)
    assert top.check("Mira", "sabotage", 15).text.startswith("❌ Failure ·")
    assert top.check("Mira", "evade", 15).text.startswith("✅ Success ·")


@pytest.mark.parametrize(
    ("mods", "best"), [("", 23), ("+2", 25), ("2 dominance", 35), ("3 threat, dominance", 21), ("+1d4", 27)]
)
def test_fate_wins_with_no_roll_above_the_best_total(top, mods, best):
    assert top.chance("Mira", "sneak", best, mods=mods) == Fraction(1, 20)
    assert top.chance("Mira", "sneak", best + 1, mods=mods) == 0
    top.faces.push(20)
    assert f"the best total is {best}" in top.check("Mira", "sneak", best + 1, mods).text
    assert top.faces.remaining == 1


@pytest.mark.parametrize(
    ("mods", "face", "verdict"),
    [
        ("triumph 18", 18, "Success with triumph"),
        ("triumph 18-20", 18, "Success with triumph"),
        ("triumph 18–20", 17, "Success ·"),
        ("disaster 3", 3, "Failure with disaster"),
        ("disaster 1-3", 4, "Failure ·"),
    ],
)
def test_widened_ranges(d4, mods, face, verdict):
    d4.faces.push(face)
    assert verdict in d4.check("Mira", "sneak", 15, mods).text


def test_a_status_widens_a_range_only_in_the_d4_edition(d4):
    d4.status("Mira", "Angry triumph 18")
    d4.faces.push(18, 18)
    text = d4.check("Mira", "sneak", 15, "triumph 19").text
    assert "with triumph" in text
    assert "Triumph on 18–20 (Angry)" in text
    d4.game("dromissium")
    assert "triumph" not in d4.check("Mira", "sneak", 15).text.lower()


@pytest.mark.parametrize(
    ("skill", "vs", "mods", "reason"),
    [
        ("snek", "", "", "Did you mean Sneak"),
        ("resist", "", "", "could be Resist"),
        ("sneak", "insane", "", "not a number or a difficulty"),
        ("sneak", "", "thret", "Did you mean threat"),
        ("sneak", "", "triumph 18", "belong to `dromissium-d4`"),
        ("sneak", "", "triumph 4", "from 20 to 11"),
        ("sneak", "", "mastery, untrained", "only one of"),
        ("sneak", "", "reroll 20", "1 to 10 at most"),
    ],
)
def test_refusals(top, skill, vs, mods, reason):
    with pytest.raises(Refusal, match=reason):
        top.check("Mira", skill, vs, mods)


@pytest.mark.parametrize(
    ("typed", "plain"),
    [
        ("-2 threat", "2 threat"),
        ("two threats", "2 threat"),
        ("Threat (darkness), threat for the rain", "2 threat"),
        ("2 dominance: high ground", "2 dominance"),
    ],
)
def test_dominance_and_threat_are_dice_however_they_are_typed(top, typed, plain):
    assert top.chance("Mira", "sneak", 12, mods=typed) == top.chance("Mira", "sneak", 12, mods=plain)


def test_negative_dominance_is_no_flat_penalty(top):
    with pytest.raises(Refusal, match="give its opposite"):
        top.check("Mira", "sneak", 12, "-1 dominance")


@pytest.mark.parametrize(
    ("typed", "skill"), [("stealth", "Sneak"), ("perception", "Notice"), ("athletics", "Force")]
)
def test_skills_answer_to_their_names_in_other_games(top, typed, skill):
    assert f"Mira's {skill}" in top.check("Mira", typed).text
