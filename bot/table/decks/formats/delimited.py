"""Columns with commas, semicolons, tabs or bars between them, as spreadsheets save them."""

import csv
import io
import re
from collections.abc import Sequence

from bot.refusal import Refusal
from bot.table.decks import lists
from bot.table.decks.entries import ENTRY_LENGTH, Line, Part
from bot.table.decks.formats import columns
from bot.table.decks.formats.inline import without_wiki_links
from bot.table.decks.formats.rows import TEXT_HEADING, Row, blocks_in, headings_at, width
from bot.table.decks.formats.source import Source
from bot.table.decks.numbered import RULE
from bot.table.decks.spans import all_follow, mostly_follow

_DELIMITERS = "\t;,|"
_DECLARED = re.compile(r'\A"?sep=(.)"?\n', re.IGNORECASE)
_END = "\x03"


def parts(source: Source) -> list[Part]:
    if not (rows := _rows(source)):
        return []
    content = [row for row in rows if not row.is_comment]
    if any(len(row.filled) > 1 for row in content):
        found = columns.parts_of(blocks_in(rows), source.name)
        found = [part for part in found if part.has_ranges] or found
    else:
        found = _one_column(rows, source.name)
    # Comments, and the later lines of a cell that runs over several.
    inner = {line.where for line in source.lines} - {row.where for row in content}
    return [part if part.used is None else part._replace(used=part.used | inner) for part in found]


def _one_column(rows: Sequence[Row], file: str) -> list[Part]:
    content = [row for row in rows if not row.is_comment]
    at = next((at for at, row in enumerate(content[:2]) if TEXT_HEADING.fullmatch(row.filled[0])), None)
    found = lists.parts_in([Line(row.where, row.filled[0]) for row in rows], file)
    return found if at is None or found[0].has_ranges else columns.parts_of(blocks_in(rows), file)


def _rows(source: Source) -> list[Row]:
    """The file in columns; none if it is a plain list, in which a comma is only a comma."""
    text, is_csv = source.text, source.has_suffix(".csv", ".tsv")
    if not source.lines:
        return []
    if declared := _DECLARED.match(text):
        return _split("\n" + text[declared.end() :], declared[1])
    readings: dict[str, list[Row]] = {}
    failure = None
    for delimiter in _DELIMITERS:
        try:
            readings[delimiter] = _split(text, delimiter)
        except Refusal as refusal:
            failure = refusal if delimiter == "," else failure
    content = {one: [row for row in rows if not row.is_comment] for one, rows in readings.items()}
    wide = {delimiter: rows for delimiter, rows in content.items() if width(rows) > 1}
    for delimiter, rows in wide.items():
        at = headings_at(rows)
        if (at is not None and len(rows[at].cells) > 1) or _starts_with_ranges(rows):
            return readings[delimiter]
    for delimiter, rows in wide.items():
        split = sum(len(row.cells) > 1 for row in rows)
        is_list = any(part.has_ranges for part in lists.parts_in(source.lines)) and not any(
            row.has_number for row in rows
        )
        if (is_csv or delimiter in "\t|") and split > max(len(rows) / 2, len(rows) - 3) and not is_list:
            return readings[delimiter]
    if not is_csv:
        return []
    if failure:
        raise failure
    # A single column, in which a comma may have been left without quotes.
    return [Row(where, [", ".join(filter(None, cells))]) for where, cells in readings[","]]


def _starts_with_ranges(rows: Sequence[Row]) -> bool:
    spans = [span for row in rows if len(row.filled) > 1 and (span := row.span(row.first))]
    every = [span for row in rows for column in range(len(row.cells)) if (span := row.span(column))]
    return (mostly_follow(spans) or all_follow(spans)) and (
        any(span.is_range for span in every) or len(every) > 3
    )


def _split(text: str, delimiter: str) -> list[Row]:
    # An unclosed quote swallows every later line, and so would swallow this mark too.
    reader = csv.reader(io.StringIO(f"{text}\n{_END}"), delimiter=delimiter, skipinitialspace=True)
    rows: list[Row] = []
    start = 1
    try:
        for cells in reader:
            if cells == [_END]:
                return rows
            cells = [" ".join(cell.split()) for cell in cells]
            while cells and not cells[-1]:
                cells.pop()
            if len(cells) > ENTRY_LENGTH:
                raise columns.too_wide()
            if not RULE.fullmatch("".join(cells)):
                rows.append(Row(f"Line {start}", [without_wiki_links(cell) for cell in cells]))
            start = reader.line_num + 1
    except csv.Error:
        raise Refusal(f"Line {start}: That cell is far too long. Check for an unclosed quote.") from None
    raise Refusal(f"{rows[-1].where}: A quote is never closed. Close it, or take it out.")
