"""Autocomplete. Whatever it offers, users may send any text, so nothing relies on it."""

import asyncio
import re
from collections.abc import Callable, Coroutine, Iterable, Mapping
from contextlib import suppress
from typing import Any

from discord import app_commands

from bot.games import PACKAGES, titles
from bot.refusal import Refusal
from bot.table import macros
from bot.table.campaigns import finding
from bot.table.core.character import Character
from bot.table.core.completion import MOD_LISTS, ROLL_NAMES, Completion
from bot.table.core.names import fold
from bot.table.core.table import Table
from bot.table.core.words import comma_list
from bot.table.sheets import acting, roster
from bot.ui.context import Interaction, home, occasion
from bot.ui.labels import LONGEST, label_for
from bot.ui.pages import size

Suggestion = str | tuple[str, str]
"""A value, or a description and its value. `labels.py` makes the label of those two."""
Filled = Mapping[str, Any]
Suggest = Callable[[Table, str, Filled], Iterable[Suggestion]]
Completer = Callable[[Interaction, str], Coroutine[Any, Any, list[app_commands.Choice[str]]]]

MOST = 25
_RECENT_ROLLS = 40
_SECONDS_TO_ANSWER = 2


def completer(suggest: Suggest, separators: str | Callable[[Table], str] = "") -> Completer:
    """`suggest` gets the item being typed and the options filled so far, and need not narrow its list.

    With `separators`, the option is a list and only its last item is completed.
    """

    async def complete(interaction: Interaction, typed: str) -> list[app_commands.Choice[str]]:
        filled = dict(iter(interaction.namespace))

        def choices(table: Table) -> list[app_commands.Choice[str]]:
            done, item = _last_item(typed, separators if isinstance(separators, str) else separators(table))
            return _narrowed(suggest(table, item, filled), done, item)

        with suppress(Refusal, TimeoutError):
            async with asyncio.timeout(_SECONDS_TO_ANSWER):
                return await interaction.client.store.look(home(interaction), occasion(interaction), choices)
        return []

    return complete


def from_game(option: Completion, *, of: str = "who") -> Completer:
    """What the channel's game offers for `option`, to the character named in the option `of`."""

    def suggest(table: Table, typed: str, filled: Filled) -> Iterable[Suggestion]:
        offered = table.game.offer(table, subject(table, filled, of), option, typed)
        if option != Completion.VS:
            return offered
        named = table.game.difficulties
        return [(f"{one} · {named[one]}", one) if one in named else one for one in offered]

    if option in ROLL_NAMES:
        return completer(suggest, lambda table: table.game.skill_separators)
    return completer(suggest, "," if option in MOD_LISTS else "")


def subject(table: Table, filled: Filled, option: str = "who") -> Character | None:
    """The character that the command is about so far, if the user may see its numbers."""
    named = comma_list(str(filled.get(option) or ""))
    if not named and option != "who":
        return None
    try:
        character = roster.find(table, named[0]) if named else acting.likely(table) or roster.default(table)
    except Refusal:
        return None
    return character if character and (not character.veiled or table.controls(character)) else None


def _anyone(table: Table, typed: str, _: Filled) -> list[str]:
    return roster.offered(table, typed, MOST)


def _opponents(table: Table, typed: str, filled: Filled) -> list[str]:
    """The acting character comes last, so that a hasty Enter does not pick it."""
    actor = subject(table, filled)
    return sorted(_anyone(table, typed, filled), key=lambda name: actor is not None and name == actor.name)


def _targets(table: Table, typed: str, filled: Filled) -> list[str]:
    """Those who stand come first, then groups, then the fallen."""
    names = _opponents(table, typed, filled)
    fallen = {one.name for one in roster.combatants(table) if table.game.is_down(table, one)}
    standing = [name for name in names if name not in fallen]
    return [*standing, *roster.group_names(table), *names]


def _with_groups(suggest: Suggest) -> Completer:
    return completer(
        lambda table, typed, filled: [*suggest(table, typed, filled), *roster.group_names(table)], ","
    )


def _own(table: Table, typed: str, _: Filled) -> list[str]:
    return roster.offered(table, typed, MOST, own=True)


def _combatants(table: Table, typed: str, _: Filled) -> list[str]:
    return roster.combatant_names(table, typed, MOST)


def _fields(table: Table, typed: str, _: Filled) -> list[str]:
    """Only while a name is being typed, so that Enter never swaps a finished entry for a suggestion."""
    form = table.game.form
    if not typed:
        return comma_list(form.example)
    if form.split(typed)[0] or not typed.replace(" ", "").isalpha():
        return []
    return [one.name for one in form.fields]


def _dice(table: Table, typed: str, _: Filled) -> Iterable[Suggestion]:
    """What was typed comes first, so that pressing Enter never swaps it for something else."""
    character = roster.default(table)
    before, at, _name = typed.rpartition("@")
    saved = [(f"@{one.name} · {one.dice}", f"@{one.name}") for one in macros.within_reach(table, character)]
    if not at:
        return [typed, *table.log.notations(table.actor.user, _RECENT_ROLLS), *saved]
    numbers = table.game.numbers(table, character) if character else {}
    for key, number in numbers.items():
        name = key.lower().replace(" ", "_")
        saved.append((f"@{name} · {number}", f"@{name}"))
    return [(before + label, before + value) for label, value in saved]


def _games(table: Table, typed: str, _: Filled) -> list[Suggestion]:
    return [(title, key) if key in PACKAGES else title for key, title in titles(table).items()]


values = completer(_fields, ",")
dice = completer(_dice)
games = completer(_games)
campaigns = completer(lambda table, typed, _: finding.known(table))
characters = completer(_anyone)
opponents = completer(_opponents)
own_characters = completer(_own)
own_character_list = _with_groups(_own)
character_list = _with_groups(_anyone)
targets = completer(_targets, ",")
combatants = completer(_combatants)
combatant_list = _with_groups(_combatants)


def _last_item(typed: str, separators: str) -> tuple[str, str]:
    end = max((typed.rfind(separator) for separator in separators), default=-1) + 1
    return (f"{typed[:end]} " if end else ""), typed[end:].strip()


def _narrowed(suggestions: Iterable[Suggestion], done: str, item: str) -> list[app_commands.Choice[str]]:
    # A count in front, as in `2 thr`, is kept while the word after it is completed.
    pairs = [(one, one) if isinstance(one, str) else one for one in suggestions]
    counted = re.fullmatch(r"([+-]?\d+ )(.*)", item)
    if counted and not any(fold(item) in fold(label) for label, _ in pairs):
        done, item = done + counted[1], counted[2]
        pairs = [pair for pair in pairs if pair[1][:1].isalpha()]
    wanted = fold(item)
    matching = [
        (label, value) for label, value in pairs if wanted in fold(label) and size(done + value) <= LONGEST
    ]
    matching.sort(key=lambda pair: (fold(pair[1]) != wanted, not fold(pair[0]).startswith(wanted)))
    unique = {value: label for label, value in matching if value.strip()}
    return [
        app_commands.Choice(name=label_for(value, label, done), value=done + value)
        for value, label in list(unique.items())[:MOST]
    ]
