"""What a campaign file needs from a server's file, beyond what rules can reach."""

import sqlite3

from bot.store.transactions import transaction
from bot.table.core.game_files import GameFile


def snapshot(
    connection: sqlite3.Connection, campaign: int | None = None
) -> tuple[list[tuple[str, str]], int]:
    """Each record's kind and body, and the last id given out, all as of one moment.

    One campaign's come with the server's games, of which it may play some.
    """
    with transaction(connection, writing=False):
        sql = "SELECT kind, body FROM records WHERE campaign = coalesce(?, campaign) OR kind = ?"
        rows = connection.execute(f"{sql} ORDER BY kind, rowid", (campaign, GameFile.kind)).fetchall()
        (last_id,) = connection.execute("SELECT last FROM ids").fetchone()
    return rows, last_id


def reserve_ids(connection: sqlite3.Connection, last_id: int) -> None:
    """Keep new ids clear of a file's. Skipping ids is harmless if the import is then cancelled."""
    with transaction(connection):
        connection.execute("UPDATE ids SET last = max(last, ?)", (last_id,))
