"""The entries of a deck, with their weights and `[[dice]]`, however they were written."""

import math
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from bot import dice
from bot.markup import code, quoted
from bot.refusal import Refusal

MOST_ENTRIES = 2_000
ENTRY_LENGTH = 1_000
MOST_WEIGHT = 10_000

# Three digits after a point or a comma could be thousands or decimals, so they are not taken for either.
_AMOUNT = re.compile(r"\+?(\d{1,9}(?:[.,]\d\d?)?|\d(?:[.,]\d{1,9})?e\+?0?\d)[x×%]?", re.IGNORECASE)
_SHARE = re.compile(r"(\d{1,3}(?:[.,]\d{1,20})?) ?%|(0[.,]\d{1,20})")


class Entry(NamedTuple):
    text: str
    weight: int = 1


class Line(NamedTuple):
    where: str
    """For refusals: `Line 4`, `Entry 2`."""
    text: str


@dataclass(frozen=True)
class Reading:
    entries: list[Entry]
    is_table: bool = False
    """Whether die ranges show it to be a random table."""
    notes: tuple[str, ...] = ()
    """Whatever was not taken as it stood."""
    title: str = ""
    """What to call it, where the file's name will not do."""


class Part(NamedTuple):
    """One deck or table that was found among others. Only the chosen one is read, and so can be refused."""

    title: str
    read: Callable[[], Reading]
    used: frozenset[str] | None = None
    """The `where` of each line that it takes, if it does not take them all."""
    has_ranges: bool = False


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
        if not amount or (weight := Fraction(amount[1].replace(",", "."))) % 1:
            raise _bad_weight(typed)
    return int(weight)


def shares_of(typed: Sequence[str]) -> list[Fraction] | None:
    """The parts of a whole that `12.5%` or `0.125` stand for; None unless all are written so."""
    found = [match for one in typed if (match := _SHARE.fullmatch(one))]
    if len(found) < len(typed):
        return None
    return [Fraction((one[1] or one[2]).replace(",", ".")) / (100 if one[1] else 1) for one in found]


def whole_weights(amounts: Sequence[Fraction | int]) -> tuple[list[int], tuple[str, ...]]:
    """Weights in the same proportions, and a note if they had to be rounded to stay within the limit."""
    scale = Fraction(math.lcm(*(one.denominator for one in amounts)))
    if max(amounts) * scale > MOST_WEIGHT:
        scale /= math.gcd(*(int(one * scale) for one in amounts))
    if max(amounts) * scale <= MOST_WEIGHT:
        return [int(one * scale) for one in amounts], ()
    scale = Fraction(MOST_WEIGHT) / max(amounts)
    rounded = [max(1, round(one * scale)) if one else 0 for one in amounts]
    return rounded, (f"Rounded the weights, which go up to {MOST_WEIGHT:,}.",)


def too_many() -> Refusal:
    return Refusal(f"That file has too many entries: the most is {MOST_ENTRIES:,}. Split it up.")


def _bad_weight(typed: str) -> Refusal:
    return Refusal(f"{quoted(typed)} cannot be a weight. Use digits alone, from 1 to {MOST_WEIGHT}.")


@contextmanager
def _blaming(where: str) -> Iterator[None]:
    try:
        yield
    except Refusal as refusal:
        raise Refusal(f"{where}: {refusal.text}") from None
