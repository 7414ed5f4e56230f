"""Amounts of damage or healing: rolling them as they were typed, and writing them."""

import re
from collections.abc import Callable, Mapping

from bot import dice
from bot.markup import code
from bot.refusal import Refusal
from bot.table.checks.mods import Mods
from bot.table.core.character import Character
from bot.table.core.english import listed
from bot.table.core.table import Table
from bot.table.macros.numbers import roll_amount
from bot.table.sheets import acting, roster
from bot.table.statuses.influence import felt

Amounts = Mapping[str, int]
"""Damage by its type; "" is untyped."""
_PLAIN = re.compile(r"[\d d+-]*")
"""An amount that names nothing on a sheet, so that nobody has to be found for it."""


def written_amounts(amounts: Amounts) -> str:
    """`7 fire + 2`."""
    return " + ".join(f"{amount} {kind}".strip() for kind, amount in amounts.items()) or "0"


def roll_not_negative(
    table: Table, amount: str, *, typed: bool = False, character: Character | None = None
) -> dice.Rolled:
    if character is None and not _PLAIN.fullmatch(amount):
        character = acting.likely(table) or roster.default(table)
    rolled = roll_amount(table, amount, character, typed=typed)
    if rolled.total < 0 and not rolled.kept:
        raise Refusal(
            f"The amount cannot be negative. {code('/damage')} takes away and {code('/heal')} gives back."
        )
    return rolled


def roll_in_games_words(table: Table, amount: str, *, typed: bool = False) -> tuple[str, dice.Rolled]:
    """The dice that the amount stands for, and their roll."""
    amount = table.game.damage_dice(amount) if typed else amount
    amount = table.game.amount_dice(table, None if _PLAIN.fullmatch(amount) else acting.likely(table), amount)
    return amount, roll_not_negative(table, amount, typed=typed)


def halve(amounts: Amounts, times: int) -> Amounts:
    return {kind: amount // 2**times for kind, amount in amounts.items()}


def after_resistances(
    table: Table, character: Character, amounts: Amounts, halvings: int = 0
) -> tuple[int, str]:
    """What is taken of each type, added up, and that in words: `3 fire (7, resisted) + 2`."""
    taken, reasons = 0, []
    for kind, amount in amounts.items():
        adjusted, why = felt(table, character, amount // 2**halvings, kind)
        taken += adjusted
        why = ["halved", *why] if halvings else why
        reasons.append(f"{adjusted} {kind}".strip() + (f" ({amount}, {listed(why)})" if why else ""))
    return taken, " + ".join(reasons) or "0"


def try_out(
    table: Table, target: Character, rule: Callable[[Table, Character, Mods], object], mods: str
) -> None:
    """Refuse bad mods now, rather than when someone else presses. Nothing is changed or said."""
    typed = Mods(mods)
    rule(table.at(table.actor.channel), target.model_copy(deep=True), typed)
    typed.finish()


def show_dice(table: Table, amount: str, rolled: dice.Rolled) -> None:
    if rolled.kept or not amount.split()[0].isdigit():
        table.say(rolled.line)


def without_negatives(amounts: Amounts) -> dict[str, int]:
    """A penalty that outweighs its own type comes off the others, and damage never heals."""
    owed = -sum(amount for amount in amounts.values() if amount < 0)
    kept = {}
    for kind, amount in amounts.items():
        if amount >= 0:
            kept[kind] = max(0, amount - owed)
            owed -= amount - kept[kind]
    return kept


def told(bearer: Character, rolled: dice.Rolled) -> str:
    """What a status rolled. Of an NPC's, players get only the total."""
    total = written_amounts(rolled.by_type)
    return bearer.veil(rolled.explained(), total) if rolled.kept else total
