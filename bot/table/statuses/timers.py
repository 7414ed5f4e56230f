"""Starting timers, and running them out. In an encounter time is counted in rounds; outside, by the clock."""

import math
import re
from collections.abc import Callable
from dataclasses import replace
from typing import Literal

from bot import dice
from bot.markup import code, small
from bot.refusal import Refusal
from bot.table.core.character import Character
from bot.table.core.durations import Span, Until, read_duration
from bot.table.core.encounter import Encounter, Turn
from bot.table.core.status import ClockTimer, RoundTimer, Timer, TurnTimer
from bot.table.core.table import Table
from bot.table.sheets import roster
from bot.table.statuses import concentration

_ROLLED_LENGTH = re.compile(r"(\d*d\d[\dd +-]{0,40}) ([a-z]+)", re.IGNORECASE)


def start_timer(table: Table, bearer: Character, text: str, giver: Character | None = None) -> Timer:
    """`giver` is whom `my` means, if not the bearer."""
    if diced := _ROLLED_LENGTH.fullmatch(text.strip()):
        rolled = dice.parse(diced[1]).roll(table.faces)
        table.say(small(f"Duration: {rolled.line} {diced[2]}"))
        text = f"{max(1, rolled.total)} {diced[2]}"
    duration = read_duration(text, table.game.time_units)
    encounter = table.encounter_of(bearer)
    if isinstance(duration, Until):
        return _until(table, bearer, duration, giver)
    if encounter is None:
        each = 1 if duration.unit == "seconds" else table.game.round_seconds
        return ClockTimer(at=table.campaign.clock + duration.count * each)
    if duration.unit == "turns":
        return TurnTimer(character=bearer.id, edge="end", turns=duration.count)
    return _in_rounds(table, encounter, duration)


def rounds_left(encounter: Encounter, timer: RoundTimer) -> int:
    """Counting the part of a round that is left before the turn in which it ends."""
    if encounter.turn is None:
        return timer.round - 1
    return timer.round - encounter.round + (0 if _reached(encounter, timer) else 1)


def enter_encounter(table: Table, encounter: Encounter, character: Character) -> None:
    for status in character.statuses.values():
        if isinstance(status.timer, ClockTimer):
            status.timer = _in_rounds(
                table, encounter, Span(status.timer.at - table.campaign.clock, "seconds")
            )


def leave_encounter(table: Table, encounter: Encounter, character: Character) -> None:
    """Timers in rounds or turns end here; longer ones go back on the clock."""
    for status in character.statuses.values():
        if isinstance(status.timer, RoundTimer) and status.timer.outlasts:
            seconds = rounds_left(encounter, status.timer) * table.game.round_seconds
            status.timer = ClockTimer(at=table.campaign.clock + seconds)
    _expire(table, character, lambda timer: not isinstance(timer, ClockTimer))


def detach(table: Table, encounter: Encounter, leaver: Character, turn: Turn) -> None:
    """Keep the timers that hang on a leaver's turn running, by rounds."""
    for bearer in roster.status_bearers(table):
        for status in bearer.statuses.values():
            timer = status.timer
            if isinstance(timer, TurnTimer) and timer.character == leaver.id:
                first = max(encounter.round + (0 if turn.waiting else 1), 1)
                status.timer = RoundTimer(round=first + timer.turns - 1, turn=turn.id)


def unanchor(table: Table, turn: Turn) -> None:
    """What was to end at a turn that is leaving the order ends at the place where it stood."""
    for bearer in roster.status_bearers(table):
        for timer in (status.timer for status in bearer.statuses.values()):
            if isinstance(timer, RoundTimer) and timer.turn == turn.id:
                timer.turn, timer.position = None, turn.position


def reach_turn(table: Table, encounter: Encounter, turn: Turn, *, afresh: bool) -> None:
    """End what runs out as `turn` starts. A held turn that resumes is not `afresh`, and counts once."""
    for bearer in roster.status_bearers(table):
        for status in bearer.statuses.values():
            if afresh and isinstance(status.timer, TurnTimer) and status.timer.character in turn.members:
                status.timer.turns -= 1
        _expire(table, bearer, lambda timer: _is_over(encounter, timer) or _is_at(timer, turn, "start"))


def finish_turn(table: Table, turn: Turn) -> None:
    for bearer in roster.status_bearers(table):
        _expire(table, bearer, lambda timer: _is_at(timer, turn, "end"))


def run_clock(table: Table) -> None:
    """End what the clock has passed."""
    now = table.campaign.clock
    for bearer in table.records.find(Character, replace(table.query(table.game.family), due_by=now)):
        _expire(table, bearer, lambda timer: isinstance(timer, ClockTimer) and timer.at <= now)


def skip_time(table: Table, encounter: Encounter, bearers: list[Character], seconds: int) -> None:
    """Take time that passed between turns off these combatants' timers."""
    rounds = seconds // table.game.round_seconds
    for bearer in bearers:
        for status in bearer.statuses.values():
            if isinstance(status.timer, RoundTimer):
                status.timer.round -= rounds
        _expire(
            table, bearer, lambda timer: isinstance(timer, RoundTimer) and rounds_left(encounter, timer) <= 0
        )


def _in_rounds(table: Table, encounter: Encounter, span: Span) -> RoundTimer:
    outlasts = span.unit == "seconds"
    rounds = math.ceil(span.count / table.game.round_seconds) if outlasts else span.count
    return RoundTimer(round=max(encounter.round, 1) + rounds, turn=encounter.current, outlasts=outlasts)


def _until(table: Table, bearer: Character, until: Until, giver: Character | None) -> TurnTimer:
    encounter = table.encounter_of(bearer)
    if encounter is None:
        raise Refusal(f"{bearer.name} is not in an encounter, so there are no turns. Try {code('1 minute')}.")
    if until.this_turn and not until.whose and encounter.turn:
        return TurnTimer(character=encounter.turn.members[0], edge="end", turns=0)
    anchor = roster.find(table, until.whose) if until.whose else (until.is_mine and giver) or bearer
    if anchor.encounter != bearer.encounter:
        raise Refusal(f"{anchor.name} is not in the same encounter as {bearer.name}.")
    ends_now = until.this_turn and until.edge == "end" and encounter.is_turn_of(anchor.id)
    return TurnTimer(character=anchor.id, edge=until.edge, turns=0 if ends_now else 1)


def _reached(encounter: Encounter, timer: RoundTimer) -> bool:
    """Whether this round has come to the timer's turn."""
    if anchor := encounter.turns.get(timer.turn or 0):
        return anchor.begun == encounter.round
    return timer.position is None or (
        encounter.turn is not None and encounter.turn.position >= timer.position
    )


def _is_over(encounter: Encounter, timer: Timer) -> bool:
    if not isinstance(timer, RoundTimer):
        return False
    return encounter.round > timer.round or (encounter.round == timer.round and _reached(encounter, timer))


def _is_at(timer: Timer, turn: Turn, edge: Literal["start", "end"]) -> bool:
    return (
        isinstance(timer, TurnTimer)
        and timer.character in turn.members
        and timer.edge == edge
        and timer.turns <= 0
    )


def _expire(table: Table, bearer: Character, is_over: Callable[[Timer], bool]) -> None:
    over = [id for id, status in sorted(bearer.statuses.items()) if status.timer and is_over(status.timer)]
    with table.about(bearer):
        for id in over:
            if (status := bearer.statuses.pop(id, None)) is None:
                continue
            remains = any(other.title == status.title for other in bearer.statuses.values())
            table.say(f"⌛ {'One ' if remains else ''}{status.title} ends on {bearer.name}.")
            concentration.ended(table, bearer, status)
