"""Letting the game put other people's headings into its own, before a file's cells are read."""

import re
from collections.abc import Iterator, Sequence

from bot.table.core.words import comma_list, split_at_colon, unquote, whole_number
from bot.table.game import Game
from bot.table.sheets.form import Form
from bot.transfer import limits
from bot.transfer.headings import GAME, VALUES, own_column
from bot.transfer.incoming import Cell, Written, located
from bot.transfer.to_sheet import game_called

_NAME_AND_NUMBER = re.compile(r"([^\W\d][^\d:=]{0,60}?)[\s:=]+([+−-]?\d{1,9}(?: ?\([+−-]?\d+\))?)")


def translate(characters: Sequence[Written], game: Game, remarks: list[str]) -> None:
    """A character that names its game, as every export does, is in the sheet's own words already."""
    foreign = [one for one in characters if not any(_names_game(cell, game) for cell in one.cells)]
    for one in foreign:
        with located(one.where):
            limits.check_values(len(one.cells))
        one.cells = [part for cell in one.cells for part in _columns_in(game.form, cell)]
    game.form.dialect.translate(foreign, remarks)


def _names_game(cell: Cell, here: Game) -> bool:
    return own_column(cell.heading) == GAME and game_called(cell.text, here) is not None


def _columns_in(form: Form, cell: Cell) -> Iterator[Cell]:
    """In a text file, `Skills: Stealth +6, Perception +2` is one column, and `STR 18, DEX 8` two."""
    if cell.heading != VALUES or "\n" in cell.text:
        yield cell
        return
    entries = comma_list(re.sub(r"^[-*•]\s+", "", cell.text))
    numbered = [found for one in entries if (found := _NAME_AND_NUMBER.fullmatch(one))]
    sides = split_at_colon(", ".join(entries))
    if len(numbered) == len(entries) and any(form.dialect.knows(one[1]) for one in numbered):
        for one in numbered:
            is_column = form.dialect.knows(one[1])
            yield Cell(cell.where, one[1], one[2]) if is_column else cell._replace(text=one[0])
    elif sides and sides[1] and form.dialect.knows(sides[0]) and not any(map(form.knows, entries[1:])):
        has_more = len(entries) > 1 and whole_number(sides[1].split(",")[0]) is not None
        yield cell if has_more else Cell(cell.where, sides[0], unquote(sides[1]))
    else:
        yield cell
