"""The tracker as everyone may read it."""

from dataclasses import dataclass, field
from itertools import count

from bot.table.core.report import Report
from bot.table.core.table import Table
from bot.table.encounters.tracker import TrackerMessage, tracker
from bot.table.privacy.audience import for_everyone

tick = count(1).__next__
"""Tells which of two things came first, on any thread."""


@dataclass(frozen=True)
class Drawn:
    posted: TrackerMessage | None
    encounter: int = 0
    report: Report | None = None
    """None if there is no encounter."""
    at: int = field(default_factory=tick)


def draw(table: Table) -> Drawn:
    posted, encounter = table.records.get(TrackerMessage, table.actor.channel), table.encounter
    return (
        Drawn(posted, encounter.id, for_everyone(tracker(table, encounter))) if encounter else Drawn(posted)
    )
