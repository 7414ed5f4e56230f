"""The odds of a total together with the faces that matter in themselves, for dice of any kind."""

import operator
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, partial, reduce
from itertools import takewhile

from bot.dice.arithmetic import FUNCTIONS, multiply, score
from bot.dice.distribution import OutOfReach, Scales
from bot.dice.distribution.enumeration import Hand, hands_of, kept_by, merge
from bot.dice.distribution.one_die import OneDie, Tally
from bot.dice.distribution.weigher import EXPLOSION_CUT
from bot.dice.expression import Expression, Rolled
from bot.dice.limits import DiceError
from bot.dice.quick import STEPS_IN_20_MS, total_weights
from bot.dice.tree import (
    Brackets,
    Call,
    Dice,
    Modifier,
    Negative,
    Node,
    Number,
    Product,
    Rounding,
    Set,
    Sum,
    Tagged,
    Value,
    acting,
)

Seen = tuple[int, Hand]
"""A total, and the watched faces that came with it, lowest first."""
_AFTER_ROLLING = ("keep", "drop", "hit", "miss")
_EFFORT = 6


@dataclass(frozen=True)
class Watch:
    faces: tuple[int, ...] | None = ()
    """None for every face."""
    dropped: bool = False
    """Dice that are not kept count too. It is not for dice with rerolls."""

    def among(self, hand: Iterable[int]) -> Hand:
        return tuple(face for face in hand if self.faces is None or face in self.faces)

    def of(self, rolled: Rolled) -> Seen:
        return rolled.total, self.among(rolled.every_face if self.dropped else rolled.kept)


@lru_cache(maxsize=512)
def watched_weights(expression: Expression, watch: Watch) -> Mapping[Seen, int] | None:
    """Each `Watch.of` with its weight, or None if that would take long."""
    if watch.faces == ():
        totals = total_weights(expression)
        return None if totals is None else {(total, ()): weight for total, weight in totals.items()}
    cut = EXPLOSION_CUT * max(1, expression.least_dice)
    try:
        return _Watcher(watch, Scales(2 * STEPS_IN_20_MS), cut).weigh(expression.totalled)
    except (OutOfReach, DiceError):
        return None


def _together(first: Seen, second: Seen) -> Seen:
    return first[0] + second[0], merge(first[1], second[1])


def _step(sign: str, rounding: Rounding, left: int, right: int) -> Value:
    return multiply(left, sign, right, rounding)


def _joined(step: Callable[[int, int], Value], first: Seen, second: Seen) -> Seen:
    if not isinstance(value := step(first[0], second[0]), int):
        raise OutOfReach
    return value, merge(first[1], second[1])


@dataclass(frozen=True)
class _Watcher:
    watch: Watch
    scales: Scales
    cut: float

    def weigh(self, node: Node) -> dict[Seen, int]:
        match node:
            case Number(value=int(value)):
                return {(value, ()): 1}
            case Dice(count=int(count)):
                return self._dice(node, count)
            case Brackets() | Tagged():
                return self.weigh(node.inner)
            case Negative():
                return self.scales.convert(self.weigh(node.inner), lambda seen: (-seen[0], seen[1]))
            case Sum() | Set(modifiers=()):
                return self._sum([self.weigh(item) for item in node.items])
            case Set(modifiers=(modifier,)) if modifier.by_rank:
                return self._best([self.weigh(item) for item in node.items], modifier)
            case Call(function="min" | "max"):
                function = FUNCTIONS[node.function]
                return self._combined(
                    node.items, [lambda one, other: function([one, other])] * len(node.items)
                )
            case Product():
                steps = [partial(_step, sign, node.rounding) for sign in node.operators]
                return self._combined(node.items, steps)
        raise OutOfReach

    def _combined(
        self, items: Sequence[Node], steps: Sequence[Callable[[int, int], Value]]
    ) -> dict[Seen, int]:
        """Each item joins those before it by one of the `steps`. Only whole numbers are followed."""
        first, *others = map(self.weigh, items)
        for other, step in zip(others, steps, strict=False):
            first = self.scales.pair(first, other, partial(_joined, step), _EFFORT)
        return first

    def _sum(self, items: list[dict[Seen, int]]) -> dict[Seen, int]:
        nothing: dict[Seen, int] = {(0, ()): 1}
        return reduce(lambda total, item: self.scales.pair(total, item, _together, _EFFORT), items, nothing)

    def _best(self, items: list[dict[Seen, int]], modifier: Modifier) -> dict[Seen, int]:
        highest, held = modifier.kept_ranks(len(items))

        def choose(rolled: tuple[Seen, ...]) -> Seen:
            # Of equal items the first stays, as in the roller.
            kept = sorted(rolled, key=operator.itemgetter(0), reverse=highest)[:held]
            seen = rolled if self.watch.dropped else kept
            return sum(one[0] for one in kept), tuple(sorted(face for one in seen for face in one[1]))

        rolls: dict[tuple[Seen, ...], int] = {(): 1}
        for item in items:
            rolls = self.scales.pair(rolls, item, lambda earlier, one: (*earlier, one), 2)
        return self.scales.convert(rolls, choose, 2 * _EFFORT)

    def _dice(self, node: Dice, count: int) -> dict[Seen, int]:
        modifiers = acting(node.modifiers)
        rolling = tuple(takewhile(lambda one: one.action not in _AFTER_ROLLING, modifiers))
        later = modifiers[len(rolling) :] if self.watch.dropped else ()
        choosing = [one for one in later if one.action in ("keep", "drop")]
        if any(one.action not in _AFTER_ROLLING for one in later):
            raise OutOfReach

        def read(hand: Hand) -> Seen:
            kept = reduce(lambda left, one: kept_by(one, left), choosing, hand)
            return int(sum(score(face, modifiers) for face in kept)), self.watch.among(hand)

        if not choosing and all(one.per_die for one in modifiers):
            tally: Tally[Seen] = Tally((0, ()), lambda face: read((face,)), _together, _EFFORT)
            return self._sum([OneDie(self.scales, node.faces, modifiers, tally, self.cut).rolled()] * count)
        dealt = replace(node, modifiers=rolling) if choosing else node
        return self.scales.convert(hands_of(self.scales, dealt, count, self.cut), read, 4 * count)
