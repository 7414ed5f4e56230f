"""The fields that a file's sheet has, and what its numbers and pools come to."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from bot.games.own import formulas
from bot.games.own.formulas import formula_name
from bot.games.own.kept import KEPT
from bot.games.own.schema import Rules, Skill, Stat
from bot.markup import quoted
from bot.refusal import Refusal
from bot.table.core import limits
from bot.table.core.character import Character
from bot.table.core.english import capitalised
from bot.table.core.names import fold
from bot.table.core.pools import Pool
from bot.table.sheets import resistances
from bot.table.sheets.counters import COUNTERS, counter_pools
from bot.table.sheets.extras import Usable
from bot.table.sheets.fields import Choice, Dice, Field, Maximum, Number, Text
from bot.table.sheets.form import Form
from bot.table.sheets.listing import Listing, Note

MAXIMUM = "max"
MOVEMENT = "movement"
_HEALTH = ("health", "hp", "hit points")


@dataclass(frozen=True)
class Arm:
    """A weapon or an ability."""

    name: str
    damage: str
    bonus: int = 0
    skill: str = ""


class Bonus(Number):
    def fits(self, text: str) -> bool:
        """Without a sign, a number is the damage."""
        return text[:1] in "+-−" and super().fits(text)


@dataclass(frozen=True)
class Damage(Dice):
    known: tuple[str, ...] = ()
    """The sheet's numbers, which it may name."""

    def read(self, text: str) -> str:
        if "@" not in text:
            return super().read(text)
        try:
            formulas.check(text, self.known, may_roll=True)
        except Refusal as refusal:
            raise Refusal(f"{quoted(text)} {refusal.text}") from None
        return text

    def fits(self, text: str) -> bool:
        """One word that names a number is meant as damage, and is refused for what is wrong with it."""
        return ("@" in text and " " not in text) or super().fits(text)


@dataclass(frozen=True)
class Die(Number):
    """A number that is the size of a die."""

    def read(self, text: str) -> int:
        return super().read(text.lower().removeprefix("1d").removeprefix("d"))


class Powers(Usable[Arm]):
    def lacking(self, stored: dict[str, int | str]) -> list[str]:
        return []


@dataclass(frozen=True)
class Spendable(Pool):
    """One of the sheet's numbers, which `/pool` changes within its range."""

    number: Number = field(default=Number(""), kw_only=True)

    def left(self, character: Character) -> int:
        return self.number.of(character)

    def set(self, character: Character, value: int) -> int:
        character.sheet[self.key] = value = max(self.number.low, min(value, self.number.high))
        return value


def stored_name(typed: str) -> str:
    return " ".join(re.split(r"[\s_-]+", typed.strip())).lower()


def label_of(typed: str) -> str:
    return capitalised(" ".join(typed.replace("_", " ").split()))


class Sheet:
    def __init__(self, rules: Rules) -> None:
        self.rules = rules
        self.formulas: dict[str, str] = {}
        """For the fields that are worked out unless a number is typed."""
        self.numbers = [
            _number(name, one.range or rules.number_range, one.default, one)
            for name, one in rules.numbers.items()
        ]
        self.skills = [
            self._worked_out(name, one.default, one.range or rules.skill_range, one.aliases)
            if not re.fullmatch(r"(-?\d{1,9})?", one.default)
            else _number(name, one.range or rules.skill_range, int(one.default) if one.default else None, one)
            for name, one in rules.skills.items()
        ]
        self.derived = [
            self._worked_out(name, one.formula, None, one.aliases) for name, one in rules.derived.items()
        ]
        self.sizes = [
            self._worked_out(name, one.size, (0, limits.NUMBER), one.aliases)
            for name, one in rules.pools.items()
        ]
        self.texts = [
            Text(stored_name(name), aliases=tuple(one.aliases), label=label_of(name))
            for name, one in rules.texts.items()
        ]
        self.lists: list[Listing[Note]] = [
            Listing(
                stored_name(name), Note, (Text("text"),), aliases=tuple(one.aliases), label=label_of(name)
            )
            for name, one in rules.lists.items()
        ]
        self.spendable = [
            Spendable(number.title, None, number.low, number.aliases, key=number.name, number=number)
            for number, one in zip(self.numbers, rules.numbers.values(), strict=True)
            if one.spendable
        ]
        every = (*self.numbers, *self.skills, *self.derived, *self.sizes)
        self.by_name = {formula_name(name): one for one in every for name in (*one.aliases, one.name)}
        self.tied = {
            skill.name: self.by_name.get(formula_name(one.number))
            for skill, one in zip(self.skills, rules.skills.values(), strict=True)
        }
        self.statuses = {
            formula_name(spelling): label_of(name)
            for name, one in rules.statuses.items()
            for spelling in (name, *one.aliases)
        }
        self.rolled_pools = [
            size for size, one in zip(self.sizes, rules.pools.values(), strict=True) if one.rolled
        ]
        rollable = (*self.skills, *self.numbers, *self.rolled_pools, *self.derived)
        self.rollable = {one.title: one for one in rollable} | {
            name: one for one in rollable for name in one.aliases
        }
        options = {fold(name): one.name for name, one in self.rollable.items()}
        details = (Bonus("bonus", signed=True), Damage("damage", known=tuple(self.formula_names)))
        keyed = (Choice("skill", options, aliases=("with", "using"), label="Rolled with"),) if options else ()
        self.weapons = Usable("weapon", Arm, details, keyed, example="weapon axe 1d8")
        self.abilities = Powers("ability", Arm, details, keyed, "ability mend heals 1d4", aliases=("spell",))
        own: tuple[Field, ...] = (*every, *self.texts, *self.lists, self.weapons, self.abilities)
        self.form = Form((*own, COUNTERS, *resistances.FIELDS, KEPT), example=self._example())
        budget = dict(rules.turn.budget)
        if rules.turn.speed and not rules.turn.move_cost:
            budget.setdefault(MOVEMENT, rules.turn.speed)
        self.budget = budget
        self.wounded = (
            self._among_pools(rules.damage.pools) or self._among_pools(_HEALTH)[:1] or self.sizes[:1]
        )
        """The pools that damage comes off, in order."""

    @property
    def formula_names(self) -> list[str]:
        """What `@name` can be in any formula about one character."""
        fields = dict.fromkeys(self.by_name.values())
        return [
            *(name for one in fields for name in (one.name, *one.aliases)),
            *(f"{MAXIMUM} {name}" for one in self.sizes for name in (one.name, *one.aliases)),
            *(name.lower() for name in self.rules.statuses if not self.hides(formula_name(name))),
        ]

    def hides(self, name: str) -> bool:
        """Whether a status cannot go by this name in formulas, as something else does."""
        return name in self.by_name or name.startswith((MAXIMUM, "their")) or not name.isalpha()

    def pools(self, character: Character) -> list[Pool]:
        values = Values(self, character)
        return [
            *(one.pool(values.size(one), is_health=one in self.wounded) for one in self.sizes),
            *self.spendable,
            *(
                Pool(label_of(name), max(0, formulas.work_out(formula, values)), per_turn=True)
                for name, formula in self.budget.items()
            ),
            *counter_pools(character),
        ]

    def named_pool(self, character: Character, name: str) -> Pool:
        """By a name from the file, where "" is the first part of the turn's budget."""
        wanted = formula_name(name or next(iter(self.budget)))
        return next(one for one in self.pools(character) if wanted in map(formula_name, one.spellings))

    def _worked_out(
        self, name: str, formula: str, bounds: Sequence[int] | None = None, aliases: Iterable[str] = ()
    ) -> Number:
        low, high = bounds or (-limits.NUMBER, limits.NUMBER)
        self.formulas[stored_name(name)] = formula
        return Maximum(stored_name(name), low=low, high=high, aliases=tuple(aliases), label=label_of(name))

    def _among_pools(self, names: Iterable[str]) -> list[Number]:
        named = (self.by_name.get(formula_name(name)) for name in names)
        return [one for one in dict.fromkeys(named) if one and one in self.sizes]

    def _example(self) -> str:
        shown = [*self.numbers[:2], *self.skills[:1]]
        numbers = [
            f"{one.name} {min(one.high, one.default + 1)}" for one in shown if one.name not in self.formulas
        ]
        return ", ".join([*numbers, self.weapons.example])


class Values:
    """One character's numbers by their names in formulas, each worked out once."""

    def __init__(self, sheet: Sheet, character: Character) -> None:
        self._sheet, self._character = sheet, character
        self._sizes: dict[str, int] = {}

    def __call__(self, name: str) -> int:
        if (number := self._sheet.by_name.get(name)) is None:
            if name.startswith(MAXIMUM):
                return self.size(self._sheet.by_name[name.removeprefix(MAXIMUM)])
            return self._levels(self._sheet.statuses[name])
        if number in self._sheet.sizes:
            return number.pool(self.size(number)).left(self._character)
        return self.size(number)

    def size(self, number: Number) -> int:
        formula = self._sheet.formulas.get(number.name)
        if formula is None or number.is_on(self._character):
            return number.of(self._character)
        if number.name not in self._sizes:
            self._sizes[number.name] = max(number.low, min(number.high, formulas.work_out(formula, self)))
        return self._sizes[number.name]

    def title(self, name: str) -> str:
        if number := self._sheet.by_name.get(name):
            return number.title
        if name.startswith(MAXIMUM):
            return f"{MAXIMUM} {self._sheet.by_name[name.removeprefix(MAXIMUM)].title}"
        return self._sheet.statuses[name]

    def _levels(self, status: str) -> int:
        held = [
            one
            for one in self._character.statuses.values()
            if self._sheet.statuses.get(formula_name(one.name)) == status
        ]
        return sum(one.levels for one in held) if any(one.stacks for one in held) else int(bool(held))


def _number(name: str, bounds: Sequence[int] | None, default: int | None, rules: Stat | Skill) -> Number:
    low, high = bounds or (-limits.NUMBER, limits.NUMBER)
    usual = max(low, min(high, 0)) if default is None else default
    kind = Die if rules.die else Number
    return kind(stored_name(name), usual, low, high, aliases=tuple(rules.aliases), label=label_of(name))
