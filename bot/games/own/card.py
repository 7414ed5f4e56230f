"""The sheet as a card, and the pages of Build."""

from collections.abc import Iterable, Sequence

from bot.games.own.kept import KEPT
from bot.games.own.sheet import Arm, Die, Sheet, Values
from bot.markup import bold
from bot.table.core.character import Character
from bot.table.core.english import capitalised
from bot.table.core.report import MENU_SIZE, Section
from bot.table.core.words import signed
from bot.table.sheets import resistances
from bot.table.sheets.building import FORM_PARTS, BuildPage
from bot.table.sheets.extras import Usable
from bot.table.sheets.fields import Number

_MOST_ON_THEIR_OWN = 15


def sections(sheet: Sheet, character: Character) -> list[Section]:
    values = Values(sheet, character)

    def in_a_row(numbers: Iterable[Number]) -> list[str]:
        # A no-break space keeps each number beside its name when a phone wraps the line.
        row = " · ".join(f"{one.title}\u00a0{bold(_shown(one, values.size(one)))}" for one in numbers)
        return [row] if row else []

    spendable = {one.key for one in sheet.spendable}
    texts = [f"{bold(one.title)} {one.of(character)}" for one in sheet.texts if one.is_on(character)]
    lists = [
        Section(
            one.title,
            [f"{capitalised(entry.name)}{entry.text and f': {entry.text}'}" for entry in one.all(character)],
            minor=True,
        )
        for one in sheet.lists
    ]
    return [
        Section("", texts),
        Section(
            "",
            [*in_a_row(one for one in sheet.numbers if one.name not in spendable), *in_a_row(sheet.derived)],
        ),
        Section("Skills", in_a_row(one for one in sheet.skills if one.is_on(character))),
        Section(
            "Other skills",
            in_a_row(one for one in sheet.skills if not one.is_on(character) and values.size(one)),
            minor=True,
        ),
        Section("Defence", resistances.sheet_lines(character)),
        Section("Weapons", _arm_lines(sheet.weapons, character)),
        Section("Abilities", _arm_lines(sheet.abilities, character)),
        *lists,
        Section("Kept from another version", [one.text for one in KEPT.all(character)], minor=True),
    ]


def _shown(number: Number, value: int) -> str:
    return f"d{value}" if isinstance(number, Die) and value > 0 else str(value)


def _arm_lines(listing: Usable[Arm], character: Character) -> list[str]:
    def line(arm: Arm) -> str:
        rolled = f"{capitalised(arm.skill)} {signed(arm.bonus) if arm.bonus else ''}".strip()
        parts = filter(None, (bold(capitalised(arm.name)), rolled, arm.damage))
        return " · ".join(parts) + listing.extras(character, arm.name).shown

    return [line(arm) for arm in listing.all(character)]


def build_pages(sheet: Sheet) -> list[BuildPage]:
    rolled = ("damage", *(one.name for one in sheet.weapons.keyed))
    return [
        *_number_pages("Numbers", sheet.numbers),
        *_number_pages("Skills", sheet.skills),
        *([BuildPage("About", sheet.texts)] if sheet.texts else []),
        BuildPage("Weapon", listing=sheet.weapons, details=rolled),
        BuildPage("Ability", listing=sheet.abilities, details=rolled),
        BuildPage("Healing", listing=sheet.abilities, details=("heals",)),
        *(BuildPage(f"Add to {one.title}", listing=one, details=("text",)) for one in sheet.lists),
    ]


def _number_pages(title: str, numbers: Sequence[Number]) -> list[BuildPage]:
    if len(numbers) > _MOST_ON_THEIR_OWN:
        low, high = min(one.low for one in numbers), max(one.high for one in numbers)
        return [BuildPage(title, numbers, range(low, high + 1) if high - low < MENU_SIZE else ())]
    fives = [numbers[at : at + FORM_PARTS] for at in range(0, len(numbers), FORM_PARTS)]
    return [BuildPage(f"{title} {at}" if fives[1:] else title, five) for at, five in enumerate(fives, 1)]
