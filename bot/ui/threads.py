"""Private threads that the bot is not in. It can reply there, but Discord refuses its own messages."""

import discord
from cachetools import FIFOCache

from bot.markup import code, mention
from bot.table.core.report import Report

_MISSING_ACCESS = 50001
_REMEMBERED = 2_000


class ShutThreads:
    """The permissions that come with an interaction are the parent channel's, so only a refusal tells."""

    def __init__(self) -> None:
        self._as_cached: FIFOCache[int, discord.Thread | None] = FIFOCache(_REMEMBERED)

    def holds(self, interaction: discord.Interaction) -> bool:
        """Adding the bot makes Discord send the thread, which replaces whatever was cached for it."""
        thread = interaction.channel_id or 0
        return thread in self._as_cached and self._as_cached[thread] is _cached(interaction)

    def note(self, interaction: discord.Interaction, error: Exception) -> Report | None:
        """What to tell the user, if `error` is the first sign that this thread is shut."""
        is_shut = isinstance(interaction.channel, discord.Thread) and (
            getattr(error, "code", None) == _MISSING_ACCESS
        )
        if not is_shut or self.holds(interaction):
            return None
        self._as_cached[interaction.channel_id or 0] = _cached(interaction)
        me = interaction.client.user
        advice = (
            "🔒 I am not in this private thread, so I cannot keep a tracker here or clear used buttons. "
            f"Mention {mention(me.id) if me else 'me'} here to add me. "
            f"Until then, {code('/init show')} shows the order."
        )
        return Report([advice], private=True)

    def forget(self, interaction: discord.Interaction) -> None:
        self._as_cached.pop(interaction.channel_id or 0, None)


def _cached(interaction: discord.Interaction) -> discord.Thread | None:
    return interaction.guild.get_thread(interaction.channel_id or 0) if interaction.guild else None
