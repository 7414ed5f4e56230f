"""Records in SQLite."""

import json
import sqlite3
from collections.abc import Sequence

from bot.table.core.names import fold
from bot.table.core.records import Index, Listed, Query

_READ_MANY = "SELECT key, body FROM records WHERE kind = ? AND key IN (SELECT value FROM json_each(?))"
_LAST_CHARACTER = "\U0010ffff"


class SqlShelf:
    def __init__(self, connection: sqlite3.Connection) -> None:
        self._db = connection

    def read(self, kind: str, key: str) -> str | None:
        row = self._db.execute("SELECT body FROM records WHERE kind = ? AND key = ?", (kind, key)).fetchone()
        return row[0] if row else None

    def read_many(self, kind: str, keys: Sequence[str]) -> dict[str, str]:
        return dict(self._db.execute(_READ_MANY, (kind, json.dumps(keys))))

    def read_having(self, kind: str, keys: Sequence[str], field: str) -> dict[str, str]:
        """An empty field is not stored, so a body without its name need not be parsed."""
        sql = f"{_READ_MANY} AND instr(body, ?)"
        return dict(self._db.execute(sql, (kind, json.dumps(keys), f'"{field}":')))

    def rewrite(self, kind: str, key: str, body: str) -> None:
        """Naming only the body spares SQLite from rewriting every index."""
        self._db.execute("UPDATE records SET body = ? WHERE kind = ? AND key = ?", (body, kind, key))

    def write(self, kind: str, key: str, index: Index, body: str) -> None:
        folded = None if index.name is None else fold(index.name)
        found_by = (index.scope, index.name, folded, index.owner, index.hidden, index.due)
        self._db.execute(
            "INSERT INTO records VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10) "
            "ON CONFLICT (kind, key) DO UPDATE "
            "SET scope = ?3, name = ?4, folded = ?5, owner = ?6, hidden = ?7, due = ?8, body = ?9, "
            "campaign = ?10",
            (kind, key, *found_by, body, index.campaign),
        )

    def erase(self, kind: str, key: str) -> None:
        self._db.execute("DELETE FROM records WHERE kind = ? AND key = ?", (kind, key))

    def search(self, kind: str, query: Query) -> list[Listed]:
        where, values = _where(kind, query)
        # The plus keeps SQLite from walking every name in order to find a few keys.
        order = "folded" if query.keys is None else "+folded"
        sql = f"SELECT key, name, owner, hidden FROM {where} ORDER BY {order} LIMIT ? OFFSET ?"
        rows = self._db.execute(sql, (*values, query.limit, query.offset))
        return [Listed(key, name or "", owner, bool(hidden)) for key, name, owner, hidden in rows]

    def count(self, kind: str, query: Query) -> int:
        where, values = _where(kind, query)
        return int(self._db.execute(f"SELECT count(*) FROM {where}", values).fetchone()[0])

    def new_id(self) -> int:
        return int(self._db.execute("UPDATE ids SET last = last + 1 RETURNING last").fetchall()[0][0])


def _where(kind: str, query: Query) -> tuple[str, list[str | int]]:
    """The table and its conditions. Only fixed text goes into the SQL; every value is bound."""
    conditions: list[tuple[str, tuple[str | int, ...]]] = [("kind = ?", (kind,))]
    if query.scopes is not None:
        within = f"scope IN ({', '.join('?' * len(query.scopes))})"
        conditions.append(
            (f"({within} OR NOT instr(scope, ':'))" if query.any_family else within, query.scopes)
        )
    if query.campaign is not None:
        conditions.append(("campaign = ?", (query.campaign,)))
    if query.keys is not None:
        conditions.append(("key IN (SELECT value FROM json_each(?))", (json.dumps(query.keys),)))
    if query.name is not None:
        conditions.append(("folded = ?", (fold(query.name),)))
    if query.begins is not None:
        conditions.append(
            ("folded BETWEEN ? AND ?", (fold(query.begins), fold(query.begins) + _LAST_CHARACTER))
        )
    if query.contains is not None:
        conditions.append(("instr(folded, ?) > 0 AND folded IS NOT NULL", (fold(query.contains),)))
    if query.owner is not None:
        conditions.append(("owner = ?", (query.owner,)))
    if query.seen_by is not None:
        conditions.append(("(NOT hidden OR owner = ?)", (query.seen_by,)))
    if query.without_npcs:
        conditions.append(("""folded IS NOT NULL AND NOT instr(body, '"npc":true')""", ()))
    if query.due_by is not None:
        conditions.append(("due <= ?", (query.due_by,)))
    # With no statistics, SQLite would rather walk a whole scope in name order.
    table = "records" if query.due_by is None else "records INDEXED BY records_by_due"
    sql = " AND ".join(condition for condition, _ in conditions)
    return f"{table} WHERE {sql}", [value for _, values in conditions for value in values]
