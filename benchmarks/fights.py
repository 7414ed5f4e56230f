"""What a fight's commands cost the bot, end to end: `python -m benchmarks.fights`. It needs Linux."""

import asyncio
import gc
import itertools
import statistics
from collections.abc import Awaitable, Callable

from benchmarks.load import MIX, seat_a_fight
from benchmarks.rig import EMPTY_BOT, heading, percentile, processor_seconds, row, serving
from bot.games import all_games
from tests.loopback import Actor, FakeDiscord, Interaction
from tests.loopback.processes import BotProcess

ROUNDS = 9
COMMANDS_A_ROUND = 60
# Slower than the trackers' pace, so that each command's edit is made before the next command.
SECONDS_APART = 0.045
PRESSES = 50
TARGETS, IN_THE_AREA = 10, 25
_FIREBALL = "hp 30, ability fireball 8d6[fire] save dex dc 15 half area"

Send = Callable[[], Awaitable[Interaction]]


async def milliseconds_each(bot: BotProcess, sends: list[Send]) -> float:
    started = processor_seconds(bot)
    for send in sends:
        if (await send()).private:
            raise RuntimeError("A command was refused or deferred.")
        await asyncio.sleep(SECONDS_APART)
    return (processor_seconds(bot) - started) * 1_000 / len(sends)


def paired(rounds: list[tuple[float, float]]) -> tuple[float, float, float]:
    """The medians of each side and of their ratio, without the first round."""
    ours, theirs = zip(*rounds[1:], strict=True)
    return (
        statistics.median(ours),
        statistics.median(theirs),
        statistics.median(one / other for one, other in rounds[1:]),
    )


def sender(fake: FakeDiscord, gm: Actor, command: str, **options: str) -> Send:
    return lambda: fake.slash(gm, command, **options)


async def one_at_a_time() -> None:
    async with serving(1) as (fake, bot, (gm,)), serving(1, EMPTY_BOT) as (empty, floor, (other,)):
        await seat_a_fight(fake, gm)
        mix = [sender(fake, gm, command, **options) for command, options in MIX] * (
            COMMANDS_A_ROUND // len(MIX)
        )
        pings = [sender(empty, other, "ping")] * COMMANDS_A_ROUND
        rounds = [
            (await milliseconds_each(bot, mix), await milliseconds_each(floor, pings))
            for _ in range(1 + ROUNDS)
        ]
    ours, theirs, ratio = paired(rounds)
    result = f"{ours:.2f} ms, {ratio:.1f} times the empty bot's {theirs:.2f} ms"
    row("`/check`, `/damage` and `/init next`, tracker included", result, "3 times", ratio <= 3)


async def attack_form() -> None:
    """In each game, the GM's NPC against ten who differ, so that no two share a chance by accident."""
    times = []
    async with serving(len(all_games())) as (fake, _, gms):
        for game, gm in zip(all_games(), gms, strict=True):
            await fake.slash(gm, "table game", name=game.key)
            await fake.slash(gm, "init start")
            await fake.slash(gm, "init add", name="Foe", initiative=99, values=game.samples[-1].values)
            for at, sample in zip(range(TARGETS), itertools.cycle(game.samples)):
                await fake.slash(gm, "init add", name=f"Target {at}", initiative=at, values=sample.values)
                await fake.slash(gm, "status add", who=f"Target {at}", status=f"Warded +{at + 1} ac")
            turn = await fake.slash(gm, "init next")
            for _ in range(PRESSES):
                press = await fake.click(gm, turn.message, "Attack")
                if str(press.replies[0].body).count("Chance ") != TARGETS:
                    raise RuntimeError(f"{game.title} did not show every chance.")
                times.append(press.latency * 1_000)
    most = percentile(times, 0.99)
    result = f"median {percentile(times, 0.5):.0f} ms, 99% {most:.0f} ms, slowest {max(times):.0f} ms"
    row(f"The attack form, with chances for {TARGETS} targets", result, "99% in 100 ms", most <= 100)


async def area_effect() -> None:
    async with serving(1) as (fake, bot, (gm,)):
        await fake.slash(gm, "init start")
        await fake.slash(gm, "init add", name="Mage", values=_FIREBALL)
        await fake.slash(
            gm, "init add", name="Orc", count=IN_THE_AREA, group="Orcs", values="hp 900000, dex 1"
        )
        await fake.slash(gm, "init next")
        many, one = (
            [sender(fake, gm, "use", who="Mage", ability="fireball", target=target)] * 15
            for target in ("Orcs", "Orc 7")
        )
        rounds = [
            (await milliseconds_each(bot, many), await milliseconds_each(bot, one)) for _ in range(1 + ROUNDS)
        ]
    ours, theirs, ratio = paired(rounds)
    result = f"{ours:.1f} ms, {ratio:.1f} times one target's {theirs:.1f} ms"
    row(f"An area effect on {IN_THE_AREA} targets", result, "5 times", ratio <= 5)


def main() -> None:
    heading("In a fight", "Result", "Target", "Met")
    gc.disable()  # see `load`
    for measure in (one_at_a_time, attack_form, area_effect):
        asyncio.run(measure())
    gc.enable()


if __name__ == "__main__":
    main()
