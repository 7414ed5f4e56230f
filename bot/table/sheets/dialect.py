"""How other people and programs write a game's characters, where that is not in the sheet's own words."""

from collections.abc import Container, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from bot.table.core.character import Character


class Cell(NamedTuple):
    """A value under its heading. `where` is its place in the file, such as `Row 3`."""

    where: str
    heading: str
    text: str
    group: int = 0
    """Which run of columns it is in, where a file's headings repeat."""


@dataclass
class Written:
    """One character, in the file's own words."""

    where: str
    cells: list[Cell] = field(default_factory=list)
    default_name: str = ""
    decimal_comma: bool = False
    """Whether this file writes 1.5 as `1,5`, and so 1200 as `1.200`."""
    is_monster: bool = False
    """Whether it came in a format that only bestiaries use."""
    doubts: list[str] = field(default_factory=list)
    """What could not be taken just as it was written."""


class Dialect:
    """This one knows nothing. `remarks` collects what the reply should say about the whole file."""

    def stat_blocks(self, text: str, remarks: list[str]) -> list[Written]:
        """The characters in text that is laid out as a book would, if it is."""
        return []

    def pasted(self, text: str) -> tuple[list[str], list[str]]:
        """Such text as `values` entries, when it stands where values are typed, and the lines around it."""
        return [], []

    def from_object(self, values: dict[str, Any], written: Written, remarks: list[str]) -> dict[str, Any]:
        """Another program's JSON object, as one whose keys are headings."""
        return values

    def knows(self, heading: str) -> bool:
        """Whether `translate` reads this heading."""
        return False

    def translate(self, characters: Sequence[Written], remarks: list[str]) -> None:
        """Put the cells that it understands under the sheet's own headings, and leave the rest."""

    def usual_name(self, number: str) -> str:
        """Two free numbers are one if this is the same for both."""
        return number

    def conversions(self, character: Character, keys: Container[str]) -> list[str]:
        """For those of `keys` that look like scores, the entries that would make bonuses of them."""
        return []
