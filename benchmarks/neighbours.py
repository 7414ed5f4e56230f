"""Whether one server's import holds up another's odds: `python -m benchmarks.neighbours`."""

import asyncio
import time

from benchmarks.importing import bestiary
from benchmarks.rig import heading, row, serving
from tests.loopback import Actor, FakeDiscord

ROWS, WIDE_COLUMNS = 4_900, 200
_PATIENCE = 120


def wide_file() -> bytes:
    """Inside every limit on size, and as slow to read as we know how to make it."""
    names = [f"skill {chr(97 + at // 26)}{chr(97 + at % 26)}" for at in range(WIDE_COLUMNS - 1)]
    rows = [f"Beast {row}" + ",1" * len(names) for row in range(ROWS)]
    return "\n".join([",".join(["Name", *names]), *rows]).encode()


async def seconds_for_odds(fake: FakeDiscord, gm: Actor) -> float:
    started = time.perf_counter()
    answer = await fake.finished(await fake.slash(gm, "odds", dice="3d6"), _PATIENCE)
    if not answer.message["attachments"]:
        raise RuntimeError(answer.text)
    return time.perf_counter() - started


async def measure() -> None:
    files = {
        f"a bestiary of {ROWS:,} rows": bestiary(ROWS),
        f"{ROWS:,} rows of {WIDE_COLUMNS} columns": wide_file(),
    }
    async with serving(1 + len(files)) as (fake, _, (asker, *importers)):
        row("`/odds 3d6`, starting its worker", f"{await seconds_for_odds(fake, asker):.2f} s", "", "")
        for (name, data), gm in zip(files.items(), importers, strict=True):
            upload = await fake.slash(gm, "character import", file=("foes.csv", data), npc=True)
            importing, times = asyncio.create_task(fake.finished(upload, _PATIENCE)), []
            while not importing.done():
                times.append(await seconds_for_odds(fake, asker))
            await importing
            result = f"the slowest of {len(times)} took {max(times):.2f} s"
            row(f"`/odds 3d6` while another server imports {name}", result, "1 s", max(times) <= 1)


def main() -> None:
    heading("Beside an import", "Result", "Target", "Met")
    asyncio.run(measure())


if __name__ == "__main__":
    main()
