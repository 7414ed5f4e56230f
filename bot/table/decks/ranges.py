"""The odds of a random table, from its ranges and its die."""

from collections.abc import Sequence
from itertools import pairwise

from bot.markup import code
from bot.refusal import Refusal
from bot.table.core.english import listed
from bot.table.decks.die import Context, Die, named_die, usual_die
from bot.table.decks.entries import Reading, entry, whole_weights
from bot.table.decks.spans import Span, in_order, mostly_follow, settled

_NAME_THE_DIE = f"Name the die in a line above the table, such as {code('2d6')}."


def read_ranges(spans: Sequence[Span], texts: Sequence[str], context: Context, advice: str = "") -> Reading:
    """`advice` ends a refusal of the ranges."""
    try:
        ways, notes = _weigh(spans, context)
    except Refusal as refusal:
        raise Refusal(f"{refusal.text} {advice}".strip()) from None
    weights, rounding = whole_weights(ways)
    rows = zip(spans, texts, weights, strict=True)
    found = [entry(span.where, text, weight) for span, text, weight in rows if weight]
    return Reading(found, True, (*notes, *rounding))


def span_weights(spans: Sequence[Span], heading: str) -> list[int]:
    """How many ways there are to roll each span. A `heading` such as `2d6` makes the middle likelier."""
    return _weigh(spans, Context(heading))[0]


def faces_in_words(faces: Sequence[int]) -> str:
    """`1 to 3 and 7`, from rising numbers."""
    runs: list[list[int]] = []
    for face in faces:
        if runs and runs[-1][1] == face - 1:
            runs[-1][1] = face
        else:
            runs.append([face, face])
    return listed(str(low) if low == high else f"{low} to {high}" for low, high in runs)


def uncovered(die: Die, faces: Sequence[int]) -> str:
    return f"The ranges do not cover the {die.name}: {faces_in_words(faces)} will never come up."


def _weigh(spans: Sequence[Span], context: Context) -> tuple[list[int], list[str]]:
    spans = settled(spans)
    die, said = _choose_die(spans, context)
    _check_order(spans, die)
    first, *_, last = in_order(spans) * 2
    if die is None:
        if first.or_less or last.or_more:
            where = (first if first.or_less else last).where
            raise Refusal(f"{where}: I cannot tell how likely that is without the die. {_NAME_THE_DIE}")
        return _widths(spans), [f"No die is named, so {_evenly(first, last)}."]
    spans = [_closed(span, die) for span in spans]
    first, *_, last = in_order(spans) * 2
    missing = [face for face in sorted(die.ways) if not first.low <= face <= last.high]
    notes = [uncovered(die, missing)] if missing else []
    beyond = first.low < die.low or last.high > die.high
    if beyond and die.is_even and not _skips(die):
        return _widths(spans), [f"The ranges go beyond the {die.name}, so {_evenly(first, last)}.", *notes]
    ways = [sum(die.ways.get(face, 0) for face in _faces(span, die)) for span in spans]
    if not any(ways) or (not die.is_even and (missing or (first.low < die.low and not first.or_less))):
        raise Refusal(f"A {die.name} table runs from {die.low} to {die.high}. Check its first and last rows.")
    if never := [span.where.lower() for span, count in zip(spans, ways, strict=True) if not count]:
        notes.append(f"Left out {listed(never)}, which {die.name} cannot roll.")
    return ways, [said, *notes]


def _choose_die(spans: Sequence[Span], context: Context) -> tuple[Die | None, str]:
    named, usual = named_die(spans, context), usual_die(spans)
    # In "Bandits (2d6)" over a table from 1 to 20, the dice are the number of bandits.
    is_amount = named and usual and not named.is_even and usual.low == 1 and usual.high != named.high
    if named and (named.fits(spans) or not is_amount or named_die(spans, Context(context.heading))):
        return named, f"Weighted each entry by its range on {named.name}."
    if usual and not usual.is_even:
        return usual, f"Took it for a {usual.name} table. If it is not, name its dice in a line above it."
    return usual, f"Weighted each entry by its range on {usual.name}." if usual else ""


def _check_order(spans: Sequence[Span], die: Die | None) -> None:
    """Rows may be in any order, but each face has one."""
    if fault := _first_fault(in_order(spans), die):
        span, expected = (mostly_follow(spans) and _first_fault(spans, die)) or fault
        raise Refusal(
            f"{span.where}: The die ranges must follow on, so this one should run upwards from {expected}. "
            f"If the numbers are an amount, write dice such as {code('[[1d4]]')}."
        )


def _first_fault(spans: Sequence[Span], die: Die | None) -> tuple[Span, int] | None:
    if spans[0].high < spans[0].low:
        return spans[0], spans[0].low
    faces = sorted(die.ways) if die and _skips(die) else []
    for before, span in pairwise(spans):
        expected = next((face for face in faces if face > before.high), before.high + 1)
        if not before.high < span.low <= min(expected, span.high) or before.or_more or span.or_less:
            return span, expected
    return None


def _skips(die: Die) -> bool:
    return len(die.ways) <= die.high - die.low


def _closed(span: Span, die: Die) -> Span:
    low = min(span.low, die.low) if span.or_less else span.low
    return span._replace(low=low, high=max(span.high, die.high) if span.or_more else span.high)


def _faces(span: Span, die: Die) -> range:
    return range(max(span.low, die.low), min(span.high, die.high) + 1)


def _widths(spans: Sequence[Span]) -> list[int]:
    return [span.high - span.low + 1 for span in spans]


def _evenly(first: Span, last: Span) -> str:
    return f"every number from {first.low} to {last.high} is equally likely"
