"""Nemron RPG: pools of ranked dice, wounds by limb, and the drama die."""

from bot.games.nemron.game import Nemron

GAMES = (Nemron(),)
