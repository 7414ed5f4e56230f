"""Opening a server's file, and bringing it up to date. A released migration is never edited."""

import logging
import sqlite3
from contextlib import closing
from importlib.resources import files
from pathlib import Path

from bot.refusal import Refusal
from bot.store.layout import BEFORE_UPGRADE, afresh_mark

log = logging.getLogger(__name__)

MIGRATIONS = [
    file.read_text(encoding="utf-8")
    for file in sorted(files(__package__).joinpath("migrations").iterdir(), key=lambda file: file.name)
    if file.name.endswith(".sql")
]
VERSION = len(MIGRATIONS)
# Well inside Discord's three seconds.
_SECONDS_TO_WAIT_FOR_A_LOCK = 1.0
# Small pages and caches, since hundreds of files are open and a change touches a dozen pages.
_PAGE_BYTES = 1_024
_CACHE_KIB = 64


class NewerFormat(Refusal):
    """The file was saved by a later version."""


def open_file(path: Path) -> sqlite3.Connection:
    path.parent.mkdir(parents=True, exist_ok=True)
    existed = path.exists()
    if existed and path.with_name(f"{path.name}-wal").exists():
        # Closing a writable connection would fold the write-ahead log into a file that is not ours to touch.
        with closing(sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro", uri=True)) as probe:
            _version(probe)
    connection = sqlite3.connect(path, timeout=_SECONDS_TO_WAIT_FOR_A_LOCK, isolation_level=None)
    try:
        version = _version(connection)
        if 0 < version < len(MIGRATIONS):
            _keep_copy(connection, path, version)
        if existed and not version:
            afresh_mark(path).touch()
        connection.executescript(
            f"PRAGMA page_size = {_PAGE_BYTES}; PRAGMA journal_mode = WAL;"
            "PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON;"
            f"PRAGMA secure_delete = ON; PRAGMA cache_size = -{_CACHE_KIB};"
        )
        _migrate(connection, version)
    except BaseException:
        connection.close()
        raise
    if existed and not version:
        log.error("%s was empty, so its server starts afresh. If it had campaigns, restore a backup.", path)
    return connection


def open_blank() -> sqlite3.Connection:
    """An empty table in memory, for commands used outside any server of ours."""
    connection = sqlite3.connect(":memory:", isolation_level=None)
    connection.execute("PRAGMA foreign_keys = ON")
    _migrate(connection, 0)
    return connection


def upgrade_copies(path: Path) -> list[Path]:
    return list((path.parent.parent / BEFORE_UPGRADE).glob(f"{path.stem}.v*"))


def _version(connection: sqlite3.Connection) -> int:
    version: int = connection.execute("PRAGMA user_version").fetchone()[0]
    if version > len(MIGRATIONS):
        raise NewerFormat(
            "This server's data was saved by a newer version of Tablehand, and has been left untouched. "
            "Ask whoever hosts the bot to upgrade it."
        )
    return version


def _keep_copy(connection: sqlite3.Connection, path: Path, version: int) -> None:
    copy = path.parent.parent / BEFORE_UPGRADE / f"{path.stem}.v{version}{path.suffix}"
    copy.parent.mkdir(exist_ok=True)
    with closing(sqlite3.connect(copy)) as target:
        connection.backup(target)


def _migrate(connection: sqlite3.Connection, version: int) -> None:
    for number, script in enumerate(MIGRATIONS[version:], start=version + 1):
        connection.executescript(f"BEGIN IMMEDIATE;\n{script}\nPRAGMA user_version = {number}; COMMIT;")
