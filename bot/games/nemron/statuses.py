"""Boons and conditions: ranked statuses, together with the sheet's traits and effect nodes."""

import re

from bot.games.nemron import effects, sheet
from bot.markup import small
from bot.refusal import Refusal
from bot.table.core import limits
from bot.table.core.character import Character
from bot.table.core.english import capitalised
from bot.table.core.names import fold, lookup, near_miss
from bot.table.core.status import Effect, EffectKind, Status
from bot.table.core.table import Table
from bot.table.statuses import reading
from bot.table.statuses.effects import InForce, in_force, read_effects


def read(table: Table, text: str) -> Status:
    """`Fury 2 decays per turn`. Settings have boons and conditions of their own, so a new name will do."""
    name, own = reading.split_status(table, text)
    ranked = re.fullmatch(r"(.*?\S)\s++(?:rank\s+|[x×])?(\d{1,9})", name.strip(), re.IGNORECASE)
    name = ranked[1] if ranked else name
    known = {name: rule for rule in reading.known_rules(table) for name in (rule.name, *rule.aliases)}
    # A near miss with nothing attached is more likely a slip than a new status.
    is_known = lookup(name, known, exact=bool(own)) or (not own and near_miss(name, known))
    status = reading.read_status(table, f"{name}: {own}", any_name=not is_known)
    status.stacks = True
    status.levels = checked_rank(int(ranked[2])) if ranked else 1
    return status


def checked_rank(rank: int) -> int:
    if not 1 <= rank <= limits.STATUS_LEVELS:
        raise Refusal(f"A boon or condition has a rank from 1 to {limits.STATUS_LEVELS}.")
    return rank


def admit(character: Character, status: Status) -> None:
    """Ranks on top of a trait always wear off; charges are spent instead."""
    trait = sheet.TRAITS.get(character, status.name)
    if trait and not trait.resource and not status.timer:
        kinds = {effect.kind for effect in (*status.effects, *effects_of(trait))}
        if effects.DECAY.name not in kinds:
            status.effects.append(Effect(effects.DECAY.name, "turn"))


def gather_ranks(table: Table, character: Character, status: Status) -> None:
    """Fold a new status into one just like it, and tell the rank that they come to."""
    for id, other in list(character.statuses.items()):
        is_alike = other is not status and other == status.model_copy(update={"levels": other.levels})
        if is_alike and other.levels + status.levels <= limits.STATUS_LEVELS:
            status.levels += character.statuses.pop(id).levels
            table.say(small(f"That makes rank {rank_of(table, character, status.name)}."))
            return
    if sheet.TRAITS.get(character, status.name):
        rank = rank_of(table, character, status.name)
        table.say(character.veil(small(f"With the trait, that makes rank {rank}.")))


def effects_of(passive: sheet.Passive) -> list[Effect]:
    return read_effects(effects.KINDS, passive.does)


def active(table: Table, character: Character) -> list[InForce]:
    """Each name once, with the ranks of its statuses and its node added up."""
    found = {fold(one.name): one for one in in_force(table.game_of(character), character)}
    for passive in (*sheet.TRAITS.all(character), *sheet.EFFECTS.all(character)):
        if not passive.resource:
            name = capitalised(passive.name)
            held = found.setdefault(fold(name), InForce(name, "", name, 0, []))
            held.levels += passive.rank
            held.effects += [effect for effect in effects_of(passive) if effect not in held.effects]
    return list(found.values())


def is_charge(status: InForce) -> bool:
    """Its boon counts only on the roll that spends a rank of it."""
    return status.name in ("Luck", "Inspired") or bool(status.values(effects.WHEN_SPENT))


def giving_effect(table: Table, character: Character, kind: EffectKind) -> list[InForce]:
    return [one for one in active(table, character) if one.values(kind)]


def rank_of(table: Table, character: Character, name: str) -> int:
    return sum(one.levels for one in active(table, character) if fold(one.name) == fold(name))


def lose_rank(character: Character, name: str) -> bool:
    """Take one rank off the newest status of that name; False if there is none."""
    for id, status in sorted(character.statuses.items(), reverse=True):
        if fold(status.name) == fold(name):
            status.levels -= 1
            if not status.levels:
                del character.statuses[id]
            return True
    return False


def decay(character: Character, name: str) -> bool:
    """Lose a rank: of a status first, then of an effect node, then of a trait, which stops at 1."""
    if lose_rank(character, name):
        return True
    for listing, floor in ((sheet.EFFECTS, 0), (sheet.TRAITS, 1)):
        if (passive := listing.get(character, name)) and passive.rank > floor:
            if passive.rank > 1:
                listing.put(character, name, rank=passive.rank - 1)
            else:
                del character.sheet[listing.key(name)]
            return True
    return False
