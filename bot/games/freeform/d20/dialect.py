"""The readers of this package as one `Dialect`."""

from collections.abc import Container, Sequence
from typing import Any, Protocol

from bot.games.freeform.d20 import (
    bestiaries,
    columns,
    headings,
    improved_initiative,
    pathbuilder,
    scores,
    stat_blocks,
)
from bot.games.freeform.d20.draft import as_entry
from bot.markup import code
from bot.refusal import Refusal
from bot.table.core.character import Character
from bot.table.sheets.dialect import Dialect, Written
from bot.table.statuses.vocabulary import roll_name


class ObjectReader(Protocol):
    """A module for one program's JSON, which it gets with its keys in lower case."""

    def recognises(self, values: dict[str, Any]) -> bool: ...
    def read(self, values: dict[str, Any], written: Written, remarks: list[str]) -> dict[str, Any]: ...


_READERS: tuple[ObjectReader, ...] = (pathbuilder, improved_initiative, bestiaries)


class D20(Dialect):
    def stat_blocks(self, text: str, remarks: list[str]) -> list[Written]:
        blocks, outside = stat_blocks.read(text)
        if blocks and outside:
            remarks.append("The text outside the stat blocks was left out.")
        return blocks

    def pasted(self, text: str) -> tuple[list[str], list[str]]:
        blocks, outside = stat_blocks.read(text)
        if len(blocks) > 1:
            raise Refusal(
                f"That is {len(blocks)} stat blocks. Paste one, or save them as a text file "
                f"for {code('/character import')}."
            )
        self.translate(blocks, [])
        return [as_entry(cell) for block in blocks for cell in block.cells], outside

    def from_object(self, values: dict[str, Any], written: Written, remarks: list[str]) -> dict[str, Any]:
        lowered = _lowered(values)
        reader = next((one for one in _READERS if one.recognises(lowered)), None)
        return bestiaries.flattened(reader.read(lowered, written, remarks) if reader else values)

    def knows(self, heading: str) -> bool:
        return headings.topic_of(heading) is not None

    def translate(self, characters: Sequence[Written], remarks: list[str]) -> None:
        columns.translate(characters, remarks)

    def usual_name(self, number: str) -> str:
        return roll_name(number) if scores.ability_in(number) else number

    def conversions(self, character: Character, keys: Container[str]) -> list[str]:
        return scores.conversions(character, keys)


def _lowered(value: Any) -> Any:
    if isinstance(value, dict):
        return {key.lower(): _lowered(one) for key, one in value.items()}
    return [_lowered(one) for one in value] if isinstance(value, list) else value
