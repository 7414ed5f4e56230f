"""Fields that hold any number of named entries, such as weapons, each with its own details."""

import dataclasses
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any, Generic, TypeVar, cast

from bot.markup import code, quoted
from bot.refusal import Refusal
from bot.table.core.character import Character, Details
from bot.table.core.english import capitalised
from bot.table.core.names import fold, match, new_name
from bot.table.core.words import in_quotes, is_quoted, quote_name, split_at_colon, trim, unquote, words
from bot.table.sheets.fields import Dice, Field, Number, Scalar, Text

E = TypeVar("E")
_LONGEST_DETAIL = 12
_MOST_WORDS = 60


@dataclass(frozen=True)
class Named:
    """An entry that is only a name, such as a language."""

    name: str


@dataclass(frozen=True)
class Note:
    name: str
    text: str = ""


@dataclass(frozen=True)
class Listing(Field, Generic[E]):
    """Reads `weapon long sword 1d8 aptitude stamina 2`: a name, then details in any order.

    `entry` is a dataclass with `name` and an attribute for each detail; one without a default must
    be given. `details` are recognised by their look, in order; `keyed` ones need their name in
    front. A colon or quotes end a name that would itself look like a detail. Typing an entry again
    changes only the details given.
    """

    entry: Callable[..., E]
    details: tuple[Scalar[Any], ...] = ()
    keyed: tuple[Scalar[Any], ...] = ()
    example: str = ""
    pooled: bool = False
    """Each entry is a pool, so that its size may be typed as `2/3`."""

    def key(self, name: str) -> str:
        return f"{self.name}:{fold(name)}"

    def all(self, character: Character) -> list[E]:
        return [self._build(details) for _, details in self._stored(character)]

    def get(self, character: Character, name: str) -> E | None:
        details = character.sheet.get(self.key(name))
        return self._build(details) if isinstance(details, dict) else None

    def find(self, character: Character, typed: str) -> E:
        """The entry that `typed` names or begins; with nothing typed, the first."""
        entries = {capitalised(str(details["name"])): details for _, details in self._stored(character)}
        add = f"Add one with {code(f'/character set values:{self.example}')}."
        if not entries:
            raise Refusal(f"{character.name} has no {self.name}. {add}")
        return self._build(match(typed, entries, self.name) if typed else next(iter(entries.values())))

    def put(self, character: Character, name: str, /, **details: int | str) -> None:
        """Add an entry, or change some details of one."""
        stored = cast("Details", character.sheet.get(self.key(name), {"name": name}))
        character.sheet[self.key(name)] = stored | details

    def assign(self, character: Character, text: str) -> str:
        name, details = _read_entry(self, text)
        stored = cast("Details", character.sheet.get(self.key(name), {})) | {"name": name} | details
        if lacking := self.lacking(stored):
            raise Refusal(f"{quoted(f'{self.name} {text}')} lacks its {lacking[0]}.{self._for_example}")
        character.sheet[self.key(name)] = stored
        return self.key(name)

    def lacking(self, stored: Details) -> list[str]:
        return [name for name in self._needed if name not in stored]

    def remove(self, character: Character, text: str) -> str:
        keys = {str(details["name"]): key for key, details in self._stored(character)}
        key = match(unquote(text), keys, self.name)
        del character.sheet[key]
        return key

    def written(self, character: Character) -> Iterator[tuple[str, str, str]]:
        for key, details in self._stored(character):
            shown = quote_name(str(details["name"]))
            yield key, f"{self.name} {shown}", _write_details(self, tuple(details.items()))

    @cached_property
    def _needed(self) -> list[str]:
        fields = dataclasses.fields(cast("Any", self.entry))
        return [one.name for one in fields if one.default is dataclasses.MISSING]

    @property
    def _for_example(self) -> str:
        return f" For example: {code(self.example)}." if self.example else ""

    def _stored(self, character: Character) -> Iterator[tuple[str, Details]]:
        prefix = f"{self.name}:"
        for key, details in character.sheet.items():
            if isinstance(details, dict) and key.startswith(prefix):
                yield key, details

    def _build(self, details: Details) -> E:
        return self.entry(**details)

    def read_entry(self, text: str) -> tuple[str, Details]:
        if sides := split_at_colon(text):
            name, rest = sides
            if not self._starts_keyed(words(name)[1:]):
                return new_name(trim(unquote(name)), self.name), self.read_details(rest)
        typed = words(text)
        end = 1
        while (
            end < min(len(typed), _MOST_WORDS) and not is_quoted(typed[0]) and not self._starts(typed[end:])
        ):
            end += 1
        name = new_name(trim(unquote(" ".join(typed[:end]))), self.name)
        return name, self.read_details(" ".join(typed[end:]))

    def write_details(self, stored: Details) -> str:
        """The short spelling if it reads back the same, else every detail under its name."""
        bare = [one.write(stored[one.name]) for one in self.details if one.name in stored]
        keyed = [f"{one.name} {one.write(stored[one.name])}" for one in self.keyed if one.name in stored]
        short = " ".join(bare + keyed)
        with suppress(Refusal):
            if self.read_details(short) == stored:
                return short
        return " ".join(f"{name} {in_quotes(str(value))}" for name, value in stored.items())

    def _starts_keyed(self, name_words: list[str]) -> bool:
        """Whether a colon belongs to a detail, as in `weapon axe 1d8 stamina: 2`."""
        return len(name_words) > 1 and self._keyed(name_words[-1]) is not None and self._starts(name_words)

    def _starts(self, typed: list[str]) -> bool:
        if is_quoted(typed[0]) or any(run_length(detail, typed) for detail in self.details):
            return True
        detail = self._keyed(typed[0])
        return self._is_number_first(typed) or (detail is not None and run_length(detail, typed[1:]) > 0)

    def _is_number_first(self, typed: list[str]) -> bool:
        """`2 mana`, for `mana 2`."""
        detail = self._keyed(typed[1]) if len(typed) > 1 and typed[0].isdecimal() else None
        return isinstance(detail, Number) and not run_length(detail, typed[2:])

    def _keyed(self, word: str) -> Scalar[Any] | None:
        wanted = fold(word.rstrip(":="))
        return next((one for one in self.details + self.keyed if wanted in (one.name, *one.aliases)), None)

    def read_details(self, text: str) -> Details:
        if len(self.details) == 1 and isinstance(self.details[0], Text) and not self.keyed:
            return {self.details[0].name: self.details[0].read(unquote(text))} if text else {}
        found: Details = {}
        typed = words(text)
        if len(typed) > _MOST_WORDS:
            raise Refusal(f"That {self.name} has too many words.{self._for_example}")
        while typed:
            if self._is_number_first(typed):
                typed[:2] = typed[1], typed[0]
            detail, start, end = self._next_detail(typed, found)
            found[detail.name] = detail.read(unquote(" ".join(typed[start:end])))
            del typed[:end]
        return found

    def _next_detail(self, typed: list[str], found: Details) -> tuple[Scalar[Any], int, int]:
        """The detail at the front of `typed`, and where its value starts and ends."""
        keyed = self._keyed(typed[0])
        if keyed and len(typed) > 1 and (length := run_length(keyed, typed[1:]) or is_quoted(typed[1])):
            return keyed, 1, 1 + length
        for detail in self.details:
            if detail.name not in found and (length := run_length(detail, typed)):
                return detail, 0, length
        if keyed and len(typed) > 1:
            return keyed, 1, 2
        for detail in self.details:
            if isinstance(detail, Text) and detail.name not in found:
                return detail, 0, 1 if is_quoted(typed[0]) else len(typed)
        raise Refusal(f"{quoted(typed[0])} is not a detail of this {self.name}.{self._for_example}")


def run_length(detail: Scalar[Any], typed: list[str]) -> int:
    """How many of the first words make one value of `detail`; the most that do."""
    longest = _LONGEST_DETAIL if isinstance(detail, Dice) else 3
    if not typed or (
        isinstance(detail, Dice) and not any(letter.isdigit() or letter in "%F@" for letter in typed[0])
    ):
        return 0
    lengths = range(min(len(typed), longest), 0, -1)
    return next((length for length in lengths if detail.fits(" ".join(typed[:length]))), 0)


@lru_cache(maxsize=1024)
def _read_entry(listing: Listing[Any], text: str) -> tuple[str, Details]:
    """The rows of a bestiary say the same things over and over."""
    return listing.read_entry(text)


@lru_cache(maxsize=1024)
def _write_details(listing: Listing[Any], items: tuple[tuple[str, int | str], ...]) -> str:
    return listing.write_details({name: value for name, value in items if name != "name"})
