"""A list with one entry a line, perhaps in a page of prose."""

import re

from bot.refusal import Refusal
from bot.table.decks import lists
from bot.table.decks.entries import Line, Part
from bot.table.decks.formats.inline import without_markdown, without_wiki_links
from bot.table.decks.formats.source import Source
from bot.table.decks.numbered import is_filler

_HTML_ROW = re.compile(r"</t[dr]>", re.IGNORECASE)


def parts(source: Source) -> list[Part]:
    if _HTML_ROW.search(source.text):
        raise Refusal("I do not read HTML tables. Paste the table into a spreadsheet, and save that as CSV.")
    return parts_of(source, source.lines)


def parts_of(source: Source, lines: list[Line]) -> list[Part]:
    words = without_markdown if source.has_suffix(".md", ".markdown") else without_wiki_links
    plain = [Line(where, text if is_filler(text) else words(text)) for where, text in lines]
    return lists.parts_in(plain, source.name)
