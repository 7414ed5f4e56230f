"""Dice and time that a test controls."""

import random

from bot.dice import ScriptedFaces


class LoadedFaces(ScriptedFaces):
    """The scripted faces first, and then random ones that are the same in every run."""

    def __init__(self):
        super().__init__()
        self._random = random.Random(0)

    def roll(self, sides, count):
        scripted = super().roll(sides, min(count, self.remaining))
        return scripted + [self._random.randint(1, sides) for _ in range(count - len(scripted))]


class Clock:
    def __init__(self):
        self.now = 1_767_225_600.0  # the start of 2026, as on simcord

    def __call__(self):
        return self.now

    def advance(self, seconds):
        self.now += seconds
