"""Build: making a character in private, a short form at a time. Each is saved as it is sent."""

import zlib
from collections.abc import Mapping, Sequence

from pydantic import Field

from bot.markup import bold, small
from bot.refusal import Refusal
from bot.table.characters import cards, manage
from bot.table.core.character import Character
from bot.table.core.english import capitalised, possessive
from bot.table.core.forms import open_form
from bot.table.core.prompts import Step
from bot.table.core.report import Button, Pick, Question, Section
from bot.table.core.table import Table
from bot.table.panels import build_forms
from bot.table.sheets import roster
from bot.table.sheets.building import BuildPage
from bot.table.sheets.form import NOTES, PORTRAIT
from bot.table.sheets.values import apply_entries, apply_values

REMOVE = "Remove"
_ABOUT = BuildPage("Portrait and notes", (PORTRAIT, NOTES))


class Name(Step):
    name = "name a character"

    def run(self, table: Table, choice: str, answers: Mapping[str, str]) -> None:
        manage.create(table, answers["name"])
        table.new_message()
        show(table, roster.own(table).id)


class SavePage(Step):
    name = "save a page"

    character: int
    page: str
    shown: dict[str, str] = Field(default_factory=dict)

    def run(self, table: Table, choice: str, answers: Mapping[str, str]) -> None:
        character = roster.playable(table, self.character)
        before, game = character.model_copy(deep=True), table.game_of(character)
        if self.page == REMOVE:
            removed = answers["keys"].splitlines()
            character.sheet = {
                key: one for key, one in character.sheet.items() if _key_id(key) not in removed
            }
            apply_entries(table, character, [])
        else:
            apply_entries(
                table,
                character,
                build_forms.entries(character, _page(table, character, self.page), answers, self.shown),
            )
        game.charge_build(table, character, before)
        table.deed.summary = f"a change to {possessive(character.name)} sheet"
        show(table, character.id)
        table.report.replaces = True


def start(table: Table) -> None:
    """From `/help`: go on with an empty character, or name a new one."""
    if (active := roster.active(table)) and not active.sheet:
        show(table, active.id)
    else:
        open_form(table, Name(), "A new character", Question("name", "Name", required=True))


def show(table: Table, id: int) -> None:
    character = roster.playable(table, id)
    game, report = table.game_of(character), table.report
    card = report.card = cards.sheet_card(table, character, full=True)
    card.title, card.route, card.footer = f"Building {character.name}", ("build", id), "Each step is saved."
    card.sections.append(
        Section("", [bold(budget)] if (budget := game.build_budget(table, character)) else [])
    )
    report.private = True
    titles = [*(page.title for page in _pages(table, character)), *([REMOVE] if character.sheet else [])]
    report.buttons += [Button(title, ("build-page", id, at)) for at, title in enumerate(titles)]
    report.buttons += [
        *cards.ready_made_buttons(table, character),
        Button("Done", ("show-sheet", id), "main"),
    ]


def open_page(table: Table, id: int, at: int) -> None:
    character = roster.playable(table, id)
    if at < len(pages := _pages(table, character)):
        asked = build_forms.questions(table, character, pages[at])
        open_form(
            table,
            SavePage(character=id, page=pages[at].title, shown=build_forms.shown(character, pages[at])),
            pages[at].title,
            *asked,
        )
        return
    form = table.game_of(character).form
    held = tuple(Pick(capitalised(name), _key_id(key), text) for key, name, text in form.written(character))
    if not held:
        raise Refusal(f"{possessive(character.name)} sheet is empty.")
    asked = [Question("keys", "Take off the sheet", required=True, picks=held, several=True)]
    open_form(table, SavePage(character=id, page=REMOVE), REMOVE, *asked)


def start_from(table: Table, id: int, at: int) -> None:
    character = roster.playable(table, id)
    samples = table.game_of(character).samples
    if character.sheet or at >= len(samples):
        raise Refusal(f"{character.name} already has a sheet. Change it with Build or Edit.")
    apply_values(table, character, samples[at].values)
    table.deed.summary = f"filling in {possessive(character.name)} sheet"
    table.say(small(f"{character.name} starts from the ready-made {samples[at].name}."))
    cards.show_sheet(table, character, full=False)


def _pages(table: Table, character: Character) -> Sequence[BuildPage]:
    return [*table.game.build_pages(table, character), _ABOUT]


def _page(table: Table, character: Character, title: str) -> BuildPage:
    if page := next((one for one in _pages(table, character) if one.title == title), None):
        return page
    raise Refusal("That page is no longer there.")


def _key_id(key: str) -> str:
    """A key can be longer than a menu's values may be."""
    return str(zlib.crc32(key.encode()))
