"""`/check`: a skill, ability or save roll against a number, a difficulty or another character."""

import re
from dataclasses import replace
from functools import partial

from bot.games.two_d12 import contests, pools, rolls, saves, skills
from bot.games.two_d12.data import DIFFICULTIES
from bot.games.two_d12.rolls import Settled
from bot.table.checks.check import Check, Meets, Request
from bot.table.names import lookup
from bot.table.sheets import roster
from bot.table.sheets.character import Character
from bot.table.table import Table

_POSSESSIVE = re.compile(r"['’]s?$")
_NUMBER = re.compile(r"(?i)(dc\s*)?[-+−]?\d*")
_MOST_NAME_WORDS = 12


def check(table: Table, request: Request) -> Check:
    cost = pools.read_cost(request.mods)
    if other := _named_in(table, request.vs):
        opponent, theirs = other
        against = replace(request, their_skill=theirs)
        described = contests.contest(table, against, table.involve(opponent), fixed=True)
    else:
        described = _against_number(table, request)
    return _costing(table, request, described, cost)


def contest(table: Table, request: Request, opponent: Character) -> Check:
    cost = pools.read_cost(request.mods)
    return _costing(table, request, contests.contest(table, request, opponent), cost)


def _costing(table: Table, request: Request, check: Check, cost: pools.Cost) -> Check:
    pay = partial(pools.pay, table, request.character, cost, override=request.mods.override)
    return replace(check, pay=pay)


def _against_number(table: Table, request: Request) -> Check:
    target = table.game.difficulty(request.vs)
    task = skills.read_task(table, request.character, request.skill)
    roll = rolls.prepare(table, request.character, task, request.mods)
    if task.kind == "save":
        return saves.against_number(roll, target)
    return Check((roll.side,), Settled(roll.settled) if roll.settled else Meets(target), target)


def _named_in(table: Table, vs: str) -> tuple[Character, str] | None:
    """The character that `vs` starts with, and the words after its name."""
    if _NUMBER.fullmatch(vs) or lookup(vs, DIFFICULTIES, exact=True):
        return None
    words = vs.split()
    for end in range(min(len(words), _MOST_NAME_WORDS), 0, -1):
        name = " ".join(words[:end])
        found = roster.named(table, name) or roster.named(table, _POSSESSIVE.sub("", name))
        if found:
            return found, " ".join(words[end:])
    beginning = _POSSESSIVE.sub("", words[0])
    if lookup(vs, DIFFICULTIES) or not (beginning and roster.offered(table, beginning, 1)):
        return None
    return roster.find(table, beginning), " ".join(words[1:])
