"""Damage, going down, and rest."""

from collections.abc import Mapping

from bot.games.dromissium import effects, sheet
from bot.markup import bold
from bot.table.checks import resolving
from bot.table.checks.describing import Asked
from bot.table.harm import Amounts, say_hurt
from bot.table.names import fold
from bot.table.prompts import Option, Step, ask
from bot.table.sheets.character import Character
from bot.table.statuses.durations import HOUR, read_seconds
from bot.table.table import Table

_NAMED_RESTS = {"": 8 * HOUR, "long": 8 * HOUR, "short": HOUR}


class ResistDeath(Step):
    name = "dromissium resist death"

    character: int

    def run(self, table: Table, choice: str, answers: Mapping[str, str]) -> None:
        resolving.resolve(table, Asked("check", self.character, "Resist Death"))


def take_damage(table: Table, character: Character, amounts: Amounts) -> int:
    immunities = {kind: status for status, kind in effects.effects_on(table, character, effects.IMMUNE)}
    taken, reasons = 0, []
    for kind, amount in amounts.items():
        if status := immunities.get(effects.damage_type(kind)):
            reasons.append(f"0 {kind} ({amount}, immune while {status.title})")
        else:
            taken += amount
            reasons.append(f"{amount} {kind}".strip())
    sheet.hit_points(character).change(character, -taken)
    say_hurt(table, character, amounts, " + ".join(reasons) or "0")
    if taken:
        offer_resist_death(table, character)
    return taken


def offer_resist_death(table: Table, character: Character) -> None:
    """For player characters; a fallen NPC's is on its sheet, where it clutters no fight."""
    if sheet.is_down(character) and not character.npc:
        option = Option(f"Resist Death: {character.name}", style="danger")
        ask(table, ResistDeath(character=character.id), option, of=character, optional=True)


def rest(table: Table, character: Character, kind: str) -> int:
    named = _NAMED_RESTS.get(fold(kind).removesuffix("rest").strip())
    seconds = named or read_seconds(kind, table.game.time_units)
    pools = [pool for pool in sheet.pools(character) if not pool.per_turn or character.encounter is None]
    refilled = [pool.shown(character) for pool in pools if pool.refill(character)]
    result = character.veil(f": {' · '.join(refilled)}" if refilled else ", with nothing to refill")
    table.say(f"🏕️ {bold(character.name)} rests{result}.")
    return seconds
