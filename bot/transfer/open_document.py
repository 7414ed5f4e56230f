"""What the workbook reader does not tell of an ods file: its merged cells, and its formulas' errors."""

import io
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element, iterparse

from bot.transfer.grids import Merge

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"


@dataclass
class Extras:
    merges: dict[str, list[Merge]] = field(default_factory=dict)
    """By the tab's name."""
    errors: list[str] = field(default_factory=list)
    """Cells, such as `B2`."""


def read_extras(content: bytes) -> Extras:
    """`content` is the file's `content.xml`."""
    extras = Extras()
    if b"-spanned=" not in content and b'value-type="error"' not in content:
        return extras
    tab, row = "", 0
    for event, element in iterparse(io.BytesIO(content), ("start", "end")):
        if event == "start" and element.tag == f"{_TABLE}table":
            tab, row = element.get(f"{_TABLE}name", ""), 0
        elif event == "end" and element.tag == f"{_TABLE}table-row":
            _read_row(element, tab, row, extras)
            row += _number(element, "rows-repeated")
            element.clear()
    return extras


def _read_row(cells: Element, tab: str, row: int, extras: Extras) -> None:
    column = 0
    for cell in cells:
        last = row + _number(cell, "rows-spanned") - 1, column + _number(cell, "columns-spanned") - 1
        if last != (row, column):
            extras.merges.setdefault(tab, []).append(((row, column), last))
        if cell.get(_CALC_TYPE) == "error":
            extras.errors.append(f"{_letters(column)}{row + 1}")
        column += _number(cell, "columns-repeated")


def _number(element: Element, of: str) -> int:
    return max(1, int(element.get(f"{_TABLE}number-{of}", "1")))


def _letters(column: int) -> str:
    before, last = divmod(column, 26)
    return (_letters(before - 1) if before else "") + chr(ord("A") + last)
