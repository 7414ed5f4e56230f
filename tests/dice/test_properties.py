import random
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

from hypothesis import given, reject, settings
from hypothesis import strategies as st

from bot.dice import DiceError, grammar, notation_of, parse, roll
from bot.markup import to_markdown, to_plain
from tests.dice.strategies import any_expression, any_text, awkward_text

NAMES = {"bonus": -1, "macro": "2x 1d6 # twice", "loop": "@loop"}


class SeededFaces:
    def __init__(self):
        self._random = random.Random(1)

    def roll(self, sides, count):
        return [self._random.randint(1, sides) for _ in range(count)]


def seeded_roll(text):
    try:
        return roll(text, faces=SeededFaces())
    except DiceError as refusal:
        if "divides by zero" not in str(refusal):
            raise
        reject()


@settings(max_examples=settings().max_examples * 10)
@given(st.sampled_from(["", "2d6", "1d20 "]), any_text)
def test_any_text_gives_a_roll_or_a_clear_refusal(opening, text):
    try:
        rolls = roll(opening + text, faces=SeededFaces(), names=NAMES.get)
    except DiceError as refusal:
        assert re.fullmatch(r".{10,600}\.", str(refusal), re.DOTALL)
    else:
        assert str(rolls).count(" = **") >= len(rolls.rolls) > 0


@given(any_expression, st.booleans())
def test_notation_reads_back_to_the_same_tree(text, round_up):
    expression = parse(text, round_up=round_up)
    for each in (expression, expression.with_dice_repeated(2), expression.with_dice_repeated(1, flat=False)):
        assert parse(each.text, round_up=round_up).root == each.root


@given(any_expression)
def test_damage_types_add_up_to_the_total(text):
    (rolled,) = seeded_roll(text).rolls
    assert sum(rolled.by_type.values()) == rolled.total


labelled = st.builds("{} ! {}.".format, any_expression, awkward_text) | any_expression
commands = st.lists(st.builds("{}{}".format, st.sampled_from(["", "2x "]), labelled), min_size=1, max_size=2)
prose = st.lists(awkward_text, max_size=2).map("\n".join)
inline = st.builds("{}[[{}]]{}[[1d4]]{}".format, prose, labelled, prose, prose)


@given(commands.map("; ".join) | inline)
def test_roll_again_makes_the_same_roll(text):
    rolls = seeded_roll(text)
    for message in (str(rolls), to_markdown(rolls.summary)):
        assert without_hints(seeded_roll(notation_of(message))) == without_hints(rolls)


def without_hints(rolls):
    """A hint is about the spelling that was typed, which Roll again does not repeat."""
    hints = {to_plain(rolled.expression.hint) for rolled in rolls.rolls} - {""}
    return [line for line in rolls.text.split("\n") if to_plain(line).strip("|") not in hints]


def test_rolling_and_asking_for_odds_load_no_heavy_library():
    program = "import sys, bot.dice.quick, bot.odds.question, bot.odds.worker; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True)
    assert {"numpy", "icepool", "matplotlib"}.isdisjoint(loaded.stdout.split())


def test_threads_can_read_and_roll_at_once():
    def outcome(number):
        # A long label keeps it out of the cache, and every other one is a mistake.
        text = f"max({number}d1, (2d1+@bonus)*2){'+' * (number % 2)} # {'x' * 100}"
        try:
            return roll(text, names=lambda _: number).text
        except DiceError as error:
            return str(error)

    usual = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    try:
        with ThreadPoolExecutor(8) as threads:
            together = list(threads.map(outcome, range(400)))
    finally:
        sys.setswitchinterval(usual)
    assert together == [outcome(number) for number in range(400)]


@given(st.text("0123456789dkh!e+-*/x<>= []f@a", max_size=14))
def test_a_roll_without_brackets_is_read_as_the_whole_grammar_reads_it(text):
    text = f"2d6{text}"
    if chain := grammar._without_brackets(text):
        assert [one.span() for one in chain] == [one.span() for one in grammar._with_brackets(text)[0]]
