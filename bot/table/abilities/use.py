"""`/use` and `/attack`: finding who does what to whom, and what needs no roll."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from bot.markup import bold, code, is_small, small
from bot.refusal import Refusal
from bot.table.abilities import effects, volleys
from bot.table.checks import resolve
from bot.table.checks.mods import Mods
from bot.table.checks.stages import Asked, describe
from bot.table.core.character import Character
from bot.table.core.english import possessive
from bot.table.core.names import fold, lookup, match
from bot.table.core.table import Table
from bot.table.health.heal import mend
from bot.table.sheets import acting, last_use, roster
from bot.table.sheets.acting import asks_who
from bot.table.sheets.consent import for_each
from bot.table.sheets.extras import Ability, is_unarmed


@asks_who("use")
def use(table: Table, who: str, ability: str, target: str = "", mods: str = "") -> None:
    user = _user(table, who, target)
    abilities = {one.name: one for one in table.game.abilities(table, user)}
    moves = {one.name: one for one in table.game.manoeuvres(table, user)}
    chosen = lookup(ability, abilities) or lookup(ability, moves)
    if not (abilities or chosen or is_unarmed(ability)):
        raise Refusal(
            f"{user.name} has nothing to use. Add a weapon or ability with {code('/character set')}."
        )
    chosen = chosen or (
        Ability(ability) if is_unarmed(ability) else match(ability, abilities, "weapon or ability")
    )
    if chosen.is_attack and not target.strip():
        raise Refusal(f"{chosen.name} needs a {code('target')}.")
    _carry_out(table, user, chosen, Asked("attack", user.id, chosen.name, mods), target)


@asks_who("attack")
def attack(
    table: Table, who: str, target: str, weapon: str = "", mods: str = "", their_mods: str = ""
) -> None:
    user = _user(table, who, target)
    chosen = None
    with suppress(Refusal):  # the game may read more into the words than one name
        chosen = lookup(weapon, {one.name: one for one in table.game.abilities(table, user)})
    asked = Asked("attack", user.id, weapon, mods, their_mods=their_mods)
    _carry_out(table, user, chosen if chosen and chosen.is_help else None, asked, target)


def _user(table: Table, who: str, target: str) -> Character:
    try:
        return acting.actor(table, who)
    except acting.Unchosen:
        if target.strip():
            roster.several(table, target)  # a misspelt one is refused before anything is asked
        raise


def _carry_out(table: Table, user: Character, ability: Ability | None, asked: Asked, target: str) -> None:
    is_attack = ability is None or ability.is_attack
    targets = (
        roster.several(table, target, except_for=user if is_attack else None) if target.strip() else [user]
    )
    if ability and not is_attack:
        effects.require_reach(table, user, ability, targets, asked.mods)
        _remember(table, user, ability, ability.name, targets, asked)
        _without_a_roll(table, user, ability, targets, asked)
        last_use.offer_next(table, user)
        return
    _, first, _ = describe(table, replace(asked, opponent=targets[0].id, place=len(targets) > 1))
    times = first.ability.extras.times if first.ability else 1
    # What was typed may be more than a name, such as a whole pool.
    name = first.ability.name if first.ability else first.sides[0].name
    effects.require_reach(table, user, first.ability or Ability(name), targets, asked.mods)
    is_only_a_name = fold(name).startswith(fold(asked.skill))
    _remember(
        table, user, Ability(name if is_only_a_name else asked.skill), first.sides[0].name, targets, asked
    )
    if len(targets) == times == 1:
        resolve.resolve(table, replace(asked, opponent=targets[0].id))
    else:
        volleys.attack(table, asked, targets, first.ability)
        last_use.offer_next(table, user)


def _remember(
    table: Table, user: Character, used: Ability, shown_as: str, targets: Sequence[Character], asked: Asked
) -> None:
    if not Mods(asked.mods).flag("preview"):
        last_use.remember(
            table,
            user,
            used.name,
            targets,
            shown_as=shown_as,
            is_attack=used.is_attack,
            mods=asked.mods,
            their_mods=asked.their_mods,
        )


def again(table: Table, character: int, serial: int, step: int) -> None:
    user = roster.by_id(table, character)
    table.require_control(user)
    last = last_use.last_use(table, user)
    if last is None or last.serial != serial:
        raise Refusal(f"{user.name} has acted since. Use the newest buttons.")
    is_own_turn = table.require_current(last.encounter, step).is_turn_of(user.id)
    mods = last.chosen_mods(table) if is_own_turn else last.mods
    if not (targets := [one.name for one in last_use.targets_left(table, last) if table.sees(one)]):
        raise Refusal(f"{last.ability} has no target left.")
    if last.is_attack:
        attack(table, user.name, ", ".join(targets), last.ability, mods, last.their_mods)
    else:
        use(table, user.name, last.ability, ", ".join(targets), mods)


def _without_a_roll(
    table: Table, user: Character, ability: Ability, targets: Sequence[Character], asked: Asked
) -> None:
    mods = Mods(asked.mods)
    preview = mods.flag("preview")
    pay = table.game.cost(table, user, ability, mods.for_spending(table))
    if not ability.extras.heals:
        mods.finish()
    Mods(asked.their_mods).finish()
    whom = "" if targets == [user] else f" on {volleys.names(targets)}"
    if preview:
        table.tell(f"🔮 Preview · {user.name} uses {ability.name}{whom}{ability.extras.shown}")
        table.tell("It needs no roll.", small("Nothing was rolled or spent."))
        return
    table.deed.summary = f"{possessive(user.name)} {ability.name}"
    volleys.keep_public(table, user, targets)
    with table.capture() as paid:
        acting.note_action(table, user)
        pay()
        effects.pay(table, user, ability, override=mods.override)
    table.say(f"✨ {bold(user.name)} uses {bold(ability.name)}{whom}")
    for _ in range(ability.extras.times if ability.extras.heals else 1):
        healing = effects.roll_healing(table, user, ability) if ability.extras.heals else None
        _affect(table, user, ability, targets, healing, mods.left)
        ability = replace(ability, extras=replace(ability.extras, gives=""))
    table.say(*paid)


def _affect(
    table: Table,
    user: Character,
    ability: Ability,
    targets: Sequence[Character],
    healing: int | None,
    mods: str,
) -> None:
    def affect(target: Character) -> None:
        with table.capture() as said, volleys.unseen(table, target):
            if healing is not None:
                mend(table, user, target, healing, mods)
            effects.give(table, user, target, ability)
        with table.about(target):
            table.say(*(line for line in said if not is_small(line)))
        notes.extend(line for line in said if is_small(line) and not target.hidden)

    notes: list[str] = []
    for_each(table, targets, affect)
    table.say(*dict.fromkeys(notes))
