"""Each chance against every way that the dice can fall, judged by rules written out here."""

from collections import Counter
from fractions import Fraction
from itertools import product

import pytest

from bot import dice
from bot.dice.watching import Watch, watched_weights
from bot.table.checks.chance import chances
from bot.table.checks.stages import Asked, describe
from bot.table.sheets import roster
from tests.dice.brute_force import brute_force, chances_of

D6, D100, FATE = range(1, 7), range(1, 101), (-1, 0, 1)


def counted(verdict, faces, count):
    tally = Counter(verdict(*roll) for roll in product(faces, repeat=count))
    return {name: Fraction(ways, tally.total()) for name, ways in tally.items()}


def worked_out(top, who, skill, *, kind="check", against=None, **options):
    def by_name(table):
        opponent = against and roster.find(table, against).id
        asked = Asked(kind, roster.find(table, who).id, skill, opponent=opponent, **options)
        tally = Counter()
        for verdict, chance in chances(describe(table, asked)[1]).items():
            tally[verdict.name] += chance
        return dict(tally)

    return top.ask(by_name)


def lantern(total):
    return "Bright" if total >= 10 else "Flicker" if total >= 7 else "Dark"


def test_lanterns(top, own):
    own("lanterns")
    assert worked_out(top, "Wren", "craft") == counted(lambda a, b: lantern(a + b + 2), D6, 2)
    assert worked_out(top, "Wren", "heart", mods="helped, adv") == counted(
        lambda a, b, c, d: lantern(max(a + b, c + d)), D6, 4
    )


def degree(roll, target):
    if roll == 100 or (roll >= 96 and target < 50):
        return "Disaster"
    if roll == 1 or roll <= target // 5:
        return "Masterful"
    return "Good" if roll <= target // 2 else "Fair" if roll <= target else "Failure"


def test_salt_road(top, own):
    own("salt-road")
    assert worked_out(top, "Idris", "blade") == counted(lambda roll: degree(roll, 60), D100, 1)
    assert worked_out(top, "Idris", "dodge", vs="hard", mods="aimed, dis") == counted(
        lambda a, b: degree(max(a, b), 22), D100, 2
    )

    def duel(ours, theirs):
        ranks = {"Masterful": 3, "Good": 2, "Fair": 1}
        ours, theirs = ranks.get(degree(ours, 60), 0), ranks.get(degree(theirs, 40), 0)
        return "Hit" if ours and ours >= theirs else "Miss"

    assert worked_out(top, "Idris", "sabre", kind="attack", against="Raider") == counted(duel, D100, 2)


def test_night_shift(top, own):
    own("night-shift")

    def job(*faces, needed=1):
        hits = sum(face >= 5 for face in faces)
        if not hits and faces.count(1) > len(faces) // 2:
            return "Blown"
        return "Clean" if hits >= needed + 2 else "Success" if hits >= needed else "Failure"

    assert worked_out(top, "Vesper", "drive") == counted(job, D6, 5)
    assert worked_out(top, "Vesper", "mind", vs="tricky", mods="+2d6") == counted(
        lambda *faces: job(*faces, needed=2), D6, 4
    )
    assert worked_out(top, "Vesper", "body", mods="dark") == counted(
        lambda *faces: "Success" if min(faces) >= 5 else "Failure", D6, 2
    )


def tale(margin):
    return (
        "With a flourish"
        if margin >= 3
        else "Success"
        if margin > 0
        else "Failure"
        if margin
        else "By a whisker"
    )


def test_tall_tales(top, own):
    own("tall-tales")
    assert worked_out(top, "Juniper", "boast", vs="famous") == counted(lambda *f: tale(sum(f) - 1), FATE, 4)
    assert worked_out(top, "Big Amos", "brawl", kind="contest", against="Catfish") == counted(
        lambda *f: tale(sum(f[:4]) + 4 - sum(f[4:]) - 2), FATE, 8
    )


def test_the_table_of_chances_in_the_reply(own):
    rows = [line.strip("`").split() for line in own("lanterns").text.splitlines() if line.startswith("`")]
    assert rows == [
        ["weak", "usual", "strong"],
        ["rating", "-1", "1", "3"],
        ["Bright", "8.3%", "27.8%", "58.3%"],
        ["Flicker", "33.3%", "44.4%", "33.3%"],
        ["Dark", "58.3%", "27.8%", "8.3%"],
        ["Any", "success", "41.7%", "72.2%", "91.7%"],
    ]


@pytest.mark.parametrize(
    "watch", [Watch((1, 4)), Watch(None), Watch((1, 4), True), Watch(None, True)], ids=str
)
@pytest.mark.parametrize(
    "notation",
    [
        "3d4kh1",
        "3d4dl1t3",
        "3d4t3f1",
        "2d4+d3-1",
        "(2d3,d4)kh1",
        "(d4,d4,d3)kl2",
        "2d4xo4t3",
        "3d4k>1",
        "2dF",
        "max(d4,2d3)",
        "d4*10+d4/2-d3",
        "2d4mi2",
    ],
)
def test_watched_faces_are_weighed_as_they_are_rolled(notation, watch):
    expression = dice.parse(notation)
    assert chances_of(watched_weights(expression, watch)) == brute_force(expression, watch.of)


def test_dice_that_would_take_long_get_no_chance():
    assert watched_weights(dice.parse("30d20"), Watch(None)) is None


CHALLENGE = """name = "Oaths"
numbers = { iron = 2, momentum = { default = 9, range = [0, 10], spendable = true } }
check = { roll = "min(10, d6 + @rating + @bonus)", challenge = "2d10" }
mods.burn = { roll = "@momentum", cost = { momentum = "@momentum - 2" } }
outcome = [
    { name = "Twist", when = "beaten = 0 and matching = 2", success = false },
    { name = "Strong", when = "beaten = 2", success = true },
    { name = "Weak", when = "beaten = 1", success = true },
    { name = "Miss", success = false },
]"""


def test_one_score_against_challenge_dice(top, own):
    own(CHALLENGE)
    top.create("Kara")

    def oath(action, *challenge):
        beaten = sum(action + 2 > one for one in challenge)
        return "Twist" if not beaten and len(set(challenge)) == 1 else ("Miss", "Weak", "Strong")[beaten]

    tally = Counter(oath(*roll) for roll in product(D6, range(1, 11), range(1, 11)))
    assert worked_out(top, "Kara", "iron") == {name: Fraction(ways, 600) for name, ways in tally.items()}
    top.faces.push(9, 3)
    assert "Weak · Kara's Iron: 9 against 3 and 9" in top.check("Kara", "iron", mods="burn").text
    assert top.left("Kara", "momentum") == 2
