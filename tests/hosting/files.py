"""Small guild files with one value in them."""

import sqlite3
from contextlib import closing

from bot.store.layout import guild_file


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


def notes_in(file):
    with closing(sqlite3.connect(file)) as database:
        return [note for (note,) in database.execute("SELECT note FROM notes")]


def on_shard(shard, number=0):
    """A guild id on this shard, for any greater shard count."""
    return (shard << 22) + number + 1
