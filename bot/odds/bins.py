"""Groups totals into the columns or rows of a chart."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from bot.dice.tree import COMPARISONS, Comparison, Number
from bot.odds.distribution import Distribution

# Tails thinner than this would only squeeze the part worth seeing.
_THIN_TAIL = 0.0005
_SHOWN_WHOLE = 40


@dataclass(frozen=True)
class Bins:
    """`count` runs of `width` totals each, of which only every `stride`th can come up."""

    low: int
    width: int
    count: int
    stride: int

    @property
    def starts(self) -> NDArray[np.int64]:
        return self.low + self.width * np.arange(self.count, dtype=np.int64)

    @property
    def span(self) -> int:
        """From the first total in a bin to the last."""
        return self.width - self.stride

    def chances(
        self, distribution: Distribution, only: NDArray[np.bool_] | None = None
    ) -> NDArray[np.float64]:
        places = (distribution.totals - self.low) // self.width
        inside = (places >= 0) & (places < self.count)
        if only is not None:
            inside &= only
        return np.bincount(places[inside], distribution.chances[inside], self.count).astype(np.float64)


def bins_for(distributions: list[Distribution], most: int, target: int | None) -> Bins:
    """About `most` bins or fewer, of a round width, of which one starts at the target."""
    ends = [_worth_showing(distribution) for distribution in distributions]
    low, high = min(end[0] for end in ends), max(end[1] for end in ends)
    stride = math.gcd(*(int(np.gcd.reduce(each.totals - low)) for each in distributions)) or 1
    width = stride * _round_up_neatly(((high - low) // stride + 1) / most)
    if width > stride:
        edge = 0 if target is None else target
        first_possible = edge + (low - edge) % stride
        low -= (low - first_possible) % width
    return Bins(low, width, (high - low) // width + 1, stride)


def _goal_of(distribution: Distribution, target: int | None) -> tuple[str, float] | None:
    """The test and the number that make a total a success: `vs`, or else the roll's own comparison."""
    root = distribution.expression.root
    if target is not None:
        return ">=", target
    if isinstance(root, Comparison) and isinstance(root.right, Number):
        return root.test, float(root.right.value)
    return None


def successes(distribution: Distribution, target: int | None) -> NDArray[np.bool_] | None:
    """Which of the totals succeed, if there is anything to reach."""
    goal = _goal_of(distribution, target)
    if goal is None:
        return None
    test, number = goal
    return np.array(COMPARISONS[test](distribution.totals, number))  # type: ignore[arg-type]


def _round_up_neatly(number: float) -> int:
    power: int = 10 ** max(0, math.floor(math.log10(number)))
    return next(step * power for step in (1, 2, 3, 4, 5, 10) if step * power >= number)


def _worth_showing(distribution: Distribution) -> tuple[int, int]:
    totals = distribution.totals
    if len(totals) <= _SHOWN_WHOLE and not (distribution.open_above or distribution.open_below):
        return int(totals[0]), int(totals[-1])
    return distribution.quantile(_THIN_TAIL), distribution.quantile(1 - _THIN_TAIL)
