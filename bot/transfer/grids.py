"""Rows of cells, from text with commas, semicolons, tabs or bars between them."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice

from bot.refusal import Refusal
from bot.transfer import limits
from bot.transfer.cells import tidy, unguarded
from bot.transfer.headings import NAME, own_column

_DELIMITERS = "\t;,|"
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t]*\n', re.IGNORECASE)
_STARTS_AS_VALUES = re.compile(r"(?i)\s*name: [^\t]")
_RULE = re.compile(r":?-{3,}:?")
_ROWS_SAMPLED = 40

csv.field_size_limit(limits.FILE_BYTES)

Merge = tuple[tuple[int, int], tuple[int, int]]
"""The first and last of some merged cells, each as a row and a column from 0."""


@dataclass
class Grid:
    rows: dict[int, dict[int, str]]
    """What is not empty, by row from 1 and column from 0."""
    title: str
    """The file's or the tab's name, which may be its character's."""
    tab: str = ""
    """Set where a workbook has several."""
    delimiter: str = ""
    _covered: dict[tuple[int, int], tuple[int, int]] = field(default_factory=dict)

    def merge(self, merges: Iterable[Merge]) -> None:
        height, width = max(self.rows), max(map(max, self.rows.values())) + 1
        for (top, left), (bottom, right) in merges:
            for row in range(top + 1, min(bottom + 1, height) + 1):
                for column in range(left, min(right + 1, width)):
                    self._covered[row, column] = top + 1, left

    def origin(self, row: int, column: int) -> tuple[int, int]:
        """The cell whose text shows at this place: itself, or the first of those it is merged with."""
        return self._covered.get((row, column), (row, column))

    def shown(self, row: int, column: int) -> str:
        row, column = self.origin(row, column)
        return self.rows.get(row, {}).get(column, "")

    def where(self, row: int) -> str:
        return f"Tab {self.tab}, row {row}" if self.tab else f"Row {row}"


def filled_rows(rows: Iterable[Iterable[str]]) -> dict[int, dict[int, str]]:
    kept = {}
    width = 0
    for number, row in enumerate(rows, start=1):
        texts = {at: text for at, cell in enumerate(row) if cell and (text := unguarded(tidy(cell)))}
        if not all(_RULE.fullmatch(text) for text in texts.values()):
            width = max(width, max(texts) + 1)
            limits.check_grid(number, width)
            kept[number] = texts
    return kept


def is_table(text: str) -> bool:
    """Whether text of no stated kind has columns."""
    if _STARTS_AS_VALUES.match(text):
        return False
    return _DECLARED.match(text) is not None or any(_fit(text, delimiter)[0] for delimiter in _DELIMITERS)


def read_delimited(text: str, title: str) -> Grid:
    if declared := _DECLARED.match(text):
        delimiter, text = declared[1], text[declared.end() - 1 :]
    else:
        delimiter = max(_DELIMITERS, key=lambda one: _fit(text, one))
    return Grid(filled_rows(_rows(text, delimiter)), title, delimiter=delimiter)


def _rows(text: str, delimiter: str) -> Iterable[list[str]]:
    # A space after a closing quote is untidy, but no mistake.
    text = re.sub(f'" +(?={re.escape(delimiter)}|$)', '"', text, flags=re.M) if _is_padded(text) else text
    row = 0
    try:
        for cells in csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True):
            row += 1
            yield cells
    except (csv.Error, ValueError):
        raise Refusal(
            f"Row {row + 1}: a cell opens with a quotation mark that does not close at its end. "
            "Close it, and double any inside the cell."
        ) from None


def _is_padded(text: str) -> bool:
    return re.search(r'[^"]" +(?:[,;\t]|$)', text, re.M) is not None


def _fit(text: str, delimiter: str) -> tuple[int, int]:
    """How high up `delimiter` sets a Name cell apart (0 if nowhere), and how many rows it splits alike."""
    rows: list[list[str]] = []
    with suppress(csv.Error):
        reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
        rows.extend(islice(filter(None, reader), _ROWS_SAMPLED))
    named = [_ROWS_SAMPLED - at for at, row in enumerate(rows) if len(row) > 1 and _has_name(row)]
    widths = Counter(len(row) for row in rows if len(row) > 1)
    return max(named, default=0), max(widths.values(), default=0)


def _has_name(row: list[str]) -> bool:
    return any(own_column(cell) == NAME for cell in row[: limits.COLUMNS])
