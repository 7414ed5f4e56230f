"""The freeform sheet: any named numbers, and the few that the bot acts on."""

import re
from dataclasses import dataclass
from typing import cast

from bot.games.freeform.d20 import D20
from bot.markup import bold
from bot.refusal import Refusal
from bot.table.core.character import Character, Details
from bot.table.core.english import capitalised
from bot.table.core.names import fold
from bot.table.core.pools import Pool
from bot.table.core.report import Section
from bot.table.core.words import is_quoted, signed, split_at_colon
from bot.table.sheets import resistances
from bot.table.sheets.counters import COUNTERS, counter_pools
from bot.table.sheets.extras import Usable
from bot.table.sheets.fields import Choice, Dice, Maximum, Number, Text, spellings
from bot.table.sheets.form import FREE_NUMBER, Form

_ABILITY_WORDS = re.compile(
    r"(?i)\S\s+(?:\d*d\d|(?:heals|gives|uses) \S|save (?!dc\b)[a-z]+(?: dc|$)"
    r"|concentration$|\d+\[|\d+ [a-z]+$)"
)


@dataclass(frozen=True)
class Weapon:
    name: str
    damage: str
    bonus: int = 0


@dataclass(frozen=True)
class Spell:
    """An `ability` entry. It calls for a `save`, or with a `bonus` is rolled to hit, or else simply works."""

    name: str
    damage: str = ""
    bonus: int | None = None
    save: str = ""
    dc: int | None = None
    saved: str = ""

    @property
    def is_attack(self) -> bool:
        return bool(self.damage or self.save) or self.bonus is not None


class Word(Text):
    def fits(self, text: str) -> bool:
        return text.isalpha() and fold(text) not in ("ends", "dc")


class Spells(Usable[Spell]):
    def claims(self, text: str) -> bool:
        """`spell slots 3` and `spell save dc 13` are numbers, and `ability: Darkvision` is a note."""
        text = text.partition("\n")[0]  # a file's cell may hold several, a line each
        if split_at_colon(text):
            try:
                return not text.startswith((":", "=")) and bool(self.read_entry(text)[1].keys() - {"bonus"})
            except Refusal:
                return False
        return _ABILITY_WORDS.search(text) is not None or is_quoted(text)

    def read_details(self, text: str) -> Details:
        """Nothing is rolled to hit when the target saves, so a number is then the damage."""
        found = super().read_details(text)
        if "save" in found and "bonus" in found:
            if "damage" in found or cast("int", found["bonus"]) < 0:
                raise Refusal("An ability with a save has no bonus to hit. Leave one of them out.")
            found["damage"] = str(found.pop("bonus"))
        return found

    def lacking(self, stored: Details) -> list[str]:
        if "save" in stored and "bonus" in stored:
            raise Refusal("An ability with a save has no bonus to hit. Remove it, and add it again.")
        if ("save" in stored) != ("dc" in stored):
            return ["dc" if "save" in stored else "save"]
        return [] if stored.keys() - {"name", "bonus", "times", "area", "saved"} else ["damage or effect"]


HP = Maximum("hp", label="HP", aliases=("hit points", "health", "hitpoints"))
TEMP_HP = Number("temp hp", low=0, label="Temp HP", aliases=("temporary hp", "thp", "temporary hit points"))
AC = Number("ac", default=10, label="AC", aliases=("armour class", "armor class"))
INITIATIVE = Number("initiative", aliases=("init",))
WEAPONS = Usable(
    "weapon", Weapon, (Number("bonus", signed=True), Dice("damage")), example="weapon axe +5 1d12+3[slashing]"
)
ABILITIES = Spells(
    "ability",
    Spell,
    (Number("bonus", signed=True), Dice("damage"), Choice("saved", spellings(half=("halves",), negates=()))),
    (Word("save"), Number("dc", low=0, label="DC")),
    example="ability fireball 8d6[fire] save dex dc 15 half",
    aliases=("spell",),
)

FORM = Form(
    (HP, TEMP_HP, AC, INITIATIVE, WEAPONS, ABILITIES, COUNTERS, *resistances.FIELDS),
    example="hp 24, ac 15, stealth 5, weapon axe +5 1d12+3",
    free_numbers=True,
    dialect=D20(),
)
TEMP_POOL = TEMP_HP.pool(None)


def hit_points(character: Character) -> Pool | None:
    return HP.pool(HP.of(character), is_health=True) if HP.of(character) else None


def pools(character: Character) -> list[Pool]:
    health = hit_points(character)
    return [*([health] if health else []), TEMP_POOL, *counter_pools(character)]


def numbers(character: Character) -> dict[str, int]:
    """What can be rolled, by its name as shown."""
    named = {capitalised(number.name): number.value for number in FREE_NUMBER.all(character)}
    return named | ({INITIATIVE.title: INITIATIVE.of(character)} if INITIATIVE.is_on(character) else {})


def clashing_counter(character: Character) -> str | None:
    taken = {fold(name) for one in (HP, TEMP_HP) for name in (one.name, *one.aliases)}
    return next((counter.name for counter in COUNTERS.all(character) if fold(counter.name) in taken), None)


def sections(character: Character) -> list[Section]:
    defences = [f"AC {bold(AC.of(character))}"] if AC.is_on(character) else []
    defences += resistances.sheet_lines(character)
    # A no-break space keeps each number beside its name when a phone wraps the line.
    rolled = " · ".join(f"{name}\u00a0{bold(value)}" for name, value in numbers(character).items())
    weapons = [
        f"{bold(capitalised(one.name))} {signed(one.bonus)}{one.damage and f' · {one.damage}'}"
        + WEAPONS.extras(character, one.name).shown
        for one in WEAPONS.all(character)
    ]
    return [
        Section("Numbers", [rolled] if rolled else []),
        Section("Defence", defences),
        Section("Weapons", weapons),
        Section("Abilities", [_ability_line(character, one) for one in ABILITIES.all(character)]),
    ]


def _ability_line(character: Character, spell: Spell) -> str:
    save = (
        f"DC {spell.dc} {spell.save} save{' for half' if spell.saved == 'half' else ''}" if spell.save else ""
    )
    parts = (
        bold(capitalised(spell.name)),
        "" if spell.bonus is None else signed(spell.bonus),
        spell.damage,
        save,
    )
    return " · ".join(filter(None, parts)) + ABILITIES.extras(character, spell.name).shown
