"""Die ranges as people write them: `1-3`, `96-00`, `12+`, `2 or less`."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

_DASH = "[-‐‑‒–—−~]"
SPAN = (
    r"(?P<sign>(?:[<>]=?|[≤≥]) ?)?(?P<low>\d{1,6})(?i:"
    rf"\s*(?:{_DASH}{{1,2}}|to|\.\.)\s*(?P<high>\d{{1,6}})"
    r"|(?P<others>(?:(?:, | or | & )\d{1,6}){1,9})"
    r"|(?P<up>\+| (?:or|and) (?:more|higher|greater|above|over|up))"
    rf"|(?P<down>{_DASH}(?![^\s:*])| (?:or|and) (?:less|lower|fewer|below|under))"
    r")?"
)
# A spreadsheet may guard a range against becoming a date, or give a number a decimal.
_CELL = re.compile(rf"""[*_`'="(]*{SPAN}(?:[.,]0+|[.:])?[*_`"†‡)]*""")
_SIGNED = re.compile(rf"([-+]?\d{{1,6}})(?: ?(?:{_DASH}|to|\.\.) ?([-+]?\d{{1,6}}))?")


class Span(NamedTuple):
    """The faces of a die that pick one entry."""

    where: str
    low: int
    high: int
    or_less: bool = False
    or_more: bool = False

    @property
    def is_range(self) -> bool:
        return self.low != self.high or self.or_less or self.or_more


def span_of(where: str, match: re.Match[str]) -> Span:
    """From a match of `SPAN`. Percentile tables write 100 as 00."""
    low = int(match["low"])
    if match["high"]:
        high = int(match["high"])
        if low and not high:
            high = 10 ** max(len(match["high"]), len(str(low)))
        return Span(where, low, high)
    if match["others"]:
        numbers = [low, *map(int, re.findall(r"\d+", match["others"]))]
        # Faces that are not neighbours make a range that runs backwards, which is refused.
        return Span(where, low, numbers[-1] if all(a + 1 == b for a, b in pairwise(numbers)) else low - 1)
    if not low and len(match["low"]) > 1:
        low = 10 ** len(match["low"])
    sign = (match["sign"] or "").strip()
    low += {"<": -1, ">": 1}.get(sign, 0)
    or_less = bool(match["down"]) or sign.startswith(("<", "≤"))
    return Span(where, low, low, or_less, bool(match["up"]) or sign.startswith((">", "≥")))


def span_in(where: str, cell: str) -> Span | None:
    return span_of(where, match) if (match := _CELL.fullmatch(cell)) else None


def signed_span_in(where: str, cell: str) -> Span | None:
    """`-4 to -2`, as on Fate dice. Outside a column of rolls, such numbers are bonuses."""
    match = _SIGNED.fullmatch(re.sub("[–−]", "-", cell))
    return Span(where, int(match[1]), int(match[2] or match[1])) if match else None


def settled(spans: Sequence[Span]) -> list[Span]:
    """A lone zero is the lowest face at the top of a table, and the highest at the bottom."""
    first, last, spans = spans[0], spans[-1], list(spans)
    if len(spans) > 1 and first.low == first.high == 100 and spans[1].low == 1:
        spans[0] = first._replace(low=0, high=0)
    elif len(spans) > 1 and last.low == last.high == 0 and spans[-2].high in (9, 99, 999):
        spans[-1] = last._replace(low=spans[-2].high + 1, high=spans[-2].high + 1)
    return spans


def follows(before: Span, after: Span) -> bool:
    """On a d66, 21 comes after 16."""
    next_ten = before.high > 10 and before.high % 10 in (4, 6, 8) and after.low == before.high // 10 * 10 + 11
    return after.low == before.high + 1 or next_ten


def mostly_follow(spans: Sequence[Span]) -> bool:
    """What tells the faces of a die, a slip or two included, from amounts such as `2-8 wolves`."""
    return len(spans) > 1 and 2 * sum(follows(*pair) for pair in pairwise(settled(spans))) >= len(spans) - 1


def all_follow(spans: Sequence[Span]) -> bool:
    return len(spans) > 1 and all(follows(*pair) for pair in pairwise(in_order(settled(spans))))


def in_order(spans: Sequence[Span]) -> list[Span]:
    return sorted(spans, key=lambda span: span.low)
