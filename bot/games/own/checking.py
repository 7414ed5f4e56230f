"""Whether a file's keys make sense together."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from graphlib import CycleError, TopologicalSorter

from bot import dice
from bot.dice.tree import Dice, walk
from bot.games.own import attack, checks, formulas, limits, naming, outcomes, rolls
from bot.games.own.damage import DAMAGE
from bot.games.own.formulas import names_in
from bot.games.own.game import KINDS, OwnGame
from bot.games.own.mistakes import Mistakes
from bot.games.own.outcomes import TARGET
from bot.games.own.rolls import CHECK_NAMES
from bot.games.own.schema import Result
from bot.games.own.sheet import MAXIMUM, MOVEMENT, stored_name
from bot.games.own.spending import ALL
from bot.games.own.throws import THEIR
from bot.markup import code, quoted
from bot.refusal import Refusal
from bot.table.core.durations import read_seconds
from bot.table.core.english import listed
from bot.table.core.limits import NUMBER
from bot.table.core.names import fold, lookup, suggestion
from bot.table.core.words import whole_number
from bot.table.statuses import vocabulary
from bot.table.statuses.effects import read_effects

_NO_BUDGET = f"needs a budget to come from. Under {code('[turn]')}, write {code('budget = { actions = 2 }')}."
_REROLLS = ("reroll", "reroll once", "unique", "unique once")


def check_game(game: OwnGame, mistakes: Mistakes) -> None:
    naming.check_names(game, mistakes)
    checker = _Checker(game, mistakes)
    checker.sheet()
    checker.check()
    checker.fighting()
    checker.statuses_and_rests()


class _Checker:
    def __init__(self, game: OwnGame, mistakes: Mistakes) -> None:
        self.game, self.rules, self.at = game, game.rules, mistakes.at
        self.own = game.sheet.formula_names
        self.in_checks = [*CHECK_NAMES, *self.own, *game.rules.mods]
        self.in_attacks = [*self.in_checks, *(f"{THEIR} {name}" for name in self.own)]

    def sheet(self) -> None:
        rules, sheet = self.rules, self.game.sheet
        for key, bounds in (("number-range", rules.number_range), ("skill-range", rules.skill_range)):
            with self.at(key):
                _require(
                    not bounds or bounds[0] <= bounds[1], f"goes from low to high, as in {code('[0, 5]')}."
                )
        for key, fields in (("numbers", sheet.numbers), ("skills", sheet.skills)):
            for name, one in zip(getattr(rules, key), fields, strict=True):
                with self.at(key, name):
                    is_shared = getattr(rules, key)[name].range is None
                    _require(is_shared or one.low <= one.high, "has a range that should go from low to high.")
                    is_inside = (
                        one.low > one.high or one.name in sheet.formulas or one.low <= one.default <= one.high
                    )
                    _require(
                        is_inside, f"starts at {one.default}, outside its range of {one.low} to {one.high}."
                    )
        for name, skill in rules.skills.items():
            with self.at("skills", name):
                if skill.number:
                    _one_of(skill.number, [one.name for one in (*sheet.numbers, *sheet.derived)], "number")
            self.formula(skill.default, self.own, "skills", name, "default")
        for name, derived in rules.derived.items():
            self.formula(derived.formula, self.own, "derived", name, needed=True)
        for name, pool in rules.pools.items():
            self.formula(pool.size, self.own, "pools", name, needed=True)
        self._circles()

    def check(self) -> None:
        rules, check = self.rules, self.rules.check
        with self.at("check", "roll"):
            _require(
                check.roll, f"is missing. Under {code('[check]')}, write {_key('roll', '2d6 + @rating')}."
            )
        self.roll(check.roll, self.in_checks, "check", "roll")
        self.formula(check.no_dice, self.in_checks, "check", "no-dice", may_roll=True)
        self.formula(check.target, self.in_checks, "check", "target")
        with self.at("check", "difficulty"):
            if check.difficulty and whole_number(check.difficulty) is None:
                _one_of(check.difficulty, rules.difficulties, "difficulty")
        with self.at("check", "ladder"):
            _require(
                rules.difficulties or not check.ladder,
                f"takes its rungs from {code('[difficulties]')}. Add some.",
            )
        has_target = rolls.has_own_target(rules)
        with self.at("check", "target"):
            _require(
                has_target or not check.under,
                f"is missing. To roll under a skill, write {_key('target', '@rating')}.",
            )
        with self.at("contest", "by"):
            is_judged = has_target or (
                rules.contest.by == "outcome" and outcomes.need_no_target(rules.outcomes)
            )
            is_fine = is_judged or checks.compared_by(rules) in (outcomes.TOTAL, TARGET) or check.under
            _require(
                is_fine,
                f"needs each roll to have its own target. Add {code('target')} under {code('[check]')}.",
            )
        with self.at("contest", "ties"):
            is_decided = rules.contest.by == TARGET and rules.contest.ties != "draw"
            _require(not is_decided, f"has no part here: the outcome for {code('margin = 0')} decides a tie.")
        self.outcomes(rules.outcomes, "outcomes")
        self._difficulty_and_challenge()
        for name, mod in rules.mods.items():
            with self.at("mods", name):
                _require(not (mod.dice and mod.roll), f"has {code('dice')} and {code('roll')}. Keep one.")
            self.formula(mod.roll, self.in_checks, "mods", name, "roll", may_roll=True)
            self.formula(mod.bonus, self.own, "mods", name, "bonus", may_roll=True)
            self.roll(mod.dice, self.in_checks, "mods", name, "dice", only_dice=True)
            self.amounts(mod.cost, "mods", name, "cost")

    def outcomes(self, results: Sequence[Result], *path: str) -> None:
        seen: set[str] = set()
        for at, result in enumerate(results):
            with self.at(*path, at, "name"):
                _require(result.name, f"is missing. Write {_key('name', 'Success')}.")
                naming.check_title(result.name, seen)
            with self.at(*path, at, "success"):
                _require(
                    result.success is not None,
                    f"is missing. Write {code('success = true')} or {code('false')}.",
                )
            with self.at(*path, at, "when"):
                is_last = at == len(results) - 1
                _require(
                    result.when or is_last,
                    f"is missing. Only the last outcome goes without, as in {_key('when', 'total >= 10')}.",
                )
                outcomes.check_when(result.when, [TARGET, rolls.DICE, *self.in_checks])
            self.formula(
                result.damage, [*attack.DAMAGE_NAMES, *self.in_checks], *path, at, "damage", may_roll=True
            )
            self.amounts(result.changes, *path, at, "changes", known=self.in_checks)

    def fighting(self) -> None:
        rules, sheet = self.rules, self.game.sheet
        for key, names in (("skill", [rules.attack.skill]), ("defend", rules.attack.defend)):
            with self.at("attack", key):
                for name in filter(None, names):
                    for half in name.split("+", 1) if rules.check.pairs else [name]:
                        _one_of(half.strip(), sheet.rollable, "skill or number")
                _require(
                    len(names) <= limits.DEFENCES, f"is too long: the most is {limits.DEFENCES} entries."
                )
        with self.at("attack"):
            ways = [key for key in ("against", "defend", "sure") if getattr(rules.attack, key)]
            _require(len(ways) < 2, f"has {listed(map(code, ways))}. Keep one.")
        with self.at("attack", "sure"):
            is_rolled = rules.attack.roll or rules.attack.outcomes
            _require(
                not (rules.attack.sure and is_rolled),
                f"leaves nothing to roll. Take out {code('roll')} and the outcomes.",
            )
        self.roll(rules.attack.roll, self.in_attacks, "attack", "roll")
        self.formula(rules.attack.against, self.in_attacks, "attack", "against")
        known = [*attack.DAMAGE_NAMES, *self.in_checks]
        self.formula(rules.attack.damage, known, "attack", "damage", may_roll=True, needed=True)
        self.formula(rules.attack.unarmed, self.own, "attack", "unarmed", may_roll=True, needed=True)
        self.amounts(rules.attack.cost, "attack", "cost")
        self.outcomes(rules.attack.outcomes, "attack", "outcomes")
        with self.at("damage", "pools"):
            for name in rules.damage.pools:
                _one_of(name, [name for one in sheet.sizes for name in (one.name, *one.aliases)], "pool")
        self.formula(rules.damage.soak, self.own, "damage", "soak", may_roll=True)
        self.formula(rules.damage.taken, [DAMAGE, *self.own], "damage", "taken")
        with self.at("turn", "budget", MOVEMENT):
            is_doubled = (
                MOVEMENT in map(fold, rules.turn.budget) and rules.turn.speed and not rules.turn.move_cost
            )
            _require(not is_doubled, f"is what {code('speed')} already gives. Keep one.")
        self.formula(rules.turn.initiative, self.own, "turn", "initiative", may_roll=True, needed=True)
        self.formula(rules.turn.ties, self.own, "turn", "ties")
        self.formula(rules.turn.speed, self.own, "turn", "speed")
        self.amounts(rules.turn.move_cost, "turn", "move-cost")
        for name, formula in rules.turn.budget.items():
            self.formula(formula, self.own, "turn", "budget", name, needed=True)
        for name, action in rules.actions.items():
            self.amounts(action.cost, "actions", name, "cost")
            self.amounts(action.changes, "actions", name, "changes", known=self.own)
            self.ends(action.ends, "actions", name)

    def statuses_and_rests(self) -> None:
        rolled = {vocabulary.roll_name(name) for name in self.game.sheet.rollable}
        for name, status in self.rules.statuses.items():
            with self.at("statuses", name):
                for effect in read_effects(KINDS, status.effects):
                    if effect.kind in (vocabulary.LIMITED_BONUS.name, vocabulary.EDGE.name):
                        for scope in vocabulary.scopes_of(effect.value):
                            if not vocabulary.is_generic(scope):
                                _one_of(scope.removesuffix(" check"), rolled, "skill or number")
        for name, rest in self.rules.rests.items():
            with self.at("rests", name, "lasts"):
                read_seconds(rest.lasts, self.game.time_units)
            self.amounts(rest.restores or {}, "rests", name, "restores", known=self.own)
            self.ends(rest.ends, "rests", name)

    def formula(
        self,
        formula: str,
        known: Collection[str],
        *path: str | int,
        may_roll: bool = False,
        needed: bool = False,
    ) -> None:
        with self.at(*path):
            _require(formula or not needed, "is empty. Give a number or a formula.")
            if formula:
                formulas.check(formula, known, may_roll=may_roll)

    def roll(self, formula: str, known: Collection[str], *path: str, only_dice: bool = False) -> None:
        self.formula(formula, known, *path, may_roll=True)
        with self.at(*path):
            if formula:
                terms = [
                    one
                    for one in formulas.terms_of(formula)
                    if one.sign > 0 and formulas.rolls_dice(one.text)
                ]
                _require(
                    terms, f"has no dice. Write it like {code('3d6kh2' if only_dice else '2d6 + @rating')}."
                )
                is_all_dice = all(formulas.rolls_dice(one.text) for one in formulas.terms_of(formula))
                _require(is_all_dice or not only_dice, f"takes only dice, such as {code('3d6kh2')}.")
                nodes = walk(dice.parse(formulas.with_stand_ins(formula)).root)
                rerolls = any(
                    each.action in _REROLLS
                    for one in nodes
                    if isinstance(one, Dice)
                    for each in one.modifiers
                )
                _require(
                    not rerolls or self.rules.check.faces != "all",
                    f"rerolls, which cannot go with {_key('faces', 'all')}.",
                )

    def amounts(
        self, amounts: Mapping[str, str], *path: str | int, known: Collection[str] | None = None
    ) -> None:
        """A cost, or with `known` a change, which may be rolled or be `all`."""
        sheet = self.game.sheet
        sized = [*(name for one in sheet.sizes for name in (one.name, *one.aliases)), *sheet.budget]
        pools = [*sized, *(name for one in sheet.spendable for name in one.spellings)]
        for name, formula in amounts.items():
            with self.at(*path):
                if name:
                    _one_of(name, pools, "pool")
                else:
                    _require(self.rules.turn.budget, _NO_BUDGET)
                is_endless = any(
                    fold(name) in map(fold, one.spellings) and one.number.high == NUMBER
                    for one in sheet.spendable
                )
                _require(
                    fold(formula) != ALL or not is_endless,
                    f"fills {quoted(name)}, which has no range to fill.",
                )
            if known is None or fold(formula) != ALL:
                self.formula(
                    formula,
                    known or self.own,
                    *path,
                    *filter(None, [name]),
                    may_roll=known is not None,
                    needed=True,
                )

    def ends(self, names: Iterable[str], *path: str) -> None:
        with self.at(*path, "ends"):
            for name in names:
                _one_of(name, self.rules.statuses, "status")

    def _difficulty_and_challenge(self) -> None:
        rules, check = self.rules, self.rules.check
        self.roll(check.challenge, self.in_checks, "check", "challenge", only_dice=True)
        results = [one for one in (*rules.outcomes, *rules.attack.outcomes) if _can_be_read(one)]
        with self.at("check", "difficulty"):
            if rolls.uses_difficulty(rules):
                _require(
                    check.difficulty,
                    f"is missing. It says what {code('@difficulty')} is when nobody gives one.",
                )
            else:
                _require(
                    not (check.difficulty and check.target),
                    f"and {code('target')} both set the target. Keep one.",
                )
        with self.at("check", "challenge"):
            asks = outcomes.BEATEN in outcomes.quantities_in(results)
            _require(check.challenge or not asks, f"is missing, and {code('beaten')} counts its dice.")
            if check.challenge and all(map(_can_be_read, rules.outcomes)):
                is_judged = outcomes.need_no_target(rules.outcomes) and not rolls.has_own_target(rules)
                advice = (
                    f"Use outcomes such as {_key('when', 'beaten = 2')}, with a last one for any other roll."
                )
                _require(is_judged, f"takes the place of a target. {advice}")
                _require(
                    checks.compared_by(rules) == outcomes.TOTAL,
                    "leaves contests to be decided by their totals.",
                )

    def _circles(self) -> None:
        sheet = self.game.sheet

        def field_of(name: str) -> str:
            found = sheet.by_name.get(name) or sheet.by_name.get(name.removeprefix(MAXIMUM))
            return found.name if found else name

        needs = {
            name: [field_of(one) for one in names_in(formula)] for name, formula in sheet.formulas.items()
        }
        try:
            TopologicalSorter(needs).prepare()
        except CycleError as error:
            circle = error.args[1]
            key = next(
                key
                for key in ("derived", "pools", "skills")
                if circle[0] in map(stored_name, getattr(self.rules, key))
            )
            with self.at(key, circle[0]):
                raise Refusal(
                    f"depends on itself: {quoted(' → '.join(reversed(circle)))}. Change one of these."
                ) from None


def _can_be_read(result: Result) -> bool:
    try:
        outcomes.read_when(result.when)
    except Refusal:
        return False
    return True


def _require(holds: object, otherwise: str) -> None:
    if not holds:
        raise Refusal(otherwise)


def _key(key: str, text: str) -> str:
    return code(f'{key} = "{text}"')


def _one_of(typed: str, names: Iterable[str], what: str) -> None:
    known = {name: name for name in names}
    if lookup(typed, known, exact=True) is None:
        advice = suggestion(typed, known) or " The file has none yet."
        raise Refusal(f"names {quoted(typed)}, which is no {what} in this file.{advice}")
