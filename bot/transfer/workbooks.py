"""Rows of cells, from the tabs of an xlsx, ods or xls workbook."""

import datetime
import io
import re
import zipfile
import zlib
from xml.etree.ElementTree import ParseError

from bot.markup import shorten
from bot.refusal import Refusal
from bot.table.core.english import listed
from bot.transfer import limits
from bot.transfer.cells import tidy
from bot.transfer.grids import Grid, filled_rows
from bot.transfer.open_document import Extras, read_extras

_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_XLSX_CELL = re.compile(
    rb'<c r="([A-Z]{1,3})(\d{1,9})"([^<>]*)(?<!/)>(<f[^<>]*(?:/>|>[^<]*</f>))?(<v>[^<]|<is>)?'
)
_UNNAMED_TAB = re.compile(r"(?i)(sheet|tabelle|feuille?|hoja|foglio|blad|table)\s*\d*")
_UNREADABLE = (
    "I cannot open that as a spreadsheet. It may be damaged, locked with a password, or another kind of "
    "document. Save it as xlsx, ods or CSV, and try again."
)


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLD_OFFICE))


def read_workbook(data: bytes, title: str, remarks: list[str]) -> list[Grid]:
    """The visible tabs that hold anything."""
    # Imported here, so that only the worker loads it.
    from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    extras = _inspect(data) if data.startswith(_ZIP) else Extras()
    if extras.errors:
        remarks.append(f"Left out {listed(extras.errors)}: a formula there has an error, or no saved result.")
    grids = []
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        if len(book.sheet_names) > limits.TABS:
            raise Refusal(f"That workbook has over {limits.TABS} tabs, the most that I read.")
        for at, tab in enumerate(book.sheets_metadata):
            if tab.typ != SheetTypeEnum.WorkSheet or tab.visible != SheetVisibleEnum.Visible:
                continue
            sheet = book.get_sheet_by_index(at)
            last_row, last_column = sheet.end or (0, 0)
            limits.check_grid(last_row + 1, last_column + 1)
            if rows := filled_rows(map(_text, row) for row in sheet.to_python(skip_empty_area=False)):
                name = shorten(tidy(tab.name), 60)
                grids.append(Grid(rows, title if _UNNAMED_TAB.fullmatch(name) else name, name))
                grids[-1].merge(sheet.merged_cell_ranges or extras.merges.get(tab.name, ()))
    except (CalamineError, OSError):
        raise Refusal(_UNREADABLE) from None
    except BaseException as error:
        # A panic in the library's Rust is no `Exception`, and its class cannot be imported.
        if type(error).__name__ != "PanicException":
            raise
        raise Refusal(_UNREADABLE) from None
    if len(grids) == 1:
        grids[0].tab = ""
    return grids


def _inspect(data: bytes) -> Extras:
    """Check the sizes before the reader allocates them, and find the cells that it would read as empty."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            limits.check_unpacked_size(sum(part.file_size for part in archive.infolist()))
            tabs = [archive.read(name) for name in archive.namelist() if name.startswith("xl/worksheets/s")]
            extras = (
                read_extras(archive.read("content.xml")) if "content.xml" in archive.namelist() else Extras()
            )
    except (zipfile.BadZipFile, zlib.error, ParseError, EOFError, RuntimeError, ValueError):
        raise Refusal(_UNREADABLE) from None
    for cell in (cell for tab in tabs for cell in _XLSX_CELL.finditer(tab)):
        letters, row, attributes, formula, value = cell.groups()
        if b't="e"' in attributes or (formula and not value and b't="str"' not in attributes):
            extras.errors.append((letters + row).decode())
        elif value:
            column = sum((letter - ord("@")) * 26**at for at, letter in enumerate(reversed(letters)))
            limits.check_grid(int(row), column)
    return extras


def _text(cell: object) -> str:
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    if isinstance(cell, float):
        return f"{cell:.15g}"
    if isinstance(cell, datetime.datetime) and cell.time() == datetime.time():
        return cell.date().isoformat()
    return str(cell)
