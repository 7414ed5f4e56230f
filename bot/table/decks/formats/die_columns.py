"""Which columns hold die ranges, and which text goes with each."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from bot.table.decks.die import DIE, Context, named_die, usual_die
from bot.table.decks.formats.rows import (
    CHANCE_HEADING,
    COUNT_HEADING,
    COUNTER_HEADING,
    PRICE_HEADING,
    ROLL_HEADING,
    TEXT_HEADING,
    Block,
    Row,
    is_die,
)
from bot.table.decks.spans import Span, all_follow, in_order, mostly_follow, settled, signed_span_in, span_in

_NO_RANGE = re.compile(r"[-–—−]*")
# Only ranges within 1 to 12 become dates, so a longer column of nothing else is a calendar.
_MOST_DATES = 6
_FIRST_YEAR = 1_000


class Pair(NamedTuple):
    ranges: int
    texts: list[int]


def tables_in(block: Block, file: str) -> list[list[Pair]]:
    """Columns whose ranges carry on from each other are one table. Others are a table each."""
    used = block.used
    found = _die_columns(block, used, file) if used and max(len(used), len(block.headings.filled)) > 1 else []
    others = [column for column in used if column not in found]
    if not found:
        return []
    # The text follows its ranges, unless they come last.
    edges = [-1, *found] if found[-1] == used[-1] else [-1, *found[1:], used[-1] + 1]
    texts = [[column for column in others if left < column < right] for left, right in pairwise(edges)]
    pairs = [Pair(column, own if all(texts) else others) for column, own in zip(found, texts, strict=True)]
    lows = {min((span.low for span in spans_in(block, column)), default=0) for column in found}
    together = in_order([span for column in found for span in spans_in(block, column)])
    if all(texts) and len(lows) == len(found) and mostly_follow(together):
        return [pairs]
    return [[pair] for pair in pairs]


def with_bare_ranges(block: Block) -> Block:
    """Under a die, `01-50%` and `[1-3]` can only be ranges."""
    rolled = {column for column in block.used if is_die(block.heading(column))}
    body = [
        Row(where, [_bare(cell) if at in rolled else cell for at, cell in enumerate(cells)])
        for where, cells in block.body
    ]
    return replace(block, body=body)


def _bare(cell: str) -> str:
    bare = cell.replace("%", "").strip("[] ")
    return bare if span_in("", bare) else cell


def with_ends_joined(block: Block) -> Block:
    """Two columns such as `Min` and `Max` become one of ranges, and an empty one."""
    rows = [row for row in block.body if len(row.filled) > 2]
    for low, high in pairwise(block.used):
        if any(PRICE_HEADING.fullmatch(block.heading(column)) for column in (low, high)):
            continue
        cells = [f"{row.cell(low)}-{row.cell(high) or row.cell(low)}" for row in rows]
        spans = [span for cell in cells if (span := span_in("", cell)) and span.low <= span.high]
        if len(spans) == len(rows) and mostly_follow(spans) and _are_ends(spans):
            joined = {row.where: _with(row, low, high, cell) for row, cell in zip(rows, cells, strict=True)}
            return replace(block, body=[joined.get(row.where, row) for row in block.body])
    return block


def _are_ends(spans: Sequence[Span]) -> bool:
    """A column that counts the rows, beside one of weights, may follow on by chance."""
    return any(span.is_range for span in spans[:-1]) and (all_follow(spans) or len(spans) > 4)


def _with(row: Row, low: int, high: int, cell: str) -> Row:
    return Row(row.where, [{low: cell, high: ""}.get(at, old) for at, old in enumerate(row.cells)])


def spans_in(block: Block, column: int) -> list[Span]:
    return [span for row in block.body if (span := row.span(column))]


def is_blank(cell: str) -> bool:
    return bool(_NO_RANGE.fullmatch(cell))


def names_a_roll(block: Block, column: int) -> bool:
    return bool(DIE.search(block.heading(column)) or ROLL_HEADING.fullmatch(block.heading(column)))


def _die_columns(block: Block, used: Sequence[int], file: str) -> list[int]:
    numeric = [
        one for one in used if _is_numeric(block, one) and not PRICE_HEADING.fullmatch(block.heading(one))
    ]
    headed = [column for column in numeric if names_a_roll(block, column)]
    if not headed and _is_spoilt(block, used[0]):
        return [used[0]]
    # Side by side, a column need not run on by itself, or have a heading.
    for columns in (headed, numeric):
        together = [span for column in columns for span in spans_in(block, column)]
        each_has_text = 1 < len(columns) <= len(used) / 2
        if each_has_text and all_follow(together) and (columns is headed or columns[0] == used[0]):
            return columns
    if headed:
        in_step = [one for one in headed if is_die(block.heading(one)) or all_follow(spans_in(block, one))]
        found = in_step or headed[:1]
    else:
        found = [one for one in numeric if _looks_rolled(block, one, one == used[0], file)]
    return [] if len(found) == 1 and _only_counts_rows(block, found[0], used) else found


def _is_numeric(block: Block, column: int) -> bool:
    rows = [row for row in block.body if len(row.filled) > 1 and not is_blank(row.cell(column))]
    may_be_signed = names_a_roll(block, column)
    count = sum(
        bool(row.span(column) or (may_be_signed and signed_span_in("", row.cell(column))))
        or row.is_date(column)
        for row in rows
    )
    return count > 0 and 2 * count >= len(rows)


def _is_spoilt(block: Block, column: int) -> bool:
    """Headed as ranges, though it holds none that can be read."""
    cells, heading = [row.cell(column) for row in block.body], block.heading(column)
    has_digits = names_a_roll(block, column) and not any(char.isalpha() for char in "".join(cells))
    return (is_die(heading) or has_digits) and not any(map(DIE.search, cells))


def _looks_rolled(block: Block, column: int, is_first: bool, file: str) -> bool:
    spans, heading = spans_in(block, column), block.heading(column)
    has_range = any(span.is_range for span in spans)
    if any(row.is_date(column) for row in block.body):
        return is_first and (bool(spans) or len(block.body) <= _MOST_DATES)
    if not has_range and (CHANCE_HEADING.fullmatch(heading) or COUNT_HEADING.fullmatch(heading)):
        return False
    if not is_first:
        return has_range and mostly_follow(in_order(spans)) and bool(usual_die(spans))
    if has_range:
        if _is_years_or_ages(block, column, file):
            return False
        return mostly_follow(in_order(spans)) or spans[0].low == 1 or not heading
    if named_die(spans, Context("", block.above, file)):
        return mostly_follow(spans)
    counts_up = all_follow(spans) and mostly_follow(spans) and not COUNTER_HEADING.fullmatch(heading)
    return counts_up and (spans[0].low == 1 or bool(usual_die(spans)))


def _is_years_or_ages(block: Block, column: int, file: str) -> bool:
    """Ranges that no die would give, under a heading of their own or as high as years."""
    spans = in_order(settled(spans_in(block, column)))
    if spans[0].low <= 1 or spans[0].or_less or usual_die(spans):
        return False
    is_headed = bool(block.heading(column)) and any(map(TEXT_HEADING.fullmatch, block.headings.filled))
    is_named = named_die(spans, Context("", block.above, file))
    return spans[0].low >= _FIRST_YEAR or (is_headed and not is_named)


def _only_counts_rows(block: Block, column: int, used: Sequence[int]) -> bool:
    """Plain numbers give way to a column of chances, and unless they are called a roll, to one of copies."""
    if DIE.search(block.heading(column)) or any(span.is_range for span in spans_in(block, column)):
        return False
    kinds = (CHANCE_HEADING,) if names_a_roll(block, column) else (CHANCE_HEADING, COUNT_HEADING)
    return any(block.holds_weights(other, *kinds) for other in used)
