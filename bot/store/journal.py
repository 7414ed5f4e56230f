"""The journal in SQLite: each change, with every record as it was before and after."""

import sqlite3
from collections.abc import Sequence

from bot.table.core.history import ELSEWHERE, UNDO, Change, Rank
from bot.table.core.records import Edit
from bot.table.core.table import Table

_CHANGE = "id, user, summary, hidden, chain, campaign, rank, at, channel"
_STANDS = f"undone_by IS NULL AND action != '{UNDO}'"


class SqlJournal:
    def __init__(self, connection: sqlite3.Connection) -> None:
        self._db = connection

    def has(self, interaction: int) -> bool:
        found = self._db.execute("SELECT 1 FROM changes WHERE interaction = ?", (interaction,))
        return found.fetchone() is not None

    def append(self, table: Table, interaction: int | None, edits: Sequence[Edit]) -> int:
        deed, actor = table.deed, table.actor
        hidden = any(report.hidden or report.secrecy == "me" for report in table.reports)
        (id,) = self._db.execute(
            "INSERT INTO changes VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, NULL, ?, ?) RETURNING id",
            (
                interaction,
                table.now,
                actor.channel,
                actor.user,
                deed.summary or "a change",
                deed.action,
                deed.chain,
                hidden,
                table.campaign_id,
                max(deed.rank, Rank.GM if table.is_gm else Rank.PLAYER),
            ),
        ).fetchall()[0]
        if deed.action != UNDO:
            self._db.executemany("INSERT INTO edits VALUES (?, ?, ?, ?, ?)", [(id, *edit) for edit in edits])
        for reverted in deed.reverts:
            # Undoing `/init back` makes the turn that it took back stand again.
            self._db.execute("UPDATE changes SET undone_by = NULL WHERE undone_by = ?", (reverted,))
            self._db.execute("UPDATE changes SET undone_by = ? WHERE id = ?", (id, reverted))
        return int(id)

    def latest(
        self,
        channel: int,
        *,
        user: int | None = None,
        action: str | None = None,
        campaign: int | None = None,
        asker: int | None = None,
    ) -> Change | None:
        filters = {"channel": channel, "user": user, "action": action, "campaign": campaign}
        given = {column: value for column, value in filters.items() if value is not None}
        where = " AND ".join(f"{column} = :{column}" for column in given)
        if asker is not None:
            where, given["asker"] = f"{where} AND (action != '{ELSEWHERE}' OR user = :asker)", asker
        sql = f"SELECT {_CHANGE} FROM changes WHERE {where} AND {_STANDS} ORDER BY id DESC LIMIT 1"
        row = self._db.execute(sql, given).fetchone()
        return Change(*row) if row else None

    def chain(self, chain: int) -> list[Change]:
        sql = f"SELECT {_CHANGE} FROM changes WHERE chain = ? AND {_STANDS} ORDER BY id DESC"
        return [Change(*row) for row in self._db.execute(sql, (chain,))]

    def edits(self, change: int) -> list[Edit]:
        rows = self._db.execute("SELECT kind, key, before, after FROM edits WHERE change = ?", (change,))
        return [Edit(*row) for row in rows]

    def later(self, change: int, kind: str, key: str) -> list[tuple[Change, Edit]]:
        rows = self._db.execute(
            f"SELECT {_CHANGE}, kind, key, before, after FROM edits JOIN changes ON id = change "
            f"WHERE kind = ? AND key = ? AND change > ? AND {_STANDS} ORDER BY change DESC LIMIT 200",
            (kind, key, change),
        )
        return [(Change(*row[:-4]), Edit(*row[-4:])) for row in rows]

    def first_edit(self, change: int, kind: str, key: str) -> Edit | None:
        row = self._db.execute(
            "SELECT kind, key, before, after FROM edits "
            "WHERE kind = ? AND key = ? AND change >= ? ORDER BY change LIMIT 1",
            (kind, key, change),
        ).fetchone()
        return Edit(*row) if row else None

    def first_edits(self, change: int, kind: str) -> list[Edit]:
        # The plus keeps SQLite from walking every edit of that kind.
        sql = "SELECT kind, key, before, after, min(change) FROM edits WHERE change >= ? AND +kind = ? "
        sql += "GROUP BY +key"
        return [Edit(*row[:-1]) for row in self._db.execute(sql, (change, kind))]
