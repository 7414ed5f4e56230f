"""The heavy halves of `/table export` and `/table import`, which run in the worker."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from pydantic import BaseModel, ConfigDict

from bot.markup import code
from bot.refusal import Refusal
from bot.table.core.character import Character
from bot.table.core.encounter import Encounter
from bot.table.core.english import listed
from bot.table.core.game_files import GameFile
from bot.table.core.records import Record
from bot.table.core.settings import Place
from bot.transfer import uploads
from bot.transfer.campaign import checking, moving
from bot.transfer.campaign.file import CampaignFile, Server, read_file, write_file

_MOST_CHANNELS_SHOWN = 8


@dataclass(frozen=True)
class Packed:
    content: bytes
    characters: int
    encounters: int


class Arrival(BaseModel):
    """What a confirmed import stores."""

    model_config = ConfigDict(defer_build=True)

    title: str
    records: list[tuple[str, str]]
    ending: list[int]
    """The channels of the encounters that have no home here."""


@dataclass(frozen=True)
class Prepared:
    title: str
    exported: str
    characters: int
    encounters: int
    last_id: int
    changes: list[str]
    """What will not be as it was in the file."""
    packed: str
    games: Sequence[GameFile] = ()
    """Those that come with one campaign."""


def pack_campaign(rows: list[tuple[str, str]], last_id: int, server: Server, exported: str) -> Packed:
    counts = Counter(kind for kind, _ in rows)
    return Packed(write_file(rows, last_id, server, exported), counts[Character.kind], counts[Encounter.kind])


def read_back(content: bytes) -> None:
    """Refuse a new export as an import would: the day that it is needed is too late to learn of a fault."""
    checking.checked_records(read_file(content))


def prepare_campaign(data: bytes, server: Server, here: int) -> Prepared:
    file = read_file(data)
    if file.campaign:
        raise Refusal(
            f"That file holds one campaign, not a whole server. {code('/campaign import')} adds it."
        )
    records = checking.checked_records(file)
    homes = moving.find_homes(file, records, server, here)
    stranded = [one for channel in homes.homeless for one in homes.residents[channel]]
    # An encounter comes in and is then ended by the rules, which frees its characters.
    left_out = {id(one) for one in stranded if not isinstance(one, Encounter | Character)}
    kept = [moving.moved(one, homes) for one in records if id(one) not in left_out]
    if homes.moved:
        checking.check_unique(kept)
    changes = _channel_changes(file, server, homes, stranded)
    for place in (one for one in kept if isinstance(one, Place)):
        if place.gm_role and place.gm_role not in server.roles:
            place.gm_role = None
            changes.append(f"Its GM role is not a role here. Choose one with {code('/table gm')}.")
    ending = [one.channel for one in stranded if isinstance(one, Encounter)]
    arrival = Arrival(title=file.title, records=[(one.kind, one.body()) for one in kept], ending=ending)
    counts = Counter(one.kind for one in kept)
    return Prepared(
        file.title,
        file.exported[:10],
        counts[Character.kind],
        counts[Encounter.kind] - len(ending),
        checking.highest_id(file, (body for _, body in arrival.records)),
        changes,
        uploads.pack(arrival),
    )


def _channel_changes(
    file: CampaignFile, server: Server, homes: moving.Homes, stranded: list[Record]
) -> list[str]:
    def called(channel: int) -> str:
        return f"#{file.channels[channel].name}" if channel in file.channels else "an unlisted channel"

    moves = [
        f"{called(old)} → {f'#{server.channels[new].name}' if new in server.channels else 'here'}"
        for old, new in homes.moved.items()
    ]
    changes = [f"Channels: {listed(moves, most=_MOST_CHANNELS_SHOWN)}."] if moves else []
    if homes.homeless:
        changes.append(
            f"There is no channel here for {listed(map(called, homes.homeless), most=_MOST_CHANNELS_SHOWN)}, "
            f"so {listed(_losses(stranded))}. To keep everything, cancel, make channels with those names, "
            "and import again."
        )
    return changes


def _losses(stranded: Iterable[Record]) -> list[str]:
    counts = Counter(one.kind for one in stranded if not isinstance(one, Character))
    fights = counts.pop(Encounter.kind, 0)
    kinds = [f"{'settings' if kind == Place.kind else kind} ({count})" for kind, count in counts.items()]
    ended = [f"{'an encounter ends' if fights == 1 else f'{fights} encounters end'}"] if fights else []
    return ended + ([f"these stay behind: {', '.join(kinds)}"] if kinds else [])
