"""Taking a change back needs the right that making it would need now."""

from bot.refusal import Refusal
from bot.table.core.character import Character
from bot.table.core.encounter import Encounter
from bot.table.core.game_files import GameFile, require_right_over
from bot.table.core.history import Change, Rank
from bot.table.core.records import MAIN, Edit, Record
from bot.table.core.settings import SERVER, Campaign, NamedCampaign, Place
from bot.table.core.status import DefinedStatus
from bot.table.core.table import Table
from bot.table.decks.deck import Deck
from bot.table.macros.macro import SERVER_SCOPE, Macro

_SECONDS_TO_TAKE_BACK_A_MOVE = 900


def require_right(table: Table, change: Change) -> None:
    if change.rank == Rank.SERVER:
        table.require_server_gm("undo that")
    if table.is_server_gm:
        return
    edits = [(edit, *_sides(edit)) for edit in table.journal.edits(change.id)]
    # A campaign that was made or deleted goes whole, for whoever is its GM.
    whole = {int(edit.key) for edit, *sides in edits if edit.kind == NamedCampaign.kind and None in sides}
    for edit, before, after in edits:
        record = before or after
        assert record is not None
        if isinstance(record, GameFile):
            require_right_over(table, record.key, "undo a change to a game")
        elif isinstance(record, NamedCampaign):
            if table.actor.user not in (table.records.get(NamedCampaign, edit.key) or record).gms:
                raise Refusal("Only a GM of that campaign can undo that.")
        elif isinstance(record, Place):
            _require_place(table, change, record, after if isinstance(after, Place) else None, whole)
        elif (campaign := record.full_index().campaign) in whole:
            continue
        elif campaign != table.campaign_id and not record.index().scope.startswith("user:"):
            if record.index().owner != table.actor.user and not table.visit(campaign).is_gm:
                raise Refusal("That changed something outside this campaign, so it is not yours to undo.")
            if isinstance(record, Character):
                _require_character(table.visit(campaign), change, edit, record)
        elif (
            _is_server_wide(record)
            and record.index().owner != table.actor.user
            and not table.keeps_server_wide
        ):
            table.require_server_gm("undo that")
        elif table.is_gm or change.user != table.actor.user:
            continue  # a press that finished the user's command goes with it
        elif isinstance(record, Character):
            _require_character(table, change, edit, record)
        elif _takes_a_gm(table, change, record, after, [one for one, *_ in edits]):
            table.require_gm("undo that")


def _is_server_wide(record: Record) -> bool:
    return (isinstance(record, Deck) and not record.campaign) or record.index().scope == SERVER_SCOPE


def _sides(edit: Edit) -> tuple[Record | None, Record | None]:
    read = Record.kinds[edit.kind].model_validate_json
    return read(edit.before) if edit.before else None, read(edit.after) if edit.after else None


def _require_place(table: Table, change: Change, was: Place, became: Place | None, whole: set[int]) -> None:
    if was.id == SERVER:
        table.require_server_gm("undo that")
    if was.campaign in whole:
        latest = table.journal.latest(was.id)
        if latest and latest.id > change.id:
            raise Refusal("One of its channels has been used since, so it takes Manage Server to undo that.")
        return
    table.require_gm("undo that")
    if became is None or was.campaign == became.campaign or table.visit(was.campaign or MAIN).is_gm:
        return
    is_a_slip = change.user == table.actor.user and table.now - change.at < _SECONDS_TO_TAKE_BACK_A_MOVE
    if was.campaign or not is_a_slip:
        raise Refusal("That would put this channel back in a campaign of which you are not a GM.")


def _takes_a_gm(table: Table, change: Change, was: Record, became: Record | None, edits: list[Edit]) -> bool:
    match was:
        case Campaign() if isinstance(became, Campaign):
            is_by_play = became.rest is not None or any(edit.kind == Encounter.kind for edit in edits)
            return was.house_rules != became.house_rules or not is_by_play
        case DefinedStatus() | Macro() | Deck() if change.rank or was.index().owner is None:
            # A character's macros go with it, whoever saved them.
            is_a_characters = was.index().scope.startswith("character:")
            return was.index().owner != table.actor.user and not is_a_characters
        case Encounter():
            return bool(change.rank) and was.starter != table.actor.user
    return False


def _require_character(table: Table, change: Change, edit: Edit, was: Character) -> None:
    """A player may take back what their play did to another's character, while both stand as they did."""
    user, now = table.actor.user, table.records.get(Character, edit.key)
    left = Character.model_validate_json(edit.after) if edit.after else was
    if now is None:
        if change.rank and not (table.is_gm or user in table.keepers(was)):
            table.require_gm("undo that")
    elif was.owner == user != left.owner and not table.controls(now):
        if table.journal.later(change.id, edit.kind, edit.key):
            name = "That character" if now.hidden else now.name
            raise Refusal(
                f"{name} has been changed since you gave it away. Ask its owner or a GM for it back."
            )
    elif (
        change.rank
        or user in (was.owner, left.owner)
        or left.encounter not in (None, now.encounter)
        or (now.hidden and was.name == left.name and (change.hidden or not left.hidden))
    ):
        table.require_control(now)
