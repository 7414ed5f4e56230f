"""The order as a card, and the record of the message that shows it."""

from collections.abc import Iterable

from bot.markup import bold, code, secret
from bot.table.core.character import Character
from bot.table.core.encounter import Encounter, Turn
from bot.table.core.records import Edit, Record
from bot.table.core.report import Button, Card, Report, Section
from bot.table.core.table import Table
from bot.table.encounters.positions import line_up
from bot.table.encounters.turns import running, standing
from bot.table.sheets import roster

MARKER = "▶"


class TrackerMessage(Record):
    kind = "tracker"
    journalled = False

    channel: int
    encounter: int
    message: int

    @property
    def key(self) -> str:
        return str(self.channel)


def tracker(table: Table, encounter: Encounter) -> Report:
    """For everyone: hidden NPCs and NPCs' numbers are secrets in its text."""
    everyone = roster.combatants(table)
    lines = [line for turn in encounter.order for line in _turn_lines(table, encounter, turn)]
    if all(one.hidden for one in everyone):
        nobody = "Nobody has joined yet."
        lines.append(secret("", nobody, about=everyone[0].id) if everyone else nobody)
    title = f"⚔️ Round {encounter.round}" if encounter.round else "⚔️ Rolling initiative"
    buttons = [
        Button("Join", ("join", encounter.id), "main"),
        Button("React", ("react", encounter.id, 0)),
        Button("GM view", ("gm-view", encounter.id)),
    ]
    return Report(
        card=Card(title, [Section("", lines), Section("", line_up(table))], ("order",), table.game.title),
        buttons=buttons,
    )


def channels_to_refresh(table: Table, edits: Iterable[Edit]) -> list[int]:
    channels = set()
    for edit in edits:
        if edit.kind == Encounter.kind:
            channels.add(int(edit.key))
        elif edit.kind == Character.kind and (character := table.records.get(Character, edit.key)):
            channels.add(character.encounter or 0)
    return sorted(channels - {0})


def show_order(table: Table) -> None:
    """The order for the user alone, with all that they may know."""
    order = tracker(table, running(table))
    table.report.card, table.report.buttons, table.report.private = order.card, order.buttons, True


def _turn_lines(table: Table, encounter: Encounter, turn: Turn) -> list[str]:
    is_current = turn is encounter.turn
    members = [table.character(id) for id in turn.members]
    name = turn.group or members[0].name
    held = "" if turn.held is None else " (held)"
    head = f"{code(f'{turn.acts_at:>2}')} {bold(name) if is_current else name}{held}"
    head = f"{MARKER} {head}" if is_current else head
    if turn.extra:
        return [
            secret(f"{head} (extra turn)", about=members[0].id)
            if members[0].hidden
            else f"{head} (extra turn)"
        ]
    lines = []
    for member in members:
        line = f"\u2003• {member.name}" if turn.group else head
        if member.hidden:
            line += " (hidden)"
        if rest := standing(table, member):
            line += f" · {rest}"
        lines.append(secret(line, about=member.id) if member.hidden else line)
    if turn.group:
        lines.insert(0, secret(head, about=members[0].id) if all(one.hidden for one in members) else head)
    return lines
