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


def join(draft: Draft, cells: Sequence[tuple[Cell, Topic]]) -> list[Cell]:
    """Returns the cells that it has used."""
    return [cell for parts in _weapons(cells) if _add(draft, parts) for cell in parts.values()]


def _weapons(cells: Sequence[tuple[Cell, Topic]]) -> Iterator[dict[str, Cell]]:
    """A column belongs to the weapon of its number, or else to the one before it."""
    weapons: list[dict[str, Cell]] = []
    numbered: dict[str, dict[str, Cell]] = {}
    for cell, topic in cells:
        part = "to hit" if topic.name == "weapon" and whole_number(cell.text) is not None else topic.name
        parts = numbered.get(topic.of) if topic.of else weapons[-1] if weapons else None
        if parts is None or part in parts:
            weapons.append(parts := {})
            numbered[topic.of] = parts
        parts[part] = cell
    yield from weapons


def _add(draft: Draft, parts: dict[str, Cell]) -> bool:
    # A number alone under `Damage` may be the damage taken.
    if "damage" not in parts or (len(parts) == 1 and whole_number(parts["damage"].text) is not None):
        return False
    columns = [_SEVERAL.split(cell.text) for cell in parts.values()]
    if len({len(one) for one in columns}) > 1:
        return False
    rows = [dict(zip(parts, texts, strict=True)) for texts in zip(*columns, strict=True)]
    details = [_details(row) for row in rows]
    if not all(details):
        return False
    for row, one in zip(rows, details, strict=True):
        draft.entry("weapon", row.get("weapon", "Attack"), one)
    return True


def _details(row: dict[str, str]) -> str:
    """Nothing unless each cell is understood."""
    bonus = whole_number(row.get("to hit", "0").removesuffix(" to hit"))
    extra, kind = whole_number(row.get("damage bonus", "0")), row.get("damage type", "").lower()
    text = row["damage"] + (f"{extra:+}" if extra else "")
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
