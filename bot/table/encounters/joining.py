"""Opening an encounter and bringing characters into it."""

from dataclasses import dataclass
from itertools import islice

from bot.markup import bold, code, small
from bot.refusal import Refusal
from bot.table import limits
from bot.table.checks.mods import Mods
from bot.table.checks.throws import roll_throw
from bot.table.encounters.encounter import SURPRISED, Encounter, Turn
from bot.table.encounters.turns import running
from bot.table.names import fold, listed, new_name, possessive
from bot.table.report import Button
from bot.table.sheets import managing, roster
from bot.table.sheets.character import Character
from bot.table.sheets.values import apply_values
from bot.table.statuses import timers
from bot.table.table import Table


@dataclass(frozen=True)
class Entrance:
    initiative: int | None = None
    group: str = ""
    surprised: bool = False
    mods: str = ""


def start(table: Table) -> None:
    if table.encounter:
        raise Refusal(f"An encounter is already running here. {code('/init end')} closes it.")
    actor = table.actor
    encounter = Encounter(
        channel=actor.channel, id=table.records.new_id(), game=table.game.key, starter=actor.user
    )
    table.records.put(encounter)
    table.deed.summary = "starting the encounter"
    table.say(
        f"⚔️ {bold('An encounter begins.')} Press Join to roll initiative.",
        small(f"{actor.name} runs it: {code('/init add')} adds foes; {code('/init next')} starts round 1."),
    )
    table.report.buttons.append(Button("Join", ("join", encounter.id), "main"))


def join(table: Table, who: str | None, entrance: Entrance) -> None:
    encounter = running(table)
    character = (
        roster.find(table, who) if who else table.involve(roster.active(table) or roster.subject(table, None))
    )
    table.require_control(character)
    _seat(table, encounter, [character], entrance)


def add(
    table: Table, name: str, entrance: Entrance, *, values: str = "", count: int = 1, hidden: bool = False
) -> None:
    """A stored character, numbered copies of one, or quick NPCs made from `values`."""
    encounter = running(table, to="add to the order")
    name = managing.character_name(name)
    model = roster.named(table, name)
    if model is None and not values:
        _refuse_other_game(table, name)
    if model:
        table.require_control(table.involve(model))
    if model and count == 1 and not model.quick:
        if hidden and not model.npc:
            raise Refusal(f"{model.name} is a player character. Only an NPC can be hidden.")
        model.hidden |= hidden
        apply_values(table, model, values)
        characters = [model]
    else:
        _check_room(encounter, count)
        characters = _quick_npcs(table, name, model, values, count, hidden)
    _seat(table, encounter, [table.involve(one) for one in characters], entrance)


def adjust(
    table: Table,
    character: Character,
    initiative: int | None,
    *,
    hidden: bool | None,
    open: bool | None,
    surprised: bool | None = None,
) -> None:
    if initiative is None and hidden is None and open is None and surprised is None:
        options = listed(map(code, ("initiative", "hidden", "open", "surprised")), "or")
        raise Refusal(f"Say what to change: {options}.")
    if surprised is not None:
        _set_surprise(table, character, surprised)
    if initiative is not None:
        _rescore(table, character, initiative)
    managing.set_visibility(table, character, open=open, hidden=hidden)


def _set_surprise(table: Table, character: Character, surprised: bool) -> None:
    """For those who came in by the Join button, which cannot ask."""
    encounter = running(table, to="say who is surprised")
    if encounter.turn_of(character.id).begun:
        raise Refusal(f"{possessive(character.name)} first turn has begun, so it is too late for that.")
    if surprised == (SURPRISED in character.budget):
        raise Refusal(f"{character.name} is {'already' if surprised else 'not'} surprised.")
    if surprised:
        character.budget[SURPRISED] = 1
    else:
        del character.budget[SURPRISED]
    table.deed.summary = f"a change to {possessive(character.name)} surprise"
    table.say(f"❗ {bold(character.name)} is {'' if surprised else 'no longer '}surprised.")
    table.game.surprise_changed(table, character)


def _rescore(table: Table, character: Character, initiative: int) -> None:
    encounter = running(table)
    table.deed.summary = f"a change to {possessive(character.name)} initiative"
    turn = encounter.turn_of(character.id)
    turn.score, turn.held, turn.ties = initiative, None, list(table.game.tie_ranks(table, character))
    table.say(f"↕️ {possessive(turn.group or character.name)} initiative is now {bold(initiative)}.")
    with table.same_dice(encounter, f"score:{turn.id}:{initiative}"):
        _settle(table, encounter, turn)


def _refuse_other_game(table: Table, name: str) -> None:
    """A stored character of another game was surely meant, and is not to become an empty NPC."""
    if roster.in_other_game(table, name):
        roster.find(table, name)


def _check_room(encounter: Encounter, more: int) -> None:
    if len(encounter.members) + more > limits.COMBATANTS:
        raise Refusal(f"An encounter holds at most {limits.COMBATANTS} combatants.")


def _quick_npcs(
    table: Table, name: str, model: Character | None, values: str, count: int, hidden: bool
) -> list[Character]:
    family = table.game.family
    if model or count > 1:
        first = 2 if model and model.quick else 1
        names = list(
            islice(managing.numbered_names(table, model.name if model else name, family, first), count)
        )
    else:
        managing.claim_name(table, name, family)
        names = [name]
    npcs = [managing.blank(table, one, npc=True) for one in names]
    for npc in npcs:
        npc.quick, npc.hidden = True, hidden or (model is not None and model.hidden)
        if model:
            npc.sheet, npc.open = dict(model.sheet), model.open
        apply_values(table, npc, values)
    return npcs


def _seat(table: Table, encounter: Encounter, characters: list[Character], entrance: Entrance) -> None:
    _check_room(encounter, len(characters))
    group = new_name(entrance.group, "group") if entrance.group else ""
    table.deed.summary = f"{listed(one.name for one in characters)} joining the encounter"
    for character in characters:
        if character.encounter is not None:
            where = (
                "this encounter"
                if character.encounter == encounter.channel
                else "an encounter in another channel"
            )
            raise Refusal(f"{character.name} is already in {where}. {code('/init remove')} takes it out.")
        character.encounter = encounter.channel
        character.budget = {SURPRISED: 1} if entrance.surprised else {}
        table.records.put(character)
        if character.owner == table.actor.user and not character.npc:
            encounter.volunteers[character.id] = True
        timers.enter_encounter(table, encounter, character)
        with table.same_dice(encounter, f"join:{fold(character.name)}"):
            _take_turn(table, encounter, character, group, entrance)
        table.game.join(table, character)


def _take_turn(
    table: Table, encounter: Encounter, character: Character, group: str, entrance: Entrance
) -> None:
    surprised = ", surprised" if entrance.surprised else ""
    if shared := next((turn for turn in encounter.order if group and fold(turn.group) == fold(group)), None):
        if not character.npc and not all(table.controls(table.character(id)) for id in shared.members):
            running(table, to="put a character in somebody else's group")
        shared.members.append(character.id)
        table.say(f"⚔️ {bold(character.name)} joins {shared.group}{surprised}.")
        return
    mods = Mods(entrance.mods)
    throw = table.game.initiative(table, character, mods)
    mods.finish()
    rolled = roll_throw(throw, table.faces) if entrance.initiative is None else None
    score = rolled.score.total if rolled else entrance.initiative or 0
    turn = Turn(id=table.records.new_id(), members=[character.id], score=score, group=group)
    turn.ties = list(table.game.tie_ranks(table, character))
    if encounter.acted.pop(character.id, None) == encounter.round:
        turn.begun = turn.ended = encounter.round
    encounter.turns[turn.id] = turn
    table.say(f"⚔️ {bold(character.name)} joins {f'{group} ' if group else ''}at {score}{surprised}.")
    if rolled:
        table.say(character.veil(rolled.text))
    _settle(table, encounter, turn)


def _settle(table: Table, encounter: Encounter, turn: Turn) -> None:
    tied = [other for other in encounter.order if other.score == turn.score]
    if len(tied) > 1:
        table.game.break_ties(table, tied)
    encounter.place(turn)
    if encounter.turn and turn is not encounter.turn and not turn.waiting:
        table.say(small("Its next turn comes in the next round."))
