"""How commands grow with a campaign, in processor time without Discord: `python -m benchmarks.scaling`."""

import statistics
import time
from collections.abc import Callable

from benchmarks.rig import heading, row
from bot.table import chronicle
from bot.table.encounters import going_back
from bot.table.sheets import cards, roster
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
    "`/log`": lambda top: top.do(chronicle.show),
    "`/init next`, `/init back`": lambda top: (top.next(), top.do(going_back.back)),
    "The tracker": lambda top: top.tracker(),
}


def microseconds(characters: int = 1, combatants: int = 1, changes: int = 1) -> list[float]:
    """Each command's median, with the usual campaign multiplied by these."""
    with open_tabletop() as top:
        top.create("Hero", "hp 900000, stealth 5, weapon axe +5 1d12")
        for at in range(CHARACTERS * characters):
            top.create(f"Extra {at}", "hp 10, stealth 1", npc=True)
        for _ in range(CHANGES * changes):
            top.damage("Hero", 1)
        top.fight("Hero")
        top.add("Orc", count=COMBATANTS * combatants - 1, values="hp 900000")
        top.next()
        return [
            statistics.median(_timed(command, top) for _ in range(REPEATS)) for command in COMMANDS.values()
        ]


def _timed(command: Callable[[Tabletop], object], top: Tabletop) -> float:
    started = time.process_time()
    command(top)
    return (time.process_time() - started) * 1e6


def main() -> None:
    usual = microseconds()
    larger = [microseconds(characters=10), microseconds(changes=10), microseconds(combatants=10)]
    size = f"{CHARACTERS} characters, {CHANGES:,} changes, {COMBATANTS} combatants"
    heading("Growth", size, "10× characters", "10× journal and log", "10× combatants")
    for name, base, *grown in zip(COMMANDS, usual, *larger, strict=True):
        row(name, f"{base:,.0f} µs", *(f"{each / base:.1f}×" for each in grown))


if __name__ == "__main__":
    main()
