"""The command tree: every slash command passes the gate, and every error reaches one handler."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, TypeVar, cast

import discord
from discord import app_commands

from bot.refusal import Refusal
from bot.ui.context import Interaction
from bot.ui.errors import explain
from bot.ui.gate import Gate
from bot.ui.lost_replies import LostReplies
from bot.ui.trackers import Trackers

if TYPE_CHECKING:
    from bot.client import Tablehand

T = TypeVar("T")


class Tree(app_commands.CommandTree["Tablehand"]):
    def __init__(self, client: Tablehand, **options: Any) -> None:
        super().__init__(client, **options)
        self.allowed_contexts = app_commands.AppCommandContext(
            guild=True, dm_channel=False, private_channel=False
        )
        self.allowed_installs = app_commands.AppInstallationType(guild=True, user=False)
        self.gate = Gate()
        self.trackers = Trackers()
        self.lost_replies = LostReplies()

    async def interaction_check(self, interaction: Interaction, /) -> bool:
        try:
            return await self.gate.enter(interaction)
        except Refusal as refusal:
            if interaction.type is not discord.InteractionType.autocomplete:
                await explain(interaction, refusal)
            return False

    async def on_error(self, interaction: Interaction, error: app_commands.AppCommandError, /) -> None:
        await explain(interaction, error)


def tree_of(interaction: Interaction) -> Tree:
    return cast("Tree", interaction.client.tree)


def anywhere(command: T) -> T:
    """Offer a command in DMs too, and to users who install the app for themselves."""
    in_any_context = app_commands.allowed_contexts(guilds=True, dms=True, private_channels=True)
    return app_commands.allowed_installs(guilds=True, users=True)(in_any_context(command))
