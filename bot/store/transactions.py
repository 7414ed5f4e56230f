"""One command as one transaction: load, apply the rules, journal, log, commit."""

import sqlite3
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from typing import TypeVar

from bot.dice import Faces
from bot.games import game_in
from bot.markup import secrets_in
from bot.refusal import Refusal
from bot.store import forgetting
from bot.store.journal import SqlJournal
from bot.store.log import SqlLog, Tally, count_faces
from bot.store.queueing import RuleQueue
from bot.store.records import SqlShelf
from bot.table.core.history import LogEntry
from bot.table.core.records import Records
from bot.table.core.replay import RecordingFaces
from bot.table.core.report import Report
from bot.table.core.table import Actor, Table
from bot.table.encounters.tracker import channels_to_refresh
from bot.table.privacy import audience
from bot.table.privacy.public_order import Drawn, draw

T = TypeVar("T")

_QUEUE = RuleQueue(patience=0.1)


@dataclass(frozen=True)
class Occasion:
    actor: Actor
    interaction: int | None
    faces: Faces
    now: float


@dataclass(frozen=True)
class Played:
    reports: list[Report]
    trackers: Sequence[int] = ()
    """The channels whose trackers may be out of date."""
    lingers: bool = False
    """Whether something was erased that could not be overwritten yet."""
    drawn: Drawn | None = None
    """This channel's tracker, if that was asked for and it may be out of date."""


@contextmanager
def transaction(connection: sqlite3.Connection, *, writing: bool = True, keep: bool = True) -> Iterator[None]:
    connection.execute("BEGIN IMMEDIATE" if writing else "BEGIN")
    try:
        # Not the waits for a file's lock or for the disk, during which others can run.
        with _QUEUE.place():
            yield
        if writing and keep:
            connection.execute("COMMIT")
    finally:
        if connection.in_transaction:
            connection.execute("ROLLBACK")


def play(
    connection: sqlite3.Connection,
    occasion: Occasion,
    rule: Callable[[Table], object],
    *,
    keep: bool = True,
    draws: bool = False,
) -> Played:
    """A refusal, like any error, leaves nothing changed. An interaction that already acted does nothing."""
    journal, faces = SqlJournal(connection), RecordingFaces(occasion.faces)
    with transaction(connection, keep=keep):
        if occasion.interaction is not None and journal.has(occasion.interaction):
            return Played([])
        table = _table(connection, occasion, faces)
        _apply(table, rule)
        reports, entries = audience.address(table, occasion.interaction or 0)
        edits = table.records.flush()
        if table.deed.forgets is not None:
            forgetting.forget(connection, table.deed.forgets, edits)
        else:
            changed = edits or table.deed.reverts
            change = journal.append(table, occasion.interaction, edits) if changed else None
            if entries and occasion.interaction is not None:
                _log(connection, table, entries, faces, change)
        stale = channels_to_refresh(table, edits)
        played = Played(reports, stale, drawn=draw(table) if draws and table.actor.channel in stale else None)
    if table.deed.forgets is not None and not forgetting.overwrite_deleted(connection):
        return replace(played, lingers=True)
    return played


def look(connection: sqlite3.Connection, occasion: Occasion, question: Callable[[Table], T]) -> T:
    with transaction(connection, writing=False):
        return _apply(_table(connection, occasion, occasion.faces), question)


def _table(connection: sqlite3.Connection, occasion: Occasion, faces: Faces) -> Table:
    records = Records(SqlShelf(connection))
    return Table(
        occasion.actor,
        records,
        SqlJournal(connection),
        SqlLog(connection),
        faces,
        occasion.now,
        partial(game_in, records),
    )


def _apply(table: Table, rule: Callable[[Table], T]) -> T:
    try:
        return rule(table)
    except Refusal as refusal:
        raise Refusal(audience.for_actor(table, refusal.text)) from None


def _log(
    connection: sqlite3.Connection,
    table: Table,
    entries: list[LogEntry],
    faces: RecordingFaces,
    change: int | None,
) -> None:
    first, tally = entries[0], Tally()
    first.notation = table.notation
    public = [entry for entry in entries if entry.secrecy is None]
    facts = [fact for fact in table.facts if public == entries or fact.kind == "damage"]
    if public and facts and table.encounter:
        public[0].facts, public[0].encounter = facts, table.encounter.id
    # Comparing the statistics before and after would show a secret roll's faces.
    if public == entries and not any(secrets_in(entry.text) for entry in entries):
        count_faces(tally, table.actor.user, faces.seen.items())
    SqlLog(connection).append(entries, tally, change)
