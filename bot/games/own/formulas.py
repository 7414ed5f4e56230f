"""A file's formulas: the dice language, with `@names` for numbers."""

import re
from collections.abc import Callable, Collection
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from bot import dice
from bot.dice.notation import write
from bot.dice.tree import Brackets, Dice, Node, RolledSides, children, has_dice, walk, with_children
from bot.games.own import limits
from bot.markup import code, quoted
from bot.refusal import Refusal
from bot.table.core import limits as table_limits
from bot.table.core.english import listed
from bot.table.core.names import fold, near_miss
from bot.table.sheets.fields import DAMAGE_WORDS

Lookup = Callable[[str], int | str]
"""A number or some dice, by `formula_name`."""

_NAME = re.compile(r"@([^\W\d]+)")
_COUNT_APART = re.compile(r"(@[^\W\d]+) (?=d[\d%fF(@])")
_AFTER_A_MODIFIER = re.compile(r"(?<![a-z])(k[hl]?|d[hl]|[tf!]|r[or]?|m[ia]|[<>=])\((\d+)\)(?!d\d)")
_AFTER_AN_OPERAND = re.compile(r"[\w)\]}%!]$")
_LOOSE = re.compile("[-+−*×/^<>=›]")
_STAND_IN = 6


class Term(NamedTuple):
    sign: int
    text: str


def formula_name(name: str) -> str:
    """`Hit points`, as in `@hit_points`."""
    return re.sub("[ _]", "", fold(name))


@lru_cache(maxsize=2048)
def names_in(formula: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(map(formula_name, _NAME.findall(formula))))


def filled_in(formula: str, lookup: Lookup) -> str:
    def value(name: re.Match[str]) -> str:
        found = str(lookup(formula_name(name[1])))
        return f"({found})" if _LOOSE.search(found) and name[0] != formula else found

    return _AFTER_A_MODIFIER.sub(r"\1\2", _NAME.sub(value, _COUNT_APART.sub(r"(\1)", formula)))


def sets_the_count(formula: str, name: str) -> bool:
    """Whether more of `name` means more dice."""
    fewer = as_dice(formula, lambda _: _STAND_IN)
    more = as_dice(formula, lambda one: _STAND_IN * (2 if one == name else 1))
    return bool(fewer and more and more.least_dice > fewer.least_dice)


def work_out(formula: str, lookup: Lookup) -> int:
    """A formula with no dice. A sheet must always show, so dividing by zero gives 0."""
    return _value_of(filled_in(formula, lookup))


def as_dice(formula: str, lookup: Lookup) -> dice.Expression | None:
    """With the numbers of dice worked out. None if it comes to dice without sides."""
    return _dice_of(filled_in(formula, lookup))


@lru_cache(maxsize=2048)
def rolls_dice(formula: str) -> bool:
    return dice.parse(filled_in(formula, lambda _: _STAND_IN)).has_dice


@lru_cache(maxsize=1024)
def terms_of(formula: str) -> tuple[Term, ...]:
    """What is added and taken away, outside any brackets."""
    terms, depth, start, sign = [], 0, 0, 1
    for at, letter in enumerate(formula):
        depth += (letter in "([{") - (letter in ")]}")
        before = formula[start:at].strip()
        if letter in "+-−" and not depth and (not before or _AFTER_AN_OPERAND.search(before)):
            terms += [Term(sign, before)] if before else []
            sign, start = (1 if before else sign) * (1 if letter == "+" else -1), at + 1
    return (*terms, Term(sign, formula[start:].strip()))


def check(formula: str, known: Collection[str], *, may_roll: bool = False) -> None:
    """Refuse what could not be worked out. `known` are the names as a file would write them."""
    if len(formula) > limits.FORMULA_LENGTH:
        raise Refusal(f"is too long: the most is {limits.FORMULA_LENGTH} characters.")
    spelt = {formula_name(name): name for name in known}
    for typed in _NAME.findall(formula):
        if formula_name(typed) not in spelt:
            raise Refusal(f"has {quoted('@' + typed)}, which means nothing here. {_advice(typed, known)}")
    for word in re.findall(r"(?<![@\w\[])[^\W\d]{3,}(?![\w(])", formula):
        if formula_name(word) in spelt:
            raise Refusal(f"needs an {code('@')} before a name. Write {quoted('@' + word)}.")
    if re.search(r"\d@|@[^\W\d]+[\d@]", formula):
        raise Refusal(
            f"runs a name into a number. Use brackets, as in {code('(@grit)d6')} or {code('2*@grit')}."
        )
    try:
        expression = dice.parse(with_stand_ins(formula))
        for term in terms_of(formula):
            dice.parse(with_stand_ins(term.text))
    except Refusal as refusal:
        tried = (
            f" With numbers for its names, it is {quoted(with_stand_ins(formula))}." if "@" in formula else ""
        )
        raise Refusal(f"cannot be read as dice.{tried} {refusal.text}") from None
    if expression.label:
        hint = f"Write a type as {code('d6[fire]')}." if fold(expression.label) in DAMAGE_WORDS else ""
        raise Refusal(f"has {quoted(expression.label)}, which is not part of a formula. {hint}".strip())
    if expression.totalled is not expression.root:
        raise Refusal(
            f"compares its total, which an outcome's {code('when')} does. "
            f"To count dice of 5 or more, write {code('4d6t5')}."
        )
    if expression.has_dice and not may_roll:
        raise Refusal(
            f"is worked out, not rolled, so it cannot hold dice. Write it like {code('6 + @grit')}."
        )
    _check_cost(expression.root)


def with_stand_ins(formula: str) -> str:
    """Each name gets another number, so that `@a / (@b - @c)` is not taken to divide by zero."""
    names = names_in(formula)
    return filled_in(formula, lambda name: _STAND_IN + names.index(name))


def _advice(typed: str, known: Collection[str]) -> str:
    def shown(name: str) -> str:
        return code(f"@{name.lower().replace(' ', '_')}")

    counted = next((name for name in known if formula_name(typed) == f"{formula_name(name)}d"), None)
    if typed.lower().startswith("their") and not any(name.startswith("their") for name in known):
        return f"The target's numbers go in {code('against')}, {code('soak')} or {code('taken')}."
    if counted:
        return f"For that many dice, write {code(f'(@{counted})d6')}."
    if close := near_miss(typed, known):
        return f"Did you mean {shown(close)}? There are {listed(map(shown, known))}."
    return f"Try {listed(map(shown, known), 'or')}." if known else "Write a number."


@lru_cache(maxsize=4096)
def _value_of(notation: str) -> int:
    try:
        return max(-table_limits.NUMBER, min(table_limits.NUMBER, dice.parse(notation).roll().total))
    except dice.DiceError:
        return 0


@lru_cache(maxsize=2048)
def _dice_of(notation: str) -> dice.Expression | None:
    try:
        root = _with_counts(dice.parse(notation).root)
    except dice.DiceError:
        if re.search(r"d\(*[-0]", notation):
            return None
        raise
    try:
        _check_cost(root)
    except Refusal as refusal:
        raise Refusal(f"With these numbers, the game's roll {refusal.text}") from None
    return dice.Expression.of(root)


def _with_counts(node: Node) -> Node:
    """`(2+1)d6` as `3d6`."""
    if isinstance(node, Dice) and isinstance(node.count, Brackets) and not has_dice(node.count):
        return replace(node, count=max(0, _value_of(write(node.count))))
    return with_children(node, [_with_counts(child) for child in children(node)])


def _check_cost(root: Node) -> None:
    terms = [node for node in walk(root) if isinstance(node, Dice)]
    if any(isinstance(node, RolledSides) for node in walk(root)) or any(
        isinstance(one.count, Brackets) and has_dice(one.count) for one in terms
    ):
        raise Refusal("rolls for the number or size of its own dice. Take them from the sheet instead.")
    counts = [one.count if isinstance(one.count, int) else 1 for one in terms]
    if sum(counts) > limits.DICE or any(one.sides > limits.SIDES for one in terms):
        raise Refusal(f"is too large: the most is {limits.DICE} dice, of {limits.SIDES:,} sides.")
