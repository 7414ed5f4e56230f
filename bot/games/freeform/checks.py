"""Freeform checks and contests: a d20 and a number from the sheet."""

from collections.abc import Sequence
from dataclasses import replace

from bot.games.freeform import conditions, sheet
from bot.games.freeform.d20 import scores
from bot.games.freeform.d20.headings import SKILLS
from bot.table.checks.check import FAILURE, SUCCESS, Check, Meets, Request, Side, Verdict, higher_wins
from bot.table.checks.mods import Mods
from bot.table.checks.throws import Part, Score, Throw
from bot.table.core.character import Character
from bot.table.core.english import capitalised, listed
from bot.table.core.names import lookup, near_miss, new_name
from bot.table.core.table import Table
from bot.table.statuses import influence
from bot.table.statuses.effects import status_bonuses
from bot.table.statuses.influence import Edges
from bot.table.statuses.vocabulary import CHECK, SAVE, roll_name, tags_of


def d20(mods: Mods, *parts: Part, edges: Edges | None = None) -> Throw:
    """`edges` are the statuses that give advantage or disadvantage."""
    helping, hindering = edges or ([], [])
    advantage = mods.flag("advantage", "adv") or helping
    disadvantage = mods.flag("disadvantage", "dis", "disadv") or hindering
    throw = Throw("d20", (*parts, *mods.parts()))
    why = f" ({listed([*helping, *hindering])})" if helping or hindering else ""
    if advantage and disadvantage:
        return replace(throw, notes=(f"Advantage and disadvantage cancel{why}.",))
    if advantage:
        return replace(throw, lead="2d20kh1", lead_reason=f"advantage{why}")
    if disadvantage:
        return replace(throw, lead="2d20kl1", lead_reason=f"disadvantage{why}")
    return throw


def under_statuses(
    table: Table,
    character: Character,
    tags: frozenset[str],
    mods: Mods,
    *parts: Part,
    target: Character | None = None,
) -> Throw:
    bonuses = [*status_bonuses(table, character), *influence.limited_bonuses(table, character, tags)]
    throw = d20(mods, *parts, *bonuses, edges=influence.edges(table, character, tags, target))
    failure = conditions.failure(table, character, tags)
    return Throw(skipped=f"{failure}: fails automatically.") if failure else throw


def check(table: Table, request: Request) -> Check:
    character = request.character
    if conditions.is_death_save(table, request.skill):
        throw = under_statuses(table, character, tags_of(SAVE, "death"), request.mods)
        return conditions.death_save(table, character, throw)
    target = table.game.difficulty(request.vs)
    ours = side(table, character, request.skill, request.mods)
    return Check((ours,), fails if ours.throw.skipped else Meets(target), target)


def contest(table: Table, request: Request, opponent: Character) -> Check:
    ours = side(table, request.character, request.skill, request.mods)
    theirs = side(table, opponent, request.their_skill or ours.name, request.their_mods)
    return Check(
        (ours, theirs), fails if ours.throw.skipped else succeeds if theirs.throw.skipped else higher_wins
    )


def fails(scores: Sequence[Score]) -> Verdict:
    return FAILURE


def succeeds(scores: Sequence[Score]) -> Verdict:
    return SUCCESS


def side(table: Table, character: Character, skill: str, mods: Mods) -> Side:
    if not skill:
        return Side(character, "", under_statuses(table, character, tags_of(CHECK), mods))
    numbers = sheet.numbers(character)
    # An NPC's number is matched exactly, or the name in the reply would give its sheet away.
    exact = character.veiled and not table.controls(character)
    spelt = {roll_name(one): one for one in numbers}
    # With `dexterity` on the sheet, `dex` is not the start of `dex save`.
    found = lookup(skill, {name: name for name in numbers}, exact=exact or roll_name(skill) in spelt)
    name = found or capitalised(new_name(skill, "skill"))
    is_save = roll_name(name).endswith(f" {SAVE}") or roll_name(name) == SAVE
    tags = tags_of(SAVE if is_save else CHECK, name)
    if not found:
        # `dexterity` is `dex`, and a save falls back on its ability.
        found = spelt.get(roll_name(name)) or spelt.get(roll_name(name).removesuffix(f" {SAVE}"))
    if not found and (ability := SKILLS.get(roll_name(name), "")) in scores.kept(character):
        found = spelt.get(ability)
    if found:
        return Side(
            character, name, under_statuses(table, character, tags, mods, Part(numbers[found], found))
        )
    close = near_miss(skill, numbers)
    note = f"{name} is not on the sheet, so it adds 0.{f' Did you mean {close}?' if close else ''}"
    throw = under_statuses(table, character, tags, mods)
    return Side(character, name, throw if throw.skipped else replace(throw, notes=(*throw.notes, note)))
