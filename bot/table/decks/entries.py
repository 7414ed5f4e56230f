"""The entries of a deck as people write them: with weights, die ranges, bullets and `[[dice]]`."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from bot import dice
from bot.markup import code, quoted
from bot.refusal import Refusal

MOST_ENTRIES = 2_000
ENTRY_LENGTH = 1_000
MOST_WEIGHT = 10_000

SPAN = r"(?P<low>\d{1,6})(?:\s*(?:[-‐‑‒–—−]|to)\s*(?P<high>\d{1,6}))?"
_NUMBERED = re.compile(rf"{SPAN}(?:(?P<mark>\s*[.):](?!\d)|\s+[-–—](?=\s))\s*|\s+)(?P<text>\S.*)")
_WEIGHTED = re.compile(r"(?P<weight>[-+]?\d{1,9}(?:[.,]\d+)?) ?[x×] (?P<text>.+)", re.IGNORECASE)
# Three digits after a point or a comma could be thousands or decimals, so they are not taken for either.
_AMOUNT = re.compile(r"\+?(\d{1,9}(?:[.,]\d\d?)?|\d(?:[.,]\d{1,9})?e\+?0?\d)[x×%]?", re.IGNORECASE)
_BULLET = re.compile(r"^[-*•–]\s+")
_SEVERAL_DICE = re.compile(r"\b([2-5])d(\d{1,2})\b", re.IGNORECASE)
_COMMA_OUTSIDE_BRACKETS = re.compile(r"[,，](?![^\[\]()]*[\])])(?!(?<=\d,)\d{3}\b)")
_MOST_TITLE_LINES = 2


class Entry(NamedTuple):
    text: str
    weight: int = 1


class Line(NamedTuple):
    where: str
    """For refusals: `Line 4`, `Entry 2`."""
    text: str


class Span(NamedTuple):
    """The faces of a die that pick one entry."""

    where: str
    low: int
    high: int


@dataclass(frozen=True)
class Reading:
    entries: list[Entry]
    is_table: bool = False
    """Whether die ranges show it to be a random table."""
    notes: tuple[str, ...] = ()
    """Whatever was not taken as it stood."""


def read_typed(typed: str) -> Reading:
    """Entries between semicolons, or between commas if there is no semicolon."""
    pieces = re.split("[;；\n]", typed)
    if len(pieces) == 1:
        pieces = _COMMA_OUTSIDE_BRACKETS.split(typed)
    texts = [piece.strip() for piece in pieces if piece.strip()]
    if not texts:
        raise Refusal(f"Give some entries, such as {code('3x Rain; Fog; [[1d4]] wolves')}.")
    return read_lines([Line(f"Entry {at}", text) for at, text in enumerate(texts, 1)], titled=False)


def read_lines(lines: Sequence[Line], *, titled: bool = True) -> Reading:
    """One entry a line. If `titled`, a numbered list may have a title above it."""
    lines = [Line(where, _BULLET.sub("", " ".join(text.split()))) for where, text in lines]
    numbered = [match for line in lines if (match := _NUMBERED.fullmatch(line.text))]
    title, body = lines[: len(lines) - len(numbered)], lines[len(lines) - len(numbered) :]
    if len(title) > (_MOST_TITLE_LINES if titled else 0) or not _is_numbered(body, title):
        return Reading([_weighted(line) for line in lines])
    heading = " ".join(line.text for line in title)
    notes = (f"Took {quoted(heading)} for a title.",) if title else ()
    rest = [Line(line.where, match["text"]) for line, match in zip(body, numbered, strict=True)]
    if not (any(match["high"] for match in numbered) or _SEVERAL_DICE.search(heading)):
        return Reading([_weighted(line) for line in rest], notes=notes)
    spans = [span_of(line.where, match) for line, match in zip(body, numbered, strict=True)]
    entries = [entry(*line, weight) for line, weight in zip(rest, span_weights(spans, heading), strict=True)]
    return Reading(entries, True, (*notes, "Weighted each entry by its die range."))


def entry(where: str, text: str, weight: int = 1) -> Entry:
    text = " ".join(text.split())
    with _blaming(where):
        if len(text) > ENTRY_LENGTH:
            raise Refusal(f"An entry has at most {ENTRY_LENGTH:,} characters. Shorten it.")
        if not 1 <= weight <= MOST_WEIGHT:
            raise _bad_weight(str(weight))
        if has_dice(text):
            if "]]" not in text.rpartition("[[")[2]:
                raise Refusal(
                    f"{quoted(text[text.rindex('[[') :])} is never closed. End it with {code(']]')}."
                )
            dice.validate(text)
    return Entry(text, weight)


def has_dice(text: str) -> bool:
    return "[[" in text


def weight_of(where: str, typed: str) -> int:
    with _blaming(where):
        amount = _AMOUNT.fullmatch(re.sub(r" (?=\d{3}\b|[x×%])", "", typed))
        if not amount or (weight := Decimal(amount[1].replace(",", "."))) % 1:
            raise _bad_weight(typed)
    return int(weight)


def span_of(where: str, match: re.Match[str]) -> Span:
    """From a match of `SPAN`. Percentile tables write 100 as 00."""
    low, high = (100 if end == "00" else int(end) for end in (match["low"], match["high"] or match["low"]))
    return Span(where, low, high)


def span_weights(spans: Sequence[Span], heading: str) -> list[int]:
    """How many ways there are to roll each span. A `heading` such as `2d6` makes the middle likelier."""
    expected = spans[0].low
    for where, low, high in spans:
        if low != expected or high < low:
            raise Refusal(
                f"{where}: The die ranges must follow on, so this one should run upwards from {expected}. "
                f"If the numbers are an amount, write dice such as {code('[[1d4]]')}."
            )
        expected = high + 1
    if not (several := _SEVERAL_DICE.search(heading)):
        return [high - low + 1 for _, low, high in spans]
    count, sides = int(several[1]), int(several[2])
    if (spans[0].low, spans[-1].high) != (count, count * sides):
        raise Refusal(
            f"A {several[0]} table runs from {count} to {count * sides}. Check its first and last rows."
        )
    ways = _ways_to_roll(count, sides)
    return [sum(ways[total] for total in range(low, high + 1)) for _, low, high in spans]


def _ways_to_roll(count: int, sides: int) -> Counter[int]:
    ways = Counter({0: 1})
    for _ in range(count):
        before, ways = ways, Counter()
        for total, number in before.items():
            ways.update({total + face: number for face in range(1, sides + 1)})
    return ways


def _is_numbered(body: Sequence[Line], title: Sequence[Line]) -> bool:
    """`1 sword` and `2 shields` are entries as they stand; `1. Sword` and `1-3 Sword` are numbered."""
    matches = [match for line in body if (match := _NUMBERED.fullmatch(line.text))]
    if len(matches) < max(len(body), 2):
        return False
    several = _SEVERAL_DICE.search(" ".join(line.text for line in title))
    if int(matches[0]["low"]) != (int(several[1]) if several else 1):
        return False
    return bool(several) or all(one["mark"] for one in matches) or any(one["high"] for one in matches)


def _weighted(line: Line) -> Entry:
    if match := _WEIGHTED.fullmatch(line.text):
        return entry(line.where, match["text"], weight_of(line.where, match["weight"]))
    return entry(*line)


def _bad_weight(typed: str) -> Refusal:
    return Refusal(f"{quoted(typed)} cannot be a weight. Use digits alone, from 1 to {MOST_WEIGHT}.")


@contextmanager
def _blaming(where: str) -> Iterator[None]:
    try:
        yield
    except Refusal as refusal:
        raise Refusal(f"{where}: {refusal.text}") from None
