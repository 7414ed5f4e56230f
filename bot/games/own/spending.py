"""What a file's costs, changes and statuses do to a character."""

from collections.abc import Mapping, Sequence

from bot.games.own import formulas
from bot.games.own.formulas import Lookup
from bot.games.own.schema import Action, Result
from bot.games.own.sheet import Sheet, Spendable, Values
from bot.markup import small
from bot.table.abilities import effects
from bot.table.core.character import Character
from bot.table.core.names import fold
from bot.table.core.table import Table
from bot.table.core.words import signed
from bot.table.sheets.consent import Unaffected
from bot.table.sheets.extras import Ability, Extras
from bot.table.statuses import concentration

ALL = "all"


def price(sheet: Sheet, character: Character, cost: Mapping[str, str]) -> str:
    values = Values(sheet, character)
    return ", ".join(
        f"{formulas.work_out(amount, values)} {sheet.named_pool(character, name).label}"
        for name, amount in cost.items()
    )


def pay(
    table: Table,
    sheet: Sheet,
    character: Character,
    cost: Mapping[str, str],
    times: int = 1,
    *,
    override: bool,
) -> None:
    """The turn's budget counts only in a fight that has begun."""
    encounter = table.encounter_of(character)
    for name, formula in cost.items():
        pool = sheet.named_pool(character, name)
        amount = times * max(0, formulas.work_out(formula, Values(sheet, character)))
        if amount and (not pool.per_turn or (encounter and encounter.round)):
            pool.spend(character, amount, override=override)
            table.say(character.veil(small(f"{character.name} spends {amount} · {pool.shown(character)}")))


def change(
    table: Table, sheet: Sheet, character: Character, changes: Mapping[str, str], names: Lookup
) -> list[str]:
    """Each pool that changed, in words."""
    said = []
    for name, formula in changes.items():
        pool, how = sheet.named_pool(character, name), ""
        if fold(formula) == ALL:
            amount = (pool.number.high if isinstance(pool, Spendable) else pool.maximum or 0) - pool.left(
                character
            )
        elif expression := formulas.as_dice(formula, names):
            rolled = expression.roll(table.faces)
            amount, how = rolled.total, f", from {expression.text} {rolled.shown}" if rolled.kept else ""
        else:
            continue
        if changed := pool.change(character, amount):
            said.append(f"{pool.shown(character)} ({signed(changed)}{how})")
    concentration.end_if_down(table, character)
    return said


def follow(table: Table, sheet: Sheet, character: Character, cause: Result | Action, names: Lookup) -> None:
    """Someone who rolls without a character has nothing to change."""
    if not character.id:
        return
    if changed := change(table, sheet, character, cause.changes, names):
        table.say(character.veil(f"🔹 {character.name}: {' · '.join(changed)}"))
    effects.give(table, character, character, Ability("", Extras(gives=cause.gives, lasts=cause.lasts)))


def inflict(table: Table, by: Character, target: Character, result: Result) -> None:
    try:
        effects.give(table, by, target, Ability("", Extras(gives=result.inflicts, lasts=result.lasts)))
    except Unaffected as refusal:
        table.say(f"🚫 {refusal.text}")


def end_statuses(table: Table, character: Character, names: Sequence[str]) -> None:
    ending = {table.game.status_rule(name) for name in names}
    for id, status in list(character.statuses.items()):
        if table.game.status_rule(status.name) in ending:
            del character.statuses[id]
            table.say(f"🌀 {status.title} ends on {character.name}.")
            concentration.ended(table, character, status)
