"""Dromissium as a `Game`."""

from collections.abc import Callable, Sequence

from bot.games.dromissium import (
    actions,
    build,
    card,
    checks,
    costs,
    damage,
    effects,
    initiative,
    manoeuvres,
    movement,
    rest,
    rolls,
    sheet,
    statuses,
    topics,
)
from bot.games.dromissium.editions import Edition
from bot.games.dromissium.initiative import hold
from bot.games.dromissium.skills import ABILITIES, SKILLS
from bot.table.checks.check import Check, Request
from bot.table.checks.mods import Mods
from bot.table.checks.throws import Throw
from bot.table.core.character import Character
from bot.table.core.completion import Completion
from bot.table.core.encounter import Turn
from bot.table.core.pools import Pool
from bot.table.core.reference import Topic, read_reference
from bot.table.core.report import Section
from bot.table.core.status import Effect, Status, StatusRule
from bot.table.core.table import Table
from bot.table.game import Game, TurnButton
from bot.table.health.amounts import Amounts
from bot.table.sheets.building import BuildPage
from bot.table.sheets.extras import Ability

_MODS = ("dominance", "threat", "+1", "2 dominance", "2 threat", "-1", "sight", "hearing")
_RARER_MODS = ("aptitude", "mastery", "untrained", "using strength", "reroll", *effects.SPECIAL_SENSES)
_STATUS_RULES = tuple(statuses.RULES.values())


class Dromissium(Game):
    family = "dromissium"
    credit = "Dromissium is the work of its authors."
    form = sheet.FORM
    counts_movement = True
    reference = read_reference(__package__)
    house_rules = (checks.CRITICAL, checks.RESIST_DEATH)
    statuses = _STATUS_RULES
    effect_kinds = effects.KINDS
    common_mods = ("dominance", "threat")
    common_defence_mods = ("dominance", "threat")
    rests = ("8 hours", "1 hour")

    def __init__(self, edition: Edition) -> None:
        self.edition = edition
        self.key, self.title, self.difficulties = edition.key, edition.title, edition.difficulties
        ranges = (effects.TRIUMPH.example, effects.DISASTER.example) if edition.widens_ranges else ()
        self.mod_examples = (*_MODS, *ranges, *_RARER_MODS)

    def pools(self, table: Table, character: Character) -> Sequence[Pool]:
        return sheet.pools(character)

    def health_pool(self, table: Table, character: Character) -> Pool:
        return sheet.hit_points(character)

    def sheet_sections(self, table: Table, character: Character) -> list[Section]:
        return card.sections(table, character)

    def skills(self, table: Table, character: Character) -> list[str]:
        return rolls.most_useful_first(character)

    def weapons(self, table: Table, character: Character) -> list[str]:
        return list(sheet.arms(character))

    def check_sheet(self, table: Table, character: Character) -> None:
        sheet.require_legal(character)

    def set_pool(self, table: Table, character: Character, pool: Pool, value: int) -> None:
        is_loss = value < pool.left(character)
        pool.set(character, value)
        if is_loss and pool.per_turn:
            costs.commit(table, character)
        if is_loss and pool.is_health:
            damage.offer_resist_death(table, character)

    def check(self, table: Table, request: Request) -> Check:
        return checks.check(table, self.edition, request)

    def contest(self, table: Table, request: Request, opponent: Character) -> Check:
        return checks.contest(table, self.edition, request, opponent)

    def attack(self, table: Table, request: Request, target: Character) -> Check:
        return checks.attack(table, self.edition, request, target)

    def take_damage(self, table: Table, character: Character, amounts: Amounts, mods: Mods) -> int:
        return damage.take_damage(table, character, amounts, mods.halved())

    def abilities(self, table: Table, character: Character) -> Sequence[Ability]:
        return [sheet.ability(character, name, one) for name, one in sheet.arms(character).items()]

    def cost(self, table: Table, character: Character, ability: Ability, mods: Mods) -> Callable[[], None]:
        return costs.of_using(table, character, sheet.arms(character)[ability.name], mods)

    def manoeuvres(self, table: Table, character: Character) -> Sequence[Ability]:
        return [*super().manoeuvres(table, character), *(Ability(one.name) for one in manoeuvres.ALL)]

    def price(self, table: Table, character: Character, ability: Ability) -> str:
        if manoeuvres.find(character, ability.name):
            return f"{manoeuvres.STAMINA} stamina"
        weapon = rolls.find_weapon(character, ability.name)
        return f"{weapon.stamina} stamina" + (f" · {weapon.mana} mana" if weapon.mana else "")

    def can_act(self, table: Table, character: Character) -> bool:
        return sheet.stamina(character).left(character) > 0

    def build_pages(self, table: Table, character: Character) -> Sequence[BuildPage]:
        return build.PAGES

    def roll_names(self, table: Table, character: Character) -> Sequence[str]:
        return [*super().roll_names(table, character), *ABILITIES]

    def death_roll(self, table: Table, character: Character) -> str:
        return "Resist Death"

    def rest(self, table: Table, character: Character, kind: str, mods: Mods) -> int:
        return rest.rest(table, character, kind)

    def status_rule(self, name: str) -> StatusRule | None:
        return statuses.rule_named(name)

    def read_status(self, table: Table, text: str) -> Status:
        return statuses.read(table, text)

    def effects_of(self, status: Status) -> Sequence[Effect]:
        return statuses.effects_of(status)

    def admit_status(self, table: Table, character: Character, status: Status) -> None:
        statuses.admit(table, character, status)

    def status_gained(self, table: Table, character: Character, status: Status) -> None:
        statuses.gained(table, character, status)

    def status_ended(self, table: Table, character: Character, status: Status) -> None:
        statuses.ended(table, character, status)

    def initiative(self, table: Table, character: Character, mods: Mods) -> Throw:
        return initiative.initiative(table, self.edition, character, mods)

    def break_ties(self, table: Table, tied: Sequence[Turn]) -> None:
        initiative.break_ties(table, self.edition, tied)

    def join(self, table: Table, character: Character) -> None:
        costs.set_first_stamina(character)

    def surprise_changed(self, table: Table, character: Character) -> None:
        costs.set_first_stamina(character)

    def start_turn(self, table: Table, character: Character) -> None:
        costs.start_turn(table, character)
        movement.start_turn(character)

    def budget(self, table: Table, character: Character) -> str:
        stamina = sheet.stamina(character).shown(character)
        if costs.has_the_turn(table, character):
            return f"{stamina} · Move {movement.left(table, character)}\u00a0ft"
        return stamina

    def turn_buttons(self, table: Table, character: Character) -> Sequence[TurnButton]:
        can_move = not effects.cause(table, character, effects.NO_MOVEMENT)
        buttons = [TurnButton("Hold", "hold")]
        if can_move and movement.is_prone(character):
            buttons.append(TurnButton("Stand up", "stand"))
        stamina = sheet.stamina(character).left(character)
        can_act = not any(
            effects.cause(table, character, one) for one in (effects.NO_ACTIONS, effects.UNAWARE)
        )
        for action in [*[actions.DASH] * can_move, actions.DODGE] if can_act else ():
            # Everyone sees the buttons, so an NPC's must not depend on its stamina.
            if character.veiled or stamina >= action.stamina:
                buttons.append(TurnButton(action.name, action.key))
        return buttons

    def act(self, table: Table, character: Character, action: str, cost: int | None, mods: Mods) -> None:
        actions.act(table, character, action, cost, mods)

    def move(self, table: Table, character: Character, distance: str, mods: Mods) -> None:
        movement.move(table, character, distance, mods)

    def stride(self, table: Table, character: Character, how: str) -> int:
        return movement.stride(table, character, how)

    def check_approach(
        self, table: Table, character: Character, nearer: Sequence[Character], mods: Mods
    ) -> None:
        movement.require_unafraid(table, character, nearer, override=mods.override)

    def hold(self, table: Table, character: Character, initiative: int | None) -> None:
        hold(table, character, initiative)

    def topics(self) -> Sequence[Topic]:
        return [*topics.topics(self.edition), *self.reference.topics]

    def offer(
        self, table: Table, character: Character | None, option: Completion, typed: str
    ) -> Sequence[str]:
        usual = super().offer(table, character, option, typed)
        override = ["override"] if table.runs_encounter else []
        match option:
            case Completion.SKILL | Completion.CONTEST_SKILL:
                situations = rolls.SITUATIONS if option == Completion.CONTEST_SKILL else ()
                arms = self.weapons(table, character) if character else []
                return [*situations, *(usual or SKILLS), *ABILITIES, *arms]
            case Completion.ATTACK_MODS:
                return [*usual, "damage +1d6", "stamina 2", "mana 2", *override]
            case Completion.DEFENCE_MODS:
                return self.mod_examples
            case Completion.DAMAGE_MODS:
                return ["half"]
            case Completion.STATUS:
                return statuses.offered(table)
            case Completion.ACTION:
                return actions.offered(character)
            case Completion.ACT_MODS:
                return ["mana 1", *override]
            case Completion.MOVE:
                return movement.offered(character, typed)
            case Completion.MOVE_MODS:
                return [*movement.MOD_EXAMPLES, *override]
        return usual
