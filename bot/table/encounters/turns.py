"""Passing the turn on, and announcing whose it is."""

from collections.abc import Sequence
from contextlib import suppress
from typing import cast

from bot import dice
from bot.markup import bold, code, mention, secret, small
from bot.refusal import Refusal
from bot.table.checks.contests import keep_budgets
from bot.table.checks.mods import Mods
from bot.table.core.character import Character
from bot.table.core.encounter import SURPRISED, Encounter, Turn
from bot.table.core.english import listed, possessive, possessive_of_many
from bot.table.core.prompts import unanswered
from bot.table.core.report import Button, Route
from bot.table.core.settings import REROLL_INITIATIVE, SKIP_FALLEN
from bot.table.core.table import Table
from bot.table.encounters.reroll import reroll_initiative
from bot.table.health.amounts import told
from bot.table.health.damage import hurt_by_status
from bot.table.health.text import health_note
from bot.table.sheets import roster
from bot.table.sheets.acting import actor
from bot.table.sheets.counters import refill_counters
from bot.table.sheets.last_use import ABILITY, ACTION, ATTACK, again_button, end_button
from bot.table.statuses import saves, timers
from bot.table.statuses.effects import REPEATING_DAMAGE, under
from bot.table.statuses.text import status_names
from bot.table.statuses.vocabulary import HEALING

DEATH_ROLL = "death-roll-"
"""Starts the action of the button for a roll against death, which ends in the character's id."""
_MOST_DETAILED = 5


def running(table: Table, *, to: str = "") -> Encounter:
    """This channel's encounter. With `to`, only for those who run it."""
    if table.encounter is None:
        raise Refusal(f"There is no encounter here. Start one with {code('/init start')}.")
    if to and not table.runs_encounter:
        raise Refusal(f"Only a GM, or whoever started the encounter, can {to}.")
    return table.encounter


def seated(table: Table, character: Character) -> Character:
    if character.encounter != running(table).channel:
        raise Refusal(f"{character.name} is not in this encounter. {code('/init join')} brings it in.")
    return character


def acting(table: Table, who: str | None) -> Character:
    """Whom a turn command is about: the one named, else the one whose turn it is if the user runs it."""
    running(table)
    current = None if who else whose_turn(table)
    return table.involve(current) if current else seated(table, actor(table, who))


def whose_turn(table: Table) -> Character | None:
    """If the user runs it. Whoever runs the encounter also takes the turns of absent players."""
    turn = running(table).turn
    players = (one for one in map(table.character, turn.members if turn else ()) if not one.npc)
    return roster.up_next(table) or next(filter(table.controls, players), None)


def turn_action(encounter: Encounter) -> str:
    """How the journal marks the changes that `/init back` can take back."""
    return f"turn:{encounter.id}"


def pressed_encounter(table: Table, id: int) -> None:
    table.require_current(id)


def pressed_turn(table: Table, encounter_id: int, step: int, turn: int) -> Turn:
    """The turn that a button belongs to, if it is still the current one."""
    encounter = table.encounter
    marker = (encounter.id, encounter.step, encounter.current) if encounter else None
    if encounter is None or marker != (encounter_id, step, turn):
        raise Refusal("That turn is already over.")
    return encounter.turns[turn]


def next_turn(table: Table) -> None:
    encounter = running(table)
    if not encounter.turns:
        raise Refusal(f"Nobody is in the encounter yet. Use {code('/init join')} or {code('/init add')}.")
    if (turn := encounter.turn) is None:
        running(table, to="start the first round")
        table.deed.summary = "starting the round"
    elif table.runs_encounter or any(table.controls(table.character(id)) for id in turn.members):
        table.deed.summary = f"the end of {_whose(table, turn)} turn"
    else:
        raise Refusal("It is not your turn. Only the current player or a GM can end it.")
    table.deed.action = turn_action(encounter)
    advance(table, encounter)


def go_to(table: Table, who: str) -> None:
    """Move the marker within this round. Those above it are passed over; those below are to come."""
    encounter = running(table, to="move the turn")
    target = encounter.next_turn_of(seated(table, roster.find(table, who)).id)
    if target is encounter.turn:
        raise Refusal(f"It is already {_whose(table, target)} turn.")
    table.deed.action = turn_action(encounter)
    table.deed.summary = f"going to {_whose(table, target)} turn"
    advance(table, encounter, to=target)


def advance(table: Table, encounter: Encounter, *, to: Turn | None = None, ending: bool = True) -> None:
    """End the current turn, unless it is only held, and begin the next, in a message of its own."""
    table.new_message()
    say_unanswered(table)
    with table.same_dice(encounter.tape(f"step:{encounter.step}")):
        _pass_on(table, encounter, to, ending=ending)
        while not to and _is_skipped(table, encounter):
            _pass_on(table, encounter)
    encounter.step += 1
    announce(table, encounter)


def skip_the_fallen(table: Table) -> None:
    table.require_gm("change a house rule")
    table.campaign.house_rules[SKIP_FALLEN.name] = "on"
    table.say(f"⏭️ NPCs who are Down now lose their turns. {code('/table house-rule')} turns that off.")
    next_turn(table)
    table.deed.summary = "skipping the fallen"


def say_unanswered(table: Table) -> None:
    waiting: dict[int, list[str]] = {0: []}
    for prompt in unanswered(table):
        if character := table.records.get(Character, prompt.character or 0):
            waiting.setdefault(character.id if character.hidden else 0, []).append(prompt.awaits)
    for hidden, awaited in waiting.items():
        line = f"⏳ Still unanswered: {listed(dict.fromkeys(awaited))}." if awaited else ""
        table.say(secret(line, about=hidden) if hidden else line)


def announce(table: Table, encounter: Encounter) -> None:
    """Head the current message with whose turn it is, and give it the turn's buttons."""
    if (turn := encounter.turn) is None:
        return
    members = [table.character(id) for id in turn.members]
    seen = [one for one in members if not one.hidden]
    whose = bold(f"{_whose(table, turn)} turn")
    players = tuple(dict.fromkeys(one.owner for one in seen if not one.npc))
    whose = whose if seen else secret(whose, "Waiting for the GM", about=members[0].id)
    happened, table.report.lines = table.report.lines, []
    table.say(" ".join([f"▶ Round {encounter.round} · {whose}", *map(mention, players)]))
    for member in members[:_MOST_DETAILED]:
        with table.about(member):
            table.say(standing(table, member, named=len(members) > 1))
    table.say(*happened)
    table.report.pings = players
    route = (encounter.id, encounter.step, turn.id)
    table.report.buttons.insert(0, Button("End turn", ("end-turn", *route), "main"))
    table.report.buttons[1:1] = _turn_buttons(table, turn, seen, route)
    if not players:
        # The tracker, whose GM view opens it too, may be far up the channel by now.
        table.report.buttons.append(Button("GM panel", ("gm-view", encounter.id)))


def standing(table: Table, character: Character, *, named: bool = False) -> str:
    """Health, what is left of the turn, and statuses, on one line."""
    budget = table.game.budget(table, character)
    statuses = [*(["Surprised"] if SURPRISED in character.budget else []), *status_names(table, character)]
    name = character.name if named else ""
    parts = (name, health_note(table, character), budget and character.veil(budget), ", ".join(statuses))
    return " · ".join(part for part in parts if part)


def turn_name(table: Table, turn: Turn) -> str:
    first = table.character(turn.members[0])
    if not turn.group:
        return first.public_name
    all_hidden = all(table.character(id).hidden for id in turn.members)
    return secret(turn.group, "someone", about=first.id) if all_hidden else turn.group


def _whose(table: Table, turn: Turn) -> str:
    return (possessive_of_many if turn.group else possessive)(turn_name(table, turn))


def action_buttons(table: Table, character: Character | None, route: Route) -> list[Button]:
    """They open the forms of `bot.table.panels.acting`. With no `character`, whoever is next in a group."""
    if character and not character.npc and table.game.is_down(table, character):
        return [Button("Action or move", ("act", ACTION, *route))]
    # Everyone sees the buttons, so an NPC's must not depend on its sheet.
    is_secret = character is None or character.veiled
    helps = is_secret or any(
        one.does_more_than_attack for one in table.game.abilities(table, cast("Character", character))
    )
    return [
        Button("Attack", ("act", ATTACK, *route), "danger"),
        *([Button("Ability", ("act", ABILITY, *route))] if helps else []),
        *(again_button(table, character) if character else []),
        Button("Action or move", ("act", ACTION, *route)),
    ]


def _turn_buttons(table: Table, turn: Turn, seen: Sequence[Character], route: Route) -> list[Button]:
    if seen and _has_fallen(table, turn):
        is_on = table.house_rule(table.game, SKIP_FALLEN) == "on"
        skip = [] if is_on else [Button("Always skip the fallen", ("skip-fallen", *route))]
        return [*end_button(table, running(table)), *skip]
    buttons = action_buttons(table, seen[0] if len(turn.members) == 1 and seen else None, (0, *route[:2]))
    for one in seen:
        if not one.npc and table.game.is_down(table, one) and (skill := table.game.death_roll(table, one)):
            label = f"{skill}: {one.name}" if len(seen) > 1 else skill
            buttons.append(Button(label, ("turn", *route, f"{DEATH_ROLL}{one.id}"), "danger"))
    if len(turn.members) == 1 and seen:
        buttons += [
            Button(one.label, ("turn", *route, one.action)) for one in table.game.turn_buttons(table, seen[0])
        ]
    return buttons


def _has_fallen(table: Table, turn: Turn) -> bool:
    return all(one.npc and table.game.is_down(table, one) for one in map(table.character, turn.members))


def _is_skipped(table: Table, encounter: Encounter) -> bool:
    """A skipped turn still begins and ends, so that timers run and a troll can regenerate."""
    if table.house_rule(table.game, SKIP_FALLEN) == "off" or encounter.turn is None:
        return False
    return _has_fallen(table, encounter.turn) and not all(_has_fallen(table, one) for one in encounter.order)


def _pass_on(table: Table, encounter: Encounter, to: Turn | None = None, *, ending: bool = True) -> None:
    if encounter.turn and ending:
        _end(table, encounter, encounter.turn)
    if not encounter.round or not (to or any(turn.waiting for turn in encounter.turns.values())):
        _start_round(table, encounter)
    if to:
        for turn in encounter.order:
            turn.waiting = turn.position >= to.position
    waiting = (turn for turn in encounter.turns.values() if turn.waiting)
    _begin(table, encounter, min(waiting, key=lambda turn: turn.position))


def _end(table: Table, encounter: Encounter, turn: Turn) -> None:
    if turn.ended < encounter.round:
        turn.ended = encounter.round
        for member in map(table.character, turn.members):
            with table.about(member):
                table.game.end_turn(table, member)
                saves.end_of_turn(table, member)
            member.budget.pop(SURPRISED, None)
    timers.finish_turn(table, turn)
    turn.held = None


def _start_round(table: Table, encounter: Encounter) -> None:
    encounter.round += 1
    encounter.acted.clear()
    for turn in encounter.order:
        turn.waiting, turn.held = True, None
    if encounter.round > 1 and table.house_rule(table.game, REROLL_INITIATIVE) == "on":
        reroll_initiative(table, encounter)
    for member in roster.combatants(table):
        with table.about(member):
            table.game.start_round(table, member)


def _begin(table: Table, encounter: Encounter, turn: Turn) -> None:
    afresh = turn.begun < encounter.round
    encounter.current, turn.waiting, turn.begun = turn.id, False, encounter.round
    members = [table.character(id) for id in turn.members] if afresh else []
    keep_budgets(table, encounter, members)
    for member in members:
        with table.about(member):
            _repeat_effects(table, member)
    timers.reach_turn(table, encounter, turn, afresh=afresh)
    for member in members:
        with table.about(member):
            refill_counters(table.game, member, 0)
            table.game.start_turn(table, member)
    if not afresh and turn.held is not None:
        with table.about(*map(table.character, turn.members)):
            table.say(small("The held turn carries on."))


def _repeat_effects(table: Table, character: Character) -> None:
    for status, damage in under(table.game, character, REPEATING_DAMAGE):
        rolled = dice.parse(damage).roll(table.faces)
        table.say(f"🌀 {status.title}: {told(character, rolled)}")
        hurt_by_status(table, character, status, rolled, table.game.repeating_damage_mods)
    for status, healing in under(table.game, character, HEALING):
        rolled = dice.parse(healing).roll(table.faces)
        table.say(f"🌀 {status.title}: {told(character, rolled)}")
        with suppress(Refusal):  # beyond healing, or with no health on the sheet
            table.game.heal(table, character, rolled.total * status.levels, Mods())
