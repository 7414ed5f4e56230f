"""What a character last used, and on whom: for Again, and to fill in the next form."""

from collections.abc import Sequence

from bot.markup import shorten
from bot.table.core.character import Character
from bot.table.core.encounter import ACTED, Encounter
from bot.table.core.prompts import LIFETIME
from bot.table.core.records import CampaignRecord, Index
from bot.table.core.report import Button
from bot.table.core.table import Table
from bot.table.core.words import comma_list

ATTACK, ABILITY, ACTION, NEXT = "attack", "ability", "action", "next"
"""The forms of a turn, as their buttons name them. `NEXT` is the first attack of a group's member."""
_LONGEST_LABEL = 44


class LastUse(CampaignRecord):
    kind = "last use"
    journalled = False
    expendable = True

    character: int
    serial: int
    """Again carries it, and so works once."""
    user: int
    encounter: int = 0
    ability: str
    shown_as: str = ""
    """What everyone saw it called; empty if its user was hidden."""
    is_attack: bool = True
    is_repeat: bool = False
    targets: list[int]
    mods: str = ""
    their_mods: str = ""
    expires: int

    @property
    def key(self) -> str:
        return str(self.character)

    def index(self) -> Index:
        return Index(owner=self.user, due=self.expires)

    def chosen_mods(self, table: Table) -> str:
        """Without those that only paid for acting out of turn."""
        return ", ".join(one for one in comma_list(self.mods) if one not in table.game.reaction_mods)


def last_use(table: Table, character: Character) -> LastUse | None:
    return table.records.get(LastUse, character.id)


def remember(
    table: Table,
    character: Character,
    ability: str,
    targets: Sequence[Character],
    *,
    shown_as: str,
    is_attack: bool,
    mods: str,
    their_mods: str,
) -> None:
    before, encounter = last_use(table, character), table.encounter.id if table.encounter else 0
    table.records.put(
        LastUse(
            character=character.id,
            campaign=table.campaign_id,
            serial=table.records.new_id(),
            user=table.actor.user,
            encounter=encounter,
            ability=ability,
            shown_as="" if character.hidden else shown_as,
            is_attack=is_attack,
            is_repeat=bool(
                before and encounter and (before.encounter, before.ability) == (encounter, ability)
            ),
            targets=[one.id for one in targets],
            mods=mods,
            their_mods=their_mods,
            expires=int(table.now) + LIFETIME,
        )
    )


def targets_left(table: Table, last: LastUse) -> list[Character]:
    """Those still in the encounter and, for an attack, standing."""
    return [
        one
        for one in table.records.get_all(Character, last.targets)
        if one.encounter == table.actor.channel and not (last.is_attack and table.game.is_down(table, one))
    ]


def again_button(table: Table, character: Character) -> list[Button]:
    """Its label tells only what everyone saw."""
    last = last_use(table, character)
    if not (last and table.encounter and last.encounter == table.encounter.id):
        return []
    if not (targets := targets_left(table, last)) or any(one.hidden for one in targets):
        return []
    whom = "" if targets == [character] else f" → {targets[0].name}"
    # An NPC's mods are part of its working, which players are not shown.
    mods = f" ({last.chosen_mods(table)})" if last.chosen_mods(table) and not character.veiled else ""
    whom = f" → {len(targets)} targets" if targets[1:] else whom
    label = shorten(f"Again: {last.shown_as}{mods}{whom}" if last.shown_as else "Again", _LONGEST_LABEL)
    return [Button(label, ("use-again", character.id, last.serial, table.encounter.step))]


def offer_next(table: Table, character: Character, *, again: bool = True) -> None:
    """Under a result in an encounter: the same again, the group's next member, and End turn."""
    encounter, report = table.encounter, table.report
    if encounter is None or character.encounter != encounter.channel or report.private or report.secrecy:
        return
    if character.hidden and not report.hidden:
        return
    buttons = []
    # Everyone sees the buttons, so an NPC's must not depend on what it has left.
    if again and (character.veiled or table.game.can_act(table, character)):
        buttons += again_button(table, character)
    if encounter.turn and encounter.is_turn_of(character.id):
        if following := _next_member(table, encounter):
            route = ("act", NEXT, following.id, encounter.id, encounter.step)
            buttons.append(Button(f"Next: {following.name}", route, "main"))
        buttons.append(Button("End turn", ("end-turn", encounter.id, encounter.step, encounter.turn.id)))
    buttons += end_button(table, encounter)
    report.buttons += [one for one in buttons if one.route not in {old.route for old in report.buttons}]


def end_button(table: Table, encounter: Encounter) -> list[Button]:
    """Once every NPC in sight is Down. The hidden do not count, or the button would tell of them."""
    any_fell = False
    for character in map(table.character, encounter.ids):
        if character.npc and not character.hidden:
            if not table.game.is_down(table, character):
                return []
            any_fell = True
    return [Button("All foes down: end the fight", ("end-fight", encounter.id), "danger")] if any_fell else []


def _next_member(table: Table, encounter: Encounter) -> Character | None:
    members = encounter.turn.members if encounter.turn and len(encounter.turn.members) > 1 else []
    waiting = (
        one
        for one in map(table.character, members)
        if not (one.hidden or table.game.is_down(table, one) or one.budget.get(ACTED) == encounter.round)
    )
    return next(waiting, None)
