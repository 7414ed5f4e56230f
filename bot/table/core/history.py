"""The past as the rules see it: the journal of changes, and the log of what was said."""

from dataclasses import dataclass, field
from enum import IntEnum
from typing import Literal, Protocol

from bot.table.core.records import MAIN, Edit
from bot.table.core.report import Button, Secrecy

EVERYONE = 0
UNDO = "undo"
"""The action of an undo itself. The journal passes over it, so a second `/undo` goes further back."""
ELSEWHERE = "elsewhere"
"""The action of a change to another campaign, which this one's GMs pass over as if it were not there."""


class Rank(IntEnum):
    """With what power a change was made. The numbers are stored."""

    PLAYER = 0
    GM = 1
    """By a GM, whether or not it took one."""
    SERVER = 2
    """It took Manage Server or the GM role."""


@dataclass
class Deed:
    """How the running command will be journalled, if it changes anything."""

    summary: str = ""
    """What `/undo` calls it. It must not give away a result."""
    action: str = ""
    chain: int | None = None
    """Shared by a command and the presses that finish it, which are undone together."""
    reverts: list[int] = field(default_factory=list)
    forgets: int | None = None
    """A user, or `EVERYONE`, whose history is erased instead of this being added to it."""
    rank: Rank = Rank.PLAYER


@dataclass(frozen=True)
class Change:
    id: int
    user: int
    summary: str
    hidden: bool
    chain: int | None
    campaign: int = MAIN
    rank: int = Rank.PLAYER
    at: float = 0
    channel: int = 0


@dataclass(frozen=True)
class Fact:
    """Something for an encounter's recap: `amount` is damage taken, or a roll's total."""

    kind: Literal["damage", "roll"]
    character: int
    name: str
    amount: int
    source: int = 0
    detail: str = ""
    """For damage, the name of its source; for a roll, what was rolled."""
    luck: float = 0.5


@dataclass
class LogEntry:
    interaction: int
    part: int
    at: float
    channel: int
    user: int
    user_name: str
    text: str
    secrecy: Secrecy | Literal["hidden"] | None = None
    keepers: list[int] = field(default_factory=list)
    """Who, besides the GMs, may read the secrets in the text."""
    buttons: list[Button] = field(default_factory=list)
    brief: str = ""
    facts: list[Fact] = field(default_factory=list)
    encounter: int | None = None
    notation: str = ""
    """What was given to `/roll`, to offer it again."""
    campaign: int = MAIN
    author: int | None = None
    """Whose message was rolled, so that it is erased when they ask to be forgotten."""


@dataclass(frozen=True)
class Reader:
    user: int
    is_gm: bool
    campaign: int = MAIN

    def may_read(self, entry: LogEntry) -> bool:
        own = entry.user == self.user
        match entry.secrecy:
            case None:
                return True
            case "me":
                return own
            case "blind":
                return self.is_gm
            case "gm" | "hidden":
                return own or self.is_gm


class Journal(Protocol):
    def latest(
        self,
        channel: int,
        *,
        user: int | None = None,
        action: str | None = None,
        campaign: int | None = None,
        asker: int | None = None,
    ) -> Change | None:
        """The newest change here that still stands. With `asker`, of those made `ELSEWHERE` only theirs."""

    def chain(self, chain: int) -> list[Change]:
        """The standing changes of one chain, newest first."""

    def edits(self, change: int) -> list[Edit]: ...

    def later(self, change: int, kind: str, key: str) -> list[tuple[Change, Edit]]:
        """The standing edits to one record after `change`, newest first."""

    def first_edit(self, change: int, kind: str, key: str) -> Edit | None:
        """The first edit to one record at or after `change`."""

    def first_edits(self, change: int, kind: str) -> list[Edit]:
        """The same for every record of a kind that has one."""


class Log(Protocol):
    def entry(self, interaction: int, part: int) -> LogEntry | None: ...

    def forget(self, entry: LogEntry) -> None: ...

    def page(self, channel: int, reader: Reader, limit: int) -> list[LogEntry]:
        """What `reader` may know happened in a channel, newest first."""

    def facts(self, encounter: int) -> list[Fact]:
        """An encounter's public facts, without those that were undone."""

    def notations(self, user: int, limit: int) -> list[str]:
        """What a user last gave to `/roll`, newest first."""

    def face_counts(self, user: int | None) -> dict[int, dict[int, int]]:
        """How often each face came up in public rolls, by the die's number of sides."""
