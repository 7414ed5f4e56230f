"""Keeping one long note or odd cell from sinking a whole file."""

from collections.abc import Sequence

from bot.markup import shorten
from bot.refusal import Refusal
from bot.table.core import limits
from bot.table.core.character import Character
from bot.table.core.english import listed
from bot.table.sheets.form import NOTE
from bot.transfer.incoming import Trouble

_SHORTEST_NOTE = 40


def fit_notes(character: Character) -> bool:
    """Shorten the longest notes until the sheet is small enough. True if any had to be."""
    was_cut = False
    while (
        over := sum(len(key) + len(str(one)) for key, one in character.sheet.items()) - limits.SHEET_LENGTH
    ) > 0:
        longest = max(NOTE.all(character), key=lambda note: len(note.text), default=None)
        if longest is None or len(longest.text) <= _SHORTEST_NOTE:
            break
        length = max(len(longest.text) - over, len(longest.text) * 3 // 4, _SHORTEST_NOTE)
        NOTE.put(character, longest.name, text=shorten(longest.text, length))
        was_cut = True
    return was_cut


def refuse_if_usual(troubles: Sequence[Trouble], characters: int) -> None:
    """When most characters have a mistake, it is the file that is wrong."""
    mistakes = [one for one in troubles if one.is_mistake]
    names = list(dict.fromkeys(one.name for one in mistakes))
    if len(names) * 2 > characters:
        others = f" There are mistakes for {listed(names[1:], most=25)} too." if names[1:] else ""
        raise Refusal(mistakes[0].text + others)
