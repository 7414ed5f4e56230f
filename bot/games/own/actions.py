"""Initiative, and what a turn's budget is spent on."""

import math
from collections.abc import Mapping
from dataclasses import replace

from bot.dice.watching import Watch
from bot.games.own import formulas, rolls, spending
from bot.games.own.rolls import Attempt, Rating
from bot.games.own.sheet import MOVEMENT, Sheet, Values, label_of
from bot.games.own.throws import Scope, rolled_twice, throw_of
from bot.markup import bold, code, small
from bot.refusal import Refusal
from bot.table.checks.mods import Mods
from bot.table.checks.throws import Throw
from bot.table.core.character import Character
from bot.table.core.names import lookup
from bot.table.core.table import Table
from bot.table.statuses import influence
from bot.table.statuses.influence import NO_ACTIONS, NO_MOVEMENT, require_able
from bot.table.statuses.vocabulary import INITIATIVE, tags_of


def initiative(table: Table, sheet: Sheet, character: Character, mods: Mods) -> Throw:
    tags = tags_of(INITIATIVE)
    attempt = Attempt(character, Rating(), influence.limited_bonuses(table, character, tags))
    rolls.read_edges(attempt, mods, influence.edges(table, character, tags))
    throw = throw_of(sheet.rules.turn.initiative, Scope(Values(sheet, character)), Watch())
    if attempt.edge:
        throw = rolled_twice(throw, higher=attempt.edge == rolls.ADVANTAGE, why=attempt.edge)
    return replace(throw, parts=(*throw.parts, *attempt.bonuses, *mods.parts()), notes=tuple(attempt.notes))


def refill(sheet: Sheet, character: Character) -> None:
    for pool in sheet.pools(character):
        if pool.per_turn:
            pool.refill(character)


def can_pay(sheet: Sheet, character: Character, cost: Mapping[str, str]) -> bool:
    values = Values(sheet, character)
    return all(
        sheet.named_pool(character, name).left(character) >= formulas.work_out(amount, values)
        for name, amount in cost.items()
    )


def pay_for(table: Table, sheet: Sheet, character: Character, cost: Mapping[str, str], mods: Mods) -> None:
    require_able(table, character, NO_ACTIONS, override=mods.override)
    spending.pay(table, sheet, character, cost, override=mods.override)


def act(table: Table, sheet: Sheet, character: Character, typed: str, cost: int | None, mods: Mods) -> None:
    """One of the file's actions, or any other deed, which costs only what is given."""
    actions = sheet.rules.actions
    name = lookup(typed, {name: name for name in actions}, exact=True)
    if cost is not None and (cost < 0 or not sheet.rules.turn.budget):
        why = "A cost cannot be negative." if cost < 0 else "This game has no budget for a turn."
        raise Refusal(f"{why} Change a pool with {code('/pool')}.")
    usual = actions[name].cost if name else {}
    table.say(f"🎬 {bold(character.name)}: {label_of(name) if name else typed}")
    table.say(small(actions[name].text) if name and actions[name].text else "")
    # First, so that an action can end the very status that stops all others.
    spending.end_statuses(table, character, actions[name].ends if name else ())
    pay_for(table, sheet, character, usual if cost is None else {"": str(cost)}, mods)
    if name:
        spending.follow(table, sheet, character, actions[name], Values(sheet, character))


def speed(sheet: Sheet, character: Character) -> int:
    formula = sheet.rules.turn.speed
    return max(0, formulas.work_out(formula, Values(sheet, character))) if formula else 0


def move(table: Table, sheet: Sheet, character: Character, distance: str, mods: Mods) -> None:
    """Where a move has a cost, a long one is as many moves as it takes."""
    rules, scale = sheet.rules.turn, table.game.scale
    require_able(table, character, NO_MOVEMENT, override=mods.override)
    length = scale.read(distance, as_range=True) if rules.speed else 0
    table.say(f"👣 {bold(character.name)} moves {scale.write(length) if rules.speed else distance}.")
    if rules.speed and not rules.move_cost:
        spending.pay(table, sheet, character, {MOVEMENT: str(length)}, override=mods.override)
        return
    if rules.speed and not speed(sheet, character) and not mods.override:
        raise Refusal(f"{character.name} cannot move. A GM can add {code('override')}.")
    moves = math.ceil(length / max(1, speed(sheet, character))) if rules.speed else 1
    spending.pay(table, sheet, character, rules.move_cost, moves, override=mods.override)
