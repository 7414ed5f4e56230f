"""One SQLite file per server. All of the project's SQL is here."""

from bot.store.store import Store

__all__ = ["Store"]
