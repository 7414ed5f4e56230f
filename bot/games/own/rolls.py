"""One side of a check: what is rolled, with which mods, and how it is judged."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from bot import dice
from bot.dice.watching import Watch
from bot.games.own import formulas, outcomes
from bot.games.own.formulas import Term, formula_name, names_in, terms_of
from bot.games.own.outcomes import TARGET, Grading
from bot.games.own.schema import Mod, Result, Rules
from bot.games.own.sheet import Sheet, Values, label_of
from bot.games.own.throws import Scope, parts_of, rolled_twice, throw_of
from bot.markup import code, quoted
from bot.refusal import Refusal
from bot.table.checks.check import Verdict
from bot.table.checks.mods import Mods
from bot.table.checks.throws import Part, Throw, describe
from bot.table.core.character import Character
from bot.table.core.english import listed
from bot.table.core.names import fold, lookup, match
from bot.table.core.words import whole_number
from bot.table.sheets.fields import Number
from bot.table.statuses.influence import Edges

RATING, BASE, TRAINING, BONUS, DIFFICULTY, DICE = "rating", "base", "training", "bonus", "difficulty", "dice"
CHECK_NAMES = (RATING, BASE, TRAINING, BONUS, DIFFICULTY)
NO_TARGET = "none"
ADVANTAGE, DISADVANTAGE = EDGES = ("advantage", "disadvantage")
SHORT_EDGES = {ADVANTAGE: ("adv",), DISADVANTAGE: ("dis", "disadv")}


@dataclass(frozen=True)
class Rating:
    """What a check is made with: numbers, and skills on top of them."""

    name: str = ""
    base: tuple[Part, ...] = ()
    training: tuple[Part, ...] = ()

    @property
    def total(self) -> int:
        return sum(part.number or 0 for part in (*self.base, *self.training))

    @property
    def names(self) -> list[str]:
        return [part.reason for part in (*self.base, *self.training)]


@dataclass
class Attempt:
    """All that goes into one side's roll."""

    character: Character
    rating: Rating
    bonuses: list[Part] = field(default_factory=list)
    mods: dict[str, int] = field(default_factory=dict)
    """How often each of the file's mods applies."""
    edge: str = ""
    """Advantage or disadvantage, where the file does not say what they do."""
    notes: list[str] = field(default_factory=list)
    difficulty: int | None = None
    opponent: Character | None = None
    roll: str = ""
    target: str = ""
    """These two stand in for the check's own."""
    tougher: Sequence[Part] = ()
    """What makes the target harder to reach."""


@dataclass(frozen=True)
class Roll:
    throw: Throw
    grading: Grading
    scope: Scope
    working: str
    """How the target came about, if that is not plain."""


def read_rating(sheet: Sheet, character: Character, typed: str) -> Rating:
    """A skill with its number, a number alone, two joined by `+`, or for a quick roll the rating itself."""
    if (number := whole_number(typed)) is not None or not typed:
        return Rating("", (Part(Number(RATING).read(typed)),) if number is not None else ())
    otherwise = "" if sheet.rollable else "This game has none, so leave it out."
    fields = [match(name, sheet.rollable, "skill or number", otherwise) for name in typed.split("+", 2)]
    if len(set(fields)) < len(fields) or len(fields) > (2 if sheet.rules.check.pairs else 1):
        most = "two different things" if sheet.rules.check.pairs else "one thing"
        raise Refusal(
            f"A check in this game rolls {most}, so {quoted(typed)} is too many. Use {code('mods')}."
        )
    skills = [one for one in fields if one in sheet.skills]
    numbers = [one for one in fields if one not in skills]
    numbers = numbers or [tied for one in skills[:1] if (tied := sheet.tied[one.name])]
    values = Values(sheet, character)
    base, training = (
        tuple(Part(values(formula_name(one.name)), one.title) for one in some) for some in (numbers, skills)
    )
    return Rating(" + ".join(one.title for one in fields), base, training)


def read_mods(sheet: Sheet, attempt: Attempt, mods: Mods, edges: Edges) -> None:
    """Take the file's words, then dice and numbers. `edges` are those that statuses give."""
    scope = Scope(Values(sheet, attempt.character))
    read_edges(attempt, mods, edges)
    for name, mod in sheet.rules.mods.items():
        if fold(name) == attempt.edge:
            attempt.edge, attempt.mods[name] = "", 1
        elif fold(name) not in EDGES and (times := mods.count(name, *mod.aliases)):
            attempt.mods[name] = times
        if name in attempt.mods:
            attempt.bonuses += _bonuses(name, mod, attempt.mods[name], scope)
    attempt.bonuses += mods.parts()


def read_edges(attempt: Attempt, mods: Mods, edges: Edges) -> None:
    present = [
        edge for edge, given in zip(EDGES, edges, strict=True) if mods.flag(edge, *SHORT_EDGES[edge]) or given
    ]
    why = f" ({listed([*edges.helping, *edges.hindering])})" if any(edges) else ""
    if present[1:]:
        attempt.notes.append(f"Advantage and disadvantage cancel{why}.")
    elif present:
        attempt.edge = present[0]
        attempt.notes += [f"With {attempt.edge}{why}."] if why else []


def read_for_damage(sheet: Sheet, attempt: Attempt, mods: Mods) -> None:
    """Where nothing is rolled to hit, only the mods that the damage asks about."""
    for name, mod in sheet.rules.mods.items():
        if formula_name(name) in names_in(sheet.rules.attack.damage) and (
            times := mods.count(name, *mod.aliases)
        ):
            attempt.mods[name] = times


def read_defence(sheet: Sheet, cover: Attempt, mods: Mods) -> None:
    """For a target that does not roll, only the mods that are a free bonus."""
    scope = Scope(Values(sheet, cover.character))
    for name, mod in sheet.rules.mods.items():
        # With nothing to aim at, it would stand in the attacker's roll, where everyone reads it.
        is_shown = not (sheet.rules.attack.against or has_own_target(sheet.rules)) or (
            mod.bonus and formulas.rolls_dice(mod.bonus)
        )
        is_secret = cover.character.veiled and names_in(mod.bonus) and is_shown
        if (
            mod.bonus
            and not (mod.cost or mod.dice or mod.roll or is_secret)
            and (times := mods.count(name, *mod.aliases))
        ):
            cover.bonuses += _bonuses(name, mod, times, scope)
    cover.bonuses += mods.parts()


def prepare(
    sheet: Sheet,
    attempt: Attempt,
    results: Sequence[Result],
    otherwise: tuple[Verdict, Verdict] = outcomes.PLAIN,
) -> Roll:
    rules, check = sheet.rules, sheet.rules.check
    formula, target_formula = attempt.roll or check.roll, _target_formula(rules, attempt)
    changing = _changing_the_dice(rules, attempt)
    formula = (changing and rules.mods[changing].roll) or formula
    scope, unplaced = _scope(sheet, attempt, formula, target_formula)
    watch = Watch(
        () if check.challenge and not attempt.target else outcomes.faces_in(results), check.faces == "all"
    )
    throw = _throw(rules, attempt, formula, scope, watch, changing)

    # A number that helps raises a target that is rolled under, and one that hinders any other.
    hindering = [*map(_negated, unplaced), *attempt.tougher]
    moving = (hindering if check.under else attempt.tougher) if target_formula else []
    moving = [one for one in moving if one.number is not None]
    added = [one if check.under else _negated(one) for one in hindering if one not in moving]
    throw = replace(throw, parts=(*throw.parts, *added), notes=(*throw.notes, *attempt.notes))
    aim = parts_of(terms_of(target_formula), scope) if target_formula else []
    aim += map(_negated, moving) if check.under else moving
    target = sum(part.number or 0 for part in aim) if target_formula else None

    scope.parts[DICE] = [Part(dice.parse(throw.lead).least_dice if throw.lead else 0)]
    asked = (name for one in results for name in outcomes.names_asked(one.when))
    ladder = sorted(((rung, label_of(name)) for name, rung in rules.difficulties.items()), reverse=True)
    grading = Grading(
        tuple((outcomes.read_when(one.when), outcomes.verdict_of(one)) for one in results),
        tuple((name, scope(name)) for name in asked if name != TARGET),
        target,
        check.under,
        otherwise,
        tuple(ladder) if check.ladder else (),
    )
    return Roll(throw, grading, scope, _working(aim))


def uses_difficulty(rules: Rules) -> bool:
    """If no formula does, the difficulty is simply the target."""
    asked = (
        rules.check.roll,
        rules.check.target,
        rules.check.challenge,
        *(one.when for one in rules.outcomes),
    )
    return any(DIFFICULTY in names_in(one) for one in asked)


def has_own_target(rules: Rules) -> bool:
    """Whether a check has one without being given it."""
    return bool(rules.check.target or (rules.check.difficulty and not uses_difficulty(rules)))


def _difficulty(rules: Rules, attempt: Attempt) -> int | None:
    if attempt.difficulty is not None:
        return attempt.difficulty
    number = whole_number(rules.check.difficulty)
    return lookup(rules.check.difficulty, rules.difficulties, exact=True) if number is None else number


def _bonuses(name: str, mod: Mod, times: int, scope: Scope) -> list[Part]:
    reason = f"{name} ×{times}" if times > 1 else name
    if not mod.bonus:
        return []
    if not formulas.rolls_dice(mod.bonus):
        return [Part(times * formulas.work_out(mod.bonus, scope), reason)]
    rolled = formulas.as_dice(mod.bonus, scope)
    return [Part(rolled.with_dice_repeated(times).text, reason)] if rolled else []


def _target_formula(rules: Rules, attempt: Attempt) -> str:
    if attempt.target:
        return "" if attempt.target == NO_TARGET else attempt.target
    if uses_difficulty(rules) or (attempt.difficulty is None and rules.check.target):
        return rules.check.target
    return "" if (difficulty := _difficulty(rules, attempt)) is None else str(difficulty)


def _changing_the_dice(rules: Rules, attempt: Attempt) -> str:
    changing = [name for name in attempt.mods if rules.mods[name].dice or rules.mods[name].roll]
    if changing[1:]:
        raise Refusal(f"{listed(map(code, changing))} each change the dice. Give only one.")
    for name in changing:
        mod = rules.mods[name]
        if (
            attempt.mods[name] > 1
            and not mod.bonus
            and formula_name(name) not in names_in(f"{mod.dice} {mod.roll}")
        ):
            raise Refusal(f"{code(name)} counts only once.")
    return next(iter(changing), "")


def _throw(rules: Rules, attempt: Attempt, formula: str, scope: Scope, watch: Watch, changing: str) -> Throw:
    check, mod = rules.check, rules.mods.get(changing, Mod())
    throw = throw_of(formula, scope, watch, mod.dice, only_first=check.faces == "first")
    if not throw.lead and check.no_dice and not mod.roll:
        # A bonus that the roll would have added is still added.
        is_lost = Term(1, f"@{BONUS}") in terms_of(formula.lower()) and BONUS not in names_in(check.no_dice)
        throw = replace(throw_of(check.no_dice + f" + @{BONUS}" * is_lost, scope, watch), notes=throw.notes)
    elif changing:
        throw = replace(throw, lead_reason=f"{throw.lead_reason} {changing}".strip())
    if attempt.edge:
        return rolled_twice(throw, higher=(attempt.edge == ADVANTAGE) != check.under, why=attempt.edge)
    return throw


def _working(aim: Sequence[Part]) -> str:
    if not any(part.reason for part in aim):
        return ""
    is_one_formula = len(aim) == 1 and aim[0].reason.startswith("(")
    return f"Target: {aim[0].reason[1:-1] if is_one_formula else describe(Throw(parts=tuple(aim)))}"


def _scope(sheet: Sheet, attempt: Attempt, formula: str, target_formula: str) -> tuple[Scope, list[Part]]:
    """Numbers from mods go to `@bonus`, else to a pool's dice. Also returned is what has no such place."""
    rating, named = attempt.rating, names_in(f"{formula} {target_formula}")
    counting = [
        name
        for name in (BONUS, RATING, BASE, TRAINING)
        if name in named and formulas.sets_the_count(formula, name)
    ]
    place = BONUS if BONUS in named else next(iter(counting), "")
    bonuses = [_as_more_dice(one) if place in counting else one for one in attempt.bonuses]
    flat = [one for one in bonuses if one.number is not None and place]
    difficulty = _difficulty(sheet.rules, attempt)
    parts: dict[str, Sequence[Part]] = {
        **{formula_name(name): [Part(attempt.mods.get(name, 0), name)] for name in sheet.rules.mods},
        RATING: [*rating.base, *rating.training],
        BASE: rating.base,
        TRAINING: rating.training,
        BONUS: [],
        DIFFICULTY: [Part(difficulty, DIFFICULTY)] if difficulty else [],
    }
    if place:
        parts[place] = [*parts[place], *flat]
    theirs = Values(sheet, attempt.opponent) if attempt.opponent else None
    return Scope(Values(sheet, attempt.character), parts, theirs), [one for one in bonuses if one not in flat]


def _as_more_dice(bonus: Part) -> Part:
    """In a pool, `+2d6` is two more dice."""
    counted = re.fullmatch(r"([+-]?)(\d+)d\w+", str(bonus.amount).replace("−", "-"))
    return Part(int(counted[1] + counted[2]), bonus.reason) if counted else bonus


def _negated(part: Part) -> Part:
    if part.number is not None:
        return Part(-part.number, part.reason)
    terms = terms_of(str(part.amount))
    return Part("".join(f"{'-' if sign > 0 else '+'}{text}" for sign, text in terms), part.reason)
