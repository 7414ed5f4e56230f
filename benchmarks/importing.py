"""How long a 1,000-row bestiary takes to import: `python -m benchmarks.importing`.

The time runs from the file's bytes to the commit on disk, and includes starting the worker process.
"""

import asyncio
import csv
import io
import random
import statistics
import tempfile
import time
from pathlib import Path

from bot.dice.faces import SystemFaces
from bot.odds.worker import Worker
from bot.store import Store
from bot.store.transactions import Occasion
from bot.table.core.character import Character
from bot.table.core.records import Query
from bot.table.core.table import Actor
from bot.transfer.importing import import_characters
from bot.transfer.reading import read_characters

ROWS = 1_000
RUNS = 5
TARGET_SECONDS = 2
GUILD = 1
ABILITIES = ("STR", "DEX", "CON", "INT", "WIS", "CHA")


def bestiary(rows: int = ROWS) -> bytes:
    chance = random.Random(1)

    def weapon(name: str) -> str:
        damage = f"{chance.randint(1, 4)}d{chance.choice((4, 6, 8, 10, 12))}+{chance.randint(1, 8)}"
        return f"{name} +{chance.randint(1, 12)} {damage}[{chance.choice(('slashing', 'piercing', 'fire'))}]"

    file = io.StringIO()
    writer = csv.writer(file)
    writer.writerow(["Name", "HP", "AC", "Init", *ABILITIES, "Weapons", "Resistances", "Habitat", "Notes"])
    for row in range(rows):
        numbers = [chance.randint(1, 300), chance.randint(8, 22), f"{chance.randint(-2, 6):+}"]
        scores = [chance.randint(3, 25) for _ in ABILITIES]
        texts = ["fire, cold", f"Cave {row}", f"Hunts at night, in packs of {row}, and fears running water."]
        writer.writerow([f"Beast {row}", *numbers, *scores, f"{weapon('bite')}; {weapon('claw')}", *texts])
    return file.getvalue().encode()


async def seconds_to_import(data: bytes) -> float:
    with tempfile.TemporaryDirectory() as folder:
        store, worker = Store(Path(folder)), Worker()
        occasion = Occasion(Actor(1, "GM", 1, manages_server=True), 1, SystemFaces(), time.time())
        try:
            start = time.perf_counter()
            reading = await worker.run(read_characters, "bestiary.csv", data, "freeform")
            await store.play(GUILD, occasion, lambda table: import_characters(table, reading, npc=True))
            seconds = time.perf_counter() - start
            stored = await store.look(GUILD, occasion, lambda table: table.records.count(Character, Query()))
            assert stored == ROWS
        finally:
            await worker.close()
            await store.close()
    return seconds


def main() -> None:
    data = bestiary()
    median = statistics.median(asyncio.run(seconds_to_import(data)) for _ in range(RUNS))
    met = "yes" if median < TARGET_SECONDS else "no"
    print("| Import | Median | Target | Met |")
    print("|---|---|---|---|")
    print(
        f"| A bestiary of {ROWS:,} rows and 14 columns, CSV | {median:.2f} s | {TARGET_SECONDS} s | {met} |"
    )


if __name__ == "__main__":
    main()
