"""simcord, adjusted. Its version is pinned exactly, because this reaches past its public interface."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, datetime
from typing import Any

import discord
import simcord
from simcord._clock import Clock

from bot.refusal import Refusal

_POLL_SECONDS = 0.001


class _RealClock(Clock):
    def now(self) -> datetime:
        return datetime.now(UTC)


class Simulator(simcord.Env):
    def __init__(self, bot: discord.Client) -> None:
        super().__init__(bot, check_errors=False, settle_timeout=20)

    def follow_real_time(self) -> None:
        """simcord's own clock starts at the same instant every time, and so would repeat its ids."""
        self.backend.clock = _RealClock()

    @contextmanager
    def next_id(self, chosen: int) -> Iterator[None]:
        """Give the one user or channel that is created inside this id."""
        vars(self.backend)["snowflake"] = lambda: self.backend.reserve_id(chosen)
        try:
            yield
        finally:
            del vars(self.backend)["snowflake"]

    def _record_error(self, error: BaseException) -> None:
        # A refusal travels as an exception, which simcord would report as a fault.
        if not isinstance(getattr(error, "original", error), Refusal):
            super()._record_error(error)

    async def _settle_internal(self, **options: Any) -> None:
        # As shipped, it looks every 50 ms to see whether the bot has finished.
        options["idle"] = _POLL_SECONDS
        await super()._settle_internal(**options)
