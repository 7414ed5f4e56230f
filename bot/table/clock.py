"""The table's clock, which `/clock`, rests and finished encounters move."""

from collections.abc import Sequence

from bot.markup import bold, code, small
from bot.refusal import Refusal
from bot.table.checks.mods import Mods
from bot.table.names import listed
from bot.table.settings import SharedRest
from bot.table.sheets import roster
from bot.table.sheets.character import Character
from bot.table.statuses import timers
from bot.table.statuses.durations import DAY, HOUR, MINUTE, read_seconds, write_seconds
from bot.table.table import Table

START = 8 * HOUR
"""The time of day at which a new table's clock stands."""


def day_and_time(clock: int) -> str:
    day, seconds = divmod(clock + START, DAY)
    return f"Day {day + 1}, {seconds // HOUR:02}:{seconds % HOUR // MINUTE:02}"


def show(table: Table) -> None:
    table.say(f"🕰️ It is {bold(table.game.tell_time(table.campaign.clock))}.")


def advance(table: Table, duration: str) -> None:
    table.require_gm("move the clock")
    seconds = read_seconds(duration, table.game.time_units)
    table.deed.summary = f"moving the clock on by {write_seconds(seconds)}"
    now = table.game.tell_time(table.campaign.clock + seconds)
    table.say(f"🕰️ After {write_seconds(seconds)}, it is {bold(now)}.")
    _pass_time(table, seconds)


def set_time(table: Table, day: int | None, time: str | None) -> None:
    """Go forward to a day and a time; with no day, to when that time next comes."""
    table.require_gm("move the clock")
    today, of_day = divmod(table.campaign.clock + START, DAY)
    wanted = of_day if time is None else table.game.read_time_of_day(time)
    days = (0 if wanted >= of_day else 1) if day is None else day - 1 - today
    seconds = days * DAY + wanted - of_day
    if seconds <= 0:
        raise Refusal(
            f"It is already {table.game.tell_time(table.campaign.clock)}. The clock only runs forward."
        )
    advance(table, f"{seconds} seconds")


def rest(table: Table, who: str | None, kind: str, mods: str = "") -> None:
    characters = roster.all_controlled(table, who)
    table.deed.summary = f"the rest of {listed(one.name for one in characters)}"
    seconds = 0
    for character in characters:
        typed = Mods(mods).for_spending(table)
        seconds = max(seconds, table.game.rest(table, character, kind, typed))
        typed.finish()
        if seconds > table.game.round_seconds:
            _require_peace(table, character)
    if not who and characters[0].npc and table.is_gm:
        table.say(small(f"{code('/rest who:party')} rests the players' characters."))
    if seconds:
        _spend_resting(table, characters, seconds, table.game.rest_name(kind))


def move(table: Table, seconds: int) -> None:
    """Move the clock, and end what runs out on characters outside encounters."""
    if seconds:
        table.campaign.clock += seconds
        table.campaign.rest = None
        timers.run_clock(table)


def _require_peace(table: Table, character: Character) -> None:
    """Only whoever runs a fight can let hours pass in the middle of it."""
    encounter = table.encounter_of(character)
    if encounter and encounter.round and not (table.is_gm or encounter.starter == table.actor.user):
        raise Refusal(
            f"{character.name} is in an encounter. Rest after {code('/init end')}, or ask whoever runs it."
        )


def _pass_time(table: Table, seconds: int) -> None:
    """A player's rest does not run out the statuses of the others in an encounter."""
    move(table, seconds)
    if table.encounter and seconds:
        bearers = [one for one in roster.combatants(table) if table.runs_encounter or table.controls(one)]
        timers.skip_time(table, table.encounter, bearers, seconds)


def _spend_resting(table: Table, characters: Sequence[Character], seconds: int, name: str) -> None:
    """Those who rest straight after others are taken to have rested with them."""
    campaign = table.campaign
    ids = [one.id for one in characters]
    shared = campaign.rest
    if shared is None or set(ids) & set(shared.resters):
        shared = SharedRest(start=campaign.clock, resters=[])
    together = " along with the others" if shared.resters else ""
    more = max(0, shared.start + seconds - campaign.clock)
    then = table.game.tell_time(campaign.clock + more)
    table.say(small(f"{write_seconds(seconds)} of {name}{together}. It is {then}."))
    _pass_time(table, more)
    campaign.rest = SharedRest(start=shared.start, resters=shared.resters + ids)
