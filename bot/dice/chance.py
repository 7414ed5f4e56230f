"""How a chance is written."""

import math
from fractions import Fraction


def percent(chance: Fraction | float) -> str:
    """One decimal, and never 0.0% or 100.0% unless it is so."""
    tenths = math.floor(Fraction(chance) * 1000 + Fraction(1, 2))
    if tenths == 0 and chance > 0:
        return "<0.1%"
    if tenths == 1000 and chance < 1:
        return ">99.9%"
    return f"{tenths // 10}.{tenths % 10}%"
