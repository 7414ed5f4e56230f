"""A sheet, and the list of characters, as cards."""

import math
from collections.abc import Sequence
from dataclasses import replace

from bot.markup import bold, code, mention
from bot.table.core.brevity import height
from bot.table.core.character import Character
from bot.table.core.english import capitalised, plural
from bot.table.core.pools import Pool, bar
from bot.table.core.report import MENU_SIZE, Button, Card, Menu, Route, Section
from bot.table.core.table import Table
from bot.table.sheets import roster
from bot.table.sheets.form import NOTE, NOTES, PORTRAIT
from bot.table.statuses.text import status_names

MORE = "More…"
_PER_PAGE = 10
_PHONE_LINES = 22


def show_sheet(table: Table, character: Character, *, full: bool = True) -> None:
    game, report = table.game_of(character), table.report
    report.private = character.veiled
    card = report.card = sheet_card(table, character, full=full)
    if character.veiled and not table.controls(character):
        return
    if card.sections != sheet_card(table, character, full=True).sections:
        report.buttons.append(Button("More", ("full-sheet", character.id)))
    report.buttons.append(Button("Edit", ("editor", character.id)))
    if game.family != table.game.family:
        return
    report.buttons.append(Button("Build", ("build", character.id), "plain" if character.sheet else "main"))
    if game.advances(table, character):
        report.buttons.append(Button("Advance", ("advance", character.id)))
    if rolls := game.menu_rolls(table, character):
        report.menu = Menu("Roll a check…", ("skill", character.id), _fitting(rolls))
    if abilities := [one.name for one in game.abilities(table, character)]:
        report.more_menus.append(Menu("Attack or use…", ("ability", character.id), _fitting(abilities)))


def sheet_card(table: Table, character: Character, *, full: bool) -> Card:
    """Unless it is `full`, a sheet that a phone cannot show whole leaves out its minor sections."""
    game = table.game_of(character)
    statuses = Section("Statuses", status_names(table, character))
    route: Route = ("sheet", character.id, 1) if full else ("sheet", character.id)
    card = Card(character.name, [], route, _footer(table, character), thumbnail=PORTRAIT.of(character))
    if character.veiled and not table.controls(character):
        health = game.health(table, character)
        card.sections = [Section("", [health.word if health else "Its numbers are the GM's."]), statuses]
        return card
    pools = game.shown_pools(table, character)
    conditions = " · ".join(map(bold, game.conditions(table, character)))
    notes = [f"{bold(capitalised(note.name))} {note.text}".strip() for note in NOTE.all(character)]
    every = [
        Section(
            "", [line for line in (*(_pool_line(character, pool) for pool in pools), conditions) if line]
        ),
        statuses,
        *game.sheet_sections(table, character),
        Section("Notes", [*NOTES.of(character).splitlines(), *notes], minor=True),
    ]
    card.sections = [one for one in every if one.lines and not one.brief] or [Section("", ["Empty so far."])]
    if not full and _height(card.sections) > _PHONE_LINES:
        card.sections = [one for one in every if one.lines and not one.minor] or card.sections
    if not full and _height(card.sections) > _PHONE_LINES and pools:
        # Without their bars, several pools share a line.
        shown = " · ".join(pool.shown(character).replace(" ", "\u00a0") for pool in pools)
        card.sections[0] = Section("", [line for line in (shown, conditions) if line])
    return card


def ready_made_buttons(table: Table, character: Character) -> list[Button]:
    """For an empty sheet. An NPC gets none, as which one it took would tell its numbers."""
    samples = enumerate(table.game.samples) if not (character.sheet or character.npc) else ()
    return [
        Button(f"Start from {one.name}", ("ready-made", character.id, at))
        for at, one in samples
        if not one.npc
    ]


def _height(sections: Sequence[Section]) -> int:
    return sum(height(one.lines) + bool(one.heading) + 1 for one in sections) - 1


def _fitting(names: Sequence[str]) -> tuple[str, ...]:
    return tuple(names) if len(names) <= MENU_SIZE else (*names[: MENU_SIZE - 1], MORE)


def show_list(table: Table, page: int = 0, owner: int = 0, all_games: int = False) -> None:
    """The characters that the user may know of, or only `owner`'s."""
    here = replace(roster.visible(table), owner=owner or None)
    anywhere = replace(here, any_family=True)
    query = anywhere if all_games else here
    total = table.records.count(Character, query)
    elsewhere = table.records.count(Character, anywhere) - total
    pages = max(1, math.ceil(total / _PER_PAGE))
    page = min(page, pages - 1)
    keys = roster.party_first(table, replace(query, limit=(page + 1) * _PER_PAGE))
    shown = table.records.get_all(Character, keys[page * _PER_PAGE :][:_PER_PAGE])
    active = roster.active(table)
    lines = [_list_line(table, one, one is active) for one in shown]
    sections = [Section("", lines or [f"None yet. Make one with {code('/character create')}."])]
    table.report.private = True
    footer = plural(total, "character") + (f", and {elsewhere:,} in other games" if elsewhere else "")
    table.report.card = Card(
        "Characters", sections, ("characters", owner, int(all_games)), footer, page, pages
    )


def _list_line(table: Table, character: Character, is_active: bool) -> str:
    active = " · your active one" if is_active else ""
    return f"{bold(character.name)} · {mention(character.owner)} · {_footer(table, character)}{active}"


def _footer(table: Table, character: Character) -> str:
    tags = {"NPC": character.npc, "open": character.open, "hidden": character.hidden}
    return " · ".join([table.game_of(character).title, *(tag for tag, applies in tags.items() if applies)])


def _pool_line(character: Character, pool: Pool) -> str:
    if pool.maximum is None:
        return pool.shown(character)
    return f"{code(bar(pool.left(character), pool.maximum))} {pool.shown(character)}"
