"""A file's outcomes as judges: of one roll, and of two rolls against each other."""

import re
from collections import Counter
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import NamedTuple

from bot.dice.tree import COMPARISONS
from bot.games.own import formulas, limits
from bot.games.own.schema import Result
from bot.markup import code, quoted
from bot.refusal import Refusal
from bot.table.checks.check import DRAW, FAILURE, HIT, MISS, ROLLED, SUCCESS, Verdict
from bot.table.checks.throws import Score
from bot.table.core.english import capitalised
from bot.table.core.names import near_miss

TARGET = "target"
TOTAL, MARGIN, NATURAL, MATCHING, BEATEN = QUANTITIES = ("total", "margin", "natural", "matching", "beaten")
PLAIN, BLOWS = (SUCCESS, FAILURE), (HIT, MISS)

_TEST = re.compile(r"([^<>=!]+?) ?(>=|<=|==|!=|=|>|<) ?([^<>=!]+)")
_FACE = re.compile(r"(-?\d{1,4})'?s")
_SIGNS = str.maketrans({"≥": ">=", "≤": "<=", "≠": "!=", "−": "-"})
_ICONS = {True: SUCCESS.icon, False: FAILURE.icon, None: DRAW.icon}
_HOW_TO_WRITE = (
    f"Write it like {code('total >= 10')}, {code('margin >= 3 and 6s >= 2')} or {code('natural = 1')}."
)


class Test(NamedTuple):
    """`left` is a quantity of the roll, a face such as `6s`, or like `right` a formula."""

    left: str
    sign: str
    right: str

    @property
    def is_about_the_roll(self) -> bool:
        return self.left in QUANTITIES or _FACE.fullmatch(self.left) is not None

    @property
    def formulas(self) -> tuple[str, ...]:
        return (self.right,) if self.is_about_the_roll else (self.left, self.right)

    @property
    def needs_target(self) -> bool:
        return self.left == MARGIN or any(TARGET in formulas.names_in(one) for one in self.formulas)


When = tuple[tuple[Test, ...], ...]
"""It holds if all the tests of any one group do. With no groups, it always holds."""
_Prepared = list[list[Callable[[Score], bool]]]


@lru_cache(maxsize=1024)
def read_when(text: str) -> When:
    groups = re.split(r"(?i) or ", text.translate(_SIGNS)) if text else []
    when = tuple(tuple(map(_read_test, re.split(r"(?i) and ", group))) for group in groups)
    if sum(map(len, when)) > limits.TESTS:
        raise Refusal(f"has too many parts: the most is {limits.TESTS}.")
    return when


def check_when(text: str, known: Collection[str]) -> None:
    for test in (test for group in read_when(text) for test in group):
        if not test.is_about_the_roll and "@" not in test.left:
            close = near_miss(test.left, QUANTITIES)
            advice = f"Did you mean {code(close)}?" if close else _HOW_TO_WRITE
            raise Refusal(f"asks about {quoted(test.left)}, which a roll does not have. {advice}")
        for formula in test.formulas:
            formulas.check(formula, known)


def names_asked(text: str) -> list[str]:
    asked = (formula for group in read_when(text) for test in group for formula in test.formulas)
    return [name for formula in asked for name in formulas.names_in(formula)]


def quantities_in(results: Sequence[Result]) -> set[str]:
    return {test.left for one in results for group in read_when(one.when) for test in group}


def faces_in(results: Sequence[Result]) -> tuple[int, ...] | None:
    """Those that the outcomes ask about; None if they need every face."""
    asked = quantities_in(results)
    if NATURAL in asked or MATCHING in asked:
        return None
    return tuple(sorted({int(face[1]) for face in map(_FACE.fullmatch, asked) if face}))


def need_no_target(results: Sequence[Result]) -> bool:
    """Whether every roll gets one of these outcomes, even with nothing to beat."""
    tests = [test for one in results for group in read_when(one.when) for test in group]
    return bool(results) and not results[-1].when and not any(test.needs_target for test in tests)


def verdict_of(result: Result) -> Verdict:
    success = result.success if isinstance(result.success, bool) else None
    return Verdict(result.icon or _ICONS[success], capitalised(result.name), success, result.text)


def _read_test(text: str) -> Test:
    if (parts := _TEST.fullmatch(text.strip())) is None:
        raise Refusal(f"has {quoted(text)}, which compares nothing. {_HOW_TO_WRITE}")
    left = parts[1].lower()
    return Test(left.removeprefix("@") if left[1:] in QUANTITIES else left, parts[2], parts[3])


@dataclass(frozen=True)
class Grading:
    """The first outcome that holds; with none, whether the roll reached its target."""

    outcomes: tuple[tuple[When, Verdict], ...]
    values: tuple[tuple[str, int], ...]
    """The names in the outcomes' formulas, apart from the target."""
    target: int | None
    under: bool = False
    otherwise: tuple[Verdict, Verdict] = PLAIN
    ladder: tuple[tuple[int, str], ...] = ()

    def __call__(self, scores: Sequence[Score]) -> Verdict:
        """A second score is that of the challenge dice, whose faces are then the ones that count."""
        verdict = self.grade(Score(scores[0].total, scores[-1].naturals))[1]
        rung = next((name for least, name in self.ladder if scores[0].total >= least), "")
        return replace(verdict, remark=f"{rung}. {verdict.remark}".strip()) if rung else verdict

    def margin(self, score: Score) -> int:
        """By how much the roll did better than it had to."""
        return ((self.target or 0) - score.total) * (1 if self.under else -1)

    def grade(self, score: Score) -> tuple[int, Verdict]:
        """The outcome's place in the file, and the outcome."""
        is_unsure = False
        for at, (groups, verdict) in enumerate(self._ready):
            if groups is None:
                is_unsure = True
            elif any(all(test(score) for test in group) for group in groups) or not (groups or is_unsure):
                return at, verdict
        if self.target is None:
            return len(self.outcomes), ROLLED
        return len(self.outcomes), self.otherwise[self.margin(score) < 0]

    @cached_property
    def _ready(self) -> list[tuple[_Prepared | None, Verdict]]:
        """With each formula worked out. None for an outcome that cannot be told without a target."""
        ready: list[tuple[_Prepared | None, Verdict]] = []
        for when, verdict in self.outcomes:
            known = [
                one for one in when if self.target is not None or not any(test.needs_target for test in one)
            ]
            groups = [[self._prepared(test) for test in group] for group in known]
            if groups or not when:
                ready.append((groups, verdict))
            if len(known) < len(when):
                ready.append((None, verdict))
        return ready

    def _prepared(self, test: Test) -> Callable[[Score], bool]:
        values = dict(self.values) | {TARGET: self.target or 0}
        holds, right = COMPARISONS[test.sign], formulas.work_out(test.right, values.__getitem__)
        if not test.is_about_the_roll:
            always = holds(formulas.work_out(test.left, values.__getitem__), right)
            return lambda _: always
        quantity = self._quantity(test.left)
        return lambda score: holds(quantity(score), right)

    def _quantity(self, name: str) -> Callable[[Score], int]:
        if face := _FACE.fullmatch(name):
            wanted = int(face[1])
            return lambda score: score.naturals.count(wanted)
        quantities: dict[str, Callable[[Score], int]] = {
            TOTAL: lambda score: score.total,
            MARGIN: self.margin,
            NATURAL: lambda score: sum(score.naturals),
            BEATEN: lambda score: sum(
                (score.total < face if self.under else score.total > face) for face in score.naturals
            ),
            MATCHING: lambda score: max(Counter(score.naturals).values(), default=0),
        }
        return quantities[name]


@dataclass(frozen=True)
class Opposed:
    ours: Grading
    theirs: Grading
    by: str
    tie: bool | None
    """Whether the first side takes a tie; None for a draw."""

    def __call__(self, scores: Sequence[Score]) -> Verdict:
        if self.by == TARGET:
            return self.against(scores[1])(scores[:1])
        ours, theirs = self._rank(0, scores[0]), self._rank(1, scores[1])
        won, lost = self.ours.otherwise
        if ours is None:
            return lost if theirs is not None or lost is MISS else replace(DRAW, remark="Both fail.")
        wins = True if theirs is None else self.tie if ours == theirs else ours > theirs
        return DRAW if wins is None else won if wins else lost

    def against(self, theirs: Score) -> Grading:
        """The first side's outcomes, with the other's total as their target."""
        if theirs.total not in self._gradings:
            self._gradings[theirs.total] = replace(self.ours, target=theirs.total)
        return self._gradings[theirs.total]

    def margin(self, scores: Sequence[Score]) -> int:
        if self.by in (TOTAL, TARGET):
            return self.against(scores[1]).margin(scores[0])
        return self.ours.margin(scores[0]) - max(0, self.theirs.margin(scores[1]))

    @cached_property
    def _gradings(self) -> dict[int, Grading]:
        return {}

    @cached_property
    def _ranks(self) -> dict[tuple[int, Score], int | None]:
        return {}

    def _rank(self, side: int, score: Score) -> int | None:
        """Higher is better. None for a roll that failed by itself, and so cannot win."""
        grading = self.theirs if side else self.ours
        if self.by == TOTAL:
            return -score.total if grading.under else score.total
        if (side, score) not in self._ranks:
            place, verdict = grading.grade(score)
            rank = grading.margin(score) if self.by == MARGIN else -place
            self._ranks[side, score] = None if verdict.success is False else rank
        return self._ranks[side, score]
