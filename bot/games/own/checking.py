"""Whether a file's keys make sense together."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from graphlib import CycleError, TopologicalSorter

from bot import dice
from bot.dice.tree import Dice, walk
from bot.games.own import attack, checks, formulas, limits, outcomes, rolls
from bot.games.own.formulas import formula_name, names_in
from bot.games.own.game import KINDS, OwnGame
from bot.games.own.kept import KEPT
from bot.games.own.mistakes import Mistakes
from bot.games.own.outcomes import TARGET
from bot.games.own.rolls import CHECK_NAMES
from bot.games.own.schema import Result
from bot.games.own.sheet import MAXIMUM, stored_name
from bot.games.own.spending import ALL
from bot.games.own.throws import THEIR
from bot.markup import code, quoted
from bot.refusal import Refusal
from bot.table.core.durations import read_seconds
from bot.table.core.english import listed
from bot.table.core.names import fold, lookup, suggestion
from bot.table.core.words import whole_number
from bot.table.sheets import resistances
from bot.table.statuses import vocabulary
from bot.table.statuses.effects import read_effects

_FIELD_NAME = re.compile(r"[^\W\d_]+(?:[ _-][^\W\d_]+){0,3}")
_SHEET_WORDS = (
    *("weapon", "ability", "spell", "counter", "note", "notes", "portrait", KEPT.name),
    *(name for one in resistances.FIELDS for name in (one.name, *one.aliases)),
    *("name", "game", "values", "npc", "hidden", "open", "position", "placings", "surprised"),
)
_MOD_WORDS = ("preview", "override", "half", "halved", "direct", "adv", "dis", "disadv")
_FORMULA_WORDS = (*CHECK_NAMES, *attack.DAMAGE_NAMES, TARGET, rolls.DICE, outcomes.NATURAL, outcomes.MATCHING)
_FIRST_WORDS = re.compile(rf"(?:remove|current|{MAXIMUM}|maximum)\b|{THEIR}")
_NO_BUDGET = f"needs a budget to come from. Under {code('[turn]')}, write {code('budget = { actions = 2 }')}."
_REROLLS = ("reroll", "reroll once", "unique", "unique once")


def check_game(game: OwnGame, mistakes: Mistakes) -> None:
    checker = _Checker(game, mistakes)
    checker.names()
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

    def names(self) -> None:
        rules = self.rules
        with self.at("name"):
            _require(
                any(map(str.isalnum, rules.name)),
                f"is missing. Start the file with {_key('name', 'My game')}.",
            )
        taken = dict.fromkeys(map(formula_name, (*_SHEET_WORDS, *_FORMULA_WORDS)), "the bot")
        named: dict[str, Mapping[str, Sequence[str]]] = {
            "numbers": {name: one.aliases for name, one in rules.numbers.items()},
            "skills": {name: one.aliases for name, one in rules.skills.items()},
            "derived": dict.fromkeys(rules.derived, ()),
            "pools": {name: one.aliases for name, one in rules.pools.items()},
            "turn.budget": dict.fromkeys(self.game.sheet.budget, ()),
            "mods": {name: one.aliases for name, one in rules.mods.items()},
        }
        listings = [(key, name, ()) for key in ("texts", "lists") for name in getattr(rules, key)]
        for key, name, aliases in [
            *((key, *one) for key, some in named.items() for one in some.items()),
            *listings,
        ]:
            with self.at(key, name):
                for spelling in (name, *aliases):
                    _claim(spelling, key, taken)
        for key in ("difficulties", "actions", "rests", "statuses", "pages"):
            seen: set[str] = set()
            for name in getattr(rules, key):
                with self.at(key, name):
                    _check_title(name, seen)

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
        for name, formula in rules.derived.items():
            self.formula(formula, self.own, "derived", name, needed=True)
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
        for name, mod in rules.mods.items():
            with self.at("mods", name):
                _require(fold(name) not in _MOD_WORDS, "is a word that the bot uses. Choose another.")
            self.formula(mod.bonus, self.own, "mods", name, "bonus", may_roll=True)
            self.roll(mod.dice, self.in_checks, "mods", name, "dice")
            self.amounts(mod.cost, "mods", name, "cost")

    def outcomes(self, results: Sequence[Result], *path: str) -> None:
        seen: set[str] = set()
        for at, result in enumerate(results):
            with self.at(*path, at, "name"):
                _require(result.name, f"is missing. Write {_key('name', 'Success')}.")
                _check_title(result.name, seen)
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

    def roll(self, formula: str, known: Collection[str], *path: str) -> None:
        self.formula(formula, known, *path, may_roll=True)
        with self.at(*path):
            if formula:
                terms = [
                    one
                    for one in formulas.terms_of(formula)
                    if one.sign > 0 and formulas.rolls_dice(one.text)
                ]
                _require(terms, f"has no dice. Write it like {code('2d6 + @rating')}.")
                nodes = walk(dice.parse(formulas.with_stand_ins(formula)).root)
                rerolls = any(
                    each.action in _REROLLS
                    for one in nodes
                    if isinstance(one, Dice)
                    for each in one.modifiers
                )
                _require(
                    not rerolls or self.rules.check.faces == "kept",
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
                    _require(
                        self.rules.turn.budget,
                        _NO_BUDGET,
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


def _claim(name: str, key: str, taken: dict[str, str]) -> None:
    """These names are typed among values and mods, and used in formulas."""
    if not _FIELD_NAME.fullmatch(name) or len(name) > limits.NAME_LENGTH:
        raise Refusal(
            f"needs a name of up to four words and {limits.NAME_LENGTH} letters, with no digits or signs."
        )
    folded = formula_name(name)
    if (
        _FIRST_WORDS.match(fold(name))
        or taken.get(folded) == "the bot"
        or taken.get(folded.removeprefix(MAXIMUM)) == "pools" != taken.get(folded)
    ):
        raise Refusal(f"is a word that the bot uses. Choose another, such as {quoted(f'own {name}')}.")
    if folded in taken:
        raise Refusal(
            f"uses {quoted(name)}, which is already a name in {code(taken[folded])}. Choose another."
        )
    taken[folded] = key


def _check_title(name: str, seen: set[str]) -> None:
    if not any(map(str.isalpha, name)) or len(name) > limits.NAME_LENGTH or re.search(r"[,:\n]", name):
        raise Refusal(
            f"needs a name of up to {limits.NAME_LENGTH} characters, with a letter and no comma or colon."
        )
    _require(fold(name) not in seen, "is given twice. Keep one.")
    seen.add(fold(name))
