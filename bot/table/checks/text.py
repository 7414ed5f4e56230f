"""A check in words: the verdict first, then every number explained, then the chance."""

from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction

from bot.dice.chance import percent
from bot.markup import bold, code, is_small, small
from bot.table.checks.chance import chance_of_success, chances
from bot.table.checks.check import Check, Outcome, Request, Side
from bot.table.checks.throws import Thrown, describe
from bot.table.core.character import Character
from bot.table.core.english import possessive


def title(request: Request, check: Check) -> str:
    ours = check.sides[0]
    if request.kind == "attack" and request.opponent:
        weapon = f" with {ours.name}" if ours.name else ""
        intent = check.intent and f", {check.intent}"
        return f"{ours.character.name} attacks {request.opponent.name}{weapon}{intent}"
    whose = _whose(ours)
    if len(check.sides) > 1 and check.sides[1].character is not ours.character:
        return f"{whose} against {_whose(check.sides[1])}"
    return f"{whose} against {request.opponent.name}" if request.opponent else whose


def summary(request: Request) -> str:
    """What `/undo` calls it."""
    whose = f"{possessive(request.character.name)} {request.kind}"
    if request.opponent is None:
        return whose
    return f"{whose} {'on' if request.kind == 'attack' else 'with'} {request.opponent.name}"


def given_mods(opponent: Character, mods: str) -> str:
    return f"Mods given to {opponent.name}: {mods}" if mods else ""


def outcome_lines(request: Request, check: Check, outcome: Outcome) -> list[str]:
    verdict = outcome.verdict
    opening = f"{verdict.icon} {verdict.name} · " if verdict.name else f"{verdict.icon} "
    rolls = [
        side_line(check, side, thrown) for side, thrown in zip(check.sides, outcome.thrown, strict=False)
    ]
    is_settled = check.settles is not None and check.settles(outcome.score) is not None
    is_declared = len(outcome.thrown) < len(check.sides) and not is_settled
    chance = "" if is_declared else chance_line(request, check)
    return [
        f"{opening}{title(request, check)}{_numbers(check, outcome)}",
        verdict.remark,
        *rolls,
        *check.notes,
        chance,
    ]


def briefly(lines: Sequence[str]) -> list[str]:
    headline, *working = "\n".join(lines).split("\n")
    return [headline, *(line if is_small(line) else small(line) for line in working)]


def target_line(check: Check, outcome: Outcome, target: Character) -> str:
    """One target's part in an attack on several: the verdict, and its own roll."""
    verdict = outcome.verdict
    rolls = [
        side.character.veil(
            thrown.text.split("\n")[0], "" if thrown.throw.skipped else f"{side.name} {thrown.score.total}"
        )
        for side, thrown in zip(check.sides[1:], outcome.thrown[1:], strict=False)
        if side.character is target
    ]
    return " · ".join(
        [f"{verdict.icon} {bold(target.name)} · {verdict.name}{_numbers(check, outcome)}", *rolls]
    )


def preview_lines(request: Request, check: Check) -> list[str]:
    target = "" if check.target is None else _about_target(check, f" against {check.target}")
    throws = [side.character.veil(f"{_label(check, side)}{describe(side.throw)}") for side in check.sides]
    chance = chance_line(request, check, "No chance is shown, as it would give away an NPC's numbers.")
    return [
        f"🔮 Preview · {title(request, check)}{target}",
        *throws,
        *check.notes,
        chance or f"Give {code('vs')} to see a chance.",
        _veiled_for_all(request, check, _grades(check)) if check.grades else "",
        small("Nothing was rolled or spent."),
    ]


def side_line(check: Check, side: Side, thrown: Thrown) -> str:
    total = "" if thrown.throw.skipped else f"{_whose(side)} = {bold(thrown.score.total)}"
    return side.character.veil(f"{_label(check, side)}{thrown.text}", total)


def chance_line(request: Request, check: Check, stand_in: str = "", when: str = "") -> str:
    if check.target is None and len(check.sides) == 1 and not check.grades:
        return ""
    chance = chance_of_success(check)
    line = (
        small(f"Too many dice for a chance here; try {code('/odds')}.")
        if chance is None
        else f"Chance {percent(chance)}{when}"
    )
    return _veiled_for_all(request, check, line, stand_in)


def _whose(side: Side) -> str:
    return f"{possessive(side.character.name)} {side.name or 'roll'}"


def _label(check: Check, side: Side) -> str:
    if len(check.sides) == 1:
        return ""
    has_several = sum(other.character is side.character for other in check.sides) > 1
    return f"{_whose(side) if has_several else side.character.name}: "


def _numbers(check: Check, outcome: Outcome) -> str:
    if outcome.thrown[0].throw.skipped:
        return ""
    if check.headline:
        return check.headline(outcome)
    total = outcome.score.total
    if check.grades and check.target is None:
        return f": {total}"
    if len(outcome.thrown) > 1 and not outcome.thrown[1].throw.skipped:
        return f": {total}{_against(check, outcome, outcome.thrown[1].score.total)}"
    if check.target is None:
        return f": {total}"
    return f": {total}{_about_target(check, _against(check, outcome, check.target))}"


def _against(check: Check, outcome: Outcome, other: int) -> str:
    margin, success = outcome.score.total - other, outcome.verdict.success
    if margin == 0:
        return f" against {other}, {'just enough' if success else 'a tie'}"
    if ((margin > 0) != check.rolls_under) == success:
        return f" against {other}, by {abs(margin)}"
    below = "under" if check.rolls_under else "short"
    return f" against {other}, though {abs(margin)} {'over' if margin > 0 else below}"


def _about_target(check: Check, text: str) -> str:
    return check.target_of.veil(text) if check.target_of else text


def _veiled_for_all(request: Request, check: Check, text: str, stand_in: str = "") -> str:
    """A chance tells of everybody's numbers, so it is for those who may know them all."""
    involved = [*(side.character for side in check.sides), request.opponent, check.target_of]
    for character in {one.id: one for one in involved if one}.values():
        text = character.veil(text, stand_in)
    return text


def _grades(check: Check) -> str:
    by_name: dict[str, Fraction] = defaultdict(Fraction)
    if (by_verdict := chances(check)) is None:
        return ""
    for verdict, chance in by_verdict.items():
        by_name[verdict.name] += chance
    return "\n".join(f"• {name}: {percent(by_name[name])}" for name in check.grades)
