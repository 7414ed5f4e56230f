"""Editing a whole sheet as text in a form, without ever losing what was typed."""

import zlib

from bot.markup import bold, code
from bot.refusal import Refusal
from bot.table.characters import converting, manage
from bot.table.core.character import Character
from bot.table.core.english import possessive
from bot.table.core.records import Index, Record
from bot.table.core.report import Button, Dialog, Question
from bot.table.core.table import Table
from bot.table.sheets.fields import Maximum, Number
from bot.table.sheets.values import apply_entries
from bot.table.statuses import concentration

_BOX_LENGTH = 4_000
_BOXES = 5


class Draft(Record):
    """A user's last refused edit."""

    kind = "draft"
    journalled = False

    user: int
    character: int
    boxes: list[str]

    @property
    def key(self) -> str:
        return str(self.user)

    def index(self) -> Index:
        return Index(owner=self.user)


def open_editor(table: Table, character: Character, *, with_draft: bool = False) -> None:
    table.require_control(character)
    form = table.game_of(character).form
    draft = table.records.get(Draft, table.actor.user) if with_draft else None
    boxes = (
        draft.boxes
        if draft and draft.character == character.id
        else _boxes(form.lines(character) or _template(table, character))
    )
    if len(boxes) > _BOXES:
        raise Refusal(f"This sheet is too long for a form. Use {code('/character set')} instead.")
    questions = tuple(
        Question(
            f"sheet{at or ''}", "Continued" if at else "One entry per line", box, form.example, long=True
        )
        for at, box in enumerate(boxes)
    )
    table.report.dialog = Dialog(
        f"Edit {character.name}", ("edit", character.id, version_of(character)), questions
    )


def save(table: Table, character: Character, version: int, boxes: list[str]) -> None:
    table.require_control(table.involve(character))
    edited = character.model_copy(deep=True, update={"sheet": {}})
    form, text = table.game_of(character).form, "\n".join(boxes)
    try:
        if version != version_of(character):
            raise Refusal(
                f"{possessive(character.name)} sheet changed while the form was open. Check it first."
            )
        pasted = form.pasted(text, set(form.lines(character)))
        filled = apply_entries(table, edited, pasted or form.entries(text))
    except Refusal as refusal:
        table.records.put(Draft(user=table.actor.user, character=character.id, boxes=boxes))
        table.tell(f"⚠️ {refusal.text}", "Nothing has changed, and your text is kept.")
        table.report.buttons.append(Button("Edit again", ("draft", character.id), "main"))
        return
    table.records.put(edited)
    if draft := table.records.get(Draft, table.actor.user):
        table.records.delete(draft)
    table.deed.summary = f"editing {possessive(character.name)} sheet"
    table.say(f"✏️ Saved {bold(possessive(character.name))} sheet.")
    if pasted:
        manage.say_filled(table, edited, filled)
    concentration.end_if_down(table, edited)
    changed = [key for key, value in edited.sheet.items() if character.sheet.get(key) != value]
    converting.offer(table, [(edited, changed)])


def version_of(character: Character) -> int:
    return zlib.crc32(character.model_dump_json(include={"sheet"}).encode())


def _template(table: Table, character: Character) -> list[str]:
    """For an empty sheet, the numbers that Build asks for, at what they already count as."""
    pages = table.game_of(character).build_pages(table, character)
    numbers = [one for page in pages for one in page.fields if isinstance(one, Number)]
    return [
        f"{one.name} {one.write(one.default)}"
        for one in numbers
        if one.default >= one.low and (one.default or not isinstance(one, Maximum))
    ]


def _boxes(lines: list[str]) -> list[str]:
    boxes = [""]
    for line in lines:
        if len(boxes[-1]) + len(line) >= _BOX_LENGTH:
            boxes.append("")
        boxes[-1] += f"{line}\n"
    return [box.rstrip("\n") for box in boxes]
