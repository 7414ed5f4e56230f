"""What every interaction passes first: it is handled once and in time, cleaned, and paced."""

import logging
import math
from typing import Any

import discord
from cachetools import FIFOCache

from bot.markup import clean
from bot.refusal import Refusal
from bot.table.core.english import plural
from bot.ui.context import Interaction
from bot.ui.labels import without_notes
from bot.ui.lateness import Lateness, age_of
from bot.ui.reply import acknowledge, has_expired, start_countdown

log = logging.getLogger(__name__)

TOO_LATE = "That reached me too late, so I did nothing. Try again."
_REMEMBERED = 20_000
# Typing asks for suggestions far more often than it sends commands.
_SUGGESTIONS_PER_COMMAND = 5
_DOWNLOADS_PER_MINUTE = 4


class Gate:
    def __init__(self) -> None:
        self.lateness = Lateness()
        self.dropped = 0
        """How many commands and presses came too late."""
        self._seen: FIFOCache[int, None] = FIFOCache(_REMEMBERED)
        self._allowances: FIFOCache[tuple[int, str], tuple[float, float]] = FIFOCache(_REMEMBERED)

    async def enter(self, interaction: Interaction) -> bool:
        """As `admit`, and False for one that Discord has given up on: its user will have sent it again."""
        if not self.admit(interaction):
            return False
        if (late := self.lateness.seconds(interaction)) is not None:
            start_countdown(interaction, late)
            return True
        age = age_of(interaction)
        if is_waiting := await acknowledge(interaction):
            self.lateness.learn(age)
        if interaction.type is discord.InteractionType.autocomplete:
            return False
        if not is_waiting:
            self.dropped += 1
            log.warning(
                "Interaction %d came too late to be answered, and was not carried out", interaction.id
            )
            if not has_expired(interaction):
                raise Refusal(TOO_LATE)
        return is_waiting

    def admit(self, interaction: Interaction) -> bool:
        """False for an interaction that was delivered before. Refuses a user who is too fast."""
        if interaction.id in self._seen:
            return False
        self._seen[interaction.id] = None
        _clean_in_place(interaction.data)
        per_minute = interaction.client.settings.commands_per_minute
        if interaction.type is discord.InteractionType.autocomplete:
            self._pace(interaction, "suggestion", per_minute * _SUGGESTIONS_PER_COMMAND)
        else:
            self._pace(interaction, "command", per_minute)
        return True

    def admit_download(self, interaction: Interaction) -> None:
        """Writing out a long log holds up its server for about a second."""
        if interaction.client.settings.commands_per_minute:
            self._pace(interaction, "download", _DOWNLOADS_PER_MINUTE)

    def _pace(self, interaction: Interaction, what: str, per_minute: int) -> None:
        """A token bucket for each user and kind of request, which holds a minute's worth."""
        if not per_minute:
            return
        key, now = (interaction.user.id, what), interaction.client.clock()
        left, then = self._allowances.get(key, (per_minute, now))
        left = min(per_minute, left + max(0, now - then) * per_minute / 60)
        self._allowances[key] = (left - 1 if left >= 1 else left, now)
        if left < 1:
            wait = plural(math.ceil((1 - left) * 60 / per_minute), "second")
            limit = plural(per_minute, what)
            raise Refusal(f"Slow down: the limit is {limit} a minute. Try again in {wait}.")


def _clean_in_place(node: Any) -> None:
    if isinstance(node.get("value"), str):
        # Only a command's options have names; a form's parts have ids.
        node["value"] = clean(without_notes(node["value"]) if "name" in node else node["value"])
    if "values" in node:
        node["values"] = [clean(str(value)) for value in node["values"]]
    for child in (*node.get("options", ()), *node.get("components", ()), node.get("component")):
        if child:
            _clean_in_place(child)
