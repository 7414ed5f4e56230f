"""Rolls a tree."""

from collections.abc import Sequence
from operator import attrgetter

from bot.dice.arithmetic import FUNCTIONS, dice_count, is_counted, multiply, score, side_count
from bot.dice.faces import Faces
from bot.dice.limits import MAX_DICE, too_many_dice
from bot.dice.outcome import Die, Outcome
from bot.dice.tree import (
    COMPARISONS,
    UNIQUE,
    Brackets,
    Call,
    Comparison,
    Dice,
    Modifier,
    Negative,
    Node,
    Number,
    Product,
    RolledSides,
    Set,
    Sum,
    Tagged,
    Value,
    children,
)

_ONLY_ON_A_MATCH = frozenset(("explode", "explode once", "compound", "reroll", "reroll once", "min", "max"))
_VALUE = attrgetter("value")


class Roller:
    """Rolls everything in one command, against one budget of dice."""

    __slots__ = ("_budget", "_faces", "thrown")

    def __init__(self, faces: Faces) -> None:
        self._faces = faces
        self._budget = MAX_DICE
        self.thrown: list[tuple[int, list[int]]] = []

    def roll(self, node: Node) -> Outcome:
        # The commonest kinds come first; `match` takes half as long again.
        if type(node) is Dice:
            return self._dice(node)
        if type(node) is Number:
            return Outcome(node.value)
        if type(node) is Sum:
            total: Value = 0
            parts = []
            for item in node.items:
                if type(item) is Number:
                    part = Outcome(item.value)
                else:
                    part = self._dice(item) if type(item) is Dice else self.roll(item)
                total += part.value
                parts.append(part)
            return Outcome(total, parts)
        if type(node) is Tagged or type(node) is Brackets:
            inner = self.roll(node.inner)
            return Outcome(inner.value, (inner,))
        return self._compound(node)

    def _compound(self, node: Node) -> Outcome:
        parts = list(map(self.roll, children(node)))
        value = parts[0].value
        match node:
            case Product():
                for place, operator in enumerate(node.operators, 1):
                    value = multiply(value, operator, parts[place].value, node.rounding)
            case Negative():
                value = -value
            case Comparison():
                value = int(COMPARISONS[node.test](value, parts[1].value))
            case Set():
                for modifier in node.modifiers:
                    if modifier.action in ("keep", "drop"):
                        _keep(parts, modifier)
                value = sum(score(part.value, node.modifiers) for part in parts if part.kept)
            case RolledSides():
                faces = self._throw(Dice(0, side_count(parts[1].value)), dice_count(value))
                return Outcome(sum(faces), parts, faces)
            case Call():
                value = FUNCTIONS[node.function]([part.value for part in parts])
        return Outcome(value, parts)

    def _dice(self, node: Dice) -> Outcome:
        count = node.count
        parts: Sequence[Outcome] = ()
        if not isinstance(count, int):
            parts = [self.roll(count)]
            count = dice_count(parts[0].value)
        faces = self._throw(node, count)
        modifiers = node.modifiers
        while modifiers and _is_idle(modifiers[0], faces):
            modifiers = modifiers[1:]
        if not modifiers:
            return Outcome(sum(faces), parts, faces)
        dice = list(map(Die, faces))
        for modifier in modifiers:
            if modifier.action in ("keep", "drop"):
                _keep(dice, modifier)
            else:
                dice = self._modify(dice, modifier, node)
        kept = [die.value for die in dice if die.kept]
        if is_counted(node.modifiers):
            return Outcome(sum(score(value, node.modifiers) for value in kept), parts, (), dice)
        return Outcome(sum(kept), parts, (), dice)

    def _throw(self, node: Dice, count: int) -> list[int]:
        self._budget -= count
        if self._budget < 0:
            raise too_many_dice()
        faces = self._faces.roll(node.sides, count)
        self.thrown.append((node.sides, faces))
        return [node.faces[face - 1] for face in faces] if node.fate else faces

    def _modify(self, dice: list[Die], modifier: Modifier, node: Dice) -> list[Die]:
        action = modifier.action
        if action in ("hit", "miss", "sort", "mark"):
            return dice
        if action in UNIQUE:
            return self._all_different(dice, modifier, node)
        modified = []
        for place, die in enumerate(dice):
            modified.append(die)
            if die.kept and modifier.matches(die.value):
                modified += self._act_on(die, modifier, node)
                if action == "add":
                    return modified + dice[place + 1 :]
        return modified

    def _all_different(self, dice: list[Die], modifier: Modifier, node: Dice) -> list[Die]:
        modified: list[Die] = []
        seen = set()
        for die in dice:
            modified.append(die)
            while (last := modified[-1]).value in seen and modifier.matches(last.value):
                last.kept = False
                modified.append(Die(self._throw(node, 1)[0]))
                if modifier.action == "unique once":
                    break
            seen.add(modified[-1].value)
        return modified

    def _act_on(self, die: Die, modifier: Modifier, node: Dice) -> list[Die]:
        """Apply `modifier` to a die that matches it, and return the dice that this adds."""
        action = modifier.action
        if action in ("min", "max"):
            die.was = die.value if die.was is None else die.was
            die.value = modifier.number
            return []
        faces = self._throw(node, 1)[:]
        while action not in ("reroll once", "explode once", "add") and modifier.matches(faces[-1]):
            faces += self._throw(node, 1)
        if modifier.penalty:
            faces = [face - modifier.penalty for face in faces]
        if action == "compound":
            die.added += tuple(faces)
            die.value += sum(faces)
            return []
        added = list(map(Die, faces))
        for matched in [die, *added[:-1]]:
            if action in ("explode", "explode once", "add"):
                matched.exploded = True
            else:
                matched.kept = False
        return added


def _is_idle(modifier: Modifier, faces: list[int]) -> bool:
    """Whether it only rerolls or explodes, and no face calls for that, as is mostly so."""
    return modifier.action in _ONLY_ON_A_MATCH and not any(map(modifier.matches, faces))


def _keep(values: Sequence[Die] | Sequence[Outcome], modifier: Modifier) -> None:
    kept: list[Die | Outcome] = [value for value in values if value.kept]
    if modifier.by_rank:
        highest, count = modifier.kept_ranks(len(kept))
        kept.sort(key=_VALUE, reverse=highest)
        discarded = kept[count:]
    else:
        discarded = [each for each in kept if modifier.matches(each.value) == (modifier.action == "drop")]
    for each in discarded:
        each.kept = False
