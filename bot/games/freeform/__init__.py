"""Freeform: plain d20 rules, for tables whose game has no package of its own."""

from bot.games.freeform.game import Freeform

GAMES = (Freeform(),)
