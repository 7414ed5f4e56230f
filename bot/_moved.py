"""Serves the modules of earlier releases from where their names now live."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType

# Each released module under `bot`: the module that took its place, then any that took some of its names.
MOVED = {
    "dice.weighing": "dice.distribution",
    "dice.weighing.hands": "dice.distribution.enumeration",
    "dice.weighing.one_die": "dice.distribution.one_die",
    "dice.weighing.scales": "dice.distribution.arithmetic",
    "dice.weighing.weigher": "dice.distribution.weigher",
    "games.dromissium.health": "games.dromissium.damage games.dromissium.rest",
    "games.dromissium.order": "games.dromissium.initiative",
    "games.dromissium.pages": "games.dromissium.topics",
    "games.freeform.checks": "games.freeform.checks games.freeform.attack",
    "games.freeform.damage": "games.freeform.damage games.freeform.rest",
    "games.freeform.sheet": "games.freeform.sheet table.sheets.counters",
    "games.road_and_ruin.blows": "games.road_and_ruin.weapon_table",
    "games.road_and_ruin.landing": "games.road_and_ruin.hit",
    "games.road_and_ruin.rests": "games.road_and_ruin.rest",
    "games.road_and_ruin.wounds": "games.road_and_ruin.damage",
    "games.two_d12.attacks": "games.two_d12.attack",
    "games.two_d12.resting": "games.two_d12.rest",
    "store.playing": "store.transactions",
    "store.shelf": "store.records",
    "table.audience": "table.privacy.audience",
    "table.checks.calling": "table.checks.call",
    "table.checks.concluding": "table.checks.stages",
    "table.checks.describing": "table.checks.stages",
    "table.checks.reacting": "table.checks.contests",
    "table.checks.resolving": "table.checks.resolve",
    "table.checks.telling": "table.checks.text",
    "table.chronicle": "table.privacy.log",
    "table.clock": "table.clock table.health.rest",
    "table.decks.drawing": "table.decks.draw",
    "table.decks.entries": "table.decks.entries table.decks.lists table.decks.spans table.decks.ranges",
    "table.decks.managing": "table.decks.manage",
    "table.encounters.acting": "table.encounters.actions",
    "table.encounters.adjusting": "table.encounters.order",
    "table.encounters.encounter": "table.core.encounter",
    "table.encounters.going_back": "table.encounters.back",
    "table.encounters.joining": "table.encounters.initiative",
    "table.encounters.leaving": "table.encounters.leave",
    "table.fairness": "table.rolls.fairness",
    "table.forgetting": "table.privacy.erase",
    "table.harm": (
        "table.health.damage table.health.heal table.health.amounts table.health.pool "
        "table.health.text table.sheets.consent"
    ),
    "table.history": "table.core.history",
    "table.limits": "table.core.limits",
    "table.macros.managing": "table.macros.manage",
    "table.macros.vetting": "table.macros.validation",
    "table.names": "table.core.names table.core.english",
    "table.numbers": "table.macros.numbers",
    "table.prompts": "table.core.prompts",
    "table.records": "table.core.records",
    "table.reference": "table.core.reference",
    "table.report": "table.core.report",
    "table.reverting": "table.core.revert",
    "table.rolling": "table.rolls.roll",
    "table.settings": "table.core.settings",
    "table.sheets.cards": "table.characters.cards table.health.text",
    "table.sheets.character": "table.core.character",
    "table.sheets.editing": "table.characters.editor",
    "table.sheets.managing": (
        "table.characters.manage table.characters.advancing table.sheets.creation table.sheets.visibility"
    ),
    "table.sheets.pools": "table.core.pools",
    "table.sheets.words": "table.core.words",
    "table.stats": "table.rolls.stats",
    "table.statuses.durations": "table.core.durations",
    "table.statuses.giving": "table.statuses.manage table.statuses.reading",
    "table.statuses.showing": "table.statuses.text",
    "table.statuses.status": "table.core.status",
    "table.story.searching": "table.story.search_steps",
    "table.table": "table.core.table",
    "table.tape": "table.core.replay",
    "transfer.filling": "transfer.to_sheet",
}


def install() -> None:
    sys.meta_path.insert(0, _Finder())


class _Finder(MetaPathFinder):
    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if not (homes := _homes(name)):
            return None
        if homes[0] != name:
            return ModuleSpec(name, _Alias())
        spec = PathFinder.find_spec(name, path)
        if spec and spec.origin and isinstance(spec.loader, SourceFileLoader):
            spec.loader = _Remainder(name, spec.origin)
        return spec


class _Alias(Loader):
    """The old path gives the new module itself, so that there is one of each class."""

    def exec_module(self, module: ModuleType) -> None:
        home, *others = _homes(module.__name__)
        sys.modules[module.__name__] = _falling_back(import_module(home), others)


class _Remainder(SourceFileLoader):
    """A module that is still in its place, though some of its names are not."""

    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        _falling_back(module, _homes(self.name)[1:])


def _homes(name: str) -> list[str]:
    homes = MOVED.get(name.removeprefix("bot."), "") if name.startswith("bot.") else ""
    return [f"bot.{home}" for home in homes.split()]


def _falling_back(module: ModuleType, others: Sequence[str]) -> ModuleType:
    def look_elsewhere(name: str) -> object:
        # The import system asks for `__path__`, and the others may be waiting for this module to load.
        for other in () if name.startswith("__") else map(import_module, others):
            if name in vars(other):
                return vars(other)[name]
        raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")

    if others:
        vars(module)["__getattr__"] = look_elsewhere
    return module
