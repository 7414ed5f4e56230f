"""Shows the working of a roll, in `bot.markup`."""

from collections.abc import Callable, Iterable
from itertools import repeat
from operator import attrgetter
from typing import TypeVar

from bot.dice.arithmetic import is_counted, score
from bot.dice.damage_types import DAMAGE_TYPES
from bot.dice.notation import write, write_sides
from bot.dice.outcome import Die, Outcome
from bot.dice.tree import (
    HIGHEST,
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
from bot.markup import code, small, struck

T = TypeVar("T")
_VALUE = attrgetter("value")
_Strike = Callable[[object], str]
_FATE_SYMBOLS = {-1: "−", 0: "0", 1: "+"}


def show(node: Node, outcome: Outcome, strike: _Strike = struck) -> str:
    """The faces and the arithmetic, without the total: `[4, 17] + 3`."""
    # The commonest kinds come first; `match` takes half as long again.
    if type(node) is Dice:
        is_plain = not (outcome.dice or outcome.parts or node.fate)
        return str(outcome.faces) if is_plain else _dice(node, outcome, strike)
    if type(node) is Number:
        return node.text
    if type(node) is Sum:
        text = ""
        for place, part in enumerate(outcome.parts):
            term = node.items[place]
            if not place:
                text = show(term, part, strike)
            elif type(term) is Number:
                text += " + " + term.text
            elif type(term) is Negative:
                text += " − " + show(term.inner, part.parts[0], strike)
            else:
                text += " + " + show(term, part, strike)
        return text
    if type(node) is Tagged:
        return show(node.inner, outcome.parts[0], strike) + _tag(node)
    if type(node) is Brackets:
        return f"({show(node.inner, outcome.parts[0], strike)})"
    if isinstance(node, Set):
        return _set(node, outcome, strike)
    parts = list(map(show, children(node), outcome.parts, repeat(strike)))
    return (
        f"{_joined(node, parts)} {outcome.faces}" if isinstance(node, RolledSides) else _joined(node, parts)
    )


def show_with_dice(node: Node, outcome: Outcome, *, tags: bool) -> str:
    """As `show`, with each term's dice before its faces: `1d8 [8] + 3`. It needs no notation beside it."""
    if isinstance(node, Dice) and isinstance(node.count, int):
        return f"{write(node)} {show(node, outcome)}"
    if not isinstance(node, Sum | Negative | Brackets | Product | Tagged):
        return show(node, outcome)
    below = zip(children(node), outcome.parts, strict=True)
    parts = [show_with_dice(child, part, tags=tags) for child, part in below]
    if isinstance(node, Sum):
        return " + ".join(parts).replace(" + −", " − ")
    return parts[0] if isinstance(node, Tagged) and not tags else _joined(node, parts)


def show_types(by_type: dict[str, int]) -> str:
    """`7 🔥 fire, 3 slashing`."""
    return ", ".join([f"{amount} {show_type(name)}" for name, amount in by_type.items()])


def show_type(name: str) -> str:
    return f"{DAMAGE_TYPES[name]} {name}" if name in DAMAGE_TYPES else name or "untyped"


def counting_hint(root: Node) -> str:
    """For `6d10>7`, which other rollers read as a count of successes: a line that says how to count."""
    if not isinstance(root, Comparison) or root.test == "!=":
        return ""
    dice, target = root.left, root.right
    if not (isinstance(dice, Dice) and isinstance(target, Number) and isinstance(target.value, int)):
        return ""
    if dice.count in (0, 1) or is_counted(dice.modifiers) or any(each.by_rank for each in dice.modifiers):
        return ""
    is_beyond_a_die = not dice.faces[0] <= target.value <= dice.faces[-1]
    if is_beyond_a_die and not any(each.action == "compound" for each in dice.modifiers):
        return ""
    test = {">": f"{target.value + 1}", ">=": target.text, "==": f"={target.text}"}
    counting = f"{write(dice)}t{test.get(root.test, root.test + target.text)}"
    inclusive = {">": f"t{target.text}", "<": f"t<={target.text}"}.get(root.test)
    roll20 = f" Roll20 would count {code(write(dice) + inclusive)}." if inclusive else ""
    return small(f"This compares the total.{roll20} To count the dice instead, write {code(counting)}.")


def _tag(node: Tagged) -> str:
    return DAMAGE_TYPES.get(node.damage_type) or f" {node.damage_type}"


def _joined(node: Node, parts: list[str]) -> str:
    match node:
        case Tagged():
            return parts[0] + _tag(node)
        case Brackets():
            return f"({parts[0]})"
        case Product():
            text = parts[0]
            for place, operator in enumerate(node.operators, 1):
                text += f" {operator.replace('*', '×')} {parts[place]}"
            return text
        case Negative():
            return f"−{parts[0]}"
        case RolledSides():
            return f"{parts[0]}d{parts[1]}"
        case Call():
            return f"{node.function}({', '.join(parts)})"
        case Comparison():
            return f"{parts[0]} {node.test} {parts[1]}"
    raise TypeError(node)


def _set(node: Set, outcome: Outcome, strike: _Strike) -> str:
    # Strikes cannot nest: an inner one would end the outer.
    items = [
        show(item, part, strike) + _tick(part.value, node.modifiers)
        if part.kept
        else strike(show(item, part, str))
        for item, part in _in_order(
            zip(node.items, outcome.parts, strict=True), node.modifiers, lambda pair: pair[1].value
        )
    ]
    return " › ".join(items) if node.pool else f"({', '.join(items)})"


def _dice(node: Dice, outcome: Outcome, strike: _Strike) -> str:
    if outcome.dice:
        faces = f"[{', '.join(_modified_dice(node, outcome, strike))}]"
    elif node.fate:
        faces = f"[{', '.join([_FATE_SYMBOLS[face] for face in outcome.faces])}]"
    else:
        faces = str(outcome.faces)
    if isinstance(node.count, int):
        return faces
    return f"{show(node.count, outcome.parts[0], strike)}d{write_sides(node)} {faces}"


def _modified_dice(node: Dice, outcome: Outcome, strike: _Strike) -> list[str]:
    counted = is_counted(node.modifiers)
    shown = []
    for die in _in_order(outcome.dice, node.modifiers, _VALUE):
        text = _history(die) if die.added or die.was is not None else str(die.value)
        if node.fate and text == str(die.value):
            text = _FATE_SYMBOLS.get(die.value, text)
        if die.exploded:
            text += "!"
        if not die.kept:
            text = strike(text)
        elif counted:
            text += _tick(die.value, node.modifiers)
        shown.append(text)
    return shown


def _in_order(values: Iterable[T], modifiers: tuple[Modifier, ...], key: Callable[[T], Value]) -> Iterable[T]:
    for modifier in modifiers:
        if modifier.action == "sort":
            values = sorted(values, key=key, reverse=modifier.test == HIGHEST)
    return values


def _history(die: Die) -> str:
    if die.was is not None:
        return f"{die.was}→{die.value}"
    return f"{die.value - sum(die.added)}" + "".join(f"{face:+}" for face in die.added)


def _tick(value: Value, modifiers: tuple[Modifier, ...]) -> str:
    if not is_counted(modifiers):
        return ""
    points = score(value, modifiers)
    return "✓" * int(points) if points > 0 else "✗" if points < 0 else ""
