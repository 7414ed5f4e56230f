"""Attacks: against a number, against the target's roll, by the attacker's roll alone, or with none."""

from collections.abc import Sequence
from dataclasses import replace

from bot.games.own import actions, checks, formulas, outcomes, rolls
from bot.games.own.damage import DAMAGE, DIRECT
from bot.games.own.formulas import names_in
from bot.games.own.outcomes import BLOWS, MARGIN, TOTAL, Grading, Opposed
from bot.games.own.rolls import Attempt, Roll
from bot.games.own.schema import Result
from bot.games.own.sheet import Arm, Sheet, Values
from bot.games.own.throws import THEIR
from bot.table.checks.check import Check, Outcome, Reaction, Request, sure_hit, with_mods
from bot.table.checks.throws import Part
from bot.table.core.character import Character
from bot.table.core.names import fold
from bot.table.core.table import Table
from bot.table.health.damage import roll_damage, strike
from bot.table.sheets.extras import Ability, named_attack
from bot.table.statuses import influence
from bot.table.statuses.vocabulary import ATTACK, tags_of

DAMAGE_NAMES = (DAMAGE, TOTAL, MARGIN)
_UNARMED = "Unarmed"


def abilities(sheet: Sheet, character: Character) -> dict[str, tuple[Arm, Ability]]:
    found: dict[str, tuple[Arm, Ability]] = {}
    for listing in (sheet.weapons, sheet.abilities):
        for arm in listing.all(character):
            ability = listing.ability(
                character, arm.name, is_attack=bool(arm.damage or arm.skill or arm.bonus)
            )
            found.setdefault(ability.name, (arm, ability))
    return found


def attack(table: Table, sheet: Sheet, request: Request, target: Character) -> Check:
    rules, attacker, mods = sheet.rules.attack, request.character, request.mods
    arm, ability = _find(sheet, attacker, request.skill)
    damage, halvings = (
        mods.with_extra_damage(_dice_of(sheet, attacker, arm)),
        mods.halved() + request.their_mods.halved(),
    )
    direct = mods.flag(DIRECT)
    results = rules.outcomes or sheet.rules.outcomes
    skill = arm.skill or rules.skill
    if rules.sure:
        attempt = Attempt(attacker, rolls.read_rating(sheet, attacker, skill))
        rolls.read_for_damage(sheet, attempt, mods)
    else:
        attempt = checks.attempt_of(table, sheet, attacker, skill, mods, tags_of(ATTACK, arm.name), target)
        attempt.bonuses[:0] = [Part(arm.bonus, ability.name)] if arm.bonus else []
    attempt.roll = rules.roll
    described, roll = _to_hit(table, sheet, request, attempt, results, target)

    def pay() -> None:
        actions.pay_for(table, sheet, attacker, rules.cost, mods)
        checks.pays(table, sheet, attempt, mods)()

    def land(outcome: Outcome) -> None:
        if described.consequence:
            described.consequence(outcome)
        result = None if rules.sure else checks.result_of(described, results, outcome)
        is_earned = checks.is_earned(result, outcome)
        formula = (result.damage if result and is_earned else "") or (
            rules.damage if outcome.verdict.success else ""
        )
        own: dict[str, int | str] = {
            DAMAGE: damage,
            TOTAL: outcome.score.total,
            MARGIN: _margin(described, outcome),
        }
        if (
            rolled := damage
            and formula
            and formulas.as_dice(formula, lambda name: own[name] if name in own else roll.scope(name))
        ):
            amounts = roll_damage(table, attacker, rolled, note=_named_in(formula, roll, own))
            strike(table, attacker, target, amounts, ", ".join(["half"] * halvings + [DIRECT] * direct))
        checks.follow(table, sheet, attacker, target if is_earned else None, result, roll)

    sides = (replace(described.sides[0], name=ability.name), *described.sides[1:])
    return replace(described, sides=sides, pay=pay, consequence=land, ability=ability)


def _find(sheet: Sheet, attacker: Character, typed: str) -> tuple[Arm, Ability]:
    owned = {name: one for name, one in abilities(sheet, attacker).items() if one[1].is_attack}
    unarmed = Arm(_UNARMED, sheet.rules.attack.unarmed), Ability(_UNARMED)
    return named_attack(attacker, typed, owned, unarmed, "weapon", sheet.weapons.example)


def _dice_of(sheet: Sheet, attacker: Character, arm: Arm) -> str:
    if "@" not in arm.damage:
        return arm.damage
    rolled = formulas.as_dice(arm.damage, Values(sheet, attacker))
    return rolled.text if rolled else "0"


def _to_hit(
    table: Table,
    sheet: Sheet,
    request: Request,
    attempt: Attempt,
    results: Sequence[Result],
    target: Character,
) -> tuple[Check, Roll]:
    rules, guard = sheet.rules.attack, influence.defence_bonuses(table, target)
    if rules.sure:
        return sure_hit(attempt.character), rolls.prepare(sheet, attempt, ())
    if is_opposed(sheet):
        return _defended(table, sheet, request, attempt, guard, results)
    cover = Attempt(target, rolls.Rating(), guard)
    rolls.read_defence(sheet, cover, request.their_mods)
    attempt.target, attempt.tougher = rules.against, cover.bonuses
    roll = rolls.prepare(sheet, attempt, results, BLOWS)
    is_theirs = cover.bonuses or any(name.startswith(THEIR) for name in names_in(rules.against))
    return checks.alone(sheet, attempt, roll, results, target if is_theirs else attempt.character), roll


def is_opposed(sheet: Sheet) -> bool:
    """Unless the file says how, an attack is a contest wherever a roll has no verdict by itself."""
    rules = sheet.rules
    if rules.attack.defend or rules.attack.against:
        return bool(rules.attack.defend)
    return not rolls.has_own_target(rules) and not outcomes.need_no_target(
        rules.attack.outcomes or rules.outcomes
    )


def _defended(
    table: Table,
    sheet: Sheet,
    request: Request,
    attempt: Attempt,
    guard: list[Part],
    results: Sequence[Result],
) -> tuple[Check, Roll]:
    target = attempt.opponent
    assert target is not None
    ways = [
        rolls.read_rating(sheet, target, name) for name in sheet.rules.attack.defend or [attempt.rating.name]
    ]
    chosen = request.their_mods.choices({fold(one.name): one for one in ways}) if ways[1:] else []
    way = chosen[-1] if chosen else max(ways, key=lambda one: one.total)
    defence = checks.attempt_of(table, sheet, target, way.name, request.their_mods)
    defence.bonuses += guard
    described, roll = checks.opposed(table, sheet, attempt, defence, results, is_attack=True)
    reactions = (
        *(Reaction(f"Roll {one.name}".strip(), fold(one.name) if ways[1:] else "") for one in ways),
        with_mods(*table.game.mod_examples),
    )
    return replace(described, reactions=reactions), roll


def _margin(described: Check, outcome: Outcome) -> int:
    """0 where there was nothing to beat, or a GM declared the result."""
    judge, scores = described.judge, [one.score for one in outcome.thrown]
    if isinstance(judge, Opposed) and scores[1:]:
        return judge.margin(scores)
    return judge.margin(outcome.score) if isinstance(judge, Grading) and judge.target is not None else 0


def _named_in(formula: str, roll: Roll, own: dict[str, int | str]) -> str:
    """What the numbers that are added to the weapon's dice stand for."""
    named = (name for name in names_in(formula) if name != DAMAGE)
    return ", ".join(
        f"{own[name]} {name}" if name in own else roll.scope.reason(f"@{name}") for name in named
    )
