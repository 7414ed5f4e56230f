"""What a character can roll: a skill, a bare ability, a weapon or a spell."""

from dataclasses import dataclass

from bot.games.dromissium import effects, sheet
from bot.games.dromissium.sheet import Spell, Weapon
from bot.games.dromissium.skills import ABILITY_NAMES, APTITUDE, MASTERY, SKILL_NAMES, SKILLS, UNTRAINED
from bot.markup import code
from bot.table.core.character import Character
from bot.table.core.english import capitalised
from bot.table.core.names import fold, match
from bot.table.sheets.extras import named_attack
from bot.table.statuses import vocabulary

SITUATIONS = ("Attacking", "Grappling", "Pickpocketing", "Haggling")
UNARMED = Weapon("unarmed strike", "1")


@dataclass(frozen=True)
class Roll:
    name: str = ""
    ability: str = ""
    rank: str = APTITUDE
    answer: str = ""
    """What the other side of a contest rolls, unless told otherwise."""
    reactive: bool = False
    weapon: Weapon | None = None
    is_attack: bool = False
    target: Character | None = None
    """Whom an attack is made on."""
    is_defence: bool = False

    @property
    def shared_tags(self) -> frozenset[str]:
        """A reactive skill is this game's save."""
        kind = vocabulary.ATTACK if self.is_attack else vocabulary.SAVE if self.reactive else vocabulary.CHECK
        return vocabulary.tags_of(kind, self.name, self.ability)

    @property
    def tags(self) -> frozenset[str]:
        """The names by which an effect can pick this roll out."""
        own = effects.ATTACK if self.is_attack else "" if self.weapon else self.name
        return frozenset((effects.ALL, self.ability, own))


def of_skill(character: Character, name: str) -> Roll:
    skill = SKILLS[name]
    return Roll(name, skill.ability, sheet.TRAINING[name].of(character), skill.answer or name, skill.reactive)


def of_weapon(weapon: Weapon) -> Roll:
    is_attack = not isinstance(weapon, Spell) or bool(weapon.damage)
    name = capitalised(weapon.name)
    return Roll(name, weapon.accuracy, weapon.rank, weapon.against, weapon=weapon, is_attack=is_attack)


def find(character: Character, typed: str, *, with_arms: bool = True) -> Roll:
    """With nothing typed, a plain d20."""
    if not typed:
        return Roll()
    if with_arms and fold(typed) in ("attack", "attacking"):
        return of_weapon(find_weapon(character, ""))
    options: dict[str, str | Weapon] = {**SKILL_NAMES, **ABILITY_NAMES}
    if with_arms:
        options |= {name: one for name, one in sheet.arms(character).items() if name not in options}
    found = match(typed, options, "skill", f"{code('/rule skills')} lists them.")
    if isinstance(found, Weapon):
        return of_weapon(found)
    return of_skill(character, found) if found in SKILLS else Roll(found, found, UNTRAINED, found)


def find_weapon(character: Character, typed: str) -> Weapon:
    """With nothing typed, the first that deals damage; with none, bare hands."""
    arms = sheet.arms(character)
    if not typed:
        attacks = [one for name, one in arms.items() if not sheet.ability(character, name, one).is_help]
        return max(attacks, key=lambda one: bool(one.damage), default=UNARMED)
    return named_attack(character, typed, arms, UNARMED, "weapon or spell", sheet.WEAPONS.example)


def most_useful_first(character: Character) -> list[str]:
    order = (MASTERY, APTITUDE, UNTRAINED)
    skills = sorted(SKILLS, key=lambda name: order.index(sheet.TRAINING[name].of(character)))
    urgent = ["Resist Death"] if sheet.is_down(character) else []
    return list(dict.fromkeys([*urgent, *skills]))
