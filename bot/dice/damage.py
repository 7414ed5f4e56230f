"""Shares a total among its damage types."""

from __future__ import annotations

import math
from collections import defaultdict
from fractions import Fraction
from typing import Any, NamedTuple

from bot.dice.outcome import Outcome
from bot.dice.tree import Call, Dice, Node, Product, RolledSides, Set, Sum, Tagged, Value, children


class TypeMap(NamedTuple):
    """Where the damage types are in a tree. It is made once, however often the tree is rolled."""

    node: Node
    parts: tuple[TypeMap, ...]
    types: tuple[str, ...]
    flat: bool  # whether it has no dice
    borrowed: tuple[str, ...]  # for each part, the type it takes from its neighbours, or ""
    of_terms: tuple[str, ...] = ()  # for a sum whose every term has just one type, or none, those types


def map_types(node: Node) -> TypeMap:
    parts = tuple(map(map_types, children(node)))
    if not parts:
        return TypeMap(node, (), (), not isinstance(node, Dice), ())
    types = (
        (node.damage_type,) if isinstance(node, Tagged) else tuple(t for part in parts for t in part.types)
    )
    flat = not isinstance(node, Dice) and all(part.flat for part in parts)
    if not (types and isinstance(node, Sum)):
        return TypeMap(node, parts, types, flat, ("",) * len(parts))
    borrowed = _borrowed(parts)
    if any(part.types and not _is_all_one_type(part) for part in parts):
        return TypeMap(node, parts, types, flat, borrowed)
    of_terms = tuple(
        [part.types[0] if part.types else lent for part, lent in zip(parts, borrowed, strict=True)]
    )
    return TypeMap(node, parts, types, flat, borrowed, of_terms)


def totals_by_type(type_map: TypeMap, outcome: Outcome, total: int) -> dict[str, int]:
    """Whole amounts that add up to `total`. What rounding leaves over goes to the largest fractions."""
    if type_map.of_terms and type(outcome.value) is int:
        sums: dict[str, Any] = {}
        for name, term in zip(type_map.of_terms, outcome.parts, strict=True):
            sums[name] = sums.get(name, 0) + term.value
        return sums
    shares = _shares(type_map, outcome, "")
    amounts = {name: math.floor(share) for name, share in shares.items()}
    by_fraction = sorted(shares, key=lambda name: amounts[name] - shares[name])
    for name in by_fraction[: total - sum(amounts.values())]:
        amounts[name] += 1
    return amounts


def _is_all_one_type(term: TypeMap) -> bool:
    return isinstance(term.node, Tagged) and not term.parts[0].types


def _borrowed(terms: tuple[TypeMap, ...]) -> tuple[str, ...]:
    """A flat number takes the nearest type before it, else the nearest after.

    Dice take a type only from a tagged flat number that follows them, as in `1d12+3[slashing]`.
    """
    borrowed = [""] * len(terms)
    after = None
    for place, term in reversed(list(enumerate(terms))):
        if term.types:
            after = term
        elif after and (term.flat or after.flat):
            borrowed[place] = after.types[0]
    before = None
    for place, term in enumerate(terms):
        if term.types:
            before = term
        elif before and term.flat:
            borrowed[place] = before.types[-1]
    return tuple(borrowed)


def _shares(type_map: TypeMap, outcome: Outcome, inherited: str) -> dict[str, Value]:
    node = type_map.node
    if isinstance(node, Tagged):
        return _shares(type_map.parts[0], outcome.parts[0], node.damage_type)
    if not type_map.types or isinstance(node, (Dice, RolledSides)):
        return {inherited: outcome.value}
    shares: dict[str, Value] = defaultdict(int)
    for part, rolled, borrowed in _contributors(type_map, outcome):
        for name, share in _shares(part, rolled, inherited or borrowed).items():
            shares[name] += share
    return _scaled(shares, outcome.value) if shares else {inherited: outcome.value}


def _contributors(type_map: TypeMap, outcome: Outcome) -> list[tuple[TypeMap, Outcome, str]]:
    """The parts that decide the types of the whole, each with its outcome and its borrowed type."""
    parts = list(zip(type_map.parts, outcome.parts, type_map.borrowed, strict=True))
    match type_map.node:
        case Product():
            return [(part, rolled, "") for part, rolled, _ in parts if part.types]
        case Set():
            return [(part, rolled, "") for part, rolled, _ in parts if rolled.kept]
        case Call(function="min" | "max"):
            part, rolled = next((part, rolled) for part, rolled, _ in parts if rolled.value == outcome.value)
            return [(part, rolled, type_map.types[0] if part.flat else "")]
    return parts


def _scaled(shares: dict[str, Value], value: Value) -> dict[str, Value]:
    """`shares` in the same proportions, adding up to `value`."""
    whole = sum(shares.values())
    if whole == value:
        return shares
    if whole == 0:
        first = next(iter(shares))
        return {**shares, first: shares[first] + value}
    return {name: Fraction(share * value, whole) for name, share in shares.items()}
