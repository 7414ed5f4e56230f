"""Copying and checking a guild's file from outside the bot. Both are safe while the bot is writing."""

import errno
import json
import os
import sqlite3
from contextlib import closing
from dataclasses import dataclass
from enum import Enum, auto
from pathlib import Path

from bot.refusal import Refusal
from bot.store.errors import error_code
from bot.store.housekeeping import Departure
from bot.store.layout import afresh_mark
from bot.store.reading import reading
from bot.store.schema import VERSION

_OLDEST_SQLITE = (3, 37)  # the first with STRICT tables
_BROKEN_HISTORY = (
    "SELECT 1 FROM log WHERE NOT json_valid(body) UNION ALL SELECT 1 FROM edits "
    "WHERE NOT (json_valid(coalesce(before, '0')) AND json_valid(coalesce(after, '0'))) LIMIT 1"
)


class State(Enum):
    SOUND = auto()
    NEWER = auto()
    EMPTY = auto()
    GARBLED = auto()
    """SQLite finds nothing wrong, but a record is not JSON. The others still work."""
    DAMAGED = auto()
    UNCHECKED = auto()
    """The disk or a lock was in the way, which says nothing about the file."""


@dataclass(frozen=True)
class Finding:
    state: State
    fault: str | None = None
    departed: float | None = None
    """When the bot found that it had left the server."""


def copy_database(source: Path, target: Path) -> None:
    """Write the file as it stood at one instant, write-ahead log included, to one new file.

    Raises `OSError` if the target's disk is full, and `Refusal` for anything else.
    """
    try:
        with reading(source, target.parent) as original, closing(sqlite3.connect(target)) as copy:
            original.backup(copy)
    except (sqlite3.Error, OSError) as error:
        if error_code(error) == sqlite3.SQLITE_FULL or getattr(error, "errno", None) == errno.ENOSPC:
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC)) from None
        raise Refusal(f"it cannot be copied ({_words(error)})") from None


def check(file: Path) -> Finding:
    try:
        with reading(file) as database:
            return _check(database)
    except (sqlite3.Error, OSError) as error:
        # SQLITE_ERROR is a table or column that has gone.
        if error_code(error) in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_ERROR):
            return Finding(State.DAMAGED, f"it cannot be read ({error})")
        return Finding(State.UNCHECKED, f"it could not be checked ({_words(error)})")


def started_afresh(file: Path) -> str | None:
    """Such a file is sound, but an older backup may have all that it lost."""
    if not (mark := afresh_mark(file)).exists():
        return None
    return f"it was found empty and started afresh (if nothing was lost, delete {mark.name})"


def fault_in(file: Path) -> str | None:
    """Why this version of Tablehand cannot trust the file, or None if it can."""
    return check(file).fault


def clear_departure(file: Path) -> None:
    with closing(sqlite3.connect(file, isolation_level=None)) as database:
        database.execute("DELETE FROM records WHERE kind = ?", (Departure.kind,))


def fault_in_sqlite() -> str | None:
    has = f"This Python has SQLite {sqlite3.sqlite_version}"
    if sqlite3.sqlite_version_info < _OLDEST_SQLITE:
        return f"{has}, and Tablehand needs 3.37 or later."
    try:
        with closing(sqlite3.connect(":memory:")) as database:
            database.execute("SELECT json('1')")
    except sqlite3.OperationalError:
        return f"{has} without the JSON functions that Tablehand needs. They are built in from 3.38."
    return None


def _check(database: sqlite3.Connection) -> Finding:
    database.text_factory = lambda text: text.decode(errors="replace")
    (version,) = database.execute("PRAGMA user_version").fetchone()
    (verdict,) = database.execute("PRAGMA integrity_check(1)").fetchone()
    if verdict != "ok":
        return Finding(State.DAMAGED, f"it is damaged ({' '.join(verdict.split())})")
    if version > VERSION:
        return Finding(
            State.NEWER, f"it is from a newer Tablehand (format {version}; this one reads up to {VERSION})"
        )
    if not database.execute("SELECT 1 FROM sqlite_schema").fetchall():
        return Finding(State.EMPTY, "it is empty")
    return _check_records(database) if version else Finding(State.SOUND)


def _check_records(database: sqlite3.Connection) -> Finding:
    fault = departed = None
    for kind, name, body in database.execute("SELECT kind, name, CAST(body AS BLOB) FROM records"):
        try:
            # Not `json_valid`, which passes bytes that are not UTF-8.
            record = json.loads(body.decode())
        except ValueError:
            fault = f"its {kind} {repr(name) if name else 'record'} is damaged (broken JSON)"
        else:
            departed = record.get("at") if kind == Departure.kind else departed
    if not fault and database.execute(_BROKEN_HISTORY).fetchall():
        fault = "an entry of its history is damaged (broken JSON)"
    return Finding(State.GARBLED if fault else State.SOUND, fault, departed)


def _words(error: sqlite3.Error | OSError) -> str:
    return getattr(error, "strerror", None) or str(error)
