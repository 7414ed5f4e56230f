"""Discord took an answer but reported a 5xx, so that discord.py's retry is told it has one already."""

from types import SimpleNamespace
from unittest.mock import AsyncMock, Mock

import discord
import pytest

from bot.table.core.report import Report
from bot.ui.reply import defer, reply


@pytest.fixture
def interaction():
    answered = discord.HTTPException(SimpleNamespace(status=400, reason=""), {"code": 40060, "message": ""})
    refuse = AsyncMock(side_effect=answered)
    return SimpleNamespace(
        extras={},
        type=discord.InteractionType.application_command,
        message=None,
        app_permissions=discord.Permissions.all(),
        response=Mock(is_done=lambda: False, defer=refuse, send_message=refuse),
        followup=AsyncMock(),
        edit_original_response=AsyncMock(),
    )


def contents(sender):
    return [call.kwargs["content"] for call in sender.await_args_list]


async def test_the_messages_after_such_an_answer_still_follow(interaction):
    await reply(interaction, Report(["Mira holds."]), Report(["Orc's turn"]))
    assert contents(interaction.followup.send) == ["Orc's turn"]


async def test_such_a_deferral_is_still_filled(interaction):
    await defer(interaction, private=True)
    await reply(interaction, Report(["Done."], private=True))
    assert contents(interaction.edit_original_response) == ["Done."]
