"""Ability scores, such as Strength 18, and the modifiers that are rolled in their place."""

import re
from collections.abc import Container, Mapping, Sequence
from statistics import median

from bot.table.core.character import Character
from bot.table.core.words import in_quotes
from bot.table.sheets.form import FREE_NUMBER, NOTE
from bot.table.statuses.vocabulary import STATS, roll_name

NOTE_NAME = "Scores"
_LOWEST_TYPED = 8
_AVERAGE, _HEROIC, _HIGHEST, _MONSTROUS = 10, 20, 30, 50
_FEWEST_TO_TELL = 3
_KEPT = re.compile(rf"(?i)\b({'|'.join(STATS)}) (\d{{1,3}})\b")


def modifier(score: int) -> int:
    return (score - 10) // 2


def ability_in(name: str) -> str:
    """`dex` for `Dexterity` and for `dex save`; "" for any other number."""
    ability = roll_name(name).removesuffix(" save")
    return ability if ability in STATS else ""


def look_like_scores(values: Sequence[int]) -> bool:
    """A dragon's modifiers reach 10 but are mostly lower, and a percentile game's numbers are all higher."""
    if len(values) < _FEWEST_TO_TELL or min(values) < 0:
        return False
    if max(values) == _AVERAGE:
        return median(values) >= _LOWEST_TYPED
    return _AVERAGE < max(values) <= (_MONSTROUS if min(values) < _HEROIC else _HIGHEST)


def as_note(scores: Mapping[str, int]) -> str:
    return ", ".join(f"{ability.title()} {scores[ability]}" for ability in STATS if ability in scores)


def kept(character: Character) -> dict[str, int]:
    note = NOTE.get(character, NOTE_NAME)
    return {ability.lower(): int(score) for ability, score in _KEPT.findall(note.text if note else "")}


def conversions(character: Character, keys: Container[str]) -> list[str]:
    """An entry for each modifier, and last the note that keeps the scores."""
    known, note = kept(character), NOTE.get(character, NOTE_NAME)
    typed = [
        (one, ability)
        for one in FREE_NUMBER.all(character)
        if FREE_NUMBER.key(one.name) in keys
        and (ability := roll_name(one.name)) in STATS
        and 0 < one.value <= _MONSTROUS
        and not (ability in known and modifier(known[ability]) == one.value)
    ]
    if not any(_LOWEST_TYPED <= one.value <= _HIGHEST for one, _ in typed):
        return []
    # Anything else that its owner wrote in that note stays.
    others = [part for part in note.text.split(", ") if not _KEPT.fullmatch(part)] if note else []
    text = ", ".join([as_note(known | {ability: one.value for one, ability in typed}), *others])
    return [
        *(f"{one.name} {modifier(one.value):+}" for one, _ in typed),
        f"note {NOTE_NAME}: {in_quotes(text)}",
    ]
