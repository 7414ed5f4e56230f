"""The one way that every check, contest and attack goes: describe, pay, roll, judge, tell, apply."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal

from bot.markup import mention
from bot.refusal import Refusal
from bot.table.checks import telling
from bot.table.checks.chance import luck
from bot.table.checks.check import FAILURE, SUCCESS, Check, Outcome, Reaction, Request
from bot.table.checks.mods import Mods
from bot.table.checks.throws import Thrown, roll_throw
from bot.table.history import Fact
from bot.table.names import possessive
from bot.table.prompts import Option, Step, ask
from bot.table.report import Question
from bot.table.sheets import roster
from bot.table.sheets.character import Character
from bot.table.table import Table

NOBODY = 0
"""The id of the blank character with which someone who has none makes a bare roll."""
_DECLARED = {"success": SUCCESS, "failure": FAILURE}


@dataclass(frozen=True)
class Asked:
    """A request as it was typed, which can be stored and described again."""

    kind: Literal["check", "contest", "attack"]
    character: int = NOBODY
    skill: str = ""
    mods: str = ""
    vs: str = ""
    opponent: int | None = None
    their_skill: str = ""
    their_mods: str = ""


class AwaitReaction(Step):
    name = "reaction"

    asked: Asked
    first: Thrown
    reactions: list[str]

    def run(self, table: Table, choice: str, answers: Mapping[str, str]) -> None:
        added = [] if choice in _DECLARED else [self.reactions[int(choice)], answers.get("mods", "")]
        asked = replace(
            self.asked,
            their_skill=answers.get("skill") or self.asked.their_skill,
            their_mods=", ".join(mods for mods in (self.asked.their_mods, *added) if mods),
        )
        request, check, _ = describe(table, asked)
        check = replace(check, sides=(replace(check.sides[0], throw=self.first.throw), *check.sides[1:]))
        table.deed.summary = _summary(request)
        if choice in _DECLARED:
            conclude(
                table,
                request,
                check,
                Outcome(replace(_DECLARED[choice], remark="Declared by the GM."), (self.first,)),
            )
        else:
            conclude(table, request, check, roll_rest(table, check, self.first))


def check(table: Table, who: str | None, skill: str = "", vs: str = "", mods: str = "") -> None:
    bare = not who and not skill and roster.default(table) is None
    resolve(table, Asked("check", NOBODY if bare else roster.controlled(table, who).id, skill, mods, vs))


def oppose(table: Table, asked: Asked, who: str | None, against: str) -> None:
    """A contest or an attack, once the names in it have been found."""
    character, opponent = roster.controlled(table, who), roster.find(table, against)
    if character is opponent and asked.kind == "contest":
        raise Refusal(f"{character.name} cannot contest itself. Name somebody else to go against.")
    resolve(table, replace(asked, character=character.id, opponent=opponent.id))


def describe(table: Table, asked: Asked) -> tuple[Request, Check, bool]:
    """The request, its check, and whether only a preview is wanted."""
    mods, their_mods = Mods(asked.mods), Mods(asked.their_mods)
    preview = mods.flag("preview")
    mods.override = mods.flag("override")
    opponent = None if asked.opponent is None else table.involve(table.character(asked.opponent))
    character = _character(table, asked.character)
    request = Request(
        asked.kind,
        character,
        asked.skill.strip(),
        mods,
        asked.vs.strip(),
        opponent,
        asked.their_skill.strip(),
        their_mods,
    )
    if opponent is None:
        described = table.game.check(table, request)
    elif asked.kind == "contest":
        described = table.game.contest(table, request, opponent)
    else:
        described = table.game.attack(table, request, opponent)
    mods.finish()
    their_mods.finish()
    return request, described, preview


def resolve(table: Table, asked: Asked) -> Outcome | None:
    """None for a preview, and while the opponent has yet to react."""
    request, described, preview = describe(table, asked)
    if preview:
        table.report.secrecy = None
        table.tell(*telling.preview_lines(request, described))
        return None
    Mods(asked.mods).for_spending(table)
    table.deed.summary = _summary(request)
    if described.pay:
        described.pay()
    first = roll_throw(described.sides[0].throw, table.faces)
    settled = described.settles(first.score) if described.settles else None
    if request.opponent and not settled and _must_wait(table, described, request.opponent):
        _wait(table, asked, request, described, first, request.opponent)
        return None
    outcome = Outcome(settled, (first,)) if settled else roll_rest(table, described, first)
    conclude(table, request, described, outcome)
    return outcome


def roll_rest(table: Table, check: Check, first: Thrown) -> Outcome:
    thrown = (first, *(roll_throw(side.throw, table.faces) for side in check.sides[1:]))
    return Outcome(check.judge([one.score for one in thrown]), thrown)


def conclude(table: Table, request: Request, check: Check, outcome: Outcome) -> None:
    """Tell the outcome, above whatever paying for it said, and apply its consequence."""
    paid, table.report.lines = table.report.lines, []
    table.say(*telling.outcome_lines(request, check, outcome))
    _note_rolls(table, check, outcome)
    if check.consequence:
        check.consequence(outcome)
    table.say(*paid)


def _note_rolls(table: Table, check: Check, outcome: Outcome) -> None:
    """Each combatant's main roll, for the recap."""
    noted = set()
    for side, thrown in zip(check.sides, outcome.thrown, strict=False):
        who = side.character
        if thrown.kept and who.encounter is not None and not who.veiled and who.id not in noted:
            noted.add(who.id)
            how_good = luck(thrown.throw, thrown.score)
            table.facts.append(
                Fact("roll", who.id, who.name, thrown.score.total, 0, side.name or "a roll", how_good)
            )


def _character(table: Table, id: int) -> Character:
    if id == NOBODY:
        return Character(id=NOBODY, name=table.actor.name, family=table.game.family, owner=table.actor.user)
    return table.involve(table.character(id))


def _summary(request: Request) -> str:
    against = (
        f" {'on' if request.kind == 'attack' else 'with'} {request.opponent.name}" if request.opponent else ""
    )
    return f"{possessive(request.character.name)} {request.kind}{against}"


def _must_wait(table: Table, check: Check, opponent: Character) -> bool:
    """Another player reacts by button. Nobody can press one in a private reply, so there it is rolled."""
    if table.report.hidden or (not check.asks_npc and (opponent.npc or opponent.owner == table.actor.user)):
        return False
    rolls = any(
        side.character is opponent and side.throw.lead and not side.throw.skipped for side in check.sides[1:]
    )
    return bool(check.reactions) or (rolls and not check.sides[0].throw.skipped)


def _wait(
    table: Table, asked: Asked, request: Request, check: Check, first: Thrown, opponent: Character
) -> None:
    boxes = (Question("mods", "Mods", hint=", ".join(table.game.mod_examples[:3])),)
    reactions = check.reactions or (
        Reaction(f"Roll {check.sides[1].name}".strip()),
        Reaction("With mods…", questions=boxes),
    )
    paid, table.report.lines = table.report.lines, []
    table.say(
        f"⏳ {telling.title(request, check)}. Over to you, {mention(opponent.owner)}.",
        telling.side_line(check, check.sides[0], first),
        f"Mods given to {opponent.name}: {asked.their_mods}" if asked.their_mods else "",
        telling.chance_line(request, check),
        *paid,
    )
    table.report.ping = opponent.owner
    options = [
        Option(one.label, str(at), "plain" if at else "main", questions=one.questions)
        for at, one in enumerate(reactions)
    ]
    options += [Option(f"GM: {name}", name, who="gm") for name in _DECLARED]
    ask(
        table,
        AwaitReaction(asked=asked, first=first, reactions=[one.mods for one in reactions]),
        *options,
        of=opponent,
    )
