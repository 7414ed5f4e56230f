"""The forms behind the buttons of the GM's panel."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from bot.refusal import Refusal
from bot.table.core import limits
from bot.table.core.character import Character
from bot.table.core.completion import Completion
from bot.table.core.english import listed
from bot.table.core.forms import as_list, open_form
from bot.table.core.names import fold
from bot.table.core.prompts import Step
from bot.table.core.report import MENU_SIZE, Pick, Question
from bot.table.core.table import Table
from bot.table.core.words import whole_number
from bot.table.encounters import initiative, leave, order, positions, turns
from bot.table.health import damage, heal
from bot.table.panels import gm, picks
from bot.table.privacy.audience import for_actor
from bot.table.sheets import roster
from bot.table.statuses import manage
from bot.table.statuses.text import status_names

Answers = Mapping[str, str]
_SAMPLE = "sample "
_DURATIONS = (
    "1 round",
    "until the end of its next turn",
    "3 rounds",
    "save ends",
    "1 minute",
    "10 minutes",
    "1 hour",
)


class RunForm(Step):
    name = "gm form"

    encounter: int
    form: str

    def run(self, table: Table, choice: str, answers: Answers) -> None:
        gm.require_runner(table, self.encounter)
        _FORMS[self.form][1](table, answers)
        gm.redraw(table, self.encounter)


def open_gm_form(table: Table, encounter: int, form: str) -> None:
    gm.require_runner(table, encounter)
    title, *questions = _FORMS[form][0](table)
    open_form(table, RunForm(encounter=encounter, form=form), title, *questions)


Asking = tuple[str, *tuple[Question | None, ...]]


def _who(table: Table, among: Sequence[Character] | None = None, nobody: str = "") -> Question:
    if not (among := picks.in_reach(table) if among is None else among):
        raise Refusal(nobody or "Nobody is in the encounter yet.")
    return picks.characters(table, "Who", among, note=lambda one: _statuses(table, one))


def _statuses(table: Table, character: Character) -> str:
    return for_actor(table, ", ".join(status_names(table, character)))


def _offered(table: Table, name: str, label: str, option: Completion, *, several: bool) -> Question | None:
    choices = tuple(map(Pick, dict.fromkeys(table.game.offer(table, None, option, ""))))
    return Question(name, label, picks=choices, several=several) if choices else None


def _ask_foes(table: Table) -> Asking:
    everyone = table.records.find(Character, replace(table.query(table.game.family), limit=picks.MOST_LISTED))
    stored = [Pick(one.name, detail="Stored") for one in everyone if one.npc and table.controls(one)]
    samples = [
        Pick(one.name, _SAMPLE + one.name, "Ready-made")
        for one in table.game.samples
        if one.npc and fold(one.name) not in {fold(pick.label) for pick in stored}
    ]
    counts = tuple(Pick(str(count), chosen=count == 1) for count in range(1, MENU_SIZE + 1))
    ways = (
        Pick("One turn for all of them", "group", chosen=True),
        Pick("Hidden", "hidden"),
        Pick("Surprised", "surprised"),
        Pick("The stored NPC itself, wounds and all", "itself"),
    )
    return (
        "Add foes",
        Question("model", "A foe", picks=(*stored, *samples)) if stored or samples else None,
        Question("name", "Or a new name" if stored or samples else "Name"),
        Question("values", "Its sheet, or changes to it", hint=table.game.form.example, long=True),
        Question("count", "How many", required=True, picks=counts),
        Question("ways", "How they come in", picks=ways, several=True),
    )


def _add_foes(table: Table, answers: Answers) -> None:
    model, ways, values = answers.get("model", ""), answers["ways"].splitlines(), answers["values"]
    sample = next((one for one in table.game.samples if model == _SAMPLE + one.name), None)
    if model and answers["name"] and not sample:
        raise Refusal("Choose a stored foe or give a new name, not both.")
    if not (name := answers["name"] or (sample.name if sample else model)):
        raise Refusal("Choose a foe, or give a new name.")
    count = whole_number(answers["count"]) or 0
    if not 1 <= count <= limits.COMBATANTS:
        raise Refusal(f"Add from 1 to {limits.COMBATANTS} at a time.")
    group = _group_name(name) if count > 1 and "group" in ways else ""
    initiative.add(
        table,
        name,
        initiative.Entrance(group=group, surprised="surprised" in ways),
        values=f"{sample.values}\n{values}" if sample else values,
        count=count,
        hidden="hidden" in ways,
        fresh="itself" not in ways and roster.named(table, name) is not None,
    )


def _group_name(name: str) -> str:
    """English plurals are too irregular to guess."""
    return f"{name[: limits.NAME_LENGTH - len(' group')]} group"


def _ask_amount(title: str, mods: Completion) -> Callable[[Table], Asking]:
    def ask(table: Table) -> Asking:
        amount = Question("amount", "How much", hint="7, or 2d6+1", required=True)
        return title, _who(table), amount, _offered(table, "mods", "Mods", mods, several=True)

    return ask


def _change_health(rule: Callable[[Table, str, str, str], None]) -> Callable[[Table, Answers], None]:
    return lambda table, got: rule(table, as_list(got["who"]), got["amount"], as_list(got.get("mods", "")))


def _ask_status(table: Table) -> Asking:
    return (
        "Give a status",
        _who(table),
        _offered(table, "status", "Status", Completion.STATUS, several=False),
        Question("own", "Its effects, or a status of your own", hint="Blessed +1d4 on attacks"),
        Question("duration", "How long", hint="Until it is ended", picks=tuple(map(Pick, _DURATIONS))),
        Question("length", "Or another length", hint="2 rounds"),
    )


def _give_status(table: Table, answers: Answers) -> None:
    if not (status := " ".join(filter(None, (answers.get("status"), answers["own"])))):
        raise Refusal("Choose a status, or write one.")
    if answers["length"] and answers["duration"]:
        raise Refusal("Choose a length or write one, not both.")
    duration = answers["length"] or answers["duration"] or None
    manage.add(table, as_list(answers["who"]), status, duration, as_written=not answers.get("status"))


def _ask_cure(table: Table) -> Asking:
    held = [
        Pick(f"{one.name}: {status.title}", f"{one.id} {id}")
        for one in picks.in_reach(table)
        for id, status in sorted(one.statuses.items())
    ]
    if not held:
        raise Refusal("Nobody has a status.")
    return "End statuses", Question("held", "Which", required=True, picks=tuple(held), several=True)


def _cure(table: Table, answers: Answers) -> None:
    wanted = answers["held"].splitlines()
    held = [
        (one.name, status.title)
        for one in picks.in_reach(table)
        for id, status in one.statuses.items()
        if f"{one.id} {id}" in wanted
    ]
    if not held:
        raise Refusal("That has already ended.")
    # A hidden bearer makes a message private, so each has its own.
    for name, title in dict.fromkeys(held):
        manage.remove(table, name, title)
        table.new_message()
    table.deed.summary = f"ending {listed(dict.fromkeys(title for _, title in held))}"


def _ask_reveal(table: Table) -> Asking:
    npcs = sorted((one for one in picks.in_reach(table) if one.npc), key=lambda one: not one.hidden)
    ways = (
        Pick("Reveal", "reveal", chosen=True),
        Pick("Hide", "hide"),
        Pick("Show players its numbers", "open"),
        Pick("Keep its numbers secret", "close"),
    )
    return (
        "Reveal or hide",
        _who(table, npcs, "There is no NPC here."),
        Question("way", "Do what", required=True, picks=ways),
    )


def _reveal(table: Table, answers: Answers) -> None:
    hidden = {"reveal": False, "hide": True}.get(answers["way"])
    is_open = {"open": True, "close": False}.get(answers["way"])
    order.adjust_all(table, as_list(answers["who"]), None, hidden=hidden, open=is_open, surprised=None)


def _remove(table: Table, answers: Answers) -> None:
    """A hidden one makes a message private, so those leave in one of their own."""
    leaving = roster.all_controlled(table, as_list(answers["who"]))
    for hidden in (True, False):
        if names := [one.name for one in leaving if one.hidden == hidden]:
            table.new_message()
            leave.remove(table, ", ".join(names))


def _ask_place(table: Table) -> Asking:
    scale = table.game.scale
    others = tuple(Pick(one.name) for one in picks.in_reach(table)[:MENU_SIZE])
    bands = ", ".join(one.name.lower() for one in scale.bands)
    at = Question("at", f"At, in {scale.unit}", hint=f"30{bands and f', {bands}'}, or none", required=True)
    return "Place", _who(table), at, Question("from", "Measured from", hint="Point 0", picks=others)


def _place(table: Table, answers: Answers) -> None:
    at = " from ".join(filter(None, (answers["at"], answers["from"])))
    positions.place(table, as_list(answers["who"]), at)


def _ask_tie(table: Table) -> Asking:
    encounter, seen = turns.running(table), {one.id: one for one in picks.in_reach(table)}
    known = [
        (turn, seen[id])
        for turn in encounter.order
        if not turn.extra
        for id in [id for id in turn.members if id in seen][:1]
    ]
    scores = [turn.score for turn, _ in known]
    tied = [
        Pick(turn.group or one.name, one.name, f"At {turn.score}")
        for turn, one in known
        if scores.count(turn.score) > 1
    ]
    if not tied:
        raise Refusal("Nobody is tied.")
    return "Reorder a tie", Question("who", "Who goes first", required=True, picks=tuple(tied))


_FORMS: dict[str, tuple[Callable[[Table], Asking], Callable[[Table, Answers], None]]] = {
    "add": (_ask_foes, _add_foes),
    "damage": (_ask_amount("Damage", Completion.DAMAGE_MODS), _change_health(damage.damage)),
    "heal": (_ask_amount("Heal", Completion.HEAL_MODS), _change_health(heal.heal)),
    "status": (_ask_status, _give_status),
    "cure": (_ask_cure, _cure),
    "reveal": (_ask_reveal, _reveal),
    "remove": (lambda table: ("Remove", _who(table)), _remove),
    "place": (_ask_place, _place),
    "tie": (_ask_tie, lambda table, got: order.put_first(table, got["who"])),
}
