"""The `mods` option: a comma list in the game's own words, of which nothing is ever ignored."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import TYPE_CHECKING, Self, TypeVar

from bot import dice
from bot.markup import code, quoted
from bot.refusal import Refusal
from bot.table.checks.throws import Part
from bot.table.core import limits
from bot.table.core.english import listed
from bot.table.core.names import fold, suggestion
from bot.table.core.words import comma_list
from bot.table.sheets.fields import Dice

if TYPE_CHECKING:
    from bot.table.core.table import Table

T = TypeVar("T")
_SIGNS = "+-−–—"
_MOST_COUNTED = 100
_EXTRA_DAMAGE = re.compile(r"(?:damage|dmg)[ :=]+(.+)|(.+) (?:damage|dmg)", re.IGNORECASE)


class Mods:
    """The rules take the mods that they know, and `finish` refuses whatever is left."""

    def __init__(self, text: str | None = "") -> None:
        text = text or ""
        if len(text) > limits.MODS_LENGTH or len(items := comma_list(text)) > limits.MODS:
            raise Refusal(
                f"That is too many mods: the most is {limits.MODS}, in {limits.MODS_LENGTH} characters."
            )
        self._left = items
        self._known: list[str] = []
        self.override = False
        """A GM's leave to overspend."""
        self.halvings = 0
        """How often `halved` found the damage halved, which everyone may know."""

    def for_spending(self, table: Table) -> Self:
        self.override = self.flag("override")
        self.vet_override(table)
        return self

    def vet_override(self, table: Table) -> None:
        if self.override and not table.runs_encounter:
            table.require_gm("override a cost")

    def matches(self, pattern: str, example: str) -> list[re.Match[str]]:
        """Take every mod whose folded text is all of `pattern`."""
        if not self._left:
            return []
        self._known.append(example)
        found = [(item, re.fullmatch(pattern, fold(item).replace("−", "-"))) for item in self._left]
        self._left = [item for item, match in found if not match]
        return [match for _, match in found if match]

    def flag(self, *spellings: str) -> bool:
        return bool(self._left and self.matches(_any_of(spellings), spellings[0]))

    def choices(self, options: Mapping[str, T]) -> list[T]:
        """The value of each mod that is one of `options`, whose keys are folded."""
        found = self.matches(_any_of(tuple(options)), next(iter(options)))
        self._known += options
        return [options[match[0] if match[0] in options else match[0][:-1]] for match in found]

    def count(self, *spellings: str) -> int:
        """`threat`, `2 threats`, `threat 2` or `threat x2`, all added up."""
        if not self._left:
            return 0
        found = self.matches(rf"(?:\+?(\d+) ?[x×]? ?)?{_any_of(spellings)}(?: ?[x×+]? ?(\d+))?", spellings[0])
        total = sum(int(match[1] or match[2] or 1) for match in found)
        if total > _MOST_COUNTED or any(match[1] and match[2] for match in found):
            raise Refusal(f"Give {code(spellings[0])} one number, up to {_MOST_COUNTED}.")
        return total

    def number(self, *spellings: str) -> int | None:
        """The 18 of `triumph 18`."""
        found = self.matches(rf"{_any_of(spellings)}[ :=]*(-?\d{{1,9}})", f"{spellings[0]} N")
        return int(self._only(found, spellings[0])[1]) if found else None

    def text(self, *spellings: str) -> str | None:
        """The folded `left arm` of `aim left arm`."""
        found = self.matches(rf"{_any_of(spellings)}[ :=]+(.+)", f"{spellings[0]} …")
        return self._only(found, spellings[0])[1] if found else None

    def halved(self, *others: str) -> int:
        self.halvings += self.count("half", "halved", "half damage", *others)
        return self.halvings

    def with_extra_damage(self, damage: str) -> str:
        """A weapon's dice, followed by those of every `damage +1d6` or `+1d6 damage`."""
        self._known.append("damage +1d6")
        # Not `matches`, whose folding would lose the minus of `1d6-1`.
        for item in list(self._left):
            if match := _EXTRA_DAMAGE.fullmatch(item):
                self._left.remove(item)
                extra = Dice("damage").read(match[1] or match[2])
                damage += f"+{extra}" if damage and extra[0] not in _SIGNS else extra
        return damage

    def parts(self) -> list[Part]:
        """Dice and numbers, each with the reason typed after it. Ask last: a reason needs a sign."""
        self._known.append("+2")
        parts, left = [], []
        for item in self._left:
            try:
                expression = dice.parse(item)
            except Refusal:
                if item[0] in _SIGNS:
                    raise
                left.append(item)
                continue
            if expression.label and item[0] not in _SIGNS and not expression.has_dice:
                left.append(item)
            else:
                parts.append(Part(expression.text, expression.label))
        self._left = left
        return parts

    @property
    def left(self) -> str:
        """Those not yet taken, for another rule to read."""
        return ", ".join(self._left)

    def finish(self, hint: str = "") -> None:
        if self._left:
            known = sorted(dict.fromkeys(self._known), key=lambda word: word in ("preview", "override"))
            otherwise = f"Try {listed(map(code, known), 'or', most=14)}." if known else "This takes none."
            otherwise = f"{otherwise} {hint}".strip()
            word = self._left[0].lstrip("0123456789 ") or self._left[0]
            raise Refusal(f"No mod {quoted(self._left[0])} here.{suggestion(word, known, otherwise)}")

    @staticmethod
    def _only(found: list[re.Match[str]], name: str) -> re.Match[str]:
        if len({match[1] for match in found}) > 1:
            raise Refusal(f"Give {code(name)} only once.")
        return found[0]


@lru_cache(maxsize=512)
def _any_of(spellings: tuple[str, ...]) -> str:
    return f"(?:{'|'.join(re.escape(fold(spelling)) for spelling in spellings)})s?"
