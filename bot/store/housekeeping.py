"""Upkeep of one server's file: ageing its history, and removing it once the bot has long been gone."""

import sqlite3
from datetime import UTC, date, datetime, timedelta

from bot.store import forgetting
from bot.store.records import SqlShelf
from bot.store.store import Store
from bot.store.transactions import transaction
from bot.table.core.durations import DAY
from bot.table.core.records import Record, Records


class Departure(Record):
    """Since when the bot has not been in the server."""

    kind = "departure"
    journalled = False

    at: float

    @property
    def key(self) -> str:
        return ""


def deletion_day(departed: float, grace_days: int) -> date:
    day = datetime.fromtimestamp(departed, UTC).date()
    return day + timedelta(days=min(grace_days, (date.max - day).days))


async def prune(store: Store, guild: int, now: float, retention_days: int) -> None:
    def work(connection: sqlite3.Connection) -> None:
        with transaction(connection):
            forgetting.prune(connection, now, now - retention_days * DAY if retention_days else None)
        forgetting.overwrite_deleted(connection)

    await store.run(guild, work)


async def note_presence(store: Store, guild: int, now: float, *, present: bool) -> float:
    """Returns the days for which the bot has been gone."""

    def work(connection: sqlite3.Connection) -> float:
        with transaction(connection):
            records = Records(SqlShelf(connection))
            departure = records.get(Departure, "")
            if present and departure:
                records.delete(departure)
            elif not present and departure is None:
                records.put(Departure(at=now))
            return (now - departure.at) / DAY if departure and not present else 0

    return await store.run(guild, work)
