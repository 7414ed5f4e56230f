"""One page of Build as a form's questions, and its answers as entries of the `values` language."""

from collections.abc import Mapping, Sequence
from typing import Any

from bot.refusal import Refusal
from bot.table.core.character import Character
from bot.table.core.english import capitalised
from bot.table.core.names import fold
from bot.table.core.report import MENU_SIZE, Pick, Question
from bot.table.core.table import Table
from bot.table.core.words import comma_list, in_quotes
from bot.table.sheets.building import FORM_PARTS, BuildPage
from bot.table.sheets.extras import Usable
from bot.table.sheets.fields import Choice, Dice, Maximum, Number, Scalar, Text
from bot.table.sheets.form import NOTES, PORTRAIT
from bot.table.sheets.listing import Listing
from bot.table.statuses.reading import known_rules, read_in_full

_HEALS = Text("heals", label="Heals")
_EXTRAS = {"area": "Reaches an area", "times 2": "Strikes twice", "concentration": "Needs concentration"}
_BOONS = ("Blessed +1d4", "Shielded +2 ac", "Hindered -2")


def questions(table: Table, character: Character, page: BuildPage) -> list[Question]:
    if page.listing:
        return _ask_entry(table, character, page, page.listing)
    if _has_numbers_to_tick(page):
        every = tuple(Pick(one.title, one.name, _shown(one, character)) for one in page.fields)
        return [
            Question("ticked", page.title, required=True, picks=every, several=True),
            _ask(Number("value", label="Set them to"), page.usual, "", required=True),
        ]
    if len(page.fields) > FORM_PARTS:
        return [
            Question(
                rank,
                capitalised(rank),
                picks=tuple(Pick(one.title, chosen=one.of(character) == rank) for one in page.fields),
                several=True,
            )
            for rank in _ranks(page.fields)
        ]
    return [_ask(one, page.usual, _shown(one, character)) for one in page.fields]


def shown(character: Character, page: BuildPage) -> dict[str, str]:
    return {one.name: _shown(one, character) for one in page.fields}


def entries(
    character: Character, page: BuildPage, answers: Mapping[str, str], was: Mapping[str, str]
) -> list[str]:
    """Only for the answers that differ from what `was` shown, as the sheet may have changed since."""
    if page.listing:
        return _added(character, page, page.listing, answers)
    if _has_numbers_to_tick(page):
        return [f"{name}: {in_quotes(answers['value'])}" for name in answers["ticked"].splitlines()]
    if len(page.fields) > FORM_PARTS:
        # One that is ticked twice gets the higher rank.
        ranks = {title: rank for rank in _ranks(page.fields) for title in answers[rank].splitlines()}
        answers = {one.name: ranks.get(one.title, "") for one in page.fields}
    if PORTRAIT in page.fields and answers[PORTRAIT.name]:
        PORTRAIT.read(answers[PORTRAIT.name])  # else a slip would be taken for a note
    changed = [(one, answers[one.name]) for one in page.fields if answers[one.name] != was.get(one.name)]
    return [
        f"{one.name}: {in_quotes(answer)}" if answer else f"remove {one.name}"
        for one, answer in changed
        if answer or one.is_on(character)
    ]


def _has_numbers_to_tick(page: BuildPage) -> bool:
    return len(page.fields) > FORM_PARTS and isinstance(page.fields[0], Number)


def _shown(field: Scalar[Any], character: Character) -> str:
    """A number that the rules work out, or that means none, starts blank."""
    is_unset = isinstance(field, Maximum | Choice) and not field.is_on(character)
    value = field.of(character)
    return "" if is_unset or (isinstance(field, Number) and value < field.low) else str(value)


def _ranks(fields: Sequence[Scalar[Any]]) -> list[str]:
    first = fields[0]
    options = first.options.values() if isinstance(first, Choice) else ()
    return [one for one in dict.fromkeys(options) if one not in ("none", "untrained")]


def _ask(field: Scalar[Any], usual: Sequence[int], now: str, *, required: bool = False) -> Question:
    values: Sequence[str] = ()
    if isinstance(field, Choice):
        values = list(dict.fromkeys(field.options.values()))
    elif isinstance(field, Number) and not isinstance(field, Maximum):
        numbers = range(field.low, field.high + 1) if field.high - field.low < MENU_SIZE else usual
        values = [str(one) for one in numbers if field.low <= one <= field.high]
    if values and (not now or now in values):
        picks = tuple(Pick(capitalised(one), one, chosen=one == now) for one in values)
        return Question(field.name, field.title, required=required, picks=picks)
    hint = "Dice, such as 1d8" if isinstance(field, Dice) or field is _HEALS else ""
    hint = "https://…" if field is PORTRAIT else hint
    return Question(field.name, field.title, now, hint, long=field is NOTES, required=required)


def _details(page: BuildPage, listing: Listing[Any]) -> list[Scalar[Any]]:
    every = {one.name: one for one in (*listing.details, *listing.keyed, _HEALS)}
    return [every[name] for name in page.details]


def _ask_entry(table: Table, character: Character, page: BuildPage, listing: Listing[Any]) -> list[Question]:
    needed = {*Listing.lacking(listing, {"name": ""}), _HEALS.name} - (
        {"damage"} if _HEALS.name in page.details else set()
    )
    details = [_ask(one, page.usual, "", required=one.name in needed) for one in _details(page, listing)]
    if page.names:
        free = tuple(Pick(capitalised(name)) for name in page.names if listing.get(character, name) is None)
        ticked = [Question("ticked", page.title, picks=free, several=True)] if free else []
        return [
            *ticked,
            Question("name", "Others" if free else "Names", hint="With commas between"),
            *details,
        ]
    asked = [Question("name", "Name", required=True), *details]
    if isinstance(listing, Usable) and len(asked) < FORM_PARTS:
        named = [rule.name for rule in known_rules(table) if rule.effects or rule.summary]
        statuses = [one for one in (*_BOONS, *named) if _can_give(table, one)]
        extras = [Pick(label, words) for words, label in _EXTRAS.items()]
        extras += [
            Pick(f"Gives {one}", f"gives {in_quotes(one)} for 3 rounds", "For 3 rounds") for one in statuses
        ]
        asked.append(Question("extras", "It also", picks=tuple(extras[:MENU_SIZE]), several=True))
    return asked


def _can_give(table: Table, status: str) -> bool:
    try:
        read_in_full(table, status)
    except Refusal:
        return False
    return True


def _added(
    character: Character, page: BuildPage, listing: Listing[Any], answers: Mapping[str, str]
) -> list[str]:
    names = comma_list(f"{answers.get('ticked', '')}\n{answers['name']}") if page.names else [answers["name"]]
    extras = answers.get("extras", "").splitlines()
    if sum(one.startswith("gives ") for one in extras) > 1:
        raise Refusal("It can give only one status.")
    details = [
        f"{one.name} {in_quotes(answers[one.name])}" for one in _details(page, listing) if answers[one.name]
    ]
    typed = [f"{in_quotes(_own_case(name, page))}: {' '.join(details + extras)}" for name in names]
    for text in typed:
        # Refused here, it is for what it lacks, and not for looking like some other entry.
        listing.assign(character.model_copy(deep=True), text)
    return [f"{listing.name} {text}" for text in typed]


def _own_case(name: str, page: BuildPage) -> str:
    return next((one for one in page.names if fold(one) == fold(name)), name)
