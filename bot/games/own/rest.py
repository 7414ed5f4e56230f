"""The file's kinds of rest."""

import re

from bot.games.own import spending
from bot.games.own.sheet import Sheet, Values
from bot.markup import bold
from bot.table.core.character import Character
from bot.table.core.durations import read_seconds
from bot.table.core.names import match
from bot.table.core.table import Table


def rest(table: Table, sheet: Sheet, character: Character, kind: str) -> int:
    kinds = {name: name for name in sheet.rules.rests}
    typed = kind if kind in kinds else re.sub(r"(?i)(?:^| )rest$", "", kind.strip())
    name = match(typed, kinds, "kind of rest") if typed else next(iter(kinds))
    rules = sheet.rules.rests[name]
    restores = dict.fromkeys(sheet.rules.pools, spending.ALL) if rules.restores is None else rules.restores
    changed = spending.change(table, sheet, character, restores, Values(sheet, character))
    result = character.veil(f": {' · '.join(changed)}" if changed else ", with nothing to regain")
    table.say(f"🏕️ {bold(character.name)} rests ({name}){result}.")
    spending.end_statuses(table, character, rules.ends)
    return read_seconds(rules.lasts, table.game.time_units)
