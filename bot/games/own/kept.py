"""Values that a new version of the game has no place for. They stay on the sheet, and return with one."""

from contextlib import suppress
from itertools import count

from bot.markup import shorten
from bot.refusal import Refusal
from bot.table.core.character import Character, SheetValue
from bot.table.core.words import in_quotes, quote
from bot.table.sheets.counters import COUNTERS
from bot.table.sheets.fields import Maximum, Number, Text
from bot.table.sheets.form import Form
from bot.table.sheets.listing import Listing, Note

_LONGEST_NAME = 50
_SPENT = "spent of "


class Entry(Text):
    """A field's name and its text, which together may be longer than text may be."""

    def read(self, text: str) -> str:
        return text


KEPT: Listing[Note] = Listing("kept", Note, (Entry("text"),))


def refit(form: Form, character: Character) -> list[str]:
    """The names of the fields whose values were newly set aside."""
    for one in KEPT.all(character):
        if _put_back(form, character, one.text):
            del character.sheet[KEPT.key(one.name)]
    set_aside = []
    for key, value in list(character.sheet.items()):
        if _fits(form, key, value):
            continue
        del character.sheet[key]
        name = key.partition(":")[0]
        entry = f"{name}: {_written(form, name, value)}"
        if not _put_back(form, character, entry):
            KEPT.put(character, _free_name(character, key), text=entry)
            skill = str(value.get("skill", "")) if isinstance(value, dict) else ""
            set_aside.append(f"{name} with {skill}" if skill and not form.field(skill) else name)
    return [*set_aside, *_refit_wounds(form, character)]


def _refit_wounds(form: Form, character: Character) -> list[str]:
    """What is spent of a pool follows it to its new name, or else is set aside too."""
    set_aside = []
    for name in [name for name in character.spent if not COUNTERS.get(character, name)]:
        entry = f"{_SPENT}{name}: {character.spent.pop(name)}"
        if not _put_back(form, character, entry):
            KEPT.put(character, _free_name(character, f"{_SPENT}{name}"), text=entry)
            set_aside.append(name)
    return set_aside


def _scratch(sheet: dict[str, SheetValue]) -> Character:
    return Character(id=0, name="", family="", owner=0, sheet=sheet)


def _fits(form: Form, key: str, value: SheetValue) -> bool:
    scratch = _scratch({key: value})
    with suppress(Refusal):
        form.check_stored(scratch)
        return scratch.sheet == {key: value}
    return False


def _written(form: Form, name: str, value: SheetValue) -> str:
    if not isinstance(value, dict):
        return quote(str(value))
    listing = form.field(name)
    is_text = value.keys() <= {"name", "text"}
    own = {key: one for key, one in value.items() if key != "name"}
    details = listing.write_details(own) if isinstance(listing, Listing) and not is_text else ""
    return f"{in_quotes(str(value['name']))}: {quote(str(value['text'])) if 'text' in value else details}"


def _put_back(form: Form, character: Character, entry: str) -> bool:
    """Never over a value that has been given since."""
    name, _, text = entry.partition(": ")
    scratch = _scratch({})
    with suppress(Refusal):
        if name.startswith(_SPENT) and isinstance(pool := form.field(name.removeprefix(_SPENT)), Maximum):
            character.spent.setdefault(pool.name, Number("spent", low=0).read(text))
            return True
        if (field := form.field(name)) and field.assign(scratch, text) not in character.sheet:
            character.sheet |= scratch.sheet
            return True
    return False


def _free_name(character: Character, key: str) -> str:
    name = shorten(key.replace(":", " "), _LONGEST_NAME)
    numbered = (f"{name} {number}" if number > 1 else name for number in count(1))
    return next(one for one in numbered if KEPT.get(character, one) is None)
