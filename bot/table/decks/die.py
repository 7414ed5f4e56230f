"""Which die a random table is rolled on: the one that it names, or else the one that its ranges fit."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import product
from typing import NamedTuple

from bot import dice
from bot.dice.quick import total_weights
from bot.table.decks.spans import Span, in_order, settled

# German tables write W6.
_ONE = r"(?:\d{0,2}[dw](?:\d{1,5}|%)(?:k[hl]\d)?|\ddf)"
DIE = re.compile(rf"(?<![^\W_]){_ONE}(?:(?: ?\+ ?|-)(?:{_ONE}|\d{{1,3}})){{0,4}}(?![^\W_])", re.IGNORECASE)
_PLAIN = re.compile(r"(\d*)d(\d+)")
_USUAL = [f"d{sides}" for sides in (4, 6, 8, 10, 12, 20, 100, 1000, 66, 88, 666)]
_USUAL += [f"{count}d{sides}" for count in (2, 3, 4) for sides in (4, 6, 8, 10, 12, 20)]
_LONGEST_TITLE = 80
_LINES_SEARCHED = 12


@dataclass(frozen=True)
class Die:
    name: str
    ways: Mapping[int, int]
    """How many ways there are to roll each total."""

    @cached_property
    def low(self) -> int:
        return min(self.ways)

    @cached_property
    def high(self) -> int:
        return max(self.ways)

    @property
    def is_even(self) -> bool:
        return len(set(self.ways.values())) == 1

    def fits(self, spans: Sequence[Span]) -> bool:
        first, *_, last = in_order(settled(spans)) * 2
        starts = first.low == self.low or (first.or_less and first.low > self.low)
        return starts and (last.high == self.high or (last.or_more and last.high < self.high))


class Context(NamedTuple):
    """The words around a table that may name its die."""

    heading: str = ""
    """Of the column of ranges."""
    above: Sequence[str] = ()
    """The lines above the table, from the top."""
    file: str = ""

    @property
    def titles(self) -> list[str]:
        """Nearest first. Dice in a sentence or a file's name may be about something else."""
        near = list(reversed(self.above[-_LINES_SEARCHED:]))
        short = [line for line in near[:2] if len(line) <= _LONGEST_TITLE and not line.endswith(".")]
        return short + [line for line in near if line.startswith("#")][:1]

    @property
    def title(self) -> str:
        return next(iter(self.titles), "").strip("#/*_: ")


def named_die(spans: Sequence[Span], context: Context) -> Die | None:
    """The column's own die; else the nearest that fits; else a title's, though it does not fit."""
    certain = list(_dice_in(context.heading))
    titled = certain or [die for line in context.titles for die in _dice_in(line)]
    prose = [] if certain else [*reversed(context.above[-_LINES_SEARCHED:]), context.file]
    mentioned = [die for line in prose for die in _dice_in(line)]
    if fitting := next((die for die in titled + mentioned if die.fits(spans)), None):
        return fitting
    low = min(span.low for span in settled(spans))
    return next((die for die in titled if die.low == low), titled[0] if titled else None)


def usual_die(spans: Sequence[Span]) -> Die | None:
    """The common die whose lowest and highest rolls are the table's."""
    first, *_, last = in_order(settled(spans)) * 2
    usual = (die for name in _USUAL for die in _readings(name))
    return next((die for die in usual if (die.low, die.high) == (first.low, last.high)), None)


def die_of(formula: str) -> Die | None:
    """Exactly as the dice language reads it; None if it cannot, or if the dice are too many to weigh."""
    if (plain := _PLAIN.fullmatch(formula)) and plain[1] in ("", "1") and len(plain[2]) < 6:
        return Die(f"d{plain[2]}", dict.fromkeys(range(1, (int(plain[2]) or 100) + 1), 1))
    try:
        ways = total_weights(dice.parse(formula))
    except dice.DiceError:
        return None
    return Die(formula.replace("df", "dF"), ways) if ways else None


def _dice_in(text: str) -> Iterator[Die]:
    for typed in DIE.findall(text)[:4]:
        yield from _readings(typed.lower().replace("w", "d").replace("%", "100").replace(" ", ""))


@lru_cache(maxsize=64)
def _readings(name: str) -> tuple[Die, ...]:
    """A die may be numbered from 0, and several may be read as digits, as in a d66."""
    if not (die := die_of(name)):
        return ()
    if not (plain := _PLAIN.fullmatch(name)):
        return (die,)
    count, sides = int(plain[1] or 1), plain[2]
    if count == 1:
        from_zero = Die(die.name, dict.fromkeys(range(die.high), 1))
        return (_as_digits(sides), die, from_zero) if re.fullmatch("[2-9]{2,3}", sides) else (die, from_zero)
    if count == 2 and sides == "10":
        return (die, *_readings("d100"))
    return (die, _as_digits(sides * count)) if count in (2, 3) and len(sides) == 1 else (die,)


def _as_digits(sides: str) -> Die:
    rolls = product(*(range(1, int(one) + 1) for one in sides))
    return Die(f"d{sides}", {int("".join(map(str, roll))): 1 for roll in rolls})
