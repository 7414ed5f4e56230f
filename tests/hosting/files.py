"""Small guild files with one value in them."""

import sqlite3
from contextlib import closing

from bot.store.layout import guild_file
from bot.store.schema import open_file


def open_guild(folder, guild, note):
    """While the connection is open, the note is only in the write-ahead log."""
    file = guild_file(folder, guild)
    file.parent.mkdir(parents=True, exist_ok=True)
    database = sqlite3.connect(file, isolation_level=None)
    database.execute("PRAGMA journal_mode = WAL")
    database.execute("CREATE TABLE IF NOT EXISTS notes (note)")
    database.execute("INSERT INTO notes VALUES (?)", [note])
    return database


def write_guild(folder, guild, note):
    open_guild(folder, guild, note).close()
    return guild_file(folder, guild)


def write_record(folder, guild, kind="character", body='{"name":"Mira"}'):
    """A file of the real format, with one record."""
    with closing(open_file(file := guild_file(folder, guild))) as database:
        database.execute(
            "INSERT INTO records (kind, key, scope, name, hidden, body) "
            "VALUES (?, '', '', 'Mira', 0, CAST(? AS TEXT))",
            [kind, body],
        )
    return file


def block_writing_beside(file):
    """As on a full or read-only disk, SQLite cannot make the index that it needs even to read."""
    index = file.with_name(f"{file.name}-shm")
    index.unlink(missing_ok=True)
    index.symlink_to("nowhere/index")


def notes_in(file):
    with closing(sqlite3.connect(file)) as database:
        return [note for (note,) in database.execute("SELECT note FROM notes")]


def on_shard(shard, number=0):
    """A guild id on this shard, for any greater shard count."""
    return (shard << 22) + number + 1
