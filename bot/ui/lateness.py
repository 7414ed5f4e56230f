"""How long an interaction took to get here, on a host whose clock may be wrong."""

import discord

from bot.config import shard_of
from bot.ui.context import Interaction

# Discord waits 3 seconds, and the answer still has to travel back.
_LATEST = 1.5
_WAIT = 3
# One that Discord still took may have been somewhat late as well.
_ALLOWED_FOR_DELAY = 1


class Lateness:
    """Compares the time in an interaction's id with the host's clock, less what the two usually differ by."""

    def __init__(self) -> None:
        self.replaying: set[int] = set()
        """The shards that lost their connection, to which Discord first sends what they missed."""
        self._usual = 0.0

    def seconds(self, interaction: Interaction) -> float | None:
        """None if it may be too late, which only Discord can settle."""
        late = age_of(interaction) - self._usual
        if not -_WAIT < late < _LATEST or (self.replaying and _shard(interaction) in self.replaying):
            return None
        self._usual += min(late, 0)
        return max(late, 0)

    def learn(self, age: float) -> None:
        """Discord took an answer to an interaction that seemed `age` old, so the clock is off by as much."""
        # A slow delivery alone may explain a small age. Then nothing older is to pass unchecked.
        delay = _LATEST if age < _WAIT else _ALLOWED_FOR_DELAY
        self._usual = min(age, max(self._usual, age - delay))


def age_of(interaction: Interaction) -> float:
    return discord.utils.utcnow().timestamp() - ((interaction.id >> 22) + discord.utils.DISCORD_EPOCH) / 1_000


def _shard(interaction: Interaction) -> int:
    return shard_of(interaction.guild_id or 0, interaction.client.settings.shard_count)
