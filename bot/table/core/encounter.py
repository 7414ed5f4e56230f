"""An encounter's order, and where in it the table stands."""

from typing import Self

from pydantic import BaseModel, Field, model_validator

from bot.table.core.names import fold
from bot.table.core.records import CampaignRecord
from bot.table.core.replay import Tape
from bot.table.core.status import Position

SURPRISED = "surprised"
"""A key of `Character.budget`, set until the end of a surprised character's first turn."""
ACTED = "acted in round"
"""A key of `Character.budget`, by which a group's commands pass from one member to the next."""


class Turn(BaseModel):
    """One place in the order: a character, or a group that acts together."""

    id: int
    members: list[int]
    score: int
    ties: list[int] = Field(default_factory=list)
    """Compared one by one between equal scores, highest first. Then whoever joined first leads."""
    group: str = ""
    extra: bool = False
    """A further turn of one who has another."""
    held: int | None = None
    """The lower score that it waits at, for this round only."""
    waiting: bool = False
    """Still to come in this round."""
    begun: int = 0
    ended: int = 0
    """The rounds in which it last began and ended, so that neither is handled twice."""

    @property
    def acts_at(self) -> int:
        return self.score if self.held is None else self.held

    @property
    def position(self) -> Position:
        return (-self.acts_at, self.held is not None, tuple([-tie for tie in self.ties]) or (0,), self.id)


class Encounter(CampaignRecord):
    kind = "encounter"

    channel: int
    id: int
    game: str
    starter: int
    parent: int | None = None
    """In a thread, its channel."""
    round: int = 0
    step: int = 0
    """Counts the turns taken. A button carries it, which makes a second press stale."""
    current: int | None = None
    turns: dict[int, Turn] = Field(default_factory=dict)
    volunteers: dict[int, bool] = Field(default_factory=dict)
    """The characters that their owners brought in, whom the starter may therefore run."""
    acted: dict[int, int] = Field(default_factory=dict)
    """For those who left after acting, the round, so that coming back gives no second turn."""
    pressed: dict[str, int] = Field(default_factory=dict)
    """The step at which each action's button was last used, so that a doubled press pays once."""
    owed: dict[int, dict[str, int]] = Field(default_factory=dict)
    """For those whose turn began before they had answered an attack, the budget that they had until then."""

    @property
    def key(self) -> str:
        return str(self.channel)

    @model_validator(mode="after")
    def _marker_is_on_a_turn(self) -> Self:
        if self.current is not None and self.current not in self.turns:
            raise ValueError("the current turn is not in the order")
        return self

    @property
    def order(self) -> list[Turn]:
        return sorted(self.turns.values(), key=lambda turn: turn.position)

    @property
    def members(self) -> list[int]:
        return [id for turn in self.order if not turn.extra for id in turn.members]

    @property
    def ids(self) -> set[int]:
        """The members, without the cost of putting them in order."""
        return {id for turn in self.turns.values() if not turn.extra for id in turn.members}

    @property
    def turn(self) -> Turn | None:
        return None if self.current is None else self.turns[self.current]

    def tape(self, step: str) -> Tape:
        return Tape(encounter=self.id, step=step)

    def turn_of(self, character: int) -> Turn:
        """The turn with which it joined."""
        return next(turn for turn in self.turns.values() if character in turn.members and not turn.extra)

    def turns_of(self, character: int) -> list[Turn]:
        return [turn for turn in self.order if character in turn.members]

    def next_turn_of(self, character: int) -> Turn:
        """The current one, or else the first that is still to come, if it has any."""
        return min(self.turns_of(character), key=lambda turn: (turn is not self.turn, not turn.waiting))

    def group_named(self, name: str) -> Turn | None:
        groups = (turn for turn in self.turns.values() if turn.group)
        return next((turn for turn in groups if fold(turn.group) == fold(name)), None)

    def is_turn_of(self, character: int) -> bool:
        return self.turn is not None and character in self.turn.members

    def place(self, turn: Turn) -> None:
        """After a turn lands in the order mid-round: above the marker, it waits for the next round."""
        if self.turn is not None and turn is not self.turn:
            turn.waiting = turn.ended < self.round and turn.position > self.turn.position
