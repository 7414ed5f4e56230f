"""Telling SQLite's failures apart."""

import sqlite3


def error_code(error: sqlite3.Error | OSError) -> int:
    """SQLite's primary result code. What is no database at all counts as a damaged one."""
    if isinstance(error, OSError):
        return sqlite3.SQLITE_CANTOPEN
    code = getattr(error, "sqlite_errorcode", 0) & 0xFF
    return sqlite3.SQLITE_CORRUPT if code == sqlite3.SQLITE_NOTADB else code
