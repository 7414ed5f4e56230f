"""The tracker as everyone may read it."""

import time
from dataclasses import dataclass, field

from bot.table.core.report import Report
from bot.table.core.table import Table
from bot.table.encounters.tracker import TrackerMessage, tracker
from bot.table.privacy.audience import for_everyone


@dataclass(frozen=True)
class Drawn:
    posted: TrackerMessage | None
    encounter: int = 0
    report: Report | None = None
    """None if there is no encounter."""
    at: float = field(default_factory=time.monotonic)


def draw(table: Table) -> Drawn:
    posted, encounter = table.records.get(TrackerMessage, table.actor.channel), table.encounter
    return (
        Drawn(posted, encounter.id, for_everyone(tracker(table, encounter))) if encounter else Drawn(posted)
    )
