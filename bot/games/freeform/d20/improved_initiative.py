"""The creatures of Improved Initiative."""

from typing import Any

from bot.games.freeform.d20 import scores
from bot.table.sheets.dialect import Written

_TITLES = {"conditionimmunities": "condition immunities", "hp": "HP", "ac": "AC"}


def recognises(values: dict[str, Any]) -> bool:
    has_parts = all(isinstance(values.get(key), dict) for key in ("abilities", "hp", "ac"))
    return has_parts and "value" in values["hp"]


def read(values: dict[str, Any], written: Written, remarks: list[str]) -> dict[str, Any]:
    written.is_monster = values.get("player") != "player"
    extra, dexterity = values.get("initiativemodifier"), values["abilities"].get("dex")
    if isinstance(extra, int) and isinstance(dexterity, int):
        # Its modifier comes on top of Dexterity's.
        values["initiativemodifier"] = scores.modifier(dexterity) + extra
    return {_TITLES.get(key, key): value for key, value in values.items()}
