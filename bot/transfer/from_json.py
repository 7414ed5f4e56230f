"""Characters in JSON: our own format, or any object or list of objects whose keys are headings."""

import re
from collections.abc import Iterator
from typing import Any

from bot.markup import code, quoted
from bot.refusal import Refusal
from bot.table.core.names import fold
from bot.table.core.words import in_quotes
from bot.table.game import Game
from bot.table.sheets.form import Form
from bot.table.sheets.listing import Listing
from bot.transfer import documents, foreign, limits
from bot.transfer.cells import tidy
from bot.transfer.headings import FLAGS, GAME, NAME, meaning_of, own_column, squeezed
from bot.transfer.incoming import Cell, Written
from bot.transfer.to_sheet import game_called

_GROUPS = ("sheet", "stats", "attributes", "abilities", "skills", "values", "ability scores")
_WRAPPERS = ("characters", "results", "data", "build", "character", "fields")


def characters_in(text: str, title: str, here: Game, remarks: list[str] | None = None) -> list[Written]:
    document = documents.load(text)
    is_ours = documents.has_stamp(document, documents.CHARACTERS)
    listed = _listed(document, is_ours)
    limits.check_characters(len(listed))
    found = []
    for number, one in enumerate(listed, start=1):
        where = f"Character {number}"
        if not isinstance(one, dict):
            raise Refusal(f"{where} should be an object, such as {code('{' + in_quotes(NAME) + ': …}')}.")
        written = Written(where, default_name=title if len(listed) == 1 else "")
        if not is_ours:
            one = _unwrapped(one)
        game = game_called(_text(one.get(GAME)) or here.key, here)
        if game is None and is_ours:
            raise Refusal(f"{where} plays {quoted(_text(one[GAME]))}, a game that this bot does not know.")
        if not is_ours:
            limits.check_values(len(one))
            one = (game or here).form.dialect.from_object(one, written, [] if remarks is None else remarks)
            foreign.refuse_object(one)
        pairs = [(tidy(heading), text) for heading, text in _pairs((game or here).form, one) if text]
        if any(own_column(heading) not in (GAME, *FLAGS) for heading, _ in pairs):
            written.cells = [Cell(where, *pair) for pair in pairs]
            found.append(written)
    return found


def _listed(document: Any, is_ours: bool) -> list[Any]:
    if isinstance(document, list):
        return document
    if not isinstance(document, dict):
        raise Refusal(f"That file has no list of {code('characters')}.")
    if not is_ours and _has_name(document := _unwrapped(document)):
        return [document]
    lists = {key: one for key, one in document.items() if isinstance(one, list)}
    for key, one in lists.items():
        are_named = bool(one) and all(isinstance(item, dict) and _has_name(item) for item in one)
        is_alone = len(lists) == 1 and (is_ours or len(document) == 1)
        if (
            key.lower() in _WRAPPERS
            or is_alone
            or (are_named and re.fullmatch("(?i)(monster|creature|npc)s?", key))
        ):
            return one
    if is_ours:
        raise Refusal(f"That file has no list of {code('characters')}.")
    if document and all(_is_character(key, one) for key, one in document.items()):
        return [one if _has_name(one) else {NAME: key} | one for key, one in document.items()]
    return [document]


def _has_name(values: dict[str, Any]) -> bool:
    return NAME in map(own_column, values)


def _unwrapped(values: dict[str, Any]) -> dict[str, Any]:
    """What a site has put inside `{"success": true, "data": …}`."""
    inner = next(
        (one for key, one in values.items() if key.lower() in _WRAPPERS and isinstance(one, dict)), None
    )
    return values if inner is None or _has_name(values) else _unwrapped(inner)


def _is_character(key: str, value: Any) -> bool:
    """Whether this is one of several that an object holds by name, rather than a part of one sheet."""
    if not isinstance(value, dict) or key.lower() in (*_GROUPS, "current"):
        return False
    return any(squeezed(one) in (NAME, "hp", "maxhp", "hitpoints", "health", "ac") for one in value)


def _pairs(form: Form, values: dict[str, Any]) -> Iterator[tuple[str, str]]:
    limits.check_values(len(values))
    for key, value in values.items():
        meaning = meaning_of(form, key)
        is_listing = meaning.kind == "field" and isinstance(meaning.field, Listing)
        if meaning.kind != "own" and not is_listing and (boxed := _boxed(value)):
            yield from _unboxed(key, *boxed)
        elif is_listing and isinstance(value, dict):
            yield key, "\n".join(f"{in_quotes(name)}: {_details(one)}" for name, one in value.items())
        elif is_listing and isinstance(value, list):
            yield key, "\n".join(map(_entry, value))
        elif not isinstance(value, dict):
            yield key, _text(value)
        elif fold(key) in _GROUPS:
            yield from _pairs(form, value)
        elif key.lower() == "current":
            yield from ((f"current {in_quotes(pool)}", _text(left)) for pool, left in value.items())
        else:
            yield from _pairs(form, {f"{key} {inner}": one for inner, one in value.items()})


def _boxed(value: Any) -> tuple[dict[str, Any], list[Any]] | None:
    """`{"value": 15, …}`, alone or first in a list, and the rest of that list."""
    first, *others = value if isinstance(value, list) and value else [value]
    box = {key.lower(): one for key, one in first.items()} if isinstance(first, dict) else {}
    is_boxed = isinstance(box.get("value"), int | float | str) and (value is first or NAME not in box)
    return (box, others) if is_boxed else None


def _unboxed(key: str, box: dict[str, Any], others: list[Any]) -> Iterator[tuple[str, str]]:
    """The value, and the rest as a note. Beside a `max`, the value is what is left."""
    text = _text(box.pop("value"))
    if squeezed(key) in ("hp", "hitpoints", "health") and isinstance(box.get("max"), int):
        text += f"/{box.pop('max')}"
    yield key, text
    yield f"note {in_quotes(key.replace('_', ' '))}", "; ".join(filter(None, map(_remark, [box, *others])))


def _remark(value: Any) -> str:
    if isinstance(value, list):
        return ", ".join(map(_remark, value))
    if not isinstance(value, dict):
        return _text(value)
    if NAME in value:
        return _text(value[NAME])
    labelled = {key: text for key, one in value.items() if (text := _remark(one))}
    return ", ".join(
        text if key in ("notes", "type", "value") else f"{key} {text}" for key, text in labelled.items()
    )


def _entry(value: Any) -> str:
    if isinstance(value, dict) and NAME in value:
        details = {key: one for key, one in value.items() if key != NAME}
        return f"{in_quotes(_text(value[NAME]))}: {_details(details)}"
    return _text(value)


def _details(value: Any) -> str:
    if isinstance(value, dict):
        return " ".join(f"{key} {in_quotes(_text(one))}" for key, one in value.items() if one is not None)
    return _text(value)


def _text(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, list):
        return ", ".join(map(_text, value))
    if isinstance(value, dict):
        return " ".join(f"{key}: {_text(one)}" for key, one in value.items())
    return "" if value is None else tidy(str(value))
