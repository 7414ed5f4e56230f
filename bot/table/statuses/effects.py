"""Reading effects, and finding those that a character is under."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from bot import dice
from bot.dice.tree import types_in
from bot.markup import code, quoted
from bot.refusal import Refusal
from bot.table.checks.throws import Part
from bot.table.core import limits
from bot.table.core.character import Character
from bot.table.core.english import listed
from bot.table.core.names import fold
from bot.table.core.status import Effect, EffectKind
from bot.table.core.words import split
from bot.table.sheets.fields import Dice

if TYPE_CHECKING:
    from bot.table.core.table import Table
    from bot.table.game import Game

_REPEATS = re.compile(
    r"(.+?)(?:\s+damage)?\s*(?:/|\s(?:per|each|every|a)\s)\s*(?:turn|round)",
    re.IGNORECASE,
)
_LONGEST_EFFECT = 200


def read_bonus(text: str) -> str | None:
    if text[0] not in "+-−–" or not Dice("bonus").fits(text) or dice.parse(text).label:
        return None
    return f"{'+' if text[0] == '+' else '-'}{dice.parse(text).text.lstrip('+-−')}"


def _read_damage(text: str) -> str | None:
    """Only `per turn`, or a damage type and no sign, makes a status hurt its bearer."""
    if match := _REPEATS.fullmatch(text):
        return Dice("damage").read(match[1]) if Dice("damage").fits(match[1]) else None
    amount = re.sub(r"(?i)\s+damage$", "", text)
    if text[0] in "+-−–" or not Dice("damage").fits(amount):
        return None
    value = Dice("damage").read(amount)
    return value if types_in(dice.parse(value).root) else None


BONUS = EffectKind("bonus", "+1d4", read_bonus, str, "{} on its rolls".format)
REPEATING_DAMAGE = EffectKind(
    "damage", "1d6 fire per turn", _read_damage, "{} per turn".format, "takes {} per turn as damage".format
)


def phrase(name: str, *spellings: str) -> EffectKind:
    """An effect that is only a fixed phrase, such as `no movement`."""
    accepted = {fold(spelling) for spelling in (name, *spellings)}
    return EffectKind(name, name, lambda text: "" if fold(text) in accepted else None, lambda _: name)


def read_effect(kinds: Sequence[EffectKind], text: str) -> Effect | None:
    if len(text) <= _LONGEST_EFFECT:
        for kind in kinds:
            if (value := kind.read(text)) is not None:
                return Effect(kind.name, value)
    return None


def read_effects(kinds: Sequence[EffectKind], text: str) -> list[Effect]:
    """A list split by commas or semicolons. A part that is no effect may continue the one before."""
    parts = split(text, ",;\n")
    if len(parts) > 3 * limits.STATUS_EFFECTS:
        raise Refusal(f"A status has at most {limits.STATUS_EFFECTS} effects.")
    effects: list[Effect] = []
    previous = ""
    for part in parts:
        if effect := read_effect(kinds, part):
            effects.append(effect)
            previous = part
        elif previous and (effect := read_effect(kinds, f"{previous}, {part}")):
            effects[-1] = effect
            previous = f"{previous}, {part}"
        else:
            examples = listed((code(kind.example) for kind in kinds), "or", most=20)
            raise Refusal(f"{quoted(part)} is not an effect in this game. Try {examples}.")
    if len(effects) > limits.STATUS_EFFECTS:
        raise Refusal(f"A status has at most {limits.STATUS_EFFECTS} effects.")
    return effects


def write_effects(kinds: Sequence[EffectKind], effects: Sequence[Effect]) -> str:
    writers = {kind.name: kind.write for kind in kinds}
    return "; ".join(writers[effect.kind](effect.value) for effect in effects)


def explain_effects(kinds: Sequence[EffectKind], effects: Sequence[Effect]) -> str:
    writers = {kind.name: kind.explain or kind.write for kind in kinds}
    return "; ".join(writers[effect.kind](effect.value) for effect in effects)


@dataclass
class InForce:
    """All the instances of one status as the rules see them: once, or with their levels added."""

    name: str
    detail: str
    title: str
    levels: int
    effects: list[Effect]
    stacks: bool = False

    def values(self, kind: EffectKind) -> list[str]:
        return [effect.value for effect in self.effects if effect.kind == kind.name]


def in_force(game: Game, character: Character) -> list[InForce]:
    found: dict[str, InForce] = {}
    for _, status in sorted(character.statuses.items()):
        if (held := found.get(fold(status.title))) is None:
            effects = [*game.effects_of(status)]
            found[fold(status.title)] = InForce(
                status.name, status.detail, status.title, status.levels, effects, status.stacks
            )
            continue
        held.levels = held.levels + status.levels if status.stacks else max(held.levels, status.levels)
        # Where two instances differ in one kind of effect, the newer holds.
        newer = game.effects_of(status)
        kinds = {effect.kind for effect in newer}
        held.effects = [*(effect for effect in held.effects if effect.kind not in kinds), *newer]
    return list(found.values())


def under(game: Game, character: Character, kind: EffectKind) -> list[tuple[InForce, str]]:
    """Each effect of one kind on the character: the status that gives it, and its value."""
    if not character.statuses:
        return []
    return [(status, value) for status in in_force(game, character) for value in status.values(kind)]


def levels_of(game: Game, character: Character, name: str) -> int:
    return sum(status.levels for status in in_force(game, character) if fold(status.name) == fold(name))


def status_bonuses(table: Table, character: Character) -> list[Part]:
    """What the character's statuses add to a roll, each counted once."""
    return [Part(bonus, status.title) for status, bonus in under(table.game, character, BONUS)]
