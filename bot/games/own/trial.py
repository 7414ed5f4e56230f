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
    """Its samples, which are not stored. After other mistakes, no formula can be trusted to work."""
    is_sound = not mistakes
    there = replace(table, load_game=lambda _: game)
    for path, cause in _causes(game):
        with mistakes.at(*path, "gives"):
            if cause.gives:
                read_in_full(there, cause.gives)
        with mistakes.at(*path, "lasts"):
            if cause.lasts and not cause.gives:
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
            if is_sound:
                apply_values(there, character, sample.values)
            for entry in () if is_sound else game.form.entries(sample.values):
                game.form.fill(character, entry, Filled())
            samples.append(character)
    return samples


def odds_lines(game: OwnGame, samples: Sequence[Character]) -> list[str]:
    """Each outcome's chance for a weak, a usual and a strong character."""
    rules = game.rules
    character = samples[0] if samples else Character(id=0, name="", family=game.key, owner=0)
    ratings = rules.check.ratings or _ratings(game, samples)
    described = [_check(game, character, rating, None) for rating in ratings]
    against = ""
    if described[1].target is None and not described[1].grades:
        named = sorted(rules.difficulties.items(), key=lambda one: one[1])
        name, difficulty = named[(len(named) - 1) // 2] if named else ("", _middling_total(described[1]))
        described = [_check(game, character, rating, difficulty) for rating in ratings]
        against = f" against {f'{name} ({difficulty})' if name else difficulty}"
    tallies = [_by_name(one) for one in described]
    names = dict.fromkeys([*described[1].grades, *(name for one in tallies for name in one or ())])
    rows = [
        ("", *_COLUMNS),
        (RATING, *map(str, ratings)),
        *(
            (name or "No verdict", *("?" if one is None else percent(one[name]) for one in tallies))
            for name in names
        ),
    ]
    notes = [small("A ? has too many dice for an exact chance. It still rolls.")] if None in tallies else []
    never = [name for name in names if None not in tallies and not any(one and one[name] for one in tallies)]
    if never:
        notes.append(
            small(f"{listed(never)} never came up. The first outcome that holds is the one that counts.")
        )
    width = min(_WIDEST_NAME, max(len(name) for name, *_ in rows))
    table_lines = [
        code(f"{shorten(name, width):<{width}}" + "".join(f"{cell:>7}" for cell in cells))
        for name, *cells in rows
    ]
    return [f"The chances of a check{against}:", *table_lines, *notes]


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
    return checks.alone(attempt, rolls.prepare(game.sheet, attempt, results), results, character)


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
    if rolled and rolled[0].high - rolled[0].low <= _WIDEST_RANGE:
        added = [rolled[0], *filter(None, [sheet.tied.get(rolled[0].name)])]
        low, high = sum(one.low for one in added), sum(one.high for one in added)
        if high - low <= _WIDEST_RANGE:
            return [low + round((high - low) * share) for share in (0.2, 0.5, 0.8)]
    if check.under:
        middle = _middling_total(_check(game, Character(id=0, name="", family=game.key, owner=0), 0, None))
        return round(middle * 0.6), middle, round(middle * 1.4)
    if re.search(r"d\(?@", check.roll):
        return 4, 8, 12
    is_a_pool = any(formulas.rolls_dice(text) and "@" in text for _, text in formulas.terms_of(check.roll))
    return (2, 4, 6) if is_a_pool else (0, 2, 4)
