"""One character's roll of a pool: its dice, its minimum difficulty and what it costs."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from bot.games.nemron import edges, effects, nodes, rules, sheet, statuses
from bot.games.nemron.edges import Edge
from bot.games.nemron.nodes import Node
from bot.markup import quoted, small
from bot.refusal import Refusal
from bot.table.checks.mods import Mods
from bot.table.checks.throws import Part, Throw
from bot.table.core.character import Character
from bot.table.core.english import capitalised, listed
from bot.table.core.names import fold, lookup, suggestion
from bot.table.core.table import Table
from bot.table.statuses import influence
from bot.table.statuses.effects import status_bonuses
from bot.table.statuses.vocabulary import SAVE, tags_of

SPECIALISED_MINIMUM = 3
FIXED = {
    **dict.fromkeys(("fixed medium", "fixed med"), "fixed-medium"),
    **dict.fromkeys(("fixed maximum", "fixed max"), "fixed-maximum"),
}


@dataclass(frozen=True)
class Cost:
    energy: int = 0
    charges: tuple[str, ...] = ()
    """Resources and statuses, as they were named, of which one rank each is spent."""


@dataclass(frozen=True)
class Roll:
    character: Character
    nodes: Sequence[Node]
    throw: Throw
    cost: Cost
    minimum: int
    minimum_reason: str

    @property
    def minimum_note(self) -> str:
        note = small(f"Minimum difficulty {self.minimum}: {self.minimum_reason}.")
        return self.character.veil(note) if self.minimum else ""


def describe(
    table: Table,
    character: Character,
    pool: Sequence[Node],
    mods: Mods,
    kind: str,
    *given: Edge,
    target: Character | None = None,
) -> Roll:
    """`kind` is what the roll is for, such as `attack`; a boon or penalty may be limited to it."""
    cost = read_cost(pool, mods)
    scopes = [kind, *(node.name for node in pool)]
    spent = [edge for name in cost.charges for edge in _from_charge(table, character, name, scopes)]
    minimum, reason = max((_minimum(node, kind) for node in pool), key=lambda one: one[0])
    return Roll(
        character,
        pool,
        throw(table, character, pool, mods, kind, *given, *spent, target=target),
        cost,
        minimum,
        reason,
    )


def throw(
    table: Table,
    character: Character,
    pool: Sequence[Node],
    mods: Mods,
    kind: str,
    *given: Edge,
    target: Character | None = None,
) -> Throw:
    held = edges.from_statuses(table, character, [kind, *(node.name for node in pool)])
    tags = tags_of(kind, *(node.name for node in pool)) | ({SAVE} if kind == "defence" else set())
    held += edges.from_shared(influence.edges(table, character, tags, target))
    parts = [*status_bonuses(table, character), *influence.limited_bonuses(table, character, tags)]
    edge, note = edges.settle([*edges.from_mods(mods), *given, *held])
    sides = [node.die for node in pool if node.die]
    lead, highest = _dice(table, sides, edge)
    effect = f"{edge}: the lowest counts" if edge and not edge.is_boon else str(edge)
    reasons = (*(node.label for node in pool if node.die), *([effect] if edge else []))
    reason = " › ".join(reasons)
    notes = [note] if note else []
    if diceless := [node.name for node in pool if not node.die]:
        notes.append(f"No die for {listed(diceless)}.")
    fixed = set(mods.choices(FIXED))
    if len(fixed) > 1:
        raise Refusal("A roll is fixed-medium or fixed-maximum, not both.")
    if kind == "defence":
        cover = mods.matches(r"([+-]\d{1,3}) (cover)", "+2 cover")
        parts += [*influence.defence_bonuses(table, character), *(Part(one[1], one[2]) for one in cover)]
    if fixed:
        name = fixed.pop()
        return Throw(
            parts=(Part(fixed_value(name, highest), f"{name} of {lead} {reason}"), *parts), notes=(*notes,)
        )
    return Throw(lead, tuple(parts), lead_reason=reason, die_reasons=reasons, notes=(*notes,))


def amount_dice(table: Table, character: Character | None, amount: str) -> str:
    """`d6 > d8` is a pool, and so are nodes from the sheet: `intellect > first aid`."""
    names = sheet.node_names(amount)
    if ">" in amount and all(re.fullmatch(r"(?i)1?d\d+", name) for name in names):
        return " › ".join(names)
    if (
        character
        and names
        and re.fullmatch(r"[^\d@]+", amount)
        and lookup(names[0].split()[0], nodes.by_name(nodes.all_nodes(character)))
    ):
        table.report.hidden |= character.veiled
        return throw(table, character, nodes.read_pool(character, amount), Mods(), "healing").lead
    return amount


def fixed_value(name: str, highest: int) -> int:
    return highest // 2 if name == "fixed-medium" else highest


def read_cost(pool: Sequence[Node], mods: Mods) -> Cost:
    typed = [
        int(found[1] or found[2]) for found in mods.matches(r"(\d{1,3}) energy|energy (\d{1,3})", "1 energy")
    ]
    effort = mods.matches(
        r"effort (\d{1,3}) ?(?:h|hours?)?|(\d{1,3}) ?(?:h|hours?)(?: of)? effort", "effort 1"
    )
    energy = sum(typed) if typed else sum(node.energy for node in pool)
    charges = [node.name for node in pool if node.kind == "resource"]
    charges += [found[1] for found in mods.matches(r"spend (?:1 )?(.+)", "spend luck")]
    return Cost(energy + sum(int(found[1] or found[2]) for found in effort), tuple(charges))


def pay(table: Table, character: Character, cost: Cost, *, override: bool = False) -> list[str]:
    """Spend it or refuse, and name what was spent."""
    spent = []
    if cost.energy:
        energy = sheet.energy(character)
        energy.spend(character, cost.energy, override=override)
        spent.append(character.veil(f"{cost.energy} energy ({energy.left(character)} left)", "energy"))
    return spent + [_spend_charge(table, character, name, override) for name in cost.charges]


def pay_as_opponent(table: Table, roll: Roll, *, override: bool = False) -> list[str]:
    """Whoever starts a contest or an attack may give the other side mods, but not spend what it owns."""
    if roll.cost != Cost():
        table.require_control(roll.character)
    return pay(table, roll.character, roll.cost, override=override)


def say_spent(table: Table, character: Character, spent: Sequence[str]) -> None:
    if spent:
        table.say(small(f"{character.name} spends {listed(spent)}."))


def _dice(table: Table, sides: Sequence[int], edge: Edge | None) -> tuple[str, int]:
    """The notation, and the most that it can give."""
    dice = [f"d{one}" for one in sides]
    if edge is None:
        return " › ".join(dice), max(sides)
    if edge.is_boon:
        return " › ".join([*dice, f"d{edge.die}"]), max(*sides, edge.die)
    if table.house_rule(table.game, rules.PENALTY) == "penalty-die":
        return f"({' › '.join(dice)}, d{edge.die})kl1", min(max(sides), edge.die)
    return f"({', '.join(dice)}, d{edge.die})kl1", min(*sides, edge.die)


def _minimum(node: Node, kind: str) -> tuple[int, str]:
    if node.kind in ("weapon", "item") and kind == "attack":
        return node.rank + 1, f"{node.name} is a rank {node.rank} weapon"
    return (SPECIALISED_MINIMUM, f"{node.name} is specialised") if node.specialised else (0, "")


def _from_charge(table: Table, character: Character, typed: str, scopes: Sequence[str]) -> list[Edge]:
    """A trait with charges works only on the roll that spends one."""
    trait = lookup(typed, {one.name: one for one in sheet.TRAITS.all(character) if one.resource})
    if trait is None:
        charges = {one.name: one for one in statuses.active(table, character) if statuses.is_charge(one)}
        charge = lookup(typed, charges)
        return edges.in_scope(charge.name, charge.values(effects.EDGE), scopes) if charge else []
    values = [one.value for one in statuses.effects_of(trait) if one.kind == effects.EDGE.name]
    return edges.in_scope(capitalised(trait.name), values, scopes)


def _spend_charge(table: Table, character: Character, typed: str, override: bool) -> str:
    pools = {pool.key: pool for pool in sheet.resource_pools(character)}
    labels = {fold(status.name): status.name for status in character.statuses.values()}
    labels |= {name: pool.label for name, pool in pools.items()}
    if (label := lookup(typed, {label: label for label in labels.values()})) is None:
        hint = suggestion(typed, labels.values())
        raise Refusal(f"{character.name} has no {quoted(typed)} to spend.{hint}")
    pool = pools.get(fold(label))
    if not statuses.lose_rank(character, label) and pool:
        pool.spend(character, 1, override=override)
    left = statuses.rank_of(table, character, label) + (pool.left(character) if pool else 0)
    return character.veil(f"1 {label} ({left} left)", "a charge")
