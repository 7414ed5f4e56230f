"""Damage goes through SP or MP into HP; healing comes back to HP."""

from collections import Counter

from bot import dice
from bot.dice.tree import types_in
from bot.games.two_d12 import pools, statuses
from bot.games.two_d12.sheet import SPIRITUAL, Attack
from bot.games.two_d12.stats import NATURAL, NATURES, SUPERNATURAL, Nature, score
from bot.markup import code, small
from bot.refusal import Refusal
from bot.table.checks.mods import Mods
from bot.table.core.character import Character
from bot.table.core.english import listed
from bot.table.core.names import fold
from bot.table.core.table import Table
from bot.table.health.amounts import Amounts
from bot.table.health.text import say_healed, say_hurt
from bot.table.statuses import influence

_KINDS = {
    **dict.fromkeys((NATURAL.name, "physical"), NATURAL.name),
    **dict.fromkeys((SUPERNATURAL.name, "magic", "magical", "mental", "psychic"), SUPERNATURAL.name),
    SPIRITUAL: SPIRITUAL,
}


def take_damage(table: Table, character: Character, amounts: Amounts, mods: Mods) -> int:
    """A type such as fire is of the kind given in `mods`, and natural if none is."""
    halvings = mods.halved()
    kinds = set(mods.choices(_KINDS)) or {NATURAL.name}
    if len(kinds) > 1:
        raise Refusal(f"Give one kind, or tag each part: {code('4[natural] + 3[supernatural]')}.")
    usual = kinds.pop()
    dealt: Counter[Nature] = Counter()
    felt: Counter[Nature] = Counter()
    reasons: dict[Nature, list[str]] = {}
    named = ""
    for damage_type, amount in (amounts or {"": 0}).items():
        kind = _KINDS.get(fold(damage_type), usual)
        nature = NATURES.get(kind, SUPERNATURAL)
        adjusted, why = _adjusted(table, character, amount, damage_type, kind)
        dealt[nature] += amount
        if len(amounts) == 1 and damage_type and fold(damage_type) not in _KINDS:
            named = f" {damage_type}"
        felt[nature] += adjusted
        reasons.setdefault(nature, []).extend(why)
    taken, told = 0, []
    for nature, why in reasons.items():
        amount = felt[nature] // 2**halvings
        taken += amount
        changes = listed(dict.fromkeys([*why, *(["halved"] if halvings else [])]))
        before = f" ({dealt[nature]}, {changes})" if changes else ""
        told.append(f"{amount} {nature.name}{named}{before}{_drain(table, character, nature, amount)}")
    say_hurt(table, character, amounts, "; and ".join(told), halvings)
    return taken


def has_other_kind(attack: Attack) -> bool:
    """Whether a tag in its dice, such as `[psychic]`, is of another kind than the attack."""
    tags = types_in(dice.parse(attack.damage).root)
    return any(_KINDS.get(fold(tag), attack.damage_kind) != attack.damage_kind for tag in tags)


def heal(table: Table, character: Character, amount: int, mods: Mods) -> None:
    """HP, or with the mod `sp` or `mp` that pool."""
    named = {name: pool for pool in pools.point_pools(character) for name in (pool.key, *pool.aliases)}
    chosen = dict.fromkeys(mods.choices(named)) or [pools.health(character)]
    if pools.state(character) == pools.DESTROYED:
        raise Refusal(
            f"{character.name} is Destroyed, and beyond healing. To revive it, set HP with {code('/pool')}."
        )
    gains = [f"{pool.change(character, max(0, amount))} {pool.label}" for pool in chosen]
    say_healed(table, character, listed(gains))
    lacking = [
        pool.key for pool in pools.point_pools(character) if pool.left(character) < (pool.maximum or 0)
    ]
    if gains == [f"0 {pools.health(character).label}"] and amount and lacking:
        table.say(
            character.veil(small(f"Its HP is full. The mod {code(lacking[0])} heals that pool instead."))
        )


def _drain(table: Table, character: Character, nature: Nature, amount: int) -> str:
    """Take one hit, and say where it went."""
    pool, cap = pools.points(character, nature), pools.hit_cap(table, character, nature)
    absorbed = -pool.change(character, -min(amount, cap))
    pools.health(character).change(character, absorbed - amount)
    if absorbed == amount:
        return f", all on {pool.label}" if amount else ""
    if not absorbed:
        return ", all on HP"
    limit = "its most from one hit" if absorbed == cap else "all it had"
    return f": {absorbed} on {pool.label} ({limit}), {amount - absorbed} on HP"


def _adjusted(
    table: Table, character: Character, amount: int, damage_type: str, kind: str
) -> tuple[int, list[str]]:
    if kind == NATURAL.name and (source := statuses.source_of(table, character, statuses.NO_NATURAL_DAMAGE)):
        return 0, [source]
    if kind == SPIRITUAL and not score(character, "cha"):
        return 0, ["no spirit to harm"]
    return influence.felt(table, character, amount, kind, damage_type)
