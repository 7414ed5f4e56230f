"""Entries typed or listed one to a line: with weights, bullets, numbers or die ranges."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise

from bot.markup import code, quoted
from bot.refusal import Refusal
from bot.table.core.english import listed
from bot.table.decks import run_kinds
from bot.table.decks.die import Context, named_die
from bot.table.decks.entries import Entry, Line, Part, Reading, entry, shares_of, weight_of, whole_weights
from bot.table.decks.numbered import Run, is_filler, runs_in
from bot.table.decks.page import Page
from bot.table.decks.ranges import read_ranges
from bot.table.decks.spans import all_follow, mostly_follow
from bot.table.decks.spellings import UNREAD_TABLE, has_rising_ranges, respelled

_WEIGHTED = re.compile(r"(?P<weight>[-+]?\d{1,9}(?:[.,]\d+)?) ?[x×] (?P<text>.+)", re.IGNORECASE)
_PERCENT = re.compile(r"([\d.,]+ ?%)(?::| [-–—])? (.+)")
_BULLET = re.compile(r"^[-*•–]\s+")
_COMMA_OUTSIDE_BRACKETS = re.compile(r"[,，](?![^\[\]()]*[\])])(?!(?<=\d,)\d{3}\b)")
_AS_CARDS = f"To keep the lines as plain cards, start each with {code('1x')}."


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
    for spelling in (respelled(lines), lines):
        runs = runs_in(spelling)
        page = Page(spelling, runs)
        for run in runs:
            numbered = {span.where for span in run.spans} | {one.where for one in run.title if titled}
            odd = [line for line in spelling if line.where not in numbered]
            has_ranges = (not odd or 2 * len(run.items) > len(spelling)) and run_kinds.is_table(run, page)
            if spelling != lines and not (has_ranges and run_kinds.is_whole(run, page)):
                continue
            if has_ranges and odd and titled and mostly_follow(run.spans):
                raise _no_range(odd[0])
            if not odd and has_ranges and (titled or not run_kinds.may_be_amounts(run)):
                return _read_table(run, page)
            if not odd and run_kinds.is_list(run):
                return _read_list(run, page)
    return _read_plain(lines, _warning(lines, [run for run in runs if run.has_range]))


def parts_in(lines: Sequence[Line], file: str = "") -> list[Part]:
    """The tables among a page's lines; if there is none, the page as one deck."""
    lines = _tidied(lines)
    runs = runs_in(lines)
    page = Page(lines, runs, file)
    tables = run_kinds.tables_among(runs, page)
    if found := _respelled_parts(lines, tables, file) or [_part(run, page) for run in tables]:
        return found
    # A list may start its numbers again under each heading.
    for run in runs_in(page.content)[:1]:
        if run_kinds.is_list(run) and len(_used(run)) == len(page.content):
            return [Part(_name(runs[0] if runs else run), partial(_read_list, run, page, runs))]
    return [Part("", partial(_read_plain, page.content, _warning(page.content, runs)))]


def _tidied(lines: Sequence[Line]) -> list[Line]:
    return [Line(where, _BULLET.sub("", " ".join(text.split()))) for where, text in lines]


def _respelled_parts(lines: list[Line], as_written: Sequence[Run], file: str) -> list[Part]:
    """Empty unless the rarer spellings give whole tables, and lose no row of those `as_written`."""
    if (spelling := respelled(lines)) == lines:
        return []
    runs = runs_in(spelling)
    page = Page(spelling, runs, file)
    written = {span.where for run in as_written for span in run.spans}
    tables = [
        run
        for run in run_kinds.tables_among(runs, page)
        if run_kinds.is_whole(run, page) or run in as_written
    ]
    if tables == as_written or not written <= {span.where for run in tables for span in run.spans}:
        return []
    # The lines that were joined to a range standing alone above them.
    left = {line.where for line in spelling}
    joined = {
        before.where: line.where
        for before, line in pairwise(line for line in lines if not is_filler(line.text))
        if line.where not in left
    }
    return [
        _part(run, page)._replace(used=_used(run) | {joined.get(where, where) for where in _used(run)})
        for run in tables
    ]


def _used(run: Run) -> frozenset[str]:
    return frozenset([span.where for span in run.spans] + [line.where for line in run.title + run.wrapped])


def _name(run: Run) -> str:
    return Context(above=[line.text for line in run.above]).title


def _part(run: Run, page: Page) -> Part:
    return Part(_name(run), partial(_read_table, run, page), _used(run), has_ranges=True)


def _notes(run: Run) -> list[str]:
    notes = []
    if run.title:
        notes.append(f"Took {quoted(' '.join(line.text for line in run.title))} for a title.")
    if run.wrapped:
        notes.append(f"Joined {listed(line.where.lower() for line in run.wrapped)} to the entry above.")
    return notes


def _read_list(run: Run, page: Page, sections: Sequence[Run] = ()) -> Reading:
    notes = _notes(run)
    if any(named_die(one.spans, page.context(one)) for one in sections) and not all_follow(run.spans):
        notes.append("The numbers do not count up one by one, so each line is a card, whatever the die.")
    return Reading([_weighted(Line(item.span.where, item.text)) for item in run.items], notes=tuple(notes))


def _read_table(run: Run, page: Page) -> Reading:
    context, notes = page.context(run), _notes(run)
    if not run_kinds.fits_named_die(run, page):
        cards = page.beside(run) if run.reads_as_amounts else page.cards_beside(run)
        if odd := page.mistyped_rows(run) or (cards if run.has_range else []):
            raise _no_range(odd[0])
    items = run_kinds.rows_of(run, context)
    if len(items) > len(run.items):
        notes.append("Read the ranges that stand side by side as one table.")
    reading = read_ranges([item.span for item in items], [item.text for item in items], context, _AS_CARDS)
    return replace(reading, notes=(*notes, *reading.notes))


def _no_range(line: Line) -> Refusal:
    return Refusal(
        f"{line.where}: {quoted(line.text)} has no die range, as the others have. "
        f"Give it one, or take it out. {_AS_CARDS}"
    )


def _warning(lines: Sequence[Line], runs: Sequence[Run]) -> tuple[str, ...]:
    following = [run for run in runs if mostly_follow(run.spans) or all_follow(run.spans)]
    unweighted = [line for line in lines if not _WEIGHTED.fullmatch(line.text)]
    if has_rising_ranges(unweighted) or any(run.has_range for run in following):
        return (UNREAD_TABLE,)
    if following:
        return ("Kept the numbers as text. If they are the faces of a die, name it in a line above them.",)
    return ()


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
