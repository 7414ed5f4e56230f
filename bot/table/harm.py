"""Damage, healing and spending: the commands, and who has to agree before a blow lands."""

from collections.abc import Mapping

from bot import dice
from bot.markup import bold, code, quoted
from bot.refusal import Refusal
from bot.table.checks.mods import Mods
from bot.table.history import Fact
from bot.table.names import listed, possessive
from bot.table.numbers import roll_amount
from bot.table.prompts import Option, Step, ask
from bot.table.sheets import roster
from bot.table.sheets.cards import health_note
from bot.table.sheets.character import Character
from bot.table.sheets.values import find_pool
from bot.table.table import Table

Amounts = Mapping[str, int]
"""Damage by its type; "" is untyped."""


class Wound(Step):
    name = "wound"

    target: int
    attacker: int
    amounts: dict[str, int]
    mods: str = ""

    def run(self, table: Table, choice: str, answers: Mapping[str, str]) -> None:
        target = table.character(self.target)
        if choice == "dismiss":
            table.say(f"🛡️ {target.name} does not take the damage.")
        else:
            hurt(table, target, self.amounts, self.mods, table.records.get(Character, self.attacker))


def written_amounts(amounts: Amounts) -> str:
    """`7 fire + 2`."""
    return " + ".join(f"{amount} {kind}".strip() for kind, amount in amounts.items()) or "0"


def hurt(
    table: Table, target: Character, amounts: Amounts, mods: str = "", by: Character | None = None
) -> None:
    """Apply damage by the game's rules, at once."""
    amounts = _without_negatives(amounts)
    typed = Mods(mods)
    taken = table.game.take_damage(table, target, amounts, typed)
    typed.finish(f"A damage type goes in the amount, as in {code('5 fire')}.")
    if not target.hidden and not (by and by.hidden):
        # What an NPC really lost would show its resistances.
        amount = sum(amounts.values()) if target.veiled else taken
        table.facts.append(
            Fact("damage", target.id, target.name, amount, by.id if by else 0, by.name if by else "")
        )


def say_hurt(table: Table, target: Character, amounts: Amounts, taken: str) -> None:
    """The usual line for damage. `taken` explains it, for those who may see the target's numbers."""
    what = target.veil(f"takes {taken}", f"is hit for {written_amounts(amounts)}")
    _say_with_health(table, target, f"💥 {bold(target.name)} {what}")


def say_healed(table: Table, target: Character, regained: str) -> None:
    what = target.veil(f"regains {regained}", "is healed")
    _say_with_health(table, target, f"💚 {bold(target.name)} {what}")


def roll_damage(
    table: Table, attacker: Character, damage: dice.Expression, bonus: str = "", note: str = ""
) -> Amounts:
    """Roll and tell a weapon's damage. `bonus` names its last term, and `note` says why it has more dice."""
    rolled = damage.roll(table.faces)
    explained = rolled.explained(bonus) + (f" ({note})" if note else "")
    table.say(f"Damage: {attacker.veil(explained, written_amounts(rolled.by_type))}")
    return rolled.by_type


def strike(table: Table, attacker: Character, target: Character, amounts: Amounts, mods: str = "") -> None:
    """Land an attack's damage. `mods` reach the game's `take_damage`."""
    wound = Wound(target=target.id, attacker=attacker.id, amounts=dict(amounts), mods=mods)
    with_consent(table, attacker, target, wound, "Apply damage")


def with_consent(table: Table, attacker: Character, target: Character, step: Step, label: str) -> None:
    """Run `step` now inside a shared encounter; elsewhere, when the target's owner or a GM agrees.

    The step's choice is "dismiss" if they decline.
    """
    if table.controls(target) or (target.encounter is not None and target.encounter == attacker.encounter):
        step.run(table, "", {})
        return
    table.say(f"⏳ Outside a shared encounter, it waits for {possessive(target.name)} owner or a GM.")
    ask(table, step, Option(label, style="danger"), Option("Dismiss", "dismiss"), of=target)


def damage(table: Table, who: str, amount: str, mods: str = "") -> None:
    targets = roster.all_controlled(table, who)
    amount = table.game.damage_dice(amount)
    rolled = _roll(table, amount, typed=True)
    table.deed.summary = f"{rolled.total} damage to {listed(one.name for one in targets)}"
    for target in targets:
        hurt(table, target, rolled.by_type, mods)
    _show_dice(table, amount, rolled)


def heal(table: Table, who: str, amount: str, mods: str = "") -> None:
    targets = roster.all_controlled(table, who)
    rolled = _roll(table, amount)
    table.deed.summary = f"healing {listed(one.name for one in targets)}"
    for target in targets:
        typed = Mods(mods)
        table.game.heal(table, target, rolled.total, typed)
        typed.finish()
    _show_dice(table, amount, rolled)


def change_pool(table: Table, who: str | None, name: str, change: str) -> None:
    """`-2` spends, `+1d6` gains and `=5` sets."""
    character = roster.controlled(table, who)
    pool = find_pool(table, character, name)
    sign, amount = change.strip()[:1].replace("−", "-").replace("–", "-"), change.strip()[1:]
    if sign not in ("+", "-", "=") or not amount.strip():
        examples = f"{code('-2')} to spend, {code('+1d6')} to gain or {code('=5')} to set"
        raise Refusal(f"{quoted(change)} does not say which way. Write {examples}.")
    rolled = (
        roll_amount(table, amount, character) if sign == "=" else _roll(table, amount, character=character)
    )
    before = pool.left(character)
    wanted = {"+": before + rolled.total, "-": before - rolled.total, "=": rolled.total}[sign]
    if wanted < pool.minimum and not pool.is_health:
        pool.spend(character, before - wanted)
    table.deed.summary = f"a change to {possessive(character.name)} {pool.label}"
    table.game.set_pool(table, character, pool, wanted)
    after = find_pool(table, character, pool.label).shown(character)
    line = character.veil(f"{after} (was {before})", "the GM changes a number")
    table.report.lines.insert(0, f"🔹 {bold(character.name)}: {line}")
    if rolled.kept:
        table.say(character.veil(rolled.line))


def _say_with_health(table: Table, target: Character, line: str) -> None:
    health = health_note(table, target)
    table.say(f"{line} · {health}" if health else line)


def _roll(
    table: Table, amount: str, *, typed: bool = False, character: Character | None = None
) -> dice.Rolled:
    rolled = roll_amount(table, amount, character or roster.default(table), typed=typed)
    if rolled.total < 0 and not rolled.kept:
        raise Refusal(
            f"The amount cannot be negative. {code('/damage')} takes away and {code('/heal')} gives back."
        )
    return rolled


def _show_dice(table: Table, amount: str, rolled: dice.Rolled) -> None:
    if rolled.kept or not amount.split()[0].isdigit():
        table.say(rolled.line)


def _without_negatives(amounts: Amounts) -> dict[str, int]:
    """A penalty that outweighs its own type comes off the others, and damage never heals."""
    owed = -sum(amount for amount in amounts.values() if amount < 0)
    kept = {}
    for kind, amount in amounts.items():
        if amount >= 0:
            kept[kind] = max(0, amount - owed)
            owed -= amount - kept[kind]
    return kept
