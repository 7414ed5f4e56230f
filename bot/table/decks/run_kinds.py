"""Whether a run of numbered lines is a random table, a numbered list, or cards that start with numbers."""

import re
from collections.abc import Sequence
from itertools import pairwise

from bot.table.decks.die import Context, named_die, usual_die
from bot.table.decks.numbered import Item, Run, unfolded
from bot.table.decks.page import Page
from bot.table.decks.spans import all_follow, follows, in_order, mostly_follow, settled

_PLAIN_ROW = re.compile(r"\d+(?: ?(?:[-–—]|to) ?\d+)?[.):]? (?!(?:or|and|&) )")
_SHORTEST_WRAPPED = 50
_HIGHEST_LOWEST_ROLL = 3


def tables_among(runs: Sequence[Run], page: Page) -> list[Run]:
    tables = [run for run in runs if is_table(run, page)]
    return tables if any(_is_certain(run, page) for run in tables) or not page.is_plain_list(tables) else []


def is_table(run: Run, page: Page) -> bool:
    """`1 sword` and `2-8 wolves` are entries as they stand. Among other lines, more is needed."""
    context, is_most = page.context(run), page.is_mostly_numbered
    spans = [item.span for item in rows_of(run, context)]
    named, is_usual, follow = named_die(spans, context), bool(usual_die(spans)), mostly_follow(spans)
    if named and named.low < 0 and not named.fits(spans):
        # The rows below zero were not found, as a line that starts with a minus is not numbered.
        return False
    if not any(span.is_range for span in spans):
        if not named:
            return follow and is_usual and spans[0].low != 1 and all(item.mark for item in run.items)
        if (is_list(run) and not all_follow(spans)) or page.is_among_cards(run):
            return False
        is_started = follow and spans[0].low == named.low and (is_most or len(spans) > 3)
        return is_started or (named.fits(spans) and (follow or all_follow(spans)))
    if named and named.fits(spans) and (follow or all_follow(spans)):
        return True
    if is_most and spans[0].low == 1 and len(page.beside(run)) <= len(page.mistyped_rows(run)):
        return True
    if not is_most and (page.cards_beside(run) or not (named or is_usual)):
        return False
    if is_most and named and spans[0].low == named.low and not page.is_among_cards(run):
        return True
    # Years and ages follow on too, but do not start where a die does.
    lowest, *_, highest = in_order(settled(spans))
    start = max(
        named.high if named else 1, _HIGHEST_LOWEST_ROLL if highest.or_more and all_follow(spans) else 1
    )
    if not (is_usual or lowest.or_less or lowest.low <= start):
        return False
    if not is_most:
        return follow and (len(spans) > 2 or spans[-1].high > 4)
    if all_follow(spans) and (named or len(spans) > 2 or lowest.or_less or highest.or_more):
        return True
    joins_in = any(follows(*pair) and any(one.is_range for one in pair) for pair in pairwise(spans))
    return follow and joins_in and lowest.where == spans[0].where


def fits_named_die(run: Run, page: Page) -> bool:
    context = page.context(run)
    spans = [item.span for item in rows_of(run, context)]
    return bool((named := named_die(spans, context)) and named.fits(spans))


def _is_certain(run: Run, page: Page) -> bool:
    is_set_apart = len(page.beside(run)) <= len(run.items) or (run.has_range and not page.is_among_cards(run))
    return is_set_apart and fits_named_die(run, page)


def is_whole(run: Run, page: Page) -> bool:
    """Two rows that end at 4 may be `1/2 cup` and `3/4 cup`."""
    spans = run.spans
    if page.is_among_cards(run) or not all_follow(spans) or (len(spans) == 2 and spans[-1].high <= 4):
        return False
    return fits_named_die(run, page) or (run.has_range and bool(usual_die(spans)))


def may_be_amounts(run: Run) -> bool:
    """Typed numbers that make no sound table are refused only if they plainly began as one."""
    if run.spans[0].low == 1 and all(_PLAIN_ROW.match(item.line) for item in run.items):
        return False
    return any(span.or_less or span.or_more for span in run.spans) or not all_follow(run.spans)


def rows_of(run: Run, context: Context) -> list[Item]:
    named = named_die(run.spans, context)
    fits = named and named.fits(run.spans)
    return run.items if fits else unfolded(run.items)


def is_list(run: Run) -> bool:
    """An unnumbered line is a card, unless it carries on a sentence that filled the line above."""
    is_numbered = run.spans[0].low == 1 and all(item.mark for item in run.items) and not run.has_range
    is_long = any(len(item.text) > _SHORTEST_WRAPPED and item.text[0].isupper() for item in run.items)
    return is_numbered and all(is_long and line.text[0].islower() for line in run.wrapped)
