"""Shares a total among its damage types."""

import math
from collections import defaultdict
from fractions import Fraction

from bot.dice.outcome import Outcome
from bot.dice.tree import Call, Dice, Node, Product, Set, Sum, Tagged, Value, children, has_dice, types_in


def totals_by_type(node: Node, outcome: Outcome, total: int) -> dict[str, int]:
    """Whole amounts that add up to `total`. What rounding leaves over goes to the largest fractions."""
    shares = _shares(node, outcome, "")
    amounts = {name: math.floor(share) for name, share in shares.items()}
    by_fraction = sorted(shares, key=lambda name: amounts[name] - shares[name])
    for name in by_fraction[: total - sum(amounts.values())]:
        amounts[name] += 1
    return amounts


def borrowed_types(node: Sum) -> list[str]:
    """The type that each untagged term takes from its neighbours, or "".

    A flat number takes the nearest type before it, else the nearest after. Dice take a type only
    from a tagged flat number that follows them, as in `1d12+3[slashing]`.
    """
    own = [types_in(term) for term in node.items]
    tagged = [place for place, types in enumerate(own) if types]
    borrowed = []
    for place, term in enumerate(node.items):
        before = next((other for other in reversed(tagged) if other < place), None)
        after = next((other for other in tagged if other > place), None)
        flat = not has_dice(term)
        if own[place]:
            borrowed.append("")
        elif flat and before is not None:
            borrowed.append(own[before][-1])
        elif after is not None and (flat or not has_dice(node.items[after])):
            borrowed.append(own[after][0])
        else:
            borrowed.append("")
    return borrowed


def _shares(node: Node, outcome: Outcome, inherited: str) -> dict[str, Value]:
    if isinstance(node, Tagged):
        return _shares(node.inner, outcome.parts[0], node.damage_type)
    if isinstance(node, Dice) or not types_in(node):
        return {inherited: outcome.value}
    shares: dict[str, Value] = defaultdict(int)
    for child, part, damage_type in _contributors(node, outcome, inherited):
        for name, share in _shares(child, part, damage_type).items():
            shares[name] += share
    return _scaled(shares, outcome.value) if shares else {inherited: outcome.value}


def _contributors(node: Node, outcome: Outcome, inherited: str) -> list[tuple[Node, Outcome, str]]:
    """The children that decide the types of `node`, each with the type of what is untagged in it."""
    pairs = list(zip(children(node), outcome.parts, strict=True))
    if isinstance(node, Sum) and not inherited:
        return [(*pair, borrowed) for pair, borrowed in zip(pairs, borrowed_types(node), strict=True)]
    if isinstance(node, Product):
        pairs = [(child, part) for child, part in pairs if types_in(child)]
    elif isinstance(node, Set):
        pairs = [(child, part) for child, part in pairs if part.kept]
    elif isinstance(node, Call) and len(pairs) > 1:
        pairs = [(child, part) for child, part in pairs if part.value == outcome.value][:1]
        if not has_dice(pairs[0][0]):
            inherited = inherited or types_in(node)[0]
    return [(*pair, inherited) for pair in pairs]


def _scaled(shares: dict[str, Value], value: Value) -> dict[str, Value]:
    """`shares` in the same proportions, adding up to `value`."""
    whole = sum(shares.values())
    if whole == value:
        return shares
    if whole == 0:
        first = next(iter(shares))
        return {**shares, first: shares[first] + value}
    return {name: Fraction(share * value, whole) for name, share in shares.items()}
