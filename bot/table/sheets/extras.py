"""The words that every game's weapons, spells and abilities share, such as `heals 2d6` and `area`."""

import dataclasses
import re
from collections.abc import Callable, Container, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, TypeVar, cast

from bot.markup import code, quoted
from bot.refusal import Refusal
from bot.table.core.character import Character, Details
from bot.table.core.english import capitalised
from bot.table.core.names import fold, lookup, match
from bot.table.core.words import in_quotes, is_quoted, quote, unquote, words
from bot.table.sheets.fields import Choice, Dice, Number
from bot.table.sheets.form import Form
from bot.table.sheets.listing import Listing, run_length

E = TypeVar("E")

MOST_TIMES = 10
FLAGS = {"area": "area", "aoe": "area", "concentration": "concentration"}
_KEYS = {"heals": "heals", "heal": "heals", "gives": "gives", "times": "times", "uses": "uses"}
_TIMES = Number("times", low=1, high=MOST_TIMES)
_DURATION = re.compile(r"(?:for|until|till|save ends)\b")
_RANGE = re.compile(
    r"\d{1,6} ?(?:ft|feet|m|metres|meters)?|none|melee|touch(?:ing)?|near|close by|(?:very |too )?far|distant"
)
_JOINING = ("on", "to", "and", "or", "by", "with")
_LONGEST = 200


@dataclass(frozen=True)
class Extras:
    heals: str = ""
    gives: str = ""
    lasts: str = ""
    area: str = ""
    times: int = 1
    uses: str = ""
    concentration: str = ""
    reach: str = ""

    @property
    def shown(self) -> str:
        """For the end of the entry's line on a card: ` · heals 2d6 · area`."""
        return "".join(f" · {part}" for part in self.parts())

    def parts(self, text: Callable[[str], str] = str) -> list[str]:
        joint = "" if _DURATION.match(self.lasts) and text(self.lasts) == self.lasts else "for "
        lasts = f" {joint}{text(self.lasts)}" if self.lasts else ""
        parts = [
            self.heals and f"heals {text(self.heals)}",
            self.gives and f"gives {text(self.gives)}{lasts}",
            self.reach and f"range {self.reach}",
            self.area,
            f"times {self.times}" if self.times > 1 else "",
            self.uses and f"uses {text(self.uses)}",
            self.concentration,
        ]
        return [part for part in parts if part]


_STORED = frozenset(one.name for one in dataclasses.fields(Extras))


@dataclass(frozen=True)
class Ability:
    """Anything on a sheet that `/use` takes."""

    name: str
    extras: Extras = Extras()
    is_attack: bool = True
    """Whether `Game.attack` decides if it takes hold. If not, it simply does."""
    is_weapon: bool = True

    @property
    def may_spread(self) -> bool:
        """Whether it is likely to have several targets."""
        return not self.is_weapon or bool(self.extras.area) or self.extras.times > 1

    @property
    def does_more_than_attack(self) -> bool:
        return not self.is_attack or bool(self.extras.gives)

    @property
    def is_help(self) -> bool:
        """Not even `/attack` rolls it."""
        return not self.is_attack and bool(self.extras.heals or self.extras.gives)


class Usable(Listing[E]):
    """A listing whose entries take the extra words too, anywhere after their names."""

    def extras(self, character: Character, name: str) -> Extras:
        stored = cast("Details", character.sheet.get(self.key(name), {}))
        return Extras(**cast("Any", {key: value for key, value in stored.items() if key in _STORED}))

    def ability(self, character: Character, name: str, *, is_attack: bool = True) -> Ability:
        return Ability(capitalised(name), self.extras(character, name), is_attack, self.name == "weapon")

    def lacking(self, stored: Details) -> list[str]:
        does_more = "heals" in stored or "gives" in stored
        return [name for name in super().lacking(stored) if not (name == "damage" and does_more)]

    def assign(self, character: Character, text: str) -> str:
        key = super().assign(character, text)
        # `gives none` takes that word off again.
        stored = cast("Details", character.sheet[key])
        character.sheet[key] = {name: one for name, one in stored.items() if one != "" or name not in _STORED}
        return key

    def read_details(self, text: str) -> Details:
        typed, own = words(text), list[str]()
        found: Details = {}
        while typed:
            is_in_a_pool = {*own[-1:], *typed[1:2]} & {">", "›"} or own[-1:] == ["with"]
            if not is_in_a_pool and (length := self._take(typed, found)):
                del typed[:length]
            else:
                own.append(typed.pop(0))
        return super().read_details(" ".join(own) if found else text) | found

    def write_details(self, stored: Details) -> str:
        shared = _STORED - {detail.name for detail in self.details}
        own = super().write_details({key: value for key, value in stored.items() if key not in shared})
        extras = Extras(**cast("Any", {key: value for key, value in stored.items() if key in shared}))
        for text in (quote, in_quotes):
            written = " ".join([own, *extras.parts(text)]).strip()
            with suppress(Refusal):
                if self.read_details(written).items() >= stored.items():
                    break
        return written

    def _build(self, details: Details) -> E:
        own = {one.name for one in dataclasses.fields(cast("Any", self.entry))}
        blanks = dict.fromkeys(super().lacking(details), "")
        return self.entry(**blanks | {key: value for key, value in details.items() if key in own})

    def _starts(self, typed: list[str]) -> bool:
        """A flag straight before the game's own details ends a name, as in `wide area 1d8`."""
        first, *rest = typed
        if fold(first) == "no" and rest and fold(rest[0]) in FLAGS:
            return True
        if fold(first) in FLAGS:
            return super()._starts(typed) or not rest or not super()._starts(rest)
        if fold(first) == "uses" and any(self._starts_own(rest[at:]) for at in range(1, len(rest))):
            return super()._starts(typed)
        if fold(first) in ("heal", "heals") and rest and self._is_own_number(fold(first), rest[0]):
            return super()._starts(typed)
        return super()._starts(typed) or self._starts_extra(typed)

    def _starts_own(self, typed: list[str]) -> bool:
        """Whether one of the game's details starts here. A last number alone is what `uses` costs."""
        return not (len(typed) == 1 and typed[0].isdecimal()) and super()._starts(typed)

    @staticmethod
    def _is_own_number(key: str, word: str) -> bool:
        """In `minor heal 2` and `staff of heals +5`, the word ends the name."""
        return word.startswith("+") or (key == "heal" and word.isdecimal())

    def _starts_extra(self, typed: list[str]) -> bool:
        key, value = _KEYS.get(fold(typed[0])), typed[1] if len(typed) > 1 else ""
        if key == "times":
            return _TIMES.fits(value)
        if key == "heals":
            return bool(value) and (fold(typed[0]) == key or Dice(key).fits(value))
        return bool(key and value) or fold(typed[0]) in FLAGS or self._range_length(typed) > 0

    def _range_length(self, typed: list[str]) -> int:
        """How many words make a `range 30 ft` at the front, unless the game's own detail reads them."""
        own = self._keyed("range")
        if fold(typed[0]) != "range" or (own and run_length(own, typed[1:])):
            return 0
        return next(
            (end for end in (3, 2) if end <= len(typed) and _RANGE.fullmatch(fold(" ".join(typed[1:end])))), 0
        )

    def _take(self, typed: list[str], found: Details) -> int:
        """Read the extra at the front, if there is one, and return how many words it took."""
        first, rest = fold(typed[0]), typed[1:]
        if first == "no" and rest and fold(rest[0]) in FLAGS:
            found[FLAGS[fold(rest[0])]] = ""
            return 2
        if not self._starts_extra(typed):
            return 0
        if length := self._range_length(typed):
            found["reach"] = "" if fold(rest[0]) == "none" else fold(" ".join(typed[1:length]))
            return length
        if first in FLAGS:
            found[FLAGS[first]] = FLAGS[first]
            return 1
        key = _KEYS[first]
        if key == "times":
            times = _TIMES.read(rest[0])
            found[key] = times if times > 1 else ""
            return 2
        length = self._value_length(key, rest)
        found[key] = "" if fold(rest[0]) == "none" else _text(rest[:length])
        if key == "gives":
            rest, found["lasts"] = rest[length:], ""
            if rest and _DURATION.match(fold(" ".join(rest[:2]))):
                skip = fold(rest[0]) == "for" and len(rest) > 1
                more = self._value_length("lasts", rest[skip:])
                found["lasts"] = _text(rest[skip : skip + more])
                length += skip + more
        return 1 + length

    def _value_length(self, key: str, typed: list[str]) -> int:
        """Up to the next thing that can only be another detail."""
        if is_quoted(typed[0]):
            return 1
        dice = run_length(Dice(key), typed) if key == "heals" else 0
        if dice and not "".join(typed[dice : dice + 1]).startswith((">", "›", "+", "-", "@")):
            return dice
        return next((at for at in range(1, len(typed)) if self._ends(key, typed, at)), len(typed))

    def _ends(self, key: str, typed: list[str], at: int) -> bool:
        rest, before = typed[at:], fold(typed[at - 1])
        if _DURATION.match(fold(" ".join(rest[:2]))):
            return key == "gives"
        if before in _JOINING or before in (">", "›"):
            return False
        if self._starts_extra(rest):
            return key != "gives" or not re.search(r"(?:per|each|every) turn|/turn", fold(" ".join(rest[:4])))
        if (
            key == "lasts"
            and re.search(r"save ends|\bdc$", fold(" ".join(typed[:at])))
            and fold(rest[0]) == "dc"
        ):
            return False
        keyed = self._keyed(rest[0])
        if (keyed and keyed in self.keyed and run_length(keyed, rest[1:])) or fold(rest[0]) in (
            "with",
            "using",
        ):
            return True
        details = [
            one
            for one in self.details
            if isinstance(one, Choice) or (key == "uses" and not rest[0].isdecimal())
        ]
        is_labelled = (
            keyed is not None
            and bool(run_length(keyed, rest[1:]))
            and (key != "gives" or isinstance(keyed, Number))
        )
        return is_labelled or any(run_length(one, rest) for one in details)


def is_unarmed(typed: str) -> bool:
    return fold(typed) in ("unarmed", "unarmed strike", "unarmed attack", "fist", "fists", "punch", "kick")


def named_attack(
    attacker: Character, typed: str, owned: Mapping[str, E], unarmed: E, what: str, example: str
) -> E:
    """With nothing typed, the first of `owned`; with none there, bare hands. `example` adds one."""
    if found := lookup(typed, owned) if typed else next(iter(owned.values()), None):
        return found
    if not typed or is_unarmed(typed):
        return unarmed
    add = code(f"/character set values:{example} who:{attacker.name}")
    return match(typed, owned, what, "" if owned else f"Add one with {add}.")


def usable_entries(form: Form, character: Character, keys: Container[str]) -> Iterator[tuple[str, Extras]]:
    """The names of the entries stored under these keys, with their extra words."""
    for listing in (one for one in form.fields if isinstance(one, Usable)):
        for entry in listing.all(character):
            if listing.key(entry.name) in keys:
                yield capitalised(entry.name), listing.extras(character, entry.name)


def _text(typed: list[str]) -> str:
    if len(text := unquote(" ".join(typed))) > _LONGEST:
        raise Refusal(f"{quoted(text)} is too long: the most is {_LONGEST} characters.")
    return text
