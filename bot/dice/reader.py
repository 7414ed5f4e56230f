"""Reads the rolls in a command: repeats, semicolons, labels, names and macros."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import NamedTuple

from bot.dice.builder import build, number
from bot.dice.grammar import ADVANTAGE, OPERAND_START, Chain, Stuck, read_chain, read_chain_cached
from bot.dice.label_advantage import advantage_in
from bot.dice.labels import is_marked, labelled, read_label, unreadable
from bot.dice.limits import (
    MAX_NESTING,
    MAX_ROLLS,
    DiceError,
    check_nesting,
    too_deep,
    whole_number,
)
from bot.dice.modifiers import read_suffix
from bot.dice.normalise import Source, normalise
from bot.dice.notation import write
from bot.dice.readings import Reading, advantage_hint, hint_line, readings
from bot.dice.transforms import with_advantage
from bot.dice.tree import Negative, Node
from bot.markup import clean, code, quoted

# Gives the number or the macro's text that `@name` stands for, or None if there is none.
Names = Callable[[str], int | str | None]

# `(level)d6` and `(str) + 1d20` are mistakes, not labels.
_LEADING_LABEL = rf"[(\[](?!{OPERAND_START})(?P<label>[^()\[\];]+)[)\]]:?(?=\s*\d|\s+(?:d20|d%|d100|@))\s*"
_OPENING = re.compile(
    rf"[\s;]*+(?:{_LEADING_LABEL})?(?:(?P<edge>{ADVANTAGE})\s+(?={OPERAND_START}))?"
    rf"(?:(?P<repeats>\d++)(?:\s*[x#](?={OPERAND_START})|\s+(?=\d+\s*[dw]\s*[\d%f]|[({{]\s*\d*d|@\w)))?"
)


class Draft(NamedTuple):
    root: Node
    label: str = ""
    repeats: int = 1
    hint: str = ""


class Reader:
    """Reads one command, and keeps count of how long its macros have made it."""

    def __init__(self, names: Names | None, longest: int) -> None:
        self._names = names
        self._longest = longest
        self._length = 0
        self._expanding: list[str] = []
        self._macro_labels: list[str] = []

    def read(self, typed: str, depth: int = 0) -> list[Draft]:
        self._length += len(typed)
        if self._length > self._longest:
            expanded = " once its macros are expanded" if self._expanding else ""
            raise DiceError(f"That roll is over {self._longest:,} characters{expanded}. Split it up.")
        source = normalise(clean(typed))
        text = source.text
        drafts: list[Draft] = []
        place = 0
        while place < len(text) and (opening := _OPENING.match(text, place)) and opening.end() < len(text):
            more, place = self._one(source, opening, depth)
            drafts += more
        if not drafts:
            raise DiceError(f"There is nothing to roll. Try {code('1d20+5')}.")
        return drafts

    def _one(self, source: Source, opening: re.Match[str], depth: int) -> tuple[list[Draft], int]:
        """The rolls up to the next semicolon, and where they end."""
        start = opening.end()
        rest = source.text[start:]
        if depth or "(" in rest or "{" in rest:
            check_nesting(rest.partition("#")[0], depth)
        try:
            chain, length = read_chain_cached(rest) if "@" in rest else read_chain(rest)
        except Stuck as stuck:
            raise unreadable(source, start, start + stuck.place) from None
        end = start + length
        label, place = ("", end) if length == len(rest) else read_label(source, start, end)
        repeats = whole_number(opening["repeats"]) if opening["repeats"] else 1
        if not repeats:
            raise DiceError(f"A roll repeats from 1 to {MAX_ROLLS} times, as in {code('6x 4d6kh3')}.")

        macro = self._whole_macro(chain, depth) if "@" in rest else None
        drafts = macro or [self._expression(chain, depth)]
        root, hint = drafts[0].root, drafts[0].hint
        is_loose = bool(label) and not is_marked(source, end)
        loose_label = label if is_loose else ""
        if opening["label"]:
            label, is_loose = _joined([" ".join(source.typed(*opening.span("label")).split()), label]), True
        label, advantage, perhaps = advantage_in(label, root) if is_loose else (label, (), ())
        if opening["edge"]:
            advantage += (opening["edge"].startswith("adv"),)
        if not macro:
            found = readings(rest[:length], source.typed(start, end), loose_label, root)
            hint = self._first_hint(found, root, advantage, depth)
        if perhaps and not (hint or advantage):
            hint = advantage_hint(root, better=perhaps[0])
        if advantage or hint:
            drafts[0] = drafts[0]._replace(
                root=with_advantage(root, advantage) if advantage else root, hint=hint
            )
        if label or repeats > 1:
            drafts = [
                Draft(one.root, _joined([one.label, label]), one.repeats * repeats, one.hint)
                for one in drafts
            ]
        return drafts, place

    def _first_hint(
        self, found: Iterator[Reading], root: Node, advantage: tuple[bool, ...], depth: int
    ) -> str:
        for reading in found:
            if not reading.notation:
                return hint_line(reading.why)
            with suppress(Stuck, DiceError):
                chain, length = read_chain(reading.notation)
                # A reader of its own, so that the macros do not count twice towards the length.
                other = Reader(self._names, self._longest)._expression(chain, depth).root
                if length == len(reading.notation) and other != root:
                    other = with_advantage(other, advantage) if advantage else other
                    return hint_line(reading.why, labelled(write(other), reading.label))
        return ""

    def _expression(self, chain: Chain, depth: int) -> Draft:
        outer_labels, self._macro_labels = self._macro_labels, []
        draft = Draft(build(chain, self._operand, depth), _joined(self._macro_labels))
        self._macro_labels = outer_labels
        return draft

    def _whole_macro(self, chain: Chain, depth: int) -> list[Draft] | None:
        """The rolls of a name that stands alone, or with only `adv` or `dis`."""
        term = chain[0]
        if len(chain) > 1 or isinstance(term, list) or not term["name"] or "-" in term["signs"]:
            return None
        suffix = read_suffix(term["suffix"])
        if suffix.modifiers or suffix.damage_type:
            return None
        first, *others = self._expand(term["name"], depth)
        if suffix.advantage:
            first = first._replace(root=with_advantage(first.root, suffix.advantage))
        return [first, *others]

    def _operand(self, name: str, depth: int) -> Node:
        first, *others = self._expand(name, depth)
        if others or first.repeats > 1:
            raise DiceError(
                f"{quoted('@' + name)} holds several rolls, so it cannot be part of another. Roll it alone."
            )
        self._macro_labels.append(first.label)
        return first.root

    def _expand(self, name: str, depth: int) -> list[Draft]:
        if name in self._expanding:
            cycle = " → ".join(f"@{each}" for each in [*self._expanding[self._expanding.index(name) :], name])
            raise DiceError(f"A macro cannot use itself: {quoted(cycle)}. Change one of these.")
        if self._names is None:
            raise DiceError(
                f"Names such as {quoted('@' + name)} cannot be used here. Write the number or the dice."
            )
        if (meaning := self._names(name)) is None:
            raise DiceError(
                f"No sheet number or macro is called {quoted('@' + name)}. "
                "Check the spelling, or write the number."
            )
        if isinstance(meaning, int):
            size = number(str(abs(meaning)))
            return [Draft(Negative(size) if meaning < 0 else size)]
        if depth >= MAX_NESTING:
            raise too_deep()
        self._length -= len(name) + 1
        self._expanding.append(name)
        drafts = self.read(meaning, depth + 1)
        self._expanding.pop()
        return drafts


def _joined(labels: list[str]) -> str:
    return ", ".join(dict.fromkeys(filter(None, labels))) if any(labels) else ""
