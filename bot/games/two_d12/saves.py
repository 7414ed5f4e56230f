"""Saves: rolled against a number or somebody's DC, or forced on somebody else."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from bot.games.two_d12 import rolls
from bot.games.two_d12.rolls import Roll, Settled
from bot.games.two_d12.thresholds import Threshold
from bot.table.checks.check import (
    FAILURE,
    SAVED,
    SUCCESS,
    TAKES_HOLD,
    Check,
    Reaction,
    Side,
    Verdict,
    with_mods,
)
from bot.table.checks.throws import Score, Throw

NO_EFFECT = Verdict("🛡️", "Unaffected", False)


@dataclass(frozen=True)
class Saves:
    target: int | None

    def __call__(self, scores: Sequence[Score]) -> Verdict:
        return rolls.judge_with_doubles(scores[0], self.target, SUCCESS, FAILURE)


@dataclass(frozen=True)
class Overcomes:
    """The verdict for whoever forces the save, which is the second side's roll."""

    dc: int

    def __call__(self, scores: Sequence[Score]) -> Verdict:
        return rolls.judge_with_doubles(scores[1], self.dc, SAVED, TAKES_HOLD)


def against_number(save: Roll, target: int | None) -> Check:
    return Check((save.side,), Settled(save.settled) if save.settled else Saves(target), target)


def against_dc(save: Roll, dc: Threshold) -> Check:
    return replace(against_number(save, dc.value), target_of=dc.owner, notes=dc.lines)


def forced(name: str, dc: Threshold, save: Roll) -> Check:
    sides = (standing_side(name, dc), save.side)
    if save.settled:
        verdict = {rolls.UNAFFECTED: NO_EFFECT, SUCCESS: SAVED, FAILURE: TAKES_HOLD}[save.settled]
        return Check(sides, Settled(verdict))
    willing = () if save.task.stat == "con" else (Reaction("Fail on purpose", "fail"),)
    return Check(sides, Overcomes(dc.value), reactions=(*roll_buttons(save), *willing))


def standing_side(name: str, threshold: Threshold) -> Side:
    """The user's side when it only sets a number. It has no total, which would show an NPC's."""
    throw = Throw(skipped=threshold.worked, notes=tuple(threshold.notes))
    return Side(threshold.owner, name, throw)


def roll_buttons(roll: Roll) -> tuple[Reaction, ...]:
    return (Reaction(f"Roll {roll.task.name}".strip()), with_mods("advantage", "+2 cover"))
