"""Deck files: finding the reader for one, and the one table in it that is wanted."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import replace

from bot.decoding import decode
from bot.markup import clean, code, quoted, shorten
from bot.refusal import Refusal
from bot.table.core.english import listed
from bot.table.core.names import lookup
from bot.table.decks.entries import MOST_ENTRIES, Part, Reading, too_many
from bot.table.decks.formats import delimited, foundry, markdown, text
from bot.table.decks.formats.rows import Row
from bot.table.decks.formats.source import Source
from bot.table.decks.numbered import is_filler

# Code written for the first release imports `Row` from here.
__all__ = ["MOST_BYTES", "Row", "check_file", "read_file"]

MOST_BYTES = 1_000_000

# From the most particular to the one that takes any text.
_READERS: tuple[Callable[[Source], list[Part]], ...] = (
    foundry.parts,
    markdown.parts,
    delimited.parts,
    text.parts,
)
_SPREADSHEETS = (".xlsx", ".xls", ".ods", ".numbers")
_DOCUMENTS = (".rtf", ".html", ".xml", ".pdf", ".docx")
_COLOUR_CODE = re.compile(r"\x1b\[[\d;]*m")
_MOST_OFFERED = 20
_LONGEST_TITLE = 40


def check_file(name: str, size: int) -> None:
    """What can be refused without fetching the file."""
    if name.lower().endswith(_SPREADSHEETS):
        raise Refusal("A deck comes from a text file. In your spreadsheet, save it as CSV and import that.")
    if name.lower().endswith(_DOCUMENTS):
        raise Refusal("A deck comes from plain text or CSV. Save it with one entry on each line.")
    if size > MOST_BYTES:
        raise Refusal(f"That file is too large: the most is {MOST_BYTES // 1_000_000} MB. Split it up.")


def read_file(name: str, data: bytes, which: str = "") -> Reading:
    """`which` is the number or the title of one table among several."""
    check_file(name, len(data))
    source = Source(clean(name), unicodedata.normalize("NFC", clean(_COLOUR_CODE.sub("", decode(data)))))
    parts = next(found for reader in _READERS if (found := reader(source)))
    part = _chosen(parts, which.strip())
    reading = part.read()
    if not reading.entries:
        raise Refusal("That file has no entries. Put one on each line.")
    if len(reading.entries) > MOST_ENTRIES:
        raise too_many()
    title = part.title if len(parts) > 1 else reading.title
    return replace(reading, notes=(*reading.notes, *_left_out(source, part)), title=title)


def _chosen(parts: Sequence[Part], which: str) -> Part:
    numbers = {str(number): number - 1 for number in range(1, len(parts) + 1)}
    titles = [part.title for part in parts]
    at = 0 if len(parts) == 1 and not which else numbers.get(which)
    if at is None:
        at = lookup(which, {title: at for at, title in enumerate(titles) if titles.count(title) == 1})
    if at is not None:
        return parts[at]
    offered = [
        f"{number}: {shorten(title, _LONGEST_TITLE) or 'untitled'}" for number, title in enumerate(titles, 1)
    ]
    has = f"has no table {quoted(which)}" if which else f"has {len(parts)} tables"
    raise Refusal(
        f"That file {has}. Import it again and choose one, such as {code('table:1')}.\n"
        + "\n".join(offered[:_MOST_OFFERED])
        + (f"\nand {len(parts) - _MOST_OFFERED} more" if len(parts) > _MOST_OFFERED else "")
    )


def _left_out(source: Source, part: Part) -> list[str]:
    if part.used is None:
        return []
    rest = [line for line in source.lines if line.where not in part.used and not is_filler(line.text)]
    if len(rest) == 1:
        where, words = rest[0]
        return [f"Left out {where.lower()}, {quoted(words.rstrip(',;'))}, which is not an entry."]
    numbers = listed((line.where.removeprefix("Line ") for line in rest), most=6)
    return [f"Left out lines {numbers}, which are not entries."] if rest else []
