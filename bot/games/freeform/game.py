"""Freeform as a `Game`."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from bot.games.freeform import attack, build, checks, conditions, damage, rest, sheet
from bot.markup import bold
from bot.refusal import Refusal
from bot.table.checks.check import Check, Request
from bot.table.checks.mods import Mods
from bot.table.checks.throws import Part, Throw
from bot.table.core.character import Character
from bot.table.core.completion import Completion
from bot.table.core.names import fold, near_miss
from bot.table.core.pools import Health, Pool
from bot.table.core.reference import read_reference
from bot.table.core.report import Section
from bot.table.core.status import SaveEnds, Status, StatusRule
from bot.table.core.table import Table
from bot.table.game import Game, TurnButton
from bot.table.health.amounts import Amounts
from bot.table.sheets.building import BuildPage
from bot.table.sheets.extras import Ability
from bot.table.statuses import influence, reading
from bot.table.statuses.vocabulary import INITIATIVE, STATS, roll_name, tags_of

_COMMON_STATUSES = ("Blessed +1d4", "Burning 1d6 fire per turn", "Frightened", "Poisoned", "Prone", "Stunned")


_OFFERS = {
    Completion.STATUS: _COMMON_STATUSES,
    Completion.DAMAGE_MODS: ("half",),
    Completion.HEAL_MODS: ("temp",),
    Completion.ATTACK_MODS: ("crit", "damage +1d6"),
    Completion.DEFENCE_MODS: ("+2 cover", "+5 cover", "half"),
}
_USUAL_DC = 10
_VERY_CLOSE = 85


class Freeform(Game):
    key = family = "freeform"
    title = "Freeform"
    credit = "Plain d20 rules, for any game."
    form = sheet.FORM
    reference = read_reference(__package__)
    mod_examples = ("advantage", "disadvantage", "+2", "+1d4", "-2")
    common_mods = ("advantage", "disadvantage")
    rests = tuple(rest.RESTS)
    counters_refill = "long"
    house_rules = (conditions.CONDITIONS,)
    effect_kinds = conditions.KINDS

    def pools(self, table: Table, character: Character) -> Sequence[Pool]:
        return sheet.pools(character)

    def health_pool(self, table: Table, character: Character) -> Pool | None:
        return sheet.hit_points(character)

    def budget(self, table: Table, character: Character) -> str:
        return ""

    def sheet_sections(self, table: Table, character: Character) -> list[Section]:
        return sheet.sections(character)

    def skills(self, table: Table, character: Character) -> list[str]:
        return list(sheet.numbers(character))

    def weapons(self, table: Table, character: Character) -> list[str]:
        return [one.name for one in attack.abilities(character) if one.is_attack]

    def check_sheet(self, table: Table, character: Character) -> None:
        if name := sheet.clashing_counter(character):
            raise Refusal(f"A counter cannot be called {name}, which already means hit points.")

    def health(self, table: Table, character: Character) -> Health | None:
        health, temporary = super().health(table, character), sheet.TEMP_HP.of(character)
        return replace(health, text=f"{health.text} +{temporary}") if health and temporary else health

    def numbers(self, table: Table, character: Character) -> Mapping[str, int]:
        own = sheet.numbers(character)
        spelt = {roll_name(name): value for name, value in own.items()}
        abilities = {
            name: spelt[short] for short, long in STATS.items() if short in spelt for name in (short, long)
        }
        taken = set(map(fold, own))
        others = {name: value for name, value in abilities.items() if name not in taken}
        return {**own, **others, **super().numbers(table, character)}

    def build_pages(self, table: Table, character: Character) -> Sequence[BuildPage]:
        return build.PAGES

    def check(self, table: Table, request: Request) -> Check:
        return checks.check(table, request)

    def contest(self, table: Table, request: Request, opponent: Character) -> Check:
        return checks.contest(table, request, opponent)

    def attack(self, table: Table, request: Request, target: Character) -> Check:
        return attack.attack(table, request, target)

    def abilities(self, table: Table, character: Character) -> Sequence[Ability]:
        return attack.abilities(character)

    def cost(self, table: Table, character: Character, ability: Ability, mods: Mods) -> Callable[[], None]:
        return conditions.able(table, character, mods)

    def concentration_save(self, damage: int) -> SaveEnds:
        return SaveEnds(skill="Con save", vs=str(max(_USUAL_DC, damage // 2)))

    def plain_save(self, typed: SaveEnds) -> SaveEnds:
        return SaveEnds(skill=typed.skill or "save", vs=str(_USUAL_DC))

    def death_roll(self, table: Table, character: Character) -> str:
        return conditions.DEATH_SAVE if conditions.is_dying(table, character) else ""

    def heal(self, table: Table, character: Character, amount: int, mods: Mods) -> None:
        if mods.flag("temp", "temporary", "temp hp"):
            sheet.TEMP_POOL.set(character, held := max(amount, sheet.TEMP_HP.of(character)))
            now = character.veil(f" · {sheet.TEMP_HP.title} {held}")
            table.say(f"💚 {bold(character.name)} gains {amount} temporary HP, or keeps more{now}")
            return
        super().heal(table, character, amount, mods)
        conditions.clear_tally(character)

    def set_pool(self, table: Table, character: Character, pool: Pool, value: int) -> None:
        pool.set(character, value)
        conditions.clear_tally(character)

    def optional_statuses(self, table: Table) -> Sequence[StatusRule]:
        return conditions.RULES if conditions.are_on(table) else ()

    def move(self, table: Table, character: Character, distance: str, mods: Mods) -> None:
        influence.require_able(table, character, influence.NO_MOVEMENT, override=mods.override)
        super().move(table, character, distance, mods)

    def take_damage(self, table: Table, character: Character, amounts: Amounts, mods: Mods) -> int:
        return damage.take_damage(table, character, amounts, halved=mods.halved())

    def rest(self, table: Table, character: Character, kind: str, mods: Mods) -> int:
        return rest.rest(table, character, kind)

    def read_status(self, table: Table, text: str) -> Status:
        # A bare name that is nearly a condition's is more likely a slip than a new status.
        names = [rule.name for rule in self.optional_statuses(table)]
        is_slip = not reading.split_status(table, text)[1] and near_miss(text, names, _VERY_CLOSE)
        return reading.read_status(table, text, any_name=not is_slip)

    def initiative(self, table: Table, character: Character, mods: Mods) -> Throw:
        bonus = sheet.INITIATIVE.of(character)
        parts, tags = [Part(bonus, sheet.INITIATIVE.title)] if bonus else [], tags_of(INITIATIVE)
        parts += influence.limited_bonuses(table, character, tags)
        return checks.d20(mods, *parts, edges=influence.edges(table, character, tags))

    def turn_buttons(self, table: Table, character: Character) -> Sequence[TurnButton]:
        return (TurnButton("Hold", "hold"),)

    def offer(
        self, table: Table, character: Character | None, option: Completion, typed: str
    ) -> Sequence[str]:
        own = _OFFERS.get(option, ())
        return [*super().offer(table, character, option, typed), *own]
