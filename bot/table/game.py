"""What a game supplies. Nothing outside a game's own package asks which game it is in."""
# ruff: noqa: B027  (hooks that do nothing unless a game fills them in)

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Container, Mapping, Sequence
from dataclasses import dataclass

from bot.markup import bold, code, quoted
from bot.refusal import Refusal
from bot.table import clock
from bot.table.abilities import effects
from bot.table.checks.check import Check, Request
from bot.table.checks.mods import Mods
from bot.table.checks.throws import Throw
from bot.table.core.character import Character
from bot.table.core.completion import Completion
from bot.table.core.distance import Scale
from bot.table.core.durations import HOUR, MINUTE
from bot.table.core.encounter import Turn
from bot.table.core.names import fold, lookup, suggestion
from bot.table.core.pools import Health, Pool
from bot.table.core.reference import Reference, Sample, Topic
from bot.table.core.report import Section
from bot.table.core.settings import REROLL_INITIATIVE, SKIP_FALLEN, HouseRule
from bot.table.core.status import Effect, EffectKind, SaveEnds, Status, StatusRule
from bot.table.core.table import Table
from bot.table.core.words import whole_number
from bot.table.encounters import actions
from bot.table.health.amounts import Amounts, after_resistances
from bot.table.health.text import say_healed, say_hurt
from bot.table.sheets.building import Advance, BuildPage, pages_of
from bot.table.sheets.extras import Ability
from bot.table.sheets.fields import Number
from bot.table.sheets.form import Form
from bot.table.statuses import reading
from bot.table.statuses.effects import BONUS, REPEATING_DAMAGE
from bot.table.statuses.vocabulary import with_shared_kinds


@dataclass(frozen=True)
class TurnButton:
    label: str
    action: str
    """`hold`, or a short action for `Game.act`."""


class Game(ABC):
    """Holds no state. Methods that change something say so with `table.say`, or refuse."""

    key: str
    family: str
    """The key of the game whose sheets, clock and house rules this one uses; usually its own."""
    title: str
    credit: str
    form: Form
    reference: Reference
    round_seconds = 6
    scale = Scale()
    counts_movement = False
    """Whether `move` needs a distance."""
    reads_destinations = True
    """Whether `move` takes words such as `towards Orc` after the distance."""
    rounds_up = False
    house_rules: Sequence[HouseRule] = ()
    difficulties: Mapping[str, int] = {}
    statuses: Sequence[StatusRule] = ()
    effect_kinds: Sequence[EffectKind] = with_shared_kinds(BONUS, REPEATING_DAMAGE)
    mod_examples: Sequence[str] = ()
    common_mods: Sequence[str] = ()
    common_defence_mods: Sequence[str] = ("+2 cover",)
    """What the attack form offers to tick, for the attacker and for the target."""
    reaction_mods: Sequence[str] = ()
    """What an attack out of turn needs."""
    repeating_damage_mods = ""
    """What `take_damage` gets with the damage that a status deals each turn."""
    rests: Sequence[str] = ()
    rest_lengths: Mapping[str, int] = {"long": 8 * HOUR, "short": HOUR}
    """For `read_rest`: the usual kind first."""
    counters_refill = "never"
    """Which rest refills a counter that does not say."""
    skill_separators = ""
    """If `skill` names several things, what may stand between them; autocomplete then goes one by one."""
    checks_grade_searches = False
    """Its bare check has six verdicts keyed as a search's results are, from `bad, and` to `good, and`."""

    @property
    def all_house_rules(self) -> Sequence[HouseRule]:
        return (*self.house_rules, SKIP_FALLEN, REROLL_INITIATIVE)

    # Sheets

    @abstractmethod
    def pools(self, table: Table, character: Character) -> Sequence[Pool]: ...

    @abstractmethod
    def sheet_sections(self, table: Table, character: Character) -> list[Section]:
        """The card, between the pools and statuses above and the notes below."""

    @abstractmethod
    def skills(self, table: Table, character: Character) -> list[str]:
        """What `/check` can roll, the most useful first."""

    def weapons(self, table: Table, character: Character) -> list[str]:
        return []

    def check_sheet(self, table: Table, character: Character) -> None:
        """Refuse a sheet whose fields do not go together."""

    def refit(self, character: Character) -> list[str]:
        """Suit a sheet from another version of the game to this one. Return the fields set aside."""
        return []

    def sheet_notes(self, table: Table, character: Character, keys: Container[str]) -> Sequence[str]:
        """What whoever has just typed these entries may not expect."""
        return ()

    def shown_pools(self, table: Table, character: Character) -> Sequence[Pool]:
        pools = self.pools(table, character)
        return [pool for pool in pools if pool.maximum or (pool.maximum is None and pool.left(character))]

    def health_pool(self, table: Table, character: Character) -> Pool | None:
        return next((pool for pool in self.pools(table, character) if pool.is_health), None)

    def health(self, table: Table, character: Character) -> Health | None:
        pool = self.health_pool(table, character)
        return Health(pool.left(character), pool.maximum or 0, pool.shown(character)) if pool else None

    def conditions(self, table: Table, character: Character) -> list[str]:
        """States that follow from the numbers, such as Down."""
        health = self.health(table, character)
        return ["Down"] if health and health.left <= 0 else []

    def is_down(self, table: Table, character: Character) -> bool:
        health = self.health(table, character)
        return health is not None and health.left <= 0

    def numbers(self, table: Table, character: Character) -> Mapping[str, int]:
        """What `@name` means in dice."""
        fields = [one for one in self.form.fields if isinstance(one, Number)]
        typed = {name: one.of(character) for one in fields for name in (one.name, *one.aliases)}
        return typed | {pool.key: pool.left(character) for pool in self.pools(table, character)}

    def set_pool(self, table: Table, character: Character, pool: Pool, value: int) -> None:
        pool.set(character, value)

    def advance(self, table: Table, character: Character, what: str, mods: Mods) -> None:
        raise Refusal(
            f"{self.title} has no rules for advancing. Change the sheet with {code('/character set')}."
        )

    def advances(self, table: Table, character: Character) -> Sequence[Advance]:
        """What `advance` would take for this character."""
        return ()

    def build_pages(self, table: Table, character: Character) -> Sequence[BuildPage]:
        return pages_of(self.form)

    def build_budget(self, table: Table, character: Character) -> str:
        """What the book allows a new character, and how much of it is left."""
        return ""

    def charge_build(self, table: Table, character: Character, before: Character) -> None:
        """Take one page's changes out of that budget, or refuse them."""

    # Checks

    def menu_rolls(self, table: Table, character: Character) -> Sequence[str]:
        """The checks on the sheet's menu."""
        return self.skills(table, character)

    def rolled_with(self, table: Table, character: Character, roll: str) -> Sequence[str]:
        """If one of `menu_rolls` is half of a check, the choices for the other half."""
        return ()

    @abstractmethod
    def check(self, table: Table, request: Request) -> Check: ...

    @abstractmethod
    def contest(self, table: Table, request: Request, opponent: Character) -> Check: ...

    @abstractmethod
    def attack(self, table: Table, request: Request, target: Character) -> Check: ...

    def roll_note(self, dice: str) -> str:
        """For plain dice that look like the game's own roll, but lack its rules."""
        return ""

    def difficulty(self, vs: str) -> int | None:
        """`vs` as a number or one of the named difficulties; None if it was not given."""
        number = whole_number(re.sub(r"(?i)^dc\s*", "", vs))
        if not vs or number is not None:
            return number
        if (named := lookup(vs, self.difficulties)) is None:
            raise Refusal(f"{quoted(vs)} is not a number or a difficulty.{suggestion(vs, self.difficulties)}")
        return named

    def roll_names(self, table: Table, character: Character) -> Sequence[str]:
        """What a status's effect can be limited to."""
        return [*self.skills(table, character), *self.weapons(table, character)]

    # Abilities

    def abilities(self, table: Table, character: Character) -> Sequence[Ability]:
        """All that `/use` takes. An attack's name goes to `attack`, whose `Check` has it as `ability`."""
        return [Ability(name) for name in self.weapons(table, character)]

    def manoeuvres(self, table: Table, character: Character) -> Sequence[Ability]:
        """The attacks that need nothing on the sheet."""
        return [Ability("Unarmed")]

    def reach(self, table: Table, character: Character, ability: Ability, mods: Mods) -> int | None:
        """How far off its target may be; None if any distance will do. It need not take all of `mods`."""
        return self.scale.read(ability.extras.reach, as_range=True) if ability.extras.reach else None

    def price(self, table: Table, character: Character, ability: Ability) -> str:
        """What `cost` usually takes, in a few words."""
        return ""

    def can_act(self, table: Table, character: Character) -> bool:
        """Whether anything is left to attack with just now."""
        return True

    def cost(self, table: Table, character: Character, ability: Ability, mods: Mods) -> Callable[[], None]:
        """For an ability that is no attack: read the mods now, and pay or refuse when called."""
        return lambda: None

    def with_extras(self, table: Table, request: Request, attack: Check) -> Check:
        return effects.around(table, request, attack)

    def check_extras(self, table: Table, character: Character, keys: Container[str]) -> None:
        effects.check_extras(table, character, keys)

    def concentration_save(self, damage: int) -> SaveEnds | None:
        """The check that keeps concentration. With none, the table decides by button."""
        return None

    def plain_save(self, typed: SaveEnds) -> SaveEnds:
        """The check for a `save ends` that gives no number. With none, the table decides by button."""
        return typed

    def death_roll(self, table: Table, character: Character) -> str:
        """The skill that a player's character rolls while Down, if any."""
        return ""

    # Damage and rest

    def amount_dice(self, table: Table, character: Character | None, amount: str) -> str:
        """The dice for an amount of damage or healing in the game's words, as `character` would roll it."""
        return amount

    def damage_dice(self, amount: str) -> str:
        """The dice that `/damage` rolls for what was typed."""
        return amount

    def take_damage(self, table: Table, character: Character, amounts: Amounts, mods: Mods) -> int:
        """Apply and tell damage, and return how much was taken."""
        taken, explained = after_resistances(table, character, amounts, mods.halved())
        if pool := self.health_pool(table, character):
            pool.change(character, -taken)
        say_hurt(table, character, amounts, explained, mods.halvings)
        return taken

    def heal(self, table: Table, character: Character, amount: int, mods: Mods) -> None:
        if (pool := self.health_pool(table, character)) is None:
            raise Refusal(
                f"{character.name} has no health on the sheet. Add it with {code('/character set')}."
            )
        say_healed(table, character, str(pool.change(character, max(0, amount))))

    @abstractmethod
    def rest(self, table: Table, character: Character, kind: str, mods: Mods) -> int:
        """Recover, and return the seconds that it took. `kind` is "" for the usual rest."""

    def rest_name(self, kind: str) -> str:
        """What the time of a `/rest` went on, for the line about the clock."""
        return "rest"

    # Statuses

    def status_rule(self, name: str) -> StatusRule | None:
        return next((rule for rule in self.statuses if fold(rule.name) == fold(name)), None)

    def optional_statuses(self, table: Table) -> Sequence[StatusRule]:
        """Those that a house rule turns on. A character that gains one keeps a copy of its effects."""
        return ()

    def read_status(self, table: Table, text: str) -> Status:
        return reading.read_status(table, text)

    def effects_of(self, status: Status) -> Sequence[Effect]:
        rule = self.status_rule(status.name)
        return (*(rule.effects if rule else ()), *status.effects)

    def admit_status(self, table: Table, character: Character, status: Status) -> None:
        """Refuse or adjust a status that is about to be gained."""

    def status_gained(self, table: Table, character: Character, status: Status) -> None: ...

    def status_ended(self, table: Table, character: Character, status: Status) -> None: ...

    # Encounters

    @abstractmethod
    def initiative(self, table: Table, character: Character, mods: Mods) -> Throw: ...

    def tie_ranks(self, table: Table, character: Character) -> Sequence[int]:
        """What decides between equal scores; see `Turn.ties`."""
        return ()

    def break_ties(self, table: Table, tied: Sequence[Turn]) -> None:
        """Extend the `ties` of turns with one score, when another has just landed on it."""

    def join(self, table: Table, character: Character) -> None: ...

    def surprise_changed(self, table: Table, character: Character) -> None:
        """A GM has set or lifted `SURPRISED` after the character joined, and before its first turn."""

    def leave(self, table: Table, character: Character) -> None:
        """A stored character is leaving an encounter, or it has ended."""

    def start_round(self, table: Table, character: Character) -> None: ...

    def start_turn(self, table: Table, character: Character) -> None: ...

    def end_turn(self, table: Table, character: Character) -> None: ...

    def budget(self, table: Table, character: Character) -> str:
        """What is left of the turn, in a few words."""
        return " · ".join(pool.shown(character) for pool in self.pools(table, character) if pool.per_turn)

    def turn_buttons(self, table: Table, character: Character) -> Sequence[TurnButton]:
        return ()

    def act(self, table: Table, character: Character, action: str, cost: int | None, mods: Mods) -> None:
        if cost is not None:
            raise Refusal(f"Actions cost nothing in {self.title}. Spend from a pool with {code('/pool')}.")
        table.say(f"🎬 {bold(character.name)}: {action}")

    def move(self, table: Table, character: Character, distance: str, mods: Mods) -> None:
        table.say(f"👣 {bold(character.name)} moves {distance}.")

    def stride(self, table: Table, character: Character, how: str) -> int:
        """How far a move goes when no number is given; 0 if one has to be."""
        return 0

    def check_approach(
        self, table: Table, character: Character, nearer: Sequence[Character], mods: Mods
    ) -> None:
        """Refuse a move that leads towards these."""

    def hold(self, table: Table, character: Character, initiative: int | None) -> None:
        actions.delay(table, character, initiative)

    # Story, time, reference and autocomplete

    def is_obsessed(self, character: Character) -> bool:
        """Whether the character is slow to give up a search."""
        return False

    @property
    def time_units(self) -> Mapping[str, int]:
        """The game's own units, singular, in seconds."""
        return {"round": self.round_seconds}

    def travel_time(self, text: str) -> int | None:
        """The seconds that a journey such as `40 km` takes, where the book says."""
        return None

    def tell_time(self, seconds: int) -> str:
        return clock.day_and_time(seconds)

    def read_time_of_day(self, text: str) -> int:
        """Seconds after midnight."""
        time = re.fullmatch(r"([01]?\d|2[0-3])(?:[:.]([0-5]\d))?", text.strip())
        if time is None:
            raise Refusal(f"{quoted(text)} is not a time of day. Write it as {code('18:30')}.")
        return int(time[1]) * HOUR + int(time[2] or 0) * MINUTE

    @property
    def samples(self) -> Sequence[Sample]:
        return self.reference.samples

    def topics(self) -> Sequence[Topic]:
        """The pages of `/rule`, besides those on statuses, difficulties and house rules."""
        return self.reference.topics

    def offer(
        self, table: Table, character: Character | None, option: Completion, typed: str
    ) -> Sequence[str]:
        """Autocomplete for one option, before it is narrowed to what was `typed`.

        `character` is None unless the user may see its numbers.
        """
        match option:
            case Completion.SKILL | Completion.CONTEST_SKILL if character:
                return self.skills(table, character)
            case Completion.WEAPON if character:
                return self.weapons(table, character)
            case Completion.ABILITY if character:
                return [one.name for one in self.abilities(table, character)]
            case Completion.VS:
                return list(self.difficulties)
            case Completion.MODS | Completion.ATTACK_MODS:
                return [*self.mod_examples, "preview"]
            case Completion.PLACE:
                return [*(one.name for one in self.scale.bands), "0", "30", "none"]
            case Completion.REST:
                return self.rests
            case Completion.STATUS:
                return [rule.name for rule in reading.known_rules(table)]
        return ()
