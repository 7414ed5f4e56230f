"""The odds in words, in `bot.markup`."""

from fractions import Fraction

from bot.dice.chance import percent
from bot.markup import bold, shorten, small, undrawn, without_spoilers
from bot.odds.distribution import Distribution

_LONGEST_LABEL = 40
_LONGEST_NOTATION = 120
_LONGEST_SHORT_NAME = 24
_LARGEST_DENOMINATOR = 10**6


def describe(distributions: list[Distribution], repeats: list[int], target: int | None) -> str:
    lines = []
    for distribution, times in zip(distributions, repeats, strict=True):
        lines += _one_roll(distribution, times, target)
    if len(distributions) == 2:
        lines.append(_contest(*distributions))
    return "\n".join(lines)


def short_names(distributions: list[Distribution]) -> list[str]:
    """What to call each roll in a chart or a contest."""
    names = [
        shorten(undrawn(without_spoilers(each.expression.label)) or each.expression.text, _LONGEST_SHORT_NAME)
        for each in distributions
    ]
    if len(set(names)) == len(names):
        return names
    return [f"{name} ({place})" for place, name in enumerate(names, start=1)]


def figure(number: float | Fraction) -> str:
    """At most two decimals."""
    return f"{round(float(number), 2) + 0:.2f}".rstrip("0").removesuffix(".")


def _one_roll(distribution: Distribution, times: int, target: int | None) -> list[str]:
    expression = distribution.expression
    heading = bold(shorten(expression.text, _LONGEST_NOTATION))
    if expression.label:
        heading = f"{shorten(without_spoilers(expression.label), _LONGEST_LABEL)}: {heading}"
    lines = [f"{heading} · each of {times} rolls" if times > 1 else heading]
    if target is not None:
        lines.append(_chance(distribution, distribution.at_least(target), f"{target} or more"))
    if distribution.success is not None:
        lines.append(_chance(distribution, distribution.success, "success"))
    lines.append(f"Mean {figure(distribution.mean)} · median {figure(distribution.median)}")
    lines.append(f"{_range(distribution)} · standard deviation {figure(distribution.spread)}")
    if expression.hint:
        lines.append(expression.hint)
    if distribution.trials:
        lines.append(
            small(
                f"Too big to work out exactly, so simulated with {distribution.trials:,} rolls. "
                f"The margin of error on a chance is ±{percent(max(distribution.margin, 0.001))}."
            )
        )
    return lines


def _chance(distribution: Distribution, chance: Fraction, what: str) -> str:
    line = f"{bold(f'Chance {percent(chance)}')} of {what}"
    if distribution.in_lowest_terms and 1 < chance.denominator <= _LARGEST_DENOMINATOR:
        return f"{line} ({chance})"
    return line


def _range(distribution: Distribution) -> str:
    low, high = distribution.totals[0], distribution.totals[-1]
    if distribution.trials:
        return f"Range seen {low} to {high}"
    if distribution.open_above:
        return "Range unlimited" if distribution.open_below else f"Range {low} and up"
    if distribution.open_below:
        return f"Range {high} and down"
    return f"Always {low}" if low == high else f"Range {low} to {high}"


def _contest(first: Distribution, second: Distribution) -> str:
    wins, ties, losses = map(percent, first.against(second))
    one, other = short_names([first, second])
    return f"Higher roll: {one} {bold(wins)} · {other} {bold(losses)} · tie {ties}"
