"""Memory and start-up, beside an empty bot, on Linux: `python -m benchmarks.footprint`."""

import asyncio
import compileall
import statistics
import tempfile
import time
from pathlib import Path

from benchmarks.rig import EMPTY_BOT, heading, row, serving
from tests.loopback import Actor, FakeDiscord, running_bot

GUILDS = 2_500
STARTS = 7


async def after_using_every_guild(
    module: str, command: str, *, regulars: int = 0, **options: str
) -> tuple[float, int, int]:
    """The resident memory in MiB, the threads and the open descriptors. `regulars` then keep coming back."""
    async with serving(GUILDS, module) as (fake, bot, gms):
        for gm in gms:
            await fake.slash(gm, command, **options)
        for gm in gms[:regulars] * 3:
            await fake.slash(gm, "sheet")
        process = Path(f"/proc/{bot.pid}")
        status = dict(line.split(":") for line in (process / "status").read_text().splitlines())
        return (
            int(status["VmRSS"].split()[0]) / 1024,
            int(status["Threads"]),
            len(list((process / "fd").iterdir())),
        )


async def seconds_to_first_answer(module: str, command: str, **options: str) -> float:
    """The median of several restarts on the same files."""
    times = []
    with tempfile.TemporaryDirectory() as folder:
        async with FakeDiscord() as fake:
            gm = Actor(1, "gm", *await fake.add_guild())
            for _ in range(1 + STARTS):
                started = time.perf_counter()
                async with running_bot(fake, Path(folder), module=module):
                    await fake.wait_ready()
                    await fake.slash(gm, command, **options)
                    times.append(time.perf_counter() - started)
    return statistics.median(times[1:])


async def measure() -> None:
    # An installed package has its bytecode, as the empty bot's libraries do.
    for package in ("bot", "cogs"):
        compileall.compile_dir(Path(__file__).parents[1] / package, quiet=1)
    heading("Size", "Tablehand", "Empty bot", "Target", "Met")
    memory, threads, files = await after_using_every_guild(
        "bot", "character create", name="Mira", values="hp 9"
    )
    empty, _, _ = await after_using_every_guild(EMPTY_BOT, "ping")
    ours = f"{memory:.0f} MiB, {threads} threads, {files} descriptors"
    row(
        f"{GUILDS:,} servers, a character made in each",
        ours,
        f"{empty:.0f} MiB",
        "under 120 MiB",
        memory < 120,
    )
    memory, threads, files = await after_using_every_guild(
        "bot", "character create", regulars=256, name="Mira"
    )
    row(
        "Then 256 of them in steady use",
        f"{memory:.0f} MiB, {threads} threads, {files} descriptors",
        "",
        "none",
        "",
    )
    start = await seconds_to_first_answer("bot", "check", vs="10")
    floor = await seconds_to_first_answer(EMPTY_BOT, "ping")
    row(
        "Start to first answer (`/check`)",
        f"{start:.2f} s",
        f"{floor:.2f} s",
        "under 3 times",
        start < 3 * floor,
    )


def main() -> None:
    asyncio.run(measure())


if __name__ == "__main__":
    main()
