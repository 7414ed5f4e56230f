"""Collecting one character's cells under the sheet's own headings."""

from collections.abc import Iterator
from itertools import count

from bot.markup import shorten
from bot.table.core import limits
from bot.table.core.english import capitalised
from bot.table.core.names import fold
from bot.table.core.words import in_quotes
from bot.table.sheets.dialect import Cell


class Draft:
    def __init__(self, where: str) -> None:
        self.where = where
        self.cells: list[Cell] = []
        self.numbers: dict[str, int] = {}
        self._taken: set[tuple[str, str]] = set()
        self._counters: dict[tuple[str, str], Iterator[int]] = {}

    def put(self, heading: str, text: object) -> None:
        self.cells.append(Cell(self.where, heading, str(text)))

    def number(self, name: str, value: int) -> None:
        """Bestiaries repeat themselves, and the first value stands."""
        if fold(name) not in self.numbers:
            self.numbers[fold(name)] = value
            self.put(f"number {in_quotes(capitalised(name))}", value)

    def entry(self, listing: str, name: str, text: str) -> None:
        """A second entry of the same name is numbered."""
        name = shorten(name, limits.NAME_LENGTH - 4)
        counter = self._counters.setdefault((listing, fold(name)), count(1))
        names = (f"{name} {at}" if at > 1 else name for at in counter)
        free = next(one for one in names if (listing, fold(one)) not in self._taken)
        self._taken.add((listing, fold(free)))
        self.put(f"{listing} {in_quotes(free)}", text)

    def note(self, name: str, text: str) -> None:
        if text:
            self.entry("note", name, text)


def as_entry(cell: Cell) -> str:
    """As it would be typed. The sheet has a name already, so that of a stat block is a note."""
    if cell.heading == "values":
        return cell.text
    heading = "note Stat block" if cell.heading == "name" else cell.heading
    is_note = heading.startswith("note ")
    return f"{heading}: {in_quotes(shorten(cell.text, limits.TEXT_LENGTH)) if is_note else cell.text}"
