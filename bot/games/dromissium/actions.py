"""The twelve actions, improvised ones, and reactions out of turn."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from bot.games.dromissium import costs, manoeuvres, markers, movement, sheet
from bot.games.dromissium.sheet import Spell, Weapon
from bot.games.dromissium.skills import SKILLS
from bot.markup import bold, code, quoted, small
from bot.refusal import Refusal
from bot.table.abilities import use
from bot.table.checks import resolve
from bot.table.checks.mods import Mods
from bot.table.checks.stages import Asked
from bot.table.core.character import Character
from bot.table.core.english import capitalised
from bot.table.core.names import fold, lookup, near_miss
from bot.table.core.reference import read_toml
from bot.table.core.table import Table
from bot.table.sheets import roster
from bot.table.statuses.manage import offer_status


@dataclass(frozen=True)
class Action:
    name: str
    stamina: int
    or_more: bool = False
    aliases: Sequence[str] = ()
    mana: int = 0
    key: str = ""
    """What its turn button carries."""


ACTIONS = {one["name"]: Action(**one) for one in read_toml(__package__, "actions.toml")["action"]}
_KEYED = {one.key: one for one in ACTIONS.values() if one.key}
ATTACK, CAST, DASH, DODGE = (_KEYED[key] for key in ("Attack", "Cast a Spell", "Dash", "Dodge"))

HELP, HIDE = _KEYED["Help"], _KEYED["Hide"]
_ROLLED = {"Hide": "Sneak", "Search": "Inspect"}
_NAMES = {name: one for one in ACTIONS.values() for name in (one.name, *one.aliases)} | _KEYED
_FREE_REACTIONS = {one.name: Action(one.name, 0) for one in SKILLS.values() if one.reactive}


def offered(character: Character | None) -> list[str]:
    spells = [f"Cast {capitalised(one.name)}" for one in sheet.SPELLS.all(character)] if character else []
    return [*(["Stand up"] if character and movement.is_prone(character) else []), *ACTIONS, *spells]


def act(table: Table, character: Character, typed: str, cost: int | None, mods: Mods) -> None:
    typed = " ".join(typed.split())
    if fold(typed) in movement.STAND_UP:
        if cost is not None:
            raise Refusal(f"Standing up costs movement and no stamina. Leave {code('cost')} out.")
        movement.move(table, character, typed, mods)
        return
    name, _, rest = typed.partition(" ")
    other = _combatant(table, character, rest)
    if (
        cost is None
        and (manoeuvre := manoeuvres.find(character, name))
        and (other or not lookup(name, _NAMES))
    ):
        if other is None:
            raise Refusal(f"Say whom, as in {code(f'{manoeuvre.name.lower()} Orc')}.")
        use.attack(table, character.name, other.name, manoeuvre.name, _handed_on(mods))
        return
    action, about = _find(character, typed, cost)
    stamina = costs.named_cost(table, action.name, action.stamina, cost)
    mana = costs.named_cost(table, action.name, action.mana, mods.number("mana"), "mana")
    if action is DASH:
        movement.dash(table, character, override=mods.override)
    paid = costs.pay(table, character, stamina, mana, override=mods.override) or "free"
    if action is DASH:
        paid += f" · {movement.left(table, character)} ft to move"
    doing = "" if costs.has_the_turn(table, character) else " reacts"
    what = f"{action.name} {about}".strip()
    table.say(f"🎬 {bold(character.name)}{doing}: {what}{character.veil(f' · {paid}')}")
    _follow(table, character, action, _combatant(table, character, about))
    if action is ATTACK:
        table.say(small(f"{code('/attack')} rolls an attack, and pays for it by itself."))


def _follow(table: Table, character: Character, action: Action, other: Character | None) -> None:
    if action is DODGE:
        markers.leave(table, character, character, markers.DODGING)
    elif action is HELP and other:
        markers.leave(table, character, other, markers.HELPED)
    elif skill := _ROLLED.get(action.key):
        with table.capture() as said:
            resolve.resolve(table, Asked("check", character.id, skill))
        table.say(*said)
        if action is HIDE:
            offer_status(table, character, character, markers.HIDING)


def _combatant(table: Table, character: Character, typed: str) -> Character | None:
    others = roster.others_in_sight(table, character)
    found = lookup(re.sub(r"(?i)^(?:the|from) ", "", typed), others, exact=True)
    return table.involve(found) if found else None


def _handed_on(mods: Mods) -> str:
    """All of them, for the contest to read."""
    left = ", ".join(filter(None, (mods.left, "override" * mods.override)))
    mods.matches("(?s).*", "")
    return left


def _find(character: Character, typed: str, cost: int | None) -> tuple[Action, str]:
    """The action, and any words after its name, as in `shove the orc`."""
    arms = sheet.arms(character)
    words = typed.split()
    if weapon := lookup(typed, arms, exact=True):
        return _using(weapon), ""
    for length in range(len(words), 0, -1):
        if action := lookup(" ".join(words[:length]), _NAMES | _FREE_REACTIONS, exact=True):
            about = " ".join(words[length:])
            weapon = _weapon_in(about, arms) if action in (ATTACK, CAST) else None
            return (_using(weapon), "") if weapon else (action, about)
    if cost is not None and typed:
        return Action(capitalised(typed), 0), ""
    if action := lookup(typed, _NAMES):
        return action, ""
    close = near_miss(typed, _NAMES)
    raise Refusal(
        f"No action {quoted(typed)}.{f' Did you mean {close}?' if close else ''} "
        f"To improvise it, give its {code('cost')} in stamina."
    )


def _weapon_in(about: str, arms: dict[str, Weapon]) -> Weapon | None:
    """The weapon or spell in `firebolt at the orc`, or `with long`."""
    words = fold(about).removeprefix("with ").split()
    for length in range(len(words), 0, -1):
        if weapon := lookup(" ".join(words[:length]), arms, exact=length < len(words)):
            return weapon
    return None


def _using(weapon: Weapon) -> Action:
    verb = "Cast" if isinstance(weapon, Spell) else "Attack with"
    return Action(f"{verb} {capitalised(weapon.name)}", weapon.stamina, mana=weapon.mana)
