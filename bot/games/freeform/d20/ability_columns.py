"""The columns for Strength and the rest, which may hold scores, modifiers or both."""

import re
from collections.abc import Iterable, Iterator, Sequence

from bot.games.freeform.d20 import scores
from bot.games.freeform.d20.draft import Draft
from bot.games.freeform.d20.headings import Topic, topic_of
from bot.table.core.names import fold
from bot.table.core.words import whole_number
from bot.table.sheets.dialect import Cell
from bot.table.statuses.vocabulary import STATS

_WITH_MODIFIER = re.compile(r"(\d{1,2}) ?\( ?[-+−–]?\d{1,2} ?\)|[-+−–]\d{1,2} ?\( ?(\d{1,2}) ?\)")
_OF_THE_COLUMN_BEFORE = ("mod", "modifier", "save")
_USUAL_MODIFIER = 5


def with_full_headings(cells: Iterable[Cell]) -> Iterator[Cell]:
    """In `STR, Mod, DEX, Mod`, each `Mod` is of the ability before it."""
    ability = ""
    for cell in cells:
        if ability and fold(cell.heading) in _OF_THE_COLUMN_BEFORE:
            yield cell._replace(heading=f"{ability} {cell.heading}")
            continue
        topic = topic_of(cell.heading)
        ability = topic.of if topic and topic.name in ("ability", "score") else ""
        yield cell


class Abilities:
    """One character's."""

    def __init__(self) -> None:
        self.scores: dict[str, int] = {}
        self.modifiers: dict[str, int] = {}
        self.plain: dict[str, Cell] = {}
        """Numbers that may be either."""

    def take(self, cell: Cell, topic: Topic | None) -> bool:
        if topic is None or topic.name not in ("ability", "score", "modifier"):
            return False
        both, number = _WITH_MODIFIER.fullmatch(cell.text), whole_number(cell.text)
        if both:
            self.scores[topic.of] = int(both[1] or both[2])
        elif number is None or topic.of in (self.plain if topic.name == "ability" else ()):
            return False
        elif topic.name == "ability":
            self.plain[topic.of] = cell
        else:
            (self.scores if topic.name == "score" else self.modifiers)[topic.of] = number
        return True

    def look_like_scores(self) -> bool:
        return self._are_unsigned() and scores.look_like_scores(list(self._numbers().values()))

    def settle(self, draft: Draft, *, are_scores: bool) -> None:
        numbers = self._numbers()
        values = numbers.values()
        # Even among scores, a row such as 3, 0, 1 is modifiers.
        could_be = self._are_unsigned() and (all(values) or max(values) > _USUAL_MODIFIER)
        for ability, number in numbers.items():
            if ability in self.scores:
                self.modifiers.setdefault(ability, number)
            elif ability in self.modifiers or (are_scores and could_be):
                self.scores[ability] = number
            else:
                draft.cells.append(self.plain[ability])
        self.modifiers = {one: scores.modifier(score) for one, score in self.scores.items()} | self.modifiers
        for ability in (one for one in STATS if one in self.modifiers):
            draft.number(ability, self.modifiers[ability])
        draft.note(scores.NOTE_NAME, scores.as_note(self.scores))

    def _numbers(self) -> dict[str, int]:
        return {ability: whole_number(cell.text) or 0 for ability, cell in self.plain.items()}

    def _are_unsigned(self) -> bool:
        return all(cell.text[0].isdecimal() for cell in self.plain.values())


def are_scores(characters: Sequence[Abilities]) -> bool:
    """One row cannot tell: a gnat's scores would pass for modifiers."""
    votes = [one.look_like_scores() for one in characters if one.plain]
    return sum(votes) * 2 >= len(votes) and any(votes)
