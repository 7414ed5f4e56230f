"""How big a roll may be, and the error for one that cannot be made."""

from bot.markup import code, quoted
from bot.refusal import Refusal

MAX_LENGTH = 1_000
MAX_INLINE_LENGTH = 4_000
MAX_NESTING = 32
MAX_SIDES = 1_000_000
MAX_DIGITS = 12
MAX_MODIFIERS = 20
MAX_ROLLS = 100
MAX_DICE = 10_000
# A command's totals still add up within a 64-bit integer, and each is exact as a float.
MAX_TOTAL_DIGITS = 15


class DiceError(Refusal):
    """Dice that cannot be read or rolled."""


def too_many_dice() -> DiceError:
    return DiceError(
        f"That takes more than {MAX_DICE:,} dice, rerolls and explosions included. Roll fewer at once."
    )


def too_deep() -> DiceError:
    return DiceError(f"Brackets and macros nest at most {MAX_NESTING} deep. Take some out.")


def check_digits(number: str) -> None:
    if len(number) > MAX_DIGITS and len(number.lstrip("0").replace(".", "")) > MAX_DIGITS:
        raise DiceError(f"{quoted(number)} is too long. A number has at most {MAX_DIGITS} digits.")


def whole_number(digits: str) -> int:
    check_digits(digits.lstrip("-"))
    return int(digits)


def check_sides(sides: int) -> None:
    if sides == 0:
        raise DiceError(f"A die needs at least one side, so there is no {code('d0')}. Try {code('d6')}.")
    if sides > MAX_SIDES:
        raise DiceError(f"A die has at most {MAX_SIDES:,} sides. Use a smaller one.")


def check_nesting(notation: str, already: int = 0) -> None:
    """Refuse deep brackets before the parser recurses into them."""
    if already + notation.count("(") + notation.count("{") <= MAX_NESTING:
        return
    depth = already
    for character in notation:
        depth += (character in "({") - (character in ")}")
        if depth > MAX_NESTING:
            raise too_deep()
