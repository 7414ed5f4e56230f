"""A whole command, and the reply to rolling it. `recover` reads these replies back."""

from collections import Counter
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from bot.dice.expression import Expression, Rolled
from bot.dice.faces import Faces
from bot.dice.render import counting_hint, show_types
from bot.dice.rolling import Roller
from bot.markup import bold, small, to_markdown

_TICKS = {True: " ✅", False: " ❌", None: ""}


class Command(NamedTuple):
    parts: tuple[tuple[Expression, int], ...]  # each with how often it is rolled
    prose: tuple[str, ...] = ()  # the text before, between and after inline rolls


class Rolls:
    """Everything that one command rolled. `str()` of it is the reply in Discord's Markdown."""

    __slots__ = ("_command", "_roller", "rolls")

    def __init__(self, command: Command, faces: Faces) -> None:
        self._command = command
        self._roller = roller = Roller(faces)
        self.rolls: list[Rolled] = []
        for expression, repeats in command.parts:
            for _ in range(repeats):
                self.rolls.append(Rolled(expression, roller))

    def __str__(self) -> str:
        return to_markdown(self.text)

    def __repr__(self) -> str:
        return f"<Rolls {self.rolls}>"

    @property
    def total(self) -> int:
        return sum(rolled.total for rolled in self.rolls)

    @property
    def faces(self) -> list[tuple[int, list[int]]]:
        """The sides and the faces of each throw, discarded dice included. Fate dice show 1 to 3."""
        return self._roller.thrown

    @property
    def text(self) -> str:
        """The whole reply, in markup."""
        if len(self.rolls) == 1 and not self._command.prose:
            return self.rolls[0].line
        return "\n".join(self._lines(faces=True))

    @property
    def summary(self) -> str:
        """The reply with every total and label, and no faces."""
        return "\n".join(self._lines(faces=False))

    def _lines(self, *, faces: bool) -> Iterator[str]:
        if prose := self._command.prose:
            totals = [bold(rolled.total) for rolled in self.rolls]
            yield "".join(words + total for words, total in zip(prose, [*totals, ""], strict=True))
        remaining = iter(self.rolls)
        for expression, repeats in self._command.parts:
            rolls = list(islice(remaining, repeats))
            if repeats > 1:
                yield from _repeated(rolls, faces)
            else:
                line = rolls[0].stated(
                    f"{expression.title} · {rolls[0].shown if faces else '…'}", faces=faces
                )
                yield small(line) if prose else line
            if faces and (hint := counting_hint(expression.root)):
                yield hint


def _repeated(rolls: list[Rolled], faces: bool) -> Iterator[str]:
    expression = rolls[0].expression
    heading = f"{len(rolls)}x {expression.text}"
    yield f"{expression.label}: {heading}" if expression.label else heading
    if faces:
        yield from (rolled.stated(rolled.shown) for rolled in rolls)
    else:
        yield ", ".join(bold(rolled.total) + _TICKS[rolled.success] for rolled in rolls)
    facts = [f"Sum {sum(rolled.total for rolled in rolls)}"]
    if expression.type_map:
        by_type: Counter[str] = Counter()
        for rolled in rolls:
            by_type.update(rolled.by_type)
        facts.append(show_types(by_type))
    if rolls[0].success is not None:
        facts.append(f"{sum(rolled.success is True for rolled in rolls)} of {len(rolls)} succeeded")
    yield small(" · ".join(facts))
