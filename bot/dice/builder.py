"""Builds the tree from the grammar's chain: precedence, modifiers and names."""

import re
from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from bot.dice.grammar import Chain
from bot.dice.limits import DiceError, check_digits, check_sides, whole_number
from bot.dice.modifiers import check_it_ends, read_modifiers, read_suffix
from bot.dice.notation import write
from bot.dice.transforms import with_advantage
from bot.dice.tree import (
    COMPARISONS,
    FATE_FACES,
    KEEP_HIGHEST,
    Brackets,
    Call,
    Comparison,
    Dice,
    Negative,
    Node,
    Number,
    Product,
    Set,
    Sum,
    Tagged,
    bracketed,
)
from bot.markup import code, quoted

# Gives the tree that a name stands for, when met inside so many brackets.
Resolve = Callable[[str, int], Node]

_SET_ACTIONS = ("keep", "drop", "hit", "miss")
_CLOSING = {"(": ")", "{": "}"}


def build(chain: Chain, resolve: Resolve, depth: int) -> Node:
    operands = []
    advantage: tuple[bool, ...] = ()
    for token in chain[::2]:
        if isinstance(token, list):
            first, last, node = token[0], token[-1], _bracket(token, resolve, depth + 1)
        else:
            first, last, node = token, token, _term(token, resolve, depth)
        if last["suffix"]:
            suffix = read_suffix(last["suffix"])
            advantage += suffix.advantage
            if suffix.modifiers:
                node = _modified(node, suffix.modifiers)
            if damage_type := suffix.damage_type:
                node = Tagged(Brackets(node) if isinstance(node, Tagged) else bracketed(node), damage_type)
        operands.append(_negated(node) if first["signs"].count("-") % 2 else node)
    root = _comparison(operands, [token["operator"] for token in chain[1::2]])
    return with_advantage(root, advantage) if advantage else root


def number(digits: str) -> Number:
    if "." not in digits:
        whole = whole_number(digits)
        return Number(whole, str(whole))
    check_digits(digits)
    value = Fraction(digits)
    text = format(Decimal(digits).normalize(), "f")
    return Number(value.numerator if value.denominator == 1 else value, text)


def _term(term: re.Match[str], resolve: Resolve, depth: int) -> Node:
    if term["sides"]:
        return _dice(whole_number(term["count"] or "1"), term["sides"])
    if term["number"]:
        return number(term["number"])
    meaning = resolve(term["name"], depth)
    return meaning if isinstance(meaning, Negative) else bracketed(meaning)


def _dice(count: int | Brackets, sides: str) -> Dice:
    if sides == "f":
        return Dice(count, len(FATE_FACES), fate=True)
    size = 100 if sides == "%" else whole_number(sides)
    check_sides(size)
    return Dice(count, size)


def _bracket(tokens: Chain, resolve: Resolve, depth: int) -> Node:
    opening, *chains, closing = tokens
    if closing["bracket"] != (wanted := _CLOSING[opening["bracket"]]):
        raise DiceError(
            f"{code(opening['bracket'])} is closed by {code(closing['bracket'])}. Use {code(wanted)}."
        )
    items = tuple([build(chain, resolve, depth) for chain in chains])
    node: Node
    if function := opening["function"]:
        if len(items) > 1 and function not in ("min", "max"):
            raise DiceError(f"{code(function)} takes one value, as in {code(function + '(1d6/2)')}.")
        node = Call(function, items)
    else:
        node = Set(items) if len(items) > 1 or closing["comma"] else Brackets(items[0])
    if not closing["sides"]:
        return node
    if isinstance(node, Set):
        raise DiceError(
            f"A set cannot be a number of dice. To drop from it, write {code('dl1')} or {code('dh1')}."
        )
    count = node if isinstance(node, Brackets) else Brackets(node)
    if isinstance(count.inner, Number) and isinstance(count.inner.value, int):
        return _dice(count.inner.value, closing["sides"])
    return _dice(count, closing["sides"])


def _modified(node: Node, spellings: tuple[str, ...]) -> Node:
    match node:
        case Dice():
            faces = node.faces
            modifiers = read_modifiers((*(earlier.text for earlier in node.modifiers), *spellings), faces)
            for modifier in modifiers:
                check_it_ends(modifier, faces, "dF" if node.fate else f"d{node.sides}")
            return Dice(node.count, node.sides, modifiers, node.fate)
        case Set():
            modifiers = read_modifiers((*(earlier.text for earlier in node.modifiers), *spellings), range(1))
            if all(modifier.action in _SET_ACTIONS for modifier in modifiers):
                return Set(node.items, modifiers)
            advice = f"A set only keeps, drops and counts. Put it on the dice, as in {code('(1d6!,1d8!)')}."
        case Tagged():
            return replace(node, inner=_modified(node.inner, spellings))
        case Brackets(inner=Dice() | Set() | Tagged() | Brackets()):
            return _modified(node.inner, spellings)
        case Number() if spellings[0][0] == "d" and spellings[0][1].isdigit():
            advice = f"A number of dice is whole, as in {code('2d6')}."
        case _:
            advice = (
                f"Put it straight after the dice, as in {code('2d20kh1+5')}, or after {code('#')} as a label."
            )
    raise DiceError(f"{quoted(''.join(spellings))} cannot follow {quoted(write(node))}. {advice}")


def _negated(node: Node) -> Node:
    return node.inner if isinstance(node, Negative) else Negative(node)


def _comparison(operands: list[Node], operators: list[str]) -> Node:
    places = [place for place, operator in enumerate(operators) if operator in COMPARISONS]
    if not places:
        return _sum(operands, operators)
    if len(places) > 1:
        raise DiceError(
            f"A roll makes one comparison. Bracket the others, as in {code('(1d20>5)+(1d20>5) >= 1')}, "
            f"or write a pool as {code('1d6 › 1d10 › 1d8')}."
        )
    place = places[0]
    left = _sum(operands[: place + 1], operators[:place])
    right = _sum(operands[place + 1 :], operators[place + 1 :])
    return Comparison(left, "==" if operators[place] == "=" else operators[place], right)


def _sum(operands: list[Node], operators: list[str]) -> Node:
    terms = []
    start = 0
    for end, operator in enumerate([*operators, "+"]):
        if operator not in "+-":
            continue
        term = operands[end] if start == end else _product(operands[start : end + 1], operators[start:end])
        terms.append(_negated(term) if start and operators[start - 1] == "-" else term)
        start = end + 1
    return Sum(tuple(terms)) if len(terms) > 1 else terms[0]


def _product(operands: list[Node], operators: list[str]) -> Node:
    pools = [[operands[0]]]
    for operator, operand in zip(operators, operands[1:], strict=True):
        if operator == "›":
            pools[-1].append(operand)
        else:
            pools.append([operand])
    factors = [Set(tuple(pool), (KEEP_HIGHEST,), pool=True) if len(pool) > 1 else pool[0] for pool in pools]
    if len(factors) == 1:
        return factors[0]
    return Product(tuple(factors), tuple(sign.replace("x", "*") for sign in operators if sign != "›"))
