"""Rows of cells, sorted into titles, headings and entries."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from bot.table.core.names import fold
from bot.table.decks.die import DIE
from bot.table.decks.numbered import COMMENT
from bot.table.decks.spans import Span, mostly_follow, signed_span_in, span_in

CHANCE_HEADING = re.compile(
    r"(?:% ?)?(?:weight(?:s|ing)?|chances?|freq(?:uency|uence)?|odds|prob(?:ability|abilite|abilidad)?"
    r"|likelihood|percent(?:age)?|%|gewicht(?:ung)?|haufigkeit|poids|peso|вес|waga)(?: ?\(?%\)?)?"
)
COUNT_HEADING = re.compile(
    r"count|copies|quantity|qty|amount|anzahl|menge|aantal|antal|quantite|cantidad|quantita|quantidade"
    r"|copias|ilosc|количество|枚数|数量"
)
COUNTER_HEADING = re.compile(r"#|no\.?|id|number")
ROLL_HEADING = re.compile(r"(?:(?:die|dice) )?(?:roll|range)|die|dice")
TEXT_HEADING = re.compile(r"entry|entries|text|cards?|name|results?|title|description", re.IGNORECASE)
PRICE_HEADING = re.compile(r"(?:price|cost|value|worth|gp|preis|kosten|prix|precio)\b.*")
_HEAVINESS_HEADING = re.compile(r"weights?|gewicht|poids|peso|вес|waga")
_MEASURE = re.compile(r"[\d½¼][\d.,/½¼ ]*+(?![x×%]$|e\+?\d)\D.*", re.IGNORECASE)
_HEADINGS = (CHANCE_HEADING, COUNT_HEADING, COUNTER_HEADING, ROLL_HEADING, TEXT_HEADING)
_SHOP_HEADING = re.compile(rf"items?|{PRICE_HEADING.pattern}")
_AROUND_A_DIE = re.compile(r"roll|dice|die|result|[\W_]", re.IGNORECASE)
_MONTH = "(?:jan|feb|m[aä]r|mrz|apr|ma[yi]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]?\\.?"
_DATE = re.compile(rf"\d+[-. ]+{_MONTH}(?:-\d+)?|{_MONTH}[- ]\d+|\d+([-/.])\d+\1\d+", re.IGNORECASE)
_NUMBER = re.compile(r"[-+$€£]?\d[\d., ]*(?:[eE]\+?\d+|%|[$€£]|[cgs]p)?")
_FRACTION = re.compile(r"\d+/\d+")
_MOST_TITLE_ROWS = 5


class Row(NamedTuple):
    where: str
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    def span(self, column: int) -> Span | None:
        return span_in(self.where, self.cell(column))

    def is_date(self, column: int) -> bool:
        """As a spreadsheet makes of `1-3`."""
        return bool(_DATE.fullmatch(self.cell(column)))

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    @property
    def first(self) -> int:
        return self.cells.index(self.filled[0])

    @property
    def has_number(self) -> bool:
        return any(
            span_in("", one) or signed_span_in("", one) or _NUMBER.fullmatch(one) for one in self.filled
        )

    @property
    def is_comment(self) -> bool:
        return len(self.cells) == 1 and bool(COMMENT.match(self.cells[0]))


@dataclass
class Block:
    """One table's rows."""

    above: list[str]
    """The text above its headings, from the top."""
    top: list[Row]
    """Its headings, and the rows of a title above them."""
    headings: Row
    body: list[Row]

    def heading(self, column: int) -> str:
        return fold(self.headings.cell(column))

    def holds_weights(self, column: int, *kinds: re.Pattern[str]) -> bool:
        """Under such a heading, `10 lb` and `1d6` are still text, and so is `Weight` beside a price."""
        if not any(kind.fullmatch(self.heading(column)) for kind in kinds):
            return False
        has_price = any(PRICE_HEADING.fullmatch(self.heading(other)) for other in self.used)
        if has_price and _HEAVINESS_HEADING.fullmatch(self.heading(column)):
            return False
        cells = [cell for row in self.body if (cell := row.cell(column))]
        is_words = len(cells) > 1 and not re.search(r"\d", "".join(cells))
        return not is_words and 2 * sum(bool(_MEASURE.fullmatch(cell)) for cell in cells) <= len(cells)

    @cached_property
    def used(self) -> list[int]:
        return sorted({at for row in self.body for at, cell in enumerate(row.cells) if cell})


def width(rows: Sequence[Row]) -> int:
    return max((len(row.cells) for row in rows), default=0)


def is_die(cell: str) -> bool:
    """`d6`, `Roll (2d6)` or `dice: 1d100`, but not `2d6 goblins`."""
    return bool(DIE.search(cell)) and not _AROUND_A_DIE.sub("", DIE.sub("", cell))


def blocks_in(rows: Sequence[Row], above: Sequence[str] = (), *, is_headed: bool = False) -> list[Block]:
    """The tables that stand one below another. `is_headed`: the first row is known to be headings."""
    content = [row for row in rows if not row.is_comment]
    at = headings_at(content)
    if is_headed and at != 1:
        at = 0
    start = _first_numbered(content) if at is None else at + 1
    first = rows.index(content[start]) if start < len(content) else len(rows)
    top = content[:start]
    wide = [row for row in top if at is not None or len(row.filled) > 1]
    headings = wide[-1] if wide else Row("", [])
    if len(content) > start + 1 and _is_units(content[start], headings, content[start + 1]):
        top, first = content[: start + 1], first + 1
    titles = [" ".join(row.filled) for row in rows[:first] if row is not headings]
    blocks = [Block([*above, *titles], top if start <= _MOST_TITLE_ROWS + 1 else [headings], headings, [])]
    titles = []
    for at, row in enumerate(rows[first:], first):
        if _heads_ranges(row, rows[at + 1 : at + 2]) and any(one.has_number for one in blocks[-1].body):
            blocks.append(Block(titles, [row], row, []))
        elif not row.is_comment:
            blocks[-1].body.append(row)
        titles = [*titles[-_MOST_TITLE_ROWS:], *row.filled] if len(row.filled) == 1 else []
    return blocks


def headings_at(rows: Sequence[Row]) -> int | None:
    """The row of headings. `Chance` and `Dice` may be cards too, so one such word needs more evidence."""
    if not any(len(row.filled) > 1 for row in rows):
        return next((at for at, row in enumerate(rows[:2]) if TEXT_HEADING.fullmatch(row.filled[0])), None)
    numbered, wide = 0, 0
    for at, row in enumerate(rows):
        # One row with a number may be a title, such as a date or an edition.
        if row.has_number and (numbered := numbered + 1) > 1:
            return None
        if len(row.filled) < 2:
            continue
        wide, below = wide + 1, rows[at + 1 : at + 3]
        if row.has_number:
            continue
        known = [cell for cell in row.filled if _is_heading(cell)]
        heads_numbers = any(
            one.has_number or one.is_date(0) or _FRACTION.fullmatch(one.cell(0)) for one in below
        )
        if numbered or at > _MOST_TITLE_ROWS:
            found = _heads_ranges(row, below) or (len(known) > 1 and heads_numbers and wide <= 2)
        else:
            opens_text = at == 0 and any(map(TEXT_HEADING.fullmatch, known))
            opens_shop = wide == 1 and all(_SHOP_HEADING.fullmatch(fold(cell)) for cell in row.filled[:2])
            found = len(known) > 1 or opens_shop or (bool(known) and (heads_numbers or opens_text))
        if found:
            return at
    return None


def _is_units(row: Row, headings: Row, below: Row) -> bool:
    """A second row of headings, with `gp` or `lb` above the numbers and nothing else."""
    columns = [at for at, cell in enumerate(row.cells) if cell]
    above_numbers = all(headings.cell(at) and _NUMBER.fullmatch(below.cell(at)) for at in columns)
    return above_numbers and not row.has_number and row.first > below.first


def _is_heading(cell: str) -> bool:
    return is_die(cell) or any(kind.fullmatch(fold(cell)) for kind in _HEADINGS)


def _heads_ranges(row: Row, below: Sequence[Row]) -> bool:
    if len(row.filled) < 2 or row.has_number or not any(one.span(row.first) for one in below[:1]):
        return False
    return is_die(row.filled[0]) or bool(ROLL_HEADING.fullmatch(fold(row.filled[0])))


def _first_numbered(rows: Sequence[Row]) -> int:
    """Where the entries start, if nearly all have a number and the rows above them have none."""
    numbered = [
        at for at, row in enumerate(rows) if len(row.filled) > 1 and (row.has_number or row.is_date(0))
    ]
    if not numbered:
        return 0
    start = numbered[0]
    entries = [row for row in rows[start:] if len(row.filled) > 1]
    spans = [span for row in entries if (span := row.span(row.first))]
    if any(span.is_range for span in spans) or (len(spans) > 3 and mostly_follow(spans)):
        return start
    is_headed = start > 0 and len(rows[start - 1].filled) > 1 and len(numbered) == len(entries) > 1
    return start if start <= _MOST_TITLE_ROWS and (is_headed or len(numbered) == len(rows) - start > 1) else 0
