"""One side's dice in a check, with a reason for every part."""

import re
from dataclasses import dataclass
from typing import NamedTuple

from bot import dice
from bot.dice.watching import Watch
from bot.markup import bold, small

_PLAIN_NUMBER = re.compile(r"[+−-]?\d+")
_OPERATOR = re.compile(r"[-+−<>=]")
_LONGEST_FACES = 300


@dataclass(frozen=True)
class Part:
    """Something added to a throw: a number, or dice such as `-d6`."""

    amount: int | str
    reason: str = ""

    @property
    def number(self) -> int | None:
        """The amount, if it needs no dice."""
        if isinstance(self.amount, int):
            return self.amount
        return int(self.amount.replace("−", "-")) if _PLAIN_NUMBER.fullmatch(self.amount) else None


@dataclass(frozen=True)
class Throw:
    lead: str = ""
    """The main dice, which add up what they keep. With none, the throw is only its parts."""
    parts: tuple[Part, ...] = ()
    lead_reason: str = ""
    watch: tuple[int, ...] = ()
    """The kept faces that matter in themselves, such as 1 and 20. A verdict sees no others."""
    face_bonuses: tuple[tuple[int, int], ...] = ()
    """What each kept face of a watched value adds."""
    notes: tuple[str, ...] = ()
    skipped: str = ""
    """Why this side does not roll at all."""
    die_reasons: tuple[str, ...] = ()
    """For a lead that is a pool, what each die stands for. They are shown instead of `lead_reason`."""
    incidental: bool = False
    """The verdict is the same whatever it scores, so the chance need not weigh it."""
    free_lead: Watch | None = None
    """For a lead that a table wrote, in place of `watch`. It may be any dice, such as a count of hits."""

    def lead_score(self, kept: tuple[int, ...]) -> "Score":
        """The rule by which both rolling and the odds read the lead's kept faces."""
        naturals = tuple(face for face in kept if face in self.watch)
        bonuses = dict(self.face_bonuses)
        return Score(sum(kept) + sum(bonuses.get(face, 0) for face in naturals), naturals)


class Score(NamedTuple):
    total: int
    naturals: tuple[int, ...] = ()


@dataclass(frozen=True)
class Thrown:
    throw: Throw
    score: Score
    kept: tuple[int, ...]
    text: str
    """`d20 [17] + 3 Agility = 20`, and the notes below it."""


def roll_throw(throw: Throw, faces: dice.Faces) -> Thrown:
    if throw.skipped:
        return Thrown(throw, Score(0), (), describe(throw))
    lead = dice.parse(throw.lead).roll(faces) if throw.lead else None
    kept = lead.kept if lead else ()
    total, naturals = throw.free_lead.of(lead) if lead and throw.free_lead else throw.lead_score(kept)
    terms = [f"+ {_lead_term(throw, lead)}"] if lead else []
    bonuses = dict(throw.face_bonuses)
    terms += [_term(Part(bonuses[face], f"for a {face}")) for face in naturals if face in bonuses]
    for part in throw.parts:
        if part.number is None:
            sign, notation = _sign_and_dice(str(part.amount))
            rolled = dice.parse(notation).roll(faces)
            total += rolled.total * sign
            terms.append(_term(part, _faces(notation, rolled)))
        else:
            total += part.number
            terms.append(_term(part))
    return Thrown(throw, Score(total, naturals), kept, _with_notes(throw, f"{_sum(terms)} = {bold(total)}"))


def describe(throw: Throw) -> str:
    """The throw before it is rolled."""
    if throw.skipped:
        return _with_notes(throw, throw.skipped)
    lead = [f"+ {throw.lead} {throw.lead_reason}"] if throw.lead else []
    return _with_notes(throw, _sum(lead + [_term(part) for part in throw.parts]))


def _lead_term(throw: Throw, lead: dice.Rolled) -> str:
    if not throw.die_reasons or len(items := lead.items) != len(throw.die_reasons):
        return f"{throw.lead} {lead.shown} {throw.lead_reason}"
    named = zip(items, throw.die_reasons, strict=True)
    return " › ".join(f"{die.removeprefix('1')} {faces} {reason}" for (die, faces), reason in named)


def _sign_and_dice(amount: str) -> tuple[int, str]:
    """`-d6` is shown as a die that is subtracted; `-d6+1` has to stay whole."""
    if amount[0] in "-−" and not _OPERATOR.search(amount[1:]):
        return -1, amount[1:]
    return 1, amount.removeprefix("+")


def _faces(notation: str, rolled: dice.Rolled) -> str:
    is_one_term = not _OPERATOR.search(notation) and len(rolled.shown) <= _LONGEST_FACES
    return rolled.shown if is_one_term else f"[{rolled.total}]"


def _term(part: Part, faces: str = "") -> str:
    if part.number is not None:
        return f"{'−' if part.number < 0 else '+'} {abs(part.number)} {part.reason}"
    sign, notation = _sign_and_dice(str(part.amount))
    notation = f"({notation})" if _OPERATOR.search(notation) else notation
    return " ".join(word for word in ("−" if sign < 0 else "+", notation, faces, part.reason) if word)


def _sum(terms: list[str]) -> str:
    return " ".join(term.strip() for term in terms).removeprefix("+ ") or "0"


def _with_notes(throw: Throw, line: str) -> str:
    return "\n".join([line, *map(small, throw.notes)])
