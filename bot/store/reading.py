"""Reading a server's file from outside the bot's process, even on a full or read-only disk."""

import errno
import shutil
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path

from bot.store.errors import error_code
from bot.store.layout import logs_of

_SECONDS_TO_WAIT_FOR_A_LOCK = 5
_UNTOUCHED = "mode=ro&immutable=1"
# Even to read, SQLite makes an index of the write-ahead log beside the file, or fails with one of these.
_CANNOT_WRITE = {sqlite3.SQLITE_IOERR, sqlite3.SQLITE_FULL, sqlite3.SQLITE_CANTOPEN, sqlite3.SQLITE_READONLY}


@contextmanager
def reading(file: Path, scratch: Path | None = None) -> Iterator[sqlite3.Connection]:
    """The file as it stands at one instant. If it must be copied to be read, that is done in `scratch`."""
    with ExitStack() as stack:
        try:
            database = stack.enter_context(closing(_begin_in_place(file)))
        except sqlite3.Error as error:
            if error_code(error) not in _CANNOT_WRITE:
                raise
            database = stack.enter_context(_without_writing(file, scratch))
        yield database


def _begin_in_place(file: Path) -> sqlite3.Connection:
    if not file.stat().st_size:
        # Opened in the usual way, an emptied file loses its write-ahead log, which may be all that is left.
        return _begin(file, _UNTOUCHED)
    # Leave things as they were: "ro" keeps a write-ahead log, and "rw" removes the one that opening makes.
    return _begin(file, "mode=ro" if Path(f"{file}-wal").exists() else "mode=rw")


@contextmanager
def _without_writing(file: Path, scratch: Path | None) -> Iterator[sqlite3.Connection]:
    """This takes no lock, so whatever was read counts only if nothing wrote meanwhile."""
    before = _stamps(file)
    try:
        with ExitStack() as stack:
            if before.keys() <= {file}:
                yield stack.enter_context(closing(_begin(file, _UNTOUCHED)))
            else:
                folder = Path(stack.enter_context(tempfile.TemporaryDirectory(dir=scratch)))
                for part in before:
                    shutil.copyfile(part, folder / part.name)
                yield stack.enter_context(closing(_begin(folder / file.name, "mode=rw")))
    finally:
        if _stamps(file) != before:
            raise OSError(errno.EBUSY, "it changed while it was read")


def _stamps(file: Path) -> dict[Path, tuple[int, int]]:
    """The size and time of the file and of its logs, where they hold anything."""
    found = {part: part.stat() for part in (file, *logs_of(file)) if part.exists()}
    return {part: (stat.st_size, stat.st_mtime_ns) for part, stat in found.items() if stat.st_size}


def _begin(file: Path, options: str) -> sqlite3.Connection:
    address = f"{file.resolve().as_uri()}?{options}"
    database = sqlite3.connect(address, uri=True, timeout=_SECONDS_TO_WAIT_FOR_A_LOCK, isolation_level=None)
    try:
        # Reading fixes the instant, and gives up on a lock, which a copy would wait on for ever.
        database.execute("BEGIN")
        database.execute("SELECT count(*) FROM sqlite_schema").fetchall()
    except BaseException:
        database.close()
        raise
    return database
