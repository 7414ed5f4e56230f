"""Taking back the last turn, and nothing else that has happened since."""

from bot.markup import code
from bot.refusal import Refusal
from bot.table.core.character import Character
from bot.table.core.distance import PLACINGS, POSITION
from bot.table.core.encounter import Encounter
from bot.table.core.history import Change
from bot.table.core.revert import Entangled, revert
from bot.table.core.table import Table
from bot.table.encounters import turns


def back(table: Table) -> None:
    encounter = turns.running(table, to="go back a turn")
    change = table.journal.latest(encounter.channel, action=turns.turn_action(encounter))
    if change is None:
        raise Refusal("There is no earlier turn to go back to.")
    try:
        revert(table, change, ignoring="budget")
    except Entangled:
        raise Refusal(
            f"The last turn change cannot be separated from what has happened since. "
            f"Use {code('/undo')} to take things back one by one."
        ) from None
    table.deed.summary = "going back a turn"
    encounter = turns.running(table)
    encounter.pressed = {action: step for action, step in encounter.pressed.items() if step <= encounter.step}
    _restore_budgets(table, change)
    _place_newcomers(table, encounter, change)
    table.say("⏪ Back one turn." if encounter.turn else "⏪ Back to before the first turn.")
    turns.announce(table, encounter)


def _restore_budgets(table: Table, change: Change) -> None:
    """What was spent in the turn that is taken back is spent no more."""
    members = turns.running(table).ids
    for edit in table.journal.first_edits(change.id, Character.kind):
        if edit.before and int(edit.key) in members:
            character = table.character(int(edit.key))
            before = Character.model_validate_json(edit.before)
            if before.encounter == character.encounter:
                character.budget = _with_later_placing(before.budget, character.budget)


def _with_later_placing(then: dict[str, int], now: dict[str, int]) -> dict[str, int]:
    if then.get(PLACINGS) == now.get(PLACINGS):
        return then
    kept = {key: now[key] for key in (POSITION, PLACINGS) if key in now}
    return {key: value for key, value in then.items() if key != POSITION} | kept


def _place_newcomers(table: Table, encounter: Encounter, change: Change) -> None:
    edit = table.journal.first_edit(change.id, Encounter.kind, encounter.key)
    if edit and edit.before:
        earlier = Encounter.model_validate_json(edit.before).turns
        for turn in encounter.turns.values():
            if turn.id not in earlier or turn.score != earlier[turn.id].score:
                encounter.place(turn)
