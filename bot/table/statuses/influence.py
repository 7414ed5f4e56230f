"""What the shared effects of statuses do to a roll, a defence or some damage."""

from typing import NamedTuple

from bot.markup import code
from bot.refusal import Refusal
from bot.table.checks.throws import Part
from bot.table.core.character import Character
from bot.table.core.status import EffectKind
from bot.table.core.table import Table
from bot.table.sheets import resistances
from bot.table.statuses import vocabulary
from bot.table.statuses.effects import InForce, in_force, phrase, under
from bot.table.statuses.vocabulary import scopes_of

NO_ACTIONS = phrase("no actions", "cannot act")
NO_MOVEMENT = phrase("no movement", "cannot move")


class Edges(NamedTuple):
    """The statuses that give a roll advantage, and those that give it disadvantage."""

    helping: list[str]
    hindering: list[str]


def limited_bonuses(table: Table, character: Character, tags: frozenset[str]) -> list[Part]:
    effects = under(table.game_of(character), character, vocabulary.LIMITED_BONUS)
    return [
        by_level(one, value.partition("|")[0])
        for one, value in effects
        if tags.intersection(scopes_of(value))
    ]


def edges(table: Table, character: Character, tags: frozenset[str], target: Character | None = None) -> Edges:
    """`target` is whom an attack is rolled against."""
    game = table.game_of(character)
    found = [
        (value.partition("|")[0], status.title)
        for status, value in under(game, character, vocabulary.EDGE)
        if tags.intersection(scopes_of(value))
    ]
    if target:
        found += [
            (edge, f"{target.name}: {one.title}") for one, edge in under(game, target, vocabulary.ATTACKERS)
        ]
    return Edges(
        *([name for edge, name in found if edge == wanted] for wanted in ("advantage", "disadvantage"))
    )


def defence_bonuses(table: Table, character: Character) -> list[Part]:
    return [by_level(*effect) for effect in under(table.game_of(character), character, vocabulary.DEFENCE)]


def require_able(table: Table, character: Character, kind: EffectKind, *, override: bool) -> None:
    """For a game that has `NO_ACTIONS` and `NO_MOVEMENT` among its effects."""
    if not override and (stopping := under(table.game, character, kind)):
        what = "act" if kind is NO_ACTIONS else "move"
        raise Refusal(
            f"{character.name} is {stopping[0][0].title}, and cannot {what}. A GM can add {code('override')}."
        )


def felt(table: Table, character: Character, amount: int, *types: str) -> tuple[int, list[str]]:
    """Damage after the resistances of the sheet and of statuses, and why it differs."""
    gained = [effect for status in in_force(table.game_of(character), character) for effect in status.effects]
    return resistances.adjusted(character, amount, *types, gained=gained)


def by_level(status: InForce, bonus: str) -> Part:
    """A status that stacks counts once for each level."""
    part = Part(bonus, status.title)
    if status.levels == 1 or not status.stacks:
        return part
    amount = f"{status.levels}*({bonus})" if part.number is None else part.number * status.levels
    return Part(amount, f"{status.title} ×{status.levels}")
