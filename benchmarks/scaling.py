"""How commands grow with a campaign, in processor time without Discord: `python -m benchmarks.scaling`."""

import statistics
import time
from collections.abc import Callable
from contextlib import ExitStack

from benchmarks.rig import heading, row
from bot.table.characters import cards
from bot.table.encounters import back
from bot.table.privacy import log
from bot.table.sheets import roster
from tests.tabletop import Tabletop, open_tabletop

CHARACTERS, COMBATANTS, CHANGES = 100, 10, 2_000
REPEATS = 100
COMMANDS: dict[str, Callable[[Tabletop], object]] = {
    "`/check`": lambda top: top.check("Hero", "stealth", 15),
    "`/sheet`": lambda top: top.sheet("Hero"),
    "`/attack`": lambda top: top.attack("Hero", "Orc 2"),
    "`/damage`, `/undo`": lambda top: (top.damage("Hero", 1), top.undo()),
    "`/character create`, `/undo`": lambda top: (top.create("New"), top.undo()),
    "`/character list`": lambda top: top.do(cards.show_list),
    "Autocomplete": lambda top: top.ask(lambda table: roster.offered(table, "ex", 25), by=top.bob),
    "`/log`": lambda top: top.do(log.show),
    "`/init next`": lambda top: top.next(),
    "`/init next`, `/init back`": lambda top: (top.next(), top.do(back.back)),
    "The tracker": lambda top: top.tracker(),
}


def fill(top: Tabletop, characters: int, changes: int, combatants: int) -> Tabletop:
    """The usual campaign, multiplied by these."""
    top.create("Hero", "hp 900000, stealth 5, weapon axe +5 1d12")
    for at in range(CHARACTERS * characters):
        top.create(f"Extra {at}", "hp 10, stealth 1", npc=True)
    for _ in range(CHANGES * changes):
        top.damage("Hero", 1)
    top.fight("Hero")
    top.add("Orc", count=COMBATANTS * combatants - 1, values="hp 900000")
    top.next()
    return top


def _timed(command: Callable[[Tabletop], object], top: Tabletop) -> float:
    started = time.process_time()
    command(top)
    return (time.process_time() - started) * 1e6


def main() -> None:
    size = f"{CHARACTERS} characters, {CHANGES:,} changes, {COMBATANTS} combatants"
    heading("Growth", size, "10× characters", "10× journal and log", "10× combatants")
    with ExitStack() as stack:
        sizes = [(1, 1, 1), (10, 1, 1), (1, 10, 1), (1, 1, 10)]
        tops = [fill(stack.enter_context(open_tabletop()), *times) for times in sizes]
        for name, command in COMMANDS.items():
            # The four take turns, so that a change in the machine's speed touches them alike.
            timings = [[_timed(command, top) for top in tops] for _ in range(REPEATS)]
            base, *grown = map(statistics.median, zip(*timings, strict=True))
            row(name, f"{base:,.0f} µs", *(f"{each / base:.1f}×" for each in grown))


if __name__ == "__main__":
    main()
