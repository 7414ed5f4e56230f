"""Reading the characters of d20 games, as books, spreadsheets and other programs write them."""

from bot.games.freeform.d20.dialect import D20

__all__ = ["D20"]
