"""A weapon whose name, bonus to hit and damage are in columns of their own."""

import re
from collections.abc import Iterator, Sequence

from bot.games.freeform.d20 import attacks
from bot.games.freeform.d20.draft import Draft
from bot.games.freeform.d20.headings import Topic
from bot.table.core.words import whole_number
from bot.table.sheets.dialect import Cell
from bot.table.sheets.fields import DAMAGE_WORDS, Dice

_SEVERAL = re.compile(r" *[;\n] *")
_NAME_AND_BONUS = re.compile(r"(?i)(.{1,100}?) \(?([-+−]\d{1,2})(?: to hit)?\)?")
_RANGE = re.compile(r"(?i)(\d{1,2}) ?[-–] ?(\d{1,3})(?![\dd])")
# `1d3/1d3` is two claws and `1d8/1d10` is one hand or two, but `1d6/2` is a half.
_ALTERNATIVE = re.compile(r"(?i) ?/ ?(?=\d*d\d|\d+[-–]\d)")
_USUAL_SIDES = (4, 6, 8, 10, 12, 20)


def join(draft: Draft, cells: Sequence[tuple[Cell, Topic]]) -> list[Cell]:
    """Returns the cells that it has used."""
    return [cell for parts in _weapons(cells) if _add(draft, parts) for cell in parts.values()]


def _weapons(cells: Sequence[tuple[Cell, Topic]]) -> Iterator[dict[str, Cell]]:
    """A column belongs to the weapon of its number, or else to the one before it in its run of headings."""
    weapons: list[dict[str, Cell]] = []
    latest: dict[tuple[str, int], dict[str, Cell]] = {}
    for cell, topic in cells:
        part = "to hit" if topic.name == "weapon" and whole_number(cell.text) is not None else topic.name
        key = (topic.of, 0 if topic.of else cell.group)
        parts = latest.get(key)
        if parts is None or part in parts:
            weapons.append(parts := {})
            latest[key] = latest["", cell.group] = parts
        parts[part] = cell
    yield from weapons


def _add(draft: Draft, parts: dict[str, Cell]) -> bool:
    # With no weapon named, a number under `Damage` may be the damage taken, or another game's statistic.
    if "damage" not in parts or ("weapon" not in parts and whole_number(parts["damage"].text) is not None):
        return False
    columns = [_SEVERAL.split(cell.text) for cell in parts.values()]
    if len({len(one) for one in columns}) > 1:
        return False
    rows = [_with_bonus(dict(zip(parts, texts, strict=True))) for texts in zip(*columns, strict=True)]
    details = [_details(row) for row in rows]
    if not all(details):
        return False
    for row, one in zip(rows, details, strict=True):
        name = row.get("weapon", "Attack")
        draft.entry("weapon", name, one)
        if _ALTERNATIVE.search(row["damage"]):
            draft.note(name, row["damage"])
    return True


def _with_bonus(row: dict[str, str]) -> dict[str, str]:
    named = None if "to hit" in row else _NAME_AND_BONUS.fullmatch(row.get("weapon", ""))
    return row | {"weapon": named[1], "to hit": named[2]} if named else row


def _as_dice(damage: str) -> str:
    """Older games give a range: `2-8` is 2d4, and `2-7` is 1d6+1."""
    if (found := _RANGE.match(damage)) is None or not 0 < (low := int(found[1])) < (high := int(found[2])):
        return damage
    if high % low == 0 and high // low in _USUAL_SIDES:
        return f"{low}d{high // low}{damage[found.end() :]}"
    return f"1d{high - low + 1}{f'+{low - 1}' if low > 1 else ''}{damage[found.end() :]}"


def _details(row: dict[str, str]) -> str:
    """Nothing unless each cell is understood."""
    bonus = whole_number(row.get("to hit", "0").lower().removesuffix(" to hit"))
    extra, kind = whole_number(row.get("damage bonus", "0")), row.get("damage type", "").lower()
    text = _as_dice(_ALTERNATIVE.split(row["damage"])[0]) + (f"{extra:+}" if extra else "")
    if bonus is None or extra is None or (kind and not kind.isalpha()):
        return ""
    damage, rest = attacks.damage_in(text)
    if rest or not damage or text[0].isalpha():
        damage = text
    if kind and "[" not in damage:
        damage = f"{damage} {kind}" if kind in DAMAGE_WORDS else f"({damage})[{kind}]"
    if not Dice("damage").fits(damage):
        return ""
    return attacks.weapon_details(bonus if "to hit" in row else None, damage)
