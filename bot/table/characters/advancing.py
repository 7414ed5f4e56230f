"""`/character advance`, and its list of what one character can gain."""

import math
import re
from collections.abc import Mapping

from bot.markup import bold
from bot.refusal import Refusal
from bot.table.characters.editor import version_of
from bot.table.checks.mods import Mods
from bot.table.core.character import Character
from bot.table.core.english import listed, possessive
from bot.table.core.forms import as_list, open_form
from bot.table.core.prompts import Step
from bot.table.core.report import Card, Menu, Section
from bot.table.core.table import Table
from bot.table.sheets import roster
from bot.table.sheets.values import check_size

_PER_PAGE = 15


class Gain(Step):
    name = "gain"

    character: int
    what: str
    mods: str

    def run(self, table: Table, choice: str, answers: Mapping[str, str]) -> None:
        def filled(text: str) -> str:
            return re.sub(r"\{(\w+)\}", lambda blank: as_list(answers.get(blank[1], blank[0])), text)

        advance(table, roster.by_id(table, self.character).name, filled(self.what), filled(self.mods))


def advance(table: Table, who: str | None, what: str, mods: str) -> None:
    characters = roster.all_controlled(table, who)
    if len(characters) == 1 and not (what.strip() or mods):
        show_choices(table, 0, characters[0].id)
        return
    for character in characters:
        _advance(table, character, what, Mods(mods))
    table.deed.summary = f"advancing {listed(one.name for one in characters)}"


def show_choices(table: Table, page: int, id: int) -> None:
    character = roster.playable(table, id)
    with table.capture() as standing:
        table.game.advance(table, character, "", Mods())
    choices = table.game.advances(table, character)
    pages = max(1, math.ceil(len(choices) / _PER_PAGE))
    page = min(page, pages - 1)
    shown = choices[page * _PER_PAGE :][:_PER_PAGE]
    sections = [Section("", standing), Section("", [f"• {bold(one.label)}: {one.price}" for one in shown])]
    table.report.private = True
    table.report.card = Card(f"Advancing {character.name}", sections, ("advances", id), "", page, pages)
    if shown:
        route = ("gain", id, version_of(character))
        table.report.menu = Menu("Choose one…", route, tuple(one.label for one in shown))


def choose(table: Table, id: int, sheet: int, label: str) -> None:
    """The menu carries the sheet's version, so choosing twice buys once."""
    character = roster.playable(table, id)
    chosen = next((one for one in table.game.advances(table, character) if one.label == label), None)
    if chosen is None or sheet != version_of(character):
        raise Refusal(f"{possessive(character.name)} sheet has changed since. Press Advance on it again.")
    if chosen.questions:
        open_form(table, Gain(character=id, what=chosen.what, mods=chosen.mods), label, *chosen.questions)
        return
    advance(table, character.name, chosen.what, chosen.mods)
    with table.redrawing():
        show_choices(table, 0, id)


def _advance(table: Table, character: Character, what: str, typed: Mods) -> None:
    if typed.flag("override"):
        table.require_gm("override the rules for advancing")
        typed.override = True
    table.game.advance(table, character, what.strip(), typed)
    typed.finish()
    check_size(character)
    if character.veiled:
        table.report.hidden = True
