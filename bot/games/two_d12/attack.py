"""`/attack`: a roll against the hit threshold, or a save that the target has to make, and then damage."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

from bot import dice
from bot.dice.tree import Sum, types_in
from bot.games.two_d12 import bonuses, damage, pools, rolls, saves, sheet, statuses, thresholds
from bot.games.two_d12.rolls import Roll, Settled, Task
from bot.games.two_d12.sheet import Attack
from bot.games.two_d12.stats import STAT_SPELLINGS, stat_bonus
from bot.markup import code, small
from bot.refusal import Refusal
from bot.table.checks.check import HIT, MISS, Check, Outcome, Request, Verdict
from bot.table.checks.throws import Score
from bot.table.core.character import Character
from bot.table.core.names import fold, lookup
from bot.table.core.status import SaveEnds
from bot.table.core.table import Table
from bot.table.health.damage import roll_damage, strike
from bot.table.sheets.extras import named_attack

UNARMED = Attack("unarmed strike", "1")


@dataclass(frozen=True)
class Hits:
    threshold: int | None

    def __call__(self, scores: Sequence[Score]) -> Verdict:
        return rolls.judge_with_doubles(scores[0], self.threshold, HIT, MISS)


def attack(table: Table, request: Request, target: Character) -> Check:
    attacker, mods = request.character, request.mods
    statuses.require_able(table, attacker, "attack", override=mods.override)
    weapon = find_weapon(attacker, request.skill)
    ability = sheet.usable(attacker, weapon)
    weapon = replace(weapon, damage=mods.with_extra_damage(weapon.damage))
    cost = pools.read_cost(mods)
    cost[weapon.nature] += weapon.cost
    halved = any([mods.flag("half", "half damage"), request.their_mods.flag("half", "half damage")])

    def deal_damage(outcome: Outcome) -> None:
        grazes = not outcome.verdict.success and weapon.saved == "half" and outcome.verdict != saves.NO_EFFECT
        if weapon.damage and (outcome.verdict.success or (weapon.save and grazes)):
            twelves = outcome.score.naturals.count(12)
            amounts = roll_damage(table, attacker, *_damage(attacker, weapon, twelves), times=1 + twelves)
            how = [weapon.damage_kind, *["half"] * (halved + grazes)]
            strike(table, attacker, target, amounts, ", ".join(how))

    described = (_forcing_save if weapon.save else _targeted)(table, request, weapon, target)
    pay = partial(pools.pay, table, attacker, cost, override=mods.override)
    return replace(described, pay=pay, consequence=deal_damage, ability=ability)


def bare_roll(table: Table, request: Request, weapon: Attack) -> Check:
    """An attack roll against a number, for a target that has no sheet."""
    if weapon.save:
        raise Refusal(f"{weapon.title} calls for a save, and is not rolled. Use {code('/attack')}.")
    target = table.game.difficulty(request.vs)
    roll = _roll_to_hit(table, request, weapon)
    note = small(f"Only the roll: {code('/attack')} also deals the damage.")
    return Check((roll.side,), Settled(MISS) if roll.settled else Hits(target), target, notes=(note,))


def damage_notation(character: Character, weapon: Attack) -> str:
    """With the stat's bonus, which belongs to the first term and not to a rider of another kind."""
    bonus = stat_bonus(character, weapon.stat) if weapon.adds_stat else 0
    if not bonus:
        return weapon.damage
    root, tag = dice.parse(weapon.damage).root, ""
    if isinstance(root, Sum) and damage.has_other_kind(weapon):
        tag = f"[{next(iter(types_in(root.items[0])), weapon.damage_kind)}]"
    return dice.parse(f"{weapon.damage}{bonus:+}{tag}").text


def _roll_to_hit(table: Table, request: Request, weapon: Attack) -> Roll:
    parts = bonuses.attack_parts(table, request.character, weapon)
    task = Task("attack", weapon.title, weapon.stat, parts, target=request.opponent)
    return rolls.prepare(table, request.character, task, request.mods)


def _targeted(table: Table, request: Request, weapon: Attack, target: Character) -> Check:
    roll = _roll_to_hit(table, request, weapon)
    threshold = thresholds.hit_threshold(table, target, request.their_mods)
    judge = Settled(MISS) if roll.settled else Hits(threshold.value)
    return Check((roll.side,), judge, threshold.value, target, notes=threshold.lines)


def _forcing_save(table: Table, request: Request, weapon: Attack, target: Character) -> Check:
    dc = thresholds.save_dc(table, request.character, weapon, request.mods)
    save = rolls.prepare(
        table, target, rolls.better_save(table, target, weapon.save, weapon.either), request.their_mods
    )
    again = SaveEnds(skill=save.task.name, vs=str(dc.value), of=request.character.id)
    return replace(saves.forced(weapon.title, dc, save), save=again)


def find_weapon(attacker: Character, typed: str) -> Attack:
    """A weapon or ability, usually the first that is an attack; a stat's name makes one with no damage."""
    owned = sheet.attacks_by_name(attacker)
    if fold(typed) in STAT_SPELLINGS and not lookup(typed, owned, exact=True):
        stat = STAT_SPELLINGS[fold(typed)]
        return Attack(stat.upper(), stat=stat)
    if not typed:
        return next((one for one in owned.values() if not sheet.usable(attacker, one).is_help), UNARMED)
    return named_attack(attacker, typed, owned, UNARMED, "weapon or ability", sheet.WEAPONS.example)


def _damage(attacker: Character, weapon: Attack, twelves: int) -> tuple[dice.Expression, str, str]:
    """The dice to roll, the stat added to them, and why there are more dice."""
    expression = dice.parse(damage_notation(attacker, weapon))
    stat = weapon.stat.upper() if weapon.adds_stat and stat_bonus(attacker, weapon.stat) else ""
    again = (
        f"dice again for {'the' if twelves == 1 else 'each'} 12" if twelves and expression.has_dice else ""
    )
    return expression.with_dice_repeated(1 + twelves), stat, again
