"""The Join button."""

from collections.abc import Mapping
from dataclasses import replace

from bot.table.core.character import Character
from bot.table.core.english import listed
from bot.table.core.forms import open_form
from bot.table.core.prompts import Step
from bot.table.core.report import Pick, Question
from bot.table.core.table import Table
from bot.table.encounters import initiative
from bot.table.panels.picks import MOST_LISTED
from bot.table.sheets import roster


class Join(Step):
    name = "join"

    encounter: int

    def run(self, table: Table, choice: str, answers: Mapping[str, str]) -> None:
        table.require_current(self.encounter)
        for name in (names := answers["who"].splitlines()):
            initiative.join(table, name, initiative.Entrance())
        table.deed.summary = f"{listed(names)} joining"


def join(table: Table, encounter: int) -> None:
    """It asks only a player who has several characters, some of them free."""
    table.require_current(encounter)
    query = replace(table.query(table.game.family), owner=table.actor.user, limit=MOST_LISTED)
    own = [one for one in table.records.find(Character, query) if not one.npc]
    free, active = [one for one in own if one.encounter is None], roster.active(table)
    if len(own) < 2 or not free:
        initiative.join(table, None, initiative.Entrance())
        return
    usual = active if active in free else free[0]
    choices = tuple(Pick(one.name, chosen=one is usual) for one in free)
    open_form(
        table,
        Join(encounter=encounter),
        "Join",
        Question("who", "Who joins", required=True, picks=choices, several=True),
    )
