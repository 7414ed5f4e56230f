"""Rarer ways to write a table's rows, which count only if they make a whole table, and the warning if not."""

import re
from collections.abc import Sequence
from itertools import pairwise

from bot.markup import code
from bot.table.decks.entries import Line
from bot.table.decks.numbered import is_filler
from bot.table.decks.spans import SPAN, span_in

_ROW = re.compile(
    rf"(?P<open>[\[{{] ?)?(?P<span>{SPAN})(?P<close>(?: ?%)?(?(open) ?[\]}}]))"
    r"(?: ?(?P<mark>[-=]?>|[=→⇒·]|[:)](?=\d))|[.:]? )(?: ?[-–—] )? ?(?P<text>\S.*)"
)
_SLASHED = re.compile(r"\[?\d{1,3}(?:/\d{1,3}){1,9}\b")
_INNER_PERCENT = re.compile(r"^(\d{1,3}) ?%(?= ?[-–—] ?\d)")
_RANGE = r"(?<![\w.])(\d{1,6})%? ?(?:[-‐‑‒–—−~/…]|to|\.\.) ?[-+−]?(\d{1,6})"
_START = re.compile(r"\W{0,3}?([-−]?\d{1,6})(%? ?(?:[-‐‑‒–—−~/…]|to|\.\.) ?[-+−]?\d)?")

UNREAD_TABLE = (
    "Kept the ranges as text, so they do not set the odds. For a random table, name the die on the first "
    f"line of a file, and write every other line like {code('1-3 Rain')}."
)


def respelled(lines: Sequence[Line]) -> list[Line]:
    """`[1-3] Rain`, `1/2/3=Rain`, and `1-3` with `Rain` on the next line all become `1-3: Rain`."""
    done: list[Line] = []
    waiting = None
    for where, text in lines:
        if waiting and not is_filler(text):
            done.append(Line(waiting.where, _row(f"{waiting.text} {text}")))
            waiting = None
        elif not waiting and span_in(where, _with_plain_numbers(text).strip("[]%")):
            waiting = Line(where, text)
        elif not waiting:
            done.append(Line(where, _row(text)))
    return [*done, waiting] if waiting else done


def has_rising_ranges(lines: Sequence[Line]) -> bool:
    """At the start of many lines, or following on anywhere in them."""
    starts = [match for line in lines if (match := _START.match(line.text))]
    lows = [int(match[1].replace("−", "-")) for match in starts]
    rises = sum(low < after for low, after in pairwise(lows))
    if 2 * rises >= len(lows) > 1 and sum(bool(match[2]) for match in starts) > (len(lows) < len(lines) / 2):
        return True
    ends = [(int(low), int(high)) for line in lines for low, high in re.findall(_RANGE, line.text)]
    following = sum(low <= high == after - 1 for (low, high), (after, _) in pairwise(ends))
    return following > 0 and 2 * (following + 1) > len(lines)


def _row(text: str) -> str:
    plain = _with_plain_numbers(text)
    match = _ROW.fullmatch(plain)
    return f"{match['span']}: {match['text']}" if match and (match["close"] or match["mark"]) else plain


def _with_plain_numbers(text: str) -> str:
    if slashed := _SLASHED.match(text):
        return slashed[0].replace("/", ", ") + text[slashed.end() :]
    return _INNER_PERCENT.sub(r"\1", text)
