"""Placing combatants, and moving towards or away from one another."""

import re
from collections import defaultdict
from dataclasses import dataclass

from bot.markup import bold, code, secret, small
from bot.refusal import Refusal
from bot.table.checks.mods import Mods
from bot.table.core.character import Character
from bot.table.core.distance import FURTHEST, PLACINGS, POSITION, between, position
from bot.table.core.english import listed
from bot.table.core.names import fold, lookup
from bot.table.core.table import Table
from bot.table.encounters.turns import running, seated
from bot.table.sheets import roster

TO, TOWARDS, AWAY = "to", "towards", "away from"
_HEADING = re.compile(r"(?:(.*?) )??(to|towards?|away from) (.+)", re.IGNORECASE | re.DOTALL)
_LENGTH = re.compile(r"(?P<sign>[-−]?)(?P<number>\d{1,6}(?:\.\d+)?) ?(?P<word>[a-z']*)", re.IGNORECASE)
_UNITS = re.compile(
    r"'|ft|feet|foot|k?m|(?:kilo)?met(?:er|re)s?|mi(?:les?)?|y(?:ar)?ds?|sq(?:uares?)?|hex(?:es)?"
)
_NOWHERE = ("none", "nowhere", "off")


@dataclass(frozen=True)
class Heading:
    """`20 difficult towards Orc` as `20 difficult`, the way, and the Orc."""

    how: str
    way: str
    other: Character


def place(table: Table, who: str, at: str) -> None:
    """`at` is a point, a band from point 0, `20 from Mira`, or `none`."""
    running(table, to="place combatants")
    characters = [seated(table, one) for one in roster.several(table, who)]
    point = None if fold(at) in _NOWHERE else _read_point(table, at, characters[0])
    for character in characters:
        _put(character, point)
    names = listed(bold(one.name) for one in characters)
    where = "no longer placed" if point is None else f"at {point:,}\u00a0{table.game.scale.unit}"
    table.say(f"📏 {names}: {where}.")
    table.deed.summary = f"placing {listed(one.name for one in characters)}"


def move(table: Table, character: Character, text: str, mods: Mods) -> None:
    """The game pays for the move; a named combatant gives it a direction."""
    game, heading = table.game, _read_heading(table, character, text)
    if heading is None:
        said = None if game.reads_destinations else _HEADING.fullmatch(text.strip())
        game.move(table, character, said[1] if said and said[1] else text, mods)
        if position(character) is not None:
            table.say(
                small(
                    f"Its place is unchanged, as that is not {code('towards')} or {code(AWAY)} a combatant."
                )
            )
        return
    gap, before = between(character, heading.other), _distances(table, character)
    how, length = _measured(table, character, heading, gap, mods)
    if gap is not None:
        _shift(character, heading, length)
    nearer = [one for one, was in before if (between(character, one) or 0) < was and not one.hidden]
    game.check_approach(table, character, [*nearer, *([heading.other] * (heading.way != AWAY))], mods)
    whither = f"{heading.way} {heading.other.name}"
    if gap is None and not how and game.counts_movement:
        raise Refusal(f"They are not both placed, so say how far, as in {code(f'5 {whither}')}.")
    game.move(table, character, f"{how} {whither}".strip() if game.reads_destinations else how, mods)
    if (now := between(character, heading.other)) is not None:
        table.say(f"📏 {character.name} is now {game.scale.write(now)} from {heading.other.name}.")


def headings(table: Table, character: Character) -> list[str]:
    """The moves to offer a placed character, for the nearest on the other side first."""
    others = sorted(_distances(table, character), key=lambda pair: (pair[0].npc == character.npc, pair[1]))
    return [
        f"{way} {one.name}"
        for one, gap in others
        if table.sees(one)
        for way in ((TO, TOWARDS, AWAY) if gap > table.game.scale.beside else (AWAY,))
    ]


def line_up(table: Table) -> list[str]:
    """Who stands where, a line for each point. The hidden get lines of their own, which are secret."""
    points: dict[tuple[int, int], list[str]] = defaultdict(list)
    for one in roster.combatants(table):
        if (point := position(one)) is not None:
            points[point, one.id if one.hidden else 0].append(one.name)
    lines = []
    for (point, hidden), names in sorted(points.items()):
        line = f"📏 {code(f'{point:,} {table.game.scale.unit}')} {', '.join(names)}"
        lines.append(secret(f"{line} (hidden)", about=hidden) if hidden else line)
    return lines


def _put(character: Character, point: int | None) -> None:
    character.budget[PLACINGS] = character.budget.get(PLACINGS, 0) + 1
    character.budget.pop(POSITION, None)
    if point is not None:
        character.budget[POSITION] = point


def _read_point(table: Table, at: str, placed: Character) -> int:
    distance, _, name = at.partition(" from ")
    if not name:
        return table.game.scale.read(at)
    other = seated(table, roster.find(table, name))
    if (origin := position(other)) is None:
        _put(other, origin := 0)
    # Foes stand up the line, and the party down it.
    return _on_the_line(origin + table.game.scale.read(distance) * (1 if placed.npc or not other.npc else -1))


def _read_heading(table: Table, character: Character, text: str) -> Heading | None:
    """None for `towards the door`."""
    if (found := _HEADING.fullmatch(text.strip())) is None:
        return None
    others = roster.others_in_sight(table, character)
    if (other := _named(table, character, found[3].rstrip(".!"), others)) is None:
        return None
    way = {"toward": TOWARDS}.get(found[2].lower(), found[2].lower())
    return Heading((found[1] or "").strip(), way, table.involve(other))


def _named(table: Table, mover: Character, name: str, others: dict[str, Character]) -> Character | None:
    """A whole name, a group's nearest member, or the beginning of a name. `the door` is not the Doorman."""
    bare = re.sub(r"(?i)^the ", "", name)
    if other := lookup(name, others, exact=True) or lookup(bare, others, exact=True):
        return other
    if group := running(table).group_named(bare):
        members = [one for one in others.values() if one.id in group.members]
        return min(members, key=lambda one: between(mover, one) or 0, default=None)
    return lookup(name, others) if position(mover) is not None else None


def _measured(
    table: Table, character: Character, heading: Heading, gap: int | None, mods: Mods
) -> tuple[str, int]:
    """The move in the game's words, and its length. One that nears somebody stops beside them."""
    if gap is None:
        return heading.how, 0
    scale, how = table.game.scale, re.sub(r"(?<=\d),(?=\d{3}\b)", "", heading.how)
    room = FURTHEST if heading.way == AWAY else gap - scale.beside
    if room <= 0:
        raise Refusal(f"{character.name} is already beside {heading.other.name}.")
    lengths = list(_LENGTH.finditer(how))
    has_other_unit = any(
        _UNITS.fullmatch(one["word"].lower()) and not scale.is_own_unit(one["word"]) for one in lengths
    )
    has_band = not lengths and any(fold(band.name) == fold(how) for band in scale.bands)
    if has_other_unit or has_band or any(one["sign"] for one in lengths):
        example = code(f"10 {scale.unit} {heading.way} {heading.other.name}")
        raise Refusal(f"Give the move as a number of {scale.unit} above zero, as in {example}.")
    length = sum(round(float(one["number"])) for one in lengths)
    if len(lengths) > 1 and length > room:
        raise Refusal(
            f"It is only {room:,} {scale.unit} to beside {heading.other.name}. Give a shorter move."
        )
    if len(lengths) > 1:
        return how, length
    if lengths:
        before, after = how[: lengths[0].start("number")], how[lengths[0].end("number") :]
    else:
        before, after = "", f" {how}".rstrip()
        length = (
            room
            if heading.way == TO
            else table.game.stride(table, character, f"{how} {mods.left}".replace(",", " "))
        )
        if not length:
            raise Refusal(f"Say how far, as in {code(f'20 {heading.way} {heading.other.name}')}.")
    return f"{before}{min(length, room)}{after or f' {scale.unit}'}", min(length, room)


def _shift(character: Character, heading: Heading, length: int) -> None:
    here, there = character.budget[POSITION], heading.other.budget[POSITION]
    is_above = here > there or (here == there and character.npc)
    character.budget[POSITION] = _on_the_line(
        here + length * (1 if is_above == (heading.way == AWAY) else -1)
    )


def _on_the_line(point: int) -> int:
    return max(-FURTHEST, min(point, FURTHEST))


def _distances(table: Table, character: Character) -> list[tuple[Character, int]]:
    gaps = ((one, between(character, one)) for one in roster.combatants(table) if one is not character)
    return [(one, gap) for one, gap in gaps if gap is not None]
