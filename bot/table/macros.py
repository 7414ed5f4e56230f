"""Saved rolls, for one player, one character or the whole server."""

from bot.table.names import fold
from bot.table.records import Index, Query, Record
from bot.table.sheets.character import Character
from bot.table.table import Table

SERVER_SCOPE = "server"


class Macro(Record):
    kind = "macro"

    id: int
    scope: str
    name: str
    dice: str
    author: int

    @property
    def key(self) -> str:
        return str(self.id)

    def index(self) -> Index:
        return Index(self.scope, self.name, self.author)


def user_scope(user: int) -> str:
    return f"user:{user}"


def character_scope(character: Character) -> str:
    return f"character:{character.id}"


def scopes(table: Table, character: Character | None) -> tuple[str, ...]:
    """Where a name is looked for, nearest first."""
    own = (character_scope(character),) if character else ()
    return (*own, user_scope(table.actor.user), SERVER_SCOPE)


def macro_text(table: Table, character: Character | None, name: str) -> str | None:
    for scope in scopes(table, character):
        for macro in table.records.find(Macro, Query(scopes=(scope,), name=name)):
            table.report.hidden |= (
                character is not None and character.veiled and scope == character_scope(character)
            )
            return macro.dice
    return None


def within_reach(table: Table, character: Character | None) -> list[Macro]:
    """The macros that `@name` can mean for the user, without those that a nearer one hides."""
    found: dict[str, Macro] = {}
    for scope in scopes(table, character):
        for macro in table.records.find(Macro, Query(scopes=(scope,))):
            found.setdefault(fold(macro.name), macro)
    return list(found.values())
