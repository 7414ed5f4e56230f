"""The one way to answer, whether the interaction is fresh, deferred, answered or expired."""

import asyncio
import logging
import time
from collections.abc import Awaitable
from contextlib import suppress
from enum import Enum, auto
from typing import TypeVar

import aiohttp
import discord

from bot.markup import mention, small, to_markdown
from bot.table.core.report import Report, Route
from bot.ui import components
from bot.ui.context import Interaction, home, may_post, may_see
from bot.ui.pages import MESSAGE_SIZE, size
from bot.ui.render import Message, render

log = logging.getLogger(__name__)
T = TypeVar("T")

DISCORD_FAILURES = (discord.HTTPException, aiohttp.ClientError, OSError, TimeoutError)
_SECONDS_BEFORE_DEFERRING = 1.8
# An answer counts only once all of it has arrived, and this much takes half a second on a poor line.
_MOST_BYTES_UNDEFERRED = 50_000
_ALREADY_ANSWERED = 40060
_EXPIRED = (10062, 10015, 50027)
_EDITS = (
    discord.InteractionResponseType.message_update,
    discord.InteractionResponseType.deferred_message_update,
)
# What is kept in an interaction's `extras`.
_DEFER_AT = "defer at"
_DEFERRAL = "deferral"
_ANSWERED_UNSEEN = "answered unseen"
_HAS_EXPIRED = "expired"


class _Deferral(Enum):
    PUBLIC = auto()
    PRIVATE = auto()
    SILENT = auto()
    """Of a press. It shows nothing, and the pressed message can still be replaced."""


async def reply(interaction: Interaction, *reports: Report) -> bool:
    """False if some of it was lost. Never raises for Discord's failures: what was committed stays so."""
    is_told = True
    for report in reports:
        if report.dialog:
            await _open_dialog(interaction, report)
            continue
        for at, message in enumerate(render(report, interaction.app_permissions)):
            try:
                await _send(interaction, message, report.private, replaces=report.replaces and at == 0)
            except DISCORD_FAILURES as error:
                is_told &= await _recover(interaction, message, report, error)
    return is_told


async def defer(interaction: Interaction, *, private: bool) -> None:
    await _defer(interaction, _Deferral.PRIVATE if private else _Deferral.PUBLIC)


async def acknowledge(interaction: Interaction, *, private: bool = True) -> bool:
    """Give the least answer that there is. True if Discord took it, and so was still waiting."""
    if interaction.message:
        return await _defer(interaction, _Deferral.SILENT)
    return await _defer(interaction, _Deferral.PRIVATE if private else _Deferral.PUBLIC)


def has_expired(interaction: Interaction) -> bool:
    """Whether Discord has said, when asked for more time, that it is no longer waiting."""
    return _HAS_EXPIRED in interaction.extras


def start_countdown(interaction: Interaction, seconds_gone: float) -> None:
    interaction.extras[_DEFER_AT] = time.monotonic() + _SECONDS_BEFORE_DEFERRING - seconds_gone


async def patiently(interaction: Interaction, work: Awaitable[T], *, private: bool = True) -> T:
    """Await `work`, and ask Discord for more time if that runs short. All of a command's waits share it."""
    now = time.monotonic()
    deferring: list[asyncio.Task[bool]] = []
    timer = asyncio.get_running_loop().call_later(
        interaction.extras.setdefault(_DEFER_AT, now + _SECONDS_BEFORE_DEFERRING) - now,
        lambda: deferring.append(asyncio.create_task(acknowledge(interaction, private=private))),
    )
    try:
        return await work
    finally:
        timer.cancel()
        if deferring:
            await deferring[0]


async def correct(interaction: Interaction, report: Report) -> None:
    """Edit the message that a press has already answered by replacing."""
    if interaction.response.type in _EDITS:
        with suppress(*DISCORD_FAILURES):
            await interaction.edit_original_response(
                **render(report, interaction.app_permissions)[0].for_editing()
            )


async def retire(interaction: Interaction, *spent: Route) -> None:
    """Take used buttons off the pressed message. One left behind only says that it is stale."""
    message = interaction.message
    if message and not message.flags.ephemeral and may_see(interaction):
        try:
            await message.edit(
                view=components.without(message, *spent), allowed_mentions=discord.AllowedMentions.none()
            )
        except DISCORD_FAILURES as error:
            await ask_to_be_let_in(interaction, error)


async def ask_to_be_let_in(interaction: Interaction, error: Exception) -> None:
    """If `error` shows that this is a private thread without the bot, say so, once."""
    if advice := interaction.client.shut_threads.note(interaction, error):
        await reply(interaction, advice)


async def _defer(interaction: Interaction, deferral: _Deferral) -> bool:
    if _is_answered(interaction) or has_expired(interaction):
        return not has_expired(interaction)
    # Noted first, because a request that seems to fail may still have arrived.
    deferral = interaction.extras.setdefault(_DEFERRAL, deferral)
    try:
        if interaction.type is discord.InteractionType.autocomplete:
            await interaction.response.autocomplete([])
        else:
            await interaction.response.defer(
                ephemeral=deferral is _Deferral.PRIVATE, thinking=deferral is not _Deferral.SILENT
            )
    except DISCORD_FAILURES as error:
        code = getattr(error, "code", None)
        if code == _ALREADY_ANSWERED:
            interaction.extras[_ANSWERED_UNSEEN] = True
        elif code in _EXPIRED:
            interaction.extras[_HAS_EXPIRED] = True
    return _is_answered(interaction)


def _is_answered(interaction: Interaction) -> bool:
    return interaction.response.is_done() or _ANSWERED_UNSEEN in interaction.extras


async def _send(interaction: Interaction, message: Message, private: bool, *, replaces: bool) -> None:
    # Something private must never take the place of a public message.
    pressed = interaction.message
    replaces = replaces and pressed is not None and (pressed.flags.ephemeral or not private)
    if message.files and sum(len(one.content) for one in message.files) > _MOST_BYTES_UNDEFERRED:
        await (acknowledge(interaction) if replaces else defer(interaction, private=private))
    deferral = interaction.extras.pop(_DEFERRAL, None)
    if not _is_answered(interaction):
        arrived_now = await _answer(interaction, message, private, replaces=replaces)
        if arrived_now or deferral is None:
            return
    if deferral is None or (deferral is _Deferral.SILENT and not replaces):
        await interaction.followup.send(ephemeral=private, **message.for_sending())
    elif deferral is _Deferral.SILENT or (deferral is _Deferral.PRIVATE) == private:
        await interaction.edit_original_response(**message.for_editing())
    else:
        # Deferring fixed who sees the first answer, so that one is filled, followed up and removed.
        await interaction.edit_original_response(content="…")
        await interaction.followup.send(ephemeral=private, **message.for_sending())
        with suppress(*DISCORD_FAILURES):
            await interaction.delete_original_response()


async def _answer(interaction: Interaction, message: Message, private: bool, *, replaces: bool) -> bool:
    """False if Discord already has an answer: discord.py retries after a 5xx, which can hide a success."""
    try:
        if replaces:
            await interaction.response.edit_message(**message.for_editing())
        else:
            await interaction.response.send_message(ephemeral=private, **message.for_sending())
    except discord.HTTPException as error:
        if error.code != _ALREADY_ANSWERED:
            raise
        interaction.extras[_ANSWERED_UNSEEN] = True
        return False
    return True


async def _open_dialog(interaction: Interaction, report: Report) -> None:
    if report.dialog is None or _is_answered(interaction):
        await reply(interaction, Report(["⚠️ That took too long to open. Try again."], private=True))
        return
    try:
        await interaction.response.send_modal(components.modal(report.dialog))
    except DISCORD_FAILURES as error:
        log.warning("Could not open a form: %s", error)


async def _recover(interaction: Interaction, message: Message, report: Report, error: Exception) -> bool:
    """A public result that cannot be a reply is posted in the channel, so that nobody does it twice."""
    log.warning("Could not answer an interaction: %s", error)
    if report.private or report.replaces or home(interaction) is None or not may_post(interaction):
        return False
    why = "Discord stopped waiting" if getattr(error, "code", None) in _EXPIRED else "the reply failed"
    note = to_markdown(small(f"For {mention(interaction.user.id)}: {why}, but this did happen."))
    if size(message.content) + size(note) < MESSAGE_SIZE:
        message.content = f"{message.content}\n{note}".strip()
    try:
        await interaction.client.get_partial_messageable(interaction.channel_id or 0).send(
            **message.for_sending()
        )
    except DISCORD_FAILURES as second:
        log.warning("Could not post it in the channel either: %s", second)
        return False
    return True
