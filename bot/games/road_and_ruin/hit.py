"""What a blow does once the dice are down: the working, the Special, and the damage."""

from collections.abc import Mapping

from bot import dice
from bot.dice.tree import types_in
from bot.games.road_and_ruin import weapon_table
from bot.games.road_and_ruin.gear import ARMOUR, Weapon
from bot.games.road_and_ruin.weapon_table import Blow, ReadsBlow
from bot.markup import bold, small
from bot.table.checks.check import MISS, Outcome
from bot.table.checks.throws import Part, Throw, describe
from bot.table.core.character import Character
from bot.table.core.english import capitalised
from bot.table.core.limits import STATUS_LEVELS
from bot.table.core.names import lookup
from bot.table.core.prompts import Step
from bot.table.core.table import Table
from bot.table.health.damage import hurt, roll_damage, with_extra_damage
from bot.table.sheets.consent import with_consent
from bot.table.statuses import manage, reading
from bot.table.statuses.text import status_name


class Lands(Step):
    name = "road-and-ruin blow"

    attacker: int
    target: int
    damage: int
    status: str = ""
    levels: int = 1
    damage_type: str = ""

    def run(self, table: Table, choice: str, answers: Mapping[str, str]) -> None:
        target = table.character(self.target)
        if choice == "dismiss":
            table.say(f"🛡️ {target.name} does not take the damage.")
            return
        hurt(table, target, {self.damage_type: self.damage}, by=table.records.get(Character, self.attacker))
        if self.status:
            self._inflict(table, target)

    def _inflict(self, table: Table, target: Character) -> None:
        """A second wound deepens the first, so that a long fight does not fill the list of statuses."""
        status = table.game.read_status(table, self.status)
        held = next(
            (one for one in target.statuses.values() if one.title == status.title and not one.timer), None
        )
        if held is None:
            status.levels = min(self.levels, STATUS_LEVELS) if status.stacks else 1
            manage.inflict(table, target, status)
        elif held.stacks:
            held.levels = min(held.levels + self.levels, STATUS_LEVELS)
            table.say(f"🌀 {target.name} now has {status_name(table, target, held, bold)}.")


def headline(target: Character, judge: ReadsBlow, outcome: Outcome) -> str:
    """The total that the weapon table reads, which would give away an NPC's armour."""
    if len(outcome.thrown) == 1:
        return f": {outcome.score.total - judge.cover} to hit" if outcome.verdict is MISS else ""
    blow = judge.blow([thrown.score for thrown in outcome.thrown])
    return target.veil(f": {blow.total} to hit")


def land(
    table: Table, attacker: Character, target: Character, weapon: Weapon, judge: ReadsBlow, outcome: Outcome
) -> None:
    if len(outcome.thrown) == 1:
        blow = Blow(weapon_table.SOLID if outcome.verdict.success else MISS, 0, outcome.score.total)
    else:
        blow = judge.blow([thrown.score for thrown in outcome.thrown])
        _tell_working(table, attacker, target, judge, blow, outcome.score.total)
    if blow.specials:
        _tell_special(table, attacker, weapon, blow, outcome.thrown[1].score.total)
    if not (blow.verdict.success and weapon.damage):
        return
    damage = _damage(table, attacker, weapon, blow)
    status = _status_of(table, weapon) if blow.specials and damage else ""
    step = Lands(attacker=attacker.id, target=target.id, damage=damage, status=status, levels=blow.specials)
    step.damage_type = next(iter(types_in(dice.parse(weapon.damage).root)), "")
    with_consent(table, attacker, target, step, "Apply damage")


def _tell_working(
    table: Table, attacker: Character, target: Character, judge: ReadsBlow, blow: Blow, rolled: int
) -> None:
    parts = [Part(-judge.cover, "cover"), Part(-blow.dodged, "dodge")]
    if blow.verdict is not MISS:
        parts += [Part(-layer.rating, capitalised(layer.name)) for layer in ARMOUR.all(target)]
        parts += [Part(-blow.blocked, "shield"), Part(blow.pierced, "pierced")]
    taken_off = [part for part in parts if part.amount]
    working = describe(Throw(parts=(Part(rolled), *taken_off)))
    left = f" leaves {blow.total}" if taken_off else ""
    glancing, solid = weapon_table.glancing_range(judge.size), weapon_table.lowest_solid(judge.size)
    scale = f"{glancing} glances, {solid}+ is solid"
    table.say(target.veil(f"To hit: {working}{left}{attacker.veil(f' ({scale})')}"))


def _tell_special(table: Table, attacker: Character, weapon: Weapon, blow: Blow, die: int) -> None:
    needed = weapon_table.special_threshold(weapon.size, blow.specials)
    reached = f" ({blow.aim} to hit{', after the dodge,' if blow.dodged else ''} + {die} reaches {needed})"
    effect = f": {weapon.special}" if weapon.special else ""
    table.say(f"⚡ Special ×{blow.specials}{attacker.veil(effect + reached)}")
    if not weapon.special:
        table.say(
            attacker.veil(small("The weapon has no special on the sheet, so the table says what it does."))
        )


def _damage(table: Table, attacker: Character, weapon: Weapon, blow: Blow) -> int:
    expression = dice.parse(weapon.damage)
    if expression.has_dice:
        full = sum(roll_damage(table, attacker, expression).values())
    else:
        full = sum(with_extra_damage(table, attacker, expression.roll(table.faces).by_type).values())
    damage = full = max(0, full)
    changes = []
    if blow.verdict is weapon_table.GLANCING:
        damage //= 2
        changes.append("halved")
    if blow.specials and weapon.critical:
        times = 1 + (weapon.critical - 1) * blow.specials
        damage *= times
        changes.append(f"×{times} critical")
    if changes:
        table.say(attacker.veil(f"Damage {full}, {', '.join(changes)}: {damage}"))
    return damage


def _status_of(table: Table, weapon: Weapon) -> str:
    """The status that the weapon's special names, if it names one."""
    rules = reading.known_rules(table)
    names = {spelling: rule.name for rule in rules for spelling in (rule.name, *rule.aliases)}
    return lookup(weapon.special, names, exact=True) or ""
