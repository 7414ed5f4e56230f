"""Reads what follows a term: modifiers, a damage type, and `adv` or `dis`."""

import re
from collections import Counter
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from bot.dice.damage_types import TYPE_OF_SYMBOL
from bot.dice.grammar import ADVANTAGE, MODIFIER, SYMBOL, TAG
from bot.dice.limits import MAX_MODIFIERS, DiceError, whole_number
from bot.dice.tree import HIGHEST, LOWEST, Action, Modifier
from bot.markup import code, quoted

_PART = re.compile(f"(?P<tag>{TAG})|(?P<advantage>{ADVANTAGE})|{SYMBOL}|{MODIFIER}")
_SPELLING = re.compile(r"([<>=]*)\s*(-?\d+)$")

_BY_RANK: dict[str, tuple[Action, str, str]] = {
    "k": ("keep", HIGHEST, "kh"),
    "kh": ("keep", HIGHEST, "kh"),
    "kl": ("keep", LOWEST, "kl"),
    "d": ("drop", LOWEST, "dl"),
    "dl": ("drop", LOWEST, "dl"),
    "pl": ("drop", LOWEST, "dl"),
    "dh": ("drop", HIGHEST, "dh"),
    "ph": ("drop", HIGHEST, "dh"),
}
# The action, the test that a bare number means (None if one must be written), and the usual spelling.
_BY_FACE: dict[str, tuple[Action, str | None, str]] = {
    "k": ("keep", None, "k"),
    "d": ("drop", "=", "p"),
    "p": ("drop", "=", "p"),
    "!": ("explode", "=", "!"),
    "e": ("explode", "=", "!"),
    "!!": ("compound", "=", "!!"),
    "❗": ("compound", None, "❗"),
    "💥": ("compound", None, "💥"),
    "ra": ("add", "=", "ra"),
    "ro": ("reroll once", "=", "ro"),
    "r": ("reroll", "=", "rr"),
    "rr": ("reroll", "=", "rr"),
    "mi": ("min", "<", "mi"),
    "ma": ("max", ">", "ma"),
    "t": ("hit", ">=", "t"),
    "f": ("miss", "<=", "f"),
}
_SYMBOL_ORDER = "🔄❗💥🔺🔼🔻🔽"
_SAME_SYMBOL = str.maketrans("🔼🔽❗", "🔺🔻💥")
_EXPLOSIONS = ("explode", "compound")
_SCORING = {"hit": 1, "miss": 2}


class Suffix(NamedTuple):
    modifiers: tuple[str, ...]
    damage_type: str
    advantage: tuple[bool, ...]  # True for each `adv`, False for each `dis`


@lru_cache(maxsize=512)
def read_suffix(text: str) -> Suffix:
    modifiers, types, advantage = [], [], []
    for part in _PART.finditer(text):
        if part["tag"]:
            types.append(TYPE_OF_SYMBOL.get(part[0]) or " ".join(part[0][1:-1].split()))
        elif part["advantage"]:
            advantage.append(part[0].startswith("adv"))
        else:
            modifiers.append(part[0])
    if len(set(types)) > 1:
        raise DiceError(
            f"{quoted(text)} gives one term two damage types. Give each its own, as in {code('1d6🔥+1d6❄')}."
        )
    return Suffix(tuple(modifiers), types[0] if types else "", tuple(advantage))


@lru_cache(maxsize=512)
def read_modifiers(spellings: tuple[str, ...], faces: range) -> tuple[Modifier, ...]:
    """The modifiers for dice with these faces, in the order they apply."""
    modifiers = [_modifier(spelling, faces) for spelling in _arrange_symbols(spellings)]
    if len(modifiers) > MAX_MODIFIERS:
        raise DiceError(f"One term takes at most {MAX_MODIFIERS} modifiers. Take some out.")
    actions = Counter(modifier.action for modifier in modifiers)
    if actions["hit"] > 1 or actions["miss"] > actions["hit"]:
        raise DiceError(
            f"Counting takes one {code('t')} and at most one {code('f')} with it, as in {code('6d10t7f1')}."
        )
    if actions["explode"] + actions["compound"] > 1:
        modifiers = [_naming_its_face(modifier) for modifier in modifiers]
    return tuple(sorted(modifiers, key=lambda modifier: _SCORING.get(modifier.action, 0)))


def check_it_ends(modifier: Modifier, faces: range, die: str) -> None:
    repeats = modifier.action in (*_EXPLOSIONS, "reroll")
    if repeats and modifier.matches(faces[0]) and modifier.matches(faces[-1]):
        verb = "is rerolled" if modifier.action == "reroll" else "explodes"
        raise DiceError(
            f"{code(die + modifier.text)} would never end, as every face {verb}. Leave at least one face out."
        )


def _arrange_symbols(spellings: tuple[str, ...]) -> list[str]:
    """Join repeated symbols, and put them in the rulebook's order: reroll, explode, keep."""
    # Symbols already joined come back here when modifiers are added to dice in brackets.
    symbols: dict[str, str] = {}
    slots: list[str | None] = []
    for spelling in spellings:
        if spelling[0] not in _SYMBOL_ORDER:
            slots.append(spelling)
            continue
        explodes = spelling[0] in "❗💥"
        meaning = (spelling if explodes else spelling[0]).translate(_SAME_SYMBOL)
        if meaning not in symbols:
            symbols[meaning] = spelling
            slots.append(None)
        elif not explodes:
            symbols[meaning] += symbols[meaning][0] * len(spelling)
    if "🔺" in symbols and "🔻" in symbols:
        raise DiceError("🔺 keeps the highest dice and 🔻 the lowest. Use one of them, or neither.")
    ordered = iter(sorted(symbols.values(), key=lambda symbol: _SYMBOL_ORDER.index(symbol[0])))
    return [slot or next(ordered) for slot in slots]


def _modifier(spelling: str, faces: range) -> Modifier:
    if spelling[0] in "🔺🔼🔻🔽":
        return Modifier("keep", HIGHEST if spelling[0] in "🔺🔼" else LOWEST, len(spelling), spelling)
    if spelling[0] == "🔄":
        return Modifier("reroll once", "<=", faces[0] + len(spelling) - 1, spelling)
    ending = _SPELLING.search(spelling)
    name = spelling[: ending.start()].strip() if ending else spelling
    test = ending[1].replace("==", "=") if ending else ""
    if not test and name in _BY_RANK:
        action, rank, usual = _BY_RANK[name]
        count = whole_number(ending[2]) if ending else 1
        return Modifier(action, rank, count, f"{usual}{count}")
    action, implied, usual = _BY_FACE[name]
    if not ending:
        return Modifier(action, "=", faces[-1], usual)
    face = whole_number(ending[2])
    test = test or implied or "="
    return Modifier(action, test, face, f"{usual}{'' if test == implied and face >= 0 else test}{face}")


def _naming_its_face(modifier: Modifier) -> Modifier:
    """Two bare `!` side by side would be read back as `!!`."""
    if modifier.text in ("!", "!!"):
        return replace(modifier, text=f"{modifier.text}{modifier.number}")
    return modifier
