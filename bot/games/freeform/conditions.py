"""The usual conditions and death saves of d20 games, for tables that turn them on."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace

from bot.games.freeform import sheet
from bot.markup import bold
from bot.refusal import Refusal
from bot.table.checks.check import FAILURE, SUCCESS, Check, Meets, Outcome, Side, Verdict
from bot.table.checks.mods import Mods
from bot.table.checks.throws import Score, Throw
from bot.table.core.character import Character
from bot.table.core.names import fold
from bot.table.core.reference import read_toml
from bot.table.core.settings import HouseRule
from bot.table.core.status import EffectKind, Status, StatusRule
from bot.table.core.table import Table
from bot.table.statuses import vocabulary
from bot.table.statuses.effects import BONUS, REPEATING_DAMAGE, levels_of, read_effects, under
from bot.table.statuses.influence import NO_ACTIONS, NO_MOVEMENT, require_able
from bot.table.statuses.vocabulary import read_scopes, scopes_of, with_shared_kinds, write_scopes

CONDITIONS = HouseRule(
    "conditions",
    "Whether the usual d20 conditions have their effects, and death saves are counted.",
    "off",
    ("off", "on"),
)
DEATH_SAVE = "Death save"
PASSED, FAILED, STABLE, DEAD = "Death save passed", "Death save failed", "Stable", "Dead"
_ENOUGH = 3
_DEATH_DC = 10


def _read_failure(text: str) -> str | None:
    found = re.fullmatch(r"fails (.+ (?:save|check)s?)", fold(text))
    return read_scopes(found[1]) if found else None


FAILS = EffectKind("fails", "fails dex saves", _read_failure, lambda scopes: f"fails {write_scopes(scopes)}")
KINDS = with_shared_kinds(BONUS, REPEATING_DAMAGE, FAILS, NO_ACTIONS, NO_MOVEMENT)
_ALIASES = {"Paralysed": ("Paralyzed",), "Blinded": ("Blind",)}
RULES = tuple(
    StatusRule(name, effects=tuple(read_effects(KINDS, effects)), aliases=_ALIASES.get(name, ()))
    for name, effects in read_toml(__package__, "conditions.toml").items()
)


def are_on(table: Table) -> bool:
    return table.house_rule(table.load_game("freeform"), CONDITIONS) == "on"


def failure(table: Table, character: Character, tags: frozenset[str]) -> str:
    """The status that fails this roll, or ""."""
    failing = under(table.game, character, FAILS)
    return next((status.title for status, scopes in failing if tags.intersection(scopes_of(scopes))), "")


def able(table: Table, character: Character, mods: Mods) -> Callable[[], None]:
    """Refuses, when called, a character whom a status stops."""
    return lambda: require_able(table, character, NO_ACTIONS, override=mods.override)


def is_death_save(table: Table, skill: str) -> bool:
    return vocabulary.roll_name(skill) == fold(DEATH_SAVE) and are_on(table)


def is_dying(table: Table, character: Character) -> bool:
    is_settled = any(status.name in (STABLE, DEAD) for status in character.statuses.values())
    return are_on(table) and table.game.is_down(table, character) and not is_settled


def death_save(table: Table, character: Character, throw: Throw) -> Check:
    """A 20 brings the character back with 1 HP, and a 1 counts as two failures."""

    def require_dying() -> None:
        if not is_dying(table, character):
            raise Refusal(f"{character.name} is not dying, and so needs no death save.")

    def tally(outcome: Outcome) -> None:
        if outcome.score.naturals == (20,):
            table.game.heal(table, character, 1, Mods())
        elif outcome.verdict.success:
            _count(table, character, PASSED, 1)
        else:
            _count(table, character, FAILED, 2 if outcome.score.naturals else 1)

    side = Side(character, DEATH_SAVE, replace(throw, watch=(1, 20)))
    return Check((side,), _survives, _DEATH_DC, pay=require_dying, consequence=tally)


def hurt_while_down(table: Table, character: Character) -> None:
    if (
        are_on(table)
        and not character.npc
        and not any(one.name == DEAD for one in character.statuses.values())
    ):
        _clear(character, STABLE)
        _count(table, character, FAILED, 1)


def clear_tally(character: Character) -> None:
    if (health := sheet.hit_points(character)) and health.left(character):
        _clear(character, PASSED, FAILED, STABLE)


def _survives(scores: Sequence[Score]) -> Verdict:
    if scores[0].naturals:
        return (
            SUCCESS if scores[0].naturals == (20,) else replace(FAILURE, remark="A natural 1 counts twice.")
        )
    return Meets(_DEATH_DC)(scores)


def _count(table: Table, character: Character, name: str, more: int) -> None:
    counts = {one: levels_of(table.game, character, one) for one in (PASSED, FAILED)}
    counts[name] += more
    _clear(character, name)
    if counts[name] < _ENOUGH:
        character.statuses[table.records.new_id()] = Status(name=name, levels=counts[name], stacks=True)
        table.say(f"💀 Death saves: {counts[PASSED]} passed, {counts[FAILED]} failed.")
        return
    _clear(character, PASSED, FAILED)
    result = character.statuses[table.records.new_id()] = Status(name=STABLE if name == PASSED else DEAD)
    table.say(f"💀 That makes three: {character.name} is {bold(result.name)}.")


def _clear(character: Character, *names: str) -> None:
    character.statuses = {id: one for id, one in character.statuses.items() if one.name not in names}
