"""What rolling leaves behind: a tree of outcomes with the same shape as the tree rolled."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from bot.dice.tree import Dice, Node, Number, Value, children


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
    faces: Sequence[int] = ()  # of dice that no modifier touched, which need no more than this
    dice: Sequence[Die] = ()  # of dice with modifiers
    kept: bool = True


def kept_faces(outcome: Outcome) -> list[int]:
    """The values of the dice that count. Dice that only said how many to roll do not."""
    if outcome.faces or outcome.dice:
        return [*outcome.faces, *(die.value for die in outcome.dice if die.kept)]
    return [face for part in outcome.parts if part.kept for face in kept_faces(part)]


def every_face(outcome: Outcome) -> list[int]:
    """As `kept_faces`, with the dice that were dropped or rolled again."""
    if outcome.faces or outcome.dice:
        return [*outcome.faces, *(die.value for die in outcome.dice)]
    return [face for part in outcome.parts for face in every_face(part)]


def natural_faces(node: Node, outcome: Outcome) -> list[int]:
    """A 20 or a 1 on a kept d20, and the faces that `c` points out, as they were rolled."""
    if isinstance(node, Number):
        return []
    if not isinstance(node, Dice):
        pairs = zip(children(node), outcome.parts, strict=True)
        return [face for child, part in pairs if part.kept for face in natural_faces(child, part)]
    marks = [modifier for modifier in node.modifiers if modifier.action == "mark"]
    kept = [die.value - sum(die.added) if die.was is None else die.was for die in outcome.dice if die.kept]
    ends = (1, 20) if node.sides == 20 and not any(each.penalty for each in node.modifiers) else ()
    return [
        face for face in (*outcome.faces, *kept) if face in ends or any(mark.matches(face) for mark in marks)
    ]
