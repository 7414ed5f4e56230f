"""Exact distributions of a tree, as whole-number weights, in plain Python."""

from bot.dice.weighing.scales import OutOfReach, Scales, Weights
from bot.dice.weighing.weigher import Weigher

__all__ = ["OutOfReach", "Scales", "Weigher", "Weights"]
