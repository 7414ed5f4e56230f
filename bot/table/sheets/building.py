"""How a game lays out making a character and advancing it, for those who would rather press than type."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from bot.table.core.report import Question
from bot.table.sheets.fields import Choice, Number, Scalar
from bot.table.sheets.form import NOTE, Form
from bot.table.sheets.listing import Listing

FORM_PARTS = 5


@dataclass(frozen=True)
class BuildPage:
    """One form. It sets up to five `fields`, or adds to a `listing`."""

    title: str
    fields: Sequence[Scalar[Any]] = ()
    """More than five are `Choice`s with the same options, each of which gets a menu, or `Number`s to tick."""
    usual: Sequence[int] = ()
    """The menu for numbers whose own range is too wide for one."""
    listing: Listing[Any] | None = None
    details: Sequence[str] = ()
    """Which of the listing's details to ask for; `heals` may be among them."""
    names: Sequence[str] = ()
    """Entries to tick, in place of typing one name."""


@dataclass(frozen=True)
class Advance:
    """One thing that a character can gain. `what` and `mods` may hold `{name}`s of the `questions`."""

    label: str
    price: str
    what: str
    mods: str = ""
    questions: tuple[Question, ...] = ()


def pages_of(form: Form) -> list[BuildPage]:
    """For a game that lays out no pages of its own: its numbers and choices, then its lists."""
    plain = [one for one in form.fields if isinstance(one, Number | Choice)]
    fives = [plain[at : at + FORM_PARTS] for at in range(0, len(plain), FORM_PARTS)]
    lists = [one for one in form.fields if isinstance(one, Listing) and one is not NOTE]
    return [
        *(BuildPage(", ".join(one.title for one in fields), fields) for fields in fives),
        *(
            BuildPage(
                one.title, listing=one, details=[detail.name for detail in one.details[: FORM_PARTS - 2]]
            )
            for one in lists
        ),
    ]
