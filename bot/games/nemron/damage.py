"""Damage and healing, limb by limb."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence

from bot.games.nemron import body, nodes, ranges, rules, sheet
from bot.games.nemron.body import BodyPart
from bot.markup import bold, code, small
from bot.refusal import Refusal
from bot.table.checks.mods import Mods
from bot.table.core.character import Character
from bot.table.core.english import listed, possessive
from bot.table.core.names import fold
from bot.table.core.table import Table
from bot.table.health.amounts import Amounts, after_resistances
from bot.table.health.text import say_healed, say_hurt

METRES_PER_POINT = 3
AREA = ("area", "aoe", "area of effect")
IGNORE_ARMOUR = ("ignore armour", "ignore armor", "no armour", "no armor")
AIM = ("aim at", "aim", "aimed", "target", "limb")
_FALL = "fall"
_FALLS = r"(?:fall(?:s|ing)?|fell)"
_HEIGHT = re.compile(
    rf"(?:(?:a )?{_FALLS}(?: of| from)? ?{ranges.NUMBER}(?:{ranges.METRES})?"
    rf"|{ranges.NUMBER}{ranges.METRES}(?: {_FALLS})?)"
)
_MOST_AREA = 1_000
_MOST_FACES = 20


def dice_for(amount: str) -> str:
    """A height becomes the damage of that fall."""
    if not (height := _HEIGHT.fullmatch(fold(amount))):
        return amount
    return f"{int(float(height[1] or height[2]) // METRES_PER_POINT)} [{_FALL}]"


def named_limb(table: Table, character: Character, mods: Mods) -> BodyPart | None:
    """`aim left arm`, or only `left arm`."""
    aimed = mods.matches(rf"(?:{'|'.join(AIM)})[ :=]+(?:at )?(?:the )?(.+)", "aim head")
    names = [found[1] for found in aimed]
    is_secret = nodes.is_secret(table, character)
    bare = (
        [limb.name for limb in rules.HUMANOID] if is_secret else [one.name for one in body.parts(character)]
    )
    names += [found[0] for found in mods.matches("|".join(re.escape(fold(one)) for one in bare), "aim head")]
    parts = {body.find(character, name, secret=is_secret) for name in names}
    if len(parts) > 1:
        raise Refusal("Name one limb only.")
    return next(iter(parts), None)


def take(table: Table, character: Character, amounts: Amounts, mods: Mods) -> int:
    is_fall = _FALL in amounts
    if mods.flag("fall", "falling") and not is_fall:
        raise Refusal(f"For a fall, give its height as the amount: {code('amount:15 m')}.")
    if is_fall:
        surface = ["kinetic", *mods.choices(rules.SURFACES)][-1]
        amounts = {surface: sum(amounts.values())}
    is_area = mods.flag(*AREA) or is_fall
    limb = named_limb(table, character, mods)
    if limb and is_area:
        raise Refusal("Area damage and falls spread over the body, so they cannot go to one limb.")
    if limb and not limb.maximum:
        raise Refusal(f"{possessive(character.name)} {limb.name.lower()} is lost, and cannot be hit.")
    armour = (
        0 if mods.flag(*IGNORE_ARMOUR) else (sheet.FALL_ARMOUR if is_fall else sheet.ARMOUR).of(character)
    )
    dealt, explained = after_resistances(table, character, amounts, mods.halved())
    total = max(0, dealt - armour)
    if is_area:
        wounds, location = _scatter(table, character, total)
    else:
        wounds, location = ({limb: total}, "") if limb else _locate(table, character, total)
    was_downed = body.is_downed(character)
    taken = -sum(part.pool.change(character, -amount) for part, amount in wounds.items())
    explained = f"{total} ({explained} − {armour} armour)" if armour else explained
    where = " over the body" if is_area else "".join(f" to the {part.name.lower()}" for part in wounds)
    if not is_area and (unlisted := body.unlisted(character, wounds)):
        where += f" ({unlisted})"
    say_hurt(table, character, amounts, explained + where, mods.halvings)
    if is_fall:
        table.say(
            small(f"A fall deals 1 area damage for every {METRES_PER_POINT} m, through ordinary armour.")
        )
    table.say(location)
    _say_losses(table, character, wounds, was_downed)
    return taken


def heal(table: Table, character: Character, amount: int, mods: Mods) -> None:
    """Healing stays in one limb, unless it is meant for `all`."""
    limb = named_limb(table, character, mods)
    everywhere = mods.flag("all", "all limbs", "every limb")
    if limb and everywhere:
        raise Refusal(f"Name one limb or {code('all')}, not both.")
    if limb and not limb.maximum:
        raise Refusal(f"{possessive(character.name)} {limb.name.lower()} is lost, and beyond healing.")
    chosen = limb or body.most_in_need(character)
    parts = [part for part in body.parts(character) if part.is_hurt] if everywhere else [chosen]
    was_downed = body.is_downed(character)
    healed = [
        f"{one.pool.change(character, max(0, amount))} in the {one.name.lower()}" for one in parts if one
    ]
    say_healed(table, character, listed(healed) or "nothing")
    say_if_up(table, character, was_downed)


def say_if_up(table: Table, character: Character, was_downed: bool) -> None:
    if was_downed and not body.is_downed(character):
        table.say(f"🧍 {character.name} is no longer Downed.")


def _locations(table: Table, parts: Sequence[BodyPart], count: int) -> list[int]:
    """A die that lands on a lost limb is rolled again."""
    there = {face for face, part in enumerate(parts, 1) if part.maximum} or set(range(1, len(parts) + 1))
    faces: list[int] = []
    while len(faces) < count:
        faces += [face for face in table.faces.roll(len(parts), count - len(faces)) if face in there]
    return faces


def _locate(table: Table, character: Character, total: int) -> tuple[Mapping[BodyPart, int], str]:
    if not total:
        return {}, ""
    parts = body.parts(character)
    [face] = _locations(table, parts, 1)
    return {parts[face - 1]: total}, small(f"Location d{len(parts)} [{face}]: {parts[face - 1].name}")


def _scatter(table: Table, character: Character, total: int) -> tuple[Mapping[BodyPart, int], str]:
    """One location die for each point."""
    if total > _MOST_AREA:
        raise Refusal(f"Area damage rolls a die for each point, so the most is {_MOST_AREA:,}.")
    if not total:
        return {}, ""
    parts = body.parts(character)
    faces = _locations(table, parts, total)
    wounds = Counter(parts[face - 1] for face in faces)
    shown = f" [{', '.join(map(str, faces))}]" if total <= _MOST_FACES else ""
    spread = ", ".join(f"{part.name} {amount}" for part, amount in wounds.most_common())
    return wounds, character.veil(small(f"Location {total}d{len(parts)}{shown}: {spread}"))


def _say_losses(table: Table, character: Character, wounds: Mapping[BodyPart, int], was_downed: bool) -> None:
    for part in wounds:
        if part.left and not part.is_major and not part.pool.left(character):
            table.say(f"🩹 {possessive(character.name)} {part.name.lower()} is {bold('disabled')}.")
    if body.is_downed(character) and not was_downed:
        table.say(f"💀 {character.name} is {bold(body.DOWNED)}, and dying.")
