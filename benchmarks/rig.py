"""The bot, or the empty bot, in its own process on the loopback Discord."""

import asyncio
import tempfile
import time
from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager
from pathlib import Path

from tests.loopback import Actor, FakeDiscord, running_bot
from tests.loopback.processes import BotProcess

EMPTY_BOT = "tests.loopback.ping_bot"
_IDLE_SHARE = 0.01


@asynccontextmanager
async def serving(
    guilds: int, module: str = "bot", data_dir: Path | None = None
) -> AsyncIterator[tuple[FakeDiscord, BotProcess, list[Actor]]]:
    """With one GM in each of that many servers."""
    with tempfile.TemporaryDirectory() as folder:
        async with FakeDiscord() as fake:
            gms = [Actor(1_000 + at, "gm", *await fake.add_guild()) for at in range(guilds)]
            async with running_bot(fake, data_dir or Path(folder), module=module) as bot:
                await fake.wait_ready()
                yield fake, bot, gms


def processor_seconds(bot: BotProcess) -> float:
    """Of all its threads. It needs Linux."""
    return time.clock_gettime(~bot.pid << 3 | 2)  # the clock that clock_getcpuclockid gives


async def caught_up(bot: BotProcess) -> None:
    """Deferred commands and lagging trackers go on after the first answers."""
    used = 1.0
    while used > _IDLE_SHARE:
        before = processor_seconds(bot)
        await asyncio.sleep(1)
        used = processor_seconds(bot) - before


def percentile(values: Sequence[float], share: float) -> float:
    return sorted(values)[min(len(values) - 1, int(len(values) * share))]


def row(*cells: object) -> None:
    words = [{True: "yes", False: "no"}[cell] if isinstance(cell, bool) else str(cell) for cell in cells]
    print(f"| {' | '.join(words)} |", flush=True)


def heading(*cells: str) -> None:
    row(*cells)
    print("|---" * len(cells) + "|")
