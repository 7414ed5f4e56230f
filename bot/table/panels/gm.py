"""The private panel from which a GM runs an encounter. It is drawn afresh after each press."""

from collections.abc import Callable, Mapping

from bot.refusal import Refusal
from bot.table.core.prompts import Option, Step, ask, unanswered
from bot.table.core.report import Button, Section
from bot.table.core.table import Table
from bot.table.encounters import back, leave, tracker, turns
from bot.table.undo import undo

_RULES: dict[str, Callable[[Table], None]] = {
    "next": turns.next_turn,
    "back": back.back,
    "undo": undo,
    "end": leave.end,
}
_FORMS = {
    "add": "Add foes",
    "damage": "Damage",
    "heal": "Heal",
    "status": "Give status",
    "cure": "End status",
    "reveal": "Reveal or hide",
    "place": "Place",
    "remove": "Remove",
    "tie": "Reorder a tie",
}


class RunEncounter(Step):
    """The buttons that act at once. As a panel's can be pressed only once, a doubled press does nothing."""

    name = "run encounter"

    encounter: int
    step: int

    def run(self, table: Table, choice: str, answers: Mapping[str, str]) -> None:
        table.deed.chain = None
        if choice != "undo" or table.encounter:
            require_runner(table, self.encounter)
        if choice in ("next", "back") and turns.running(table).step != self.step:
            redraw(table, self.encounter, "The turn had already moved on, so nothing was done.")
            return
        _RULES[choice](table)
        redraw(table, self.encounter)


def require_runner(table: Table, encounter: int) -> None:
    table.require_current(encounter)
    turns.running(table, to="see the GM's view")


def show(table: Table, id: int, note: str = "") -> None:
    require_runner(table, id)
    encounter, report = turns.running(table), table.report
    card = report.card = tracker.tracker(table, encounter).card
    if card is None:
        raise Refusal("That encounter has ended.")
    report.private, card.route, card.footer = True, ("gm", id), note or card.footer
    card.sections.append(Section("Unanswered", [f"⏳ {one.awaits}" for one in unanswered(table)]))
    onward = Option("Next turn" if encounter.round else "Start round 1", "next", "main")
    options = [onward, *([Option("Go back", "back")] if encounter.round else []), Option("Undo", "undo")]
    _ask(
        table, RunEncounter(encounter=id, step=encounter.step), *options, Option("End fight", "end", "danger")
    )
    end = report.buttons.pop()
    report.buttons += [Button(label, ("gm-form", id, name)) for name, label in _FORMS.items()]
    report.buttons += [Button("Act as…", ("react", id, 0)), Button("Refresh", ("page", 0, "gm", id)), end]


def redraw(table: Table, id: int, note: str = "") -> None:
    with table.redrawing():
        if table.encounter and table.encounter.id == id and table.runs_encounter:
            show(table, id, note)
        else:
            table.tell("🏁 This encounter has ended.")
            _ask(table, RunEncounter(encounter=id, step=0), Option("Undo", "undo"))


def _ask(table: Table, step: Step, *options: Option) -> None:
    """A panel's presses are not undone along with whatever drew it."""
    chain = table.deed.chain
    ask(table, step, *options, optional=True)
    table.deed.chain = chain
