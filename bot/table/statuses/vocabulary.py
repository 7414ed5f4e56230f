"""What a status can do in every game, and how it is written."""

import re
from collections.abc import Callable
from functools import lru_cache

from bot import dice
from bot.markup import code
from bot.table.core.english import listed
from bot.table.core.names import fold
from bot.table.core.status import EffectKind
from bot.table.sheets import resistances
from bot.table.sheets.fields import DAMAGE_WORDS, Dice, Field
from bot.table.statuses.effects import read_bonus

ATTACK, SAVE, CHECK, INITIATIVE = "attack", "save", "check", "initiative"
ALL = "all"
_KINDS_OF_ROLL = {
    **{word: word for word in (ATTACK, SAVE, CHECK, INITIATIVE, ALL)},
    **{"saving throw": SAVE, "hit": ATTACK, "ability check": CHECK, "skill check": CHECK, "roll": ALL},
}
STATS = {
    name[:3]: name for name in ("strength", "dexterity", "constitution", "intelligence", "wisdom", "charisma")
}
_SIGNED = r"([-+−–] ?[\dd]\S*+(?:(?: [-+] ?|(?<=[-+]) )[\dd]\S*+)*)"
_DEFENCE = r"(?:ac|armou?r class|defen[cs]e)"
_EVERY = r"\s*(?:/|\s(?:per|each|every|a)\s)\s*(?:turn|round)"
_SPELT = {"adv": "advantage", "dis": "disadvantage", "disadv": "disadvantage"}


def roll_name(text: str) -> str:
    """`Dexterity saving throws` as `dex save`, the form in which rolls and effects are compared."""
    name = re.sub(r"^all (?=.)|(?<=.) rolls?$", "", fold(text))
    name = re.sub(r"(attack|save|check|throw|roll)s$", r"\1", name).replace("saving throw", SAVE)
    short = [word[:3] if STATS.get(word[:3]) == word else word for word in name.split()]
    return _KINDS_OF_ROLL.get(name) or " ".join(short)


@lru_cache(maxsize=1024)
def tags_of(kind: str, *names: str) -> frozenset[str]:
    """All that an effect may call a roll of this kind, which is made with these skills or stats."""
    own = [roll_name(name).removesuffix(f" {kind}") for name in names if name]
    return frozenset((ALL, kind, *own, *(f"{name} {kind}" for name in own)))


def is_generic(scope: str) -> bool:
    return scope in _KINDS_OF_ROLL


def scopes_of(value: str) -> list[str]:
    return value.rpartition("|")[2].split(",")


def read_scopes(text: str) -> str:
    """In `str and dex saves`, the last word serves both."""
    names = [
        roll_name(part) for part in re.split(r",|&|\b(?:and|or)\b", text.replace("|", " ")) if part.strip()
    ]
    stat, _, kind = names[-1].rpartition(" ") if names else ("", "", "")
    if stat and kind in (SAVE, CHECK):
        names = [name if is_generic(name.split()[-1]) else f"{name} {kind}" for name in names]
    return ",".join(dict.fromkeys(names))


def write_scopes(value: str) -> str:
    names = scopes_of(value)
    return " and ".join(
        "all rolls" if name == ALL else f"{name}s" if name.split()[-1] in (ATTACK, SAVE, CHECK) else name
        for name in names
    )


def _read_limited_bonus(text: str) -> str | None:
    """Without `on`, only a kind of roll is a limit: in `-2 poison`, the word is a reason."""
    found = re.fullmatch(rf"{_SIGNED} (?:(on|to) )?(.+)", text, re.IGNORECASE)
    if not found or not (bonus := read_bonus(found[1])) or not (scopes := read_scopes(found[3])):
        return None
    return f"{bonus}|{scopes}" if found[2] or is_generic(scopes.replace(",", " ").split()[-1]) else None


def _read_edge(text: str) -> str | None:
    found = re.fullmatch(r"(advantage|disadvantage|adv|dis|disadv)(?: (?:on|to) (.+))?", fold(text))
    return f"{_SPELT.get(found[1], found[1])}|{read_scopes(found[2] or ALL) or ALL}" if found else None


def _read_attackers(text: str) -> str | None:
    pattern = r"(?:attackers|attacks against(?: it| them| me)?) (?:have|get|with) (advantage|disadvantage)"
    found = re.fullmatch(pattern, fold(text))
    return found[1] if found else None


def _either_side(word: str) -> Callable[[str], str | None]:
    """`+2 ac`, `+2 to ac` or `ac +2`."""

    def read(text: str) -> str | None:
        found = re.fullmatch(rf"([-+−–].+?) (?:(?:to|on) )?{word}|{word}:? ?([-+−–].+)", text, re.IGNORECASE)
        amount = (found[1] or found[2]) if found else ""
        return (
            f"{'+' if amount[0] == '+' else '-'}{_unsigned(amount)}" if amount and _unsigned(amount) else None
        )

    return read


def _unsigned(amount: str) -> str:
    return Dice("amount").read(amount[1:].strip()) if Dice("amount").fits(amount[1:].strip()) else ""


def _read_healing(text: str) -> str | None:
    found = re.fullmatch(
        rf"(?:heals?|regains?|regenerates?|regen) (.+?)(?: hp)?{_EVERY}", text, re.IGNORECASE
    )
    return Dice("healing").read(found[1]) if found and Dice("healing").fits(found[1]) else None


def _against_damage(field: Field, explained: str) -> EffectKind:
    spellings = "|".join(sorted((field.name, *field.aliases), key=len, reverse=True))
    known = {*DAMAGE_WORDS, *dice.DAMAGE_TYPES.values(), resistances.ALL}

    def read(text: str) -> str | None:
        found = re.fullmatch(rf"(?:{spellings}) (?:to )?(.+?)(?: damage)?", fold(text))
        types = (
            [one for one in re.split(r"[ ,/]+", found[1]) if one not in ("and", "or", "")] if found else []
        )
        return " ".join(types) if types and set(types) <= set(map(fold, known)) else None

    return EffectKind(
        field.name,
        f"{field.name} fire",
        read,
        f"{field.name} {{}}".format,
        lambda types: explained.format(listed(types.split())),
    )


def _read_reminder(text: str) -> str | None:
    if fold(text).startswith("reminder "):
        return text.split(maxsplit=1)[1]
    amount = re.sub(r"(?i)\s+damage$", "", text)
    is_idle = text[0] not in "+-−–" and not text.isdigit() and Dice("amount").fits(amount)
    return text if is_idle else None


def _explain_reminder(text: str) -> str:
    if _read_reminder(text) != text:
        return f"for the table to apply: {text}"
    amount = text.split()[0]
    bonus, damage = code(f"+{amount}"), code(f"{amount} per turn")
    return f"{text} does nothing by itself: write {bonus} for a bonus, or {damage} for damage"


def _write_limited(value: str) -> str:
    return f"{value.partition('|')[0]} on {write_scopes(value)}"


LIMITED_BONUS = EffectKind("limited bonus", "-2 on attacks", _read_limited_bonus, _write_limited)
EDGE = EffectKind("limited edge", "disadvantage on attacks", _read_edge, _write_limited)
ATTACKERS = EffectKind("attackers", "attackers have advantage", _read_attackers, "attackers have {}".format)
DEFENCE = EffectKind(
    "defence",
    "+2 ac",
    _either_side(_DEFENCE),
    "{} defence".format,
    "{} to its defence against attacks".format,
)
EXTRA_DAMAGE = EffectKind(
    "extra damage",
    "+2 damage",
    _either_side("(?:damage|dmg)"),
    "{} damage".format,
    "{} to the damage that it deals".format,
)
HEALING = EffectKind(
    "healing",
    "heal 5 per turn",
    _read_healing,
    "heal {} per turn".format,
    "heals {} as each of its turns starts".format,
)
RESIST = _against_damage(resistances.RESISTS, "takes half from {} damage")
IMMUNE = _against_damage(resistances.IMMUNE, "takes nothing from {} damage")
VULNERABLE = _against_damage(resistances.VULNERABLE, "takes double from {} damage")
REMINDER = EffectKind(
    "reminder", "reminder cannot speak", _read_reminder, "reminder {}".format, _explain_reminder
)


def with_shared_kinds(*own: EffectKind) -> tuple[EffectKind, ...]:
    """A game's effects among the shared ones. Those go first that a game's own bonus would misread."""
    names = {kind.name for kind in own}
    last = (EDGE, ATTACKERS, RESIST, IMMUNE, VULNERABLE, REMINDER)
    return (
        DEFENCE,
        EXTRA_DAMAGE,
        LIMITED_BONUS,
        HEALING,
        *own,
        *(one for one in last if one.name not in names),
    )
