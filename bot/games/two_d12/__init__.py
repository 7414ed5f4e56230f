"""The 2d12 system: two twelve-sided dice, with stamina and mana standing in front of health."""

from bot.games.two_d12.game import TwoD12

GAMES = (TwoD12(),)
