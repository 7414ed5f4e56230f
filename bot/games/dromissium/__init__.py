"""Dromissium, in two editions that share everything but the chapter on checks."""

from bot.games.dromissium.editions import D4, ORIGINAL
from bot.games.dromissium.game import Dromissium

GAMES = (Dromissium(ORIGINAL), Dromissium(D4))
