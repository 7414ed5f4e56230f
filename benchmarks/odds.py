"""The odds, beside plain icepool: `python -m benchmarks.odds`."""

import asyncio
import statistics
import time
from collections.abc import Callable
from functools import partial

import icepool

from bot import dice
from bot.odds.distribution import distribution_of
from bot.odds.question import answer, ask
from bot.odds.worker import Worker
from bot.table.checks.chance import chance_of_success
from bot.table.checks.check import Check, Meets, Side
from bot.table.checks.throws import Part, Throw

# No two share any dice, so that none gains from what an earlier one left in a cache.
THROWS = (
    Throw("d20", (Part(5),)),
    Throw("2d20kh1", (Part(3), Part("-2d6")), watch=(1, 20)),
    Throw("4d12dl2", (Part(4), Part("1d4!")), watch=(1, 12)),
    Throw("(d6, d10, d8, d12, d12)kh1"),
    Throw("3d10kl1", (Part("3d6"),)),
)
CHARTS = ("1d20", "4d6kh3", "3d6💥", "100d100", "7", "2d12; 1d20+3")
# The slowest that a search found: each strains another part of the work.
HEAVIEST = (
    "10000d1000000",
    "100d100kh50",
    "1d1000000+1d100000",
    "1d1000000; 1d999999; 1d999998; 1d999997",
    "10000d6" + "dl1" * 20,
)


def processor_seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def chance_on_checks() -> tuple[float, float]:
    """The slowest of the checks, the first time and again."""
    first, again = [], []
    for throw in THROWS:
        # The chance does not depend on whose check it is.
        chance = partial(chance_of_success, Check((Side(None, "", throw),), Meets(10)))
        first.append(processor_seconds(chance))
        again.append(statistics.median(processor_seconds(chance) for _ in range(200)))
    return max(first), max(again)


async def answers_from_a_worker() -> tuple[float, float, float]:
    """By the clock: the first answer, the slowest everyday chart, and the slowest heavy answer."""
    worker = Worker()

    async def seconds_for(text: str) -> float:
        start = time.perf_counter()
        await worker.run(answer, ask(text, 15))
        return time.perf_counter() - start

    try:
        cold = await seconds_for("2d6")
        charts = [await seconds_for(text) for text in CHARTS]
        heavy = [await seconds_for(text) for text in HEAVIEST]
    finally:
        await worker.close()
    return cold, max(charts), max(heavy)


def duration(seconds: float) -> str:
    return f"{seconds:.3g} s" if seconds >= 1 else f"{seconds * 1000:.3g} ms"


def print_under(name: str, seconds: float, limit: float) -> None:
    print(
        f"| {name} | {duration(seconds)} | | under {duration(limit)} | {'yes' if seconds < limit else 'no'} |"
    )


def main() -> None:
    print("| Odds | Tablehand | icepool alone | Target | Met |")
    print("|---|---|---|---|---|")
    first, again = chance_on_checks()
    print_under("A check's chance, the first time", first, 0.005)
    print_under("A check's chance, again", again, 0.0001)
    ours = processor_seconds(lambda: distribution_of(dice.parse("100d100"), seconds=60).at_least(5200))
    peer = processor_seconds(lambda: (100 @ icepool.d100).probability(">=", 5200))
    met = "yes" if peer / ours >= 100 else "no"
    print(
        f"| `100d100` | {duration(ours)} | {duration(peer)} ({peer / ours:.0f} times) | 100 times | {met} |"
    )
    cold, chart, heaviest = asyncio.run(answers_from_a_worker())
    print(f"| A chart, starting the worker | {duration(cold)} | | | |")
    print_under("A chart, with a warm worker", chart, 0.5)
    print_under("The slowest input found", heaviest, 5)


if __name__ == "__main__":
    main()
