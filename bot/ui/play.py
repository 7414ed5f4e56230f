"""How a cog runs a rule: one transaction, then the reply, then the trackers."""

from collections.abc import Callable
from typing import TypeVar

from bot.refusal import Refusal
from bot.store.transactions import Played
from bot.table.core.report import Route
from bot.table.core.table import Table
from bot.ui.context import Interaction, home, occasion
from bot.ui.gate import TOO_LATE
from bot.ui.reply import has_expired, patiently, reply, retire
from bot.ui.tree import tree_of

T = TypeVar("T")
Rule = Callable[[Table], object]


async def play(
    interaction: Interaction, rule: Rule, *, spends: tuple[Route, ...] = (), anywhere: bool = False
) -> None:
    """`spends` are the pressed message's buttons that this uses up. `anywhere` allows DMs."""
    await deliver(interaction, await commit(interaction, rule, anywhere=anywhere), spends)


async def commit(interaction: Interaction, rule: Rule, *, anywhere: bool = False) -> Played:
    guild = home(interaction) if anywhere else server(interaction)

    def in_time(table: Table) -> None:
        rule(table)
        if has_expired(interaction):
            raise Refusal(TOO_LATE)

    draws = tree_of(interaction).trackers.is_free(interaction.channel_id or 0)
    playing = interaction.client.store.play(guild, occasion(interaction), in_time, draws=draws)
    return await patiently(interaction, playing)


async def deliver(interaction: Interaction, played: Played, spends: tuple[Route, ...] = ()) -> None:
    tree = tree_of(interaction)
    if not await reply(interaction, *played.reports):
        tree.lost_replies.note(interaction)
    elif played.reports and not played.reports[0].dialog:
        await reply(interaction, *tree.lost_replies.take(interaction))
    if spends and not any(report.dialog or report.replaces for report in played.reports):
        await retire(interaction, *spends)
    for channel in played.trackers:
        await tree.trackers.refresh(
            interaction, channel, drawn=played.drawn if channel == interaction.channel_id else None
        )


async def look(interaction: Interaction, question: Callable[[Table], T], *, private: bool = True) -> T:
    """Read without changing anything. `private` is how to defer, should it be slow."""
    asking = interaction.client.store.look(home(interaction), occasion(interaction), question)
    return await patiently(interaction, asking, private=private)


def server(interaction: Interaction) -> int:
    if (guild := home(interaction)) is None:
        raise Refusal("That works only in a server that has added Tablehand.")
    return guild
