"""The menus of characters that several forms share."""

from collections.abc import Callable, Container, Sequence
from dataclasses import replace

from bot.table.core.character import Character
from bot.table.core.report import Pick, Question
from bot.table.core.table import Table
from bot.table.health.text import health_note
from bot.table.privacy.audience import for_actor
from bot.table.sheets import roster

MOST_LISTED = 500


def in_reach(table: Table) -> list[Character]:
    """The combatants that the user may know of; outside an encounter, all that they may know of."""
    if table.encounter:
        return [one for one in roster.combatants(table) if table.sees(one)]
    keys = roster.party_first(table, replace(roster.visible(table), limit=MOST_LISTED))
    return table.records.get_all(Character, keys[:MOST_LISTED])


def characters(
    table: Table,
    label: str,
    among: Sequence[Character],
    chosen: Container[int] = (),
    *,
    note: Callable[[Character], str] = lambda _: "",
    several: bool = True,
) -> Question:
    """If `several` may be picked, so may a group."""
    picks = [Pick(one.name, detail=_detail(table, one, note(one)), chosen=one.id in chosen) for one in among]
    ids = {one.id for one in among}
    for turn in table.encounter.order if table.encounter and several else ():
        if turn.group and len(members := ids.intersection(turn.members)) > 1:
            picks.append(Pick(turn.group, detail=f"All {len(members)}"))
    return Question("who", label, required=True, picks=tuple(picks), several=several)


def _detail(table: Table, character: Character, note: str) -> str:
    parts = ("Hidden" if character.hidden else "", for_actor(table, health_note(table, character)), note)
    return " · ".join(filter(None, parts))
