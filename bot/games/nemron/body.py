"""Limbs, their hit points, and what follows when one runs out."""

from collections.abc import Iterable
from dataclasses import dataclass

from bot.games.nemron import rules, sheet
from bot.markup import code, quoted, small
from bot.refusal import Refusal
from bot.table.core.character import Character
from bot.table.core.english import capitalised, listed
from bot.table.core.names import lookup, suggestion
from bot.table.core.pools import Health, Pool
from bot.table.core.table import Table

DOWNED = "Downed"
_MOST_LISTED = 3


@dataclass(frozen=True)
class BodyPart:
    """One limb of one character. A lost one has a maximum of 0, so that nothing heals it."""

    pool: Pool
    is_major: bool
    left: int
    maximum: int

    @property
    def name(self) -> str:
        return self.pool.label

    @property
    def is_hurt(self) -> bool:
        return self.left < self.maximum


def parts(character: Character) -> list[BodyPart]:
    """In the order of the location die."""
    found = []
    usual = sheet.limb_hp(character)
    for limb in sheet.LIMBS.all(character) or rules.HUMANOID:
        maximum = 0 if sheet.LOST.get(character, limb.name) else limb.hp or usual
        pool = Pool(capitalised(limb.name), maximum, is_health=True)
        found.append(BodyPart(pool, limb.is_major, pool.left(character), maximum))
    return found


def find(character: Character, typed: str, *, secret: bool = False) -> BodyPart:
    """With `secret`, a refusal does not list the limbs."""
    named = {part.name: part for part in parts(character)}
    if part := lookup(typed, named, exact=secret):
        return part
    hint = " Give its full name." if secret else suggestion(typed, named)
    raise Refusal(f"{character.name} has no limb {quoted(typed)}.{hint}")


def is_downed(character: Character) -> bool:
    return _lacks_major_limb(character) or any(one.name == DOWNED for one in character.statuses.values())


def conditions(character: Character) -> list[str]:
    disabled = [
        f"{part.name} {'disabled' if part.maximum else 'lost'}"
        for part in parts(character)
        if not part.left and not part.is_major
    ]
    return [*([DOWNED] if _lacks_major_limb(character) else []), *disabled]


def health(character: Character) -> Health:
    """Judged by the worst major limb, or by the whole body while those are unhurt."""
    body = parts(character)
    worst = min((part for part in body if part.is_major), key=_share_left)
    judged = [worst] if worst.is_hurt or not worst.left else body
    # The conditions already name each disabled limb.
    hurt = [part for part in body if part.is_hurt and (part.left or part.is_major)]
    hurt.sort(key=lambda part: (not part.is_major, _share_left(part)))
    shown = [part.pool.shown(character) for part in hurt[:_MOST_LISTED] or [worst]]
    if len(hurt) > _MOST_LISTED:
        shown.append(f"{len(hurt) - _MOST_LISTED} more hurt")
    is_even = all(part.left == part.maximum == worst.maximum for part in body)
    text = f"Each limb {worst.left}/{worst.maximum}" if is_even else ", ".join(shown)
    return Health(sum(part.left for part in judged), sum(part.maximum for part in judged), text)


def require_usable(table: Table, character: Character, kind: str, to: str, *, override: bool) -> None:
    """`kind` is `arm` or `leg`. With none left that works, refuse; with some out of use, say so."""
    limbs = [part for part in parts(character) if kind in part.name.lower().split()]
    out = [part.name.lower() for part in limbs if not part.left]
    if out and len(out) == len(limbs) and not override:
        raise Refusal(
            f"{character.name} has no {kind} left to {to} with. A GM can add the mod {code('override')}."
        )
    if out:
        table.say(small(f"{character.name} does this without the {listed(out)}."))


def most_in_need(character: Character) -> BodyPart | None:
    """A major limb at 0 before anything else, then the limb with least left."""
    hurt = [part for part in parts(character) if part.is_hurt]
    return min(hurt, key=lambda part: (_share_left(part), not part.is_major), default=None)


def _lacks_major_limb(character: Character) -> bool:
    return any(part.is_major and not part.left for part in parts(character))


def _share_left(part: BodyPart) -> float:
    return part.left / part.maximum if part.maximum else 0


def unlisted(character: Character, limbs: Iterable[BodyPart]) -> str:
    """What is left of those that `health` has no room to name."""
    named = health(character).text
    hurt = (one.pool for one in limbs if 0 < one.pool.left(character) < one.maximum)
    return ", ".join(pool.shown(character) for pool in hurt if pool.shown(character) not in named)
