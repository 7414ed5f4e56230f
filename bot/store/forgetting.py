"""Taking things out of the journal and the log: on request, and with age."""

import sqlite3
from collections.abc import Iterable

from bot.table.core.history import EVERYONE
from bot.table.core.prompts import Prompt
from bot.table.core.records import Edit, Record
from bot.table.core.settings import NamedCampaign


def forget(connection: sqlite3.Connection, user: int, edits: Iterable[Edit]) -> None:
    """Drop all that `user` did or is named in, and the history of the records that were deleted with them."""
    if user == EVERYONE:
        for table in ("changes", "log", "faces"):
            connection.execute(f"DELETE FROM {table}")
        return
    _take_out_of_deleted_campaigns(connection, user)
    connection.executemany(
        "DELETE FROM changes WHERE id IN (SELECT change FROM edits WHERE kind = ? AND key = ?)",
        [(edit.kind, edit.key) for edit in edits if edit.after is None],
    )
    connection.execute(
        "DELETE FROM changes WHERE user = ?1 "
        "OR id IN (SELECT change FROM edits WHERE instr(before, ?1) OR instr(after, ?1))",
        (user,),
    )
    # A waiting button may hold a copy of one of their sheets.
    connection.executemany(
        "DELETE FROM records WHERE kind = ? AND instr(body, ?)",
        [(Prompt.kind, f'"owner":{user}{end}') for end in ",}"],
    )
    connection.execute("DELETE FROM log WHERE user = ?1 OR instr(body, ?1)", (user,))
    connection.execute("DELETE FROM faces WHERE user = ?", (user,))


def _take_out_of_deleted_campaigns(connection: sqlite3.Connection, user: int) -> None:
    """A deletion is one change, and the only copy of the others' characters, so it stays, less theirs."""
    deletions = f"SELECT change FROM edits WHERE kind = '{NamedCampaign.kind}' AND after IS NULL"
    for sql in (
        f"UPDATE changes SET user = 0 WHERE user = ?1 AND id IN ({deletions})",
        "UPDATE edits SET before = json_remove(before, '$.gms.\"' || ?1 || '\"') "
        f"WHERE kind = '{NamedCampaign.kind}' AND after IS NULL",
        "UPDATE edits SET before = json_set(before, '$.starter', 0) "
        f"WHERE change IN ({deletions}) AND json_extract(before, '$.starter') = ?1",
        f"DELETE FROM edits WHERE change IN ({deletions}) AND (instr(before, ?1) OR instr(after, ?1))",
    ):
        connection.execute(sql, (user,))


def overwrite_deleted(connection: sqlite3.Connection) -> bool:
    """Deleted rows are zeroed in the file, but their old pages linger in the write-ahead log.

    False if a reader or a full disk is in the way. It never raises, as the deletion itself has happened.
    """
    try:
        (is_blocked, _, _) = connection.execute("PRAGMA wal_checkpoint(TRUNCATE)").fetchone()
    except sqlite3.Error:
        return False
    return not is_blocked


def prune(connection: sqlite3.Connection, now: float, older_than: float | None) -> None:
    """Drop unanswered buttons that have expired, and with `older_than` the history before that time."""
    expendable = [(kind, int(now)) for kind, cls in Record.kinds.items() if cls.expendable]
    connection.executemany("DELETE FROM records WHERE kind = ? AND due <= ?", expendable)
    if older_than is not None:
        for table in ("changes", "log"):
            # Rows are in order of time, so this reads only those that go.
            first_kept = f"SELECT id FROM {table} WHERE at >= ? ORDER BY id LIMIT 1"
            connection.execute(
                f"DELETE FROM {table} WHERE id < coalesce(({first_kept}), 1 << 62)", (older_than,)
            )
