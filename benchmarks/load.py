"""Throughput and latency over the loopback Discord: `python -m benchmarks.load`. It needs Linux."""

import asyncio
import gc
import itertools
import random
import sqlite3
import statistics
import tempfile
import time
from collections.abc import Awaitable, Callable
from contextlib import closing
from pathlib import Path

from benchmarks.rig import EMPTY_BOT, caught_up, heading, percentile, row, serving
from bot.games import load_game
from tests.loopback import Actor, FakeDiscord, Interaction

GUILDS = 200
AT_ONCE = 50
ROLLS = 8_000
ROUNDS = 7
SECONDS_TO_LOG = 3
PER_SECOND = 200
SECONDS, WARM_UP_SECONDS = 6, 10
DISCORDS_WAIT_MS = 3_000
HEAVY_ODDS = "500d100kh250; 900d20!"
GAME = "dromissium"
MIX = [
    ("check", {"skill": "sneak", "vs": "15", "who": "Hero"}),
    ("damage", {"who": "Foe 2", "amount": "1d6"}),
    ("init next", {}),
]


async def per_second(send: Callable[[Actor], Awaitable[Interaction]], gms: list[Actor]) -> float:
    actors = itertools.islice(itertools.cycle(gms), ROLLS)

    async def worker() -> None:
        for gm in actors:
            await send(gm)

    started = time.perf_counter()
    await asyncio.gather(*(worker() for _ in range(AT_ONCE)))
    return ROLLS / (time.perf_counter() - started)


def rolls_logged(data_dir: Path) -> int:
    logged = 0
    for file in data_dir.rglob("*.sqlite3"):
        with closing(sqlite3.connect(f"{file.as_uri()}?mode=ro", uri=True)) as db:
            logged += db.execute("SELECT count(*) FROM log").fetchone()[0]
    return logged


async def throughput() -> None:
    """The two bots take turns, after a round that is not counted. The pause lets our log catch up."""
    with tempfile.TemporaryDirectory() as folder:
        async with (
            serving(GUILDS, data_dir=Path(folder)) as (fake, _, gms),
            serving(GUILDS, EMPTY_BOT) as (empty, _, others),
        ):
            rates = []
            for _ in range(1 + ROUNDS):
                ours = await per_second(lambda gm: fake.slash(gm, "roll", dice="2d6+1"), gms)
                await asyncio.sleep(SECONDS_TO_LOG)
                rates.append((ours, await per_second(lambda gm: empty.slash(gm, "ping"), others)))
            if (logged := rolls_logged(Path(folder))) != ROLLS * (1 + ROUNDS):
                raise RuntimeError(f"Only {logged:,} rolls were logged.")
    ours, theirs = (statistics.median(side) for side in zip(*rates[1:], strict=True))
    result = f"{ours:,.0f}/s, {ours / theirs:.0%} of the empty bot's {theirs:,.0f}/s"
    row(f"`/roll`, {AT_ONCE} at once, {GUILDS} servers, log on", result, "60%", ours / theirs >= 0.6)


async def seat_a_fight(fake: FakeDiscord, gm: Actor) -> None:
    samples = load_game(GAME).samples
    await fake.slash(gm, "table game", name=GAME)
    await fake.slash(gm, "character create", name="Hero", values=samples[0].values)
    await fake.slash(gm, "init start")
    await fake.slash(gm, "init join")
    await fake.slash(gm, "init add", name="Foe", count=5, values=f"{samples[-1].values}\nhp 9000")
    await fake.slash(gm, "init next")


async def milliseconds(sent: Awaitable[Interaction]) -> float:
    """One that is deferred or not answered counts as all of Discord's wait."""
    try:
        answer = await sent
    except TimeoutError:
        return DISCORDS_WAIT_MS
    if answer.refused:
        raise RuntimeError(answer.text)
    return DISCORDS_WAIT_MS if answer.private else answer.latency * 1_000


async def steady_mix(fake: FakeDiscord, gms: list[Actor], seconds: int = SECONDS) -> list[float]:
    """Sent on a fixed schedule, however slow the answers are. Returns their latencies in ms."""
    chance = random.Random(0)
    sent, started = [], time.perf_counter()
    for at in range(PER_SECOND * seconds):
        await asyncio.sleep(started + at / PER_SECOND - time.perf_counter())
        command, options = chance.choice(MIX)
        sent.append(asyncio.create_task(milliseconds(fake.slash(chance.choice(gms), command, **options))))
    return await asyncio.gather(*sent)


async def keep_asking_odds(fake: FakeDiscord, gm: Actor) -> None:
    for bonus in itertools.count():
        answer = await fake.finished(await fake.slash(gm, "odds", dice=f"{HEAVY_ODDS}+{bonus}"), 30)
        if answer.refused:
            raise RuntimeError(answer.text)


async def latency() -> None:
    """Rounds with and without `/odds` take turns, and none inherits the backlog of the one before."""
    rounds: dict[bool, list[list[float]]] = {False: [], True: []}
    async with serving(GUILDS) as (fake, bot, gms):
        for gm in gms:
            await seat_a_fight(fake, gm)
        await steady_mix(fake, gms, WARM_UP_SECONDS)
        for busy in [False, True] * ROUNDS:
            await caught_up(bot)
            async with asyncio.TaskGroup() as group:
                odds = group.create_task(keep_asking_odds(fake, gms[0]) if busy else asyncio.sleep(0))
                rounds[busy].append(await steady_mix(fake, gms))
                odds.cancel()
    for busy, timings in rounds.items():
        name = f"Checks, damage and turns, {PER_SECOND}/s{', during heavy `/odds`' if busy else ''}"
        tails, every = sorted(percentile(one, 0.99) for one in timings), [*itertools.chain(*timings)]
        most = statistics.median(tails)
        result = (
            f"median {percentile(every, 0.5):.1f} ms, 99% {most:.0f} ms (rounds: {tails[0]:.0f} to "
            f"{tails[-1]:.0f}), {every.count(DISCORDS_WAIT_MS)} deferred or missed"
        )
        row(name, result, "99% in 50 ms", most <= 50)


async def autocomplete() -> None:
    chance = random.Random(0)
    names = [f"{''.join(chance.choices('aeioubdklmnrst', k=7)).title()} {at}" for at in range(1_000)]
    async with serving(1) as (fake, _, (gm,)):
        for name in names:
            await fake.slash(gm, "character create", name=name, values="hp 10", npc=True)
        times = []
        for name in names:
            start = chance.randrange(4)
            started = time.perf_counter()
            await fake.autocomplete(
                gm.player(2, "ann"), "sheet", "who", name[start : start + chance.randrange(5)]
            )
            times.append((time.perf_counter() - started) * 1_000)
    worst = percentile(times, 0.99)
    row("Autocomplete among 1,000 characters", f"99% {worst:.1f} ms", "99% in 20 ms", worst <= 20)


def main() -> None:
    heading("End to end", "Result", "Target", "Met")
    # The loopback Discord keeps every message, and its own collections would be counted as the bot's delay.
    gc.disable()
    for measure in (throughput, latency, autocomplete):
        asyncio.run(measure())
        gc.collect()
    gc.enable()


if __name__ == "__main__":
    main()
