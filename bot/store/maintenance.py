"""Copying and checking a guild's file from outside the bot. Both are safe while the bot is writing."""

import sqlite3
from contextlib import closing
from pathlib import Path

from bot.refusal import Refusal
from bot.store.schema import VERSION

_OLDEST_SQLITE = (3, 37)  # the first with STRICT tables
_SECONDS_TO_WAIT_FOR_A_LOCK = 5


def copy_database(source: Path, target: Path) -> None:
    """Write the file as it stood at one instant, write-ahead log included, to one new file."""
    try:
        with closing(_connect(source)) as original, closing(sqlite3.connect(target)) as copy:
            # Reading first fixes the instant, and gives up on a lock, which `backup` would wait on for ever.
            original.execute("BEGIN")
            original.execute("SELECT count(*) FROM sqlite_schema")
            original.backup(copy)
    except sqlite3.Error as error:
        raise Refusal(f"it cannot be copied ({error})") from None


def fault_in(file: Path) -> str | None:
    """Why this version of Tablehand cannot trust the file, or None if it can."""
    try:
        with closing(_connect(file)) as database:
            (version,) = database.execute("PRAGMA user_version").fetchone()
            (verdict,) = database.execute("PRAGMA integrity_check(1)").fetchone()
    except sqlite3.Error as error:
        return f"it cannot be read ({error})"
    if verdict != "ok":
        return f"it is damaged ({' '.join(verdict.split())})"
    if version > VERSION:
        return f"it is from a newer Tablehand (format {version}; this one reads up to {VERSION})"
    return None


def fault_in_sqlite() -> str | None:
    if sqlite3.sqlite_version_info >= _OLDEST_SQLITE:
        return None
    return f"This Python has SQLite {sqlite3.sqlite_version}, and Tablehand needs 3.37 or later."


def _connect(file: Path) -> sqlite3.Connection:
    # Leave things as they were: "ro" keeps a write-ahead log, and "rw" removes the one that opening makes.
    mode = "ro" if Path(f"{file}-wal").exists() else "rw"
    address = f"{file.resolve().as_uri()}?mode={mode}"
    return sqlite3.connect(address, uri=True, timeout=_SECONDS_TO_WAIT_FOR_A_LOCK, isolation_level=None)
