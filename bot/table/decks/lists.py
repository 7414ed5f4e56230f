"""Entries typed or listed one to a line: with weights, bullets, numbers or die ranges."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from bot.markup import code, quoted
from bot.refusal import Refusal
from bot.table.core.english import listed
from bot.table.decks.die import Context, named_die, usual_die
from bot.table.decks.entries import Entry, Line, Part, Reading, entry, shares_of, weight_of, whole_weights
from bot.table.decks.numbered import Item, Run, is_filler, runs_in, unfolded
from bot.table.decks.ranges import read_ranges
from bot.table.decks.spans import all_follow, mostly_follow

_WEIGHTED = re.compile(r"(?P<weight>[-+]?\d{1,9}(?:[.,]\d+)?) ?[x×] (?P<text>.+)", re.IGNORECASE)
_PERCENT = re.compile(r"([\d.,]+ ?%)(?::| [-–—])? (.+)")
_BULLET = re.compile(r"^[-*•–]\s+")
_COMMA_OUTSIDE_BRACKETS = re.compile(r"[,，](?![^\[\]()]*[\])])(?!(?<=\d,)\d{3}\b)")
_MOST_TITLE_LINES = 2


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
    """Every line is an entry, except that if `titled`, a numbered list may have a title above it."""
    lines = _tidied(lines)
    for run in runs_in(lines):
        numbered = {span.where for span in run.spans} | {one.where for one in _title(run) if titled}
        odd = [line for line in lines if line.where not in numbered]
        is_most = 2 * len(run.items) > len(lines)
        is_table = is_most and _is_table(run, _context(run if titled else Run([])), is_most)
        if is_table and odd and mostly_follow(run.spans):
            raise Refusal(f"{odd[0].where}: {quoted(odd[0].text)} has no die range, as the others have.")
        if not odd and (is_table or _is_list(run)):
            return _read_run(run, _context(run), is_table)
    return _read_plain(lines)


def parts_in(lines: Sequence[Line], file: str = "") -> list[Part]:
    """The tables among a page's lines; if there is none, the page as one deck."""
    lines = _tidied(lines)
    content = [line for line in lines if not is_filler(line.text)]
    runs = runs_in(lines)
    is_most = 2 * sum(len(run.items) for run in runs) > len(content)
    if tables := [run for run in runs if _is_table(run, _context(run, file), is_most)]:
        return [_part(run, file, is_table=True) for run in tables]
    if len(runs) == 1 and _is_list(runs[0]) and (is_most or len(content) == len(_used(runs[0]))):
        return [_part(runs[0], file, is_table=False)]
    notes: tuple[str, ...] = ()
    if any(mostly_follow(run.spans) or all_follow(run.spans) for run in runs):
        notes = ("Kept the numbers as text. If they are the faces of a die, name it in a line above them.",)
    return [Part("", partial(_read_plain, content, notes))]


def _tidied(lines: Sequence[Line]) -> list[Line]:
    return [Line(where, _BULLET.sub("", " ".join(text.split()))) for where, text in lines]


def _context(run: Run, file: str = "") -> Context:
    return Context(above=[line.text for line in run.above], file=file)


def _is_table(run: Run, context: Context, is_most: bool) -> bool:
    """`1 sword` and `2-8 wolves` are entries as they stand. Among prose, unless `is_most`, more is needed."""
    spans = [item.span for item in _items(run, context)]
    named, is_usual, follow = named_die(spans, context), bool(usual_die(spans)), mostly_follow(spans)
    if named and named.fits(spans) and (follow or all_follow(spans)):
        return True
    if not any(span.is_range for span in spans):
        if named:
            return follow and spans[0].low == named.low and (is_most or len(spans) > 3)
        return follow and is_usual and spans[0].low != 1 and all(item.mark for item in run.items)
    if not is_most:
        return follow and (len(spans) > 2 or spans[-1].high > 4) and (bool(named) or is_usual)
    is_open = any(span.or_less or span.or_more for span in spans)
    is_whole = all_follow(spans) and (is_open or (is_usual and len(spans) > 2))
    return follow or is_whole or spans[0].low in (1, named and named.low)


def _items(run: Run, context: Context) -> list[Item]:
    named = named_die(run.spans, context)
    is_whole = named and named.fits(run.spans)
    return run.items if is_whole else unfolded(run.items)


def _is_list(run: Run) -> bool:
    return run.spans[0].low == 1 and all(item.mark and not item.span.is_range for item in run.items)


def _title(run: Run) -> list[Line]:
    above = [line for line in run.above if not is_filler(line.text)]
    return above if len(above) <= _MOST_TITLE_LINES else []


def _used(run: Run) -> frozenset[str]:
    return frozenset([span.where for span in run.spans] + [line.where for line in _title(run) + run.wrapped])


def _part(run: Run, file: str, *, is_table: bool) -> Part:
    context = _context(run, file)
    return Part(context.title, partial(_read_run, run, context, is_table), _used(run), is_table)


def _read_run(run: Run, context: Context, is_table: bool) -> Reading:
    notes = []
    if title := _title(run):
        notes.append(f"Took {quoted(' '.join(line.text for line in title))} for a title.")
    if run.wrapped:
        notes.append(f"Joined {listed(line.where.lower() for line in run.wrapped)} to the entry above.")
    if not is_table:
        return Reading(
            [_weighted(Line(item.span.where, item.text)) for item in run.items], notes=tuple(notes)
        )
    items = _items(run, context)
    if len(items) > len(run.items):
        notes.append("Read the ranges that stand side by side as one table.")
    reading = read_ranges([item.span for item in items], [item.text for item in items], context)
    return replace(reading, notes=(*notes, *reading.notes))


def _read_plain(lines: Sequence[Line], notes: tuple[str, ...] = ()) -> Reading:
    matches = [match for line in lines if (match := _PERCENT.fullmatch(line.text))]
    shares = shares_of([match[1] for match in matches]) if len(matches) == len(lines) else None
    if not shares or not 98 <= 100 * sum(shares) <= 102:
        return Reading([_weighted(line) for line in lines], notes=notes)
    weights, rounding = whole_weights(shares)
    found = [
        entry(one.where, match[2], weight) for one, match, weight in zip(lines, matches, weights, strict=True)
    ]
    return Reading(found, True, ("Weighted each entry by its percentage.", *rounding))


def _weighted(line: Line) -> Entry:
    if match := _WEIGHTED.fullmatch(line.text):
        return entry(line.where, match["text"], weight_of(line.where, match["weight"]))
    return entry(*line)
