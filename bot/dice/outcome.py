"""What rolling leaves behind: a tree of outcomes with the same shape as the tree rolled."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from bot.dice.tree import Value


@dataclass(slots=True)
class Die:
    """One die of a term with modifiers."""

    value: int
    kept: bool = True
    exploded: bool = False
    added: tuple[int, ...] = ()  # the faces summed into it by `!!`
    was: int | None = None  # its value before `mi` or `ma` changed it


@dataclass(slots=True)
class Outcome:
    value: Value
    parts: Sequence[Outcome] = ()  # one for each child of the node
    faces: Sequence[int] = ()  # of dice without modifiers, which need no more than this
    dice: Sequence[Die] = ()  # of dice with modifiers
    kept: bool = True


def kept_faces(outcome: Outcome) -> list[int]:
    """The values of the dice that count. Dice that only said how many to roll do not."""
    if outcome.faces or outcome.dice:
        return [*outcome.faces, *(die.value for die in outcome.dice if die.kept)]
    return [face for part in outcome.parts if part.kept for face in kept_faces(part)]
