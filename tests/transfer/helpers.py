import io
import zipfile
from xml.sax.saxutils import escape

import openpyxl

from bot.transfer import exporting, importing
from bot.transfer.reading import read_characters


def as_bytes(content):
    return content.encode() if isinstance(content, str) else content


def read(content, name="party.csv", game="freeform"):
    return read_characters(name, as_bytes(content), game)


def sheets(content, name="party.csv", game="freeform"):
    """Each character's name, with its sheet and what is left of its pools."""
    return {one.name: (one.sheet, one.currents) for one in read(content, name, game).characters}


def bring(top, content, name="party.csv", *, by=None, npc=False):
    reading = read(content, name, top.ask(lambda table: table.game.key))
    return top.do(importing.import_characters, reading, npc=npc, by=by)


def take(top, who="", format="json", by=None):
    (file,) = top.do(exporting.export_characters, who, format, by=by).reports[0].files
    return file


def xlsx(hidden=(), **tabs):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in tabs.items():
        tab = book.create_sheet(title)
        tab.sheet_state = "hidden" if title in hidden else "visible"
        for row in rows:
            tab.append(row)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def ods(rows):
    def cell(value):
        if value is None:
            return "<table:table-cell/>"
        kind = 'office:value-type="string"'
        if not isinstance(value, str):
            kind = f'office:value-type="float" office:value="{value}"'
        return f"<table:table-cell {kind}><text:p>{escape(str(value))}</text:p></table:table-cell>"

    # LibreOffice pads a tab to its full size with repeats like these.
    padding = '<table:table-cell table:number-columns-repeated="16000"/>'
    body = "".join(f"<table:table-row>{''.join(map(cell, row))}{padding}</table:table-row>" for row in rows)
    body += f'<table:table-row table:number-rows-repeated="1048000">{padding}</table:table-row>'
    spaces = " ".join(
        f'xmlns:{one}="urn:oasis:names:tc:opendocument:xmlns:{one}:1.0"'
        for one in ("office", "table", "text")
    )
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest/>",
            "content.xml": f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="Sheet1">{body}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        }
    )


def zipped(parts):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return file.getvalue()
