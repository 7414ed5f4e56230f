"""What a file of characters holds: first as it is written there, then as sheets."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from pydantic import BaseModel, ConfigDict, Field

from bot.refusal import Refusal
from bot.table.core.character import SheetValue
from bot.table.sheets.dialect import Cell as Cell
from bot.table.sheets.dialect import Written as Written


class Trouble(NamedTuple):
    """Something in one character's row that was not taken as it was written."""

    name: str
    text: str
    is_mistake: bool = False
    """Whether it would be refused if it were typed."""


class Incoming(BaseModel):
    """A character whose values have been read. The checks that need the table are still to come."""

    model_config = ConfigDict(defer_build=True)

    where: str
    name: str
    family: str
    npc: bool
    hidden: bool
    open: bool
    sheet: dict[str, SheetValue]
    currents: dict[str, int]
    implied: list[str]


class Reading(BaseModel):
    """A file's characters, and how it was understood. The dictionaries keep the file's order."""

    model_config = ConfigDict(defer_build=True)

    characters: list[Incoming] = Field(default_factory=list)
    fields: dict[str, str] = Field(default_factory=dict)
    """Each heading that was read as part of the sheet, with what it was read as."""
    notes: dict[str, str] = Field(default_factory=dict)
    """Each heading that became a note, with the field that it nearly names, if any."""
    remarks: list[str] = Field(default_factory=list)
    adjustments: list[str] = Field(default_factory=list)
    """How the game read the file's values, where that is not word for word."""
    troubles: list[Trouble] = Field(default_factory=list)


@contextmanager
def located(where: str) -> Iterator[None]:
    """Start any refusal with its place in the file."""
    try:
        yield
    except Refusal as refusal:
        raise Refusal(f"{where}: {refusal.text}") from None
