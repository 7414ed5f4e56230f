"""The exact chance of each verdict, from the same description that is rolled."""

import itertools
import math
from collections import Counter
from collections.abc import Mapping
from fractions import Fraction
from functools import lru_cache

from bot import dice
from bot.dice.quick import kept_weights, total_weights
from bot.dice.watching import watched_weights
from bot.table.checks.check import Check, Judge, Verdict
from bot.table.checks.throws import Score, Throw

# Past this many steps the sum would hold up a reply; `/odds` has a worker for such dice.
_MOST_STEPS = 100_000


def chances(check: Check) -> Mapping[Verdict, Fraction] | None:
    """None if the dice are too many to work out at once."""
    return _chances(tuple(side.throw for side in check.sides), check.judge)


def chance_of_success(check: Check) -> Fraction | None:
    if (by_verdict := chances(check)) is None:
        return None
    return sum((chance for verdict, chance in by_verdict.items() if verdict.success), Fraction())


def luck(throw: Throw, score: Score) -> float:
    """Where a score stands among all that the throw could give, from 0 to 1."""
    weights = _score_weights(throw) or {score: 1}
    below = sum(weight for other, weight in weights.items() if other.total < score.total)
    level = sum(weight for other, weight in weights.items() if other.total == score.total)
    return (2 * below + level) / (2 * sum(weights.values()))


@lru_cache(maxsize=1024)
def _chances(throws: tuple[Throw, ...], judge: Judge) -> Mapping[Verdict, Fraction] | None:
    sides = [weights for weights in map(_score_weights, throws) if weights is not None]
    if len(sides) < len(throws) or math.prod(map(len, sides)) > _MOST_STEPS:
        return None
    tally: Counter[Verdict] = Counter()
    all_scores, all_weights = itertools.product(*sides), itertools.product(*(side.values() for side in sides))
    for scores, weights in zip(all_scores, all_weights, strict=True):
        tally[judge(scores)] += math.prod(weights)
    total = tally.total()
    return {verdict: Fraction(weight, total) for verdict, weight in tally.items()}


@lru_cache(maxsize=512)
def _score_weights(throw: Throw) -> Mapping[Score, int] | None:
    if throw.skipped or throw.incidental:
        return {Score(0): 1}
    # Plain tuples and dicts: building a Score at each step would take most of the time.
    if (scores := _lead_weights(throw)) is None:
        return None
    flat = sum(part.number or 0 for part in throw.parts)
    for part in (part for part in throw.parts if part.number is None):
        added = total_weights(dice.parse(str(part.amount)))
        if added is None or len(added) * len(scores) > _MOST_STEPS:
            return None
        summed: dict[tuple[int, tuple[int, ...]], int] = {}
        for (total, naturals), weight in scores.items():
            for amount, ways in added.items():
                key = (total + amount, naturals)
                summed[key] = summed.get(key, 0) + weight * ways
        scores = summed
    return {Score(total + flat, naturals): weight for (total, naturals), weight in scores.items()}


def _lead_weights(throw: Throw) -> Mapping[tuple[int, tuple[int, ...]], int] | None:
    if throw.lead and throw.free_lead:
        return watched_weights(dice.parse(throw.lead), throw.free_lead)
    scores: dict[tuple[int, tuple[int, ...]], int] = {}
    for kept, weight in (kept_weights(dice.parse(throw.lead)) if throw.lead else {(): 1}).items():
        score = throw.lead_score(kept)
        scores[score] = scores.get(score, 0) + weight
    return scores
