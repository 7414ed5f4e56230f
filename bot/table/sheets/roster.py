"""Finding the character that a command means."""

from dataclasses import replace
from itertools import islice

from bot.markup import code, mention, quoted
from bot.refusal import Refusal
from bot.table.core import limits
from bot.table.core.character import Character, Player, encounter_scope
from bot.table.core.encounter import ACTED
from bot.table.core.names import fold, lookup, near_miss, suggestion
from bot.table.core.records import Query, key_in
from bot.table.core.table import Table
from bot.table.core.words import comma_list

PARTY = "party"
_ENOUGH_TO_BE_AMBIGUOUS = 30
_MOST_COMPARED = 5_000


def visible(table: Table) -> Query:
    """The characters of this channel's game that the user may know of."""
    here = table.query(table.game.family, encounter_scope(table.actor.channel))
    return here if table.is_gm else replace(here, seen_by=table.actor.user)


def party_first(table: Table, query: Query) -> list[str]:
    """The keys of what `query` finds, in an order in which a bestiary cannot bury the player characters."""
    queries = replace(query, without_npcs=True), query
    return list(dict.fromkeys(row.key for one in queries for row in table.records.search(Character, one)))


def combatants(table: Table) -> list[Character]:
    """Everyone in this channel's encounter, hidden or not, in order."""
    return table.records.get_all(Character, table.encounter.members) if table.encounter else []


def status_bearers(table: Table) -> list[Character]:
    """The combatants that have any status, in order. The others are not loaded."""
    if (encounter := table.encounter) is None:
        return []
    bearers = table.records.get_having(Character, encounter.ids, "statuses")
    place = {id: at for at, id in enumerate(encounter.members)} if bearers[1:] else {}
    return sorted(bearers, key=lambda one: place.get(one.id, 0))


def named(table: Table, name: str) -> Character | None:
    """The character with exactly this name, if the user may know of it."""
    scopes = (table.game.family, encounter_scope(table.actor.channel))
    query = Query(scopes, name=name, campaign=table.campaign_id)
    found = [one for one in table.records.find(Character, query) if table.sees(one)]
    return max(found, key=lambda one: one.quick, default=None)


def in_other_game(table: Table, name: str) -> Character | None:
    found = table.records.find(Character, replace(visible(table), any_family=True, name=name))
    return next((one for one in found if one.family != table.game.family and not one.quick), None)


def find(table: Table, typed: str, *, any_game: bool = False) -> Character:
    """By exact name, then by a unique beginning."""
    if found := named(table, typed):
        return table.involve(found)
    begun = table.records.search(
        Character, replace(visible(table), begins=typed, limit=_ENOUGH_TO_BE_AMBIGUOUS)
    )
    if row := lookup(typed, {row.name: row for row in begun}):
        return table.involve(table.character(int(row.key)))
    if elsewhere := in_other_game(table, typed):
        if any_game:
            return table.involve(elsewhere)
        raise Refusal(wrong_game(table, elsewhere))
    otherwise = f"{code('/character list')} shows who there is."
    raise Refusal(f"No character {quoted(typed)}.{suggestion(typed, _names(table), otherwise)}")


def resembling(table: Table, typed: str) -> Character | None:
    """A character whose name begins with `typed`, or is close to it: to suggest, never to act on."""
    others = [name for name in _names(table) if fold(name) != fold(typed)]
    begun = (name for name in others if fold(name).startswith(fold(typed)))
    close = next(begun, None) or near_miss(typed, others)
    return named(table, close) if close else None


def wrong_game(table: Table, character: Character) -> str:
    return (
        f"{character.name} plays {table.game_of(character).title}, but this channel plays "
        f"{table.game.title}. A GM can change that with {code('/table game')}."
    )


def by_id(table: Table, id: int) -> Character:
    """The character that a button names, if the user may still know of it."""
    character = table.records.get(Character, id)
    if character is None or not table.sees(character):
        raise Refusal("That character is gone.")
    return table.involve(character)


def playable(table: Table, id: int) -> Character:
    """As `by_id`, for one that the user runs and that plays this channel's game."""
    character = by_id(table, id)
    table.require_control(character)
    if character.family != table.game.family:
        raise Refusal(wrong_game(table, character))
    return character


def others_in_sight(table: Table, character: Character) -> dict[str, Character]:
    """The other combatants that the user may know of, by name."""
    return {one.name: one for one in combatants(table) if one is not character and table.sees(one)}


def played_by(table: Table, user: int) -> Character:
    character = active(table, user)
    if character is None or not table.sees(character):
        raise Refusal(f"{mention(user)} has no active character in {table.game.title}.")
    return table.involve(character)


def active(table: Table, user: int | None = None, family: str | None = None) -> Character | None:
    """A user's chosen character in a game, usually this one, or their only one."""
    user, family = user or table.actor.user, family or table.game.family
    player = table.records.get(Player, key_in(table.campaign_id, user))
    chosen = table.records.get(Character, player.active.get(family, 0)) if player else None
    if chosen and chosen.owner == user:
        return chosen
    owned = table.records.search(Character, replace(table.query(family), owner=user, limit=2))
    return table.character(int(owned[0].key)) if len(owned) == 1 else None


def default(table: Table) -> Character | None:
    """Whom a command that is no action, such as `/sheet`, is about when it names nobody."""
    current = up_next(table)
    return current if current and current.npc and table.runs_encounter else active(table)


def up_next(table: Table) -> Character | None:
    """Whoever has the turn, if it is the user's own or an NPC that they run and that is not Down.

    In a group, it is the first who stands and has not acted.
    """
    if table.encounter is None or (turn := table.encounter.turn) is None:
        return None
    user, round = table.actor.user, table.encounter.round
    own = [
        one
        for one in map(table.character, turn.members)
        if one.owner == user or (one.npc and table.controls(one))
    ]
    down = {one.id for one in own if table.game.is_down(table, one)}
    able = [one for one in own if not (one.npc and one.id in down)]
    return min(able, key=lambda one: (one.id in down, one.budget.get(ACTED) == round), default=None)


def subject(table: Table, typed: str | None, *, any_game: bool = False) -> Character:
    if typed:
        return find(table, typed, any_game=any_game)
    if found := default(table):
        return table.involve(found)
    raise Refusal(
        f"You have no active character in {table.game.title}. Make one with "
        f"{code('/character create')}, or choose one with {code('/character use')}."
    )


def own(table: Table) -> Character:
    """The user's active character, even for a GM during an NPC's turn."""
    return table.involve(active(table) or subject(table, None))


def controlled(table: Table, typed: str | None, *, any_game: bool = False) -> Character:
    character = subject(table, typed, any_game=any_game)
    table.require_control(character)
    return character


def several(table: Table, typed: str, *, except_for: Character | None = None) -> list[Character]:
    """The characters in a comma list, of names, groups and, for a GM, `party`.

    A group or the party leaves out `except_for`, such as whoever attacks it.
    """
    found: dict[int, Character] = {}
    for name in comma_list(typed)[: limits.TARGETS + 1]:
        exact = named(table, name)
        members = [exact] if exact else [one for one in _members(table, name) if one is not except_for]
        found |= {one.id: table.involve(one) for one in members or [find(table, name)]}
    if len(found) > limits.TARGETS:
        raise Refusal(f"That is too many characters at once: the most is {limits.TARGETS}.")
    return list(found.values()) or [subject(table, None)]


def all_controlled(table: Table, typed: str | None) -> list[Character]:
    found = several(table, typed or "")
    for character in found:
        table.require_control(character)
    return found


def group_names(table: Table) -> list[str]:
    """What names several characters at once, as far as the user may know and use it."""
    groups = [turn.group for turn in table.encounter.order if turn.group] if table.encounter else []
    return [*(name for name in groups if _members(table, name)), *([PARTY] if table.is_gm else [])]


def _members(table: Table, name: str) -> list[Character]:
    if table.encounter and (turn := table.encounter.group_named(name)):
        return [one for one in map(table.character, turn.members) if table.sees(one)]
    if fold(name) != PARTY:
        return []
    table.require_gm("act for the whole party")
    everyone = table.records.find(Character, replace(table.query(table.game.family), without_npcs=True))
    if not (party := [one for one in everyone if not one.npc]):
        raise Refusal("There are no player characters in this game yet.")
    return party


def combatant_names(table: Table, typed: str, limit: int, *, own: bool = False) -> list[str]:
    """Those in this encounter whose names hold `typed`, without loading any but the ones returned."""
    turns = table.encounter.turns.values() if table.encounter else ()
    keys = tuple(str(id) for turn in turns for id in turn.members)
    matching = table.records.find(Character, Query(keys=keys, contains=typed))
    allowed = filter(table.controls if own else table.sees, matching)
    return [one.name for one in islice(allowed, limit)]


def offered(table: Table, typed: str, limit: int, *, own: bool = False) -> list[str]:
    """Names for autocomplete: this encounter's first, then the user's own, then the rest; NPCs last."""
    wanted = fold(typed)
    names = combatant_names(table, typed, limit, own=own)
    anyone = replace(visible(table), limit=limit)
    queries = [replace(anyone, owner=table.actor.user, contains=typed)]
    if not own or table.is_gm:
        queries += [replace(anyone, begins=typed), replace(anyone, contains=typed)]
    for query in [*(replace(one, without_npcs=True) for one in queries if one.begins is None), *queries]:
        if len(set(names)) < limit:
            names += [row.name for row in table.records.search(Character, query)]
    return sorted(dict.fromkeys(names), key=lambda name: not fold(name).startswith(wanted))[:limit]


def _names(table: Table) -> list[str]:
    return [
        row.name for row in table.records.search(Character, replace(visible(table), limit=_MOST_COMPARED))
    ]
