"""What an interaction says about who is acting, and where."""

from typing import TYPE_CHECKING

import discord

from bot.markup import clean
from bot.store.transactions import Occasion
from bot.table.core.table import Actor

if TYPE_CHECKING:
    from bot.client import Tablehand

    Interaction = discord.Interaction[Tablehand]
else:
    Interaction = discord.Interaction


def home(interaction: Interaction) -> int | None:
    """The server whose file a command uses: none in a DM, or in a server that has not added the bot."""
    is_visit = interaction.is_user_integration() and not interaction.is_guild_integration()
    return None if is_visit else interaction.guild_id


def user_name(user: discord.abc.User) -> str:
    return clean(user.display_name)


def parent_channel(interaction: Interaction) -> int | None:
    return interaction.channel.parent_id if isinstance(interaction.channel, discord.Thread) else None


def actor(interaction: Interaction) -> Actor:
    user, permissions = interaction.user, interaction.permissions
    # `Member.roles` would drop any role that the cache has not heard of yet.
    roles = (*user._roles, user.guild.id) if isinstance(user, discord.Member) else ()
    return Actor(
        user=user.id,
        name=user_name(user),
        channel=interaction.channel_id or 0,
        parent=parent_channel(interaction),
        roles=frozenset(roles),
        manages_server=permissions.manage_guild or permissions.administrator,
    )


def occasion(interaction: Interaction) -> Occasion:
    bot = interaction.client
    return Occasion(actor(interaction), interaction.id, bot.faces, bot.clock())


def may_see(interaction: Interaction) -> bool:
    return interaction.app_permissions.view_channel and not interaction.client.shut_threads.holds(interaction)


def may_post(interaction: Interaction) -> bool:
    return may_see(interaction) and missing_to_post(interaction) is None


def missing_to_post(interaction: Interaction) -> str | None:
    """The permission that the bot lacks for a message of its own here. Replies need none."""
    held = interaction.app_permissions
    if not held.view_channel:
        return "View Channel"
    if isinstance(interaction.channel, discord.Thread):
        return None if held.send_messages_in_threads else "Send Messages in Threads"
    return None if held.send_messages else "Send Messages"
