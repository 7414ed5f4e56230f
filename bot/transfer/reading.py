"""Any file of characters into sheets. This runs in the worker, and needs nothing from the table."""

import re
from collections.abc import Iterator
from itertools import count
from pathlib import PurePosixPath

from bot.decoding import decode
from bot.games import load_game
from bot.markup import code, quoted
from bot.refusal import Refusal
from bot.table.core.english import listed
from bot.table.core.limits import NAME_LENGTH, TARGETS
from bot.table.core.names import fold
from bot.table.game import Game
from bot.transfer import documents, foreign, from_json, from_text, grids, layouts, limits, troubles, workbooks
from bot.transfer.campaign.file import GZIP
from bot.transfer.cells import tidy
from bot.transfer.incoming import Incoming, Reading, Trouble, Written
from bot.transfer.to_sheet import read_character
from bot.transfer.translating import translate

# Copied from a chat. The first line end is kept, so that line numbers stay true.
_CODE_BLOCK = re.compile(r"```\w*(\n.*)```", re.DOTALL)
# Beside a party's tab, these list things, though they too have a column of names.
_TAB_OF_THINGS = re.compile(
    r"(?i)(party )?(loot|treasure|inventory|items|gear|equipment|weapons|spells|quests)"
)
_TEMPLATE = f"{code('/character export template:True')} gives a file to fill in."


def read_characters(filename: str, data: bytes, game_key: str) -> Reading:
    """`game_key` is the game of every character for which the file names none."""
    return read_for(load_game(game_key), filename, data)


def read_for(game: Game, filename: str, data: bytes) -> Reading:
    limits.check_file_size(len(data))
    reading = Reading()
    written = _written(PurePosixPath(tidy(filename)), data, game, reading.remarks)
    if not written:
        raise Refusal(f"That file has no characters in it. Each needs at least a {code('name')}.")
    limits.check_characters(len(written))
    translate(written, game, reading.adjustments)
    reading.characters = [read_character(one, game, reading) for one in written]
    _number_namesakes(reading)
    troubles.refuse_if_usual(reading.troubles, len(written))
    # No party is this large, and as player characters they would all be part of it.
    if sum(one.is_monster for one in written) > TARGETS:
        for one, character in zip(written, reading.characters, strict=True):
            character.npc |= one.is_monster
    return reading


def _number_namesakes(reading: Reading) -> None:
    taken = {(one.family, fold(one.name)) for one in reading.characters}
    first_seen: dict[tuple[str, str], Incoming] = {}
    numbers: dict[tuple[str, str], Iterator[int]] = {}
    for one in reading.characters:
        identity = (one.family, fold(one.name))
        if (first := first_seen.setdefault(identity, one)) is one:
            continue
        twice = f"{one.where}: {one.name} is in the file twice (also {first.where.lower()})."
        if len(reading.characters) <= TARGETS:
            raise Refusal(f"{twice} Give each character its own name.")
        stem = one.name[: NAME_LENGTH - 7].strip()
        names = (f"{stem} ({number})" for number in numbers.setdefault(identity, count(2)))
        one.name = next(name for name in names if (one.family, fold(name)) not in taken)
        taken.add((one.family, fold(one.name)))
        reading.troubles.append(Trouble(one.name, f"{twice} This one is now {one.name}."))


def _written(path: PurePosixPath, data: bytes, game: Game, remarks: list[str]) -> list[Written]:
    # Discord turns the spaces of a file's name into underscores.
    title, suffix = path.stem.replace("_", " "), path.suffix.lower()
    if data.startswith(GZIP):
        raise Refusal(
            f"That file is compressed. Unpack it, or if it is a campaign use {code('/table import')}."
        )
    foreign.refuse_pdf(data)
    if workbooks.is_workbook(data):
        return _from_grids(workbooks.read_workbook(data, title, remarks), game, remarks)
    text = decode(data)
    if fenced := _CODE_BLOCK.fullmatch(text.strip()):
        text = fenced[1]
    if not text.strip():
        return []
    if suffix == ".json" or documents.is_json(text):
        return from_json.characters_in(text, title, game, remarks)
    limits.check_lines(text.count("\n"))
    if suffix in (".csv", ".tsv") or grids.is_table(text):
        return _from_grids([grids.read_delimited(text, title)], game, remarks)
    if blocks := game.form.dialect.stat_blocks(text, remarks):
        for one in blocks:
            one.default_name = title if len(blocks) == 1 else f"Unnamed ({one.where.lower()})"
        return blocks
    return from_text.characters_in(text, title)


def _from_grids(tabs: list[grids.Grid], game: Game, remarks: list[str]) -> list[Written]:
    found = [
        (
            grid,
            None if _TAB_OF_THINGS.fullmatch(grid.tab) else layouts.characters_in(grid, game.form, remarks),
        )
        for grid in tabs
    ]
    passed_over = [quoted(grid.tab) for grid, written in found if written is None]
    if tabs and len(passed_over) == len(tabs):
        raise Refusal(
            f"I cannot find the characters in that table. Put {code('Name')} above the column of names, "
            f"or list one character's fields and values in two columns. {_TEMPLATE}"
        )
    if passed_over:
        remarks.append(f"Tabs with no characters: {listed(passed_over)}.")
    return [one for _, written in found for one in written or ()]
