"""A report as one or more Discord messages, within the limits and the permissions that the bot has."""

import io
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import discord

from bot.markup import bold, has_mention, has_spoiler, small, to_markdown, to_plain, undrawn
from bot.table.core.report import Attachment, Button, Card, Menu, Report
from bot.ui import components
from bot.ui.pages import MESSAGE_SIZE, card_pages, chunks, cut, size

_COLOUR = 0x5865F2
_MOST_MESSAGES = 4
_MOST_BUTTONS = 25
_DESCRIPTION_SIZE = 4_096
_NO_PINGS = discord.AllowedMentions.none()


@dataclass
class Message:
    content: str = ""
    embed: discord.Embed | None = None
    buttons: Sequence[Button] = ()
    menu: Menu | None = None
    files: Sequence[Attachment] = field(default_factory=list)
    pings: Sequence[int] = ()
    more_menus: Sequence[Menu] = ()

    def for_sending(self) -> dict[str, Any]:
        options: dict[str, Any] = {"content": self.content or None}
        if self.embed:
            options["embed"] = self.embed
        if self.buttons or self.menu or self.more_menus:
            options["view"] = components.view(tuple(self.buttons), self.menu, *self.more_menus)
        if self.files:
            options["files"] = self._files()
        if self.pings:
            options["allowed_mentions"] = discord.AllowedMentions(
                everyone=False, roles=False, users=[discord.Object(user) for user in self.pings]
            )
        return options

    def for_editing(self) -> dict[str, Any]:
        """An edit keeps whatever it does not name, and forgets the rule on pings unless it is sent again."""
        blank = {"embed": None, "view": None, "allowed_mentions": _NO_PINGS}
        options = blank | self.for_sending()
        options["attachments"] = options.pop("files", [])
        return options

    def _files(self) -> list[discord.File]:
        return [
            discord.File(io.BytesIO(one.content), one.name, description=cut(one.description, 1_024) or None)
            for one in self.files
        ]


def render(report: Report, may: discord.Permissions) -> list[Message]:
    files = list(report.files)
    if report.card:
        messages = [_card_message(report.card, may)]
    else:
        messages = [Message(text) for text in _texts(report, files, may)]
    last = messages[-1]
    last.buttons, last.menu = [*report.buttons, *last.buttons], report.menu
    last.more_menus = report.more_menus
    last.files = files if may.attach_files else []
    messages[0].pings = report.pings
    # A message holds 25 buttons, less 5 for each menu. The rest follow.
    room = _MOST_BUTTONS - 5 * (bool(last.menu) + len(last.more_menus))
    last.buttons, more = last.buttons[:room], last.buttons[room:]
    spills = range(0, len(more), _MOST_BUTTONS)
    return [*messages, *(Message("…", buttons=more[at : at + _MOST_BUTTONS]) for at in spills)]


def _texts(report: Report, files: list[Attachment], may: discord.Permissions) -> list[str]:
    """The report's text in messages. What cannot fit is added to `files`."""
    text = to_markdown(report.text)
    pieces = [text] if size(text) <= MESSAGE_SIZE else chunks(text.split("\n"), MESSAGE_SIZE)
    if len(pieces) > (1 if report.brief else _MOST_MESSAGES):
        name = "dice.txt" if report.brief else "reply.txt"
        # Discord shows the start of a text file, unless its name begins so.
        prefix = "SPOILER_" if has_spoiler(report.text) else ""
        files.append(Attachment(prefix + name, undrawn(to_plain(report.text)).encode()))
        shortened = chunks(to_markdown(report.brief).split("\n"), MESSAGE_SIZE) if report.brief else pieces
        pieces = shortened[:_MOST_MESSAGES]
    if files and not may.attach_files:
        lack = to_markdown(small(f"I need the Attach Files permission here to add {files[0].name}."))
        pieces = chunks([*(piece for piece in pieces if piece), lack], MESSAGE_SIZE)
    return pieces


def _card_message(card: Card, may: discord.Permissions) -> Message:
    pages = card_pages(card, embed=may.embed_links)
    count = card.pages or len(pages)
    page = min(card.page, count - 1)
    body = pages[0 if card.pages else page]
    footer = " · ".join(
        part for part in (card.footer, f"page {page + 1} of {count}" if count > 1 else "") if part
    )
    buttons = [
        Button(label, ("page", to, *card.route))
        for label, to in (("Previous", page - 1), ("Next", page + 1))
        if 0 <= to < count
    ]
    if not may.embed_links:
        lines = [to_markdown(bold(card.title)), body, to_markdown(small(footer)) if footer else ""]
        return Message(cut("\n".join(line for line in lines if line), MESSAGE_SIZE), buttons=buttons)
    title = cut(to_markdown(card.title), 256)
    # A title draws emoji but no mention, so one that has a mention becomes the first line, if there is room.
    if has_mention(title):
        headed = f"{to_markdown(bold(card.title))}\n{body}".strip()
        title, body = ("", headed) if size(headed) <= _DESCRIPTION_SIZE else (undrawn(title), body)
    embed = discord.Embed(title=title or None, description=body or None, colour=_COLOUR)
    embed.set_thumbnail(url=card.thumbnail or None)
    return Message(
        embed=embed.set_footer(text=undrawn(to_plain(footer))) if footer else embed, buttons=buttons
    )
