"""From what was typed to the game's description of the check. Nothing is rolled or changed here."""

from dataclasses import dataclass
from typing import Literal

from bot.table.checks.check import Check, Request
from bot.table.checks.mods import Mods
from bot.table.sheets.character import Character
from bot.table.table import Table

NOBODY = 0
"""The id of the blank character with which someone who has none makes a bare roll."""


@dataclass(frozen=True)
class Asked:
    """A request as it was typed, which can be stored and described again."""

    kind: Literal["check", "contest", "attack"]
    character: int = NOBODY
    skill: str = ""
    mods: str = ""
    vs: str = ""
    opponent: int | None = None
    their_skill: str = ""
    their_mods: str = ""
    called: bool = False


def describe(table: Table, asked: Asked) -> tuple[Request, Check, bool]:
    """The request, its check, and whether only a preview is wanted."""
    mods, their_mods = Mods(asked.mods), Mods(asked.their_mods)
    preview = mods.flag("preview")
    mods.override = mods.flag("override")
    opponent = None if asked.opponent is None else table.involve(table.character(asked.opponent))
    character = _character(table, asked.character)
    request = Request(
        asked.kind,
        character,
        asked.skill.strip(),
        mods,
        asked.vs.strip(),
        opponent,
        asked.their_skill.strip(),
        their_mods,
        asked.called,
    )
    if opponent is None:
        described = table.game.check(table, request)
    elif asked.kind == "contest":
        described = table.game.contest(table, request, opponent)
    else:
        described = table.game.attack(table, request, opponent)
    mods.finish()
    their_mods.finish()
    return request, described, preview


def _character(table: Table, id: int) -> Character:
    if id == NOBODY:
        return Character(id=NOBODY, name=table.actor.name, family=table.game.family, owner=table.actor.user)
    return table.involve(table.character(id))
