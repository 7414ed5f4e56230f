"""A game's sheet fields, and the `values` language that reads and writes them."""

import re
from collections.abc import Container, Iterable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache

from bot.markup import code, quoted
from bot.refusal import Refusal
from bot.table.core import limits
from bot.table.core.character import Character, SheetValue
from bot.table.core.names import fold, suggestion
from bot.table.core.words import (
    comma_list,
    in_quotes,
    is_quoted,
    split,
    split_at_colon,
    unquote,
    whole_number,
)
from bot.table.sheets.dialect import Dialect
from bot.table.sheets.fields import DAMAGE_WORDS, Choice, Field, Maximum, Number, Text
from bot.table.sheets.listing import Listing, Note

NOTES = Text("notes")
NOTE = Listing("note", Note, (Text("text"),), example="note Background: a sailor")

_WORD = re.compile(r"[\s_-]*[^\W\d_]+")
_LONGEST_NAME = 4
_PREFIX = re.compile(r"(remove|current|max|maximum)\s+(.+)", re.IGNORECASE | re.DOTALL)
_SAVE_ENDS = re.compile(r"(?:\w+ )?save (?:dc ?\d+ )?ends\b", re.IGNORECASE)
_LONGEST_ADDRESS = 500
_ADDRESS = re.compile(
    r"(?i)https://(?:[a-z0-9](?:[a-z0-9-]{0,61}[a-z0-9])?\.)+[a-z]{2,63}(?::\d{1,5})?(?:[/?][!-~]*)?",
    re.ASCII,
)
_PORTRAIT_HELP = (
    f"A portrait is a picture's address that starts with https://, of up to {_LONGEST_ADDRESS} characters."
)
_AGAINST_DAMAGE = re.compile(r"(?:resist|immun|vulnerab)[a-z]* ", re.IGNORECASE)
_BULLET = re.compile(r"^[-*•]\s+")
_MARK_FIRST = re.compile(r"([⚫⭐])\ufe0f?\s*(.+)", re.DOTALL)
_NUMBER_FIRST = re.compile(r"([+−-]?\d++(?:/\d++)?)\s*([^\W\d].{0,60})")
_FRACTION = re.compile(r"(?<!\S)([-−]?\d+) ?/ ?(\d+)(?!\S)")
_ENDS_IN_NUMBER = re.compile(
    r"(.{1,200}?)(?<!\s)(?:\s*+[:=]\s*+|\s++|(?=[+−-]))([+−-]?\s?\d++(?:\.0)?)", re.DOTALL
)


@dataclass(frozen=True)
class FreeNumber:
    name: str
    value: int


FREE_NUMBER = Listing("number", FreeNumber, (Number("value"),), example="stealth 5")


class Portrait(Text):
    """Discord fetches the picture; the bot never does. Any other text after the word is a note."""

    def claims(self, text: str) -> bool:
        return not text or unquote(text.lstrip(":= ")).lower().startswith("https://")


def _address(text: str) -> str:
    if len(text) > _LONGEST_ADDRESS or not _ADDRESS.fullmatch(text):
        raise Refusal(_PORTRAIT_HELP)
    return f"https{text[5:]}"


PORTRAIT = Portrait("portrait", tidy=_address)


@dataclass
class Filled:
    """What some entries did. Pools are set afterwards, once their maxima are known."""

    keys: list[str] = field(default_factory=list)
    currents: dict[str, int] = field(default_factory=dict)
    implied: list[str] = field(default_factory=list)
    """Maxima that came only as the 20 of `12/20`. They are dropped if the rules give the same."""


class Form:
    """With `free_numbers`, an unknown name is a new number or note instead of a mistake."""

    def __init__(
        self,
        fields: Iterable[Field],
        *,
        example: str,
        free_numbers: bool = False,
        dialect: Dialect | None = None,
    ) -> None:
        self.dialect = dialect or Dialect()
        self.fields = (*fields, *((FREE_NUMBER,) if free_numbers else ()), PORTRAIT, NOTES, NOTE)
        self.example = example
        self.free_numbers = free_numbers
        self._by_name = {fold(name): one for one in self.fields for name in (one.name, *one.aliases)}

    def field(self, name: str) -> Field | None:
        return self._by_name.get(fold(name))

    def entries(self, text: str) -> list[str]:
        """`text` split at lines and commas, except the commas inside a piece of prose."""
        return self.pasted(text) or _within_limit(self._typed_entries(text))

    def pasted(self, text: str, own: Container[str] = ()) -> list[str]:
        """The entries of `text` if it has a stat block. Lines in `own` are entries wherever they stand."""
        if len(text) > limits.VALUES_LENGTH:
            raise Refusal(f"That is too much text: the most is {limits.VALUES_LENGTH:,} characters.")
        lines = split(text, "\n") if own else [text]
        block, around = self.dialect.pasted("\n".join(line for line in lines if line not in own))
        if not block:
            return []
        entries = [line for line in lines if line in own]
        for at, line in enumerate(_within_limit(around), 1):
            entries += self._as_entries(line) or [f"note Text {at}: {in_quotes(line)}"]
        return _within_limit(entries + block)

    def _as_entries(self, line: str) -> list[str]:
        """Nothing unless a sheet would take all of it."""
        entries, blank = self._typed_entries(line), Character(id=0, name="", family="", owner=0)
        try:
            for entry in _within_limit(entries):
                self.fill(blank, entry, Filled())
        except Refusal:
            return []
        return entries

    def _typed_entries(self, text: str) -> list[str]:
        entries: list[str] = []
        for line in split(text.replace("\r\n", "\n").replace("\r", "\n"), "\n"):
            in_prose = False
            for part in comma_list(_BULLET.sub("", line)):
                ends_a_status = entries and " gives " in entries[-1].lower() and _SAVE_ENDS.match(part)
                if ends_a_status or (in_prose and not self._looks_like_entry(part)):
                    entries[-1] += f", {part}"
                elif (
                    entries and fold(part) in DAMAGE_WORDS and (resists := _AGAINST_DAMAGE.match(entries[-1]))
                ):
                    entries.append(f"{resists[0]}{part}")
                else:
                    entries.append(part)
                    in_prose = self._is_prose(part)
        return entries

    def fill(self, character: Character, entry: str, filled: Filled) -> None:
        """Apply one entry, such as `agility 3`, `hp 12/20`, `current hp 12` or `remove weapon axe`."""
        entry = self._name_first(entry)
        prefixed = None if self.split(entry)[0] else _PREFIX.fullmatch(entry)
        prefix, rest = (prefixed[1].lower(), prefixed[2]) if prefixed else ("", entry)
        found, text = self.split(rest)
        if prefix == "remove":
            if found is None and self.free_numbers:
                found, text = self._to_remove(character, rest)
            filled.keys.append((found or self._refuse(rest)).remove(character, text))
        elif prefix == "current" and (named := _ENDS_IN_NUMBER.fullmatch(rest)):
            filled.currents[unquote(named[1])] = Number("current").read(named[2])
        elif found and (not prefix or isinstance(found, Maximum)):
            self.assign(character, found, text, filled)
        else:
            filled.keys.append(self._assign_unknown(character, entry, filled))

    def split(self, entry: str) -> tuple[Field | None, str]:
        """The field with the longest name that starts `entry`, and the text after it."""
        ends: list[int] = []
        end = 0
        while len(ends) < _LONGEST_NAME and (word := _WORD.match(entry, end)):
            ends.append(end := word.end())
        for end in reversed(ends):
            if found := self.field(entry[:end]):
                text = entry[end:].strip()
                name_goes_on = isinstance(found, Number) and text[:1].isalpha()
                if self.free_numbers and name_goes_on and _ENDS_IN_NUMBER.fullmatch(text):
                    break  # `hp regen 3` is a number of its own
                if not found.claims(text):
                    break
                return found, text[1:].strip() if text[:1] in (":", "=") else text
        return None, entry

    def written(self, character: Character) -> Iterator[tuple[str, str, str]]:
        """The whole sheet, in the order of its fields, as `Field.written` gives it."""
        for one in self.fields:
            for key, name, text in one.written(character):
                bare = name.removeprefix(f"{FREE_NUMBER.name} ")
                needs_prefix = self.split(bare)[0] or _PREFIX.fullmatch(f"{bare} 1") or not bare[0].isalpha()
                yield key, name if one is not FREE_NUMBER or needs_prefix else bare, text

    def lines(self, character: Character, keys: Iterable[str] | None = None) -> list[str]:
        """The sheet as `values` entries; with `keys`, only those."""
        wanted = set(character.sheet if keys is None else keys)
        return [_entry(key, name, text) for key, name, text in self.written(character) if key in wanted]

    def assign(self, character: Character, found: Field, text: str, filled: Filled) -> str:
        """Give one field its text, in which a pool may be `12/20`, and return the key."""
        is_pool = isinstance(found, Maximum) or (isinstance(found, Listing) and found.pooled)
        fraction = _FRACTION.search(text) if is_pool else None
        if fraction and found.name not in character.sheet and isinstance(found, Maximum):
            filled.implied.append(found.name)
        key = found.assign(character, _FRACTION.sub(r"\2", text, 1) if fraction else text)
        filled.keys.append(key)
        if fraction:
            filled.currents[key.split(":", 1)[-1]] = Number("current").read(fraction[1])
        return key

    def knows(self, entry: str) -> bool:
        """Whether `entry` starts with a field's name, or a word such as `current`."""
        return bool(self.split(entry)[0] or _PREFIX.fullmatch(entry) or self._name_first(entry) != entry)

    def check_stored(self, character: Character) -> None:
        """Make a sheet from outside what it would be had it been typed, or refuse it."""
        for key, value in character.sheet.items():
            retyped = _retyped(self, key, tuple(value.items()) if isinstance(value, dict) else value)
            character.sheet[key] = dict(retyped) if isinstance(retyped, dict) else retyped

    def _to_remove(self, character: Character, entry: str) -> tuple[Field, str]:
        if NOTE.get(character, entry):
            return NOTE, entry
        first, _, name = entry.partition(" ")
        found = None if FREE_NUMBER.get(character, entry) or not name else self.field(first)
        return (
            (found, name)
            if isinstance(found, Listing)
            else (FREE_NUMBER, self._as_on_sheet(character, entry))
        )

    def _name_first(self, entry: str) -> str:
        """`24 hp` as `hp 24`, and `⭐ evade` as `evade ⭐`."""
        if marked := _MARK_FIRST.fullmatch(entry):
            return f"{marked[2]} {marked[1]}"
        counted = _NUMBER_FIRST.fullmatch(entry)
        if counted and isinstance(self.field(counted[2]), Number):
            return f"{counted[2]} {counted[1]}"
        return entry

    def _assign_unknown(self, character: Character, entry: str, filled: Filled) -> str:
        if not self.free_numbers:
            self._refuse(entry)
        sides = split_at_colon(entry)
        if sides and sides[1] and whole_number(sides[1]) is None:
            return NOTE.assign(character, entry)
        if not (named := _ENDS_IN_NUMBER.fullmatch(entry)):
            raise Refusal(
                f"{quoted(entry)} needs a number, as in {code('stealth 5')}. "
                f"For text, use a colon: {code('class: ranger')}."
            )
        name = self._as_on_sheet(character, named[1])
        # Two spellings that are typed together stay two numbers, so that an older sheet loses neither.
        name = named[1] if FREE_NUMBER.key(name) in filled.keys else name
        return FREE_NUMBER.assign(character, f"{name}: {named[2]}")

    def _as_on_sheet(self, character: Character, number: str) -> str:
        """`strength` as `str`, if that is how the sheet has it."""
        if FREE_NUMBER.get(character, number):
            return number
        usual = self.dialect.usual_name(number)
        names = (one.name for one in FREE_NUMBER.all(character))
        return next((name for name in names if self.dialect.usual_name(name) == usual), number)

    def _refuse(self, entry: str) -> Field:
        name = re.split(r"\s*[\d:=+⚫⭐]", entry, maxsplit=1)[0] or entry
        if fold(entry).startswith(PORTRAIT.name):
            raise Refusal(_PORTRAIT_HELP)
        names = [one.name for one in self.fields]
        otherwise = f"Try values such as {code(self.example)}, or {code('note Name: text')}."
        hint = suggestion(name, names, " ").strip() or suggestion(name.split()[0], names, otherwise).strip()
        raise Refusal(f"No sheet field {quoted(name)}. {hint}")

    def _is_prose(self, entry: str) -> bool:
        found, text = self.split(entry)
        if found is None or found is NOTE:
            sides = split_at_colon(text)
            return sides is not None and whole_number(sides[1]) is None and not is_quoted(sides[1])
        return isinstance(found, Text) and found.tidy is None and not is_quoted(text)

    def _looks_like_entry(self, part: str) -> bool:
        if self.split(part)[0] or split_at_colon(part) or _PREFIX.fullmatch(part) or part[-1].isdigit():
            return True
        # A misspelt `evad mastery` is to be refused, not kept as prose.
        return any(isinstance(one, Choice) and one.fits(part.split()[-1]) for one in self.fields)


def _within_limit(entries: list[str]) -> list[str]:
    if len(entries) > 2 * limits.SHEET_ENTRIES:
        raise Refusal(f"That is too many entries: a sheet holds {limits.SHEET_ENTRIES}.")
    return entries


@lru_cache(maxsize=8192)
def _retyped(form: Form, key: str, value: int | str | tuple[tuple[str, int | str], ...]) -> SheetValue:
    scratch = Character(id=0, name="", family="", owner=0, sheet={}, spent={}, budget={}, statuses={})
    scratch.sheet[key] = dict(value) if isinstance(value, tuple) else value
    named = form.field(key.split(":")[0])
    try:
        written = [(one, list(one.written(scratch))) for one in ([named] if named else form.fields)]
    except (LookupError, TypeError, ValueError):
        written = []  # writing trusts that a value has its field's shape
    scratch.sheet.clear()
    for one, entries in written:
        for _, name, text in entries:
            entry_name = name.removeprefix(one.name).strip()
            one.assign(scratch, f"{entry_name}: {text}" if entry_name else text)
    if key not in scratch.sheet:
        raise Refusal(f"{quoted(key)} is not something that this game's sheets can hold.")
    return scratch.sheet[key]


def _entry(key: str, name: str, text: str) -> str:
    is_listed = ":" in key and fold(name) != key.split(":", 1)[1]
    if is_listed and (text or " " in key):
        return f"{name}: {text}".rstrip()
    return f"{name} {text}".rstrip()
