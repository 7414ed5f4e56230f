"""The rules on a real SQLite database in memory, without Discord. Ask for the `top` fixture.

    def test_a_check(top):
        top.game("freeform")
        top.create("Mira", "stealth 5")                     # Ann's; `by=top.bob`, or `npc=True` for the GM's
        top.faces.push(17)                                  # then seeded random faces
        assert "= **22**" in top.check("Mira", "stealth", vs="15").text
        assert top.chance("Mira", "stealth", vs="15") == Fraction(11, 20)

Commands act as the GM unless given `by`, and raise `Refusal`. `top.do(rule, *arguments)` runs any rule
as `rule(table, *arguments)`, and `top.ask(question)` returns `question(table)`. What was said has `.text`
(Markdown, as it is sent), `.full` (with the secrets in it), `.buttons` and `.private`.
"""

import itertools
import json
from contextlib import closing, contextmanager

from bot.games import find_game
from bot.markup import secrets_in, to_markdown, unveil
from bot.store import transactions
from bot.store.schema import open_blank
from bot.table import clock, setup
from bot.table.abilities import use
from bot.table.characters import advancing, cards, manage
from bot.table.checks import resolve
from bot.table.checks.chance import chance_of_success
from bot.table.checks.stages import Asked, describe
from bot.table.core import prompts
from bot.table.core.records import Record
from bot.table.core.table import Actor
from bot.table.encounters import actions, positions, tracker, turns
from bot.table.encounters.initiative import Entrance, add, start
from bot.table.health import damage, heal, rest
from bot.table.health.pool import change_pool
from bot.table.sheets import roster, values
from bot.table.statuses import manage as status_manage
from bot.table.statuses import text
from bot.table.undo import undo
from tests.harness.chance import LoadedFaces

CHANNEL = 100


class Said:
    def __init__(self, reports, unaddressed):
        self.reports = reports
        self.text = to_markdown(_text(reports))
        self.full = to_markdown(unveil(_text(unaddressed), secrets_in(_text(unaddressed))))
        self.routes = {button.label: button.route for report in reports for button in report.buttons}
        self.buttons = list(self.routes)
        self.private = bool(reports) and reports[0].private

    def __repr__(self):
        return f"<Said {self.text!r} {self.buttons}>"


class Tabletop:
    gm = Actor(1, "GM", CHANNEL, manages_server=True)
    ann = Actor(2, "Ann", CHANNEL)
    bob = Actor(3, "Bob", CHANNEL)

    def __init__(self, connection):
        self.connection = connection
        self.faces = LoadedFaces()
        self.now = 1_800_000_000.0
        self._interactions = itertools.count(1)

    def do(self, rule, *arguments, by=None, **options):
        unaddressed = []

        def run(table):
            rule(table, *arguments, **options)
            unaddressed.extend(table.reports)

        return Said(transactions.play(self.connection, self._occasion(by), run).reports, unaddressed)

    def ask(self, question, by=None):
        return transactions.look(self.connection, self._occasion(by), question)

    def game(self, key):
        return self.do(lambda table: setup.set_game(table, find_game(key, table), server=True))

    def house_rule(self, name, value):
        return self.do(setup.house_rule, name, value)

    def create(self, name, values="", *, by=None, npc=False, hidden=False):
        owner = by or (self.gm if npc or hidden else self.ann)
        return self.do(manage.create, name, values, npc=npc, hidden=hidden, by=owner)

    def set(self, who, values, by=None):
        return self.do(self._about(who, manage.set_values), values, by=by)

    def advance(self, who, what="", mods="", by=None):
        return self.do(advancing.advance, who, what, mods, by=by)

    def character(self, who):
        return self.ask(lambda table: roster.find(table, who))

    def sheet(self, who, by=None):
        return self.do(self._about(who, cards.show_sheet), by=by)

    def left(self, who, pool):
        return self.ask(self._about(who, lambda table, one: values.find_pool(table, one, pool).left(one)))

    def statuses(self, who):
        return [to_markdown(name) for name in self.ask(self._about(who, text.status_names))]

    def check(self, who, skill="", vs="", mods="", by=None):
        return self.do(resolve.check, who, skill, str(vs), mods, by=by)

    def contest(self, who, skill, against, by=None, **options):
        return self.do(resolve.oppose, Asked("contest", skill=skill, **options), who, against, by=by)

    def attack(self, who, target, weapon="", by=None, **options):
        return self.do(use.attack, who, target, weapon, by=by, **options)

    def use(self, who, ability, target="", mods="", by=None):
        return self.do(use.use, who, ability, target, mods, by=by)

    def chance(self, who, skill="", vs="", *, kind="check", against=None, **options):
        """The exact chance of success, as a Fraction."""

        def work_out(table):
            opponent = roster.find(table, against).id if against else None
            asked = Asked(kind, roster.find(table, who).id, skill, vs=str(vs), opponent=opponent, **options)
            return chance_of_success(describe(table, asked)[1])

        return self.ask(work_out)

    def press(self, said, label, by=None, **answers):
        """Press a prompt's button; `answers` fill its form."""
        _, id, option = said.routes[label]
        return self.do(prompts.press, id, option, answers or None, by=by)

    def damage(self, who, amount, mods="", by=None):
        return self.do(damage.damage, who, str(amount), mods, by=by)

    def heal(self, who, amount, mods="", by=None):
        return self.do(heal.heal, who, str(amount), mods, by=by)

    def pool(self, who, name, change, by=None):
        return self.do(change_pool, who, name, change, by=by)

    def rest(self, who, kind="", mods="", by=None):
        return self.do(rest.rest, who, kind, mods, by=by)

    def wait(self, duration):
        return self.do(clock.advance, duration)

    def status(self, who, status, duration=None, levels=None, by=None):
        return self.do(status_manage.add, who, status, duration, levels, by=by)

    def cure(self, who, status, levels=None, by=None):
        return self.do(status_manage.remove, who, status, levels, by=by)

    def fight(self, *names):
        """Start an encounter with these, stored or new, at scores 90, 80 and so on, before round 1."""
        self.do(start)
        for at, name in enumerate(names):
            self.add(name, 90 - 10 * at)

    def add(self, name, initiative=None, *, group="", surprised=False, by=None, **options):
        return self.do(add, name, Entrance(initiative, group, surprised), by=by, **options)

    def next(self, times=1, by=None):
        return [self.do(turns.next_turn, by=by) for _ in range(times)][-1]

    def act(self, who, action, cost=None, mods="", by=None):
        return self.do(lambda table: actions.act(table, turns.acting(table, who), action, cost, mods), by=by)

    def move(self, who, distance, mods="", by=None):
        return self.do(
            lambda table: actions.move(table, turns.acting(table, who), str(distance), mods), by=by
        )

    def place(self, who, at, by=None):
        return self.do(positions.place, who, str(at), by=by)

    def hold(self, who, initiative=None, by=None):
        return self.do(lambda table: actions.hold(table, turns.acting(table, who), initiative), by=by)

    def tracker(self, by=None):
        return self.do(tracker.show_order, by=by)

    def undo(self, by=None):
        return self.do(undo, by=by)

    @property
    def turn(self):
        """The round, and the name of whoever has the turn."""

        def current(table):
            turn = table.encounter.turn
            return table.encounter.round, turn and (turn.group or table.character(turn.members[0]).name)

        return self.ask(current)

    @property
    def order(self):
        return self.ask(lambda table: [one.name for one in roster.combatants(table)])

    def dump(self):
        """Every journalled record, to show that nothing changed, or that all was put back."""
        stored = self.connection.execute("SELECT kind, key, body FROM records")
        rows = {(kind, key): json.loads(body) for kind, key, body in stored if Record.kinds[kind].journalled}
        return {address: body for address, body in rows.items() if len(body) > 1}

    def _about(self, who, rule):
        return lambda table, *arguments: rule(table, roster.find(table, who, any_game=True), *arguments)

    def _occasion(self, by):
        return transactions.Occasion(by or self.gm, next(self._interactions), self.faces, self.now)


@contextmanager
def open_tabletop():
    """For Hypothesis, which needs a new one for each example."""
    with closing(open_blank()) as connection:
        yield Tabletop(connection)


def _text(reports):
    lines = []
    for report in reports:
        lines += report.lines
        if report.card:
            lines.append(report.card.title)
            lines += [
                line
                for one in report.card.sections
                if one.lines
                for line in (one.heading, *one.lines)
                if line
            ]
    return "\n".join(lines)
