"""The description of a check, a contest or an attack: its dice, and a verdict on their faces."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Literal

from bot.table.checks.mods import Mods
from bot.table.checks.throws import Score, Throw, Thrown
from bot.table.core.character import Character
from bot.table.core.names import fold
from bot.table.core.report import Question
from bot.table.core.status import SaveEnds
from bot.table.sheets.extras import Ability


@dataclass(frozen=True)
class Verdict:
    icon: str
    name: str
    success: bool | None
    """None for a draw, or when there is nothing to succeed against."""
    remark: str = ""
    key: str = field(default="", kw_only=True)
    """What rules know it by, however it is worded. Left out, it is the name, folded."""

    def __post_init__(self) -> None:
        if not self.key:
            object.__setattr__(self, "key", fold(self.name))


SUCCESS = Verdict("✅", "Success", True, key="success")
FAILURE = Verdict("❌", "Failure", False, key="failure")
DRAW = Verdict("🤝", "Draw", None, key="draw")
HIT = Verdict("🎯", "Hit", True, key="hit")
MISS = Verdict("💨", "Miss", False, key="miss")
TAKES_HOLD = Verdict("🎯", "Save failed", True, key="save failed")
SAVED = Verdict("🛡️", "Saved", False, key="saved")
ROLLED = Verdict("🎲", "", None)

Judge = Callable[[Sequence[Score]], Verdict]
"""Gets one score per side. It must depend on nothing else, and be a function or a frozen
dataclass, because chances are cached by it."""


@dataclass(frozen=True)
class Meets:
    """Succeeds at the target or above."""

    target: int | None

    def __call__(self, scores: Sequence[Score]) -> Verdict:
        if self.target is None:
            return ROLLED
        return SUCCESS if scores[0].total >= self.target else FAILURE


def higher_wins(scores: Sequence[Score]) -> Verdict:
    margin = scores[0].total - scores[1].total
    return DRAW if margin == 0 else SUCCESS if margin > 0 else FAILURE


@dataclass(frozen=True)
class Request:
    """What was asked for. A check has no opponent; an attack's `skill` is its weapon."""

    kind: Literal["check", "contest", "attack"]
    character: Character
    skill: str
    mods: Mods
    vs: str
    opponent: Character | None
    their_skill: str
    their_mods: Mods
    called: bool = False
    """A GM asked it of everyone, so a skill that this sheet lacks is no slip to refuse."""
    place: int = 0
    """For one of an attack's several targets, which, from 1."""


@dataclass(frozen=True)
class Side:
    character: Character
    name: str
    """What is rolled: `Stealth`, `Longsword`."""
    throw: Throw


@dataclass(frozen=True)
class Reaction:
    """A button for the opponent. The check is described again with `mods` added to `their_mods`."""

    label: str
    mods: str = ""
    questions: tuple[Question, ...] = ()
    """A form's boxes, named `skill` or `mods`."""


def with_mods(*examples: str) -> Reaction:
    return Reaction("With mods…", questions=(Question("mods", "Mods", hint=", ".join(examples[:3])),))


@dataclass(frozen=True)
class Outcome:
    verdict: Verdict
    thrown: tuple[Thrown, ...]
    """One per side; only the first if a GM declared the result."""

    @property
    def score(self) -> Score:
        return self.thrown[0].score


@dataclass(frozen=True)
class Check:
    """Building one changes nothing and rolls nothing; that is left to `pay` and `consequence`."""

    sides: tuple[Side, ...]
    """The user's side first."""
    judge: Judge
    target: int | None = None
    """A fixed number to show the total against. In a contest, the second side's total is shown."""
    target_of: Character | None = None
    """Whose sheet the target comes from, so that it stays secret with it."""
    grades: tuple[str, ...] = ()
    """For verdicts read from a table, their names in order, which a preview lists."""
    headline: Callable[[Outcome], str] | None = None
    """What follows the title in place of `: 12`, where the verdict is read from some other total."""
    notes: tuple[str, ...] = ()
    reactions: tuple[Reaction, ...] = ()
    """The opponent's buttons. With none, a contest gets a plain roll and one with mods."""
    asks_npc: bool = False
    """Whoever runs the opponent chooses among the `reactions`, even if it is an NPC or the user's own."""
    settles: Callable[[Score], Verdict | None] | None = None
    """The judge's verdict where the first score alone decides it: then nobody else reacts or rolls."""
    pay: Callable[[], None] | None = None
    """Spends what the attempt costs, or refuses, before any die is rolled."""
    consequence: Callable[[Outcome], None] | None = None
    ability: Ability | None = None
    """What an attack is made with. Its extra words are applied around `pay` and `consequence`."""
    save: SaveEnds | None = None
    """The save that an attack calls for, by which a status that it gives can also end."""
    intent: str = ""
    """What an attack tries besides damage, which its target may know: `aiming at the head`."""
    rolls_under: bool = False
    """A total at or below the target is what succeeds."""


def sure_hit(character: Character, name: str = "") -> Check:
    return Check((Side(character, name, Throw(skipped="It needs no roll.")),), _hits)


def _hits(scores: Sequence[Score]) -> Verdict:
    return HIT
