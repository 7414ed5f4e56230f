"""What an encounter came to: damage dealt and taken, and the rolls that beat the odds most and least."""

from collections import Counter

from bot.markup import bold
from bot.table.core.encounter import Encounter
from bot.table.core.english import listed
from bot.table.core.history import Fact
from bot.table.core.table import Table


def recap(table: Table, encounter: Encounter) -> list[str]:
    facts = table.log.facts(encounter.id)
    hidden = {id for id in encounter.members if table.character(id).hidden}
    dealt: Counter[str] = Counter()
    taken: Counter[str] = Counter()
    rolls = []
    for fact in facts:
        if hidden & {fact.character, fact.source}:
            continue
        if fact.kind == "roll":
            rolls.append(fact)
        elif fact.amount:
            taken[fact.name] += fact.amount
            if fact.source:
                dealt[fact.detail] += fact.amount
    lines = [
        f"{bold(heading)} {listed(f'{name} ({amount})' for name, amount in tally.most_common())}"
        for heading, tally in (("Damage dealt:", +dealt), ("Damage taken:", +taken))
        if tally
    ]
    if rolls:
        best, worst = max(rolls, key=lambda fact: fact.luck), min(rolls, key=lambda fact: fact.luck)
        lines.append(_roll_line("Luckiest roll:", best))
        if worst.luck < best.luck:
            lines.append(_roll_line("Unluckiest roll:", worst))
    return lines


def _roll_line(heading: str, fact: Fact) -> str:
    return f"{bold(heading)} {fact.name}, {fact.amount} on {fact.detail}"
