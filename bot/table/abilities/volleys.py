"""One attack on several targets, or several blows for one cost, told with a line for each."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, nullcontext
from dataclasses import replace
from typing import cast

from bot.markup import bold, code, is_small, mention, secret, small, unveil
from bot.table.checks import contests, text
from bot.table.checks.check import Check, Outcome, Request
from bot.table.checks.stages import Asked, apply, describe, roll_rest
from bot.table.checks.throws import roll_throw
from bot.table.core.character import Character
from bot.table.core.english import listed, possessive
from bot.table.core.prompts import labelled, withdraw
from bot.table.core.table import Table, Volley
from bot.table.sheets import acting
from bot.table.sheets.extras import Ability, Extras

_SECRET = "no chance is shown for an NPC"


def attack(table: Table, asked: Asked, targets: Sequence[Character], ability: Ability | None) -> None:
    extras = ability.extras if ability else Extras()
    volleys = _share_out(targets, extras)
    described = [
        describe(table, _aimed(asked, one, volley)) for volley in volleys[: len(targets)] for one in volley
    ]
    request, check, preview = described[0]
    user = request.character
    weapon = f" with {check.sides[0].name}" if check.sides[0].name else ""
    title = f"{bold(user.name)} attacks {names(targets)}{weapon}" + (
        f", {extras.times} times" if extras.times > 1 else ""
    )
    title += check.intent and f", {check.intent}"
    if preview:
        table.tell(f"🔮 Preview · {title}", *_chances(described), small("Nothing was rolled or spent."))
        return
    request.mods.vet_override(table)
    keep_public(table, user, targets)
    before_paying = user.model_copy(deep=True)
    with table.capture() as paid:
        if check.pay:
            check.pay()
        acting.note_action(table, user)
    table.say(f"⚔️ {title}")
    for at, volley in enumerate(volleys, 1):
        with _numbered(table, at) if len(volleys) > 1 else nullcontext():
            _strike(
                table, asked, volley, before_paying, names_buttons=sum(not one.hidden for one in targets) > 1
            )
    if sum(not one.hidden for one in volleys[0]) > 1 and not extras.area and check.save is None:
        paid.append(
            small(f"The sheet does not mark it {code('area')}, so the GM says if it reaches them all.")
        )
    table.say(*paid)
    table.deed.summary = f"{possessive(user.name)} attack on {names(targets)}"


def names(targets: Sequence[Character]) -> str:
    """The hidden are left out, unless they are all that there is."""
    return listed(one.name for one in [one for one in targets if not one.hidden] or targets)


def keep_public(table: Table, user: Character, targets: Sequence[Character]) -> None:
    """A hidden target among others gets a secret line, and does not make the whole reply private."""
    table.report.hidden = user.hidden or all(one.hidden for one in targets)


@contextmanager
def unseen(table: Table, target: Character) -> Iterator[None]:
    """In a public reply, a hidden target's part leaves no button behind."""
    report = table.report
    was_hidden, buttons = report.hidden, len(report.buttons)
    try:
        yield
    finally:
        report.hidden = was_hidden
        if target.hidden and not was_hidden:
            withdraw(table, report.buttons[buttons:])
            del report.buttons[buttons:]


def _share_out(targets: Sequence[Character], extras: Extras) -> list[Sequence[Character]]:
    """Blows go to the targets in turn. With an area, or too many targets, each blow is at all."""
    if extras.area or len(targets) > extras.times:
        return [targets] * extras.times
    return [[targets[at % len(targets)]] for at in range(extras.times)]


def _aimed(asked: Asked, target: Character, volley: Sequence[Character]) -> Asked:
    return replace(asked, opponent=target.id, place=volley.index(target) + 1 if len(volley) > 1 else 0)


def _chances(described: Sequence[tuple[Request, Check, bool]]) -> list[str]:
    lines = (
        f"• {request.opponent.name}: {text.chance_line(request, check, _SECRET)}"
        for request, check, _ in described
        if request.opponent
    )
    return list(dict.fromkeys(lines))


def _strike(
    table: Table, asked: Asked, targets: Sequence[Character], user: Character, *, names_buttons: bool
) -> None:
    """One roll to hit and one of damage. `user` is the attacker as it was before it paid."""
    volley = table.volley = Volley(table.records.new_id(), [])
    lines, notes = [], []
    # The hidden go last, so that what all share has been said openly by then.
    for target in sorted(targets, key=lambda one: one.hidden):
        volley.hidden_target = target.id if target.hidden else 0
        aimed = replace(_aimed(asked, target, targets), volley=volley.id)
        naming = labelled(table, target) if names_buttons else nullcontext()
        with unseen(table, target), naming, table.capture() as said:
            opening = _at_one(table, aimed, user)
        effects = [_without_name(line, target) for line in said if not is_small(line)]
        line = " · ".join([opening, *effects]).replace("\n", " ")
        lines.append(secret(line, about=target.id) if target.hidden else line)
        notes += [secret(one, about=target.id) if target.hidden else one for one in said if is_small(one)]
    table.volley = None
    table.say(*volley.lines or (), *lines, *_in_common(notes, len(targets)))


def _at_one(table: Table, asked: Asked, user: Character) -> str:
    """The start of the target's line. What follows from it is said."""
    with contests.as_it_was(table.character(user.id), user):
        request, check, _ = describe(table, asked)
    target = cast("Character", request.opponent)
    first = roll_throw(check.sides[0].throw, table.common_faces("to hit"))
    roll = request.character.veil(
        first.text.split("\n")[0], "" if first.throw.skipped else f"To hit = {bold(first.score.total)}"
    )
    table.say_for_all(roll)
    settled = check.settles(first.score) if check.settles else None
    if not settled and contests.must_wait(table, check, target):
        contests.ask_opponent(table, asked, request, check, first, user)
        return f"⏳ {bold(target.name)} · over to you, {mention(target.owner)}"
    outcome = Outcome(settled, (first,)) if settled else roll_rest(table, check, first)
    apply(table, check, outcome)
    return text.target_line(check, outcome, target)


def _without_name(line: str, target: Character) -> str:
    """The target's line starts with it already."""
    return line.replace(f"{bold(target.name)} ", "").replace(f"🌀 {target.name} ", "🌀 ")


def _in_common(notes: Sequence[str], targets: int) -> list[str]:
    """Small print is kept if it holds for several targets, or if only the GM reads it anyway."""
    counts = Counter(notes)
    return [note for note, count in counts.items() if count >= min(2, targets) or not unveil(note)]


@contextmanager
def _numbered(table: Table, blow: int) -> Iterator[None]:
    buttons = table.report.buttons
    start = len(buttons)
    yield
    buttons[start:] = [replace(one, label=f"{one.label} #{blow}") for one in buttons[start:]]
