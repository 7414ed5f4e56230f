"""The tables of a Markdown page, such as a wiki's or an Obsidian note."""

import re
from collections.abc import Sequence
from itertools import pairwise

from bot.table.decks.entries import Line, Part
from bot.table.decks.formats import columns, text
from bot.table.decks.formats.inline import BRACKETED, without_markdown
from bot.table.decks.formats.rows import Block, Row, blocks_in
from bot.table.decks.formats.source import Source
from bot.table.decks.numbered import RULE, is_filler

_UNDER_HEADINGS = re.compile(r"(?=.*\|)(?=.*-)[-:|+ \t]+")
_QUOTE_MARKS = re.compile(r"^(?:> ?)++(?=.*\|)")
_CELL = re.compile(rf"(?:{BRACKETED.pattern}|\\.|[^|])*+\|")


def parts(source: Source) -> list[Part]:
    lines = [Line(where, _QUOTE_MARKS.sub("", line)) for where, line in source.lines]
    filled = [at for at, line in enumerate(lines) if line.text]
    starts = [
        at
        for at, below in pairwise(filled)
        if "|" in lines[at].text and _UNDER_HEADINGS.fullmatch(lines[below].text)
    ]
    if not starts:
        return []
    blocks: list[Block] = []
    prose, done = list(lines), 0
    for start, limit in zip(starts, [*starts[1:], len(lines)], strict=True):
        is_row = str.startswith if lines[start].text.startswith("|") else str.__contains__
        end = 1 + max(at for at in range(start, limit) if is_row(lines[at].text, "|"))
        above = [line.text for line in lines[done:start] if not RULE.fullmatch(line.text)]
        blocks += _blocks(lines[start:end], above)
        prose[start:end] = [Line(line.where, "") for line in lines[start:end]]
        done = end
    in_prose = [part for part in text.parts_of(source, prose) if part.has_ranges]
    found = columns.parts_of(blocks, source.name) + in_prose
    return [part for part in found if part.has_ranges] or found


def _blocks(lines: Sequence[Line], above: list[str]) -> list[Block]:
    rows = [Row(where, _cells(line)) for where, line in lines if not is_filler(line)]
    rows = [row for row in rows if row.filled]
    is_headed = bool(rows) and rows[0].where == lines[0].where and rows[0].span(0) is None
    return blocks_in(rows, above, is_headed=is_headed)


def _cells(line: str) -> list[str]:
    cells = [match[0][:-1] for match in _CELL.finditer(line.removeprefix("|") + " |")]
    cells = [" ".join(without_markdown(cell.replace("\\|", "|").strip()).split()) for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells
