"""The games that a server has uploaded, and where each is played."""

import re
import zlib
from typing import TYPE_CHECKING

from bot.table.core.character import Character
from bot.table.core.encounter import Encounter
from bot.table.core.names import fold
from bot.table.core.records import Index, Query, Record, Records
from bot.table.core.settings import Campaign, NamedCampaign, Place
from bot.table.core.status import DefinedStatus

if TYPE_CHECKING:
    from bot.table.core.table import Table

PREFIX = "own-"
"""Keeps an uploaded game's key apart from that of any game that the bot knows, or will."""
_LONGEST_KEY = 30


class GameFile(Record):
    kind = "game"

    title: str
    text: str

    @property
    def key(self) -> str:
        return key_of(self.title)

    def index(self) -> Index:
        return Index(name=self.title)


def key_of(title: str) -> str:
    """Short enough for a button's id."""
    name = "-".join(re.findall(r"[^\W_]+", fold(title)))
    return PREFIX + (name if len(name) <= _LONGEST_KEY else f"{name[:20]}-{zlib.crc32(name.encode()):x}")


def sheets_of(records: Records, key: str) -> list[Character]:
    """In every campaign, quick NPCs among them."""
    fights = (one for one in records.find(Encounter, Query()) if one.game == key)
    quick = (one for fight in fights for one in records.get_all(Character, fight.members) if one.quick)
    return [*records.find(Character, Query(scopes=(key,))), *quick]


def campaigns_playing(records: Records, key: str) -> set[int]:
    return {
        *(one.campaign for one in records.find(Character, Query(scopes=(key,)))),
        *(one.campaign for one in records.find(Encounter, Query()) if one.game == key),
        *(one.full_index().campaign for one in records.find(Place, Query()) if one.game == key),
        *(one.id for one in records.find(NamedCampaign, Query()) if one.game == key),
    }


def drop_leftovers(records: Records, key: str) -> None:
    """The clocks, house rules and statuses of a game that is gone, which no export could be read with."""
    for cls in (Campaign, DefinedStatus):
        for record in list(records.find(cls, Query())):
            if game_of(record) == key:
                records.delete(record)


def game_of(record: Record) -> str:
    """The key of the game that the record needs, or ""."""
    return getattr(record, "family", None) or getattr(record, "game", None) or ""


def require_right_over(table: "Table", key: str, to: str) -> None:
    """A game's rules reach every campaign that plays it."""
    table.require_gm(to)
    if not table.is_server_gm and not all(
        table.visit(id).is_gm for id in campaigns_playing(table.records, key)
    ):
        table.require_server_gm(f"{to} that another GM's campaign plays")
