"""A file as every reader gets it."""

import re
from dataclasses import dataclass
from functools import cached_property

from bot.table.decks.entries import Line, too_many

_MOST_LINES = 20_000
# What a note keeps for its app: the settings at its top, and the names of its blocks.
_HIDDEN = re.compile(r"\A\s*---\n[\w-]+:.*\n(?:.*\n){0,200}?---$|^\^[\w-]+ *$", re.MULTILINE)


@dataclass(frozen=True)
class Source:
    name: str
    text: str

    def has_suffix(self, *suffixes: str) -> bool:
        return self.name.lower().endswith(suffixes)

    @cached_property
    def lines(self) -> list[Line]:
        text = _HIDDEN.sub(lambda hidden: "\n" * hidden[0].count("\n"), self.text).rstrip()
        if text.count("\n") > _MOST_LINES:
            raise too_many()
        return [Line(f"Line {at}", line.strip()) for at, line in enumerate(text.split("\n"), 1)]
