"""The bestiary JSON of Open5e and 5e-bits, and the lists of named things that most such files have."""

import json
from contextlib import suppress
from typing import Any

from bot.games.freeform.d20 import attacks
from bot.games.freeform.d20.headings import FEATURES, topic_of
from bot.table.core.words import whole_number
from bot.table.sheets.dialect import Written

_BOOKKEEPING = ("index", "slug", "key", "url", "route", "image", "img_main", "illustration", "page_no")
_LEFT_OUT = "Links, page numbers and other bookkeeping were left out."
_MOST_BRACKETS = 100
_REPEATED = ("_all", "_display")
_NOT_ROLLED = (
    "hit_points_roll",
    "xp",
    "xp_in_lair",
    "experience_points",
    "proficiency_bonus",
    "passive_perception",
)


def recognises(values: dict[str, Any]) -> bool:
    return {"hit_points", "armor_class", "challenge_rating"} <= values.keys()


def read(values: dict[str, Any], written: Written, remarks: list[str]) -> dict[str, Any]:
    written.is_monster = True
    kept: dict[str, Any] = {}
    for key, value in (values | _dictionary(values.get("resistances_and_immunities"))).items():
        if key in _BOOKKEEPING or key.startswith(("document", "crossref", "creatureset")):
            remarks += [_LEFT_OUT] if _LEFT_OUT not in remarks else []
            continue
        if key.endswith("_json"):
            key, value = key.removesuffix("_json"), _unpacked(value)
        if (
            key.replace("_", " ") in kept
            or key.endswith(_REPEATED)
            or key in ("cr", "resistances_and_immunities")
        ):
            continue
        is_note = isinstance(value, dict | list) or key in _NOT_ROLLED or key.endswith("_range")
        if is_note and not topic_of(key) and key not in ("ability_scores", "modifiers"):
            kept[f"note {key.replace('_', ' ')}"] = _words(value)
        else:
            kept[key.replace("_", " ")] = value
    return kept


def flattened(values: dict[str, Any]) -> dict[str, Any]:
    """Lists of actions, skills and the like, as the text that a stat block has for them."""
    flat = dict(values)
    for key, value in values.items():
        topic = topic_of(key)
        if topic is None or not isinstance(value, list | dict):
            continue
        if topic.name in FEATURES or (topic.name == "weapon" and "attack" in key.lower()):
            flat[key] = "\n".join(map(_feature, _named(value)))
        elif topic.name in ("skills", "saves") and all(map(_bonus, _named(value))):
            flat[key] = ", ".join(map(_bonus, _named(value)))
        elif topic.name in ("resist", "immune", "vulnerable") and isinstance(value, list):
            flat[key] = "; ".join(map(_words, value))
    return flat


def _unpacked(value: Any) -> Any:
    """Open5e's own data files hold JSON inside strings."""
    # The file's limit on nesting has not seen inside the string.
    if isinstance(value, str) and value.count("[") + value.count("{") < _MOST_BRACKETS:
        with suppress(ValueError):
            return json.loads(value)
    return value


def _dictionary(value: Any) -> dict[str, Any]:
    return {key.lower(): one for key, one in value.items()} if isinstance(value, dict) else {}


def _named(value: list[Any] | dict[str, Any]) -> list[Any]:
    if isinstance(value, list):
        return value
    return [{"name": name} | (_dictionary(one) or {"value": one}) for name, one in value.items()]


def _first(values: dict[str, Any], *keys: str) -> Any:
    return next((values[key] for key in keys if values.get(key) not in (None, "")), "")


def _bonus(value: Any) -> str:
    one = _dictionary(value)
    number = whole_number(str(_first(one, "modifier", "value", "bonus")))
    return "" if number is None else f"{_words(_first(one, 'name', 'proficiency'))} {number:+}"


def _feature(value: Any) -> str:
    if not (one := _dictionary(value)):
        return _words(value)
    text = _words(_first(one, "desc", "content", "description", "text", "value"))
    bonus = whole_number(str(_first(one, "attack_bonus", "attackbonus", "to_hit", "tohit", "bonus")))
    damage = _first(one, "damage_dice", "damagedice", "damage")
    # Bestiaries give a breath a bonus of 0, so the numbers count only where the text tells nothing.
    is_untold = not text or (bonus and not attacks.weapon(text) and not attacks.save(text))
    if is_untold and bonus is not None and isinstance(damage, str | int) and damage:
        extra = whole_number(str(_first(one, "damage_bonus", "damagebonus")))
        kind = _words(_first(one, "damage_type", "damagetype"))
        text = f"{bonus:+} to hit. Hit: {damage}{f'{extra:+}' if extra else ''} {kind} damage. {text}".strip()
    limit = _limit(_first(one, "usage", "usage_limits"))
    text = text or _words({key: inner for key, inner in one.items() if key != "name"})
    return f"**{_words(one.get('name')).strip('.*') or 'Action'}{limit and f' ({limit})'}.** {text}"


def _limit(usage: Any) -> str:
    one = _dictionary(usage)
    kind, number = (
        _words(one.get("type")).lower().replace("_", " "),
        _first(one, "min_value", "times", "param"),
    )
    if not number:
        return _words(usage)
    return f"Recharge {number}+" if "roll" in kind else f"{number} {kind}"


def _words(value: Any) -> str:
    """Anything as a note. What has a name is known by it."""
    if isinstance(value, list):
        return ", ".join(filter(None, map(_words, value)))
    if not isinstance(value, dict):
        return "" if value is None or value is False else str(value)
    if name := _first(value, "as_string", "name"):
        return _words(name)
    return ", ".join(f"{key.replace('_', ' ')} {_words(one)}" for key, one in value.items() if _words(one))
