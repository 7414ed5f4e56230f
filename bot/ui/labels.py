"""What an autocomplete's choice shows beside its value.

Discord puts the label in the box, and sends it in place of the value if the user types on, pastes the
command or changes channel. So a label is its value and then a note, which the gate takes out again.
"""

import re

from bot.table.core.names import fold
from bot.ui.pages import cut, size

LONGEST = 100
_OPEN, _CLOSE = " · ⟨", "⟩"
_NOTE = re.compile(f"{_OPEN}[^⟨{_CLOSE}]*{_CLOSE}")
_PLAIN_BRACKETS = str.maketrans("⟨⟩", "<>")
_SHORTEST_NOTE = 2


def label_for(value: str, described: str, before: str = "") -> str:
    """`described` need not hold `value`. `before` is what has been typed in front of it."""
    if described == value or fold(described) == fold(value):
        return cut(before + described, LONGEST)
    note = (
        described.removeprefix(f"@{value} ").removeprefix(f"{value} ").removesuffix(f" {value}").strip(" ·")
    )
    room = LONGEST - size(before + value + _OPEN + _CLOSE)
    if room < _SHORTEST_NOTE:
        return before + value
    return before + value + _OPEN + cut(" ".join(note.split()).translate(_PLAIN_BRACKETS), room) + _CLOSE


def without_notes(typed: str) -> str:
    return _NOTE.sub("", typed) if _CLOSE in typed else typed
