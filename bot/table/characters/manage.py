"""Making, changing and removing characters."""

from collections.abc import Mapping

from bot.markup import bold, code, mention, shorten, small
from bot.refusal import Refusal
from bot.table import macros
from bot.table.characters import converting
from bot.table.characters.cards import ready_made_buttons
from bot.table.core.character import Character, SheetValue
from bot.table.core.english import plural, possessive
from bot.table.core.names import fold
from bot.table.core.report import Button
from bot.table.core.table import Table
from bot.table.encounters import leave
from bot.table.sheets import roster
from bot.table.sheets.creation import blank, character_name, check_room, claim_name, make_active
from bot.table.sheets.extras import FLAGS, usable_entries
from bot.table.sheets.fields import Text
from bot.table.sheets.form import NOTE, Filled
from bot.table.sheets.values import apply_values, find_pool
from bot.table.sheets.visibility import set_visibility
from bot.table.statuses import concentration

_LONGEST_QUOTED = 200
_LONGEST_ECHO = 700


def create(table: Table, name: str, values: str = "", *, npc: bool = False, hidden: bool = False) -> None:
    name = character_name(name)
    check_room(table)
    claim_name(table, name, table.game.family)
    character = blank(table, name, npc=npc or hidden)
    character.hidden = hidden
    filled = apply_values(table, character, values)
    make_active(table, table.involve(table.records.put(character)))
    table.deed.summary = f"creating {name}"
    what = "an NPC" if character.npc else "a character"
    table.say(f"✨ Created {bold(name)}, {what} for {table.game.title}, and made it your active one.")
    if filled.keys or filled.currents:
        say_filled(table, character, filled)
        converting.offer(table, [(character, filled.keys)])
    else:
        typed = code(f"/character set values:{table.game.form.example}")
        table.say(small(f"Press Build, start from a ready-made sheet, or fill it with {typed}"))
        table.report.buttons += [
            Button("Build", ("build", character.id), "main"),
            *ready_made_buttons(table, character),
        ]


def change(table: Table, who: str | None, values: str, *, open: bool | None, hidden: bool | None) -> None:
    """Who sees the sheet is settled first, as the reply repeats the values."""
    character = roster.controlled(table, who, any_game=True)
    set_visibility(table, character, open=open, hidden=hidden)
    if values or (open is None and hidden is None):
        set_values(table, character, values)


def set_values(table: Table, character: Character, values: str) -> None:
    before = dict(character.sheet)
    filled = apply_values(table, character, values)
    if not (filled.keys or filled.currents):
        raise Refusal(f"Say what to set, such as {code(table.game_of(character).form.example)}.")
    table.deed.summary = f"a change to {possessive(character.name)} sheet"
    table.say(f"✏️ Updated {bold(character.name)}.")
    say_filled(table, character, filled)
    _say_overwritten(table, character, before)
    concentration.end_if_down(table, character)
    converting.offer(table, [(character, filled.keys)])


def use(table: Table, who: str) -> None:
    character = roster.find(table, who, any_game=True)
    if character.owner != table.actor.user:
        raise Refusal(f"{character.name} is not yours. Its owner or a GM can {code('/character give')} it.")
    if character.quick:
        raise Refusal(f"{character.name} lasts only for this encounter. Name it with {code('who')} instead.")
    make_active(table, character)
    table.deed.summary = f"switching to {character.name}"
    table.tell(f"🎭 You now play {bold(character.name)}.")


def rename(table: Table, who: str | None, name: str) -> None:
    character = roster.controlled(table, who, any_game=True)
    name = character_name(name)
    if fold(name) != fold(character.name):
        home = table.at(character.encounter) if character.quick and character.encounter else table
        claim_name(home, name, character.family)
    table.deed.summary = f"renaming {character.name} to {name}"
    table.say(f"✏️ {character.name} is now called {bold(name)}.")
    character.name = name


def give(table: Table, who: str | None, user: int) -> None:
    character = _owned(table, who, "give it away")
    playing = roster.active(table, user, character.family)
    character.owner = user
    if not character.quick:
        make_active(table, playing or character)
    table.deed.summary = f"giving {character.name} away"
    table.say(f"🎁 {bold(character.name)} now belongs to {mention(user)}.")


def delete(table: Table, who: str) -> None:
    character = _owned(table, who, "delete it")
    table.deed.summary = f"deleting {character.name}"
    table.say(f"🗑️ Deleted {bold(character.name)}. {code('/undo')} brings it back.")
    concentration.end(table, character)
    if character.encounter:
        leave.take_out(table, character)
    macros.forget_character(table, character)
    table.records.delete(character)


def _owned(table: Table, who: str | None, to: str) -> Character:
    """Running an encounter is not enough to dispose of its characters."""
    character = roster.subject(table, who, any_game=True)
    if character.owner != table.actor.user and not table.is_gm:
        raise Refusal(f"{character.name} is not yours. Only its owner or a GM can {to}.")
    return character


def _say_overwritten(table: Table, character: Character, before: Mapping[str, SheetValue]) -> None:
    """Text that is typed again takes the old text's place, which someone adding to a list may not expect."""
    for field in table.game_of(character).form.fields:
        old, new = before.get(field.name), character.sheet.get(field.name)
        if isinstance(field, Text) and old and new and str(old) not in str(new):
            table.say(
                character.veil(small(f"That replaces {field.title}: {shorten(str(old), _LONGEST_QUOTED)}"))
            )


def say_filled(table: Table, character: Character, filled: Filled) -> None:
    """Show how the values were read."""
    form = table.game_of(character).form
    lines = form.lines(character, filled.keys)
    # A pasted stat block has more notes than a reply should repeat.
    if (
        sum(map(len, lines)) > _LONGEST_ECHO
        and len(notes := [key for key in filled.keys if key.startswith(f"{NOTE.name}:")]) > 1
    ):
        lines = [*form.lines(character, set(filled.keys) - set(notes)), plural(len(notes), "note")]
    lines += [
        f"removed {key.replace(':', ' ', 1)}"
        for key in filled.keys
        if key not in character.sheet and key not in filled.implied
    ]
    lines += [find_pool(table, character, name).shown(character) for name in filled.currents]
    table.say(character.veil(", ".join(lines)))
    hints = table.game_of(character).sheet_notes(table, character, filled.keys)
    table.say(*(character.veil(small(hint)) for hint in hints))
    for name, _ in usable_entries(table.game_of(character).form, character, filled.keys):
        words = fold(name).split()[1:]
        if last := next((one for one in words if one == "uses" or (one in FLAGS and one == words[-1])), ""):
            hint = f"{code(last)} was read as part of the name {name}. For its effect, put it last."
            table.say(character.veil(small(hint)))
