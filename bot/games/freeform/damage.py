"""Freeform damage and rest."""

from bot.games.freeform import sheet
from bot.markup import bold, code, small
from bot.table.harm import Amounts, say_hurt
from bot.table.names import fold, listed, match
from bot.table.sheets import resistances
from bot.table.sheets.character import Character
from bot.table.statuses.durations import HOUR
from bot.table.table import Table

RESTS = {"long": 8 * HOUR, "short": HOUR}


def take_damage(table: Table, character: Character, amounts: Amounts, *, halved: bool) -> int:
    taken, reasons = 0, []
    for kind, amount in amounts.items():
        adjusted, why = resistances.adjusted(character, amount // 2 if halved else amount, kind)
        taken += adjusted
        why = ["halved", *why] if halved else why
        reasons.append(f"{adjusted} {kind}".strip() + (f" ({amount}, {listed(why)})" if why else ""))
    absorbed = -sheet.TEMP_POOL.change(character, -taken)
    if health := sheet.hit_points(character):
        health.change(character, absorbed - taken)
    explained = " + ".join(reasons) or "0"
    if absorbed:
        explained += f", {absorbed} of it on temporary HP"
    say_hurt(table, character, amounts, explained)
    if health is None:
        add = code(f"/character set values:hp 10 who:{character.name}")
        table.say(character.veil(small(f"The sheet has no HP to take it from. Add some with {add}")))
    return taken


def rest(table: Table, character: Character, kind: str) -> int:
    kind = match(fold(kind).removesuffix(" rest") or "long", {name: name for name in RESTS}, "kind of rest")
    counters = [one for one in sheet.COUNTERS.all(character) if kind == "long" or one.refill == "short"]
    health = sheet.hit_points(character) if kind == "long" else None
    pools = [*([health] if health else []), *map(sheet.counter_pool, counters)]
    refilled = [pool.shown(character) for pool in pools if pool.refill(character)]
    result = character.veil(f": {' · '.join(refilled)}" if refilled else ", with nothing to refill")
    table.say(f"🏕️ {bold(character.name)} takes a {kind} rest{result}.")
    return RESTS[kind]
