"""Finishing a check whose first side has rolled: the other dice, the verdict, and what follows from it."""

from bot.table.checks import telling
from bot.table.checks.chance import luck
from bot.table.checks.check import Check, Outcome, Request
from bot.table.checks.throws import Thrown, roll_throw
from bot.table.history import Fact
from bot.table.table import Table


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
