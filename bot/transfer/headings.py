"""What a column's heading means in one game."""

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from rapidfuzz import fuzz, process

from bot.markup import shorten
from bot.table.core import limits
from bot.table.core.english import listed
from bot.table.core.names import fold
from bot.table.core.words import is_quoted, unquote
from bot.table.sheets.fields import Field, Maximum, Number
from bot.table.sheets.form import NOTE, NOTES, Form
from bot.table.sheets.listing import Listing

NAME, GAME, VALUES = "name", "game", "values"
LONGEST = 200
FLAGS = ("npc", "hidden", "open")
_OTHER_NAMES = ("charactername", "charname", "pcname", "npcname", "monstername", "creaturename", "names")
_OWN = {name: name for name in (NAME, GAME, VALUES, *FLAGS)} | dict.fromkeys(_OTHER_NAMES, NAME)

_CURRENT_FIRST = re.compile(r"(?i)(?:current|cur\.?|curr\.?)[\s_-]+(.+)|(?-i:[Cc]urrent([A-Z].*))", re.DOTALL)
_CURRENT_LAST = re.compile(r"(?i)(.+?)[\s_(-]+(?:current|left|now|remaining)\)?")
_MAXIMUM = re.compile(r"max(?:imum)?(.+)|(.+?)max(?:imum)?")
_BRACKETED_END = re.compile(r"(.+?)\s*[(\[](.+)[)\]]")
_COUNTED = re.compile(r"#?\d*\s*(.*)", re.DOTALL)
_FILLER = re.compile(r"[\s_.:*?()-]")
_SHORTEST_ABBREVIATION = 3
_NEAR_ENOUGH = 78


@dataclass(frozen=True)
class Meaning:
    """`name` is that of an own column, a pool, a listing's entry or detail, or an unknown heading."""

    kind: Literal["own", "field", "maximum", "current", "entry", "detail", "unknown"]
    field: Field | None = None
    name: str = ""


def squeezed(heading: str) -> str:
    """`Hit_Points:` as `hitpoints`."""
    return _FILLER.sub("", fold(heading[:LONGEST]))


def own_column(heading: str) -> str | None:
    """The columns that every game has, such as the name."""
    return _OWN.get(squeezed(heading))


@lru_cache(maxsize=4096)
def meaning_of(form: Form, heading: str) -> Meaning:
    heading = heading[:LONGEST].strip().removesuffix(":").strip()
    if own := own_column(heading):
        return Meaning("own", name=own)
    if found := _field(form, heading):
        return Meaning("field", NOTES if found is NOTE else found)
    if current := _CURRENT_FIRST.fullmatch(heading):
        return _current(form, current[1] or current[2])
    found, rest = form.split(heading)
    if isinstance(found, Listing):
        return _part_of(found, rest)
    if current := _CURRENT_LAST.fullmatch(heading):
        return _current(form, current[1])
    maximum = _MAXIMUM.fullmatch(squeezed(heading))
    if maximum and isinstance(found := _field(form, maximum[1] or maximum[2]), Maximum):
        return Meaning("maximum", found)
    if found := _abbreviated(form, heading) or _explained(form, heading):
        return Meaning("field", found)
    return Meaning("unknown", name=shorten(" ".join(heading.split()), limits.NAME_LENGTH))


def near_field(form: Form, heading: str) -> str:
    """The field that an unknown heading may have meant, or ""."""
    if several := _begun(form, heading):
        return listed((one.title for one in several), "or")
    spellings = _spellings(form)
    best = process.extractOne(
        squeezed(heading), list(spellings), scorer=fuzz.ratio, score_cutoff=_NEAR_ENOUGH
    )
    if best:
        return spellings[best[0]].title
    begun, _ = form.split(heading)
    return begun.title if begun else ""


@lru_cache(maxsize=32)
def _spellings(form: Form) -> dict[str, Field]:
    plurals = {f"{squeezed(one.name)}s": one for one in form.fields if isinstance(one, Listing)}
    titles = {squeezed(one.title): one for one in form.fields}
    return (
        plurals | titles | {squeezed(name): one for one in form.fields for name in (one.name, *one.aliases)}
    )


def _field(form: Form, heading: str) -> Field | None:
    return form.field(heading) or _spellings(form).get(squeezed(heading))


def _current(form: Form, pool: str) -> Meaning:
    found = None if is_quoted(pool) else _field(form, pool)
    return Meaning("current", name=found.name if isinstance(found, Maximum) else unquote(pool))


def _part_of(listing: Listing[object], rest: str) -> Meaning:
    """`Weapon 2` is more weapons, `Weapon damage` a detail of the last, and `Skill stealth` one entry."""
    counted = _COUNTED.fullmatch(rest)
    wanted = fold(counted[1]) if counted else ""
    if listing is not NOTE:
        if wanted in ("", NAME):
            return Meaning("field", listing)
        for detail in listing.details + listing.keyed:
            if wanted in (detail.name, *detail.aliases):
                return Meaning("detail", listing, detail.name)
    return Meaning("entry", listing, unquote(rest))


def _begun(form: Form, heading: str) -> list[Field]:
    """The numbers whose one-word names `heading` begins."""
    typed = squeezed(heading)
    numbers = [one for one in form.fields if isinstance(one, Number) and " " not in one.name]
    return [one for one in numbers if len(typed) >= _SHORTEST_ABBREVIATION and one.name.startswith(typed)]


def _abbreviated(form: Form, heading: str) -> Field | None:
    """`STR`, if it can stand for only one number."""
    begun = _begun(form, heading)
    return begun[0] if len(begun) == 1 else None


def _explained(form: Form, heading: str) -> Field | None:
    """`Strength (STR)` or `Speed (ft)`, but not `Speed (flying)`."""
    parts = _BRACKETED_END.fullmatch(heading)
    if parts is None:
        return None
    outer, inner = (_field(form, part) or _abbreviated(form, part) for part in parts.groups())
    return outer if outer is inner or squeezed(parts[2]) in ("ft", "feet", "score") else None
