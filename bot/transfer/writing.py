"""Sheets as JSON, CSV or text that reads back equal, and a blank template in each."""

import csv
import io
import json
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from bot.table.core.character import Character, SheetValue
from bot.table.core.names import fold
from bot.table.core.words import in_quotes, quote, quote_name
from bot.table.game import Game
from bot.table.sheets.fields import Field, Scalar
from bot.table.sheets.form import FREE_NUMBER, NOTE, Form
from bot.table.sheets.listing import Listing
from bot.transfer import documents
from bot.transfer.cells import guarded, is_placeholder, tidy
from bot.transfer.from_text import own_entry
from bot.transfer.header import is_part_of_a_pool
from bot.transfer.headings import FLAGS, GAME, NAME, VALUES, Meaning, meaning_of

Format = Literal["json", "csv", "text"]
SUFFIXES: dict[Format, str] = {"json": "json", "csv": "csv", "text": "txt"}
Value = int | str | list[str]
_MOST_FREE_COLUMNS = 150


@dataclass(frozen=True)
class Outgoing:
    character: Character
    form: Form
    currents: dict[str, int]
    """What is left of each pool that is not full."""

    @property
    def own(self) -> dict[str, str | bool]:
        flags = {flag: True for flag in FLAGS if getattr(self.character, flag)}
        return {NAME: self.character.name, GAME: self.character.family} | flags


def write(sheets: Sequence[Outgoing], format: Format) -> bytes:
    writers: dict[Format, Callable[[Sequence[Outgoing]], bytes]] = {"json": _json, "csv": _csv, "text": _text}
    return writers[format](sheets)


def template(game: Game, format: Format) -> bytes:
    fields = [one for one in game.form.fields if one not in (NOTE, FREE_NUMBER)]
    if format == "csv":
        return _csv_bytes([[NAME, FLAGS[0], *(one.name for one in fields)]])
    if format == "json":
        sheet: dict[str, Any] = {one.name: [] if isinstance(one, Listing) else None for one in fields}
        return _json_bytes([{NAME: "", GAME: game.family, FLAGS[0]: False, "sheet": sheet}])
    lines = [
        f"# Fill in what you need. For example: {game.form.example}",
        f"{NAME}:",
        f"{GAME}: {game.family}",
    ]
    for one in fields:
        example = [f"# {one.example}"] if isinstance(one, Listing) and one.example else []
        lines += [*example, f"{one.name}:"]
    return "\n".join([*lines, ""]).encode()


def _columns(sheet: Outgoing, wanted: Callable[[str], bool] = bool) -> dict[str, Value]:
    """A sheet by heading. What has no `wanted` heading of its own goes under `values`, as typed."""
    columns: dict[str, Any] = {}
    typed = []
    for one in sheet.form.fields:
        for key, name, text in one.written(sheet.character):
            if isinstance(one, Listing) and one not in (NOTE, FREE_NUMBER):
                columns.setdefault(one.name, []).append(_list_entry(name.removeprefix(f"{one.name} "), text))
                continue
            heading, value = _own_column(sheet.form, one, sheet.character.sheet[key])
            if heading and wanted(heading) and _survives(value):
                columns[heading] = value
            else:
                typed.append(key)
    return columns | ({VALUES: _lines(sheet, typed)} if typed else {})


def _list_entry(name: str, details: str) -> str:
    is_plain = name.isalpha() and fold(name) != "none" and not is_placeholder(name)
    return name if is_plain and not details else f"{name}: {details}".rstrip()


def _own_column(form: Form, field: Field, stored: SheetValue) -> tuple[str, int | str]:
    """The heading is "" for a value that cannot stand alone."""
    if not isinstance(stored, dict):
        is_clear = isinstance(field, Scalar) and meaning_of(form, field.name) == Meaning("field", field)
        return field.name if is_clear else "", stored
    if isinstance(field, Listing):
        return _heading(form, field, str(stored[NAME])), stored.get(field.details[0].name, "")
    return "", ""


def _lines(sheet: Outgoing, keys: Iterable[str]) -> list[str]:
    """As typed, but a free number says that it is one wherever a file would read its name otherwise."""
    lines = []
    for line in sheet.form.lines(sheet.character, keys):
        name, _, value = line.rpartition(" ")
        is_free = not sheet.form.knows(line)
        if is_free and (own_entry(line) or meaning_of(sheet.form, name) != Meaning("unknown", name=name)):
            line = f"{FREE_NUMBER.name} {name}: {value}"
        lines.append(line)
    return lines


def _survives(value: object) -> bool:
    """Whether a value reads back the same from a cell of its own."""
    return isinstance(value, int) or (
        isinstance(value, str) and value == tidy(value) != "" and not is_placeholder(value)
    )


def _heading(form: Form, listing: Listing[Any], name: str) -> str:
    """The plainest heading that means this entry."""
    if (
        listing is FREE_NUMBER
        and meaning_of(form, name) == Meaning("unknown", name=name)
        and tidy(name) == name
        and not is_part_of_a_pool(name)
    ):
        return name
    plain = f"{listing.name} {name}"
    is_clear = meaning_of(form, plain) == Meaning("entry", listing, name) and tidy(plain) == plain
    return plain if is_clear else f"{listing.name} {in_quotes(name)}"


def _json(sheets: Sequence[Outgoing]) -> bytes:
    characters = []
    for sheet in sheets:
        columns = _columns(sheet)
        if isinstance(shared := columns.get(VALUES), list):
            columns[VALUES] = "\n".join(shared)
        characters.append(
            {**sheet.own, "sheet": columns, **({"current": sheet.currents} if sheet.currents else {})}
        )
    return _json_bytes(characters)


def _json_bytes(characters: list[dict[str, Any]]) -> bytes:
    document = documents.stamp(documents.CHARACTERS) | {"characters": characters}
    return f"{json.dumps(document, ensure_ascii=False, indent=2)}\n".encode()


def _csv(sheets: Sequence[Outgoing]) -> bytes:
    uses = Counter(heading for sheet in sheets for heading in _columns(sheet))
    uses.update(f"current {pool}" for sheet in sheets for pool in sheet.currents)
    common = {heading for heading, _ in uses.most_common(_MOST_FREE_COLUMNS)}
    rows: list[dict[str, Any]] = []
    for sheet in sheets:
        row: dict[str, Any] = sheet.own | _columns(sheet, common.__contains__)
        for pool, left in sheet.currents.items():
            heading = f"current {pool}"
            is_clear = meaning_of(sheet.form, heading) == Meaning("current", name=pool)
            if heading in common and is_clear and not is_part_of_a_pool(heading):
                row[heading] = left
            else:
                row.setdefault(VALUES, []).append(_current(pool, left))
        rows.append(row)
    headings = list(dict.fromkeys(heading for row in rows for heading in row))
    fields = [one.name for form in dict.fromkeys(sheet.form for sheet in sheets) for one in form.fields]
    in_order = [heading for heading in (NAME, GAME, *FLAGS, *fields) if heading in headings]
    headings = list(dict.fromkeys(in_order + headings))
    return _csv_bytes([headings, *([row.get(heading) for heading in headings] for row in rows)])


def _current(pool: str, left: int) -> str:
    """A sign at the end of a bare name would be read as the number's."""
    return f"current {quote_name(pool) if pool[-1].isalnum() else in_quotes(pool)} {left}"


def _csv_bytes(rows: Sequence[Sequence[Value | None]]) -> bytes:
    """Text is always quoted. Excel needs the byte-order mark."""
    file = io.StringIO()
    csv.writer(file, quoting=csv.QUOTE_NONNUMERIC).writerows([_cell(value) for value in row] for row in rows)
    return file.getvalue().encode("utf-8-sig")


def _cell(value: Value | None) -> int | str:
    if isinstance(value, int):
        return "yes" if value is True else value
    return guarded("\n".join(value) if isinstance(value, list) else value or "")


def _text(sheets: Sequence[Outgoing]) -> bytes:
    blocks = []
    for sheet in sheets:
        lines = [
            f"{key}: {'yes' if value is True else quote(str(value))}" for key, value in sheet.own.items()
        ]
        lines += _lines(sheet, sheet.character.sheet)
        lines += [_current(pool, left) for pool, left in sheet.currents.items()]
        blocks.append("\n".join(lines))
    return ("\n\n".join(blocks) + "\n").encode()
