"""What every interaction passes first: it is handled once, its text is cleaned, and its user is paced."""

import math
from collections import OrderedDict
from typing import Any

import discord

from bot.markup import clean
from bot.refusal import Refusal
from bot.table.names import plural
from bot.ui.context import Interaction

_REMEMBERED = 20_000
# Typing asks for suggestions far more often than it sends commands.
_SUGGESTION_COST = 0.2


class Gate:
    def __init__(self) -> None:
        self._seen: OrderedDict[int, None] = OrderedDict()
        self._allowances: OrderedDict[tuple[int, bool], tuple[float, float]] = OrderedDict()

    def admit(self, interaction: Interaction) -> bool:
        """False for an interaction that was delivered before. Refuses a user who is too fast."""
        if interaction.id in self._seen:
            return False
        self._seen[interaction.id] = None
        if len(self._seen) > _REMEMBERED:
            self._seen.popitem(last=False)
        _clean_in_place(interaction.data)
        self._pace(interaction)
        return True

    def _pace(self, interaction: Interaction) -> None:
        """A token bucket that holds a minute's commands. Suggestions have one of their own."""
        per_minute, now = interaction.client.settings.commands_per_minute, interaction.client.clock()
        if not per_minute:
            return
        is_typing = interaction.type is discord.InteractionType.autocomplete
        key, cost = (interaction.user.id, is_typing), _SUGGESTION_COST if is_typing else 1
        left, then = self._allowances.pop(key, (per_minute, now))
        left = min(per_minute, left + max(0, now - then) * per_minute / 60)
        self._allowances[key] = (left - cost if left >= cost else left, now)
        if len(self._allowances) > _REMEMBERED:
            self._allowances.popitem(last=False)
        if left < cost:
            wait = plural(math.ceil((cost - left) * 60 / per_minute), "second")
            raise Refusal(
                f"Slow down: the limit is {plural(per_minute, 'command')} a minute. Try again in {wait}."
            )


def _clean_in_place(node: Any) -> None:
    if isinstance(node.get("value"), str):
        node["value"] = clean(node["value"])
    if "values" in node:
        node["values"] = [clean(str(value)) for value in node["values"]]
    for child in (*node.get("options", ()), *node.get("components", ()), node.get("component")):
        if child:
            _clean_in_place(child)
