"""Trying a new game out: its samples and statuses at a table, and what its dice do."""

import re
import statistics
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from bot.dice.chance import percent
from bot.games.own import checks, formulas, rolls
from bot.games.own.game import OwnGame
from bot.games.own.mistakes import Mistakes
from bot.games.own.rolls import RATING, Attempt, Rating
from bot.games.own.schema import Action, Result
from bot.markup import code, shorten, small
from bot.refusal import Refusal
from bot.table.checks.chance import chances
from bot.table.checks.check import Check, Verdict
from bot.table.checks.throws import Part, Score
from bot.table.core.character import Character
from bot.table.core.durations import read_duration
from bot.table.core.english import listed
from bot.table.core.table import Table
from bot.table.sheets import creation
from bot.table.sheets.form import Filled
from bot.table.sheets.values import apply_values
from bot.table.statuses.reading import read_in_full
from bot.table.statuses.saves import split_save

_COLUMNS = ("weak", "usual", "strong")
_WIDEST_NAME = 16
_WIDEST_RANGE = 200


def try_out(table: Table, game: OwnGame, mistakes: Mistakes) -> list[Character]:
    """Its players' samples, not stored. After other mistakes, no formula can be trusted to work."""
    is_sound = not mistakes
    there = replace(table, load_game=lambda _: game)
    for path, cause in _causes(game):
        statuses = {key: text for key in ("gives", "inflicts") if (text := getattr(cause, key, ""))}
        for key, status in statuses.items():
            with mistakes.at(*path, key):
                read_in_full(there, status)
        with mistakes.at(*path, "lasts"):
            if cause.lasts and not statuses:
                raise Refusal(f"says how long a status lasts, but nothing {code('gives')} one.")
            if length := split_save(cause.lasts)[0]:
                read_duration(length, game.time_units)
    samples = []
    for at, sample in enumerate(game.samples):
        with mistakes.at("samples", at, "name"):
            creation.character_name(sample.name)
        with mistakes.at("samples", at, "values"):
            character = creation.nobody(there)
            character.npc = sample.npc
            _fill(there, character, sample.values, is_sound=is_sound)
            samples += [] if sample.npc else [character]
    return samples


def _fill(table: Table, character: Character, values: str, *, is_sound: bool) -> None:
    form = table.game.form
    try:
        if is_sound:
            apply_values(table, character, values)
        for entry in () if is_sound else form.entries(values):
            form.fill(character, entry, Filled())
    except Refusal as refusal:
        raise Refusal(f"does not fit the sheet. {refusal.text}") from None


def odds_lines(game: OwnGame, samples: Sequence[Character]) -> list[str]:
    """Each outcome's chance for a weak, a usual and a strong character."""
    character = samples[0] if samples else Character(id=0, name="", family=game.key, owner=0)
    try:
        ratings = game.rules.check.ratings or _ratings(game, samples)
        name, difficulty = _difficulty(game, _check(game, character, ratings[1], None))
        described = [_check(game, character, rating, difficulty) for rating in ratings]
    except Refusal as refusal:
        advice = f"Under {code('[check]')}, give three {code('ratings')} that it can roll."
        return [f"There is no table of chances. {refusal.text} {advice}"]
    if not any(tallies := [_by_name(one) for one in described]):
        return ["Its checks have too many dice for exact chances. They still roll."]
    targets = {one.target for one in described}
    shown = targets.pop() if difficulty is None and len(targets) == 1 else difficulty
    against = "" if shown is None else f" against {f'{name} ({shown})' if name else shown}"
    return [f"The chances of a check{against}:", *_table(ratings, described, tallies)]


def _difficulty(game: OwnGame, usual: Check) -> tuple[str, int | None]:
    """A middling one and its name, if a check has no verdict without."""
    if usual.target is not None or usual.grades:
        return "", None
    named = sorted(game.rules.difficulties.items(), key=lambda one: one[1])
    return named[(len(named) - 1) // 2] if named else ("", _middling_total(usual))


def _table(
    ratings: Sequence[int], described: Sequence[Check], tallies: list[dict[str, Fraction] | None]
) -> list[str]:
    names = dict.fromkeys([*described[1].grades, *(name for one in tallies for name in one or ())])
    rows = [("", *_COLUMNS), (RATING, *map(str, ratings))]
    rows += [(name, *("?" if one is None else percent(one[name]) for one in tallies)) for name in names]
    successes = {verdict.name for one in described for verdict in chances(one) or () if verdict.success}
    if len(successes) > 1 and None not in tallies:
        rows.append(
            ("Any success", *(percent(sum(one[name] for name in successes)) for one in tallies if one))
        )
    width = min(_WIDEST_NAME, max(len(name) for name, *_ in rows))
    lines = [
        code(f"{shorten(name, width):<{width}}" + "".join(f"{cell:>7}" for cell in cells))
        for name, *cells in rows
    ]
    if None in tallies:
        lines.append(small("A ? has too many dice for an exact chance. It still rolls."))
    elif never := [name for name in names if not any(one and one[name] for one in tallies)]:
        lines.append(
            small(f"No roll gives {listed(never, 'or')}. Look at its condition, and at those before it.")
        )
    return lines


def _causes(game: OwnGame) -> Iterator[tuple[tuple[str | int, ...], Result | Action]]:
    rules = game.rules
    yield from ((("outcomes", at), one) for at, one in enumerate(rules.outcomes))
    yield from ((("attack", "outcomes", at), one) for at, one in enumerate(rules.attack.outcomes))
    yield from ((("actions", name), one) for name, one in rules.actions.items())


def _check(game: OwnGame, character: Character, rating: int, difficulty: int | None) -> Check:
    """The rating is shared between number and skill, for a roll that uses them apart."""
    is_split = rolls.TRAINING in formulas.names_in(f"{game.rules.check.roll} {game.rules.check.target}")
    training = rating // 2 if is_split else 0
    attempt = Attempt(
        character, Rating("", (Part(rating - training),), (Part(training),)), difficulty=difficulty
    )
    results = game.rules.outcomes
    return checks.alone(game.sheet, attempt, rolls.prepare(game.sheet, attempt, results), results, character)


def _by_name(check: Check) -> dict[str, Fraction] | None:
    if (by_verdict := chances(check)) is None:
        return None
    tally: dict[str, Fraction] = defaultdict(Fraction)
    for verdict, chance in sorted(by_verdict.items(), key=lambda one: not one[0].success):
        tally[verdict.name] += chance
    return tally


def _middling_total(check: Check) -> int:
    by_total = chances(replace(check, judge=_as_total)) or {}
    return round(sum(int(verdict.name) * chance for verdict, chance in by_total.items()))


def _as_total(scores: Sequence[Score]) -> Verdict:
    return Verdict("", str(scores[0].total), None)


def _ratings(game: OwnGame, samples: Sequence[Character]) -> Sequence[int]:
    """From the samples' sheets; else from the ranges; else by what the rating does in the roll."""
    sheet, check = game.sheet, game.rules.check
    spendable = {one.key for one in sheet.spendable}
    rolled = sheet.skills or [one for one in sheet.numbers if one.name not in spendable]
    found = sorted(
        rolls.read_rating(sheet, sample, one.name).total
        for sample in samples
        for one in rolled
        if one.is_on(sample)
    )
    if len(set(found)) >= len(_COLUMNS):
        return found[0], statistics.median_low(sorted(set(found))), found[-1]
    if re.search(r"d\(?@", check.roll):
        return 4, 8, 12
    if rolled and rolled[0].high - rolled[0].low <= _WIDEST_RANGE:
        added = [rolled[0], *filter(None, [sheet.tied.get(rolled[0].name)])]
        low, high = sum(one.low for one in added), sum(one.high for one in added)
        if high - low <= _WIDEST_RANGE:
            return [low + round((high - low) * share) for share in (0.2, 0.5, 0.8)]
    if check.under:
        middle = _middling_total(_check(game, Character(id=0, name="", family=game.key, owner=0), 0, None))
        return round(middle * 0.6), middle, round(middle * 1.4)
    is_a_pool = any(formulas.rolls_dice(text) and "@" in text for _, text in formulas.terms_of(check.roll))
    return (2, 4, 6) if is_a_pool else (0, 2, 4)
