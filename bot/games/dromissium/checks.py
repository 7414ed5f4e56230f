"""Checks against fate, contests and attacks."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from bot import dice
from bot.dice.tree import types_in
from bot.games.dromissium import costs, manoeuvres, rolls, sheet, throws
from bot.games.dromissium.editions import Edition
from bot.games.dromissium.manoeuvres import Manoeuvre
from bot.games.dromissium.rolls import Roll
from bot.games.dromissium.sheet import Spell, Weapon
from bot.games.dromissium.verdicts import CRITICAL_KEY, AgainstFate, Contest
from bot.markup import code, small
from bot.table.checks.check import Check, Outcome, Request, Side
from bot.table.checks.throws import Throw
from bot.table.core.character import Character
from bot.table.core.english import capitalised
from bot.table.core.settings import HouseRule
from bot.table.core.table import Table
from bot.table.health.damage import roll_damage, strike
from bot.table.sheets.extras import Ability

CRITICAL = HouseRule(
    "critical",
    "Whether a critical hit is only announced, or rolls its damage dice twice.",
    "announce",
    ("announce", "double-dice"),
)
RESIST_DEATH = HouseRule(
    "resist-death", "The difficulty of Resist Death for someone Down; 0 leaves it to the GM.", "0"
)
_NO_NEED = Throw(skipped="No need to roll.")


def check(table: Table, edition: Edition, request: Request) -> Check:
    character, target = request.character, table.game.difficulty(request.vs)
    roll = rolls.find(character, request.skill)
    notes: tuple[str, ...] = ()
    if target is None and roll.name == "Resist Death" and sheet.is_down(character):
        target = int(table.house_rule(table.game, RESIST_DEATH)) or None
        hint = f"The book gives no difficulty. A GM sets one with the house rule {code(RESIST_DEATH.name)}."
        notes = () if target else (small(hint),)
    pay = _casting(table, request, roll)
    throw = throws.build(table, edition, character, roll, request.mods)
    if edition.skips_hopeless_rolls and target is not None and not throw.skipped:
        best = throws.best_total(throw)
        if best is not None and target > best:
            throw = Throw(skipped=f"Fate wins with no roll: it wills {target}, and the best total is {best}.")
    judge = AgainstFate(target, edition.luck_decides, is_lost=bool(throw.skipped))
    return Check((Side(character, roll.name, throw),), judge, target, pay=pay, notes=notes)


def contest(table: Table, edition: Edition, request: Request, opponent: Character) -> Check:
    manoeuvre = manoeuvres.find(request.character, request.skill)
    # `grapple` is also a name of the skill Wrestle, and so only rolls.
    if manoeuvre and manoeuvre is not manoeuvres.GRAPPLE:
        return _manoeuvre(table, edition, request, manoeuvre, opponent)
    roll = rolls.find(request.character, request.skill)
    pay = _casting(table, request, roll)
    is_grapple = roll.name == manoeuvres.GRAPPLE.skill
    result = partial(_offer_result, table, manoeuvres.GRAPPLE, request, opponent) if is_grapple else None
    notes = (small(f"Only the rolls: {code('/attack')} also deals the damage."),) if roll.is_attack else ()
    return replace(
        _opposed(table, edition, request, roll, opponent), pay=pay, notes=notes, consequence=result
    )


def attack(table: Table, edition: Edition, request: Request, target: Character) -> Check:
    attacker = request.character
    if manoeuvre := manoeuvres.find(attacker, request.skill):
        return _manoeuvre(table, edition, request, manoeuvre, target)
    weapon = rolls.find_weapon(attacker, request.skill)
    ability = sheet.ability(attacker, capitalised(weapon.name), weapon)
    halves = ", ".join(["half"] * (request.mods.halved() + request.their_mods.halved()))
    weapon = replace(weapon, damage=request.mods.with_extra_damage(weapon.damage))
    pay = costs.of_using(table, attacker, weapon, request.mods)
    power = sheet.power(attacker, weapon)

    def deal_damage(outcome: Outcome) -> None:
        if outcome.verdict.success and weapon.damage:
            is_critical = outcome.verdict.key == CRITICAL_KEY
            doubled = is_critical and table.house_rule(table.game, CRITICAL) == "double-dice"
            amounts = roll_damage(
                table, attacker, *_damage(weapon, power, doubled=doubled), times=1 + doubled
            )
            strike(table, attacker, target, amounts, halves)

    roll = replace(rolls.of_weapon(weapon), is_attack=True, target=target)
    return replace(
        _opposed(table, edition, request, roll, target), pay=pay, consequence=deal_damage, ability=ability
    )


def _manoeuvre(
    table: Table, edition: Edition, request: Request, manoeuvre: Manoeuvre, target: Character
) -> Check:
    character = request.character
    roll = replace(rolls.of_skill(character, manoeuvre.skill), answer=manoeuvre.answer)
    pay = costs.of_using(
        table, character, Weapon(manoeuvre.name, "", stamina=manoeuvres.STAMINA), request.mods
    )
    contest = _opposed(table, edition, replace(request, kind="contest"), roll, target)
    return replace(
        contest,
        sides=(
            replace(contest.sides[0], name=f"{manoeuvre.name} ({contest.sides[0].name})"),
            *contest.sides[1:],
        ),
        pay=pay,
        consequence=partial(_offer_result, table, manoeuvre, request, target),
        ability=Ability(manoeuvre.name),
    )


def _offer_result(
    table: Table, manoeuvre: Manoeuvre, request: Request, target: Character, outcome: Outcome
) -> None:
    if outcome.verdict.success:
        manoeuvres.offer_result(table, manoeuvre, request.character, target)


def _opposed(table: Table, edition: Edition, request: Request, roll: Roll, opponent: Character) -> Check:
    # Even a refusal would tell a player which weapons an NPC has.
    with_arms = not opponent.veiled or table.controls(opponent)
    answer = rolls.find(opponent, request.their_skill or roll.answer, with_arms=with_arms)
    answer = replace(answer, is_defence=request.kind == "attack")
    ours = throws.build(table, edition, request.character, roll, request.mods)
    theirs = throws.build(table, edition, opponent, answer, request.their_mods)
    judge = Contest(
        edition.luck_decides,
        *_tie(edition, roll, answer),
        initiator_fails=bool(ours.skipped),
        reactor_fails=bool(theirs.skipped),
        is_attack=request.kind == "attack",
    )
    reactor = Side(opponent, answer.name, _NO_NEED if ours.skipped else theirs)
    return Check((Side(request.character, roll.name, ours), reactor), judge)


def _tie(edition: Edition, ours: Roll, theirs: Roll) -> tuple[bool | None, str]:
    """Whether the initiator wins a tie, and why."""
    if edition.reactor_wins_ties:
        return False, f"A tie goes to the reactor's {theirs.name or 'roll'}."
    if ours.reactive != theirs.reactive:
        return ours.reactive, f"A tie goes to the reactive skill, {(ours if ours.reactive else theirs).name}."
    return None, f"Both rolls are {'reactive' if ours.reactive else 'active'}, so neither side gains."


def _casting(table: Table, request: Request, roll: Roll) -> Callable[[], None] | None:
    """To roll a spell is to cast it, by whatever command."""
    if isinstance(roll.weapon, Spell):
        return costs.of_using(table, request.character, roll.weapon, request.mods)
    return None


def _damage(weapon: Weapon, power: int, *, doubled: bool) -> tuple[dice.Expression, str, str]:
    """The dice with the ability added, its name, and why there are more dice."""
    damage = dice.parse(weapon.damage).with_dice_repeated(2 if doubled else 1)
    if power:
        types = types_in(damage.root)
        first_type = f"[{types[0]}]" if len(set(types)) > 1 else ""
        damage = dice.parse(f"{damage.text}{power:+}{first_type}")
    return damage, weapon.power if power else "", "dice doubled" if doubled else ""
