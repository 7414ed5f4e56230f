"""Reading a game's file: its mistakes, its limits, and the ways in which people save it."""

import random
import re

import pytest

from bot.games.own.loading import EXAMPLES, STARTER, example
from bot.markup import to_markdown, to_plain
from bot.refusal import Refusal
from bot.table.help import rules
from bot.transfer import games
from tests.tabletop import open_tabletop

GOOD = 'name = "Ours"\nnumbers = ["grit"]\n[check]\nroll = "2d6 + @rating"\n'


def refusal(top, text):
    with pytest.raises(Refusal) as refused:
        top.do(games.add, text if isinstance(text, bytes) else text.encode())
    assert not top.dump()
    return to_plain(refused.value.text)


def test_every_mistake_is_told_at_once(top):
    text = refusal(
        top,
        """name = "Ours"
        numbers = ["grit", "wits"]
        [skills]
        climb = "girt"
        [pools]
        health = "6 + grit"
        [check]
        rol = "2d6"
        under = "yes"
        target = @wits
        [[outcome]]
        name = "Good"
        when = "totl >= 7"
        success = true
        [[outcome]]
        name = "Bad"
        gives = "Shakn"
        [statuses]
        Shaken = "-1 on climbb"
        [[sample]]
        name = "Pip"
        values = "wit 2"
        """,
    )
    told = dict(re.findall(r"• `(.+?)` (.+)", text))
    assert told.keys() == {
        *("line 10", "check.rol", "check.under", "check.roll", "skills.climb", "pools.health"),
        *("outcome 1.when", "outcome 2.success", "outcome 2.gives", "statuses.Shaken", "sample 1.values"),
    }
    for key, advice in {
        "line 10": 'target = "@wits"',
        "check.rol": "Did you mean `roll`",
        "skills.climb": "Did you mean grit",
        "pools.health": "`@grit`",
        "outcome 1.when": "Did you mean `total`",
        "outcome 2.gives": "Did you mean Shaken",
        "sample 1.values": "Did you mean wits",
    }.items():
        assert advice in told[key]


@pytest.mark.parametrize(
    ("more", "cause"),
    [
        ('texts = ["job"]', "move it above the first"),
        ('target = "d6"', "cannot hold dice"),
        ('no-dice = "500d6"', "the most is 100 dice"),
        ('no-dice = "(d6)d6"', "its own dice"),
        ('no-dice = "d6 >= 5"', "4d6t5"),
        ('no-dice = "@gritd6"', "(@grit)d6"),
        ('no-dice = "2@grit"', "runs a name into a number"),
        ("target = \"__import__('os').getpid()\"", "cannot be read as dice"),
        ('ROLL = "d4"', "twice"),
        ('roll = "d4"', "a second time"),
        (" " * 50_000 + "x", "is not TOML"),
        ("".join(f"k{at} = 1\n" for at in range(2_000)), "There may be more"),
        ("a = [" + "1," * 5_000 + "]", "at most 3,000 keys and values"),
        ("target = 8\ndifficulty = 12", "both set the target"),
        ('target = "8 / @difficulty"', "when nobody gives one"),
        ('challenge = "2d10"', "beaten = 2"),
        ('[mods]\nkeen.dice = "3d6kh2 + @rating"', "takes only dice"),
        ('[attack]\nsure = true\nroll = "d6"', "leaves nothing to roll"),
        ("[turn]\nspeed = 6\nbudget.movement = 3", "already gives"),
        ("under = true", 'target = "@rating"'),
        ('[derived]\na = "@b"\nb = "@a"', "depends on itself"),
        ("[derived]\ngrit = 1", "already a name in `numbers`"),
        ("[derived]\nweapon = 1", "a word that the bot uses"),
        ("[attack]\ncost = 1", "needs a budget"),
        ('[attack]\ndamage = "@their_grit"', "`soak` or `taken`"),
        ('[contest]\nby = "luck"', '"total", "margin"'),
        ("[skills]\n" + "".join(f"s{'a' * n} = 0\n" for n in range(101)), "the most is 100 entries"),
        ("#" * 64_001, "at most 64 KB"),
        ("a." * 20_000 + "a = 1", "nest at most"),
        ("a = " + "[" * 20_000, "nest at most"),
        ("a = " + "9" * 20_000, "far too long"),
    ],
    ids=lambda value: value[:25],
)
def test_a_mistake_names_its_cause(top, more, cause):
    assert cause in refusal(top, GOOD + more)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "not a game's TOML file"),
        (b'{"name": "Ours"}', "not a game's TOML file"),
        (b"{\\rtf1 name}", "word processor"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x01", "not a text file"),
        (GOOD.replace("Ours", "nemron").encode(), "built-in game"),
    ],
)
def test_another_kind_of_file_is_named(top, data, cause):
    assert cause in refusal(top, data)


def curled(text):
    return re.sub(r'"([^"\n]*)"', r"“\1”", text.replace('"""', "\0")).replace("\0", "“””")


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: re.sub("icon = .*", "", curled(text)).encode("cp1252"),
        lambda text: text.replace('= "', "= “", 3).replace("= [-1", "=\u00a0[–1").encode(),
        lambda text: f"```toml\n{text}```".encode(),
        lambda text: text.replace("[check]", "[Check]").replace("number-range", "Number_Range").encode(),
    ],
)
def test_a_file_saved_another_way_is_the_same_game(top, saved):
    with open_tabletop() as clean:
        expected = clean.do(games.add, example("lanterns").encode()).text
    assert top.do(games.add, saved(example("lanterns"))).text == expected


def test_the_starter_works_with_its_notes_switched_on(own):
    text = re.sub(r"(?m)^# (?=\[|\w+ = )", "", example(STARTER))
    assert "Triumph" in own(text).text


def test_a_files_text_stays_text(top, own):
    nasty = r"**@everyone** `x` \uFDD0[a](b) <@1>"
    own(f'{GOOD}[[outcome]]\nname = "||Yes||"\nsuccess = true\ntext = "{nasty}"\n[pages]\nOurs = "{nasty}"')
    top.create("Mira")
    literal = to_markdown("**@everyone** `x` [a](b) <@1>")
    assert literal in top.check("Mira").text and r"\|\|Yes" in top.check("Mira").text
    assert literal in top.do(lambda table: rules.show_rule(table, table.game, "ours")).text


JUNK = [
    '""',
    "0",
    "-1",
    "1e9",
    "true",
    "[]",
    "{}",
    '["x", 1]',
    '"@rating"',
    '"d0"',
    '"@dice"',
    '"1/0"',
    '"all"',
]
JUNK += ['"(@rating)d(@rating)"', '"@max_health"', "[[]]", "{ cost = 1 }", "1979-05-27", '"d6[fire]"', '"-"']


def mutated(text, chance):
    lines = [line for line in text.split("\n") if line and not line.startswith("#")]
    for _ in range(chance.choice((1, 1, 2, 4))):
        at, other = chance.randrange(len(lines)), chance.choice(lines)
        line, cut = lines[at], chance.randrange(len(lines[at]) + 1)
        words = re.findall(r"@?\w+", line) or [""]
        lines[at] = chance.choice(
            [
                "",
                other,
                f"{line.partition('=')[0]}= {chance.choice(JUNK)}",
                f"{line.partition('=')[0]}={other.partition('=')[2]}",
                line[:cut] + line[cut + 1 :],
                line[:cut] + chance.choice('@-+*/()[]{}"=.,d0 é') + line[cut:],
                line.replace(chance.choice(words), chance.choice(re.findall(r"@?\w+", other) or [""]), 1),
            ]
        )
    return "\n".join(lines)


def play_a_little(top, added):
    top.press(added, "Play it here")
    samples = top.ask(lambda table: table.game.samples)
    top.create("One", samples[0].values if samples else "", by=top.gm)
    top.create("Two", npc=True)
    skill = next(iter(top.ask(lambda table: table.game.sheet.rollable)), "")
    rule_book = top.ask(lambda table: table.game.rules)
    top.sheet("One")
    top.fight("One", "Two")
    top.next()
    top.tracker()
    for move in (
        lambda: top.check("One", skill, vs="2", mods=", ".join(list(rule_book.mods)[:2])),
        lambda: top.check("Two", mods="adv, preview"),
        lambda: top.contest("One", skill, "Two"),
        lambda: top.attack("One", "Two"),
        lambda: top.attack("Two", "One", their_mods="+1"),
        lambda: top.act("One", next(iter(rule_book.actions), "wave"), mods="override"),
        lambda: top.move("One", 5),
        lambda: top.damage("One", 3),
        lambda: top.rest("One"),
    ):
        try:
            move()
        except Refusal as refused:
            assert refused.text


def try_mutations(name, count, seed=0):
    chance, played = random.Random(seed), 0
    for _ in range(count):
        text = mutated(example(name), chance)
        with open_tabletop() as top:
            try:
                added = top.do(games.add, text.encode())
            except Refusal as refused:
                assert re.search(r"mistakes?, so nothing was changed.\n• ", refused.text), text
                continue
            play_a_little(top, added)
            played += 1
    return played


def test_a_mutated_file_is_a_game_or_a_clear_refusal():
    assert 0 < sum(try_mutations(name, 20) for name in (STARTER, *EXAMPLES)) < 100
