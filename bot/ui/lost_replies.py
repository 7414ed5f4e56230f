"""Results that could be neither a reply nor a post in the channel. Their users hear of them next time."""

from cachetools import FIFOCache

from bot.markup import code
from bot.table.core.report import Report
from bot.ui.context import Interaction

_REMEMBERED = 2_000


class LostReplies:
    def __init__(self) -> None:
        self._commands: FIFOCache[tuple[int, int | None], str] = FIFOCache(_REMEMBERED)

    def note(self, interaction: Interaction) -> None:
        command = interaction.command
        self._commands[_key(interaction)] = code(f"/{command.qualified_name}") if command else "press"

    def take(self, interaction: Interaction) -> list[Report]:
        """It names only the command, as the user's rights may have changed since."""
        if not self._commands or (lost := self._commands.pop(_key(interaction), None)) is None:
            return []
        text = (
            f"❗ My answer to your earlier {lost} was lost, but it did happen. "
            f"If you have now done it twice, {code('/undo')} takes one back."
        )
        return [Report([text], private=True)]


def _key(interaction: Interaction) -> tuple[int, int | None]:
    return interaction.user.id, interaction.channel_id
