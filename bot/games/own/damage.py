"""Damage, through resistances and armour into the file's pools, and healing."""

from bot.games.own import formulas
from bot.games.own.sheet import Sheet, Values
from bot.games.own.throws import Scope
from bot.refusal import Refusal
from bot.table.checks.mods import Mods
from bot.table.checks.throws import Part
from bot.table.core.character import Character
from bot.table.core.pools import Health, Pool
from bot.table.core.table import Table
from bot.table.health.amounts import Amounts, after_resistances
from bot.table.health.text import say_healed, say_hurt

DAMAGE, DIRECT = "damage", "direct"


def health(sheet: Sheet, character: Character) -> Health | None:
    """Down is the last of the pools running out, whatever the others hold."""
    if not (pools := _wounded(sheet, character)):
        return None
    left = sum(pool.left(character) for pool in pools) if pools[-1].left(character) else 0
    return Health(
        left, sum(pool.maximum or 0 for pool in pools), " · ".join(pool.shown(character) for pool in pools)
    )


def take_damage(table: Table, sheet: Sheet, character: Character, amounts: Amounts, mods: Mods) -> int:
    halvings = mods.halved()
    taken, explained = after_resistances(table, character, amounts, halvings)
    if not mods.flag(DIRECT) and taken:
        taken, how = _after_armour(table, sheet, character, taken)
        explained = f"{taken} ({', '.join([explained, *how])})" if how else explained
    owed = taken
    for pool in _wounded(sheet, character):
        owed += pool.change(character, -owed)
    say_hurt(table, character, amounts, explained, halvings)
    return taken


def _after_armour(table: Table, sheet: Sheet, character: Character, amount: int) -> tuple[int, list[str]]:
    """What is left of a blow, and why."""
    rules, scope = sheet.rules.damage, Scope(Values(sheet, character))
    left, how = amount, []
    if rules.soak and (soak := formulas.as_dice(rules.soak, scope)):
        rolled = soak.roll(table.faces)
        left -= (soaked := min(amount, max(0, rolled.total)))
        if soaked or rolled.kept:
            how.append(f"{soaked} soaked" + (f" on {soak.text} {rolled.shown}" if rolled.kept else ""))
    if rules.taken:
        scope.parts[DAMAGE] = [Part(left)]
        left = max(0, formulas.work_out(rules.taken, scope))
        how.append(f"by {scope.spelt_out(rules.taken)}")
    return max(left, min(amount, rules.least)), how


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
