"""What a heading is about. It is split into words, so order, case, spacing and filler do not matter."""

import re
from functools import lru_cache
from typing import NamedTuple

from bot.table.core.names import fold
from bot.table.statuses.vocabulary import STATS

SKILLS = {
    skill: ability
    for ability, skills in {
        "str": "athletics",
        "dex": "acrobatics, sleight of hand, stealth",
        "int": "arcana, history, investigation, nature, religion",
        "wis": "animal handling, insight, medicine, perception, survival",
        "cha": "deception, intimidation, performance, persuasion",
    }.items()
    for skill in skills.split(", ")
}

# Each word that matters, with its other spellings. Those under "" are filler.
_WORDS = {
    "hp": "hitpoints hitpoint health",
    "ac": "armorclass armourclass armor armour",
    "max": "maximum total",
    "initiative": "init",
    "bonus": "mod mods modifier modifiers bonuses",
    "score": "scores",
    "save": "saves savingthrow savingthrows",
    "skill": "skills proficiencies",
    "damage": "dmg",
    "attack": "atk attacks",
    "weapon": "weapons",
    "action": "actions",
    "reaction": "reactions",
    "legendary": "mythic",
    "hit": "tohit",
    "resist": "resistance resistances resists resistant resistantto",
    "immune": "immunity immunities immuneto",
    "vulnerable": "vulnerability vulnerabilities vulnerableto",
    "cr": "challenge challengerating",
    "trait": "traits specialabilities features",
    "dice": "roll",
    "name": "",
    "type": "",
    **STATS,
    "": "avg average base value json ability abilities stat stats",
}
_USUAL = {word: usual for usual, others in _WORDS.items() for word in (usual, *others.split()) if word}
_LONGEST_HEADING = 60

# Each topic, with the sets of words that mean it.
_TOPICS = {
    "hp": "hp",
    "max hp": "hp max",
    "ac": "ac, ac max",
    "initiative": "initiative, initiative bonus",
    "cr": "cr",
    "skills": "skill, skill bonus",
    "saves": "save, save bonus",
    "resist": "resist, damage resist",
    "immune": "immune, damage immune",
    "vulnerable": "vulnerable, damage vulnerable",
    "weapon": "weapon, attack, weapon name, attack name, weapon attack",
    "to hit": "hit, hit bonus, attack bonus, weapon bonus, attack hit, weapon hit, weapon attack bonus",
    "damage": "damage, damage dice, attack damage, weapon damage",
    "damage bonus": "damage bonus, attack damage bonus, weapon damage bonus",
    "damage type": "damage type, attack damage type, weapon damage type",
    "features": "trait, action",
    "bonus action": "bonus action",
    "reaction": "reaction",
    "legendary action": "legendary action",
}
_BY_WORDS = {frozenset(one.split()): topic for topic, sets in _TOPICS.items() for one in sets.split(", ")}
_OF_AN_ABILITY = {"": "ability", "score": "score", "bonus": "modifier", "save": "save", "bonus save": "save"}
WEAPON_PARTS = ("weapon", "to hit", "damage", "damage bonus", "damage type")
FEATURES = ("features", "bonus action", "reaction", "legendary action")


class Topic(NamedTuple):
    name: str
    of: str = ""
    """Which ability, or which of several numbered weapons."""


@lru_cache(maxsize=4096)
def topic_of(heading: str) -> Topic | None:
    if '"' in heading or len(heading) > _LONGEST_HEADING:
        return None
    letters, counted = re.sub(r"[\W\d_]", "", fold(heading)), re.findall(r"\d+", heading)
    if (words := _words_in(letters)) is None:
        return None
    if len(abilities := words & STATS.keys()) == 1 and not counted:
        kind = _OF_AN_ABILITY.get(" ".join(sorted(words - abilities)))
        return Topic(kind, min(abilities)) if kind else None
    name = _BY_WORDS.get(words)
    if name is None or (counted and name not in (*WEAPON_PARTS, *FEATURES)):
        return None
    return Topic(name, "".join(counted))


@lru_cache(maxsize=4096)
def _words_in(letters: str) -> frozenset[str] | None:
    """None unless the letters are all known words."""
    for end in range(len(letters), 0, -1):
        if letters[:end] in _USUAL and (rest := _words_in(letters[end:])) is not None:
            return rest | {_USUAL[letters[:end]]} - {""}
    return None if letters else frozenset()
