"""Freeform: for any game that the bot does not know. It suits the common d20 games with no set-up."""

from bot.games.freeform.game import Freeform

GAMES = (Freeform(),)
