"""Putting back what one change altered, value by value, so that later changes stay."""

import json
from collections.abc import Sequence
from typing import Any

from pydantic import ValidationError

from bot.table.core import game_files
from bot.table.core.character import Character
from bot.table.core.encounter import Encounter
from bot.table.core.game_files import PREFIX, GameFile
from bot.table.core.history import Change
from bot.table.core.records import Edit, Query, Record
from bot.table.core.settings import NamedCampaign, Place
from bot.table.core.status import ClockTimer, TurnTimer
from bot.table.core.table import Table

Path = tuple[str, ...]
_ABSENT: Any = object()


class Entangled(Exception):
    """A later change rests on the one being taken back."""

    def __init__(self, edit: Edit, path: Path = ()) -> None:
        super().__init__(edit.kind, edit.key, path)
        self.edit, self.path = edit, path


def revert(table: Table, change: Change, *, ignoring: str = "") -> None:
    """Raises `Entangled` if a value that `change` set is no longer as it left it."""
    edits = table.journal.edits(change.id)
    restored: list[tuple[Edit, Record]] = []
    undisturbed: list[Edit] = []  # encounters that keep their members, none of whom need be checked
    for edit in edits:
        cls = Record.kinds[edit.kind]
        current = table.records.get(cls, edit.key)
        before, after, now = (
            _values(cls, body) for body in (edit.before, edit.after, current.body() if current else None)
        )
        if ignoring and all(isinstance(one, dict) and ignoring in one for one in (before, after, now)):
            before[ignoring] = after[ignoring]
        if edit.after is not None and edit.before is None and cls.expendable and current is None:
            continue
        merged = _unmerge(edit, before, after, now, ())
        if current is not None:
            table.records.delete(current)
        if merged is not _ABSENT:
            restored.append((edit, record := _record(edit, cls, merged)))
            if isinstance(record, Encounter) and isinstance(current, Encounter) and record.ids == current.ids:
                undisturbed.append(edit)
    for edit, record in restored:
        index = record.full_index()
        namesakes = Query(scopes=(index.scope,), name=index.name, campaign=index.campaign)
        if index.name and table.records.search(type(record), namesakes):
            raise Entangled(edit)
        table.records.put(record)
    for edit, record in restored:
        if edit not in undisturbed and not _is_consistent(table, record):
            raise Entangled(edit)
    for edit in edits:
        if edit.kind == NamedCampaign.kind and edit.before is None and _is_in_use(table, int(edit.key)):
            raise Entangled(edit)
    _fit_to_games(table, edits, [record for _, record in restored])
    table.deed.reverts.append(change.id)


def _fit_to_games(table: Table, edits: Sequence[Edit], restored: Sequence[Record]) -> None:
    """A sheet that comes back meets today's version of an uploaded game, and the other way round."""
    sheets = [one for one in restored if isinstance(one, Character) and one.family.startswith(PREFIX)]
    for edit in (edit for edit in edits if edit.kind == GameFile.kind):
        if table.records.get(GameFile, edit.key):
            sheets += game_files.sheets_of(table.records, edit.key)
        elif game_files.campaigns_playing(table.records, edit.key):
            raise Entangled(edit)
        else:
            game_files.drop_leftovers(table.records, edit.key)
    for character in sheets:
        table.load_game(character.family).refit(character)


def _values(cls: type[Record], body: str | None) -> Any:
    """With every field present, so that only the entries of a mapping can be absent."""
    return _ABSENT if body is None else cls.model_validate_json(body).model_dump(mode="json")


def _record(edit: Edit, cls: type[Record], values: Any) -> Record:
    try:
        return cls.model_validate_json(json.dumps(values))
    except ValidationError:
        raise Entangled(edit) from None


def _unmerge(edit: Edit, before: Any, after: Any, now: Any, path: Path) -> Any:
    """`now`, with the difference between `before` and `after` taken out."""
    if before == after:
        return now
    if now == after:
        return before
    if not all(isinstance(values, dict) for values in (before, after, now)):
        raise Entangled(edit, path)
    merged = {}
    for key in before | now | after:
        was, became, stands = (values.get(key, _ABSENT) for values in (before, after, now))
        merged[key] = _unmerge(edit, was, became, stands, (*path, key))
    return {key: value for key, value in merged.items() if value is not _ABSENT}


def _is_in_use(table: Table, campaign: int) -> bool:
    """Undoing a clock's or a pile's first change leaves its record blank, and that is no use."""
    here = Query(campaign=campaign, limit=1)
    named = any(row.name for cls in Record.kinds.values() for row in table.records.search(cls, here))
    return named or any(table.records.count(cls, here) for cls in (Place, Encounter))


def _is_consistent(table: Table, record: Record) -> bool:
    """Whether a restored record still agrees with those that it points to."""
    if (game := game_files.game_of(record)).startswith(PREFIX) and not table.records.get(GameFile, game):
        return False
    campaign = record.full_index().campaign
    is_blank = not (record.index().name or isinstance(record, Place | Encounter))
    if campaign and not is_blank and table.records.get(NamedCampaign, campaign) is None:
        return False
    if isinstance(record, Encounter):
        members = [table.records.get(Character, id) for id in record.members]
        return all(one and one.encounter == record.channel and _is_consistent(table, one) for one in members)
    if not isinstance(record, Character):
        return True
    encounter = table.encounter_of(record)
    members_here = encounter.ids if encounter else set()
    if record.encounter is not None and record.id not in members_here:
        return False
    for timer in (status.timer for status in record.statuses.values() if status.timer):
        if isinstance(timer, ClockTimer) != (encounter is None):
            return False
        if isinstance(timer, TurnTimer) and timer.character not in members_here:
            return False
    return True
