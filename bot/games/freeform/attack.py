"""Freeform attacks: a d20 against armour class, a save against a DC, or damage that always lands."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from bot import dice
from bot.games.freeform import checks, conditions, sheet
from bot.games.freeform.sheet import Spell
from bot.markup import code, small
from bot.refusal import Refusal
from bot.table.checks.check import (
    HIT,
    MISS,
    SAVED,
    TAKES_HOLD,
    Check,
    Outcome,
    Reaction,
    Request,
    Side,
    Verdict,
    sure_hit,
    with_mods,
)
from bot.table.checks.throws import Part, Score, Throw, describe
from bot.table.core.character import Character
from bot.table.core.english import capitalised
from bot.table.core.status import SaveEnds
from bot.table.core.table import Table
from bot.table.health.damage import roll_damage, strike
from bot.table.sheets.extras import Ability, named_attack
from bot.table.statuses import influence
from bot.table.statuses.vocabulary import ATTACK, tags_of

CRITICAL_HIT = Verdict(
    "🌟", "Critical hit", True, "A natural 20 always hits, and rolls the damage dice twice."
)
FUMBLE = replace(MISS, remark="A natural 1 always misses.")
_MADE_CRITICAL = replace(CRITICAL_HIT, remark="It rolls the damage dice twice.")
_UNARMED = Spell("unarmed strike", "1[bludgeoning]", bonus=0)
_LOWEST_CRITICAL = 2


@dataclass(frozen=True)
class HitsArmour:
    armour_class: int
    always_critical: bool = False

    def __call__(self, scores: Sequence[Score]) -> Verdict:
        naturals = scores[0].naturals
        if naturals in ((1,), (20,)):
            return CRITICAL_HIT if naturals == (20,) else FUMBLE
        if scores[0].total < self.armour_class:
            return MISS
        return _MADE_CRITICAL if naturals or self.always_critical else HIT


@dataclass(frozen=True)
class FailsSave:
    dc: int | None
    """None if the save fails whatever is rolled."""

    def __call__(self, scores: Sequence[Score]) -> Verdict:
        return TAKES_HOLD if self.dc is None or scores[1].total < self.dc else SAVED


def abilities(character: Character) -> list[Ability]:
    weapons = [sheet.WEAPONS.ability(character, one.name) for one in sheet.WEAPONS.all(character)]
    spells = sheet.ABILITIES.all(character)
    return [
        *weapons,
        *(sheet.ABILITIES.ability(character, one.name, is_attack=one.is_attack) for one in spells),
    ]


def attack(table: Table, request: Request, target: Character) -> Check:
    attacker, mods = request.character, request.mods
    spell, ability = _find(attacker, request.skill)
    notation = mods.with_extra_damage(spell.damage)
    halvings = mods.halved() + request.their_mods.halved()

    def deal_damage(outcome: Outcome) -> None:
        is_halved = outcome.verdict.success is False and spell.saved == "half"
        if notation and (outcome.verdict.success or is_halved):
            times = 2 if outcome.verdict.key == CRITICAL_HIT.key else 1
            amounts = roll_damage(
                table, attacker, dice.parse(notation).with_dice_repeated(times), times=times
            )
            strike(table, attacker, target, amounts, ", ".join(["half"] * (halvings + is_halved)))

    resolves = _forcing_save if spell.save else _unerring if spell.bonus is None else _to_hit
    described = resolves(table, request, spell, target)
    return replace(
        described, pay=conditions.able(table, attacker, mods), consequence=deal_damage, ability=ability
    )


def _find(attacker: Character, typed: str) -> tuple[Spell, Ability]:
    weapons = [Spell(one.name, one.damage, one.bonus) for one in sheet.WEAPONS.all(attacker)]
    owned: dict[str, tuple[Spell, Ability]] = {}
    for spell, ability in zip([*weapons, *sheet.ABILITIES.all(attacker)], abilities(attacker), strict=True):
        if ability.is_attack:
            owned.setdefault(ability.name, (spell, ability))
    unarmed = _UNARMED, Ability(capitalised(_UNARMED.name))
    return named_attack(attacker, typed, owned, unarmed, "weapon", sheet.WEAPONS.example)


def _to_hit(table: Table, request: Request, spell: Spell, target: Character) -> Check:
    attacker, mods, name = request.character, request.mods, capitalised(spell.name)
    lowest = mods.number("crit", "critical")
    if lowest is not None and not _LOWEST_CRITICAL <= lowest <= 20:
        raise Refusal(f"Give the lowest face that is a critical hit, from 2 to 20, as in {code('crit 19')}.")
    always = mods.flag("crit", "critical")
    bonus = Part(spell.bonus or 0, name)
    throw = checks.under_statuses(table, attacker, tags_of(ATTACK, name), mods, bonus, target=target)
    throw = replace(throw, watch=(1, *range(lowest or 20, 21)))
    armour = [
        Part(sheet.AC.of(target)),
        *influence.defence_bonuses(table, target),
        *request.their_mods.parts(),
    ]
    throw = replace(throw, parts=(*throw.parts, *(_against(part) for part in armour if part.number is None)))
    fixed = [part for part in armour if part.number is not None]
    armour_class = sum(part.number or 0 for part in fixed)
    worked = target.veil(small(f"AC {armour_class} ({describe(Throw(parts=tuple(fixed)))})"))
    judge = checks.fails if throw.skipped else HitsArmour(armour_class, always)
    return Check(
        (Side(attacker, name, throw),), judge, armour_class, target, notes=(worked,) if fixed[1:] else ()
    )


def _against(part: Part) -> Part:
    """Dice on armour class come off the attack instead, which is the same."""
    return Part(f"-({part.amount})", part.reason)


def _forcing_save(table: Table, request: Request, spell: Spell, target: Character) -> Check:
    attacker = request.character
    ours = Side(attacker, capitalised(spell.name), Throw(skipped=f"DC {spell.dc}"))
    theirs = checks.side(table, target, f"{spell.save} save", request.their_mods)
    buttons = (Reaction(f"Roll {theirs.name}"), with_mods("advantage", "+2 cover"))
    save = SaveEnds(skill=theirs.name, vs=str(spell.dc), of=attacker.id)
    judge = FailsSave(None if theirs.throw.skipped else spell.dc)
    return Check((ours, theirs), judge, reactions=() if theirs.throw.skipped else buttons, save=save)


def _unerring(table: Table, request: Request, spell: Spell, target: Character) -> Check:
    return sure_hit(request.character, capitalised(spell.name))
