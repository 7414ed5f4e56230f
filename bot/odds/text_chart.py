"""The chart in characters, for where the bot cannot attach a picture."""

from bot.dice.chance import percent
from bot.markup import code, small
from bot.odds.bins import bins_for, successes
from bot.odds.distribution import Distribution
from bot.odds.wording import short_names

_BAR = 14
_ALL = 1 - 1e-12  # floats that should add up to one
# Fewer rows for more rolls, so that the reply stays within one message.
_MOST_ROWS = {1: 20, 2: 12, 3: 7, 4: 5}


def draw_text(distributions: list[Distribution], target: int | None, room: int) -> str:
    """The most detailed chart that takes at most `room` characters, in markup."""
    for rows in range(_MOST_ROWS[len(distributions)], 1, -1):
        if len(chart := _draw(distributions, target, rows)) <= room:
            return chart
    return ""


def _draw(distributions: list[Distribution], target: int | None, rows: int) -> str:
    bins = bins_for(distributions, rows, target)
    labels = [
        f"{start} to {start + bins.span}" if bins.span else str(start) for start in bins.starts.tolist()
    ]
    label_width = max(map(len, labels))
    tallest = max(bins.chances(distribution).max() for distribution in distributions)
    lines = []
    any_marked = False
    for distribution, name in zip(distributions, short_names(distributions), strict=True):
        if len(distributions) > 1:
            lines.append(name)
        marked = successes(distribution, target)
        any_marked |= marked is not None
        chances = bins.chances(distribution)
        for label, chance, good in zip(labels, chances, bins.chances(distribution, marked), strict=True):
            solid = round(_BAR * good / tallest)
            bar = ("█" * solid).rjust(round(_BAR * chance / tallest), "░")
            lines.append(
                code(f"{label:>{label_width}} {bar:<{_BAR}} {percent(1 if chance > _ALL else chance):>6}")
            )
    if any_marked:
        lines.append(small("█ succeeds · ░ fails"))
    return "\n".join(lines)
