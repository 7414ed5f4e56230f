"""Damage, through resistances and armour into the file's pools, and healing."""

from bot.games.own import formulas
from bot.games.own.sheet import Sheet, Values
from bot.refusal import Refusal
from bot.table.checks.mods import Mods
from bot.table.core.character import Character
from bot.table.core.pools import Health, Pool
from bot.table.core.table import Table
from bot.table.health.amounts import Amounts, after_resistances
from bot.table.health.text import say_healed, say_hurt

DIRECT = "direct"


def health(sheet: Sheet, character: Character) -> Health | None:
    """Down is the last of the pools running out, whatever the others hold."""
    if not (pools := _wounded(sheet, character)):
        return None
    left = sum(pool.left(character) for pool in pools) if pools[-1].left(character) else 0
    return Health(
        left, sum(pool.maximum or 0 for pool in pools), " · ".join(pool.shown(character) for pool in pools)
    )


def take_damage(table: Table, sheet: Sheet, character: Character, amounts: Amounts, mods: Mods) -> int:
    rules, halvings = sheet.rules.damage, mods.halved()
    taken, explained = after_resistances(table, character, amounts, halvings)
    values = Values(sheet, character)
    soak = formulas.as_dice(rules.soak, values) if not mods.flag(DIRECT) and rules.soak and taken else None
    if soak and (rolled := soak.roll(table.faces)).total + len(rolled.kept) > 0:
        left = max(min(taken, rules.least), taken - max(0, rolled.total))
        how = f" on {soak.text} {rolled.shown}" if rolled.kept else ""
        taken, explained = left, f"{left} ({explained}, {taken - left} soaked{how})"
    owed = taken
    for pool in _wounded(sheet, character):
        owed += pool.change(character, -owed)
    say_hurt(table, character, amounts, explained, halvings)
    return taken


def heal(table: Table, sheet: Sheet, character: Character, amount: int) -> None:
    """The deepest wounds first."""
    if not (pools := _wounded(sheet, character)):
        raise Refusal(f"{character.name} has nothing to heal.")
    left = max(0, amount)
    for pool in reversed(pools):
        left -= pool.change(character, left)
    say_healed(table, character, str(max(0, amount) - left))


def _wounded(sheet: Sheet, character: Character) -> list[Pool]:
    values = Values(sheet, character)
    return [one.pool(size, is_health=True) for one in sheet.wounded if (size := values.size(one))]
