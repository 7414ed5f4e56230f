"""One character's cells into a sheet, through the same fields that read typed values."""

import re
from typing import Any

from bot.games import all_games, load_game
from bot.markup import code, quoted, shorten
from bot.refusal import Refusal
from bot.table.core.character import Character, SheetValue
from bot.table.core.english import capitalised
from bot.table.core.game_files import PREFIX
from bot.table.core.limits import NAME_LENGTH, TEXT_LENGTH
from bot.table.core.names import fold
from bot.table.core.words import in_quotes, quote, split, split_at_colon, unquote, whole_number
from bot.table.game import Game
from bot.table.sheets.creation import character_name
from bot.table.sheets.fields import Choice, Field, Number, Text
from bot.table.sheets.form import FREE_NUMBER, NOTE, NOTES, Filled
from bot.table.sheets.listing import Listing
from bot.table.sheets.values import check_size
from bot.transfer import cells, limits, troubles
from bot.transfer.headings import FLAGS, GAME, NAME, VALUES, Meaning, meaning_of, near_field, own_column
from bot.transfer.incoming import Cell, Incoming, Reading, Trouble, Written, located

_NAME_AND_NUMBER = re.compile(r"(\D{1,60}?)\s+([+−-]?\d+)")


def game_called(text: str, here: Game) -> Game | None:
    """The game whose sheet a file names: this channel's own if it is of that family."""
    if fold(text) in (fold(here.key), fold(here.family), fold(here.title)):
        return here
    for game in all_games():
        if fold(text) in (fold(game.key), fold(game.title)):
            return here if game.family == here.family else load_game(game.family)
    if text.startswith(PREFIX):
        raise Refusal(
            f"That sheet is for {quoted(text.removeprefix(PREFIX))}, a server's own game. "
            "Import it in a channel that plays that game."
        )
    return None


def read_character(written: Written, here: Game, reading: Reading) -> Incoming:
    with located(written.where):
        limits.check_values(len(written.cells))
    named = [game_called(cell.text, here) for cell in written.cells if own_column(cell.heading) == GAME]
    return _Filler(written, next(filter(None, named), here), reading).read()


class _Filler:
    def __init__(self, written: Written, game: Game, reading: Reading) -> None:
        self._written, self._game, self._reading = written, game, reading
        self._form = game.form
        self._character = Character(id=0, name="", family=game.family, owner=0)
        self._filled = Filled()
        self._flags: dict[str, bool] = {}
        self._given: dict[str, SheetValue | None] = {}
        self._mistakes: list[str] = []

    def read(self) -> Incoming:
        for cell, meaning in self._meanings():
            self._take_or_keep(cell, meaning)
        if troubles.fit_notes(self._character):
            self._written.doubts.append("Its longest notes were shortened to fit the sheet.")
        with located(self._written.where):
            name = self._character.name or self._name(self._written.default_name)
        with located(f"{self._written.where}, {name}"):
            check_size(self._character)
        self._reading.troubles += [
            *(Trouble(name, text, is_mistake=True) for text in self._mistakes),
            *(Trouble(name, f"{self._written.where}: {text}") for text in self._written.doubts),
        ]
        npc, hidden, is_open = (self._flags.get(flag, False) for flag in FLAGS)
        return Incoming(
            where=self._written.where,
            name=name,
            family=self._game.family,
            npc=npc or hidden,
            hidden=hidden,
            open=is_open,
            sheet=self._character.sheet,
            currents=self._filled.currents,
            implied=self._filled.implied,
        )

    def _take_or_keep(self, cell: Cell, meaning: Meaning) -> None:
        """A cell that cannot be read is kept as a note, unless it is typed values or a flag."""
        before = dict(self._character.sheet)
        try:
            with located(cell.where if cell.heading == VALUES else f"{cell.where}, {quoted(cell.heading)}"):
                if meaning.kind != "unknown" and meaning.field not in (NOTE, NOTES):
                    limits.check_cell(cell.text)
                self._take(cell, meaning)
        except Refusal as refusal:
            if meaning == Meaning("own", name=NAME) and len(cell.text) > NAME_LENGTH:
                self._character.name = self._name(shorten(cell.text.replace(",", ""), NAME_LENGTH))
            elif meaning.kind == "own":
                raise
            self._character.sheet = before
            self._mistakes.append(refusal.text)
            name = shorten(f"{cell.heading.replace(chr(34), '')} as written", NAME_LENGTH)
            NOTE.put(self._character, name, text=shorten(cell.text, TEXT_LENGTH))

    def _meanings(self) -> list[tuple[Cell, Meaning]]:
        """Each cell with its meaning among the others. Beside `Max HP`, `HP` is what is left."""
        alone = [(cell, meaning_of(self._form, cell.heading)) for cell in self._written.cells]
        maxima = [
            meaning.field
            for cell, meaning in alone
            if meaning.kind == "maximum" and not cells.is_placeholder(cell.text)
        ]
        together: list[tuple[Cell, Meaning]] = []
        for cell, meaning in alone:
            if meaning.kind == "field" and meaning.field and meaning.field in maxima and "/" not in cell.text:
                together.append((cell, Meaning("current", name=meaning.field.name)))
            elif meaning.kind == "detail" and together and together[-1][1] == Meaning("field", meaning.field):
                entry, listing = together.pop()
                detail = "" if cells.is_placeholder(cell.text) else f" {meaning.name} {quote(cell.text)}"
                together.append((entry._replace(text=entry.text + detail), listing))
            else:
                together.append((cell, meaning))
        return together

    def _take(self, cell: Cell, meaning: Meaning) -> None:
        found, text = meaning.field, cell.text
        if meaning.kind == "own":
            self._own(cell, meaning.name)
        elif meaning.kind == "current" and (left := whole_number(self._plain(text))) is not None:
            self._filled.currents[meaning.name] = Number("current").read(str(left))
            pool = self._form.field(meaning.name)
            self._reading.fields.setdefault(cell.heading, f"current {pool.title if pool else meaning.name}")
        elif meaning.kind == "entry" and isinstance(found, Listing):
            self._entry(found, meaning.name, text)
            title = capitalised(meaning.name) if found is FREE_NUMBER else found.title
            self._reading.fields.setdefault(cell.heading, title)
        elif meaning.kind in ("field", "maximum") and found and found.claims(text):
            self._field(found, text)
            self._reading.fields.setdefault(cell.heading, found.title)
        else:
            self._unknown(meaning.name if meaning.kind == "unknown" else cell.heading, text)

    def _own(self, cell: Cell, column: str) -> None:
        if column == NAME:
            name = self._name(cell.text)
            if self._character.name not in ("", name):
                raise Refusal(f"{self._character.name} has a second name here. Keep one.")
            self._character.name = name
        elif column == VALUES:
            self._values(cell)
        elif column in FLAGS and (flag := cells.yes_or_no(cell.text)) is not None:
            self._flags[column] = flag
        elif column in FLAGS[:2]:
            # As a note, it would show the players what was meant to be kept from them.
            raise Refusal(f"Write yes or no, not {quoted(cell.text)}.")
        elif column != GAME or game_called(cell.text, self._game) is None:
            self._unknown(cell.heading, cell.text)

    def _name(self, text: str) -> str:
        """Commas separate names in a list, so a bestiary's `Dragon, red` becomes `Dragon (red)`."""
        first, *rest = [part.strip() for part in re.split("[,，]", text) if part.strip()] or [""]
        return character_name(f"{first} ({' '.join(rest)})" if rest else first)

    def _values(self, cell: Cell) -> None:
        """Typed values, among which a `heading: text` is read as that column would be."""
        pending: list[str | Cell] = []
        for entry in self._form.entries(cell.text):
            last = pending[-1] if pending else ""
            if sides := self._as_column(entry):
                pending.append(Cell(cell.where, unquote(sides[0]), sides[1]))
            elif isinstance(last, Cell) and whole_number(last.text) is None and not self._form.knows(entry):
                pending[-1] = last._replace(text=f"{last.text}, {entry}")
            else:
                pending.append(entry)
        for item in pending:
            if isinstance(item, str):
                self._form.fill(self._character, item, self._filled)
                if found := self._form.split(item)[0]:
                    self._reading.fields.setdefault(found.name, found.title)
            elif item.text and own_column(item.heading) != VALUES:
                self._take(item._replace(text=unquote(item.text)), meaning_of(self._form, item.heading))

    def _as_column(self, entry: str) -> tuple[str, str] | None:
        sides = split_at_colon(entry)
        if not self._form.knows(entry):
            numbered = _NAME_AND_NUMBER.fullmatch(entry)
            return sides or ((numbered[1], numbered[2]) if numbered else None)
        if sides is None:
            return None
        found, rest = self._form.split(sides[0])
        if found is None:
            # A listing that shares its name with free numbers is known only by its details.
            found, rest = self._form.split(entry)
        if rest and isinstance(found, Listing | Text):
            return None
        return None if meaning_of(self._form, sides[0]).kind == "unknown" and found is None else sides

    def _field(self, found: Field, text: str) -> None:
        is_word = (isinstance(found, Number) and fold(text) in found.words) or isinstance(found, Text)
        if cells.is_placeholder(text) and not is_word:
            return
        if isinstance(found, Listing):
            for entry in [] if fold(text) == "none" else split(text, "\n;,，"):
                self._assign(found, entry)
            return
        if isinstance(found, Text):
            text = in_quotes(self._fitted(found.title, text))
        elif isinstance(found, Number):
            text, remark = cells.number_and_remark(self._plain(text))
            if remark:
                self._assign(NOTE, f"{in_quotes(found.title)}: {in_quotes(remark)}")
        elif isinstance(found, Choice) and not found.fits(text):
            ticked = cells.yes_or_no(text)
            if ticked is False:
                return
            text = "" if ticked and found.fits("") else text
        self._assign_once(found, text)

    def _entry(self, listing: Listing[Any], name: str, text: str) -> None:
        if listing is NOTE:
            text = in_quotes(self._fitted(name, text))
        elif cells.is_placeholder(text):
            return
        elif not listing.details and (ticked := cells.yes_or_no(text)) is not None:
            if not ticked:
                return
            text = ""
        self._assign_once(listing, f"{in_quotes(name)}: {text}")

    def _unknown(self, heading: str, text: str) -> None:
        if cells.is_placeholder(text):
            return
        if self._form.free_numbers and whole_number(number := self._plain(text)) is not None:
            self._entry(FREE_NUMBER, heading, number)
            if heading not in self._reading.fields:
                self._reading.fields[heading] = capitalised(heading)
                if not self._form.dialect.knows(heading) and (near := near_field(self._form, heading)):
                    self._reading.remarks.append(f"{quoted(heading)} is a number of its own, not {near}.")
            return
        self._entry(NOTE, heading, text)
        if heading not in self._reading.notes:
            is_known = self._form.dialect.knows(heading)
            self._reading.notes[heading] = "" if is_known else near_field(self._form, heading)
        if cells.may_have_been_a_fraction(text):
            remark = f"{quoted(heading)} holds a date. If you typed {code('1/4')}, format the cell as text."
            if remark not in self._reading.remarks:
                self._reading.remarks.append(remark)

    def _fitted(self, title: str, text: str) -> str:
        if len(text) > TEXT_LENGTH:
            self._written.doubts.append(f"{quoted(title)} was shortened to {TEXT_LENGTH:,} characters.")
        return shorten(text, TEXT_LENGTH)

    def _plain(self, text: str) -> str:
        return cells.plain_number(text, decimal_comma=self._written.decimal_comma)

    def _assign(self, found: Field, text: str) -> str:
        return self._form.assign(self._character, found, text, self._filled)

    def _assign_once(self, found: Field, text: str) -> None:
        key = self._assign(found, text)
        value = self._character.sheet.get(key)
        if isinstance(value, dict):
            value = value | {NAME: key}
        if self._given.setdefault(key, value) != value:
            raise Refusal(f"{quoted(key.replace(':', ' ', 1))} is given twice, differently. Keep one.")
