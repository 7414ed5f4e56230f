"""A turn's forms, for an attack, an ability, or an action and a move, and the same out of turn."""

import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

from bot.markup import code
from bot.refusal import Refusal
from bot.table.abilities import use
from bot.table.checks import text
from bot.table.checks.stages import Asked, describe
from bot.table.core.character import Character
from bot.table.core.completion import Completion
from bot.table.core.distance import between
from bot.table.core.encounter import ACTED
from bot.table.core.english import possessive
from bot.table.core.forms import as_list, open_form
from bot.table.core.names import fold
from bot.table.core.prompts import Option, Step, ask
from bot.table.core.report import MENU_SIZE, Card, Menu, Pick, Question, Section
from bot.table.core.table import Table
from bot.table.core.words import comma_list, whole_number
from bot.table.encounters import actions, positions, turns
from bot.table.panels import picks
from bot.table.privacy.audience import for_actor
from bot.table.sheets import acting, roster
from bot.table.sheets.extras import Ability
from bot.table.sheets.last_use import ABILITY, ACTION, NEXT, LastUse, last_use, offer_next

_THEIRS = "their "
_MOST_HEADINGS = 18
_MOST_OFFERED_ALONE = 4
_MOST_WEIGHED = 12
"""A form cannot ask Discord for more time, so only this many targets get a chance."""


class _OnTurn(Step):
    name = "on a turn"

    character: int
    encounter: int = 0
    step: int = 0
    """The turn on which the form was opened; 0 if any will do."""

    def actor(self, table: Table) -> Character:
        return _actor(table, self.character, self.encounter, self.step)


class AimAttack(_OnTurn):
    name = "aim attack"

    ability: str
    mods: str
    their_mods: str

    def aim(self, table: Table, picked: Sequence[str]) -> None:
        """The form starts with a target ticked, so a tap meant to change it may have added another."""
        actor = self.actor(table)
        named = (one.extras for one in table.game.abilities(table, actor) if one.name == self.ability)
        if len(picked) == 1 or any(one.area or one.times > 1 for one in named):
            self.run(table, as_list(*picked), {})
            return
        table.tell(f"❔ {self.ability} is not marked as reaching an area. Whom does it attack?")
        alone = [Option(f"Only {name}", name) for name in picked[:_MOST_OFFERED_ALONE]]
        ask(table, self, *alone, Option("All of them", as_list(*picked)), of=actor, optional=True)

    def run(self, table: Table, choice: str, answers: Mapping[str, str]) -> None:
        use.attack(table, self.actor(table).name, choice, self.ability, self.mods, self.their_mods)


class UseAbility(_OnTurn):
    name = "use ability"

    is_attack: bool
    is_first: bool = False
    """For a group's member, which must not have acted yet."""

    def actor(self, table: Table) -> Character:
        actor = super().actor(table)
        if self.is_first and actor.budget.get(ACTED) == turns.running(table).round:
            raise Refusal(f"{actor.name} has already acted. For another blow, press Again.")
        return actor

    def run(self, table: Table, choice: str, answers: Mapping[str, str]) -> None:
        who, targets = self.actor(table).name, as_list(answers["who"])
        ticked = answers.get("common", "").splitlines()
        mods = as_list(*(one for one in ticked if not one.startswith(_THEIRS)), answers["mods"])
        if self.is_attack:
            theirs = as_list(*(one.removeprefix(_THEIRS) for one in ticked if one.startswith(_THEIRS)))
            blow = AimAttack(
                character=self.character,
                encounter=self.encounter,
                step=self.step,
                ability=answers["ability"],
                mods=mods,
                their_mods=theirs,
            )
            blow.aim(table, answers["who"].splitlines())
        else:
            use.use(table, who, answers["ability"], targets, mods)


class ActOrMove(_OnTurn):
    name = "act or move"

    def run(self, table: Table, choice: str, answers: Mapping[str, str]) -> None:
        character = turns.seated(table, self.actor(table))
        action = " ".join(filter(None, (answers.get("action"), answers["deed"])))
        chosen = answers.get("move", "")
        is_heading = chosen.startswith((positions.TOWARDS, positions.AWAY))
        distance = f"{answers['distance']} {chosen}".strip() if is_heading else answers["distance"] or chosen
        cost = whole_number(answers["cost"])
        if chosen and answers["distance"] and not is_heading:
            raise Refusal("Choose a move or write one, not both.")
        if not (action or distance):
            raise Refusal("Choose an action, a move, or both.")
        if answers["cost"] and not (action and cost is not None and cost >= 0):
            raise Refusal("A cost is a whole number, and goes with an action.")
        turn = turns.running(table).step
        # An action may lengthen the move, so it goes first, unless it gives up the turn.
        holds = fold(action).startswith("hold")
        if action and not holds:
            actions.act(table, character, action, cost)
        if distance:
            actions.move(table, character, distance)
        if holds:
            actions.act(table, character, action, cost)
        if turns.running(table).step == turn:
            offer_next(table, character, again=False)


def open_action(table: Table, kind: str, character: int, encounter: int, step: int) -> None:
    """A `character` of 0 is whoever has the turn."""
    actor = _actor(table, character, encounter, step)
    if kind == ACTION:
        _ask_action(table, actor, ActOrMove(character=actor.id, encounter=encounter, step=step))
    else:
        using = UseAbility(
            character=actor.id,
            encounter=encounter,
            step=step,
            is_attack=kind != ABILITY,
            is_first=kind == NEXT,
        )
        _ask_use(table, using.actor(table), using)


def open_ability(table: Table, id: int, name: str) -> None:
    """From a sheet, at any time."""
    actor = _actor(table, id, 0, 0)
    is_attack = all(one.is_attack for one in table.game.abilities(table, actor) if one.name == name)
    _ask_use(table, actor, UseAbility(character=id, is_attack=is_attack), name)


def show_reactions(table: Table, page: int, encounter: int, character: int = 0, name: str = "") -> None:
    """The turn's buttons in private, for one of the user's combatants, with a menu of their others."""
    table.require_current(encounter)
    own = acting.able(table)
    if not own:
        raise Refusal("You run nobody who can act in this encounter. Press Join first.")
    wanted = (one for one in own if one.id == character or one.name == name)
    actor = next(wanted, None) or next((one for one in own if one is acting.likely(table)), own[0])
    pages = math.ceil(len(own) / MENU_SIZE)
    page = min(page, pages - 1)
    report, standing = table.report, turns.standing(table, actor)
    report.private = True
    report.card = Card(actor.name, [Section("", [standing])], ("react", encounter, actor.id), "", page, pages)
    report.buttons += turns.action_buttons(table, actor, (actor.id, encounter, 0))
    if len(own) > 1:
        names = tuple(one.name for one in own[page * MENU_SIZE :][:MENU_SIZE])
        report.menu = Menu("Act as someone else…", ("react-as", encounter, page), names)


def _actor(table: Table, character: int, encounter: int, step: int) -> Character:
    if encounter:
        table.require_current(encounter, step or None)
    if character:
        return roster.playable(table, character)
    if (actor := turns.whose_turn(table)) is None:
        raise Refusal("It is not your turn. To act out of turn, press React on the tracker.")
    return actor


def _ask_use(table: Table, actor: Character, step: UseAbility, wanted: str = "") -> None:
    game, last = table.game, last_use(table, actor)
    every = {one.name: one for one in (*game.abilities(table, actor), *game.manoeuvres(table, actor))}
    abilities = {
        name: one
        for name, one in every.items()
        if (one.is_attack if step.is_attack else one.does_more_than_attack)
    }
    if not abilities:
        raise Refusal(f"{actor.name} has only attacks. Add an ability with {code('/character set')}.")
    usual = (
        abilities.get(wanted) or abilities.get(last.ability if last else "") or next(iter(abilities.values()))
    )
    last = last if last and last.ability == usual.name else None
    offered = [
        Pick(name, detail=_about(table, actor, one), chosen=one is usual) for name, one in abilities.items()
    ]
    # With only plain weapons, picking another target should not add to the one that starts ticked.
    several = any(one.may_spread for one in abilities.values())
    common, others = _mods(table, actor, last.mods if last else "", last.their_mods if last else "")
    open_form(
        table,
        step,
        f"{actor.name} attacks" if step.is_attack else f"{possessive(actor.name)} abilities",
        Question("ability", "With" if step.is_attack else "Use", required=True, picks=tuple(offered)),
        _targets(table, actor, replace(usual, is_attack=step.is_attack), last, several),
        Question("common", "Mods", picks=common, several=True) if step.is_attack and common else None,
        Question(
            "mods",
            "Other mods",
            others if step.is_attack else "",
            hint="+2, or preview to see the chance and roll nothing",
        ),
    )


def _about(table: Table, actor: Character, ability: Ability) -> str:
    return " · ".join(filter(None, [table.game.price(table, actor, ability), *ability.extras.parts()]))


def _targets(
    table: Table, actor: Character, ability: Ability, last: LastUse | None, several: bool
) -> Question:
    """An attack's likeliest targets stand on the other side, and help's on one's own."""
    among = [one for one in picks.in_reach(table) if not (ability.is_attack and one is actor)]
    among += [] if ability.is_attack or actor in among else [actor]
    if not among:
        raise Refusal("There is nobody here to attack.")
    fallen = {one.id for one in among if ability.is_attack and table.game.is_down(table, one)}
    among.sort(
        key=lambda one: (one.id in fallen, (one.npc == actor.npc) == ability.is_attack, one is not actor)
    )
    chosen = [one.id for one in among if last and one.id in last.targets and one.id not in fallen]
    # Nothing says whether a status is a blessing or a curse, so it starts aimed at nobody.
    is_likely = not ability.extras.gives or ability.is_attack
    # With the other side all fallen, the first in the list is a friend.
    is_friend = ability.is_attack and among[0].npc == actor.npc and any(one.npc != actor.npc for one in among)
    chosen = chosen or ([among[0].id] if is_likely and not is_friend else [])
    weighed = {one.id for one in among[:_MOST_WEIGHED] if ability.is_attack}

    def note(target: Character) -> str:
        gap = between(actor, target) if target is not actor else None
        chance = _chance(table, actor, ability, target, last) if target.id in weighed else ""
        return " · ".join(filter(None, ("" if gap is None else table.game.scale.write(gap), chance)))

    return picks.characters(
        table,
        "On",
        among,
        chosen if several else chosen[:1],
        several=several,
        note=note,
    )


def _chance(table: Table, actor: Character, ability: Ability, target: Character, last: LastUse | None) -> str:
    """With the mods that the form starts with."""
    if target.veiled and not table.controls(target):
        return ""
    with suppress(Refusal):
        mods = last.chosen_mods(table) if last else ""
        asked = Asked(
            "attack",
            actor.id,
            ability.name,
            mods,
            opponent=target.id,
            their_mods=last.their_mods if last else "",
        )
        request, check, _ = describe(table, asked)
        if (chance := for_actor(table, text.chance_line(request, check))).startswith("Chance"):
            return f"{chance} with {ability.name}{mods and f', {mods}'}"
    return ""


def _mods(table: Table, actor: Character, last: str, their_last: str) -> tuple[tuple[Pick, ...], str]:
    """The common ones, ticked as they last were, and the rest of the last ones as text."""
    game, encounter = table.game, table.encounter_of(actor)
    reactions = (
        game.reaction_mods if encounter and encounter.round and not encounter.is_turn_of(actor.id) else ()
    )
    used = [one for one in comma_list(last) if one not in game.reaction_mods]
    theirs = dict.fromkeys([*game.common_defence_mods, *comma_list(their_last)])
    common = (
        *(Pick(one, chosen=True) for one in reactions),
        *(Pick(one, chosen=one in map(fold, used)) for one in game.common_mods),
        *(Pick(f"Target: {one}", _THEIRS + one, chosen=one in comma_list(their_last)) for one in theirs),
    )
    return common, ", ".join(one for one in used if fold(one) not in game.common_mods)


def _ask_action(table: Table, actor: Character, step: ActOrMove) -> None:
    # These would only pay, where the other two forms also roll them.
    own = (*table.game.abilities(table, actor), *table.game.manoeuvres(table, actor))
    elsewhere = {"attack", *(fold(f"{verb}{one.name}") for one in own for verb in ("", "cast "))}

    def menu(name: str, label: str, option: Completion, first: Sequence[str] = ()) -> Question | None:
        every = dict.fromkeys([*first, *table.game.offer(table, actor, option, "")])
        offered = tuple(Pick(one) for one in every if fold(one) not in elsewhere)
        return Question(name, label, picks=offered) if offered else None

    moves = menu("move", "Move", Completion.MOVE, positions.headings(table, actor)[:_MOST_HEADINGS])
    deeds = menu("action", "Action", Completion.ACTION)
    open_form(
        table,
        step,
        f"{actor.name} acts",
        moves,
        Question("distance", "How far, or another move" if moves else "Move"),
        deeds,
        Question("deed", "More about it, or another action" if deeds else "Action"),
        Question("cost", "Its cost, if not the usual"),
    )
