"""Exact odds that are cheap enough to work out while a player waits, for the chance on a check."""

import math
from collections.abc import Mapping
from functools import lru_cache, reduce
from types import MappingProxyType

from bot.dice.arithmetic import is_counted
from bot.dice.distribution import OutOfReach, Scales, Weigher
from bot.dice.distribution.enumeration import Hand, Hands, hands_of, merge
from bot.dice.distribution.weigher import EXPLOSION_CUT
from bot.dice.expression import Expression
from bot.dice.limits import DiceError
from bot.dice.tree import Brackets, Dice, Node, Set, Sum, Tagged

STEPS_IN_20_MS = 160_000


@lru_cache(maxsize=512)
def total_weights(expression: Expression) -> Mapping[int, int] | None:
    """Each total with its weight, or None if that would take long or some roll would be refused."""
    try:
        return MappingProxyType(Weigher(expression, Scales(STEPS_IN_20_MS)).totals())
    except (OutOfReach, DiceError):
        return None


@lru_cache(maxsize=512)
def kept_weights(expression: Expression) -> Mapping[Hand, int]:
    """Each `Rolled.kept` with its weight, for dice, and for sums and pools of dice.

    This has no limit on its cost, so it is for dice that a game chose and not for what a user typed.
    """
    cut = EXPLOSION_CUT * max(1, expression.least_dice)
    return MappingProxyType(_hands(expression.totalled, Scales(math.inf), cut))


def _hands(node: Node, scales: Scales, cut: float) -> Hands:
    match node:
        case Dice(count=int(count)) if not is_counted(node.modifiers):
            return hands_of(scales, node, count, cut)
        case Brackets() | Tagged():
            return _hands(node.inner, scales, cut)
        case Sum() | Set(modifiers=()):
            items = [_hands(item, scales, cut) for item in node.items]
            return reduce(lambda first, second: scales.pair(first, second, merge), items)
        case Set(modifiers=(modifier,)) if modifier.by_rank:
            items = [_hands(item, scales, cut) for item in node.items]
            return _pool(items, *modifier.kept_ranks(len(items)), scales)
    raise ValueError(f"Kept faces are weighed only for dice, and for sums and pools of dice: {node}")


def _pool(items: list[Hands], highest: bool, held: int, scales: Scales) -> Hands:
    """The faces of the `held` best or worst items. Of equal items the first stays, as in the roller."""

    def take(best: tuple[Hand, ...], item: Hand) -> tuple[Hand, ...]:
        return tuple(sorted((*best, item), key=sum, reverse=highest)[:held])

    pools: dict[tuple[Hand, ...], int] = {(): 1}
    for item in items:
        pools = scales.pair(pools, item, take)
    return scales.convert(pools, lambda best: tuple(sorted(face for hand in best for face in hand)))
