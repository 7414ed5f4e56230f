"""Finding the characters in a grid: one to a row, or fields down the side and one to a column."""

import re
from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache

from bot.markup import code, quoted
from bot.refusal import Refusal
from bot.table.core.english import listed
from bot.table.core.words import whole_number
from bot.table.sheets.form import Form
from bot.transfer.grids import Grid
from bot.transfer.header import read_header
from bot.transfer.headings import GAME, NAME, meaning_of, own_column, squeezed
from bot.transfer.incoming import Cell, Written

_ROWS_ABOVE_HEADER = 30
_STAND_INS_FOR_NAME = (
    "character",
    "monster",
    "creature",
    "hero",
    "pc",
    "who",
    "nom",
    "nombre",
    "nome",
    "naam",
)
# Such as `Party Member Name`, but not the name of something that a character has.
_ENDS_IN_NAME = re.compile(
    r"(?!player|user|class|race|weapon|attack|spell|item|campaign|sur|nick)[a-z']+name"
)
_FIELD_HEADINGS = ("field", "key", "stat", "attribute", "property")
_VALUE_HEADINGS = ("value", "score")
_TOTALS = ("total", "totals", "sum", "average", "grandtotal")
# Only to tell headings from names, in a game whose sheets take any field.
_USUAL_HEADINGS = re.compile(
    "str(ength)?|dex(terity)?|con(stitution)?|int(elligence)?|wis(dom)?|cha(risma)?|level|class|race|species"
    "|speed|xp|cr|player|background|alignment|size|type|stealth|perception|athletics|agility|age"
)


def characters_in(grid: Grid, form: Form, remarks: list[str]) -> list[Written] | None:
    """None if the grid has no layout that could hold characters."""
    top = list(grid.rows)[:_ROWS_ABOVE_HEADER]
    wide = [row for row in top if len(grid.rows[row]) > 1]
    if wide and (header := _list_header(grid.rows[wide[0]])):
        return _down(grid, header[0], remarks, below=wide[0], only=header[1])
    if found := _name_cell(grid, wide) or _name_cell(grid, top):
        row, column = found
        if _runs_down(grid, form, row, column):
            return _side_by_side(grid, form, row, column, remarks) or _down(grid, column, remarks)
        return _across(grid, row, column, remarks)
    return _without_name_cell(grid, form, wide, remarks)


def _list_header(cells: dict[int, str]) -> tuple[int, int] | None:
    """The columns of the fields and of the values, in a header such as `Field, Value`."""
    values = [at for at, text in cells.items() if squeezed(text) in _VALUE_HEADINGS]
    fields = [at for at, text in cells.items() if squeezed(text) in _FIELD_HEADINGS]
    is_alone = len(cells) == 2 and values == [max(cells)]
    if values and (fields or is_alone):
        return (fields or [min(cells)])[0], values[0]
    return None


def _name_cell(grid: Grid, rows: list[int]) -> tuple[int, int] | None:
    cells = [(row, at, text) for row in rows for at, text in grid.rows[row].items()]
    exact = [(row, at) for row, at, text in cells if own_column(text) == NAME]
    loose = [(row, at) for row, at, text in cells if squeezed(text) in _STAND_INS_FOR_NAME]
    described = [
        (row, at)
        for row, at, text in cells
        if _ENDS_IN_NAME.fullmatch(squeezed(text)) and len(grid.rows[row]) > 1
    ]
    row, column = next(iter(exact + loose + described), (0, 0))
    if not row:
        return None
    grid.rows[row][column] = NAME
    return row, column


def _known(form: Form, texts: Iterable[str]) -> int:
    """How many of `texts` look like headings."""
    return sum(
        meaning_of(form, text).kind in ("own", "field", "maximum", "current")
        or form.dialect.knows(text)
        or _USUAL_HEADINGS.fullmatch(squeezed(text)) is not None
        for text in texts
    )


def _runs_down(grid: Grid, form: Form, row: int, column: int) -> bool:
    beside = [text for at, text in grid.rows[row].items() if at != column]
    others = [cells for number, cells in grid.rows.items() if number != row and len(cells) > 1]
    if not beside or column != min(grid.rows[row]) or GAME in map(own_column, beside):
        return False
    below = [cells[column] for cells in others[:100] if cells.get(column, NAME).lower() != NAME]
    across, down = _known(form, beside), _known(form, below)
    if across or down or len(beside) > 1 or not others:
        # By share, as a long bestiary may well hold a monster or two called Speed.
        return down * len(beside) > across * len(below)
    if len({whole_number(cells[max(cells)]) is None for cells in others}) > 1:
        return True
    raise Refusal(
        f"{grid.where(row)}: I cannot tell whether {quoted(beside[0])} is a character or a column. For one "
        f"character's fields, put {code('Field')} and {code('Value')} in a row above. For a list of "
        f"characters, add a column such as {code('Notes')}."
    )


def _without_name_cell(grid: Grid, form: Form, wide: list[int], remarks: list[str]) -> list[Written] | None:
    for row in wide:
        headings = list(grid.rows[row].values())
        if _known(form, headings[1:]):
            body = [cells for number, cells in grid.rows.items() if number > row]
            first = min((min(cells) for cells in body), default=0)
            holds_names = all(whole_number(cells.get(first, "")) is None for cells in body)
            if holds_names and not _known(form, [grid.rows[row].get(first, "")]):
                grid.rows[row][first] = NAME
                return _across(grid, row, first, remarks)
            return _across(grid, row, None, remarks) if len(body) == 1 else None
    if (column := _fields_under_names(grid, form, wide)) is not None:
        grid.rows[wide[0]][column] = NAME
        return _down(grid, column, remarks)
    pairs = [grid.rows[row] for row in wide]
    if not pairs or any(len(cells) != 2 for cells in pairs):
        return None
    is_list = _known(form, [cells[min(cells)] for cells in pairs]) or (form.free_numbers and not grid.tab)
    return _down(grid, min(pairs[0]), remarks) if is_list else None


def _fields_under_names(grid: Grid, form: Form, wide: list[int]) -> int | None:
    """The column of the fields, if the first row holds names and the corner is empty or says `Stat`."""
    if len(wide) < 2:
        return None
    top, *others = (grid.rows[row] for row in wide)
    column = min(min(cells) for cells in others)
    is_corner = column not in top or squeezed(top[column]) in _FIELD_HEADINGS
    holds_names = all(whole_number(text) is None for text in top.values())
    has_fields = _known(form, [cells.get(column, "") for cells in others])
    return column if is_corner and holds_names and has_fields else None


def _side_by_side(grid: Grid, form: Form, row: int, first: int, remarks: list[str]) -> list[Written]:
    """One character, laid out like a paper sheet: several columns of fields, each with values beside it."""
    rows = {number: cells for number, cells in grid.rows.items() if len(cells) > 1}
    columns = sorted({at for cells in rows.values() for at in cells if at > first + 1})
    starts = [first]
    for at in columns:
        texts = [cells[at] for cells in rows.values() if at in cells]
        if at > starts[-1] + 1 and at < columns[-1] and _known(form, texts) * 2 > len(texts):
            starts.append(at)
    if len(starts) == 1:
        return []
    found = _written(grid, grid.where(row), [])
    for start, end in zip(starts, [*starts[1:], columns[-1] + 1], strict=True):
        block = {
            number: {at: text for at, text in cells.items() if start <= at < end}
            for number, cells in rows.items()
        }
        for part in _down(
            replace(grid, rows={number: cells for number, cells in block.items() if cells}), start, remarks
        ):
            found.cells += part.cells
    return [found]


def _across(grid: Grid, header: int, name_column: int | None, remarks: list[str]) -> list[Written]:
    headings, header = read_header(grid, header, name_column)
    body = {row: cells for row, cells in grid.rows.items() if row > header and not _repeats(cells, headings)}
    has_values = any(len(cells) > 1 for cells in body.values())
    is_ours = GAME in map(own_column, headings.values())
    found: dict[int, Written] = {}
    skipped = []
    for row, cells in body.items():
        where, name = grid.where(row), cells.get(-1 if name_column is None else name_column, "")
        if name_column is not None and (tall := found.get(grid.origin(row, name_column)[0])):
            # A name that is merged over several rows is one character.
            tall.cells += _under_headings(where, headings, cells)
            continue
        if (has_values and len(cells) == 1) or (squeezed(name) in _TOTALS and not is_ours):
            skipped.append(f"{quoted(name or cells[min(cells)])} ({where.lower()})")
            continue
        if name_column is not None and not name:
            raise Refusal(f"{where} has values but no name. Name the character, or delete the row.")
        if grid.delimiter and max(cells) > max(headings):
            raise Refusal(
                f"{where} has more cells than the header: {quoted(cells[max(cells)])} is under no heading. "
                f"Add one, or put quotation marks round any cell that holds a {quoted(grid.delimiter)}."
            )
        shared = {at: grid.shown(row, at) for at in headings if header < grid.origin(row, at)[0] < row}
        shared = {at: text for at, text in shared.items() if text}
        found[row] = _written(grid, where, _under_headings(where, headings, cells | shared))
    if skipped:
        remarks.append(f"Not read as characters: {listed(skipped)}.")
    return list(found.values())


def _repeats(cells: dict[int, str], headings: dict[int, str]) -> bool:
    """Whether a row is the header again, as when two files are joined."""
    return cells.keys() == headings.keys() and all(
        cells[at].lower() == heading.lower() or (heading == NAME and own_column(cells[at]) == NAME)
        for at, heading in headings.items()
    )


def _under_headings(where: str, headings: dict[int, str], cells: dict[int, str]) -> list[Cell]:
    """A number to the left of every heading only counts the rows."""
    first = min(headings)
    kept = {at: text for at, text in cells.items() if at >= first or not text.isdigit()}
    groups = _groups(tuple(headings.items()))
    return [
        Cell(where, headings.get(at, f"Column {at + 1}"), text, groups.get(at, 0))
        for at, text in kept.items()
    ]


@lru_cache(maxsize=1)
def _groups(headings: tuple[tuple[int, str], ...]) -> dict[int, int]:
    """A heading that comes again starts a new run, as in `Weapon, Damage, Weapon, Damage`."""
    groups, group, seen = {}, 0, set[str]()
    for at, heading in headings:
        if heading.lower() in seen:
            group, seen = group + 1, set()
        seen.add(heading.lower())
        groups[at] = group
    return groups


def _down(
    grid: Grid, column: int, remarks: list[str], *, below: int = 0, only: int | None = None
) -> list[Written]:
    """Fields are in `column`. Values are in `only`, or under each name, or else in the next column."""
    rows = {row: cells for row, cells in grid.rows.items() if row > below and cells.keys() != {column}}
    names = next((cells for cells in rows.values() if own_column(cells.get(column, "")) == NAME), {})
    following = sorted({at for cells in rows.values() for at in cells if at > column})
    columns = [only] if only is not None else [at for at in names if at > column] or following[:1]
    found = []
    for at in columns:
        own = [
            Cell(grid.where(row), cells[column], text)
            for row, cells in rows.items()
            if column in cells and grid.origin(row, at)[1] != column and (text := grid.shown(row, at))
        ]
        found += [_written(grid, own[0].where, own)] if own else []
    strays = [
        f"{quoted(text)} ({grid.where(row).lower()})"
        for row, cells in rows.items()
        for at, text in cells.items()
        if column not in cells or at not in (column, *columns)
    ]
    if strays:
        remarks.append(f"Left out, as neither a field nor its value: {listed(strays, most=4)}.")
    return found


def _written(grid: Grid, where: str, cells: list[Cell]) -> Written:
    return Written(where, cells, grid.title, decimal_comma=grid.delimiter == ";")
