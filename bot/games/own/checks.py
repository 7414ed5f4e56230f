"""Checks and contests."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from bot.dice.watching import Watch
from bot.games.own import outcomes, rolls, spending
from bot.games.own.outcomes import MARGIN, TARGET, TOTAL, Opposed
from bot.games.own.rolls import Attempt, Roll
from bot.games.own.schema import Result, Rules
from bot.games.own.sheet import Sheet
from bot.games.own.throws import throw_of
from bot.markup import code, small
from bot.refusal import Refusal
from bot.table.checks.check import Check, Outcome, Request, Side
from bot.table.checks.mods import Mods
from bot.table.checks.throws import Score
from bot.table.core.character import Character
from bot.table.core.english import listed
from bot.table.core.names import fold
from bot.table.core.table import Table
from bot.table.statuses import influence
from bot.table.statuses.effects import status_bonuses
from bot.table.statuses.vocabulary import CHECK, tags_of


def attempt_of(
    table: Table,
    sheet: Sheet,
    character: Character,
    skill: str,
    mods: Mods,
    tags: frozenset[str] | None = None,
    target: Character | None = None,
) -> Attempt:
    """`tags` are those of a roll that is no plain check, and `target` is whom it attacks."""
    attempt = Attempt(character, rolls.read_rating(sheet, character, skill), opponent=target)
    names = attempt.rating.names
    tags = tags_of(CHECK, *names) if tags is None else tags | (tags_of(CHECK, *names) - tags_of(CHECK))
    attempt.bonuses += [*status_bonuses(table, character), *influence.limited_bonuses(table, character, tags)]
    rolls.read_mods(sheet, attempt, mods, influence.edges(table, character, tags, target))
    return attempt


def check(table: Table, sheet: Sheet, request: Request) -> Check:
    character, results = request.character, sheet.rules.outcomes
    attempt = attempt_of(table, sheet, character, request.skill, request.mods)
    attempt.difficulty = table.game.difficulty(request.vs)
    if request.vs and sheet.rules.check.challenge and not rolls.uses_difficulty(sheet.rules):
        raise Refusal(f"A check in this game is against its challenge dice. Leave {code('vs')} out.")
    roll = rolls.prepare(sheet, attempt, results)
    described = alone(sheet, attempt, roll, results, character)
    return replace(
        described,
        pay=pays(table, sheet, attempt, request.mods),
        consequence=lambda outcome: follow(
            table, sheet, character, None, result_of(described, results, outcome), roll
        ),
    )


def contest(table: Table, sheet: Sheet, request: Request, opponent: Character) -> Check:
    ours = attempt_of(table, sheet, request.character, request.skill, request.mods)
    theirs = attempt_of(table, sheet, opponent, request.their_skill or request.skill, request.their_mods)
    described, roll = opposed(table, sheet, ours, theirs, sheet.rules.outcomes)

    def conclude(outcome: Outcome) -> None:
        pays(table, sheet, theirs, Mods())()
        result = result_of(described, sheet.rules.outcomes, outcome)
        follow(
            table, sheet, request.character, opponent if is_earned(result, outcome) else None, result, roll
        )

    return replace(described, pay=pays(table, sheet, ours, request.mods), consequence=conclude)


def alone(
    sheet: Sheet, attempt: Attempt, roll: Roll, results: Sequence[Result], target_of: Character
) -> Check:
    """One roll against a target, which may come from the sheet of `target_of`."""
    grading = roll.grading
    is_graded = bool(results) and (grading.target is not None or outcomes.need_no_target(results))
    last = (
        ()
        if grading.target is None or (grading.outcomes and not grading.outcomes[-1][0])
        else grading.otherwise
    )
    names = dict.fromkeys(one.name for one in (*(verdict for _, verdict in grading.outcomes), *last))
    working = attempt.character.veil(target_of.veil(small(roll.working)))
    challenge = "" if attempt.target else sheet.rules.check.challenge
    against = (
        [Side(attempt.character, "challenge", throw_of(challenge, roll.scope, Watch(None)))]
        if challenge
        else []
    )
    return Check(
        (Side(attempt.character, attempt.rating.name, roll.throw), *against),
        grading,
        grading.target,
        (target_of if target_of.veiled else attempt.character) if roll.working else None,
        grades=tuple(names) if is_graded else (),
        headline=_against_the_challenge if challenge else None,
        notes=(working,) if roll.working else (),
        rolls_under=grading.under,
    )


def opposed(
    table: Table,
    sheet: Sheet,
    ours: Attempt,
    theirs: Attempt,
    results: Sequence[Result],
    *,
    is_attack: bool = False,
) -> tuple[Check, Roll]:
    """The check, which makes the second side pay for its own mods, and the first side's roll."""
    rules, by = sheet.rules, compared_by(sheet.rules)
    by = TARGET if by == TOTAL and is_attack and rules.attack.outcomes else by
    verdicts = outcomes.BLOWS if is_attack else outcomes.PLAIN
    if any(rules.mods[name].cost for name in theirs.mods) and not table.controls(theirs.character):
        raise Refusal(f"A mod with a cost is for {theirs.character.name} to choose, when answering.")
    first = rolls.prepare(sheet, _without_target(ours, by), () if by == TOTAL else results, verdicts)
    second = rolls.prepare(
        sheet, _without_target(theirs, by), () if by in (TOTAL, TARGET) else rules.outcomes
    )
    ratings = ours.rating.total, theirs.rating.total
    higher = None if ratings[0] == ratings[1] else ratings[0] > ratings[1]
    tie = {"actor": True, "opponent": False, "rating": higher}.get(rules.contest.ties)
    judge = Opposed(first.grading, second.grading, by, tie)
    sides = tuple(
        Side(
            one.character,
            one.rating.name,
            replace(roll.throw, notes=(*roll.throw.notes, *filter(None, [roll.working]))),
        )
        for one, roll in ((ours, first), (theirs, second))
    )
    pay = pays(table, sheet, theirs, Mods())
    headline = None if by in (TOTAL, TARGET) else lambda outcome: _each_side(sides, judge, outcome)
    described = Check(
        sides, judge, headline=headline, consequence=lambda _: pay(), rolls_under=rules.check.under
    )
    return described, first


def compared_by(rules: Rules) -> str:
    if rules.contest.by or not rules.check.under:
        return rules.contest.by or TOTAL
    return "outcome" if rules.outcomes else MARGIN


def pays(table: Table, sheet: Sheet, attempt: Attempt, mods: Mods) -> Callable[[], None]:
    def pay() -> None:
        for name, times in attempt.mods.items():
            if attempt.character.id:
                spending.pay(
                    table,
                    sheet,
                    attempt.character,
                    sheet.rules.mods[name].cost,
                    times,
                    override=mods.override,
                )

    return pay


def result_of(described: Check, results: Sequence[Result], outcome: Outcome) -> Result | None:
    """The file's outcome for the first side's roll, which in some contests is not the verdict."""
    judge, verdict = described.judge, outcome.verdict
    if isinstance(judge, Opposed) and judge.by == TOTAL:
        return None
    if isinstance(judge, Opposed) and judge.by != TARGET:
        verdict = judge.ours.grade(outcome.score)[1]
    return next((one for one in results if fold(one.name) == verdict.key), None)


def is_earned(result: Result | None, outcome: Outcome) -> bool:
    """Whether it does anything to the opponent: a success by itself may still have lost the contest."""
    return result is not None and bool(outcome.verdict.success or result.success is not True)


def follow(
    table: Table,
    sheet: Sheet,
    roller: Character,
    opponent: Character | None,
    result: Result | None,
    roll: Roll,
) -> None:
    if result and opponent:
        spending.inflict(table, roller, opponent, result)
    if result:
        spending.follow(table, sheet, roller, result, roll.scope)


def _against_the_challenge(outcome: Outcome) -> str:
    return f": {outcome.score.total} against {listed(map(str, outcome.thrown[-1].kept)) or 'no dice'}"


def _without_target(attempt: Attempt, by: str) -> Attempt:
    """Where totals are compared, a bonus that would have gone to the target has to count in the roll."""
    return replace(attempt, target=rolls.NO_TARGET) if by in (TOTAL, TARGET) else attempt


def _each_side(sides: Sequence[Side], judge: Opposed, outcome: Outcome) -> str:
    def shown(side: Side, grading: outcomes.Grading, score: Score) -> str:
        name = grading.grade(score)[1].name
        margin = side.character.veil(f", by {abs(grading.margin(score))}") if judge.by == MARGIN else ""
        return f"{score.total} ({name.lower()}{margin})"

    each = zip(sides, (judge.ours, judge.theirs), (one.score for one in outcome.thrown), strict=False)
    return ": " + " against ".join(shown(*one) for one in each)
