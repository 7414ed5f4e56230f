"""A table's own game as a `Game`."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress

from bot.games import game_from
from bot.games.own import actions, attack, card, checks, damage, formulas, kept, rest, rolls, spending, topics
from bot.games.own.schema import Rules
from bot.games.own.sheet import MOVEMENT, Sheet, Values, label_of
from bot.refusal import Refusal
from bot.table.checks.check import Check, Request
from bot.table.checks.mods import Mods
from bot.table.checks.throws import Throw
from bot.table.core.character import Character
from bot.table.core.completion import Completion
from bot.table.core.distance import Scale
from bot.table.core.english import capitalised
from bot.table.core.game_files import key_of
from bot.table.core.names import fold
from bot.table.core.pools import Health, Pool
from bot.table.core.reference import Example, Reference, Sample
from bot.table.core.report import Section
from bot.table.core.status import Effect, StatusRule
from bot.table.core.table import Table
from bot.table.game import Game, TurnButton
from bot.table.health.amounts import Amounts
from bot.table.sheets.building import BuildPage
from bot.table.sheets.extras import Ability
from bot.table.statuses.effects import BONUS, REPEATING_DAMAGE, read_effects, write_effects
from bot.table.statuses.influence import NO_ACTIONS, NO_MOVEMENT
from bot.table.statuses.vocabulary import with_shared_kinds

KINDS = with_shared_kinds(BONUS, REPEATING_DAMAGE, NO_ACTIONS, NO_MOVEMENT)
_SCALES = {"ft": Scale(), "m": Scale("m", 1)}
_MOST_TO_TICK = 8


class OwnGame(Game):
    """It takes `rules` on trust: `checking` is for that."""

    effect_kinds = KINDS
    counters_refill = "long"
    repeating_damage_mods = damage.DIRECT

    def __init__(self, rules: Rules, source: str) -> None:
        self.rules, self.source, self.sheet = rules, source, Sheet(rules)
        self.key = self.family = key_of(rules.name)
        self.title = rules.name
        self.credit = (
            f"{rules.name} is by {rules.by.removesuffix('.')}." if rules.by else "This server's own game."
        )
        self.form = self.sheet.form
        self.round_seconds, self.scale = rules.turn.seconds, _SCALES[rules.turn.unit]
        self.counts_movement = bool(rules.turn.speed)
        self.reads_destinations = not rules.turn.speed
        self.difficulties = rules.difficulties
        self.rests = tuple(rules.rests)
        self.skill_separators = "+" if rules.check.pairs else ""
        self.mod_examples = tuple(dict.fromkeys((*rules.mods, "+1", "-1", *rolls.EDGES)))
        self.common_mods = [fold(name) for name, one in rules.mods.items() if not one.defence][:_MOST_TO_TICK]
        self.common_defence_mods = [name for name, one in rules.mods.items() if one.defence][:_MOST_TO_TICK]
        self.statuses = [_status_rule(name, rules) for name in rules.statuses]
        samples = [Sample(one.name, one.values, one.npc) for one in rules.samples]
        first = next(iter(self.sheet.rollable), "").lower()
        start = [
            Example(f"/character create name:Robin values:{self.form.example}", "Make a character"),
            Example(f"/check{first and f' skill:{first}'}", "Roll a check"),
            Example("/rule topic:checks", "See how it works"),
            Example(
                "/init start", "Open a fight. Players press Join, and the GM presses GM view to add foes"
            ),
        ]
        self.reference = Reference(samples, start, topics.topics(rules))

    def __reduce__(self) -> tuple[Callable[[str], Game], tuple[str]]:
        return game_from, (self.source,)

    def pools(self, table: Table, character: Character) -> Sequence[Pool]:
        return self.sheet.pools(character)

    def shown_pools(self, table: Table, character: Character) -> Sequence[Pool]:
        every = self.pools(table, character)
        return [pool for pool in every if not pool.per_turn and pool.maximum != 0]

    def sheet_sections(self, table: Table, character: Character) -> list[Section]:
        return card.sections(self.sheet, character)

    def build_pages(self, table: Table, character: Character) -> Sequence[BuildPage]:
        return card.build_pages(self.sheet)

    def refit(self, character: Character) -> list[str]:
        return kept.refit(self.form, character)

    def skills(self, table: Table, character: Character) -> list[str]:
        sheet = self.sheet
        spendable = {one.key for one in sheet.spendable}
        rolled = sorted(
            (*sheet.skills, *sheet.numbers, *sheet.rolled_pools),
            key=lambda one: (one.name in spendable, not one.is_on(character)),
        )
        return [one.title for one in rolled]

    def rolled_with(self, table: Table, character: Character, roll: str) -> Sequence[str]:
        is_half = self.rules.check.pairs and any(
            one.title == roll and not self.sheet.tied[one.name] for one in self.sheet.skills
        )
        return [one.title for one in self.sheet.numbers] if is_half else ()

    def weapons(self, table: Table, character: Character) -> list[str]:
        return [one.name for one in self.abilities(table, character) if one.is_attack]

    def abilities(self, table: Table, character: Character) -> Sequence[Ability]:
        return [ability for _, ability in attack.abilities(self.sheet, character).values()]

    def numbers(self, table: Table, character: Character) -> Mapping[str, int]:
        values = Values(self.sheet, character)
        pools = {pool.key: pool.left(character) for pool in self.pools(table, character)}
        named = (name for name in self.sheet.formula_names if self.sheet.hides(formulas.formula_name(name)))
        return {name: values(formulas.formula_name(name)) for name in named} | pools

    def health(self, table: Table, character: Character) -> Health | None:
        return damage.health(self.sheet, character)

    def conditions(self, table: Table, character: Character) -> list[str]:
        return [capitalised(self.rules.damage.down)] if self.is_down(table, character) else []

    def check(self, table: Table, request: Request) -> Check:
        return checks.check(table, self.sheet, request)

    def contest(self, table: Table, request: Request, opponent: Character) -> Check:
        return checks.contest(table, self.sheet, request, opponent)

    def attack(self, table: Table, request: Request, target: Character) -> Check:
        return attack.attack(table, self.sheet, request, target)

    def price(self, table: Table, character: Character, ability: Ability) -> str:
        return spending.price(self.sheet, character, self.rules.attack.cost)

    def can_act(self, table: Table, character: Character) -> bool:
        return actions.can_pay(self.sheet, character, self.rules.attack.cost)

    def cost(self, table: Table, character: Character, ability: Ability, mods: Mods) -> Callable[[], None]:
        return lambda: actions.pay_for(table, self.sheet, character, self.rules.attack.cost, mods)

    def take_damage(self, table: Table, character: Character, amounts: Amounts, mods: Mods) -> int:
        return damage.take_damage(table, self.sheet, character, amounts, mods)

    def heal(self, table: Table, character: Character, amount: int, mods: Mods) -> None:
        damage.heal(table, self.sheet, character, amount)

    def rest(self, table: Table, character: Character, kind: str, mods: Mods) -> int:
        return rest.rest(table, self.sheet, character, kind)

    def status_rule(self, name: str) -> StatusRule | None:
        """Also by an alias, which may be the name under which a character gained it."""
        named = (rule for rule in self.statuses if fold(name) in map(fold, (rule.name, *rule.aliases)))
        return next(named, None)

    def initiative(self, table: Table, character: Character, mods: Mods) -> Throw:
        return actions.initiative(table, self.sheet, character, mods)

    def tie_ranks(self, table: Table, character: Character) -> Sequence[int]:
        ties = self.rules.turn.ties
        return [formulas.work_out(ties, Values(self.sheet, character))] if ties else ()

    def start_turn(self, table: Table, character: Character) -> None:
        actions.refill(self.sheet, character)

    def leave(self, table: Table, character: Character) -> None:
        actions.refill(self.sheet, character)

    def turn_buttons(self, table: Table, character: Character) -> Sequence[TurnButton]:
        return (TurnButton("Hold", "hold"),)

    def act(self, table: Table, character: Character, action: str, cost: int | None, mods: Mods) -> None:
        actions.act(table, self.sheet, character, action, cost, mods)

    def move(self, table: Table, character: Character, distance: str, mods: Mods) -> None:
        actions.move(table, self.sheet, character, distance, mods)

    def stride(self, table: Table, character: Character, how: str) -> int:
        if MOVEMENT in self.sheet.budget:
            return self.sheet.named_pool(character, MOVEMENT).left(character)
        return actions.speed(self.sheet, character)

    def offer(
        self, table: Table, character: Character | None, option: Completion, typed: str
    ) -> Sequence[str]:
        own = {
            Completion.ACTION: [label_of(name) for name in self.rules.actions],
            Completion.DAMAGE_MODS: ["half", *([damage.DIRECT] if self.rules.damage.soak else [])],
            Completion.DEFENCE_MODS: [*self.common_defence_mods, "+1"],
        }
        return [*super().offer(table, character, option, typed), *own.get(option, ())]


def _status_rule(name: str, rules: Rules) -> StatusRule:
    status = rules.statuses[name]
    effects: list[Effect] = []
    with suppress(Refusal):  # `checking` tells of it
        effects = read_effects(KINDS, status.effects)
    does = f" ({write_effects(KINDS, effects)})" if effects else ""
    summary = status.text and f"{status.text}{does}"
    return StatusRule(label_of(name), summary, tuple(effects), status.stacks, tuple(status.aliases))
