"""Every way that the real roller can go."""

from collections import Counter
from fractions import Fraction
from itertools import product


class TooManyWays(Exception):
    pass


class _Unscripted(Exception):
    pass


class _Path:
    def __init__(self, throws):
        self._throws = iter(throws)

    def roll(self, sides, count):
        throw = next(self._throws, None)
        if throw is None:
            raise _Unscripted(sides, count)
        return list(throw)


def brute_force(expression, observe=lambda rolled: rolled.total, *, most=3_000, rarest=None):
    """The chance of each observation. Paths rarer than one in `rarest` are left out."""
    chances = Counter()
    waiting = [((), 1)]
    while waiting:
        throws, ways = waiting.pop()
        try:
            chances[observe(expression.roll(_Path(throws)))] += Fraction(1, ways)
        except _Unscripted as wanted:
            sides, count = wanted.args
            if rarest and ways * sides**count > rarest:
                continue
            most -= sides**count
            if most < 0:
                raise TooManyWays from None
            options = product(range(1, sides + 1), repeat=count)
            waiting += [((*throws, throw), ways * sides**count) for throw in options]
    return dict(chances)


def chances_of(weights):
    whole = sum(weights.values())
    return {outcome: Fraction(weight, whole) for outcome, weight in weights.items()}
