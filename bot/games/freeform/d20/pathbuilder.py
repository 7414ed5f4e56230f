"""A Pathbuilder 2e export. It holds ranks and scores, from which the bonuses are worked out."""

from typing import Any

from bot.games.freeform.d20 import scores
from bot.games.freeform.d20.attacks import damage_in, weapon_details
from bot.markup import code
from bot.refusal import Refusal
from bot.table.core.english import listed
from bot.table.core.words import in_quotes
from bot.table.sheets.dialect import Written
from bot.table.statuses.vocabulary import STATS

_ROLLED_WITH = {
    roll: ability
    for ability, rolls in {
        "str": "athletics",
        "dex": "reflex acrobatics stealth thievery",
        "con": "fortitude",
        "int": "arcana crafting occultism society",
        "wis": "will perception medicine nature religion survival",
        "cha": "deception diplomacy intimidation performance",
    }.items()
    for roll in rolls.split()
}
_SAVES = ("fortitude", "reflex", "will")
_DICE_BY_RUNE = {"striking": 2, "greaterstriking": 3, "majorstriking": 4}
_TYPES = {"B": "bludgeoning", "P": "piercing", "S": "slashing"}
_NOTES = ("class", "level", "ancestry", "heritage", "background", "languages", "specials", "resistances")


def recognises(values: dict[str, Any]) -> bool:
    return isinstance(values.get("attributes"), dict) and "ancestryhp" in values["attributes"]


def read(values: dict[str, Any], written: Written, remarks: list[str]) -> dict[str, Any]:
    try:
        sheet = _numbers(values) | _weapons(values, written)
        sheet |= {f"note {key}": values.get(key) for key in _NOTES}
        sheet["note feats"] = [feat[0] for feat in values.get("feats", ())]
    except (TypeError, LookupError, AttributeError, ValueError):
        raise Refusal(
            "That looks like a Pathbuilder file, but part of it is missing or changed. Export it as JSON "
            f"again, or fill in {code('/character export template:True')}."
        ) from None
    remarks.append("Read as a Pathbuilder character. Its spells, gear and companions were left out.")
    return {"name": values.get("name")} | sheet


def _numbers(build: dict[str, Any]) -> dict[str, Any]:
    level, body = int(build["level"]), build["attributes"]
    given = {one: int(build["abilities"][one]) for one in STATS if one in build["abilities"]}

    def bonus(name: str, rank: int, ability: str) -> int:
        items = (build.get("mods") or {}).get(name.lower(), {})
        return (
            (rank and rank + level) + scores.modifier(given.get(ability, 10)) + sum(map(int, items.values()))
        )

    ranks = build.get("proficiencies", {})
    rolls = {
        one: bonus(one, int(ranks[one]), ability) for one, ability in _ROLLED_WITH.items() if one in ranks
    }
    rolls |= {
        f"{name} lore": bonus(f"{name} lore", int(rank), "int") for name, rank in build.get("lores", ())
    }
    each_level = int(body["classhp"]) + int(body.get("bonushpperlevel", 0)) + bonus("", 0, "con")
    return {
        "hp": int(body["ancestryhp"]) + int(body.get("bonushp", 0)) + each_level * level,
        "ac": build.get("actotal", {}).get("actotal"),
        "initiative": rolls.get("perception"),
        **{f"{ability} score": score for ability, score in given.items()},
        **{f"{name} save" if name in _SAVES else name: value for name, value in rolls.items()},
    }


def _weapons(build: dict[str, Any], written: Written) -> dict[str, str]:
    weapons = {}
    for one in build.get("weapons", ()):
        if "attack" in one:
            count = _DICE_BY_RUNE.get(str(one.get("str")).replace(" ", "").lower(), 1)
            extra, kind = int(one.get("damagebonus", 0)), _TYPES.get(one.get("damagetype"), "")
            first = f"{count}{one['die']}{f'{extra:+}' if extra else ''} {kind}".strip()
            damage, _ = damage_in(" plus ".join([first, *one.get("extradamage", ())]))
            weapons[f"weapon {in_quotes(one['name'])}"] = weapon_details(int(one["attack"]), damage)
    if bare := [one["name"] for one in build.get("weapons", ()) if "attack" not in one]:
        written.doubts.append(f"The file has no bonus to hit for {listed(bare)}. Export it again, or add it.")
    return weapons
