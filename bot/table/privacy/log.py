"""`/log`: what happened in a channel, on screen and as a Markdown file."""

import re
from datetime import UTC, datetime

from bot.markup import bold, mention, moment, small, to_markdown, undrawn
from bot.table.core.english import plural
from bot.table.core.history import LogEntry
from bot.table.core.report import Attachment, Button, Card, Section
from bot.table.core.table import Table
from bot.table.privacy.audience import for_reader

_ON_SCREEN = 40
_LINES_ON_SCREEN = 6
_IN_A_FILE = 20_000
_FILE_BYTES = 8_000_000


def show(table: Table) -> None:
    entries = table.log.page(table.actor.channel, table.reader, _ON_SCREEN)
    sections = [Section("", _on_screen(table, entry)) for entry in entries]
    table.report.private = True
    table.report.card = Card(
        "Log, newest first", sections or [Section("", ["Nothing has happened here yet."])], ("log",)
    )
    if entries:
        table.report.buttons.append(Button("Download", ("download-log",)))


def download(table: Table) -> None:
    entries = table.log.page(table.actor.channel, table.reader, _IN_A_FILE)
    names = {str(entry.user): entry.user_name for entry in reversed(entries)}
    blocks, size = [], 0
    for entry in entries:
        block = _in_file(table, entry, names)
        if (size := size + len(block.encode())) > _FILE_BYTES:
            break
        blocks.append(block)
    text = "\n\n".join(["# Tablehand log", "Times are in UTC.", *reversed(blocks)])
    table.report.files.append(Attachment("log.md", f"{text}\n".encode()))
    newest = "the newest " if len(blocks) == _IN_A_FILE or len(blocks) < len(entries) else ""
    table.tell(f"📜 This channel's log: {newest}{plural(len(blocks), 'event')}, as you may see them.")


def _on_screen(table: Table, entry: LogEntry) -> list[str]:
    """Without the small print, which is advice or working."""
    lines = [line for line in for_reader(table, entry).split("\n") if not line.startswith(small(""))]
    more = ["…"] if len(lines) > _LINES_ON_SCREEN else []
    return [small(f"{entry.user_name} · {moment(entry.at)}{_tag(entry)}"), *lines[:_LINES_ON_SCREEN], *more]


def _in_file(table: Table, entry: LogEntry, names: dict[str, str]) -> str:
    text = re.sub(
        mention("(&?\\d+)"), lambda found: f"@{names.get(found[1], 'someone')}", for_reader(table, entry)
    )
    heading = f"{bold(entry.user_name)} · {datetime.fromtimestamp(entry.at, UTC):%Y-%m-%d %H:%M}{_tag(entry)}"
    # Small print is Discord's own, and two spaces end a line in plain Markdown.
    return to_markdown(f"{heading}\n{undrawn(text, names)}".replace(small(""), "")).replace("\n", "  \n")


def _tag(entry: LogEntry) -> str:
    return " · not public" if entry.secrecy else ""
