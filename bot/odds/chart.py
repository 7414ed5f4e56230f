"""The chart as a picture."""

import re

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from bot.dice import DAMAGE_TYPES
from bot.dice.chance import percent
from bot.markup import shorten
from bot.odds.bins import Bins, bins_for, successes
from bot.odds.canvas import COLOURS, GREY, MUTED, SUCCESS, TEXT, drawable, new_chart, png_of
from bot.odds.distribution import Distribution
from bot.odds.wording import figure, short_names

_MOST_COLUMNS = 80
_MOST_SIMULATED_COLUMNS = 30
_MOST_DOTS = 45
_MOST_DIGITS_FOR_ROUND_TICKS = 8
_MARKERS = "osD^"
_LONGEST_TITLE = 28
_IN_LETTERS = str.maketrans(
    {"❗": "!!", "💥": "!!"} | {symbol: f"[{name}]" for name, symbol in DAMAGE_TYPES.items()}
)
_REPEATED_SYMBOLS = {"🔺": "kh", "🔼": "kh", "🔻": "kl", "🔽": "kl", "🔄": "ro≤"}


def draw(distributions: list[Distribution], target: int | None) -> bytes:
    simulated = any(distribution.trials for distribution in distributions)
    bins = bins_for(distributions, _MOST_SIMULATED_COLUMNS if simulated else _MOST_COLUMNS, target)
    axes = new_chart()
    if len(distributions) == 1:
        _columns(axes, distributions[0], bins, target)
    else:
        _lines(axes, distributions, bins, target)
    _scales(axes, bins)
    return png_of(axes)


def alt_text(distributions: list[Distribution], target: int | None) -> str:
    sentences = ["Chart of the chance of each total."]
    for distribution, name in zip(distributions, short_names(distributions), strict=True):
        low, high = distribution.quantile(0.05), distribution.quantile(0.95 + 1e-10)
        sentence = f"{name} is mostly from {low} to {high}, with a mean of {figure(distribution.mean)}"
        if len(distribution.weights) == 1 and not distribution.trials:
            sentence = f"{name} is always {low}"
        if target is not None:
            sentence += f", and reaches {target} with chance {percent(distribution.at_least(target))}"
        sentences.append(f"{sentence}.")
    return " ".join(sentences)


def _columns(axes: Axes, distribution: Distribution, bins: Bins, target: int | None) -> None:
    middles = bins.starts + bins.span / 2
    width = bins.width * 0.84
    marked = successes(distribution, target)
    axes.bar(middles, bins.chances(distribution), width, color=COLOURS[0] if marked is None else GREY)
    title = shorten(_in_letters(distribution.expression.text), _LONGEST_TITLE)
    axes.set_title(title, loc="left", color=TEXT, fontweight="bold", fontsize=24, pad=40)
    note = "simulated" if distribution.trials else f"mean {figure(distribution.mean)}"
    if marked is not None:
        axes.bar(middles, bins.chances(distribution, marked), width, color=SUCCESS)
    chance = distribution.success if target is None else distribution.at_least(target)
    if chance is not None:
        note = f"{percent(chance)} {'succeed' if target is None else f'reach {target}'} · {note}"
    colour = MUTED if marked is None else SUCCESS
    axes.annotate(note, (0, 1), (0, 10), xycoords="axes fraction", textcoords="offset points", color=colour)


def _lines(axes: Axes, distributions: list[Distribution], bins: Bins, target: int | None) -> None:
    middles = bins.starts + bins.span / 2
    names = short_names(distributions)
    for place, distribution in enumerate(distributions):
        chances = bins.chances(distribution)
        shown = np.flatnonzero(chances)
        part = slice(shown[0], shown[-1] + 1)
        name = shorten(_in_letters(names[place]), 16 if target is None else 11) or str(place + 1)
        if target is not None:
            name += f" · {percent(distribution.at_least(target))}"
        # Shapes as well as colours tell the rolls apart.
        every = 1 if bins.count <= _MOST_DOTS else 4
        style = {"color": COLOURS[place], "marker": _MARKERS[place], "markevery": every}
        axes.plot(middles[part], chances[part], label=name, linewidth=2.5, markersize=7, **style)  # type: ignore[arg-type]
        marked = successes(distribution, target)
        filled = bins.chances(distribution, marked)
        opacity = 0.15 if marked is None else 0.25
        axes.bar(middles, filled, bins.width, color=COLOURS[place], alpha=opacity, linewidth=0)
    if target is not None and bins.low <= target <= bins.starts[-1] + bins.span:
        axes.axvline(target - bins.stride / 2, color=TEXT, linestyle="--", linewidth=1.5)
    axes.legend(
        loc="lower left",
        bbox_to_anchor=(-0.02, 1),
        ncols=2,
        frameon=False,
        labelcolor=TEXT,
        borderaxespad=0,
        handlelength=1.2,
        columnspacing=1,
        fontsize=18,
    )


def _scales(axes: Axes, bins: Bins) -> None:
    first, last = bins.low, int(bins.starts[-1]) + bins.span
    room = bins.width * (0.8 if bins.count > 2 else 2.5)
    axes.set_xlim(first - room, last + room)
    digits = max(len(str(first)), len(str(last)))
    if bins.count <= 24 // digits and not bins.span:
        axes.set_xticks(bins.starts)
    elif digits > _MOST_DIGITS_FOR_ROUND_TICKS:
        axes.set_xticks([first + (last - first) * fifths // 5 for fifths in (1, 4)])
    else:
        ticks = max(2, min(11, 28 // (digits + 1)))
        axes.xaxis.set_major_locator(MaxNLocator(ticks, integer=True, steps=[1, 2, 5, 10]))
    axes.xaxis.set_major_formatter("{x:.0f}")
    axes.set_ylim(bottom=0)
    axes.yaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
    axes.yaxis.set_major_formatter(lambda chance, _: f"{chance * 100:g}%")
    if bins.span:
        axes.set_xlabel(f"totals in groups of {bins.width}", color=MUTED)


def _in_letters(notation: str) -> str:
    """The font has no emoji."""
    repeated = f"([{''.join(_REPEATED_SYMBOLS)}])\\1*"
    notation = re.sub(repeated, lambda run: f"{_REPEATED_SYMBOLS[run[1]]}{len(run[0])}", notation)
    return drawable(notation.translate(_IN_LETTERS))
