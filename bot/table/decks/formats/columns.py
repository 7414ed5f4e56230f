"""Entries from columns: of text, and of die ranges or weights."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise

from bot.markup import code, quoted
from bot.refusal import Refusal
from bot.table.core.english import listed
from bot.table.decks import lists
from bot.table.decks.die import Context, named_die
from bot.table.decks.entries import (
    MOST_ENTRIES,
    Line,
    Part,
    Reading,
    entry,
    shares_of,
    too_many,
    weight_of,
    whole_weights,
)
from bot.table.decks.formats.die_columns import (
    Pair,
    is_blank,
    names_a_roll,
    spans_in,
    tables_in,
    with_bare_ranges,
    with_ends_joined,
)
from bot.table.decks.formats.rows import (
    CHANCE_HEADING,
    COUNT_HEADING,
    COUNTER_HEADING,
    ROLL_HEADING,
    Block,
    Row,
    width,
)
from bot.table.decks.ranges import read_ranges
from bot.table.decks.spans import Span, in_order, mostly_follow, settled, signed_span_in

_TOTAL = re.compile(r"(?:total|sum):?", re.IGNORECASE)
_MOST_COLUMNS = 50
_MOST_TABLES = 200
_MOST_ASIDES = 100


def parts_of(blocks: Sequence[Block], file: str) -> list[Part]:
    if any(width(block.body) > _MOST_COLUMNS for block in blocks):
        raise too_wide()
    if len(blocks) > _MOST_TABLES:
        raise Refusal(
            f"That file has over {_MOST_TABLES} tables. Put the one that you want in a file of its own."
        )
    if any(len(block.body) > MOST_ENTRIES + _MOST_ASIDES for block in blocks):
        raise too_many()
    tidied = [with_ends_joined(with_bare_ranges(block)) for block in blocks]
    return [part for block in _rejoined(tidied, file) for part in _parts(block, file)]


def too_wide() -> Refusal:
    return Refusal(f"That file has over {_MOST_COLUMNS} columns. Put each entry on a line of its own.")


def _rejoined(blocks: Sequence[Block], file: str) -> list[Block]:
    """A long table repeats its headings on each page."""
    whole: list[Block] = []
    for before, block in pairwise([*blocks[:1], *blocks]):
        if whole and before.headings.cells == block.headings.cells and _carries_on(before, block, file):
            whole[-1] = replace(whole[-1], body=whole[-1].body + block.body, top=whole[-1].top + block.top)
        else:
            whole.append(block)
    return whole


def _carries_on(before: Block, after: Block, file: str) -> bool:
    if not (tables := tables_in(before, file)):
        return not tables_in(after, file)
    earlier, later = (spans_in(block, tables[0][0].ranges) for block in (before, after))
    return bool(earlier and later) and later[0].low > earlier[-1].high


def _parts(block: Block, file: str) -> Iterator[Part]:
    tables = tables_in(block, file)
    title = Context(above=block.above).title
    for pairs in tables:
        context = Context(block.headings.cell(pairs[0].ranges), block.above, file)
        shares_text = len(tables) > 1 and tables[0][0].texts == tables[1][0].texts
        column = pairs[0].ranges if shares_text or not pairs[0].texts else pairs[0].texts[0]
        own = block.headings.cell(column) or f"Column {column + 1}"
        body = _without_asides(block, pairs)
        used = frozenset(row.where for row in block.top + body)
        read = partial(_read_table, replace(block, body=body), pairs, context, shares_text)
        yield Part(title if title and len(tables) == 1 else own, read, used, has_ranges=True)
    if not tables:
        used = frozenset(row.where for row in block.top + block.body)
        yield Part(title or " ".join(block.headings.filled), partial(_read_deck, block), used)


def _without_asides(block: Block, pairs: Sequence[Pair]) -> list[Row]:
    """Without footnotes, subheadings and totals. A lost row would leave a gap, which is refused."""
    ranged = {
        at
        for at, row in enumerate(block.body)
        if any(_span_in(row, one) or row.is_date(one) for one, _ in pairs)
    }
    last, kept = max(ranged, default=len(block.body)), []
    for at, row in enumerate(block.body):
        cell = row.cell(pairs[0].ranges)
        is_alone = len(row.filled) == 1 and row.first == block.used[0] < block.used[-1]
        is_below = at > last and not is_blank(cell) and not cell[0].isdigit()
        if at in ranged or not (is_alone or is_below):
            kept.append(row)
    return kept


def _read_table(block: Block, pairs: Sequence[Pair], context: Context, shares_text: bool) -> Reading:
    counters = [one for one in block.used if block.heading(one) == "id" or one == block.used[0]]
    counters = [column for column in counters if _is_counter(block, column)]
    pairs = [Pair(ranges, [one for one in texts if one not in counters]) for ranges, texts in pairs]
    found: list[tuple[Span, str]] = []
    wrapped = []
    for ranges, texts in pairs:
        for row in block.body:
            if not is_blank(row.cell(ranges)):
                found.append((_span(row, ranges), _text(row, texts)))
            elif not shares_text and not all(is_blank(row.cell(column)) for column in texts):
                if row.cell(ranges) or not found:
                    _span(row, ranges)
                found[-1] = found[-1][0], f"{found[-1][1]} {_text(row, texts)}"
                wrapped.append(row.where.lower())
    if not found:
        return Reading([])
    spans = settled([span for span, _ in found])
    if len(pairs) > 1:
        found = [found[at] for at in sorted(range(len(found)), key=lambda at: spans[at].low)]
        spans = in_order(spans)
    reading = read_ranges(spans, [text for _, text in found], context)
    notes = _notes(block, pairs[0].texts)
    which = listed(str(pair.ranges + 1) for pair in pairs)
    notes.append(f"Took {'columns' if len(pairs) > 1 else 'column'} {which} for die ranges.")
    if wrapped:
        notes.append(f"Joined {listed(wrapped)} to the entry above.")
    is_even = all(one.weight == 1 for one in reading.entries)
    if is_even and not (names_a_roll(block, pairs[0].ranges) or named_die(spans, context)):
        return Reading(reading.entries, False, tuple(notes))
    return replace(reading, notes=(*notes, *reading.notes))


def _read_deck(block: Block) -> Reading:
    body, notes = block.body, []
    if len(body) > 1 and len(body[-1].filled) > 1 and _TOTAL.fullmatch(body[-1].filled[0]):
        notes.append(f"Left out the total on {body[-1].where.lower()}.")
        block = replace(block, body=body[:-1])
    weights = _weight_column(block)
    texts = [column for column in block.used if column != weights and not _is_counter(block, column)]
    notes = _notes(block, texts) + notes
    lines = [Line(row.where, _text(row, texts)) for row in block.body]
    if weights is None:
        if numbers := [
            one for one in texts if len(texts) > 1 and block.heading(one) and _is_numbers(block, one)
        ]:
            kept = listed(quoted(block.headings.cell(column)) for column in numbers)
            notes.append(f"Kept {kept} as text. For odds, put numbers under {code('chance')}.")
        plain = lists.read_lines(lines)
        return replace(plain, notes=(*notes, *plain.notes))
    notes.append(f"Took the weights from column {weights + 1}.")
    typed = [row.cell(weights) or "1" for row in block.body]
    shares = shares_of(typed)
    is_table = any(
        "%" not in one or (share * 100) % 1 for one, share in zip(typed, shares or (), strict=False)
    )
    if shares and is_table:
        amounts, rounding = whole_weights(shares)
        notes += rounding
    else:
        amounts = [weight_of(line.where, one) for line, one in zip(lines, typed, strict=True)]
    return Reading(
        [entry(*line, one) for line, one in zip(lines, amounts, strict=True)], is_table, tuple(notes)
    )


def _notes(block: Block, texts: Sequence[int]) -> list[str]:
    headings = " ".join(dict.fromkeys(" ".join(row.filled) for row in block.top)).strip()
    notes = [f"Took {quoted(headings)} for headings."] if headings else []
    if len(texts) > 1:
        notes.append(f"Joined columns {listed(str(column + 1) for column in texts)} into each entry.")
    return notes


def _weight_column(block: Block) -> int | None:
    """Under any other heading, numbers are a price or a level, and no weights."""
    used = block.used
    for column in used:
        if block.holds_weights(column, CHANCE_HEADING, COUNT_HEADING):
            return column
    if len(used) < 2:
        return None
    if not block.heading(used[0]) and all(
        (one := row.span(used[0])) and not one.is_range for row in block.body
    ):
        return used[0]
    return used[-1] if not block.heading(used[-1]) and _is_numbers(block, used[-1]) else None


def _is_numbers(block: Block, column: int) -> bool:
    return 2 * sum(Row("", [row.cell(column)]).has_number for row in block.body) > len(block.body)


def _is_counter(block: Block, column: int) -> bool:
    """`No.` and `Number` may instead be how many appear."""
    heading = block.heading(column)
    if heading in ("#", "id") and column == block.used[0]:
        return True
    is_named = COUNTER_HEADING.fullmatch(heading) or ROLL_HEADING.fullmatch(heading)
    return heading == "id" or (bool(is_named) and mostly_follow(spans_in(block, column)))


def _text(row: Row, columns: Sequence[int]) -> str:
    if not (text := " · ".join(filter(None, map(row.cell, columns)))):
        raise Refusal(f"{row.where}: There is a number but no entry. Add its text, or take the line out.")
    return text


def _span_in(row: Row, column: int) -> Span | None:
    return row.span(column) or signed_span_in(row.where, row.cell(column))


def _span(row: Row, column: int) -> Span:
    if span := _span_in(row, column):
        return span
    if is_blank(row.cell(column)):
        raise Refusal(f"{row.where}: That entry has no die range. Add one, or take the line out.")
    raise Refusal(
        f"{row.where}: {quoted(row.cell(column))} is not a die range such as {code('1-3')}. "
        "If a spreadsheet made a date of it, format that column as text."
    )
