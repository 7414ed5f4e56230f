"""A contest or an attack that waits, half rolled, for the opponent's player to press a button."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import cast

from bot.markup import mention
from bot.table.checks import text
from bot.table.checks.check import FAILURE, SUCCESS, Check, Outcome, Reaction, Request, with_mods
from bot.table.checks.stages import Asked, conclude, describe, roll_rest
from bot.table.checks.throws import Thrown
from bot.table.core.character import Character
from bot.table.core.encounter import Encounter
from bot.table.core.english import possessive
from bot.table.core.prompts import Option, Step, ask, unanswered
from bot.table.core.table import Table, Volley

_DECLARED = {"success": SUCCESS, "failure": FAILURE}
_STATE = ("sheet", "spent", "budget", "statuses", "encounter")


class AwaitReaction(Step):
    name = "reaction"

    asked: Asked
    first: Thrown
    reactions: list[str]
    initiator: Character | None = None
    """As it was when it rolled. Nothing that has befallen it since changes or blocks the result."""
    begun: int | None = None
    """The round in which the opponent's turn had last begun, to tell whether another has since."""

    def run(self, table: Table, choice: str, answers: Mapping[str, str]) -> None:
        added = [] if choice in _DECLARED else [self.reactions[int(choice)], answers.get("mods", "")]
        asked = replace(
            self.asked,
            their_skill=answers.get("skill") or self.asked.their_skill,
            their_mods=", ".join(mods for mods in (self.asked.their_mods, *added) if mods),
        )
        table.volley = Volley(asked.volley) if asked.volley else None
        with _with_budget_of_then(table, table.character(asked.opponent or 0), self.begun):
            if choice in _DECLARED or not self._asks_again(table, self.reactions[int(choice)]):
                self._finish(table, asked, choice)

    def _asks_again(self, table: Table, chosen: str) -> bool:
        """If what the button paid with has gone on another answer since, offer what is left."""
        with as_it_was(table.character(self.asked.character), self.initiator):
            request, check, _ = describe(table, self.asked)
        offered = [one.mods for one in check.reactions]
        if not offered or chosen in offered or self.initiator is None or request.opponent is None:
            return False
        table.say(f"⏳ {text.title(request, check)}. That has been spent since, so choose again.")
        ask_opponent(table, self.asked, request, check, self.first, self.initiator, begun=self.begun)
        return True

    def _finish(self, table: Table, asked: Asked, choice: str) -> None:
        with as_it_was(table.character(asked.character), self.initiator):
            request, check, _ = describe(table, asked)
        as_rolled = replace(check.sides[0], throw=self.first.throw)
        check = replace(check, sides=(as_rolled, *check.sides[1:]))
        table.deed.summary = text.summary(request)
        if choice in _DECLARED:
            outcome = Outcome(replace(_DECLARED[choice], remark="Declared by the GM."), (self.first,))
        else:
            outcome = roll_rest(table, check, self.first)
        conclude(table, request, check, outcome)


def must_wait(table: Table, check: Check, opponent: Character) -> bool:
    """Another player reacts by button. Nobody can press one in a private reply, so there it is rolled."""
    is_another_players = not opponent.npc and opponent.owner != table.actor.user
    if table.report.hidden or not (is_another_players or check.asks_npc):
        return False
    theirs = [side.throw for side in check.sides[1:] if side.character is opponent]
    has_dice = any(throw.lead and not throw.skipped for throw in theirs)
    return bool(check.reactions) or (has_dice and not check.sides[0].throw.skipped)


def wait(
    table: Table, asked: Asked, request: Request, check: Check, first: Thrown, initiator: Character
) -> None:
    """`initiator` is a copy of the first side's character, from before it paid."""
    opponent = cast("Character", request.opponent)
    paid, table.report.lines = table.report.lines, []
    table.say(
        f"⏳ {text.title(request, check)}. Over to you, {mention(opponent.owner)}.",
        text.side_line(check, check.sides[0], first),
        text.given_mods(opponent, asked.their_mods),
        text.chance_line(request, check, when=" before this roll" if first.kept else ""),
        *paid,
    )
    ask_opponent(table, asked, request, check, first, initiator)


def ask_opponent(
    table: Table,
    asked: Asked,
    request: Request,
    check: Check,
    first: Thrown,
    initiator: Character,
    begun: int | None = None,
) -> None:
    opponent = cast("Character", request.opponent)
    table.report.pings = tuple(dict.fromkeys((*table.report.pings, opponent.owner)))
    reactions = check.reactions or _plain_reactions(table, check)
    options = [
        Option(one.label, str(at), "plain" if at else "main", questions=one.questions)
        for at, one in enumerate(reactions)
    ]
    if not asked.volley:
        # Among several targets' buttons they would be too many, and a GM can press any of the others.
        options += [Option(f"GM: {name} for {request.character.name}", name, who="gm") for name in _DECLARED]
    step = AwaitReaction(
        asked=asked,
        first=first,
        reactions=[one.mods for one in reactions],
        initiator=initiator,
        begun=_begun(table, opponent) if begun is None else begun,
    )
    awaits = f"{possessive(opponent.name)} answer to {possessive(request.character.name)} {request.kind}"
    ask(table, step, *options, of=opponent, awaits=awaits)


def keep_budgets(table: Table, encounter: Encounter, members: Sequence[Character]) -> None:
    """As their turn begins, note what those who still owe an answer have to pay for it with."""
    owing = {one.character for one in unanswered(table) if one.step == AwaitReaction.name}
    for member in members:
        if member.id in owing:
            encounter.owed[member.id] = dict(member.budget)
        else:
            encounter.owed.pop(member.id, None)


def _plain_reactions(table: Table, check: Check) -> tuple[Reaction, ...]:
    return Reaction(f"Roll {check.sides[1].name}".strip()), with_mods(*table.game.mod_examples)


@contextmanager
def as_it_was(character: Character, earlier: Character | None) -> Iterator[None]:
    """Only while a check is described, so that its consequence meets the character of today."""
    today = character.model_copy()
    for name in _STATE:
        setattr(character, name, getattr(earlier or today, name))
    try:
        yield
    finally:
        for name in _STATE:
            setattr(character, name, getattr(today, name))


def _begun(table: Table, character: Character) -> int | None:
    """Changes whenever a turn of the character's begins."""
    encounter = table.encounter_of(character)
    return sum(turn.begun for turn in encounter.turns_of(character.id)) if encounter else None


@contextmanager
def _with_budget_of_then(table: Table, character: Character, begun: int | None) -> Iterator[None]:
    """A late answer is paid from the turn in which it was due, and leaves the new turn's budget whole."""
    encounter = table.encounter_of(character)
    if not encounter or character.id not in encounter.owed or begun in (None, _begun(table, character)):
        yield
        return
    today, character.budget = character.budget, dict(encounter.owed[character.id])
    yield
    encounter.owed[character.id], character.budget = character.budget, today
